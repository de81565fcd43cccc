# Table 2, tests 1 to 12. Every electrical test is at room temperature (2.4.6).
tests:
  TEST:
    number: "1"
    title: Electrical test before and after each stress
    groupings: [fab]
    conditions: [{name: per-method, description: "every unit, at room temperature, to the part's specification and at least the parameters of Appendix 5"}]
    sample: none
    <<: &table-2 {source: "AEC-Q101 Rev D1, Table 2", status: confirmed}

  PC:
    <<: *table-2
    number: "2"
    title: Preconditioning
    aliases: [MSL, preconditioning]
    method: JESD22-A113
    groupings: [package-largest-die]
    applies_to: {package.mounting: {not: [through-hole]}}
    level:
      name: MSL
      from: package.msl
      target: MSL1   # the standard names no level, so the harshest is taken
      also: package.reflow_peak
      classes:
        MSL6: {description: "soak as labelled, at 30 °C and 60 %RH"}
        MSL5a: {description: 48 h at 30 °C and 60 %RH}
        MSL5: {description: 72 h at 30 °C and 60 %RH}
        MSL4: {description: 96 h at 30 °C and 60 %RH}
        MSL3: {description: 192 h at 30 °C and 60 %RH}
        MSL2a: {description: 696 h at 30 °C and 60 %RH}
        MSL2: {description: 168 h at 85 °C and 60 %RH}
        MSL1: {description: 168 h at 85 °C and 85 %RH}
      source: The soaks are those of J-STD-020, as quoted by others
      status: secondary
    conditions: [{name: per-method, description: "bake, soak, then 3 reflows at the package's peak"}]
    sample: &family-lots {lots: 3, per_lot: 77, worst_case_lots: 1}
    electrical_test: [room]
    failure_criteria: &criteria >-
      Out of specification, a drift of over 20 % from the first reading unless it is justified, leakage above 5 times its
      first reading, or outside damage

  EV:
    <<: *table-2
    number: "3"
    title: External visual
    method: JESD22-B101
    groupings: [assembly]
    conditions: [{name: per-method, description: "every unit, for construction, marking and workmanship"}]
    sample: none

  PV:
    <<: *table-2
    number: "4"
    title: Parametric verification
    groupings: [own]
    conditions: [{name: per-method, description: "every parameter, over the part's temperature range"}]
    sample: {lots: 3, per_lot: 25}
    destructive: false
    steps: [A TVS first takes its full rated peak pulse]
    note: A user may accept one lot.

  HTRB: &biased
    <<: *table-2
    number: "5"
    title: High temperature reverse bias
    method: MIL-STD-750-1 M1038, method A
    groupings: [highest-voltage, lowest-voltage, largest-die, smallest-die]
    applies_to: {discrete.kind: {not: [zener, led, photodiode, phototransistor, optocoupler]}}
    mechanisms: [operating-wear]
    conditions:
      - &at-rating {name: rated, junction_temperature: {from: max_junction_temperature}, powered: true,
                    voltage: {from: rated.voltage, times: 100 %}, standard: 1000 h}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h, 3000 h]
    reference_temperature: 55 °C
    sample: *family-lots
    electrical_test: [room]
    steps:
      - Trim the ambient for the heat of the leakage
      - A two-way TVS spends half the time in each direction
      - A part that would run away takes the full voltage at its hottest stable junction, which is reported
    failure_criteria: *criteria

  ACBV:
    <<: *biased
    number: 5a
    title: AC blocking voltage
    method: MIL-STD-750-1 M1040, condition A
    applies_to: {discrete.kind: [thyristor]}
    conditions: [{<<: *at-rating, description: AC}]
    steps: [Trim the ambient for the heat of the leakage]

  HTFB:
    <<: *biased
    number: 5b
    title: High temperature forward bias
    method: JESD22-A108
    groupings: [largest-die, smallest-die]
    applies_to: {discrete.kind: [led]}
    conditions:
      - {name: rated, junction_temperature: {from: max_junction_temperature}, powered: true, standard: 1000 h,
         description: at the greatest forward bias, source: "The standard gives no temperature; the rated one is taken",
         status: assumed}
    steps: []

  SSOP:
    <<: *biased
    number: 5c
    title: Steady state operation
    method: MIL-STD-750-1 M1038, condition B
    applies_to: {discrete.kind: [zener]}
    conditions:
      - {name: rated, junction_temperature: {from: max_junction_temperature}, powered: true, standard: 1000 h,
         description: at the greatest rated Zener current}
    steps: []

  HTGB:
    <<: *biased
    number: "6"
    title: High temperature gate bias
    method: JESD22-A108
    groupings: [highest-gate-voltage, highest-voltage, lowest-voltage, largest-die, smallest-die]
    applies_to: {discrete.kind: [mosfet, small-signal-mosfet, igbt]}
    conditions:
      - &gate {<<: *at-rating, voltage: {from: rated.gate_voltage, times: 100 %}, description: "on the gate, with the part off"}
      - {<<: *gate, name: rated+25, junction_temperature: {from: max_junction_temperature, plus: 25 K}, standard: 500 h,
         above_rating: Table 2 allows 25 K more for half the time}
    steps: []

  TC: &in-package
    <<: *table-2
    number: "7"
    title: Temperature cycling
    method: JESD22-A104
    groupings: [package-largest-die, package-smallest-die]
    mechanisms: [thermal-fatigue]
    preconditioning: [PC]
    units_from: PC
    conditions:
      - {name: rated, low: -55 °C, high: {from: max_junction_temperature, at_most: 150 °C}, standard: 1000 cycles}
      - {name: rated+25, low: -55 °C, high: {from: max_junction_temperature, plus: 25 K, at_most: 175 °C},
         standard: 400 cycles, above_rating: Table 2 allows 25 K more for 400 cycles}
    readouts: [400 cycles, 1000 cycles, 1500 cycles, 2000 cycles, 3000 cycles]
    sample: *family-lots
    electrical_test: [room]
    failure_criteria: *criteria

  TCHT:
    <<: *table-2
    number: 7a
    title: Hot test or delamination test after temperature cycling
    aliases: {TCDT: TCDT}
    method: JESD22-A104, with Appendix 6
    groupings: [package-largest-die, package-smallest-die]
    applies_to:
      discrete.kind: [mosfet, small-signal-mosfet]
      package.wire_bonded: true
      unless: {package.heavy_wire: true}
    units_from: TC
    destructive: false
    conditions:
      - {name: TCHT, aliases: [per-method], description: "test at 125 °C, then open 5 units and pull every wire"}
      - {name: TCDT, method: "JESD22-A104, with Appendix 6 and J-STD-035",
         description: "scan every unit; open the worst 5, if any delaminates, and inspect or pull every wire"}
    sample: *family-lots
    steps: [Build up to 5 spares for the units that are opened]
    failure_criteria: *criteria

  WBI:
    <<: *table-2
    number: 7b
    title: Wire bond integrity
    method: MIL-STD-750 M2037
    groupings: [bonds]
    applies_to: {package.wire_bonded: true, unless: {package.like_bond_metals: true}}
    conditions: [{name: rated, temperature: {from: max_junction_temperature}, standard: 500 h}]
    sample: {lots: 3, per_lot: 5}
    steps: ["Open up to 5 units, and pull or inspect every wire"]

  UHAST:
    <<: *in-package
    number: "8"
    title: Unbiased HAST, or autoclave
    aliases: {AC: AC, autoclave: AC, UHST: UHAST}
    method: JESD22-A118
    applies_to: &not-optical {discrete.kind: {not: [led, photodiode, phototransistor, optocoupler]}}
    mechanisms: [corrosion]
    conditions:
      - {name: UHAST, temperature: 130 °C, humidity: 85 %, standard: 96 h}
      - {name: AC, aliases: [autoclave], method: JESD22-A102, temperature: 121 °C, humidity: 100 %, description: 15 psig,
         standard: 96 h, modelled: false}
    readouts: [96 h, 192 h, 288 h]
    failure_criteria: &moist-criteria >-
      Out of specification, a drift of over 20 % from the first reading unless it is justified, leakage above 10 times its
      first reading, or outside damage

  HAST:
    <<: *in-package
    number: "9"
    title: HAST, or high humidity and temperature with reverse bias
    aliases: {H3TRB: H3TRB, THB: H3TRB}
    method: JESD22-A110
    groupings: [highest-voltage, lowest-voltage, largest-die, smallest-die, package-largest-die, package-smallest-die]
    mechanisms: [corrosion]
    conditions:
      - &hast {name: HAST-130, temperature: 130 °C, humidity: 85 %, powered: true, power: 0 W, standard: 96 h,
               voltage: {from: rated.voltage, times: 80 %, at_most: 42 V}, readouts: [96 h, 192 h, 288 h],
               applies_to: *not-optical}
      - {<<: *hast, name: HAST-110, temperature: 110 °C, standard: 264 h, readouts: [264 h, 528 h]}
      - {name: H3TRB, method: JESD22-A101, temperature: 85 °C, humidity: 85 %, powered: true, power: 0 W, standard: 1000 h,
         voltage: {from: rated.voltage, times: 80 %, at_most: 100 V}}
    readouts: &hours [168 h, 500 h, 1000 h, 1500 h, 2000 h]
    steps: [A two-way TVS spends half the time in each direction]
    failure_criteria: *moist-criteria
    note: 42 V is the standard's typical limit for arcing in the chamber. That the leakage does not heat the die is assumed.

  HTHHB:
    <<: *in-package
    number: 9a
    title: High temperature and humidity with forward bias
    method: JESD22-A101
    groupings: [largest-die, smallest-die, package-largest-die, package-smallest-die]
    applies_to: {discrete.kind: [led]}
    mechanisms: []
    conditions: [{name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, description: forward bias, standard: 1000 h}]
    readouts: *hours
    failure_criteria: *moist-criteria

  IOL:
    <<: *in-package
    number: "10"
    title: Intermittent operational life, or power and temperature cycling
    aliases: {PTC: PTC-100K}
    method: MIL-STD-750 M1037
    applies_to: {discrete.kind: {not: [tvs]}}
    mechanisms: [power-cycling-fatigue]
    extrapolate: Table 2 fixes the swing of IOL, and TC spans the mission's ends
    # Table 2A: 60,000 minutes of cycling at 100 K, or 30,000 at 125 K, at no less than 2 minutes on and 2 off.
    conditions:
      - &iol {name: 100K, low: 25 °C, swing: 100 K, powered: true, standard: 15000 cycles, description: "2 min on, 2 min off"}
      - {<<: *iol, name: 125K, swing: 125 K, standard: 7500 cycles}
      - &slow {<<: *iol, name: 100K-slow, dwell: 3 min, standard: 10000 cycles, description: "6 min a cycle, such as 2 on and 4 off"}
      - {<<: *slow, name: 125K-slow, swing: 125 K, standard: 5000 cycles}
      - &chamber
        {name: PTC-100K, method: JESD22-A105, swing: 100 K, powered: true, standard: 15000 cycles,
         description: "by power and chamber together, only where power alone cannot give the swing"}
      - {<<: *chamber, name: PTC-125K, swing: 125 K, standard: 7500 cycles}
    readouts: [5000 cycles, 7500 cycles, 10000 cycles, 15000 cycles]

  HBM: &esd
    <<: *table-2
    number: "11"
    title: ESD, human body model
    aliases: [ESD-HBM]
    method: AEC-Q101-001
    groupings: [own]
    applies_to: {discrete.kind: {not: [tvs]}}
    level:   # AEC-Q101-001 Rev A, Table 3. There is no target: the part is classified.
      classes:
        H0: 0 V
        H1A: {above: 250 V}
        H1B: {above: 500 V}
        H1C: {above: 1000 V}
        H2: {above: 2000 V}
        H3A: {above: 4000 V}
        H3B: {above: 8000 V}
    conditions: [{name: per-method, description: "classification, with 10 fresh units at each level"}]
    sample: {lots: 1, per_lot: 30}
    electrical_test: [room, hot]   # as the two methods ask, though Table 2 has room alone
    failure_criteria: Out of specification, or a shift beyond the limits of the method

  CDM:
    <<: *esd
    title: ESD, charged device model
    aliases: [ESD-CDM]
    method: AEC-Q101-005
    level:   # AEC-Q101-005 Rev A, Table 2
      classes: {C0a: 0 V, C0b: 125 V, C1: 250 V, C2a: 500 V, C2b: 750 V, C3: 1000 V}
    steps: ["If the package holds too little charge, record that"]

  DPA:
    <<: *table-2
    number: "12"
    title: Destructive physical analysis
    method: AEC-Q101-004, section 4
    groupings: [package-largest-die]
    units_from: [HAST, TC]
    conditions: [{name: per-method, description: "survivors, at random, from each of the two"}]
    sample: {lots: 1, per_lot: 2, generic_lots: 3}
