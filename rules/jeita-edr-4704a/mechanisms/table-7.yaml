# Every row of Table 7, as temperature acceleration alone. The table gives ranges; the value used is the end
# that credits a hot test least.
mechanisms:
  intermetallic-growth:
    title: Au-Al intermetallic growth
    acts: always
    acceleration: [{model: arrhenius, ea: {value: 1.0 eV, range: [1.0 eV, 1.26 eV]}}]
    source: JEITA EDR-4704A, Table 7

  electromigration-al:
    title: Electromigration, pure Al
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.55 eV, range: [0.55 eV, 0.6 eV]}}]
    source: JEITA EDR-4704A, Table 7

  electromigration-al-si:
    title: Electromigration, Al-Si
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.5 eV, range: [0.5 eV, 0.6 eV]}}]
    source: JEITA EDR-4704A, Table 7

  electromigration-al-si-cu:
    title: Electromigration, Al-Si-Cu
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.6 eV, range: [0.6 eV, 0.65 eV]}}]
    source: JEITA EDR-4704A, Table 7

  electromigration-al-on-barrier:
    title: Electromigration, Al alloys on Ti, TiN, Ta or W
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.7 eV, 1.0 eV]}}]
    source: JEITA EDR-4704A, Table 7
    note: Printed in V; eV is meant.

  electromigration-cu:
    title: Electromigration, Cu
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.8 eV, range: [0.8 eV, 1.0 eV]}}]
    source: JEITA EDR-4704A, Table 7

  stress-migration-al-bamboo:
    title: Stress migration, Al, within bamboo grains
    acts: always
    acceleration: [{model: arrhenius, ea: {value: 0.9 eV, range: [0.9 eV, 1.1 eV]}}]
    source: JEITA EDR-4704A, Table 7
    note: Printed in V; eV is meant.

  stress-migration-al-boundary:
    title: Stress migration, Al, along grain boundaries
    acts: always
    acceleration: [{model: arrhenius, ea: {value: 0.5 eV, range: [0.5 eV, 0.7 eV]}}]
    source: JEITA EDR-4704A, Table 7
    note: Printed in V; eV is meant.

  stress-migration-cu:
    title: Stress migration, Cu
    acts: always
    acceleration: [{model: arrhenius, ea: 0.74 eV}]
    source: JEITA EDR-4704A, Table 7

  aluminum-corrosion:
    title: Al corrosion by water penetration
    acts: always
    acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.7 eV, 0.9 eV]}}]
    source: JEITA EDR-4704A, Table 7
    note: The temperature term only. THB uses corrosion, which adds humidity.

  dielectric-breakdown:
    title: Time-dependent dielectric breakdown
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.3 eV, range: [0.3 eV, 1.1 eV]}}]
    source: JEITA EDR-4704A, Table 7

  inversion-layer:
    title: Leakage through an inversion layer
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.8 eV, range: [0.8 eV, 1.0 eV]}}]
    source: JEITA EDR-4704A, Table 7

  charge-loss:
    title: EPROM charge loss through the oxide
    acts: always
    if_unknown: standard
    acceleration: [{model: arrhenius, ea: {value: 0.8 eV, range: [0.8 eV, 1.15 eV]}}]
    source: JEITA EDR-4704A, Table 7

  glass-polarization:
    title: Polarized phosphorus glass
    acts: powered
    acceleration: [{model: arrhenius, ea: 1.0 eV}]
    source: JEITA EDR-4704A, Table 7

  sodium-drift:
    title: Drift of Na ions in the oxide
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.75 eV, range: [0.75 eV, 1.8 eV]}}]
    source: JEITA EDR-4704A, Table 7

  nbti-thermal:
    title: NBTI of P+ gate PMOS
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: 0.4 eV, range: [0.4 eV, 1.1 eV]}}]
    source: JEITA EDR-4704A, Table 7
    note: Quoted for time, not for drift (3.2.3).

  hot-carriers-thermal:
    title: Hot carriers in NMOS
    acts: powered
    acceleration: [{model: arrhenius, ea: {value: -0.2 eV, range: [-0.2 eV, -0.1 eV]}}]
    source: JEITA EDR-4704A, Table 7
    note: Worse when cold, so heat does not accelerate it.
