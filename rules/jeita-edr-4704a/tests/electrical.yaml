# No acceleration model applies to these, so they are fixed tests.
tests:
  ESD-HBM:
    title: Electrostatic discharge, human body model
    method: JS-001
    groupings: [pads]
    conditions: [{name: HBM, description: "100 pF through 1500 Ω"}]
    sample: &three {lots: 1, per_lot: 3, source: JESD47, status: secondary}
    source: The Handbook, Table 2-1

  ESD-CDM:
    title: Electrostatic discharge, charged device model
    method: JESD22-C101
    groupings: [charged-device]
    conditions: [{name: CDM, description: charged device}]
    sample: *three
    source: The Handbook, Table 2-1

  LU-I:
    title: Latch-up, current injection
    method: JESD78
    groupings: [pads]
    conditions: [{name: I-test, description: trigger pulse current}]
    sample: &six {lots: 1, per_lot: 6, source: "AEC-Q100 Rev H, Table 2", status: assumed}
    source: The Handbook, Table 2-1

  LU-V:
    title: Latch-up, supply overvoltage
    method: JESD78
    groupings: [pads]
    conditions: [{name: V-test, temperature: 125 °C, description: "supply overvoltage, also at 25 °C"}]
    sample: *six
    source: The Handbook, Table 2-1

  SER:
    title: Soft errors
    method: JESD89
    groupings: [memory]
    applies_to: {die.memory_types: [SRAM, DRAM]}
    conditions: [{name: accelerated, description: alpha and neutron sources}]
    sample: {lots: 1, per_lot: 3, source: "AEC-Q100 Rev H, Table 2", status: assumed}
    source: The Handbook, 2.2.2.4
