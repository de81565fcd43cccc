# The qualification family. process.family stands for every element of A1.1.2, so give a process a new name when any
# of them differs. A family is tested at its corners (2.2): each corner gives at least one lot, and together they give three.
groupings:
  fab:
    title: Fab family
    same: [discrete.kind, process.family, process.fab]
    source: AEC-Q101 Rev D1, A1.1
    status: confirmed

  highest-voltage:
    title: Fab family, at its highest voltage
    extends: fab
    at_least: [rated.voltage]
    <<: &corner {source: "AEC-Q101 Rev D1, 2.2, which offers the corners as one way; this pack requires them", status: assumed}
  lowest-voltage: {<<: *corner, title: "Fab family, at its lowest voltage", extends: fab, at_most: [rated.voltage]}
  largest-die: {<<: *corner, title: "Fab family, on its largest die", extends: fab, at_least: [die.area]}
  smallest-die: {<<: *corner, title: "Fab family, on its smallest die", extends: fab, at_most: [die.area]}
  highest-gate-voltage:
    title: Fab family, at its highest gate rating
    extends: fab
    at_least: [rated.gate_voltage]
    source: This pack's reading of AEC-Q101 Rev D1, 2.2, for the gate
    status: assumed

  assembly:
    title: Assembly family
    same:
      [package.hermetic, package.type, package.assembler, package.compound, package.die_attach, package.wire,
       package.carrier]
    source: AEC-Q101 Rev D1, A1.2
    note: package.wire must state the metal and the diameter.
    status: confirmed

  package-largest-die:
    title: Assembly family and back metal, with the largest die
    extends: assembly
    same: [process.back_metal]
    at_least: [die.area]
    <<: &package-corner
      source: AEC-Q101 Rev D1, A1.2.4, which prefers the corners for four tests; this pack requires them, and for more
      status: assumed
  package-smallest-die:
    <<: *package-corner
    title: Assembly family and back metal, with the smallest die
    extends: assembly
    same: [process.back_metal]
    at_most: [die.area]

  bonds:
    title: The same wire on the same pads, with the largest die
    extends: package-largest-die
    same: [process.family]
    source: This pack's reading of AEC-Q101 Rev D1, A1.2, for bonds
    status: assumed

  own:
    title: No generic data
    self_only: true
    # These only say which later changes void the part's own result.
    same: [discrete.kind, process.family, process.fab, die.name, die.area, rated.voltage, rated.gate_voltage, package.type]
    source: AEC-Q101 Rev D1, 4.2 for ESD and PV; Table 2 for the tests that lack its note G
    status: confirmed
