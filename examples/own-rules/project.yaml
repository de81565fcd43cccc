# yaml-language-server: $schema=../../docs/qualplan.schema.json
format: 1
title: Two controllers under the company's own rules
rules: [company-rules.yaml, ../company/technology.yaml]

products:
  XM200-L64: &controller
    die: M2
    package: LQFP64
    applications: [high-end-server]
    supply: {nominal: 5 V, max: 5.5 V}
    power: 0.15 W
    thermal_resistance: 50 K/W
    max_junction_temperature: 150 °C
  XM100-L48: {<<: *controller, die: M1, package: LQFP48, power: 0.08 W, thermal_resistance: 55 K/W}
