# yaml-language-server: $schema=../../docs/qualplan.schema.json
# A qualified part changes from gold to copper wire. Under AEC-Q006 each stress goes on to twice its length on the same
# units, with scans, pulls, shears and sections on the way.
format: 1
title: Body controller BC400, change to copper wire
document: {number: QP-204, revision: A, date: 2026-10-01, reason: Gold wire is replaced by coated copper}
rules: [../automotive/qualified.yaml, aec-q100/aec-q006]
policy: {scope: changes}

packages:
  LQFP100: {wire: PdCu 20 um, copper_wire: true}

changes:
  - id: PCN-18
    kind: wire-bonding
    description: Au 23 um is replaced by PdCu 20 um
    date: 2026-10-01
    products: [BC400]
    alters: [package.wire, package.copper_wire]

schedule: {start: 2026-10-12, cycle_rate: 48 /day, takes: 48 h, readout_time: 24 h}
