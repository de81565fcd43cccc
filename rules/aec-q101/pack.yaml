format: 1
pack:
  name: aec-q101
  title: AEC-Q101, Failure mechanism based stress test qualification for discrete semiconductors
  edition: Rev D1
  source: AEC-Q101 Rev D1
  status: confirmed
  pooling: true              # 2.2: own and generic lots add up
  max_generic_age: 3 years   # Appendix 1; 2.4.5 sets no limit, and the stricter is used
  standard_is_minimum: true
  cautions:
    copper-wire:
      applies_to: {package.copper_wire: true, package.wire_bonded: true}
      unless_listed: aec-q101/aec-q006
      message: Copper wire owes the flow of AEC-Q006 too. Add aec-q101/aec-q006 to rules.
  note: >-
    Rev D1 is superseded, and no later edition was read. Tests 22 to 29 and WBI are for changes, and to be considered for a
    new part: they are owed here, so waive one with the reason. Read points are this pack's own choices. Not modelled: the least
    operating range (1.3.1), unformed-lead twins (note U), AEC-Q100 tests for smart power (note P), and the samples for a
    change at several sites (A1.3).

attributes:
  discrete.kind:
    type: text
    label: Kind of part
    values: [mosfet, small-signal-mosfet, igbt, bipolar, small-signal-bipolar, rectifier, ultrafast, schottky, zener, tvs,
             pin, varactor, germanium, gaas, thyristor, led, photodiode, phototransistor, optocoupler]
    note: mosfet and bipolar are the power kinds
    source: AEC-Q101 Rev D1, A1.1.1
  discrete.clamped: {type: flag, label: Internally clamped, note: For an IGBT, source: &table-2 "AEC-Q101 Rev D1, Table 2"}
  rated.voltage: {type: voltage, label: Rated voltage, magnitude: true, note: The greatest reverse or blocking voltage, source: *table-2}
  rated.gate_voltage: {type: voltage, label: Rated gate voltage, magnitude: true, source: *table-2}
  process.back_metal: {type: text, label: Back metal, defaults_to: process.family, source: "AEC-Q101 Rev D1, A1.2.4"}
  package.heavy_wire: {type: flag, label: Heavy wire, note: Every wire is above 5 mil, source: *table-2}
  package.like_bond_metals: {type: flag, label: Like bond metals, note: "Wire and pad are one metal, as Al on Al", source: *table-2}
  package.ink_marked: {type: flag, label: Marked in ink, note: "No for laser marking, or none", source: *table-2}
