# One automotive family, shared by three examples.
rules: [aec-q100]

processes:
  c130: {family: CMOS 130 nm, fab: Fab West, metal: Al, oxide_thickness: 7 nm, gate_voltage: 3.6 V, low_k: false}

dies:
  A4: &die
    {process: c130, design: body controller, library: L130, area: 20 mm2, memory: 576 KB, ram: 64 KB, nvm: 512 KB,
     memory_types: [flash, SRAM], cells: [adc, can, lin], frequency: 80 MHz, mems: false}
  A2: {<<: *die, area: 12 mm2, memory: 288 KB, ram: 32 KB, nvm: 256 KB, cells: [adc, lin], frequency: 48 MHz}

packages:
  LQFP100: &lqfp
    {type: LQFP, mounting: leaded, assembler: Site North, compound: EMC-7, die_attach: epoxy A, wire: Au 23 um,
     carrier: Cu leadframe with matte Sn, body_area: 196 mm2, thickness: 1.4 mm, pins: 100, pitch: 0.5 mm,
     cavity: false, hermetic: false, wire_bonded: true, copper_wire: false, lead_free: true}
  LQFP64: {<<: *lqfp, body_area: 100 mm2, pins: 64}

products:
  BC400:
    {die: A4, package: LQFP100, grade: 1, applications: [automotive-example], supply: {nominal: 3.3 V, max: 3.6 V},
     power: 0.05 W, thermal_resistance: 40 K/W, max_junction_temperature: 150 °C, inductive_load: false,
     smart_power: false}
