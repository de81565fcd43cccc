pack:
  name: aec-q100/rev-j
  title: The known changes of AEC-Q100 Rev J, over Rev H
  edition: Rev J, in part
  source: Summaries of AEC-Q100 Rev J (2023) by others; Rev J itself was not read
  status: secondary
  note: >-
    Rev J also rewords when PTC is owed, which was not seen, so the trigger of Rev H stays. It lowers the ESD targets
    for 28 nm and below and for RF pins, and allows release after a failure with a completed 8D; neither is applied.

rules: [aec-q100/aec-q006]   # Rev J makes it mandatory for Cu wire

tests:
  TC:
    conditions:
      - {name: grade-3, low: -55 °C, high: 125 °C, standard: 500 cycles, applies_to: {grade: [3]}}
      - {name: grade-2, low: -55 °C, high: 125 °C, standard: 1000 cycles, applies_to: {grade: [2, 3]}}
      - {name: grade-1, low: -55 °C, high: 150 °C, standard: 1000 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-1-C, low: -65 °C, high: 150 °C, standard: 500 cycles, applies_to: {grade: [1, 2, 3]}}
      - {name: grade-0, low: -55 °C, high: 150 °C, standard: 1500 cycles, source: Summaries of Rev J, status: secondary}
