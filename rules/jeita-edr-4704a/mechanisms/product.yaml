# The mechanisms that size product tests. One representative mechanism sizes each (EDR-4704A, 2.4.1): sizing HTOL
# by every row of Table 7 would ask for years.
mechanisms:
  operating-wear:
    title: Wear in operation
    acts: powered
    acceleration:
      - {model: arrhenius, ea: {value: 0.7 eV, range: [0.6 eV, 0.9 eV]}}
    source: JEITA EDR-4704A, 4.3; the range is that of intrinsic oxide failures in 3.2.4
    note: 0.7 eV is the guide's own value, and not the range's cautious end. No credit is taken for the maximum supply.

  corrosion:
    title: Corrosion
    acts: always
    default_climate: {temperature: 30 °C, humidity: 60 %}
    acceleration:
      - {model: peck, ea: {value: 0.8 eV, range: [0.7 eV, 0.9 eV]}, n: {value: 4, range: [4, 6]}}
    source: JEITA EDR-4704A, 4.5.1.3 (2); the range of ea is from Table 7, that of n from Eq. 41
    note: 0.8 eV is the guide's own value, and not the range's cautious end.

  thermal-fatigue:
    title: Thermal fatigue inside the package
    acts: cycles
    acceleration:
      - {model: coffin-manson, n: {value: 4, range: [4, 11]}}
    source: JEITA EDR-4704A, 4.5.1.2; the range is that of Table 8, solder apart

  solder-fatigue:
    title: Fatigue of the solder joints to the board
    acts: cycles
    acceleration:
      - {model: coffin-manson, n: 2.1}
    weibull_shape: 5
    source: JEITA EDR-4704A, Table 8 (flip chip solder joint); the shape is from 4.5.2
    status: assumed
    note: Table 8 has no row for board joints, so its nearest solder joint is used.
