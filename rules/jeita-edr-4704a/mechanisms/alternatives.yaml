# No test of this pack uses these. Name one in a test's `mechanisms`, or try it with `qualplan calc`.
mechanisms:
  operating-wear-with-supply:
    title: Wear in operation, with credit for testing at the maximum supply
    acts: powered
    use: {voltage: {from: supply.nominal}}
    acceleration: [{model: arrhenius, ea: 0.7 eV}, {model: exponential, stress: voltage, coefficient: 3.0 /V}]
    source: JEITA EDR-4704A, 4.3
    note: The coefficient is the guide's example for a 3 V part. Measure your own.

  hot-carriers-by-drain-voltage:
    acts: powered
    acceleration:
      - {model: inverse-exponential, stress: drain_voltage, coefficient: {value: 100 V, range: [100 V, 200 V]}}
    source: JEITA EDR-4704A, Eq. 49

  hot-carriers-submicron:
    acts: powered
    acceleration: [{model: drain-current, n: {value: 2, range: [2, 4]}}]
    source: JEITA EDR-4704A, Eq. 51, with the exponent of Eq. 50

  stress-migration-with-peak:
    acts: always
    acceleration:
      - model: stress-migration
        ea: {value: 0.5 eV, range: [0.5 eV, 0.6 eV]}
        n: {value: 3, range: [2, 3]}
        stress_free_temperature: {value: 300 °C, source: "This pack's choice: use the metal's deposition temperature", status: assumed}
    source: JEITA EDR-4704A, Eq. 68, for small-grained Al

  corrosion-by-vapor-pressure:
    acts: always
    acceleration: [{model: vapor-pressure, n: 2}]
    source: JEITA EDR-4704A, Eq. 40

  corrosion-by-reich-hakim:
    acts: always
    acceleration: [{model: reich-hakim, ea: 1.19 eV}]
    source: Hallberg, Acceleration factors for temperature-humidity testing of Al-metallized semiconductors, Eq. 4

  corrosion-by-lawson:
    acts: always
    acceleration: &lawson [{model: lawson, ea: 0.8 eV, b: 2.694169e-4}]   # b = log10(60) / (85² − 25²)
    source: Hallberg, Acceleration factors for temperature-humidity testing of Al-metallized semiconductors, Eqs. 1 to 3

  corrosion-in-cavity:
    title: Corrosion by moisture sealed in a hermetic package
    acts: always
    cavity: {moisture: 2000 ppm, pressure: 380 mmHg}
    acceleration: *lawson
    source: Hallberg, Acceleration factors for temperature-humidity testing of Al-metallized semiconductors, Eqs. 5 to 8

  solder-fatigue-snpb:
    acts: cycles
    acceleration: [{model: norris-landzberg, n: 1.9, m: 1/3, ea: 0.121849 eV}]   # ea/k = 1414 K
    weibull_shape: {value: 5, source: "JEITA EDR-4704A, 4.5.2"}
    source: Reliability Verification of Semiconductor Devices, Eq. 2.3.8; the constants are Norris and Landzberg's, as quoted by others
    status: secondary

  solder-fatigue-sac:
    acts: cycles
    acceleration: [{model: norris-landzberg, n: 2.65, m: 0.136, ea: 0.188289 eV, basis: frequency}]   # ea/k = 2185 K
    weibull_shape: {value: 5, source: "JEITA EDR-4704A, 4.5.2"}
    source: Reliability Verification of Semiconductor Devices, Eq. 2.3.8; constants for SnAgCu, as quoted by others
    status: secondary
    note: Sources disagree on whether the middle term is frequency or dwell.
