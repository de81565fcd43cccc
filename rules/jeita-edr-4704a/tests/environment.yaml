tests:
  MSL:
    title: Moisture sensitivity level and preconditioning
    method: J-STD-020
    groupings: [package]
    applies_to: {package.mounting: {not: [through-hole]}}
    conditions:
      - {name: level-3, description: "bake 24 h at 125 °C, soak, then 3 reflows", temperature: 30 °C, humidity: 60 %,
         standard: 192 h, source: J-STD-020F, status: secondary}
    sample: {lots: 3, per_lot: 25, source: This pack's choice, status: assumed}
    source: The Handbook, Table 2-1 (level 3)

  THB:
    title: Temperature, humidity and bias
    method: JESD22-A101
    groupings: [wafer-process, package]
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
    source: The Handbook, Table 2-1
    note: The lab must bias the part so that it dissipates 10 mW or less; more would dry the die. The Handbook switches the bias on and off.

  HTS:
    title: High temperature storage
    method: JESD22-A103
    groupings: [wafer-process, package]
    mechanisms: [intermetallic-growth]
    conditions:
      - {name: 150C, temperature: 150 °C, standard: 1000 h}
      - {name: 175C, temperature: 175 °C, standard: 500 h, source: "AEC-Q100 Rev H, Table 2, as the equal of 1000 h at 150 °C"}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h]
    min_duration: 168 h
    max_duration: 2000 h
    sample: *package-sample
    source: The Handbook, Table 2-1

  TC:
    title: Temperature cycling
    method: JESD22-A104
    groupings: [wafer-process, package]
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
    source: The Handbook, Table 2-1

  BLTC:
    title: Board-level temperature cycling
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
