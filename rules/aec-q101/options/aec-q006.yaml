# Each stress goes on to twice its length, on the same units, with analyses on the way. A test that is `cumulative`
# counts its length from the start of the first leg. The first column of analyses is written out, and the rest copy it.
pack:
  name: aec-q101/aec-q006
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
  PC-SCAN: &scan
    <<: &copper
      number: Q006
      group: Copper wire
      method: AEC-Q006
      groupings: [bonds]
      applies_to: {package.copper_wire: true}
      source: AEC-Q006 Rev A, Table 3b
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
      - {name: rated, low: -55 °C, high: {from: max_junction_temperature, at_most: 150 °C}, standard: 2000 cycles}
      - {name: rated+25, low: -55 °C, high: {from: max_junction_temperature, plus: 25 K, at_most: 175 °C},
         standard: 800 cycles, above_rating: AEC-Q101 allows 25 K more for fewer cycles}
    sample: {lots: 3, per_lot: 70}
    electrical_test: [room]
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

  HAST-PULL:
    {<<: *pull, title: Ball and stitch pull after HAST, part_of: HAST, units_from: HAST}
  HAST-SHEAR:
    {<<: *shear, title: Ball shear after HAST, part_of: HAST, units_from: HAST}
  HAST-SECTION:
    {<<: *section, title: Cross-section after HAST, part_of: HAST, units_from: HAST}
  HAST-2X:
    <<: *twice
    title: HAST or H3TRB, on to twice the length
    aliases: {H3TRB-2X: H3TRB}
    part_of: HAST
    units_from: HAST
    credit_from: [HAST]
    steps: &both-ways [A two-way TVS spends half the time in each direction]
    conditions:
      - &hast {name: HAST-130, temperature: 130 °C, humidity: 85 %, powered: true, power: 0 W, standard: 192 h,
               voltage: {from: rated.voltage, times: 80 %, at_most: 42 V},
               applies_to: {discrete.kind: {not: [led, photodiode, phototransistor, optocoupler]}}}
      - {<<: *hast, name: HAST-110, temperature: 110 °C, standard: 528 h}
      - {name: H3TRB, temperature: 85 °C, humidity: 85 %, powered: true, power: 0 W, standard: 2000 h,
         voltage: {from: rated.voltage, times: 80 %, at_most: 100 V}}
  HAST-2X-SCAN:
    {<<: *later-scan, title: Acoustic scan after HAST-2X, part_of: HAST-2X, units_from: HAST-2X,
     failure_criteria: Judged by the pulls and sections}
  HAST-2X-PULL:
    {<<: *pull, title: Ball and stitch pull after HAST-2X, part_of: HAST-2X, units_from: HAST-2X,
     sample: {lots: 3, per_lot: 2}}
  HAST-2X-SHEAR:
    {<<: *shear, title: Ball shear after HAST-2X, part_of: HAST-2X, units_from: HAST-2X,
     sample: {lots: 3, per_lot: 2}}
  HAST-2X-SECTION:
    {<<: *section, title: Cross-section after HAST-2X, part_of: HAST-2X, units_from: HAST-2X}

  IOL-2X:
    <<: *twice
    title: Intermittent operational life, on to twice the length
    applies_to: {package.copper_wire: true, discrete.kind: {not: [tvs]}}
    part_of: IOL
    units_from: IOL
    credit_from: [IOL]
    conditions:
      - &iol {name: 100K, low: 25 °C, swing: 100 K, powered: true, standard: 30000 cycles, description: "2 min on, 2 min off"}
      - {<<: *iol, name: 125K, swing: 125 K, standard: 15000 cycles}
      - &slow {<<: *iol, name: 100K-slow, dwell: 3 min, standard: 20000 cycles, description: "6 min a cycle, such as 2 on and 4 off"}
      - {<<: *slow, name: 125K-slow, swing: 125 K, standard: 10000 cycles}
      - &chamber
        {name: PTC-100K, swing: 100 K, powered: true, standard: 30000 cycles,
         description: "by power and chamber together, only where power alone cannot give the swing"}
      - {<<: *chamber, name: PTC-125K, swing: 125 K, standard: 15000 cycles}
    sample: {lots: 3, per_lot: 77}

  HTRB-2X: &biased-twice
    <<: *twice
    title: High temperature reverse bias, on to twice the length
    applies_to: &reverse {package.copper_wire: true, discrete.kind: {not: [zener, led, photodiode, phototransistor, optocoupler]}}
    part_of: HTRB
    units_from: HTRB
    credit_from: [HTRB]
    steps: *both-ways
    preconditioning: []
    conditions:
      - &at-rating {name: rated, junction_temperature: {from: max_junction_temperature}, powered: true,
                    voltage: {from: rated.voltage, times: 100 %}, standard: 2000 h}
      - &unbiased {name: unbiased, temperature: {from: max_junction_temperature}, standard: 2000 h}   # 7.3
    sample: {lots: 3, per_lot: 76}
  HTRB-SECTION:
    {<<: *section, title: Cross-section after HTRB, part_of: HTRB, units_from: HTRB,
     applies_to: *reverse}
  HTRB-2X-SECTION:
    {<<: *section, title: Cross-section after HTRB-2X, part_of: HTRB-2X, units_from: HTRB-2X,
     applies_to: *reverse}

  HTGB-2X:
    <<: *biased-twice
    title: High temperature gate bias, on to twice the length
    applies_to: &gated {package.copper_wire: true, discrete.kind: [mosfet, small-signal-mosfet, igbt]}
    part_of: HTGB
    units_from: HTGB
    credit_from: [HTGB]
    steps: []
    conditions:
      - &gate {<<: *at-rating, voltage: {from: rated.gate_voltage, times: 100 %}, description: "on the gate, with the part off"}
      - {<<: *gate, name: rated+25, junction_temperature: {from: max_junction_temperature, plus: 25 K}, standard: 1000 h,
         above_rating: AEC-Q101 allows 25 K more for half the time}
      - *unbiased
  HTGB-SECTION:
    {<<: *section, title: Cross-section after HTGB, part_of: HTGB, units_from: HTGB,
     applies_to: *gated}
  HTGB-2X-SECTION:
    {<<: *section, title: Cross-section after HTGB-2X, part_of: HTGB-2X, units_from: HTGB-2X,
     applies_to: *gated}

# A change that repeats a stress repeats its copper legs too. AEC-Q006, Table 2, asks for the whole flow after these as
# well, and the parent's rows lack some of it.
change_matrix:
  metallization:
    tests: [PV, HTRB, ACBV, HTFB, SSOP, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, HBM, CDM, DPA, RSH, WBS, BS, SCR, HTGB,
            HTRB-2X, HTRB-SECTION]
    qualifiers: {HTGB: &if-copper {words: copper wire, applies_to: {package.copper_wire: true}}}
  leadframe-plating:
    tests: [EV, TC, UHAST, HAST, HTHHB, PD, RTS, HER, SD, LF, TR, WBS, DS, IOL, HTRB, HTGB]
    qualifiers: {IOL: *if-copper, HTRB: *if-copper, HTGB: *if-copper}
  leadframe-material:
    tests: [EV, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, PD, TS, HER, RSH, SD, LF, TR, WBS, DS, SCR, HTRB, HTGB]
    qualifiers: {HTRB: *if-copper, HTGB: *if-copper}
  wire-bonding:
    tests: [PV, TC, TCHT, WBI, HAST, HTHHB, IOL, DPA, RSH, WBS, BS, SCR, HTRB, HTGB]
    qualifiers: {HTRB: *if-copper, HTGB: *if-copper}
