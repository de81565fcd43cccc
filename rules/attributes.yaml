# What the built-in packs may ask about a product. They share these, so one product table serves them all.
attributes:
  process.family: {type: text, label: Wafer process, note: "Wafer technology and process, such as CMOS 90 nm", source: &a "JEITA EDR-4704A, 4.5.3 (2) and a"}
  process.fab: {type: text, label: Wafer fab, note: Wafer fab site, source: *a}
  process.metal: {type: text, label: Interconnect metal, values: [Al, Cu], note: Interconnect metal, source: "JEITA EDR-4704A, Table 7"}
  process.oxide_thickness: {type: length, label: Gate oxide thickness, note: Of the gate oxide that wears fastest, source: &o "JEITA EDR-4704A, 3.2.4"}
  process.gate_voltage: {type: voltage, label: Gate oxide voltage, note: The highest across that oxide in use, source: *o}
  process.low_k: {type: flag, label: Low-k dielectric, note: Has a low-k dielectric between lines, source: &k "Reliability Verification of Semiconductor Devices, Table 2-2"}
  process.metal_spacing: {type: length, label: Metal spacing, note: The least between lines; only for low-k, source: *k}

  die.name: {type: text, label: Mask set, note: "The mask set. A die defined under dies: has its own name", source: *a}
  die.design: {type: text, label: Design, note: "Kind of function and design style, such as standard-cell MCU", source: *a}
  die.library: {type: text, label: Cell library, note: Cell library, source: *a}
  die.cells: {type: set, label: Functional cells, note: Functional cells beyond the library, source: *a}
  die.area: {type: area, label: Die area, source: "JEITA EDR-4704A, 4.5.3 b"}
  die.memory: {type: memory, label: Memory size, note: All the memory on the die, source: &c "JEITA EDR-4704A, 4.5.3 c"}
  die.memory_types:
    {type: set, label: Memory types, values: [SRAM, DRAM, flash, EEPROM, EPROM, OTP, ROM, MRAM, FRAM, RRAM], source: *c}
  die.ram: {type: memory, label: RAM size, note: SRAM and DRAM, source: &q "AEC-Q100 Rev H, Table 2"}
  die.nvm: {type: memory, label: NVM size, note: Non-volatile memory, source: *q}
  die.frequency: {type: frequency, label: Highest frequency, note: Highest operating frequency, source: &f "AEC-Q100 Rev H, Appendix 1"}
  die.mems: {type: flag, label: MEMS element, note: Has a MEMS element in a cavity, source: *q}

  grade: {type: number, label: Temperature grade, values: [0, 1, 2, 3], note: "Automotive temperature grade, 0 to 3", source: "AEC-Q100 Rev H, Table 1"}
  temperature_rise: {type: temperature_difference, label: Self-heating, note: "Of the die in use; by default power × thermal_resistance", source: *q}
  inductive_load: {type: flag, label: Inductive load, note: Drives inductive loads, source: *q}
  smart_power: {type: flag, label: Smart power, source: *q}

  supply.nominal: {type: voltage, label: Nominal supply, source: &v "JEITA EDR-4704A, 4.3"}
  supply.max: {type: voltage, label: Highest supply, note: Highest operating supply, source: *v}

  package.type: {type: text, label: Package type, source: &d "JEITA EDR-4704A, 4.5.3 d"}
  package.assembler: {type: text, label: Assembly site, note: Assembly company and site, source: *d}
  package.compound: {type: text, label: Mold compound, note: Mold compound, source: *d}
  package.die_attach: {type: text, label: Die attach, source: *d}
  package.wire: {type: text, label: Bond wire, note: "Wire or bump metal and size, such as Au 25 um", source: *d}
  package.carrier: {type: text, label: Leadframe or substrate, note: "Leadframe or substrate, with its plating or ball alloy", source: *d}
  package.body_area: {type: area, label: Body area, source: *d}
  package.thickness: {type: length, label: Body thickness, source: *d}
  package.pins: {type: number, label: Pin count, note: Leads or balls, source: *d}
  package.pitch: {type: length, label: Pitch, source: *d}
  package.cavity: {type: flag, label: Cavity package, source: *q}
  package.hermetic: {type: flag, label: Hermetic package, note: Ceramic or metal, source: *f}
  package.wire_bonded: {type: flag, label: Wire bonded, source: *q}
  package.copper_wire: {type: flag, label: Copper wire, source: AEC-Q006 Rev A}
  package.lead_free: {type: flag, label: Lead-free, source: *q}
  package.mounting:
    {type: text, label: Mounting, values: [leaded, leadless, balls, through-hole], note: How it is soldered to the board, source: *d}
  package.msl: {type: text, label: Moisture sensitivity level, note: "1, 2, 2a, 3, 4, 5, 5a or 6", source: &msl J-STD-020}
  package.reflow_peak: {type: temperature, label: Reflow peak, yields: true, source: *msl}

  rated.power: {type: power, label: Rated power, defaults_to: power, yields: true, note: The greatest that the data sheet allows, source: *q}
