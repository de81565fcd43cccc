# Table 2, tests 13 to 29.
tests:
  PD:
    <<: &table-2 {source: "AEC-Q101 Rev D1, Table 2", status: confirmed}
    number: "13"
    title: Physical dimensions
    method: JESD22-B100
    groupings: [assembly]
    conditions: [{name: per-method, description: "to the package drawing"}]
    sample: {lots: 1, per_lot: 30}
    destructive: false

  TS:
    <<: *table-2
    number: "14"
    title: Terminal strength
    method: MIL-STD-750 M2036
    groupings: [assembly]
    applies_to: {package.mounting: [leaded, through-hole]}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 30}

  RTS:
    <<: *table-2
    number: "15"
    title: Resistance to solvents
    method: JESD22-B107
    groupings: [assembly]
    applies_to: {unless: {package.ink_marked: false}}
    conditions: [{name: per-method, description: "the marking must stay"}]
    sample: {lots: 1, per_lot: 30}

  CA:
    <<: *table-2
    number: "16"
    title: Constant acceleration
    method: MIL-STD-750 M2006
    groupings: [package-largest-die]
    applies_to: {package.hermetic: true}
    conditions: [{name: per-method, description: "15,000 g, in the Y1 plane"}]
    sample: {lots: 1, per_lot: 30, generic_lots: 3}
    electrical_test: [room]
    failure_criteria: &criteria >-
      Out of specification, a drift of over 20 % from the first reading unless it is justified, leakage above 5 times its
      first reading, or outside damage

  VVF:
    <<: *table-2
    number: "17"
    title: Vibration at variable frequency
    method: JESD22-B103
    groupings: [package-largest-die]
    applies_to: {package.hermetic: true}
    conditions: [{name: per-method, description: "0.06 in peak to peak from 20 to 100 Hz, and 50 g from 100 Hz to 2 kHz"}]
    sample: {lots: 1, per_lot: 30, generic_lots: 3}
    units_from: CA
    electrical_test: [room]
    failure_criteria: *criteria

  MS:
    <<: *table-2
    number: "18"
    title: Mechanical shock
    method: JESD22-B104
    groupings: [package-largest-die]
    applies_to: {package.hermetic: true}
    conditions: [{name: per-method, description: "1500 g, 0.5 ms, 5 blows, 3 orientations"}]
    sample: {lots: 1, per_lot: 30, generic_lots: 3}
    units_from: VVF
    electrical_test: [room]
    failure_criteria: *criteria

  HER:
    <<: *table-2
    number: "19"
    title: Hermeticity
    method: JESD22-A109
    groupings: [package-largest-die]
    applies_to: {package.hermetic: true}
    conditions: [{name: per-method, description: "fine and gross leak"}]
    sample: {lots: 1, per_lot: 30, generic_lots: 3}
    units_from: MS

  RSH:
    <<: *table-2
    number: "20"
    title: Resistance to solder heat
    method: JESD22-A111 (surface mount), JESD22-B106 (through-hole)
    groupings: [package-largest-die]
    conditions: [{name: per-method, description: "a surface mount part is soaked to its MSL, and wholly immersed"}]
    sample: {lots: 1, per_lot: 30}
    electrical_test: [room]
    failure_criteria: *criteria

  SD:
    <<: *table-2
    number: "21"
    title: Solderability
    method: J-STD-002, JESD22-B102
    groupings: [assembly]
    conditions: [{name: per-method, description: "method A for through-hole, and B and D for surface mount; at 50×"}]
    sample: {lots: 1, per_lot: 10, generic_lots: 3}
    steps:
      - "For SnPb: A and B at 235 °C and D at 260 °C, after steam of category 3"
      - For a low-temperature solder, B at 215 °C after 4 h dry at 155 °C

  TR:
    <<: *table-2
    number: "22"
    title: Thermal resistance
    method: JESD24-3, JESD24-4, JESD24-6
    groupings: [package-largest-die]
    conditions: [{name: per-method, description: "against the specification"}]
    sample: {lots: 1, per_lot: 10}
    steps: ["For a change, 10 units before it and 10 after"]

  WBS:
    <<: *table-2
    number: "23"
    title: Wire bond strength (pull)
    method: MIL-STD-750 M2037
    groupings: [bonds]
    applies_to: {package.wire_bonded: true}
    conditions: [{name: per-method, description: "every size of wire"}]
    sample: {lots: 1, per_lot: 5, bonds: 10}
    steps: [Compare the parts before and after a change]

  BS:
    <<: *table-2
    number: "24"
    title: Bond shear
    method: AEC-Q101-003
    groupings: [bonds]
    applies_to: {package.wire_bonded: true}
    conditions: [{name: per-method, description: "every size of wire"}]
    sample: {lots: 1, per_lot: 5, bonds: 10}

  DS:
    <<: *table-2
    number: "25"
    title: Die shear
    method: MIL-STD-750 M2017
    groupings: [package-largest-die]
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    steps: [Compare the parts before and after a change]

  UIS:
    <<: *table-2
    number: "26"
    title: Unclamped inductive switching
    method: AEC-Q101-004, section 2
    groupings: [own]
    applies_to: {discrete.kind: [mosfet, igbt], unless: {discrete.kind: [igbt], discrete.clamped: false}}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    steps: [Compare the parts before and after a change]

  DI:
    <<: *table-2
    number: "27"
    title: Dielectric integrity
    method: AEC-Q101-004, section 3
    groupings: [own]
    applies_to: {discrete.kind: [mosfet, igbt]}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    steps: [Compare the parts before and after a change]
    failure_criteria: A gate that breaks down below its least rated voltage

  SCR:
    <<: *table-2
    number: "28"
    title: Short circuit reliability
    method: AEC-Q101-006
    groupings: [own]
    applies_to: {smart_power: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 3, per_lot: 10}
    note: Table 2 gives it a rule for generic data, and no leave to use any. The stricter reading is taken.

  LF:
    <<: *table-2
    number: "29"
    title: Lead-free
    method: AEC-Q005
    groupings: [assembly]
    applies_to: {package.lead_free: true}
    conditions: [{name: per-method, description: "solderability, solder heat and whiskers"}]
    sample: none
