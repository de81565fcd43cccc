# yaml-language-server: $schema=../../docs/qualplan.schema.json
# A company's procedure, as differences from the built-in pack. The plan lists each one as an override.
rules: [jeita-edr-4704a, jeita-edr-4704a/hast]

groupings:
  package:
    within: {package.thickness: 20 %}
    source: Company procedure QA-12, over JEITA EDR-4704A, 4.5.3 d

tests:
  LTOL: null   # covered by HCI on test structures
  HTOL:
    sample: {per_lot: null, ltpd: 2 %, confidence: 90 %, source: Company procedure QA-12, status: confirmed}
  SOLDERABILITY:
    method: J-STD-002
    groupings: [package]
    conditions: [{name: steam-aged, description: 8 h of steam before the dip}]
    sample: {lots: 1, per_lot: 15}
    source: Company procedure QA-12
