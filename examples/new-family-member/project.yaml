# yaml-language-server: $schema=../../docs/qualplan.schema.json
# A smaller die joins the qualified family, in the same package. It needs only the tests that allow no generic data.
format: 1
title: Body controller BC200 joins the family
document: {number: QP-202, revision: A, date: 2026-03-02, reason: New family member}
rules: [../automotive/qualified.yaml]

products:
  BC200:
    {die: A2, package: LQFP100, grade: 1, applications: [automotive-example], supply: {nominal: 3.3 V, max: 3.6 V},
     power: 0.04 W, thermal_resistance: 45 K/W, max_junction_temperature: 150 °C, inductive_load: false,
     smart_power: false}
