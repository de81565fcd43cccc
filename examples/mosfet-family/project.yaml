# yaml-language-server: $schema=../../docs/qualplan.schema.json
# Five power MOSFETs of one trench process, in two packages, under AEC-Q101. The family is tested at its corners: the
# highest and lowest voltage and the largest and smallest die each give a lot, and together they give three.
format: 1
title: Trench MOSFET family T6, AEC-Q101
document: {number: QP-301, revision: A, date: 2026-02-02, reason: First qualification}
rules: [aec-q101]

processes:
  trench-6: {family: Trench 6, fab: Fab South, back_metal: TiNiAg}

packages:
  DPAK: &dpak
    {type: TO-252, mounting: leaded, assembler: Site East, compound: EMC-3, die_attach: PbSnAg solder, wire: Al 250 um,
     heavy_wire: true, like_bond_metals: true, carrier: Cu leadframe with matte Sn, hermetic: false,
     wire_bonded: true, copper_wire: false, lead_free: true, ink_marked: false, msl: 1, reflow_peak: 260 °C}
  D2PAK: {<<: *dpak, type: TO-263, reflow_peak: 245 °C}

products:
  T6N040S: &mosfet
    {discrete.kind: mosfet, process: trench-6, package: DPAK, die.area: 2.0 x 1.5 mm, rated.voltage: 40 V,
     rated.gate_voltage: 20 V, max_junction_temperature: 175 °C, smart_power: false, applications: [automotive-example]}
  T6N040L: {<<: *mosfet, die.area: 3.6 x 2.5 mm}
  T6N060M: {<<: *mosfet, die.area: 3.0 x 2.0 mm, rated.voltage: 60 V}
  T6N080X: {<<: *mosfet, die.area: 5.0 x 3.6 mm, rated.voltage: 80 V, package: D2PAK}
  T6N100X: {<<: *mosfet, die.area: 5.6 x 4.0 mm, rated.voltage: 100 V, package: D2PAK}
