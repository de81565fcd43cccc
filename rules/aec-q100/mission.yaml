applications:
  automotive-example:
    title: The example mission of AEC-Q100
    life: 15 years
    published:
      Operating: 12,000 h at a junction of 87 °C
      Cycles: 54,750 of 76 K
      Humidity: 131,400 h at 32 °C and 74 %
    phases:
      - {name: operating, duration: 12000 h, junction_temperature: 87 °C, temperature: 32 °C, humidity: 74 %, powered: true}
      - {name: parked, duration: 119400 h, temperature: 32 °C, humidity: 74 %}
    cycles:
      - {name: starts, count: 54750, swing: 76 K}
    assumptions: ["The 131,400 h of humidity include the operating hours; the rest is unpowered."]
    source: AEC-Q100 Rev H, Appendix 7, Table A7.1
    status: confirmed

mechanisms:
  operating-wear:
    acts: powered
    acceleration: [{model: arrhenius, ea: 0.7 eV}]
    source: &a7 AEC-Q100 Rev H, Appendix 7, Table A7.1
    status: confirmed
  bake-aging:
    acts: always
    if_unknown: standard
    acceleration: [{model: arrhenius, ea: 0.7 eV}]
    source: *a7
    status: confirmed
  data-retention-loss:
    acts: always
    if_unknown: standard
    acceleration: [{model: arrhenius, ea: 0.7 eV}]
    source: *a7
    status: confirmed
    note: AEC-Q100-005 asks for the technology's own activation energy. Its example takes 1.1 eV.
  thermal-fatigue:
    acts: cycles
    acceleration: [{model: coffin-manson, n: 4}]
    source: *a7
    status: confirmed
  corrosion:
    acts: always
    default_climate: {temperature: 32 °C, humidity: 74 %}
    acceleration: [{model: peck, ea: 0.8 eV, n: 3}]
    source: *a7
    status: confirmed
