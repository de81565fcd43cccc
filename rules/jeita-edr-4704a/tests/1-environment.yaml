tests:
  MSL:
    title: Moisture sensitivity level and preconditioning
    group: Environment
    method: J-STD-020
    aliases: [PC, preconditioning]
    groupings: [package-largest-die]
    applies_to: {package.mounting: {not: [through-hole]}, unless: &hermetic {package.hermetic: true}}
    level:
      {name: MSL, from: package.msl, target: MSL3, also: package.reflow_peak,
       classes: [MSL6, MSL5a, MSL5, MSL4, MSL3, MSL2a, MSL2, MSL1]}
    conditions:
      - &soak {name: level-5a, level: MSL5a, description: "bake 24 h at 125 °C, soak, then 3 reflows", temperature: 30 °C,
               humidity: 60 %, standard: 48 h, source: J-STD-020F, status: secondary}
      - {<<: *soak, name: level-5, level: MSL5, standard: 72 h}
      - {<<: *soak, name: level-4, level: MSL4, standard: 96 h}
      - {<<: *soak, name: level-3, level: MSL3, standard: 192 h}
      - {<<: *soak, name: level-2a, level: MSL2a, standard: 696 h}
      - {<<: *soak, name: level-2, level: MSL2, temperature: 85 °C, standard: 168 h}
      - {<<: *soak, name: level-1, level: MSL1, temperature: 85 °C, humidity: 85 %, standard: 168 h}
    sample: {lots: 3, per_lot: 25, source: This pack's choice, status: assumed}
    source: Reliability Verification of Semiconductor Devices, Table 2-1 (level 3)

  THB:
    title: Temperature, humidity and bias
    group: Environment
    method: JESD22-A101
    aliases: {HAST: HAST-130}
    groupings: [process-largest-die, package-largest-die]
    applies_to: {unless: *hermetic}
    mechanisms: [corrosion]
    preconditioning: [MSL]
    conditions:
      - {name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, power: 10 mW, voltage: {from: supply.max},
         standard: 1000 h}
      - &hast
        name: HAST-110
        method: JESD22-A110
        temperature: 110 °C
        humidity: 85 %
        powered: true
        power: 10 mW
        voltage: {from: supply.max}
        standard: 264 h
        readouts: [264 h, 528 h]
        min_duration: 96 h
        max_duration: 528 h
        source: JESD22-A110, as quoted in AEC-Q100 Rev H, Table 2
      - {<<: *hast, name: HAST-130, temperature: 130 °C, standard: 96 h, readouts: [96 h, 192 h, 288 h],
         min_duration: 48 h, max_duration: 288 h}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h]
    min_duration: 168 h
    max_duration: 2000 h
    sample: &package-sample {lots: 3, per_lot: 25, source: JESD47, status: secondary}
    source: Reliability Verification of Semiconductor Devices, Table 2-1
    note: The lab must bias the part so that it dissipates 10 mW or less; more would dry the die. The source switches the bias on and off.

  HTS:
    title: High temperature storage
    group: Environment
    method: JESD22-A103
    aliases: [HTSL]
    groupings: [wafer-process, package]
    mechanisms: [intermetallic-growth]
    conditions:
      - {name: 150C, temperature: 150 °C, standard: 1000 h}
      - {name: 175C, temperature: 175 °C, standard: 500 h, source: "AEC-Q100 Rev H, Table 2, as the equal of 1000 h at 150 °C"}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h]
    min_duration: 168 h
    max_duration: 2000 h
    sample: *package-sample
    source: Reliability Verification of Semiconductor Devices, Table 2-1

  FLASH-RETENTION:
    title: Data retention of non-volatile memory
    group: Environment
    method: JESD22-A117
    groupings: [design]
    applies_to: {die.memory_types: [flash, EEPROM, EPROM, OTP]}
    mechanisms: [charge-loss]
    conditions:
      - {name: 150C, temperature: 150 °C, standard: 1000 h}
      - {name: 175C, temperature: 175 °C, standard: 500 h}
      - {name: 125C, temperature: 125 °C, standard: 1000 h}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h, 3000 h]
    min_duration: 168 h
    max_duration: 4500 h
    sample: {lots: 3, per_lot: 77}
    steps: ["Program a worst-case pattern first, and verify it at each read point"]
    source: The mechanism is from JEITA EDR-4704A, Table 7; temperatures, lengths and sample are this pack's choices
    status: assumed

  TC:
    title: Temperature cycling
    group: Environment
    method: JESD22-A104
    groupings: [process-largest-die, package-largest-die]
    mechanisms: [thermal-fatigue]
    preconditioning: [MSL]
    conditions:
      - {name: G, low: -40 °C, high: 125 °C, standard: 850 cycles}
      - {name: B, low: -55 °C, high: 125 °C, standard: 700 cycles}
      - {name: C, low: -65 °C, high: 150 °C, standard: 500 cycles}
    readouts: [100 cycles, 300 cycles, 500 cycles, 700 cycles, 850 cycles, 1000 cycles, 1500 cycles, 2000 cycles]
    min_duration: 100 cycles
    max_duration: 2000 cycles
    sample: *package-sample
    source: Reliability Verification of Semiconductor Devices, Table 2-1

  BLTC:
    title: Board-level temperature cycling
    group: Environment
    method: JESD22-A104, mounted on boards
    groupings: [board]
    applies_to: {package.mounting: [balls, leadless]}
    mechanisms: [solder-fatigue]
    conditions:
      - {name: J, low: 0 °C, high: 100 °C, standard: 1000 cycles, max_duration: 3000 cycles}
      - {name: G, low: -40 °C, high: 125 °C, standard: 1000 cycles}
      - {name: M, low: -40 °C, high: 150 °C, standard: 1000 cycles}
    readouts: [200 cycles, 500 cycles, 1000 cycles, 1500 cycles, 2000 cycles, 3000 cycles, 4000 cycles]
    min_duration: 200 cycles
    max_duration: 4000 cycles
    sample: {lots: 1, per_lot: 30, source: "JEITA EDR-4704A, 4.5.2"}
    source: JEITA EDR-4704A, 4.5.2 and 4.5.3 d; ranges from JESD22-A104F; 1000 cycles is common practice
    status: assumed
    note: "The cycles cover the mission once. For the margin of the guide's example, add demonstrate: {fraction: 0.1 %}."
