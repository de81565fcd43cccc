# What the built-in packs may ask about a product. They share these, so one product table serves them all.
attributes:
  process.family: {type: text, note: "Wafer technology and process, such as CMOS 90 nm", source: &a "JEITA EDR-4704A, 4.5.3 (2) and a"}
  process.fab: {type: text, note: Wafer fab site, source: *a}
  process.metal: {type: text, values: [Al, Cu], note: Interconnect metal, source: "JEITA EDR-4704A, Table 7"}
  process.oxide_thickness: {type: length, note: Of the gate oxide that wears fastest, source: &o "JEITA EDR-4704A, 3.2.4"}
  process.gate_voltage: {type: voltage, note: The highest across that oxide in use, source: *o}
  process.low_k: {type: flag, note: Has a low-k dielectric between lines, source: &k "The Handbook, Table 2-2"}
  process.metal_spacing: {type: length, note: The least between lines; only for low-k, source: *k}

  die.name: {type: text, note: "The mask set. A die defined under dies: has its own name", source: *a}
  die.design: {type: text, note: "Kind of function and design style, such as standard-cell MCU", source: *a}
  die.library: {type: text, note: Cell library, source: *a}
  die.cells: {type: set, note: Functional cells beyond the library, source: *a}
  die.area: {type: area, source: "JEITA EDR-4704A, 4.5.3 b"}
  die.memory: {type: memory, note: All the memory on the die, source: &c "JEITA EDR-4704A, 4.5.3 c"}
  die.memory_types:
    {type: set, values: [SRAM, DRAM, flash, EEPROM, EPROM, OTP, ROM, MRAM, FRAM, RRAM], source: *c}
  die.ram: {type: memory, note: SRAM and DRAM, source: &q "AEC-Q100 Rev H, Table 2"}
  die.nvm: {type: memory, note: Non-volatile memory, source: *q}
  die.frequency: {type: frequency, note: Highest operating frequency, source: &f "AEC-Q100 Rev H, Appendix 1"}
  die.mems: {type: flag, note: Has a MEMS element in a cavity, source: *q}

  grade: {type: number, values: [0, 1, 2, 3], note: "Automotive temperature grade, 0 to 3", source: "AEC-Q100 Rev H, Table 1"}
  temperature_rise: {type: temperature_difference, note: "Of the die in use; by default power × thermal_resistance", source: *q}
  inductive_load: {type: flag, note: Drives inductive loads, source: *q}
  smart_power: {type: flag, source: *q}

  supply.nominal: {type: voltage, source: &v "JEITA EDR-4704A, 4.3"}
  supply.max: {type: voltage, note: Highest operating supply, source: *v}

  package.type: {type: text, source: &d "JEITA EDR-4704A, 4.5.3 d"}
  package.assembler: {type: text, note: Assembly company and site, source: *d}
  package.compound: {type: text, note: Mold compound, source: *d}
  package.die_attach: {type: text, source: *d}
  package.wire: {type: text, note: "Wire or bump metal and size, such as Au 25 um", source: *d}
  package.carrier: {type: text, note: "Leadframe or substrate, with its plating or ball alloy", source: *d}
  package.body_area: {type: area, source: *d}
  package.thickness: {type: length, source: *d}
  package.pins: {type: number, note: Leads or balls, source: *d}
  package.pitch: {type: length, source: *d}
  package.cavity: {type: flag, source: *q}
  package.hermetic: {type: flag, note: Ceramic or metal, source: *f}
  package.wire_bonded: {type: flag, source: *q}
  package.copper_wire: {type: flag, source: AEC-Q006 Rev A}
  package.lead_free: {type: flag, source: *q}
  package.mounting:
    {type: text, values: [leaded, leadless, balls, through-hole], note: How it is soldered to the board, source: *d}
