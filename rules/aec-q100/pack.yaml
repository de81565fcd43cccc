format: 1
pack:
  name: aec-q100
  title: AEC-Q100, Failure mechanism based stress test qualification for integrated circuits
  edition: Rev H
  source: AEC-Q100 Rev H
  status: confirmed
  pooling: true   # Appendix 1: generic data counts by the lot, and has no age limit
  standard_is_minimum: true
  headline: [grade]
  cautions:
    copper-wire:
      applies_to: {package.copper_wire: true, package.wire_bonded: true}
      unless_listed: aec-q100/aec-q006
      message: Copper wire owes the flow of AEC-Q006 too. Add aec-q100/aec-q006 to rules.
  note: >-
    Rev H is superseded. The option aec-q100/rev-j adds the known changes of Rev J. Read points and the greatest lengths
    are this pack's own choices.
