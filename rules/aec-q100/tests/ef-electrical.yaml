# Groups E and F. There is no E8. E1, the electrical test before and after stress, is part of every run.
tests:
  HBM:
    number: E2
    group: Electrical verification
    title: ESD human body model
    method: AEC-Q100-002
    groupings: [own]
    aliases: [ESD-HBM]
    level:
      target: 2 kV
      classes: {0A: 0 V, 0B: 125 V, 1A: 250 V, 1B: 500 V, 1C: 1000 V, "2": 2000 V, 3A: 4000 V, 3B: 8000 V}
      source: The classes are those of JS-001-2011, Table 3, as quoted by others
      status: secondary
    conditions: [{name: per-method, description: "in steps of 500, 1000 and 2000 V, none skipped"}]
    electrical_test: [room, hot]
    sample: {lots: 1, per_lot: 3, source: "One lot; the method sets the units", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  CDM:
    number: E3
    group: Electrical verification
    title: ESD charged device model
    method: AEC-Q100-011
    aliases: [ESD-CDM]
    groupings: [own-in-body]
    level:   # AEC-Q100-011 Rev D, Table 1. Table 2 calls the target C4B, its name in an earlier edition.
      target: C2a
      classes:
        C0a: 0 V
        C0b: 125 V
        C1: 250 V
        C2: 500 V
        C2a: {at_least: 500 V, description: "500 V, and 750 V on any corner pins"}
        C2b: 750 V
        C3: 1000 V
    conditions: [{name: per-method, description: "in steps of 250 V, none skipped"}]
    electrical_test: [room, hot]
    sample: {lots: 1, per_lot: 3, source: "AEC-Q100-011 Rev D, 2.3, for each level", status: confirmed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LU:
    number: E4
    group: Electrical verification
    title: Latch-up
    method: AEC-Q100-004
    aliases: [latch-up]
    groupings: [own-at-grade]
    level: {target: 100 mA}   # AEC-Q100-004 Rev D, 5 a: above the nominal current, or half of that if more
    conditions:   # all but the first are for results that state their temperature
      - {name: per-method, description: "class II, at the grade's highest ambient; both polarities, and overvoltage"}
      - {name: grade-3, temperature: 85 °C, applies_to: {grade: [3]}}
      - {name: grade-2, temperature: 105 °C, applies_to: {grade: [2, 3]}}
      - {name: grade-1, temperature: 125 °C, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, temperature: 150 °C}
    sample: {lots: 1, per_lot: 6}
    electrical_test: [room, hot]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  ED:
    number: E5
    group: Electrical verification
    title: Electrical distributions
    method: AEC-Q100-009
    groupings: [own-at-grade]
    level: {name: Cpk, target: 1.67}
    conditions: [{name: per-method, description: "for the parameters to which a Cpk applies"}]
    electrical_test: [room, hot, cold]
    sample: {lots: 3, per_lot: 30}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  FG:
    number: E6
    group: Electrical verification
    title: Fault grading
    method: AEC-Q100-007
    groupings: [product]
    conditions: [{name: per-method, description: "by simulation"}]
    failure_criteria: Stuck-at coverage below 98 %, or 97 % with IDDQ; analog coverage below 100 % of the specification
      (AEC-Q100-007 Rev B, 6.2)
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  CHAR:
    number: E7
    group: Electrical verification
    title: Characterization
    method: AEC-Q003
    groupings: [product]
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  EMC:
    number: E9
    group: Electrical verification
    title: Electromagnetic compatibility
    method: SAE J1752/3
    groupings: [product]
    conditions: [{name: per-method, description: "by agreement with the user"}]
    sample: {lots: 1, per_lot: 1}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SC:
    number: E10
    group: Electrical verification
    title: Short circuit characterization
    method: AEC-Q100-012
    groupings: [product]
    applies_to: {smart_power: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 3, per_lot: 10}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SER:
    number: E11
    group: Electrical verification
    title: Soft error rate
    method: JESD89-1, or -2 and -3
    groupings: [product]
    applies_to: {die.ram: {at_least: 1 Mbit}}
    conditions: [{name: per-method, description: "unaccelerated or accelerated"}]
    sample: {lots: 1, per_lot: 3}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LF:
    number: E12
    group: Electrical verification
    title: Lead-free
    method: AEC-Q005
    groupings: [assembly]
    applies_to: {package.lead_free: true}
    steps: ["Solderability with both solders, solder heat where it applies, MSL, and whiskers to JESD201 class 2"]
    note: Table 2 sets no sample, so the units and time of these tests are not in the plan.
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  PAT:
    number: F1
    group: Defect screening
    title: Part average testing
    method: AEC-Q001
    groupings: [product]
    conditions: [{name: per-method, description: "a production screen"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SBA:
    number: F2
    group: Defect screening
    title: Statistical bin and yield analysis
    method: AEC-Q002
    groupings: [product]
    conditions: [{name: per-method, description: "a production screen"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
