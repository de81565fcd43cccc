# Group B. Temperatures are ambient; the vehicle's own heat comes on top.
tests:
  HTOL: &htol
    title: B1, high temperature operating life
    method: JESD22-A108
    groupings: [product]
    mechanisms: [operating-wear]
    preconditioning: [EDR]   # its endurance cycling, for parts with NVM
    conditions:
      - &operating {name: grade-3, temperature: 85 °C, powered: true, voltage: {from: supply.max}, standard: 1000 h,
                    applies_to: {grade: [3]}}
      - {<<: *operating, name: grade-2, temperature: 105 °C, applies_to: {grade: [2, 3]}}
      - {<<: *operating, name: grade-1, temperature: 125 °C, applies_to: {grade: [1, 2, 3]}}
      - {<<: *operating, name: grade-0, temperature: 150 °C, applies_to: null}
    readouts: [500 h, 1000 h, 1500 h, 2000 h, 3000 h]
    min_duration: 500 h
    max_duration: 3000 h
    reference_temperature: 55 °C
    sample: {lots: 3, per_lot: 77}
    source: &table-2 AEC-Q100 Rev H, Table 2
    status: confirmed
    note: Electrical test at room, cold and hot, in that order. Parts with NVM are endurance-cycled first.

  HTOL-OWN:
    <<: *htol
    title: B1, one lot on each new part
    groupings: [own]
    credit_from: [HTOL]
    sample: {lots: 1, per_lot: 77}
    source: AEC-Q100 Rev H, Table A1.2
    note: >-
      Table A1.1 does not list this lot; the floor of Table A1.2 is the safe reading. Where the part is itself the
      HTOL vehicle, a lot of that run serves, and its result counts here.

  ELFR:
    title: B2, early life failure rate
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
    sample: {lots: 3, per_lot: 800}
    source: *table-2
    status: confirmed

  EDR:
    title: B3, NVM endurance, data retention and operating life
    method: AEC-Q100-005
    groupings: [product]
    applies_to: {die.memory_types: [flash, EEPROM, EPROM, OTP, MRAM, FRAM, RRAM]}
    conditions: [{name: per-method, description: the sample is for each NVM test of the method}]
    sample: {lots: 3, per_lot: 77}
    source: *table-2
    status: confirmed
