pack:
  name: aec-q100/rev-j
  title: The known changes of AEC-Q100 Rev J, over Rev H
  edition: Rev J, in part
  source: Summaries of AEC-Q100 Rev J (2023) by others; Rev J itself was not read
  status: secondary
  note: >-
    Rev J also rewords when PTC is owed, which was not seen, so the trigger of Rev H stays. It lowers the ESD targets
    for 28 nm and below and for RF pins, and allows release after a failure with a completed 8D; neither is applied.

tests:
  TC:
    conditions:
      - {name: grade-3, low: -55 °C, high: 125 °C, standard: 500 cycles, applies_to: {grade: [3]}}
      - {name: grade-2, low: -55 °C, high: 125 °C, standard: 1000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -55 °C, high: 150 °C, standard: 1000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-1-C, low: -65 °C, high: 150 °C, standard: 500 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -55 °C, high: 150 °C, standard: 1500 cycles, source: Summaries of Rev J, status: secondary}

  # Rev J makes AEC-Q006 data mandatory for Cu wire: each stress goes on to twice its length.
  TC-2X: &copper
    title: Temperature cycling to twice the length, for Cu wire
    method: AEC-Q006
    groupings: [die-in-package]
    applies_to: {package.copper_wire: true}
    preconditioning: [PC]
    conditions:
      - {name: grade-3, low: -55 °C, high: 125 °C, standard: 1000 cycles, applies_to: {grade: [3]}}
      - {name: grade-2, low: -55 °C, high: 125 °C, standard: 2000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -55 °C, high: 150 °C, standard: 2000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-1-C, low: -65 °C, high: 150 °C, standard: 1000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -55 °C, high: 150 °C, standard: 3000 cycles}
    sample: {lots: 3, per_lot: 70}
    source: AEC-Q006 Rev A; that Rev J requires it is from summaries, and the current Rev B was not read
    status: secondary
    note: The units may be those of the first leg. The method also asks for acoustic scans, pulls, shears and sections.

  THB-2X:
    <<: *copper
    title: THB or HAST to twice the length, for Cu wire
    conditions:
      - {name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, power: 10 mW, standard: 2000 h}
      - {name: HAST-130, temperature: 130 °C, humidity: 85 %, powered: true, power: 10 mW, standard: 192 h}
      - {name: HAST-110, temperature: 110 °C, humidity: 85 %, powered: true, power: 10 mW, standard: 528 h}

  HTSL-2X:
    <<: *copper
    title: High temperature storage to twice the length, for Cu wire
    preconditioning: []
    conditions:
      - {name: grade-2, temperature: 125 °C, standard: 2000 h, applies_to: {grade: [2, 3]}}
      - {name: grade-2-150C, temperature: 150 °C, standard: 1000 h, applies_to: {grade: [2, 3]}}
      - {name: grade-1, temperature: 150 °C, standard: 2000 h, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-1-175C, temperature: 175 °C, standard: 1000 h, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, temperature: 175 °C, standard: 2000 h}
      - {name: grade-0-150C, temperature: 150 °C, standard: 4000 h}
    sample: {lots: 3, per_lot: 44}

  PTC-2X:
    <<: *copper
    title: Power temperature cycling to twice the length, for Cu wire
    applies_to:
      package.copper_wire: true
      any_of: [{power: {at_least: 1 W}}, {temperature_rise: {at_least: 40 K}}, {inductive_load: true}]
    conditions:
      - {name: grade-2, low: -40 °C, high: 105 °C, powered: true, standard: 2000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -40 °C, high: 125 °C, powered: true, standard: 2000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -40 °C, high: 150 °C, powered: true, standard: 2000 cycles}
    sample: {lots: 1, per_lot: 45}

# AEC-Q006 repeats its legs for a change of pad metal, compound, wire, stitch surface, package type or assembly site.
change_matrix:
  metallization:
    tests: [THB, AC, TC, PTC, HTOL, WBS, WBP, EM, SM, ED, CHAR, SC, TC-2X, THB-2X, HTSL-2X, PTC-2X]
  molding-compound:
    tests: [THB, AC, TC, PTC, HTSL, HTOL, ELFR, SD, PD, LI, SER, LF, TC-2X, THB-2X, HTSL-2X, PTC-2X]
  wire-bonding:
    tests: [THB, AC, TC, PTC, HTSL, WBS, WBP, ED, SC, MS, VFV, CA, GFL, TC-2X, THB-2X, HTSL-2X, PTC-2X]
  leadframe-plating:
    tests: [THB, AC, TC, PTC, HTSL, WBP, SD, LI, LF, DS, TC-2X, THB-2X, HTSL-2X, PTC-2X]
  substrate:
    tests: [THB, AC, TC, PTC, HTSL, HTOL, WBS, WBP, SBS, LF, MS, VFV, CA, GFL, DS, IWV, TC-2X, THB-2X, HTSL-2X,
            PTC-2X]
  new-package:
    tests: [THB, AC, TC, PTC, HTSL, HTOL, ELFR, WBS, WBP, SD, PD, SBS, LI, HBM, CDM, ED, SC, LF, MS, VFV, CA, GFL, DS,
            IWV, TC-2X, THB-2X, HTSL-2X, PTC-2X]
  assembly-site-transfer:
    tests: [THB, AC, TC, PTC, HTOL, ELFR, WBS, WBP, SD, PD, SBS, LI, ED, LF, MS, VFV, CA, GFL, DS, IWV, TC-2X, THB-2X,
            HTSL-2X, PTC-2X]
