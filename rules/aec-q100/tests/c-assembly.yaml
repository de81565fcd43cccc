# Group C.
tests:
  WBS:
    number: C1
    group: Package assembly integrity
    title: Wire bond shear
    method: AEC-Q100-001
    groupings: [die-in-package]
    applies_to: {package.wire_bonded: true}
    level: {name: Cpk, target: 1.67}
    conditions: [{name: per-method, description: for each bonder}]
    sample: {lots: 1, per_lot: 5, bonds: 30}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  WBP:
    number: C2
    group: Package assembly integrity
    title: Wire bond pull
    method: MIL-STD-883 M2011
    groupings: [die-in-package]
    applies_to: {package.wire_bonded: true}
    level: {name: Cpk, target: 1.67}
    conditions: [{name: per-method, description: condition C or D}]
    sample: {lots: 1, per_lot: 5, bonds: 30}
    failure_criteria: "In place of the Cpk, no failure after TC; there, Au wire of 1 mil or more must hold 3 gf"
    steps: ["For Au wire under 1 mil, hook over the ball, and take the limit from the method"]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SD:
    number: C3
    group: Package assembly integrity
    title: Solderability
    method: JESD22-B102 or J-STD-002D
    groupings: [assembly]
    conditions: [{name: per-method, description: "8 h of steam (1 h for Au plating); above 95 % coverage"}]
    sample: {lots: 1, per_lot: 15}
    steps: ["Burn in first, if parts are shipped so"]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  PD:
    number: C4
    group: Package assembly integrity
    title: Physical dimensions
    method: JESD22-B100, B108
    groupings: [outline]
    level: {name: Cpk, target: 1.67}
    conditions: [{name: per-method, description: to the outline drawing}]
    sample: {lots: 3, per_lot: 10}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SBS:
    number: C5
    group: Package assembly integrity
    title: Solder ball shear
    method: AEC-Q100-010
    groupings: [outline]
    applies_to: {package.mounting: [balls]}
    level: {name: Cpk, target: 1.67}
    conditions: [{name: per-method, description: 5 balls from each unit}]
    sample: {lots: 3, per_lot: 10, balls: 50}
    steps: ["First two reflows at 220 °C, or by J-STD-020 if Pb-free"]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LI:
    number: C6
    group: Package assembly integrity
    title: Lead integrity
    method: JESD22-B105
    groupings: [outline]
    applies_to: {package.mounting: [through-hole]}
    conditions: [{name: per-method, description: "10 leads on each unit; no break or crack"}]
    sample: {lots: 1, per_lot: 5, leads: 50}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
