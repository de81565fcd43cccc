# Table 3. Each test is repeated for a declared change, unless the change omits it with a written reason. A qualifier in
# words is often that reason; one that is a selector acts by itself. A note lists the further analyses to consider.
change_matrix:
  wafer-thickness:
    title: Wafer thickness
    tests: [PV, HTRB, ACBV, HTFB, SSOP, TC, TCHT, WBI, IOL, DPA, RSH, TR, WBS, BS]
    note: Consider also finite elements
    <<: &table-3 {source: "AEC-Q101 Rev D1, Table 3", status: confirmed}

  wafer-diameter:
    title: Wafer diameter
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB]
    <<: *table-3

  die-size:
    title: Die size
    tests: [PV, HTRB, ACBV, HTFB, SSOP, TC, IOL, HBM, CDM, DPA, RSH, TR, DS, UIS, SCR]
    qualifiers:
      HBM: where it applies
      CDM: where it applies
      UIS: &power-switch {words: power MOS or IGBT, applies_to: {discrete.kind: [mosfet, igbt]}}
    alters: [die.area]
    note: Consider also finite elements
    <<: *table-3

  layout:
    title: Layout
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, IOL, HBM, CDM, DPA, UIS, SCR]
    qualifiers:
      TC: at the periphery
      HBM: where it applies
      CDM: where it applies
      DPA: at the periphery
      UIS: *power-switch
    <<: *table-3

  field-termination:
    title: Field termination
    tests: [PV, HTRB, ACBV, HTFB, SSOP, TC, UHAST, HAST, HTHHB, HBM, CDM, DPA, UIS]
    qualifiers:
      HBM: where it applies
      CDM: where it applies
      UIS: *power-switch
    <<: *table-3

  wafer-source:
    title: Wafer source
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HAST, HTHHB, IOL, TR, UIS]
    qualifiers:
      UIS: {words: "epitaxy; power MOS or IGBT", applies_to: {discrete.kind: [mosfet, igbt]}}
    note: Consider also spreading resistance
    <<: *table-3

  lithography:
    title: Lithography
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, HAST, HTHHB, WBS]
    qualifiers:
      HTRB: an oxide etch, or an etch before oxidation
      ACBV: an oxide etch, or an etch before oxidation
      HTFB: an oxide etch, or an etch before oxidation
      SSOP: an oxide etch, or an etch before oxidation
      HTGB: an oxide etch, or an etch before oxidation
      HAST: field termination, or passivation
      HTHHB: field termination, or passivation
      WBS: bond pads are affected
    note: Consider also CV plot (MOS)
    <<: *table-3

  diffusion:
    title: Diffusion
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, UHAST, HAST, HTHHB, HBM, CDM, DPA, UIS]
    qualifiers:
      HTRB: source or channel, or field termination
      ACBV: source or channel, or field termination
      HTFB: source or channel, or field termination
      SSOP: source or channel, or field termination
      HTGB: source or channel
      UHAST: field termination
      HAST: field termination
      HTHHB: field termination
      DPA: field termination
      UIS: *power-switch
    note: Consider also CV plot (MOS), spreading resistance
    <<: *table-3

  doping-profile:
    title: Doping profile or Schottky barrier
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HBM, CDM, UIS]
    qualifiers:
      HTRB: source or channel, or a Schottky barrier
      ACBV: source or channel, or a Schottky barrier
      HTFB: source or channel, or a Schottky barrier
      SSOP: source or channel, or a Schottky barrier
      UIS: *power-switch
    note: Consider also spreading resistance
    <<: *table-3

  ion-implantation:
    title: Ion implantation
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, UHAST, HAST, HTHHB, HBM, CDM, DPA, UIS]
    qualifiers:
      HTRB: source or channel, or field termination
      ACBV: source or channel, or field termination
      HTFB: source or channel, or field termination
      SSOP: source or channel, or field termination
      UHAST: field termination
      HAST: field termination
      HTHHB: field termination
      DPA: field termination
      UIS: *power-switch
    note: Consider also CV plot (MOS), spreading resistance
    <<: *table-3

  polysilicon:
    title: Polysilicon
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, HBM, CDM, DPA, UIS, DI, SCR]
    qualifiers:
      HBM: where it applies
      CDM: where it applies
      UIS: *power-switch
    note: Consider also CV plot (MOS)
    <<: *table-3

  metallization:
    title: Top metal
    tests: [PV, HTRB, ACBV, HTFB, SSOP, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, HBM, CDM, DPA, RSH, WBS, BS, SCR]
    qualifiers:
      HTRB: contacts
      ACBV: contacts
      HTFB: contacts
      SSOP: contacts
      HBM: where it applies
      CDM: where it applies
    <<: *table-3

  back-metallization:
    title: Back metal
    tests: [PV, TC, HAST, HTHHB, IOL, RSH, TR, DS]
    alters: [process.back_metal]
    <<: *table-3

  passivation:
    title: Passivation
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, UHAST, HAST, HTHHB, IOL, HBM, CDM, DPA, WBS]
    <<: *table-3

  oxide:
    title: Oxide
    tests: [PV, HTGB, TC, UHAST, HAST, HTHHB, IOL, HBM, CDM, DPA, DI]
    qualifiers:
      TC: passivation
      UHAST: field termination
      HAST: field termination
      HTHHB: field termination
      HBM: where it applies
      CDM: where it applies
      DPA: field termination, or passivation
    <<: *table-3

  epitaxy:
    title: Epitaxial growth
    tests: [PV, HTRB, ACBV, HTFB, SSOP, UIS]
    qualifiers:
      UIS: *power-switch
    note: Consider also spreading resistance
    <<: *table-3

  etch:
    title: Etch
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, UHAST, HAST, HTHHB, DPA, WBS, UIS, DI]
    qualifiers:
      HTRB: field termination
      ACBV: field termination
      HTFB: field termination
      SSOP: field termination
      HTGB: an oxide etch, or an etch before oxidation
      UHAST: field termination, or passivation
      HAST: field termination, or passivation
      HTHHB: field termination, or passivation
      DPA: field termination, or passivation
      WBS: bond pads are affected, or passivation
      UIS: {words: "contacts; power MOS or IGBT", applies_to: {discrete.kind: [mosfet, igbt]}}
      DI: an oxide etch, or an etch before oxidation
    <<: *table-3

  backside-operation:
    title: Backside operation
    tests: [PV, TC, UHAST, HAST, HTHHB, IOL, RSH, TR, DS]
    note: Consider also acoustic scan
    <<: *table-3

  fab-site-transfer:
    title: Fab site transfer
    tests: [PV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, HBM, CDM, DPA, TR, WBS, BS, DS,
            UIS, DI]
    qualifiers:
      HBM: where it applies
      CDM: where it applies
      UIS: *power-switch
    alters: [process.fab]
    note: Consider also acoustic scan, infant mortality, CV plot (MOS), spreading resistance, steady-state mortality
    <<: *table-3

  die-overcoat:
    title: Die overcoat
    tests: [HTRB, ACBV, HTFB, SSOP, HTGB, TC, UHAST, HAST, HTHHB, IOL, DPA, HER, WBS]
    qualifiers:
      HER: &hermetic {words: hermetic only, applies_to: {package.hermetic: true}}
    <<: *table-3

  leadframe-plating:
    title: Leadframe plating or lead finish
    tests: [EV, TC, UHAST, HAST, HTHHB, PD, RTS, HER, SD, LF, TR, WBS, DS]
    qualifiers:
      EV: lead finish
      TC: leadframe plating
      UHAST: leadframe plating
      HAST: leadframe plating
      HTHHB: leadframe plating
      PD: lead finish
      RTS: lead finish
      HER: *hermetic
      SD: lead finish
      LF: lead finish
      TR: leadframe plating
      WBS: check the preconditioning afterwards; leadframe plating
      DS: leadframe plating
    alters: [package.carrier]
    <<: *table-3

  leadframe-material:
    title: Leadframe material or source
    tests: [EV, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, PD, TS, HER, RSH, SD, LF, TR, WBS, DS, SCR]
    qualifiers:
      HER: *hermetic
      WBS: check the preconditioning afterwards
    alters: [package.carrier]
    note: Consider also acoustic scan, finite elements, X-ray
    <<: *table-3

  leadframe-dimension:
    title: Package or leadframe dimension
    tests: [TC, HAST, HTHHB, IOL, PD, HER, TR, DS, SCR]
    qualifiers:
      HER: *hermetic
    <<: *table-3

  wire-bonding:
    title: Wire bonding
    tests: [PV, TC, TCHT, WBI, HAST, HTHHB, IOL, DPA, RSH, WBS, BS, SCR]
    alters: [package.wire, package.copper_wire, package.heavy_wire, package.like_bond_metals]
    <<: *table-3

  die-scribe:
    title: Die scribe, separation or saw
    tests: [PV, TC, IOL]
    <<: *table-3

  die-preparation:
    title: Die preparation or clean
    tests: [PV, TC, UHAST, HAST, HTHHB, WBS, DS]
    note: Consider also X-ray
    <<: *table-3

  die-attach:
    title: Die attach
    tests: [PV, TC, UHAST, HAST, HTHHB, IOL, HER, RSH, TR, DS, SCR]
    qualifiers:
      HER: *hermetic
    note: Consider also acoustic scan, X-ray
    <<: *table-3

  molding-compound:
    title: Encapsulation material
    tests: [EV, PV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, DPA, PD, RTS, HER, RSH, SD,
            LF, TR, DI]
    qualifiers:
      RTS: unless laser marked
      HER: *hermetic
    note: Consider also acoustic scan, finite elements, glass transition
    <<: *table-3

  molding-process:
    title: Encapsulation process
    tests: [EV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, DPA, PD, RTS, HER, RSH, SD, LF]
    qualifiers:
      RTS: unless laser marked
      HER: *hermetic
    note: Consider also acoustic scan, glass transition
    <<: *table-3

  hermetic-sealing:
    title: Hermetic sealing
    tests: [EV, TC, UHAST, HAST, HTHHB, DPA, TS, CA, VVF, MS, HER, RSH]
    qualifiers:
      EV: *hermetic
      TC: *hermetic
      UHAST: *hermetic
      HAST: *hermetic
      HTHHB: *hermetic
      DPA: *hermetic
      TS: *hermetic
      CA: *hermetic
      VVF: *hermetic
      MS: *hermetic
      HER: *hermetic
      RSH: *hermetic
    <<: *table-3

  new-package:
    title: New package
    tests: [EV, PV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, HBM, CDM, DPA, PD, TS, RTS,
            CA, VVF, MS, HER, RSH, SD, LF, TR, DS, DI, SCR]
    qualifiers:
      RTS: unless laser marked
      CA: *hermetic
      VVF: *hermetic
      MS: *hermetic
      HER: *hermetic
    <<: *table-3

  test-process:
    title: Test process or sequence
    tests: [PV]
    <<: *table-3

  package-marking:
    title: Package marking
    tests: [RTS]
    qualifiers:
      RTS: unless laser marked
    <<: *table-3

  assembly-site-transfer:
    title: Assembly site transfer
    tests: [EV, PV, HTRB, ACBV, HTFB, SSOP, HTGB, TC, TCHT, WBI, UHAST, HAST, HTHHB, IOL, DPA, PD, TS, RTS, MS, HER,
            RSH, SD, LF, WBS, BS, DS]
    qualifiers:
      MS: *hermetic
      HER: *hermetic
    alters: [package.assembler]
    note: Consider also acoustic scan, glass transition, infant mortality, steady-state mortality, X-ray
    <<: *table-3
