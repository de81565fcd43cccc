format: 1
title: A family with a history
document: {number: QP-7, revision: C, date: 2026-10-01}
policy: {pooling: true, max_result_age: 5 years}
attributes: {process.fab: text, die.area: area, package.compound: text}
groupings:
  family: {same: [process.fab], at_least: [die.area]}
  assembly: {same: [package.compound]}
applications:
  desk:
    phases: [{duration: 5 years, junction_temperature: 55 °C, powered: true}]
    cycles: [{count: 2000, low: 0 °C, high: 70 °C}]
mechanisms:
  wear: {acts: powered, acceleration: [{model: arrhenius, ea: {value: 0.7 eV, status: assumed}}]}
  fatigue: {acts: cycles, acceleration: [{model: coffin-manson, n: 2}]}
tests:
  HTOL:
    groupings: [family]
    mechanisms: [wear]
    conditions:
      - {name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}
      - {name: 150C, junction_temperature: 150 °C, powered: true, standard: 500 h}
    sample: {lots: 3, per_lot: 77}
  PC: {groupings: [assembly], conditions: [{name: MSL3}], sample: {lots: 1, per_lot: 25}}
  TC:
    groupings: [assembly]
    mechanisms: [fatigue]
    preconditioning: [PC]
    conditions: [{name: B, low: -55 °C, high: 125 °C, standard: 700 cycles}]
    sample: {lots: 3, per_lot: 25}
products:
  A20: &part {process.fab: A, die.area: 20 mm2, package.compound: M1, applications: [desk]}
  A10: {<<: *part, die.area: 10 mm2}
  A21: {<<: *part, die.area: 21 mm2, package.compound: M2}
  B20: {<<: *part, process.fab: B, package.compound: M3}
  C20: {<<: *part, process.fab: C}
decisions:
  - {similar: A21, vehicle: A20, groupings: [family], reason: The die is 5 % larger}
  - {waive: B20, tests: [PC], reason: Socketed only}
results:
  - {id: A-1, test: HTOL, vehicle: A20, condition: 125C, duration: 1000 h, per_lot: 77, failures: 2, date: 2025-01-10,
     lots: [{code: A1}, {code: A2}, {code: A3}], corrective_action: Particle source removed}
  - {id: A-2, test: HTOL, vehicle: A20, condition: {junction_temperature: 155 °C, powered: true}, duration: 500 h,
     per_lot: 77, failures: 0, date: 2025-09-10, lots: [{code: A4}, {code: A5}, {code: A6}]}
  - {id: B-1, test: HTOL, vehicle: B20, condition: 125C, duration: 1000 h, per_lot: 77, failures: 0, date: 2025-03-01,
     lots: [{code: B1}, {code: B2}]}
  - {id: C-1, test: HTOL, vehicle: C20, condition: 125C, duration: 500 h, lots: 3, per_lot: 77, failures: 1, date: 2026-02-01}
  - {id: P-1, test: PC, vehicle: A20, condition: MSL3, lots: 1, per_lot: 25, failures: 0, date: 2025-01-05}
  - {id: T-1, test: TC, vehicle: A20, condition: B, duration: 700 cycles, lots: 3, per_lot: 25, failures: 0, date: 2025-03-01}
