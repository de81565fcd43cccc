# yaml-language-server: $schema=../../docs/qualplan.schema.json
# Qualification by similarity, as makers publish it: the die rests on one reference part and the package on another,
# each by its report number. Only the tests of its own pads are run. The results are made up.
# Try: qualplan report project.yaml
format: 1
title: Amplifier AMP208, qualified by similarity
document: {number: QR-402, revision: A, date: 2026-05-04, reason: New product on a qualified process and package}
rules: [jesd47]

processes:
  b35: {family: BiCMOS 350 nm, fab: Fab West}

packages:
  TSSOP20: &tssop
    {type: TSSOP, mounting: leaded, assembler: Site North, compound: EMC-7, die_attach: epoxy A, wire: Au 23 um,
     carrier: Cu leadframe with NiPdAu, body_area: 29 mm2, pins: 20, hermetic: false, wire_bonded: true, lead_free: true,
     msl: 1, reflow_peak: 260 °C}
  TSSOP8: {<<: *tssop, body_area: 13 mm2, pins: 8}
  SOIC14: {<<: *tssop, type: SOIC, body_area: 34 mm2, pins: 14}

products:
  AMP208: &amplifier
    process: b35
    package: TSSOP8
    die: {name: A208, area: 1.6 x 1.2 mm, library: B35, memory: 0 KB, memory_types: [], cells: []}
    supply: {nominal: 5 V, max: 5.5 V}
    max_junction_temperature: 150 °C

test_chips:
  AMP414:   # the process reference
    <<: *amplifier
    package: SOIC14
    die: {name: A414, area: 4.1 mm2, library: B35, memory: 0 KB, memory_types: [], cells: []}
    vehicle: false
  MUX20:    # the package reference
    process: {family: CMOS 180 nm, fab: Fab East}
    package: TSSOP20
    die.area: 6 mm2
    vehicle: false

results:
  - {id: QR-2019-31, report: QR-2019-31, vehicle: AMP414, groupings: [fab, device], date: 2019-11-12}
  - {id: QR-2022-07, report: QR-2022-07, vehicle: MUX20, groupings: [assembly], date: 2022-03-30}
  - {id: R-1, test: HBM, vehicle: AMP208, level: 4 kV, lots: 1, per_lot: 3, failures: 0, date: 2026-04-20}
  - {id: R-2, test: CDM, vehicle: AMP208, level: 1500 V, lots: 1, per_lot: 3, failures: 0, date: 2026-04-20}
  - {id: R-3, test: LU, vehicle: AMP208, level: 100 mA, lots: 1, per_lot: 6, failures: 0, date: 2026-04-21}
  - {id: R-4, test: ED, vehicle: AMP208, lots: 3, per_lot: 10, failures: 0, date: 2026-04-24}
