# The mechanisms that size the wear-out tests of a process. Where the sources give no figure, the one used is
# marked: replace it with your fab's own, and state your design rules as the stresses in use.
mechanisms:
  gate-oxide:
    title: Gate oxide breakdown, by the model for its thickness
    acts: powered
    use:
      gate_field: {from: process.gate_voltage, per: process.oxide_thickness}
      gate_voltage: {from: process.gate_voltage}
      area: {from: die.area}
    acceleration:
      - {model: arrhenius, ea: {value: 0.6 eV, range: [0.6 eV, 0.9 eV]}, source: "JEITA EDR-4704A, 3.2.4, intrinsic failures"}
      - model: exponential
        stress: gate_field
        coefficient: {value: 2 cm/MV, range: [2 cm/MV, 4 cm/MV]}
        applies_to: {process.oxide_thickness: {above: 5 nm}}
        source: JEITA EDR-4704A, Eq. 62
      - model: exponential
        stress: gate_voltage
        coefficient: 3.0 /V
        applies_to: {process.oxide_thickness: {above: 2 nm, at_most: 5 nm}}
        source: JEITA EDR-4704A, Eq. 65, with the example coefficient of 4.3
        status: assumed
      - model: power
        stress: gate_voltage
        n: 40
        applies_to: {process.oxide_thickness: {at_most: 2 nm}}
        source: JEITA EDR-4704A, Eq. 66; the exponent is ascribed to JEP122
        status: unverified
      - {model: area-scaling, shape: &shape {value: 2, source: This pack's choice, status: assumed}}
    weibull_shape: *shape
    source: JEITA EDR-4704A, 3.2.4 and 2.2.4; Reliability Verification of Semiconductor Devices, 2.3.2
    note: The whole die area is taken as oxide, which errs toward more testing.

  low-k-breakdown:
    title: Breakdown between Cu lines in a low-k dielectric
    acts: powered
    use: {line_field: {from: process.gate_voltage, per: process.metal_spacing}}
    acceleration:
      - {model: arrhenius, ea: 0.6 eV}
      - {model: exponential, stress: line_field, coefficient: 2 cm/MV, applies_to: {process.metal_spacing: {above: 0 nm}}}
    source: Reliability Verification of Semiconductor Devices, Table 2-2, which gives no constants; these are the low ends for intrinsic failures of gate oxide
    status: assumed

  electromigration:
    title: Electromigration
    acts: powered
    use: {current_density: 1 ×limit}
    acceleration:
      - {model: black, ea: {value: 0.5 eV, range: [0.5 eV, 1.0 eV]}, n: {value: 1, range: [1, 3]},
         applies_to: {process.metal: [Al]}}
      - {model: black, ea: {value: 0.8 eV, range: [0.8 eV, 1.0 eV]}, n: {value: 1, range: [1, 2]},
         applies_to: {process.metal: [Cu]}}
    lognormal_sigma: {value: 0.5, source: This pack's choice, status: assumed}
    source: JEITA EDR-4704A, Eq. 67
    note: Current density is in multiples of the design rule's limit.

  hot-carriers:
    title: Hot carriers, by substrate current
    acts: powered
    use: {substrate_current: 1 ×use}
    acceleration:
      - {model: power, stress: substrate_current, n: {value: 2, range: [2, 4]}}
      - {model: arrhenius, ea: {value: -0.1 eV, range: [-0.2 eV, -0.1 eV]}}
    source: JEITA EDR-4704A, Eq. 50 and Table 7
    note: Current is in multiples of the worst DC level in use. No credit is taken for AC.

  nbti:
    title: Negative bias temperature instability
    acts: powered
    use: {gate_voltage: {from: process.gate_voltage}}
    acceleration:
      - {model: arrhenius, ea: {value: 0.4 eV, range: [0.4 eV, 1.0 eV]}}
      - {model: exponential, stress: gate_voltage, coefficient: 0.8 /V}
    source: JEITA EDR-4704A, Eqs. 57 and 58, which are quoted for time

  stress-voiding:
    title: Stress migration, below its peak
    acts: always
    acceleration:
      - {model: arrhenius, ea: {value: 0.5 eV, range: [0.5 eV, 1.1 eV]}, applies_to: {process.metal: [Al]},
         valid: &below-peak {temperature: [-65 °C, 200 °C]}}
      - {model: arrhenius, ea: 0.74 eV, applies_to: {process.metal: [Cu]}, valid: *below-peak}
    source: JEITA EDR-4704A, Eq. 69 and Table 7; the peak is at 150 to 200 °C (3.2.6)
    note: The peak is taken at 200 °C, which is not the cautious end. If yours is lower, test below it.
