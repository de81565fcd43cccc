# Group G, for cavity packages only.
tests:
  MS:
    title: G1, mechanical shock
    method: JESD22-B104
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "1500 g, 0.5 ms, 5 pulses, Y1"}]
    sample: {lots: 1, per_lot: 15}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  VFV:
    title: G2, vibration
    method: JESD22-B103
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "20 Hz to 2 kHz, 50 g, 4 sweeps on each axis"}]
    sample: {lots: 1, per_lot: 15}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  CA:
    title: G3, constant acceleration
    method: MIL-STD-883 M2001
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [
      {name: 20000g, description: "20,000 g", applies_to: {package.pins: {at_least: 40}}},
      {name: 30000g, description: "30,000 g"}]
    sample: {lots: 1, per_lot: 15}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  GFL:
    title: G4, gross and fine leak
    method: MIL-STD-883 M1014
    groupings: [die-in-package]
    applies_to: {package.cavity: true, package.hermetic: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 15}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  DROP:
    title: G5, package drop
    groupings: [die-in-package]
    applies_to: {package.cavity: true, die.mems: true}
    conditions: [{name: per-method, description: "1.2 m onto concrete, on 6 axes"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LT:
    title: G6, lid torque
    method: MIL-STD-883 M2024
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  DS:
    title: G7, die shear
    method: MIL-STD-883 M2019
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  IWV:
    title: G8, internal water vapor
    method: MIL-STD-883 M1018
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
