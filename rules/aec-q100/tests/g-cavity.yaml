# Group G, for cavity packages only. Table 2 marks each as hermetic, but names MEMS and "all cavity devices" too, so
# only those that it limits to ceramic cavities are so limited here.
tests:
  MS:
    number: G1
    group: Cavity package integrity
    title: Mechanical shock
    method: JESD22-B104
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "1500 g, 0.5 ms, 5 pulses, Y1"}]
    sample: {lots: 1, per_lot: 15}
    electrical_test: [room]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  VFV:
    number: G2
    group: Cavity package integrity
    title: Vibration
    method: JESD22-B103
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "20 Hz to 2 kHz, 50 g, 4 sweeps on each axis"}]
    sample: {lots: 1, per_lot: 15}
    electrical_test: [room]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  CA:
    number: G3
    group: Cavity package integrity
    title: Constant acceleration
    method: MIL-STD-883 M2001
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [
      {name: 20000g, description: "20,000 g", applies_to: {package.pins: {at_least: 40}}},
      {name: 30000g, description: "30,000 g"}]
    sample: {lots: 1, per_lot: 15}
    steps: [In the Y1 plane only]
    electrical_test: [room]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  GFL:
    number: G4
    group: Cavity package integrity
    title: Gross and fine leak
    method: MIL-STD-883 M1014
    groupings: [die-in-package]
    applies_to: {package.cavity: true, package.hermetic: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 15}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  DROP:
    number: G5
    group: Cavity package integrity
    title: Package drop
    groupings: [die-in-package]
    applies_to: {package.cavity: true, die.mems: true}
    conditions: [{name: per-method, description: "1.2 m onto concrete, on 6 axes"}]
    sample: {lots: 1, per_lot: 5}
    electrical_test: [room]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  LT:
    number: G6
    group: Cavity package integrity
    title: Lid torque
    method: MIL-STD-883 M2024
    groupings: [die-in-package]
    applies_to: {package.cavity: true, package.hermetic: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  DS:
    number: G7
    group: Cavity package integrity
    title: Die shear
    method: MIL-STD-883 M2019
    groupings: [die-in-package]
    applies_to: {package.cavity: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    steps: [Before the package is sealed]
    source: AEC-Q100 Rev H, Table 2
    status: confirmed

  IWV:
    number: G8
    group: Cavity package integrity
    title: Internal water vapor
    method: MIL-STD-883 M1018
    groupings: [die-in-package]
    applies_to: {package.cavity: true, package.hermetic: true}
    conditions: [{name: per-method, description: "as the method prescribes"}]
    sample: {lots: 1, per_lot: 5}
    source: AEC-Q100 Rev H, Table 2
    status: confirmed
