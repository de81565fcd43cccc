# A new mold compound repeats the package tests, and no wafer-level test.
# Try: qualplan diff qualified.yaml project.yaml
format: 1
title: Body controller BC400, new mold compound
document: {number: QP-203, revision: A, date: 2026-09-01, reason: Mold compound EMC-7 is discontinued}
rules: [qualified.yaml]

packages:
  LQFP100: {compound: EMC-9}

changes:
  - id: PCN-17
    kind: molding-compound
    description: EMC-7 is replaced by EMC-9
    date: 2026-09-01
    products: [BC400]
    omit:
      ELFR: The die and its screening are unchanged, and the customer has agreed
