# yaml-language-server: $schema=qualplan.schema.json
# Plan it with:  qualplan plan project.yaml -o out
# Every quantity carries its unit. What you leave out is unknown, and an unknown never counts as similar.
format: 1
title: Example family
document: {number: QP-001, revision: A, reason: First qualification}

# Tests, groupings and applications come from here. `qualplan rules jeita-edr-4704a` shows them.
rules: [jeita-edr-4704a]

policy:
  duration: longer   # mission: what the application needs; standard: the customary figure; longer: both

processes:
  c180: {family: CMOS 180 nm, fab: Fab A, metal: Al, oxide_thickness: 7 nm, gate_voltage: 3.6 V, low_k: false}

dies:
  large: &large
    process: c180
    design: standard-cell MCU
    library: lib180
    area: 18 mm2
    memory: 288 KB
    memory_types: [flash, SRAM]
    cells: [adc, usb]
  small: {<<: *large, area: 9 mm2, memory: 72 KB, cells: [adc]}   # as large, except for these

packages:
  lqfp100: &lqfp100
    type: LQFP
    mounting: leaded   # leaded, leadless, balls or through-hole
    assembler: Site 1
    compound: EMC-1
    die_attach: epoxy A
    wire: Au 25 um
    carrier: Cu leadframe, matte Sn
    body_area: 196 mm2
    thickness: 1.4 mm
    pins: 100
    pitch: 0.5 mm
  lqfp48: {<<: *lqfp100, body_area: 49 mm2, pins: 48}

products:
  MCU-100: &first
    die: large
    package: lqfp100
    applications: [desktop-computer]
    supply: {nominal: 3.3 V, max: 3.6 V}
    power: 0.3 W
    thermal_resistance: 45 K/W
    max_junction_temperature: 150 °C
  MCU-48: {<<: *first, package: lqfp48, thermal_resistance: 55 K/W}
  MCU-48S: {<<: *first, die: small, package: lqfp48, thermal_resistance: 60 K/W, applications: [cabinet]}

# Many products are easier kept in a table whose headers are attribute names, such as "die.area [mm2]":
# tables:
#   - file: parts.csv

# Your own application, beside the pack's seven.
applications:
  cabinet:
    life: 10 years
    phases:
      - {name: running, duration: 6 years, temperature: 45 °C, humidity: 30 %, powered: true}
      - {name: switched off, duration: 4 years, temperature: 30 °C, humidity: 60 %}
    cycles:
      - {name: shifts, frequency: 1 /day, low: 15 °C, high: 65 °C}
