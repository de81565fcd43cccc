# yaml-language-server: $schema=../../docs/qualplan.schema.json
processes:
  c55: {family: CMOS 55 nm, fab: Fab East, metal: Cu, oxide_thickness: 2 nm, gate_voltage: 1.32 V, low_k: true,
        metal_spacing: 90 nm}
  c180: {family: CMOS 180 nm, fab: Fab West, metal: Al, oxide_thickness: 3.5 nm, gate_voltage: 1.98 V, low_k: false}
  b350: {family: BCD 350 nm, fab: Fab West, metal: Al, oxide_thickness: 12 nm, gate_voltage: 5.5 V, low_k: false}

dies:
  M7: &mcu55
    {process: c55, design: MCU, library: L55, area: 28 mm2, memory: 2560 KB, memory_types: [flash, SRAM],
     cells: [adc, pll, usb, can, ethernet]}
  M5: {<<: *mcu55, area: 17 mm2, memory: 1280 KB, cells: [adc, pll, usb, can]}
  M5C: {<<: *mcu55, area: 15 mm2, memory: 640 KB, cells: [adc, pll, crypto]}
  M2: &mcu180
    {process: c180, design: MCU, library: L180, area: 12 mm2, memory: 144 KB, memory_types: [flash, SRAM],
     cells: [adc, pll]}
  M1: {<<: *mcu180, area: 6 mm2, memory: 36 KB, cells: [adc]}
  D3: &driver
    {process: b350, design: motor driver, library: L350, area: 9 mm2, memory: 0 B, memory_types: [],
     cells: [bridge, charge pump, sense amplifier]}
  D1: {<<: *driver, area: 4.5 mm2, cells: [bridge, charge pump]}

packages:
  LQFP144: &lqfp
    {type: LQFP, mounting: leaded, assembler: Site North, compound: EMC-7, die_attach: epoxy A, wire: Au 23 um,
     carrier: Cu leadframe with matte Sn, body_area: 400 mm2, thickness: 1.4 mm, pins: 144, pitch: 0.5 mm}
  LQFP100: {<<: *lqfp, body_area: 196 mm2, pins: 100}
  LQFP64: {<<: *lqfp, body_area: 100 mm2, pins: 64}
  LQFP48: {<<: *lqfp, body_area: 49 mm2, pins: 48}
  QFN48: &qfn
    {type: QFN, mounting: leadless, assembler: Site South, compound: EMC-9, die_attach: epoxy B, wire: Cu 20 um,
     carrier: Cu leadframe with NiPdAu, body_area: 49 mm2, thickness: 0.85 mm, pins: 48, pitch: 0.5 mm}
  QFN32: {<<: *qfn, body_area: 25 mm2, pins: 32}
  BGA176: &bga
    {type: TFBGA, mounting: balls, assembler: Site South, compound: EMC-9, die_attach: film C, wire: Cu 20 um,
     carrier: two-layer substrate with SAC305, body_area: 100 mm2, thickness: 1.1 mm, pins: 176, pitch: 0.65 mm}
  BGA100: {<<: *bga, body_area: 64 mm2, pins: 100, pitch: 0.8 mm}
  TSSOP28: &tssop
    {type: TSSOP, mounting: leaded, assembler: Site North, compound: EMC-7, die_attach: epoxy A, wire: Au 33 um,
     carrier: Cu leadframe with matte Sn, body_area: 42.7 mm2, thickness: 1.0 mm, pins: 28, pitch: 0.65 mm}
  TSSOP20: {<<: *tssop, body_area: 28.6 mm2, pins: 20}
