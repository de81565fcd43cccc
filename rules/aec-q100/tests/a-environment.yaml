# Group A. A condition serves its own grade and every milder one; a higher grade number is milder. A part whose grade
# is unknown can only take the conditions of grade 0.
tests:
  PC:
    title: A1, preconditioning
    method: J-STD-020, JESD22-A113
    groupings: [die-in-package]
    applies_to: {package.mounting: {not: [through-hole]}}
    conditions: [{name: MSL3, description: "moisture level 3 or better; electrical test at room temperature"}]
    sample: &three-lots {lots: 3, per_lot: 77}
    source: &table-2 AEC-Q100 Rev H, Table 2
    status: confirmed

  THB:
    title: A2, temperature, humidity and bias, or biased HAST
    method: JESD22-A101
    groupings: [die-in-package]
    mechanisms: [corrosion]
    preconditioning: [PC]
    conditions:
      - &biased {name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, power: 10 mW, standard: 1000 h,
                 description: "electrical test at room and hot; the 10 mW are assumed"}
      - {<<: *biased, name: HAST-130, method: JESD22-A110, temperature: 130 °C, standard: 96 h,
         readouts: [96 h, 192 h, 288 h], max_duration: 288 h}
      - {<<: *biased, name: HAST-110, method: JESD22-A110, temperature: 110 °C, standard: 264 h,
         readouts: [264 h, 528 h], max_duration: 528 h}
    readouts: [500 h, 1000 h, 1500 h, 2000 h]
    min_duration: 96 h
    max_duration: 2000 h
    sample: *three-lots
    source: *table-2
    status: confirmed
    note: A bias that dissipates 10 mW or less is this pack's assumption.

  AC:
    title: A3, unbiased HAST, autoclave or temperature and humidity
    groupings: [die-in-package]
    preconditioning: [PC]
    conditions:
      - {name: UHST-130, method: JESD22-A118, temperature: 130 °C, humidity: 85 %, standard: 96 h}
      - {name: UHST-110, method: JESD22-A118, temperature: 110 °C, humidity: 85 %, standard: 264 h}
      - {name: autoclave, method: JESD22-A102, temperature: 121 °C, humidity: 100 %, description: 15 psig, standard: 96 h}
      - {name: TH, method: JESD22-A101, temperature: 85 °C, humidity: 85 %, standard: 1000 h,
         applies_to: {package.mounting: [balls]}}
    sample: *three-lots
    source: *table-2
    status: confirmed

  TC:
    title: A4, temperature cycling
    method: JESD22-A104
    groupings: [die-in-package]
    mechanisms: [thermal-fatigue]
    preconditioning: [PC]
    conditions:
      - {name: grade-3, low: -55 °C, high: 125 °C, standard: 500 cycles, applies_to: {grade: [3]}}
      - {name: grade-2, low: -55 °C, high: 125 °C, standard: 1000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -55 °C, high: 150 °C, standard: 1000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-1-C, low: -65 °C, high: 150 °C, standard: 500 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -55 °C, high: 150 °C, standard: 2000 cycles}
    readouts: [500 cycles, 1000 cycles, 1500 cycles, 2000 cycles, 3000 cycles]
    min_duration: 500 cycles
    max_duration: 3000 cycles
    sample: *three-lots
    source: *table-2
    status: confirmed
    note: Electrical test hot; then wire pull on 5 units of one lot.

  PTC:
    title: A5, power temperature cycling
    method: JESD22-A105
    groupings: [die-in-package, product]
    applies_to:
      any_of: [{power: {at_least: 1 W}}, {temperature_rise: {at_least: 40 K}}, {inductive_load: true}]
    preconditioning: [PC]
    conditions:
      - {name: grade-2, low: -40 °C, high: 105 °C, powered: true, standard: 1000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -40 °C, high: 125 °C, powered: true, standard: 1000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -40 °C, high: 150 °C, powered: true, standard: 1000 cycles}
    sample: {lots: 1, per_lot: 45}
    source: *table-2
    status: confirmed

  HTSL:
    title: A6, high temperature storage life
    method: JESD22-A103
    groupings: [die-in-package]
    conditions:
      - {name: grade-2, temperature: 125 °C, standard: 1000 h, applies_to: {grade: [2, 3]}}
      - {name: grade-2-150C, temperature: 150 °C, standard: 500 h, applies_to: {grade: [2, 3]}}
      - {name: grade-1, temperature: 150 °C, standard: 1000 h, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-1-175C, temperature: 175 °C, standard: 500 h, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, temperature: 175 °C, standard: 1000 h}
      - {name: grade-0-150C, temperature: 150 °C, standard: 2000 h}
      - {name: ceramic-200C, temperature: 200 °C, standard: 72 h, applies_to: {package.hermetic: true}}
      - {name: ceramic-250C, temperature: 250 °C, standard: 10 h, applies_to: {package.hermetic: true}}
    sample: {lots: 1, per_lot: 45}
    source: *table-2
    status: confirmed
