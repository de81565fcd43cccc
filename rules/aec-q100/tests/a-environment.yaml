# Group A. A condition serves its own grade and every milder one; a higher grade number is milder. A part whose grade
# is unknown can only take the conditions of grade 0.
tests:
  PC:
    number: A1
    group: &group Accelerated environment stress
    title: Preconditioning
    aliases: [MSL, preconditioning]
    method: J-STD-020, JESD22-A113
    groupings: [die-in-package]
    applies_to: {package.mounting: {not: [through-hole]}, unless: &hermetic {package.hermetic: true}}
    level:
      name: MSL
      from: package.msl
      target: MSL3
      at_least: MSL3
      also: package.reflow_peak
      classes:
        MSL6: {description: "soak as labelled, at 30 °C and 60 %RH"}
        MSL5a: {description: 48 h at 30 °C and 60 %RH}
        MSL5: {description: 72 h at 30 °C and 60 %RH}
        MSL4: {description: 96 h at 30 °C and 60 %RH}
        MSL3: {description: 192 h at 30 °C and 60 %RH}
        MSL2a: {description: 696 h at 30 °C and 60 %RH}
        MSL2: {description: 168 h at 85 °C and 60 %RH}
        MSL1: {description: 168 h at 85 °C and 85 %RH}
      source: The soaks are those of J-STD-020, as quoted by others
      status: secondary
    conditions:
      - &soak {name: MSL3, level: MSL3, description: "bake, soak, then 3 reflows at the package's peak"}
      - {<<: *soak, name: MSL2a, level: MSL2a}
      - {<<: *soak, name: MSL2, level: MSL2}
      - {<<: *soak, name: MSL1, level: MSL1}
    sample: &three-lots {lots: 3, per_lot: 77, mixes: [2 + 2, 1 + 3]}
    electrical_test: [room]
    steps: [Report the level and the reflow peak]
    failure_criteria: &criteria Out of specification, or outside damage from the stress
    source: &table-2 AEC-Q100 Rev H, Table 2
    status: confirmed

  THB:
    number: A2
    group: *group
    title: Temperature, humidity and bias, or biased HAST
    aliases: {HAST: HAST-130, bHAST: HAST-130, biased HAST: HAST-130}
    method: JESD22-A101
    groupings: [die-in-package-at-supply]
    applies_to: {unless: *hermetic}
    mechanisms: [corrosion]
    preconditioning: [PC]
    units_from: PC
    conditions:
      - &biased {name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, power: 10 mW, voltage: {from: supply.max},
                 standard: 1000 h}
      - {<<: *biased, name: HAST-130, method: JESD22-A110, temperature: 130 °C, standard: 96 h,
         readouts: [96 h, 192 h, 288 h], max_duration: 288 h}
      - {<<: *biased, name: HAST-110, method: JESD22-A110, temperature: 110 °C, standard: 264 h,
         readouts: [264 h, 528 h], max_duration: 528 h}
    readouts: [500 h, 1000 h, 1500 h, 2000 h]
    min_duration: 96 h
    max_duration: 2000 h
    sample: *three-lots
    electrical_test: [room, hot]
    failure_criteria: *criteria
    source: *table-2
    status: confirmed
    note: A bias at the highest supply that dissipates 10 mW or less is this pack's assumption.

  AC:
    number: A3
    group: *group
    title: Unbiased HAST, autoclave or temperature and humidity
    aliases: {UHST: UHST-130, UHAST: UHST-130, unbiased HAST: UHST-130, autoclave: autoclave, PCT: autoclave, TH: TH}
    groupings: [die-in-package]
    applies_to: {unless: *hermetic}
    mechanisms: [corrosion]
    preconditioning: [PC]
    units_from: PC
    conditions:
      - {name: UHST-130, method: JESD22-A118, temperature: 130 °C, humidity: 85 %, standard: 96 h}
      - {name: UHST-110, method: JESD22-A118, temperature: 110 °C, humidity: 85 %, standard: 264 h}
      - {name: autoclave, method: JESD22-A102, temperature: 121 °C, humidity: 100 %, description: 15 psig, standard: 96 h,
         modelled: false}   # Table A7.1
      - {name: TH, method: JESD22-A101, temperature: 85 °C, humidity: 85 %, standard: 1000 h,
         applies_to: {package.mounting: [balls]}}
    sample: *three-lots
    electrical_test: [room]
    failure_criteria: *criteria
    source: *table-2
    status: confirmed

  TC:
    number: A4
    group: *group
    title: Temperature cycling
    method: JESD22-A104
    groupings: [die-in-package]
    mechanisms: [thermal-fatigue]
    preconditioning: [PC]
    units_from: PC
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
    electrical_test: [hot]
    steps: ["Open 5 units of one lot, and pull 2 bonds at each corner and 1 in the middle of each side (WBP)"]
    failure_criteria: *criteria
    source: *table-2
    status: confirmed

  PTC:
    number: A5
    group: *group
    title: Power temperature cycling
    method: JESD22-A105
    groupings: [die-in-package-at-power, product-at-power]
    applies_to:
      any_of:
        - {rated.power: {at_least: 1 W}}
        - {power: {at_least: 1 W}}
        - {temperature_rise: {at_least: 40 K}}
        - {inductive_load: true}
    mechanisms: [thermal-fatigue]
    extrapolate: Table 2 fixes the ends of PTC by grade, and TC spans the mission's
    preconditioning: [PC]
    units_from: PC
    conditions:
      - {name: grade-2, low: -40 °C, high: 105 °C, powered: true, standard: 1000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -40 °C, high: 125 °C, powered: true, standard: 1000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -40 °C, high: 150 °C, powered: true, standard: 1000 cycles}
    sample: {lots: 1, per_lot: 45}
    electrical_test: [room, hot]
    steps: [The part must not go into thermal shutdown]
    failure_criteria: *criteria
    source: *table-2
    status: confirmed

  HTSL:
    number: A6
    group: *group
    title: High temperature storage life
    aliases: [HTS]
    method: JESD22-A103
    groupings: [die-in-package]
    mechanisms: [bake-aging]
    preconditioning: [CYCLING-HOT]
    conditions:
      - {name: grade-2, temperature: 125 °C, standard: 1000 h, applies_to: &plastic-2 {grade: [2, 3], unless: *hermetic}}
      - {name: grade-2-150C, temperature: 150 °C, standard: 500 h, applies_to: *plastic-2}
      - {name: grade-1, temperature: 150 °C, standard: 1000 h, applies_to: &plastic-1 {grade: [1, 2, 3], unless: *hermetic}}
      - {name: grade-1-175C, temperature: 175 °C, standard: 500 h, applies_to: *plastic-1}
      - {name: grade-0, temperature: 175 °C, standard: 1000 h, applies_to: {unless: *hermetic}}
      - {name: grade-0-150C, temperature: 150 °C, standard: 2000 h, applies_to: {unless: *hermetic}}
      - &ceramic {name: ceramic-200C, temperature: 200 °C, standard: 72 h, applies_to: *hermetic, readouts: [],
                  above_rating: Table 2 sets it for every ceramic package}
      - {<<: *ceramic, name: ceramic-250C, temperature: 250 °C, standard: 10 h}
    readouts: [500 h, 1000 h, 1500 h, 2000 h, 3000 h]
    sample: {lots: 1, per_lot: 45}
    electrical_test: [room, hot]
    failure_criteria: *criteria
    source: *table-2
    status: confirmed
