groupings:
  wafer-process:
    title: Wafer process
    same: [process.family, process.fab]
    source: JEITA EDR-4704A, 4.5.3 (2) and e
    note: Together with a package grouping, this makes every process and every package appear in some run.

  process-largest-die:
    title: Wafer process, on the largest die
    extends: wafer-process
    at_least: [die.area]
    source: JEITA EDR-4704A, 4.5.3 b and e

  design:
    title: Die design, die size and memory size
    same: [process.family, process.fab, die.design, die.library, supply.nominal]
    at_least: [die.area, die.memory, supply.max]
    includes: [die.cells, die.memory_types]
    source: JEITA EDR-4704A, 4.5.3 a, b and c
    note: A new cell must be on the vehicle. The clauses on the supply are this pack's own.

  package:
    title: Package, at package level
    same:
      [package.type, package.assembler, package.compound, package.die_attach, package.wire, package.carrier]
    at_least: [package.body_area]
    within: {package.thickness: 0 mm}
    source: JEITA EDR-4704A, 4.5.3 d
    note: >-
      Ball count and pitch do not matter at this level. Body size is three-dimensional unless the option
      jeita-edr-4704a/body-2d is listed.

  package-largest-die:
    title: Package, with the largest die
    extends: package
    at_least: [die.area]
    source: JEITA EDR-4704A, 4.5.3 b and d

  board:
    title: Package, at board level
    same:
      [package.type, package.assembler, package.compound, package.die_attach, package.carrier, package.pins,
       package.pitch]
    at_least: [package.body_area, die.area]
    within: {package.thickness: 0 mm}
    source: JEITA EDR-4704A, 4.5.3 d
    note: Ball count and pitch must match. That the larger die is the worse case is this pack's own condition.

  pads:
    title: The same die, with the most pads bonded
    same: [process.family, process.fab, die.name, supply.nominal]
    at_least: [package.pins, supply.max]
    source: This pack's reading of JEITA EDR-4704A, 4.5.3 a, for pad circuits
    status: assumed

  charged-device:
    title: The same die, in the largest body of a package type
    same: [process.family, process.fab, die.name, supply.nominal, package.type]
    at_least: [package.body_area, package.pins]
    source: This pack's reading of JEITA EDR-4704A, 4.5.3 a and d; a larger body holds more charge
    status: assumed

  memory:
    title: The largest memory of a process
    same: [process.family, process.fab, die.library, supply.nominal, package.compound]
    at_least: [die.memory]
    includes: [die.memory_types]
    source: JEITA EDR-4704A, 4.5.3 c; Reliability Verification of Semiconductor Devices, 2.2.2.4, for the compound as a source of alpha particles
