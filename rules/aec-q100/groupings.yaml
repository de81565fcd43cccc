# The qualification family. Appendix 1 lists many elements of a process; here process.family stands for all of them,
# so give a process a new name when any of them differs. Where the standard would accept a difference with a technical
# justification, record that as a decision (similar). `near` is Table A1.2, cases 4 and 5: the same product family,
# with another fab process, fab site, assembly process or assembly site, and only one of the four. Parts
# of one design and library are taken to be of one basic technology.
groupings:
  product:
    title: Product family
    same: [process.family, process.fab, die.design, die.library, supply.nominal, supply.max]
    at_least: [die.area, die.memory, die.ram, die.nvm, die.frequency, temperature_rise]
    at_most: [grade]
    includes: [die.cells, die.memory_types]
    near:
      may_differ: [[process.family], [process.fab]]
      same: [package.type, package.assembler, package.compound, package.die_attach, package.wire, package.carrier]
    source: &a1 AEC-Q100 Rev H, Appendix 1
    status: assumed
    note: >-
      That the larger part is the worst case, and that the package does not bear on these tests, is this pack's
      justification (2.3.1); Table A1.2 alone would ask for a new lot in another assembly. The vehicle must also heat itself
      at least as much, so that no member is tested cooler than it would be alone.

  fab:
    title: Fab process and site
    same: [process.family, process.fab]
    source: *a1
    status: confirmed

  assembly:
    title: Assembly process and site
    same:
      [package.hermetic, package.cavity, package.type, package.assembler, package.compound, package.die_attach, package.wire,
       package.carrier]
    at_least: [package.body_area, package.pins]
    source: *a1
    status: assumed
    note: That the larger part is the worst case is this pack's justification.

  die-in-package:
    title: The same fab and assembly family, on the largest die and package
    same:
      [process.family, process.fab, package.hermetic, package.cavity, package.type, package.assembler, package.compound,
       package.die_attach, package.wire, package.carrier]
    at_least: [die.area, package.body_area, package.pins]
    at_most: [grade]
    near:
      may_differ:
        - [process.family]
        - [process.fab]
        - [package.compound, package.die_attach, package.wire, package.carrier]
        - [package.assembler]
      same: [die.design, die.library, supply.nominal]
    source: *a1
    status: assumed
    note: >-
      That the larger part is the worst case, and that the die's function does not bear on these tests, is this pack's
      justification (2.3.1); Table A1.2 alone would ask for three new lots of another product family.

  die-in-package-at-supply:
    title: The same fab and assembly family, at the same supply
    extends: die-in-package
    same: [supply.max]
    source: AEC-Q100 Rev H, A1.1, which asks for data on each supply range
    status: confirmed

  die-in-package-at-power:
    title: The same fab and assembly family, at the highest rated power
    extends: die-in-package
    at_least: [rated.power]
    source: &power This pack's reading of AEC-Q100 Rev H, Table 2, A5
    status: assumed

  product-at-power:
    title: Product family, at the highest rated power
    extends: product
    at_least: [rated.power]
    source: *power
    status: assumed

  outline:
    title: The same package outline
    same: [package.type, package.assembler, package.compound, package.carrier, package.body_area, package.thickness,
           package.pins, package.pitch]
    source: This pack's reading of AEC-Q100 Rev H, Appendix 1, for dimensions and leads
    status: assumed

  own:
    title: No generic data
    self_only: true
    # These only say which later changes void the part's own result.
    same: [process.family, process.fab, die.name, die.area, die.library, supply.max, package.type, package.pins]
    source: AEC-Q100 Rev H, 4.2 and Appendix 1
    status: confirmed

  own-at-grade:
    title: No generic data, and at the temperatures of the part's grade
    extends: own
    # Both ways, and not `same`: a new grade voids a pass, and does not make a failure one of another part.
    at_least: [grade]
    at_most: [grade]
    source: AEC-Q100 Rev H, 1.3.4 and Table 2; AEC-Q100-004 Rev D, 1.1
    status: confirmed

  own-in-body:
    title: No generic data, and in a body at least as large
    extends: own
    at_least: [package.body_area]
    source: This pack's reading of AEC-Q100-011 Rev D; a larger body holds more charge
    status: assumed
