# yaml-language-server: $schema=../../docs/qualplan.schema.json
# The worked examples of JEITA EDR-4704A, 4.5, run backwards: each mission is the field life that the guide finds
# for a customary test, so the required length comes out at about that test.
format: 1
title: Worked examples of EDR-4704A, 4.5
policy: {duration: mission}

attributes: {process.family: text, package.type: text}

applications:
  field:
    source: JEITA EDR-4704A, 4.5.1
    phases:
      - {name: 60 years powered, duration: 524000 h, junction_temperature: 55 °C, field: 3.3 MV/cm, powered: true}
      - {name: 51 years damp, duration: 446500 h, temperature: 30 °C, humidity: 60 %}
    cycles:
      - {name: 56 years at 5 a day, count: 102570, swing: 50 K}
  server:
    source: JEITA EDR-4704A, 4.5.2; the swing is chosen to give that example's factor of 4
    life: 11 years
    cycles: [{name: power, frequency: 4 /year, swing: 50 K}]

mechanisms:
  solder:
    acts: cycles
    acceleration: [{model: coffin-manson, n: 2}]
    weibull_shape: 5
    source: JEITA EDR-4704A, 4.5.2
  oxide-wear:
    acts: powered
    acceleration: [{model: arrhenius, ea: 0.5 eV}, {model: exponential, stress: field, coefficient: 3.5 cm/MV}]
    source: JEITA EDR-4704A, 4.5.1.1
  fatigue:
    acts: cycles
    acceleration: [{model: coffin-manson, n: 4}]
    source: JEITA EDR-4704A, 4.5.1.2
  corrosion:
    acts: unpowered
    acceleration: [{model: peck, ea: 0.8 eV, n: 4}]
    source: JEITA EDR-4704A, 4.5.1.3 (2)

# 4.5.3 e: every process and every package is tested, but not every combination.
groupings:
  wafer-process: {same: [process.family]}
  package: {same: [package.type]}

tests:
  HTOL:
    groupings: [wafer-process]
    applies_to: {package.type: [QFP, CSP]}
    mechanisms: [oxide-wear]
    conditions: [{name: 125C, junction_temperature: 125 °C, field: 4.2 MV/cm, powered: true, standard: 1000 h}]
    sample: &thirty {lots: 1, per_lot: 30}
  TC:
    groupings: [wafer-process, package]
    applies_to: {package.type: [QFP, CSP]}
    mechanisms: [fatigue]
    conditions: [{name: C, low: -65 °C, high: 150 °C, standard: 300 cycles}]
    sample: *thirty
  THB:
    groupings: [wafer-process, package]
    applies_to: {package.type: [QFP, CSP]}
    mechanisms: [corrosion]
    conditions: [{name: 85/85, temperature: 85 °C, humidity: 85 %, standard: 1000 h}]
    sample: *thirty
  BGA-JOINTS:   # 4.5.2: 27 cycles
    groupings: [package]
    applies_to: {package.type: [BGA]}
    mechanisms: [solder]
    demonstrate: {fraction: 0.1 %, rank: 90 %}
    conditions: [{name: J, low: 0 °C, high: 100 °C}]
    sample: *thirty

products:
  A-BGA: {process.family: A, package.type: BGA, applications: [server]}
  A-QFP: {process.family: A, package.type: QFP, applications: [field]}
  A-CSP: {process.family: A, package.type: CSP, applications: [field]}
  B-QFP: {process.family: B, package.type: QFP, applications: [field]}
  B-CSP: {process.family: B, package.type: CSP, applications: [field]}
