# Group B. Temperatures are ambient; the vehicle's own heat comes on top. A part which that would take past its rating
# is run with its junction at the rating.
tests:
  HTOL: &htol
    number: B1
    group: &group Accelerated lifetime simulation
    title: High temperature operating life
    method: JESD22-A108
    groupings: [product]
    mechanisms: [operating-wear]
    preconditioning: [CYCLING-HOT]
    credit_from: [HTOL-OWN]
    conditions:
      - &operating {name: grade-3, temperature: 85 °C, powered: true, voltage: {from: supply.max}, standard: 1000 h,
                    applies_to: {grade: [3]}}
      - {<<: *operating, name: grade-2, temperature: 105 °C, applies_to: {grade: [2, 3]}}
      - {<<: *operating, name: grade-1, temperature: 125 °C, applies_to: {grade: [1, 2, 3]}}
      - {<<: *operating, name: grade-0, temperature: 150 °C, applies_to: null}
      - &junction
        name: junction
        junction_temperature: {from: max_junction_temperature}
        powered: true
        voltage: {from: supply.max}
        standard: 1000 h
        applies_to:   # no cooler than the grade's ambient, so that the standard length needs no conversion
          any_of:
            - {grade: [3], max_junction_temperature: {at_least: 85 °C}}
            - {grade: [2], max_junction_temperature: {at_least: 105 °C}}
            - {grade: [1], max_junction_temperature: {at_least: 125 °C}}
            - {max_junction_temperature: {at_least: 150 °C}}
        source: AEC-Q100 Rev H, Table 2, B1, notes 2 and 3; max_junction_temperature is taken as the highest in operation
        status: assumed
        note: The junction is set against the grade's ambient, and not against the hotter junction that this would give.
    readouts: &readouts [500 h, 1000 h, 1500 h, 2000 h, 3000 h]
    min_duration: 500 h
    max_duration: 3000 h
    reference_temperature: 55 °C
    sample: &three-lots {lots: 3, per_lot: 77, mixes: [2 + 2, 1 + 3]}
    electrical_test: [room, cold, hot]
    steps: [The part must not go into thermal shutdown, Record the junction temperature]
    failure_criteria: &criteria Out of specification, or outside damage from the stress
    source: &table-2 AEC-Q100 Rev H, Table 2
    status: confirmed

  HTOL-OWN:
    <<: *htol
    title: High temperature operating life, one lot on each new part
    groupings: [own]
    credit_from: [HTOL]
    units_from: HTOL
    cumulative: true
    sample: {lots: 1, per_lot: 77}
    source: AEC-Q100 Rev H, Table A1.2
    note: >-
      Table A1.1 does not list this lot; the floor of Table A1.2 is the safe reading. Where the part is itself the
      HTOL vehicle, this is one of the lots of that run.

  ELFR:
    number: B2
    group: *group
    title: Early life failure rate
    method: AEC-Q100-008
    groupings: [product]
    conditions:
      - {<<: *operating, standard: 48 h}
      - {<<: *operating, name: grade-3-105C, temperature: 105 °C, standard: 24 h}
      - &elfr-2 {<<: *operating, name: grade-2, temperature: 105 °C, standard: 48 h, applies_to: {grade: [2, 3]}}
      - {<<: *elfr-2, name: grade-2-125C, temperature: 125 °C, standard: 24 h}
      - &elfr-1 {<<: *operating, name: grade-1, temperature: 125 °C, standard: 48 h, applies_to: {grade: [1, 2, 3]}}
      - {<<: *elfr-1, name: grade-1-150C, temperature: 150 °C, standard: 24 h}
      - &elfr-0 {<<: *operating, name: grade-0, temperature: 150 °C, standard: 48 h, applies_to: null}
      - {<<: *elfr-0, name: grade-0-175C, temperature: 175 °C, standard: 24 h}
      - {<<: *junction, standard: 48 h, source: "This pack's choice, by the rule that Table 2 gives for HTOL"}
    sample: {lots: 3, per_lot: 800, mixes: [2 + 2, 1 + 3]}
    destructive: false
    electrical_test: [room, hot]
    steps: [Test within 48 h of the end]
    failure_criteria: *criteria
    source: *table-2
    status: confirmed

  # B3 has three branches, each on its own 3 × 77. A result of EDR at per-method speaks for all three.
  EDR: &nvm
    number: B3
    group: *group
    title: NVM data retention, hot, after hot cycling
    aliases: [HTDR, EDR-HOT]
    method: AEC-Q100-005
    groupings: [product]
    applies_to: &has-nvm {die.memory_types: [flash, EEPROM, EPROM, OTP, MRAM, FRAM, RRAM]}
    mechanisms: [data-retention-loss]
    preconditioning: [CYCLING-HOT]
    conditions:
      - &bake {name: 150C, temperature: 150 °C, standard: 1000 h, applies_to: {grade: [1, 2, 3]}, status: assumed,
               source: "AEC-Q100-005 Rev D1, 3.2, sizes the bake by the grade and the mission; the least lengths are HTSL's"}
      - {<<: *bake, name: 125C, temperature: 125 °C, applies_to: {grade: [2, 3]}}
      - {<<: *bake, name: grade-0, temperature: 175 °C, applies_to: null}
      - {<<: *bake, name: grade-0-150C, standard: 2000 h, applies_to: null}
      - &whole {name: per-method, description: the sample is for each NVM test of the method, results_only: true}
    readouts: *readouts
    sample: *three-lots
    electrical_test: [room, hot]
    steps:
      - Cycle with error correction and wear levelling off, and then program a worst-case pattern
      - At interim read points, read it and do not program or erase
      - Test within 96 h; the method asks for cold too
    failure_criteria: A lost bit, or out of specification
    source: &method AEC-Q100 Rev H, Table 2; AEC-Q100-005 Rev D1, 3
    status: confirmed

  EDR-HTOL:
    <<: *nvm
    title: NVM operating life, after hot cycling
    aliases: []
    part_of: EDR
    mechanisms: [operating-wear]
    conditions:
      - *operating
      - {<<: *operating, name: grade-2, temperature: 105 °C, applies_to: {grade: [2, 3]}}
      - {<<: *operating, name: grade-1, temperature: 125 °C, applies_to: {grade: [1, 2, 3]}}
      - {<<: *operating, name: grade-0, temperature: 150 °C, applies_to: null}
      - *junction
      - *whole
    max_duration: 3000 h
    electrical_test: [room, cold, hot]
    steps: [Program a checkerboard after the cycling, Read every address and check the sum throughout]
    note: Where HTOL reads the whole array in this way, one run can serve both. Record it under each.

  EDR-COLD:
    <<: *nvm
    title: NVM data retention, cold, after cold cycling
    aliases: [LTDR]
    part_of: EDR
    mechanisms: []
    preconditioning: [CYCLING-COLD]
    conditions:
      - {name: 55C, temperature: 55 °C, harsher: colder, description: or colder, standard: 1000 h}
      - *whole

  CYCLING-HOT: &cycling
    number: B3
    group: *group
    title: NVM endurance cycling, hot
    method: AEC-Q100-005
    only_as_preconditioning: true
    groupings: [product]
    applies_to: *has-nvm
    credit_from: [EDR]
    conditions: [{name: per-method, description: "to the rated count at 85 °C or more, in at most 15 % of the accelerated life"}]
    sample: {lots: 3, per_lot: 77}
    source: *method
    status: confirmed

  CYCLING-COLD:
    <<: *cycling
    title: NVM endurance cycling, cold
    credit_from: [EDR-COLD]
    conditions: [{name: per-method, description: "to the rated count at 55 °C or less, in at most 15 % of the life"}]
