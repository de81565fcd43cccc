format: 1
pack:
  name: jesd47
  title: JEDEC JESD47, Stress-test-driven qualification of integrated circuits
  edition: Rev G and Rev I
  source: Third-party material on JESD47 Rev G and Rev I
  status: secondary
  note: >-
    The standard itself was not read, nor any value of the current Rev N: check the plan against your copy before
    claiming compliance. Its rules for generic data and its table of changes were not seen, so results are not pooled,
    and the kinds of change are this pack's own. Read points and the least and greatest lengths are this pack's own choices.

groupings:
  fab:
    title: Fab family
    same: [process.family, process.fab]
    source: &family Ascribed to JESD47's family rules; no source was seen
    status: unverified
  device:
    title: The worst-case member of a fab family
    same: [process.family, process.fab, die.library, supply.nominal]
    at_least: [die.area, die.memory, supply.max]
    includes: [die.cells, die.memory_types]
    source: *family
    status: unverified
  assembly:
    title: The worst-case member of an assembly family
    same:
      [package.hermetic, package.type, package.assembler, package.compound, package.die_attach, package.wire,
       package.carrier]
    at_least: [package.body_area, die.area]
    source: *family
    status: unverified
  pads:
    title: The same die in the largest package of a type
    same: [process.family, process.fab, die.name, supply.nominal, package.type]
    at_least: [package.body_area, package.pins, supply.max]
    source: This pack's choice
    status: assumed

mechanisms:
  operating-wear:
    acts: powered
    acceleration: [{model: arrhenius, ea: 0.7 eV}]
    source: JESD47G, note 5.5 (a), as quoted by others
    status: secondary
  storage-aging:
    acts: always
    if_unknown: standard
    acceleration: [{model: arrhenius, ea: 0.7 eV}]
    source: This pack's choice, the same as for operating life
    status: assumed
  thermal-fatigue:
    acts: cycles
    acceleration: [{model: coffin-manson, n: 2}]
    source: Ascribed to JESD47; the exponent fits all five of its cycling rows
    status: unverified
  corrosion:
    acts: always
    default_climate: {temperature: 30 °C, humidity: 60 %}
    acceleration: [{model: peck, ea: 0.79 eV, n: 2.7}]
    source: Peck's constants, as quoted by others; not from JESD47
    note: The default climate is that of JEITA EDR-4704A, 4.5.1.3.
    status: secondary
