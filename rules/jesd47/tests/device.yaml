tests:
  HTOL:
    title: High temperature operating life
    group: Device
    method: JESD22-A108
    groupings: [device]
    mechanisms: [operating-wear]
    conditions:
      - &operating {name: 125C, junction_temperature: 125 °C, powered: true, voltage: {from: supply.max},
                    standard: 1000 h, max_duration: 3000 h}
      - {<<: *operating, name: 150C, junction_temperature: 150 °C, max_duration: null,
         source: "This pack's choice, within Tj of 125 °C or more", status: assumed}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h, 3000 h]
    min_duration: 168 h
    max_duration: 4500 h
    reference_temperature: 55 °C
    sample: {lots: 3, per_lot: 77}
    source: JESD47G, as quoted by others
    status: secondary

  ELFR:
    title: Early life failure rate
    group: Device
    method: JESD22-A108, JESD74
    groupings: [fab]
    conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, voltage: {from: supply.max}, standard: 48 h,
                  description: the shortest of 48 to 168 h}]
    sample: {lots: 3, ltpd: 1000 ppm, confidence: 60 %, method: poisson, status: unverified,
             source: "The rule is ascribed to JESD47; 1000 ppm is this pack's choice, so set your own"}
    source: JESD47, as quoted by others
    status: secondary

  LTOL:
    title: Low temperature operating life
    group: Device
    method: JESD22-A108
    groupings: [device]
    conditions:
      - {name: cold, junction_temperature: 50 °C, harsher: colder, description: or colder, powered: true,
         voltage: {from: supply.max}, standard: 1000 h}
    sample: {lots: 1, per_lot: 32}
    source: Ascribed to JESD47; no source was seen
    status: unverified

  HBM:
    title: ESD, human body model
    group: Device
    method: JS-001
    aliases: [ESD-HBM]
    level:
      classes: {0A: 0 V, 0B: 125 V, 1A: 250 V, 1B: 500 V, 1C: 1000 V, "2": 2000 V, 3A: 4000 V, 3B: 8000 V}
      source: JS-001, as quoted by others
      status: secondary
    groupings: [pads]
    conditions: [{name: per-method, description: "classification, at 25 °C", status: unverified,
                  source: Ascribed to JESD47; no source was seen}]
    sample: {lots: 1, per_lot: 3}
    source: JESD47, as quoted by others
    status: secondary

  CDM:
    title: ESD, charged device model
    group: Device
    method: JS-002
    aliases: [ESD-CDM]
    level: {unit: V}
    groupings: [pads]
    conditions: [{name: per-method, description: "classification, at 25 °C", status: unverified,
                  source: Ascribed to JESD47; no source was seen}]
    sample: {lots: 1, per_lot: 3}
    source: JESD47, as quoted by others
    status: secondary

  LU:
    title: Latch-up
    group: Device
    method: JESD78
    aliases: [latch-up]
    level: {unit: mA}
    groupings: [pads]
    conditions: [{name: per-method, description: "class I or II; 3 or 6 units by revision, and the larger is used"}]
    sample: {lots: 1, per_lot: 6}
    source: Ascribed to JESD47; no source was seen
    status: unverified

  ED:
    title: Electrical parameters
    group: Device
    method: JESD86
    groupings: [pads]
    conditions: [{name: per-method, description: "to the data sheet"}]
    sample: {lots: 3, per_lot: 10}
    source: Ascribed to JESD47; no source was seen
    status: unverified

  SER:
    title: Soft errors, accelerated
    group: Device
    method: JESD89-2, JESD89-3
    groupings: [device]
    applies_to: {die.memory_types: [SRAM, DRAM]}
    conditions: [{name: per-method, description: "at 25 °C"}]
    sample: {lots: 1, per_lot: 3}
    source: Ascribed to JESD47; no source was seen
    status: unverified

  NVM-RETENTION:
    title: NVM retention, uncycled
    group: Device
    method: JESD22-A117
    groupings: [device]
    applies_to: {die.memory_types: [flash, EEPROM, EPROM, OTP, MRAM, FRAM, RRAM]}
    conditions: [{name: 125C, temperature: 125 °C, standard: 1000 h}]
    sample: {lots: 3, per_lot: 77}
    source: Ascribed to JESD47; no source was seen
    status: unverified

  NVM-ENDURANCE:
    title: NVM endurance
    group: Device
    method: JESD22-A117
    groupings: [device]
    applies_to: {die.memory_types: [flash, EEPROM, EPROM, OTP, MRAM, FRAM, RRAM]}
    conditions: [{name: per-method, description: "to the rated cycles, at 25 °C and at 55 to 85 °C"}]
    sample: {lots: 3, per_lot: 77}
    source: Ascribed to JESD47; no source was seen
    status: unverified

  NVM-CYCLED-HOT:
    title: NVM retention after cycling, hot
    group: Device
    method: JESD22-A117
    groupings: [device]
    applies_to: {die.memory_types: [flash, EEPROM, EPROM, OTP, MRAM, FRAM, RRAM]}
    preconditioning: [NVM-ENDURANCE]
    conditions: [{name: 125C, temperature: 125 °C, standard: 1000 h, description: "the longest of 10 to 1000 h"}]
    sample: {lots: 3, per_lot: 39}
    source: Ascribed to JESD47; no source was seen
    status: unverified

  NVM-CYCLED-ROOM:
    title: NVM retention after cycling, at room temperature
    group: Device
    method: JESD22-A117
    groupings: [device]
    applies_to: {die.memory_types: [flash, EEPROM, EPROM, OTP, MRAM, FRAM, RRAM]}
    preconditioning: [NVM-ENDURANCE]
    conditions: [{name: 25C, temperature: 25 °C, standard: 500 h}]
    sample: {lots: 3, per_lot: 38}
    source: Ascribed to JESD47; no source was seen
    status: unverified
