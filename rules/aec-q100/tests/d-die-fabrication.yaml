# Group D. The methods are the supplier's own; the pack jeita-edr-4704a can size them.
tests:
  EM:
    title: D1, electromigration
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  TDDB:
    title: D2, dielectric breakdown
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  HCI:
    title: D3, hot carrier injection
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  NBTI:
    title: D4, negative bias temperature instability
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  SM:
    title: D5, stress migration
    groupings: [fab]
    on_structures: true
    conditions: [{name: per-method, description: "the supplier's own method; data on request for a new technology"}]
    sample: {lots: 1, per_lot: 1, source: "The standard sets no sample", status: assumed}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
