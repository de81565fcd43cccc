# No acceleration model applies to these, so they are fixed tests. The sources set no targets: set your own.
tests:
  ESD-HBM:
    title: Electrostatic discharge, human body model
    group: Electrical
    method: JS-001
    groupings: [pads]
    aliases: [HBM]
    level:
      target: 2 kV
      classes: {0A: 0 V, 0B: 125 V, 1A: 250 V, 1B: 500 V, 1C: 1000 V, "2": 2000 V, 3A: 4000 V, 3B: 8000 V}
      source: A customary target; the classes are those of JS-001, as quoted by others
      status: assumed
    conditions: [{name: HBM, description: "100 pF through 1500 Ω"}]
    sample: &three {lots: 1, per_lot: 3, source: JESD47, status: secondary}
    source: Reliability Verification of Semiconductor Devices, Table 2-1

  ESD-CDM:
    title: Electrostatic discharge, charged device model
    group: Electrical
    method: JESD22-C101
    groupings: [charged-device]
    aliases: [CDM]
    level: {target: 500 V, source: &usual A customary target, status: assumed}
    conditions: [{name: CDM, description: charged device}]
    sample: *three
    source: Reliability Verification of Semiconductor Devices, Table 2-1

  LU-I:
    title: Latch-up, current injection
    group: Electrical
    method: JESD78
    groupings: [pads]
    level: {target: 100 mA, source: *usual, status: assumed}
    conditions: [{name: I-test, description: trigger pulse current}]
    sample: &six {lots: 1, per_lot: 6, source: "AEC-Q100 Rev H, Table 2", status: assumed}
    source: Reliability Verification of Semiconductor Devices, Table 2-1

  LU-V:
    title: Latch-up, supply overvoltage
    group: Electrical
    method: JESD78
    groupings: [pads]
    level: {from: supply.max, times: 1.5, required: false, source: *usual, status: assumed}
    conditions: [{name: V-test, temperature: 125 °C, description: "supply overvoltage, also at 25 °C"}]
    sample: *six
    source: Reliability Verification of Semiconductor Devices, Table 2-1

  SER:
    title: Soft errors
    group: Electrical
    method: JESD89
    groupings: [memory]
    applies_to: {die.memory_types: [SRAM, DRAM]}
    conditions: [{name: accelerated, description: alpha and neutron sources}]
    sample: {lots: 1, per_lot: 3, source: "AEC-Q100 Rev H, Table 2", status: assumed}
    source: Reliability Verification of Semiconductor Devices, 2.2.2.4
