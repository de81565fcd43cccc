# Each stress goes on to twice its length, on the same units, with analyses on the way. A test that is `cumulative`
# counts its length from the start of the first leg. The first column of analyses is written out, and the rest copy it.
pack:
  name: aec-q100/aec-q006
  title: AEC-Q006, Qualification requirements for components using copper wire interconnections
  edition: Rev A
  source: AEC-Q006 Rev A
  status: confirmed
  note: >-
    Rev A is superseded. Its family rule allows a die diagonal of up to 115 % of the vehicle's. This option asks for the
    largest die area instead, so check the diagonal of a long, narrow die yourself. Every change that repeats a stress
    repeats its copper legs, where 6.1 leaves many to agreement: omit them with the reason. Where a board-level cycling
    test is agreed, waive TC-2X. Notes 5 and 7 allow some scans and analyses to be waived or held back.

tests:
  # The whole flow takes 3 lots, so a near family earns no part credit.
  PC: {sample: {mixes: []}}
  THB: {sample: {mixes: []}}
  TC: {sample: {mixes: []}}

  PC-SCAN: &scan
    <<: &copper
      number: Q006
      group: Copper wire
      method: AEC-Q006
      groupings: [die-in-package]
      applies_to: {package.copper_wire: true, unless: {package.hermetic: true}}
      source: AEC-Q006 Rev A, Table 3a
      status: confirmed
    title: Acoustic scan before and after preconditioning
    part_of: TC
    units_from: PC
    destructive: false
    conditions: [{name: per-method, description: "the same 11 marked units of each lot, or 22 at random"}]
    sample: {lots: 3, per_lot: 22}
    steps: ["Scan so many units for each stress that follows, and first those of the stresses that have no preconditioning"]
    failure_criteria: Delamination at a ball or a stitch

  TC-SCAN: &later-scan
    <<: *scan
    title: Acoustic scan after TC
    units_from: TC
    steps: []
    failure_criteria: Delamination at a ball; at a stitch, unless the heel has no crack
  TC-PULL: &pull
    <<: *copper
    title: Ball and stitch pull after TC
    part_of: TC
    units_from: TC
    conditions: [{name: per-method, description: "as many wires as can be had, up to 30 in all"}]
    sample: {lots: 3, per_lot: 3}
    steps: ["Inspect the heels, and look for cratering under the pads (5.2)"]
  TC-SHEAR: &shear
    <<: *pull
    title: Ball shear after TC
  TC-SECTION: &section
    <<: *pull
    title: Cross-section after TC
    conditions: [{name: per-method, description: through the ball and stitch bonds}]
    sample: {lots: 3, per_lot: 1}
  TC-2X: &twice
    <<: *copper
    title: Temperature cycling, on to twice the length
    part_of: TC
    units_from: TC
    cumulative: true
    credit_from: [TC]
    preconditioning: [PC]
    conditions:
      - {name: grade-3, low: -55 °C, high: 125 °C, standard: 1000 cycles, applies_to: {grade: [3]}}
      - {name: grade-2, low: -55 °C, high: 125 °C, standard: 2000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -55 °C, high: 150 °C, standard: 2000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-1-C, low: -65 °C, high: 150 °C, standard: 1000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -55 °C, high: 150 °C, standard: 3000 cycles}   # 4.1; its first leg of 1500 is under Rev H's
    sample: {lots: 3, per_lot: 70}
    electrical_test: [hot]
    failure_criteria: A failure of the Cu bond system. Discount any other, with its reason
  TC-2X-SCAN:
    {<<: *later-scan, title: Acoustic scan after TC-2X, part_of: TC-2X, units_from: TC-2X,
     failure_criteria: Judged by the pulls and sections}
  TC-2X-PULL:
    {<<: *pull, title: Ball and stitch pull after TC-2X, part_of: TC-2X, units_from: TC-2X,
     sample: {lots: 3, per_lot: 2}}
  TC-2X-SHEAR:
    {<<: *shear, title: Ball shear after TC-2X, part_of: TC-2X, units_from: TC-2X,
     sample: {lots: 3, per_lot: 2}}
  TC-2X-SECTION:
    {<<: *section, title: Cross-section after TC-2X, part_of: TC-2X, units_from: TC-2X}

  THB-PULL:
    {<<: *pull, title: Ball and stitch pull after THB, part_of: THB, units_from: THB}
  THB-SHEAR:
    {<<: *shear, title: Ball shear after THB, part_of: THB, units_from: THB}
  THB-SECTION:
    {<<: *section, title: Cross-section after THB, part_of: THB, units_from: THB}
  THB-2X:
    <<: *twice
    title: THB or HAST, on to twice the length
    groupings: [die-in-package-at-supply]
    part_of: THB
    units_from: THB
    credit_from: [THB]
    conditions:
      - &biased {name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, power: 10 mW, voltage: {from: supply.max},
                 standard: 2000 h}
      - {<<: *biased, name: HAST-130, temperature: 130 °C, standard: 192 h}
      - {<<: *biased, name: HAST-110, temperature: 110 °C, standard: 528 h}
    electrical_test: [room, hot]
  THB-2X-SCAN:
    {<<: *later-scan, title: Acoustic scan after THB-2X, part_of: THB-2X, units_from: THB-2X,
     failure_criteria: Judged by the pulls and sections}
  THB-2X-PULL:
    {<<: *pull, title: Ball and stitch pull after THB-2X, part_of: THB-2X, units_from: THB-2X,
     sample: {lots: 3, per_lot: 2}}
  THB-2X-SHEAR:
    {<<: *shear, title: Ball shear after THB-2X, part_of: THB-2X, units_from: THB-2X,
     sample: {lots: 3, per_lot: 2}}
  THB-2X-SECTION:
    {<<: *section, title: Cross-section after THB-2X, part_of: THB-2X, units_from: THB-2X}

  PTC-2X:
    <<: *twice
    title: Power temperature cycling, on to twice the length
    groupings: [die-in-package-at-power]
    applies_to:
      package.copper_wire: true
      unless: {package.hermetic: true}
      any_of:
        - {rated.power: {at_least: 1 W}}
        - {power: {at_least: 1 W}}
        - {temperature_rise: {at_least: 40 K}}
        - {inductive_load: true}
    part_of: PTC
    units_from: PTC
    credit_from: [PTC]
    conditions:
      - {name: grade-2, low: -40 °C, high: 105 °C, powered: true, standard: 2000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -40 °C, high: 125 °C, powered: true, standard: 2000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -40 °C, high: 150 °C, powered: true, standard: 2000 cycles}
    sample: {lots: 1, per_lot: 45}
    electrical_test: [room, hot]

  # Copper wire takes three lots of HTSL, and the parent's one lot is among them.
  HTSL: {units_from: HTSL-1X, cumulative: true, destructive: false, credit_from: [HTSL-1X]}
  HTSL-1X:
    <<: *copper
    title: High temperature storage, on three lots
    part_of: HTSL
    credit_from: [HTSL]
    mechanisms: [bake-aging]
    preconditioning: [CYCLING-HOT]
    conditions:
      - &bake-2 {name: grade-2, temperature: 125 °C, standard: 1000 h, applies_to: {grade: [2, 3]}}
      - &bake-2-hot {<<: *bake-2, name: grade-2-150C, temperature: 150 °C, standard: 500 h}
      - &bake-1 {name: grade-1, temperature: 150 °C, standard: 1000 h, applies_to: {grade: [1, 2, 3]}}
      - &bake-1-hot {<<: *bake-1, name: grade-1-175C, temperature: 175 °C, standard: 500 h}
      - &bake-0 {name: grade-0, temperature: 175 °C, standard: 1000 h}
      - &bake-0-cool {name: grade-0-150C, temperature: 150 °C, standard: 2000 h}
    readouts: [500 h, 1000 h, 1500 h, 2000 h, 3000 h]
    sample: {lots: 3, per_lot: 45}
    electrical_test: [room, hot]
  HTSL-1X-SECTION:
    {<<: *section, title: Cross-section after HTSL, part_of: HTSL-1X, units_from: HTSL-1X}
  HTSL-2X:
    <<: *twice
    title: High temperature storage, on to twice the length
    part_of: HTSL-1X
    units_from: HTSL-1X
    credit_from: [HTSL, HTSL-1X]
    preconditioning: []
    conditions:
      - {<<: *bake-2, standard: 2000 h}
      - {<<: *bake-2-hot, standard: 1000 h}
      - {<<: *bake-1, standard: 2000 h}
      - {<<: *bake-1-hot, standard: 1000 h}
      - {<<: *bake-0, standard: 2000 h}
      - {<<: *bake-0-cool, standard: 4000 h}
    sample: {lots: 3, per_lot: 44}
    electrical_test: [room, hot]
  HTSL-2X-SECTION:
    {<<: *section, title: Cross-section after HTSL-2X, part_of: HTSL-2X, units_from: HTSL-2X}

# A change that repeats a stress repeats its copper legs too. Table 2 asks for the whole flow after these three as well,
# and the parent's rows lack some of it.
change_matrix:
  leadframe-material:
    tests: [AC, TC, PTC, HTSL, WBP, SD, PD, LI, SC, LF, MS, VFV, CA, GFL, DS, THB]
    qualifiers: {THB: {words: copper wire, applies_to: {package.copper_wire: true}}}
  metallization:
    tests: [THB, AC, TC, PTC, HTOL, WBS, WBP, EM, SM, ED, CHAR, SC, HTSL-1X]
  assembly-site-transfer:
    tests: [THB, AC, TC, PTC, HTOL, ELFR, WBS, WBP, SD, PD, SBS, LI, ED, LF, MS, VFV, CA, GFL, DS, IWV, HTSL-1X]
