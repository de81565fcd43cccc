# Group C.
tests:
  WBS:
    title: C1, wire bond shear
    method: AEC-Q100-001
    groupings: [die-in-package]
    applies_to: {package.wire_bonded: true}
    conditions: [{name: per-method, description: "30 bonds; Cpk above 1.67"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  WBP:
    title: C2, wire bond pull
    method: MIL-STD-883 M2011
    groupings: [die-in-package]
    applies_to: {package.wire_bonded: true}
    conditions: [{name: per-method, description: "30 bonds; Cpk above 1.67, or no failure after TC"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SD:
    title: C3, solderability
    method: JESD22-B102 or J-STD-002D
    groupings: [assembly]
    conditions: [{name: per-method, description: "8 h of steam (1 h for Au plating); above 95 % coverage"}]
    sample: {lots: 1, per_lot: 15}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  PD:
    title: C4, physical dimensions
    method: JESD22-B100, B108
    groupings: [outline]
    conditions: [{name: per-method, description: "Cpk above 1.67"}]
    sample: {lots: 3, per_lot: 10}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SBS:
    title: C5, solder ball shear
    method: AEC-Q100-010
    groupings: [outline]
    applies_to: {package.mounting: [balls]}
    conditions: [{name: per-method, description: "5 balls from each unit; Cpk above 1.67"}]
    sample: {lots: 3, per_lot: 10}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LI:
    title: C6, lead integrity
    method: JESD22-B105
    groupings: [outline]
    applies_to: {package.mounting: [through-hole]}
    conditions: [{name: per-method, description: "10 leads on each unit; no break or crack"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
