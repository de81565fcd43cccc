tests:
  PC:
    title: Preconditioning
    group: Package
    method: JESD22-A113, J-STD-020
    groupings: [assembly]
    applies_to: {package.hermetic: false, package.mounting: {not: [through-hole]}}
    aliases: [MSL, preconditioning]
    level:
      name: MSL
      from: package.msl
      target: MSL3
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
    conditions: [{name: per-method, description: "bake 24 h at 125 °C, soak at the rated level, 3 reflows"}]
    sample: {lots: 3, per_lot: 25, source: "As the tests that follow it", status: assumed}
    source: JESD47, as quoted by others
    status: secondary

  HTSL:
    title: High temperature storage life
    group: Package
    method: JESD22-A103
    groupings: [fab, assembly]
    aliases: [HTS]
    mechanisms: [storage-aging]
    standard_is_minimum: true   # the activation energy is only assumed
    conditions:
      - {name: 150C, temperature: 150 °C, standard: 1000 h}
      - {name: 175C, temperature: 175 °C, standard: 343 h, source: "JESD22-A103, condition C; 1000 h at 150 °C, converted",
         status: assumed}
    sample: {lots: 3, per_lot: 25}
    source: JESD47, as quoted by others
    status: secondary

  THB:
    title: Temperature, humidity and bias, or HAST
    group: Package
    method: JESD22-A101
    aliases: {HAST: HAST-130, bHAST: HAST-130, biased HAST: HAST-130}
    groupings: [fab, assembly]
    applies_to: {package.hermetic: false}
    mechanisms: [corrosion]
    preconditioning: [PC]
    conditions:
      - &biased {name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, power: 10 mW, standard: 1000 h,
                 description: the 10 mW are assumed}
      - {<<: *biased, name: HAST-130, method: JESD22-A110, temperature: 130 °C, standard: 96 h,
         readouts: [96 h, 192 h, 288 h], max_duration: 288 h}
      - {<<: *biased, name: HAST-110, method: JESD22-A110, temperature: 110 °C, standard: 264 h,
         readouts: [264 h, 528 h], max_duration: 528 h}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h]
    min_duration: 96 h
    max_duration: 2000 h
    sample: {lots: 3, per_lot: 25}
    source: JESD47, as quoted by others
    status: secondary
    note: A bias that dissipates 10 mW or less is this pack's assumption.

  TC:
    title: Temperature cycling
    group: Package
    method: JESD22-A104
    groupings: [fab, assembly]
    mechanisms: [thermal-fatigue]
    preconditioning: [PC]
    conditions:
      - {name: B, low: -55 °C, high: 125 °C, standard: 700 cycles}
      - {name: G, low: -40 °C, high: 125 °C, standard: 850 cycles, applies_to: &plastic {package.hermetic: false}}
      - {name: C, low: -65 °C, high: 150 °C, standard: 500 cycles, applies_to: *plastic, status: unverified,
         source: Common practice; that it is a row of JESD47 is unverified}
      - {name: K, low: 0 °C, high: 125 °C, standard: 1500 cycles, applies_to: *plastic, status: unverified,
         source: Ascribed to JESD47; no source was seen}
      - {name: J, low: 0 °C, high: 100 °C, standard: 2300 cycles, applies_to: *plastic}
    readouts: [500 cycles, 700 cycles, 850 cycles, 1000 cycles, 1500 cycles, 2300 cycles, 3000 cycles]
    min_duration: 100 cycles
    max_duration: 3000 cycles
    sample: {lots: 3, per_lot: 25}
    source: JESD47, as quoted by others
    status: secondary

  UHAST:
    title: Unbiased HAST, or autoclave
    group: Package
    method: JESD22-A118
    aliases: {AC: autoclave, autoclave: autoclave, PCT: autoclave, uHAST: null, UHST: null, unbiased HAST: null}
    groupings: [assembly]
    applies_to: {package.hermetic: false}
    preconditioning: [PC]
    conditions: [
      {name: A, temperature: 130 °C, humidity: 85 %, standard: 96 h},
      {name: B, temperature: 110 °C, humidity: 85 %, standard: 264 h},
      {name: autoclave, aliases: [AC, PCT], method: JESD22-A102, temperature: 121 °C, humidity: 100 %, standard: 96 h}]
    sample: {lots: 3, per_lot: 25}
    source: JESD47, as quoted by others
    status: secondary

  SBS:
    title: Solder ball shear
    group: Package
    method: JESD22-B117
    groupings: [assembly]
    applies_to: {package.mounting: [balls]}
    conditions: [{name: per-method, description: "30 balls"}]
    sample: {lots: 1, per_lot: 5, balls: 30}
    source: JESD47, as quoted by others
    status: secondary

  WBP:
    title: Bond pull
    group: Package
    method: MIL-STD-883 M2011
    groupings: [assembly]
    applies_to: {package.wire_bonded: true}
    level: {name: Cpk, target: 1.33}
    conditions: [{name: per-method, description: "a Ppk of 1.66 does as well"}]
    sample: {lots: 1, per_lot: 5, bonds: 30}
    source: JESD47, as quoted by others
    status: secondary

  WBS:
    title: Bond shear
    group: Package
    method: JESD22-B116
    groupings: [assembly]
    applies_to: {package.wire_bonded: true}
    level: {name: Cpk, target: 1.33}
    conditions: [{name: per-method, description: "a Ppk of 1.66 does as well"}]
    sample: {lots: 1, per_lot: 5, bonds: 30}
    source: JESD47, as quoted by others
    status: secondary

  SD:
    title: Solderability
    group: Package
    method: JESD22-B102
    groupings: [assembly]
    conditions: [{name: per-method, description: "the sample is in leads"}]
    sample: {lots: 3, leads: 22}
    source: JESD47, as quoted by others
    status: secondary

  WHISKER:
    title: Tin whiskers
    group: Package
    method: JESD22-A121, JESD201
    groupings: [assembly]
    applies_to: {package.lead_free: true, package.mounting: {not: [balls]}}
    conditions: [{name: per-method, description: "as JESD201 prescribes"}]
    sample: none
    note: Which parts owe it is this pack's choice. JESD201 sets the sample, which is not in the plan.
    source: JESD47, as quoted by others
    status: secondary

  MECH:
    title: Shock, vibration and constant acceleration, in sequence
    group: Package
    method: JESD22-B104, JESD22-B103
    groupings: [assembly]
    applies_to: {package.hermetic: true}
    conditions: [{name: per-method, description: "1500 g, 0.5 ms, 5 pulses; 20 to 2000 Hz at 50 g; then constant acceleration"}]
    sample: {lots: 3, per_lot: 39}
    source: JESD47, as quoted by others
    status: secondary

  IWV:
    title: Internal water vapor
    group: Package
    groupings: [assembly]
    applies_to: {package.hermetic: true}
    conditions: [{name: per-method, description: "in the cavity"}]
    sample: {lots: 3, per_lot: 1}
    source: JESD47, as quoted by others
    status: secondary
