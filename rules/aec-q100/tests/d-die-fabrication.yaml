# Group D. The methods are the supplier's own; the pack jeita-edr-4704a can size them.
tests:
  EM:
    number: D1
    group: Die fabrication reliability
    title: Electromigration
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  TDDB:
    number: D2
    group: Die fabrication reliability
    title: Dielectric breakdown
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  HCI:
    number: D3
    group: Die fabrication reliability
    title: Hot carrier injection
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  NBTI:
    number: D4
    group: Die fabrication reliability
    title: Negative bias temperature instability
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SM:
    number: D5
    group: Die fabrication reliability
    title: Stress migration
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: none
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
