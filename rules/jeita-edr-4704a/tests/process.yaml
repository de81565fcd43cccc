# Wear-out of the process, tested once for each process on test structures (EDR-4704A, 4.1).
tests:
  TDDB:
    title: Time-dependent dielectric breakdown
    groupings: [wafer-process]
    on_structures: true
    conditions: [{name: own, description: by the fab's own method}]
    sample: {lots: 3, per_lot: 20, source: This pack's choice, status: assumed}
    source: JEITA EDR-4704A, 4.1 (1)

  EM:
    title: Electromigration
    groupings: [wafer-process]
    on_structures: true
    conditions: [{name: own, description: by the fab's own method}]
    sample: {lots: 3, per_lot: 20, source: This pack's choice, status: assumed}
    source: JEITA EDR-4704A, 4.1 (1)

  HCI:
    title: Hot carrier injection
    groupings: [wafer-process]
    on_structures: true
    conditions: [{name: own, description: by the fab's own method}]
    sample: {lots: 3, per_lot: 20, source: This pack's choice, status: assumed}
    source: JEITA EDR-4704A, 4.1 (1)

  NBTI:
    title: Negative bias temperature instability
    groupings: [wafer-process]
    on_structures: true
    conditions: [{name: own, description: by the fab's own method}]
    sample: {lots: 3, per_lot: 20, source: This pack's choice, status: assumed}
    source: JEITA EDR-4704A, 4.1 (1)

  SM:
    title: Stress migration
    groupings: [wafer-process]
    on_structures: true
    conditions: [{name: own, description: by the fab's own method}]
    sample: {lots: 3, per_lot: 20, source: This pack's choice, status: assumed}
    source: JEITA EDR-4704A, 4.1 (1)
