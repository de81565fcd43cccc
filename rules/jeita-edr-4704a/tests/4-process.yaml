# Wear-out of the process, tested once for each process on test structures (EDR-4704A, 4.1). The guide prescribes
# no levels, lengths or samples: all of these are this pack's own choices. `standard` is what a product gets when
# its mission cannot be assessed.
tests:
  TDDB: &structures
    title: Time-dependent dielectric breakdown of the gate oxide
    group: Wafer process
    groupings: [wafer-process]
    on_structures: true
    mechanisms: [gate-oxide]
    demonstrate: {fraction: 0.1 %, rank: 90 %}
    conditions:
      - &oxide
        name: 125C
        temperature: 125 °C
        powered: true
        gate_field: {from: process.gate_voltage, per: process.oxide_thickness, times: 1.6}
        gate_voltage: {from: process.gate_voltage, times: 1.6}
        area: 0.1 mm2
        standard: 168 h
      - {<<: *oxide, name: 150C, temperature: 150 °C, gate_voltage: {from: process.gate_voltage, times: 1.9},
         gate_field: {from: process.gate_voltage, per: process.oxide_thickness, times: 1.9}}
      - {<<: *oxide, name: 175C, temperature: 175 °C, gate_voltage: {from: process.gate_voltage, times: 2.2},
         gate_field: {from: process.gate_voltage, per: process.oxide_thickness, times: 2.2}}
    readouts: [24 h, 168 h, 500 h, 1000 h]
    min_duration: 24 h
    max_duration: 1000 h
    sample: {lots: 3, per_lot: 20}
    source: JEITA EDR-4704A, 4.1 (1); levels, lengths and samples are this pack's choices
    status: assumed

  TDDB-LOWK:
    <<: *structures
    title: Dielectric breakdown between low-k interconnect lines
    group: Wafer process
    applies_to: {process.low_k: true}
    mechanisms: [low-k-breakdown]
    demonstrate: null
    conditions:
      - {name: 125C, temperature: 125 °C, powered: true, line_field: 3 MV/cm, standard: 168 h}
      - {name: 150C, temperature: 150 °C, powered: true, line_field: 4 MV/cm, standard: 168 h}

  EM:
    <<: *structures
    title: Electromigration
    group: Wafer process
    mechanisms: [electromigration]
    conditions:
      - {name: 200C, junction_temperature: 200 °C, powered: true, current_density: 5 ×limit, standard: 168 h}
      - {name: 250C, junction_temperature: 250 °C, powered: true, current_density: 5 ×limit, standard: 168 h}
      - {name: 300C, junction_temperature: 300 °C, powered: true, current_density: 5 ×limit, standard: 168 h}

  HCI:
    <<: *structures
    title: Hot carrier injection
    group: Wafer process
    mechanisms: [hot-carriers]
    demonstrate: null
    conditions:
      - {name: 20x, temperature: 25 °C, powered: true, substrate_current: 20 ×use, standard: 168 h}
      - {name: 50x, temperature: 25 °C, powered: true, substrate_current: 50 ×use, standard: 168 h}

  NBTI:
    <<: *structures
    title: Negative bias temperature instability
    group: Wafer process
    mechanisms: [nbti]
    demonstrate: null
    conditions:
      - &nbti {name: 150C, temperature: 150 °C, powered: true, standard: 168 h, max_duration: 1000 h,
               gate_voltage: {from: process.gate_voltage, times: 1.4}}
      - {<<: *nbti, name: 175C, temperature: 175 °C}
      - {<<: *nbti, name: 200C, temperature: 200 °C, max_duration: 3000 h}
      - {<<: *nbti, name: 225C, temperature: 225 °C, max_duration: null}
    max_duration: 4500 h

  SM:
    <<: *structures
    title: Stress migration
    group: Wafer process
    mechanisms: [stress-voiding]
    demonstrate: null
    conditions:
      - {name: 175C, temperature: 175 °C, standard: 1000 h, max_duration: 2000 h}
      - {name: 200C, temperature: 200 °C, standard: 1000 h}
    readouts: [168 h, 500 h, 1000 h, 2000 h, 3000 h]
    min_duration: 168 h
    max_duration: 3000 h
