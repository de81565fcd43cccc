# Groups E and F. There is no E8. E1, the electrical test before and after stress, is part of every run.
tests:
  HBM:
    title: E2, ESD human body model
    method: AEC-Q100-002
    groupings: [own]
    conditions: [{name: per-method, description: "target 2 kV"}]
    sample: {lots: 1, per_lot: 3, source: "One lot; the method sets the units", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  CDM:
    title: E3, ESD charged device model
    method: AEC-Q100-011
    groupings: [own]
    conditions: [{name: per-method, description: "target 750 V on corner pins, 500 V on others"}]
    sample: {lots: 1, per_lot: 3, source: "One lot; the method sets the units", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LU:
    title: E4, latch-up
    method: AEC-Q100-004
    groupings: [own]
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 6}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  ED:
    title: E5, electrical distributions
    method: AEC-Q100-009
    groupings: [own]
    conditions: [{name: per-method, description: "Cpk above 1.67 where it applies"}]
    sample: {lots: 3, per_lot: 30}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  FG:
    title: E6, fault grading
    method: AEC-Q100-007
    groupings: [product]
    conditions: [{name: per-method, description: "by simulation"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  CHAR:
    title: E7, characterization
    method: AEC-Q003
    groupings: [product]
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  EMC:
    title: E9, electromagnetic compatibility
    method: SAE J1752/3
    groupings: [product]
    conditions: [{name: per-method, description: "by agreement with the user"}]
    sample: {lots: 1, per_lot: 1}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SC:
    title: E10, short circuit characterization
    method: AEC-Q100-012
    groupings: [product]
    applies_to: {smart_power: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 3, per_lot: 10}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SER:
    title: E11, soft error rate
    method: JESD89-1, or -2 and -3
    groupings: [product]
    applies_to: {die.ram: {at_least: 1 Mbit}}
    conditions: [{name: per-method, description: "unaccelerated or accelerated"}]
    sample: {lots: 1, per_lot: 3}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LF:
    title: E12, lead-free
    method: AEC-Q005
    groupings: [assembly]
    applies_to: {package.lead_free: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 1, source: "One lot; the method sets the units", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  PAT:
    title: F1, part average testing
    method: AEC-Q001
    groupings: [product]
    conditions: [{name: per-method, description: "a production screen"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SBA:
    title: F2, statistical bin and yield analysis
    method: AEC-Q002
    groupings: [product]
    conditions: [{name: per-method, description: "a production screen"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
