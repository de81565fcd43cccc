# Release 0.1.0 calls this part qualified on 229 + 1 + 1 units.
format: 1
title: One lot and two tokens
groupings: {own: {self_only: true}}
tests:
  HTOL:
    groupings: [own]
    conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}]
    sample: {lots: 3, per_lot: 77}
products: {P: {}}
results:
  - {id: R1, test: HTOL, vehicle: P, condition: 125C, duration: 1000 h, failures: 0,
     lots: [{code: A, units: 229}, {code: B, units: 1}, {code: C, units: 1}]}
