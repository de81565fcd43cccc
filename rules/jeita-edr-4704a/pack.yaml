# "Reliability Verification of Semiconductor Devices" is chapter 2 of a manufacturer's reliability handbook (in Japanese).
format: 1
pack:
  name: jeita-edr-4704a
  title: JEITA EDR-4704A, Application guide of the accelerated life test for semiconductor devices
  edition: "2007"
  source: JEITA EDR-4704A; test list from Table 2-1 of Reliability Verification of Semiconductor Devices
  note: >-
    EDR-4704A is a guide: it gives models, constants and grouping ideas, and prescribes no samples or limits.
    Read points and the least and greatest lengths are this pack's own choices.

monitoring:
  tests: [HTOL, THB, HTS, TC]
  family: [process.family, process.fab, package.type, package.assembler]
  every: 3 months
  sample: {lots: 1, per_lot: 45}
  source: Reliability Verification of Semiconductor Devices, 2.2.1.3, which gives no period or sample; those are this pack's choices
  status: assumed
