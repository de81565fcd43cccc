# yaml-language-server: $schema=../../docs/qualplan.schema.json
# A grade 1 part whose mission needs more than the standard 1000 h: 12,000 h at a junction of 87 °C are 1259 h with
# the die at 127 °C (125 °C, and 2 K of its own), so HTOL runs to the readout at 1500 h.
format: 1
title: Body controller BC400, AEC-Q100 grade 1
document: {number: QP-201, revision: A, date: 2025-01-10, reason: First qualification}
rules: [family.yaml]
