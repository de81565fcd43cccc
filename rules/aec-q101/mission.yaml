applications:
  automotive-example:
    title: The example mission of AEC-Q101
    life: 15 years
    published:
      Operating: 12,000 h at a junction of 100 °C and 20 %; 3,000 h at 55 °C and 60 %
      Off: 116,400 h at 30 °C and 75 %
      Cycles: 54,750 of 70 K for TC, and of 55 K for IOL
    phases:
      - {name: engine on, duration: 12000 h, junction_temperature: 100 °C, humidity_at_die: 20 %, powered: true}
      - {name: "engine off, powered", duration: 3000 h, junction_temperature: 55 °C, humidity_at_die: 60 %, powered: true}
      - {name: parked, duration: 116400 h, temperature: 30 °C, humidity: 75 %}
    cycles:
      - {name: starts, count: 54750, swing: 70 K, only_for: temperature cycling}
      - {name: loads, count: 54750, swing: 55 K, only_for: power cycling}
    source: &a7 AEC-Q101 Rev D1, Appendix 7, Table A7.1
    status: confirmed

mechanisms:
  operating-wear:
    acts: powered
    acceleration: [{model: arrhenius, ea: 0.7 eV}]
    source: *a7
    status: confirmed
  thermal-fatigue:
    acts: cycles
    kind_of_cycles: temperature cycling
    acceleration: [{model: coffin-manson, n: 4}]
    source: *a7
    status: confirmed
  power-cycling-fatigue:
    acts: cycles
    kind_of_cycles: power cycling
    acceleration: [{model: coffin-manson, n: 2.5}]
    source: *a7
    status: confirmed
  corrosion:
    acts: always
    default_climate: {temperature: 30 °C, humidity: 75 %}
    acceleration: [{model: peck, ea: 0.9 eV, n: 3}]
    source: *a7
    status: confirmed
