# Table 3. Each test is repeated for a declared change, unless the change omits it with a written reason. A qualifier
# says when the table asks for it. One in words is often that reason; one that is a selector acts by itself.
change_matrix:
  active-element-design:
    title: Active element design
    tests: [AC, TC, PTC, HTOL, ELFR, EDR, EM, TDDB, HCI, NBTI, SM, HBM, CDM, LU, ED, CHAR, EMC, SC, SER, DROP]
    qualifiers:
      PTC: parts that need PTC
      EDR: a design rule change; EPROM or EEPROM
      EM: a design rule change
      TDDB: a design rule change
      HCI: a design rule change
      NBTI: a design rule change
      SM: a design rule change
      DROP: MEMS element only
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  circuit-rerouting:
    title: Circuit rerouting
    tests: [TC, PTC, HBM, CDM, LU, ED, CHAR, EMC, SC]
    qualifiers:
      TC: peripheral routing only
      PTC: parts that need PTC
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  wafer-dimension:
    title: Wafer dimension / thickness
    tests: [TC, PTC, HTOL, ELFR, WBS, WBP, NBTI, HBM, CDM, LU, ED]
    qualifiers:
      TC: thickness only
      PTC: parts that need PTC
      WBS: thickness only
      WBP: thickness only
      HBM: thickness only
      CDM: thickness only
      LU: thickness only
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  lithography:
    title: Lithography
    tests: [THB, TC, PTC, HTOL, ELFR, WBS, WBP, NBTI, ED]
    qualifiers:
      PTC: parts that need PTC
      ELFR: parts without 100 % burn-in
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  die-shrink:
    title: Die shrink
    tests: [THB, AC, PTC, HTOL, ELFR, EDR, EM, TDDB, HCI, NBTI, SM, HBM, CDM, LU, ED, CHAR, EMC, SC, SER]
    qualifiers:
      PTC: parts that need PTC
      EDR: a design rule change; EPROM or EEPROM
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  diffusion:
    title: Diffusion/doping
    tests: [PTC, HTOL, ELFR, NBTI, HBM, CDM, LU, ED, CHAR]
    qualifiers:
      PTC: parts that need PTC
      ELFR: parts without 100 % burn-in
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  polysilicon:
    title: Polysilicon
    tests: [TC, PTC, HTOL, EDR, NBTI, HBM, CDM, LU, ED, CHAR]
    qualifiers:
      PTC: parts that need PTC
      EDR: a design rule change; EPROM or EEPROM
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  metallization:
    title: Metallization / vias / contacts
    tests: [THB, AC, TC, PTC, HTOL, WBS, WBP, EM, SM, ED, CHAR, SC]
    qualifiers:
      PTC: parts that need PTC
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  passivation:
    title: Passivation / oxide / interlevel dielectric
    tests: [THB, AC, TC, PTC, HTOL, ELFR, EDR, WBS, WBP, TDDB, HCI, NBTI, SM, HBM, CDM, LU, ED, CHAR]
    qualifiers:
      THB: passivation only
      AC: passivation only
      PTC: parts that need PTC
      ELFR: parts without 100 % burn-in; passivation and gate oxide
      EDR: a design rule change; EPROM or EEPROM
      WBS: passivation only
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  backside-operation:
    title: Backside operation
    tests: [TC, PTC, HTOL, HBM, CDM, LU, CHAR, MS, VFV, CA, GFL, DS]
    qualifiers:
      PTC: parts that need PTC
      HBM: parts that need PTC
      CDM: parts that need PTC
      MS: &hermetic {words: hermetic only, applies_to: {package.hermetic: true}}
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      DS: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  fab-site-transfer:
    title: Fab site transfer
    tests: [THB, AC, TC, PTC, HTOL, ELFR, EDR, WBS, WBP, EM, TDDB, HCI, NBTI, SM, HBM, CDM, LU, ED, MS, VFV, CA, GFL,
            DS]
    qualifiers:
      PTC: parts that need PTC
      EDR: EPROM or EEPROM
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      DS: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  die-overcoat:
    title: Die overcoat / underfill
    tests: [THB, AC, TC, PTC, HTSL, HTOL, SER, IWV]
    qualifiers:
      PTC: parts that need PTC
      IWV: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  leadframe-plating:
    title: Leadframe plating
    tests: [THB, AC, TC, PTC, HTSL, WBP, SD, LI, LF, DS]
    qualifiers:
      PTC: parts that need PTC
      WBP: bond to the lead finger
      LF: Pb-free only
      DS: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  bump-material:
    title: Bump material / metal system
    tests: [THB, AC, TC, PTC, HTSL, HTOL, PD, SBS, SER, LF]
    qualifiers:
      PTC: parts that need PTC
      LF: Pb-free only
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  leadframe-material:
    title: Leadframe material
    tests: [AC, TC, PTC, HTSL, WBP, SD, PD, LI, SC, LF, MS, VFV, CA, GFL, DS]
    qualifiers:
      PTC: parts that need PTC
      LF: Pb-free only
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      DS: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  leadframe-dimension:
    title: Leadframe dimension
    tests: [AC, TC, PTC, SD, PD, LI, SC, LF, MS, VFV, CA, GFL]
    qualifiers:
      PTC: parts that need PTC
      LF: Pb-free only
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  wire-bonding:
    title: Wire bonding
    tests: [THB, AC, TC, PTC, HTSL, WBS, WBP, ED, SC, MS, VFV, CA, GFL]
    qualifiers:
      PTC: a smaller wire diameter
      ED: parts that need PTC
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  die-scribe:
    title: Die scribe/separate
    tests: [THB, AC, TC, PTC]
    qualifiers:
      PTC: parts that need PTC
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  die-preparation:
    title: Die preparation / clean
    tests: [THB, AC, PTC, HTOL, WBS, WBP, DS]
    qualifiers:
      PTC: parts that need PTC
      DS: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  package-marking:
    title: Package marking
    tests: [SD]
    qualifiers:
      SD: symbol rework or a new cure
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  die-attach:
    title: Die attach
    tests: [THB, AC, TC, PTC, HTOL, ED, SC, LF, MS, VFV, CA, GFL, DS, IWV]
    qualifiers:
      PTC: parts that need PTC
      LF: Pb-free only
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      DS: *hermetic
      IWV: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  molding-compound:
    title: Molding compound
    tests: [THB, AC, TC, PTC, HTSL, HTOL, ELFR, SD, PD, LI, SER, LF]
    qualifiers:
      PTC: parts that need PTC
      LF: Pb-free only
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  molding-process:
    title: Molding process
    tests: [THB, AC, TC, PTC, HTSL, HTOL, SD, PD, LI, LF]
    qualifiers:
      PTC: parts that need PTC
      LF: Pb-free only
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  hermetic-sealing:
    title: Hermetic sealing
    note: Table 3 marks AC here, and Table 2 keeps it to plastic packages. Table 2 is followed.
    tests: [AC, TC, HTSL, PD, LI, MS, VFV, CA, GFL, LT, IWV]
    qualifiers:
      AC: *hermetic
      TC: *hermetic
      HTSL: *hermetic
      PD: *hermetic
      LI: *hermetic
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      LT: *hermetic
      IWV: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  new-package:
    title: New package
    tests: [THB, AC, TC, PTC, HTSL, HTOL, ELFR, WBS, WBP, SD, PD, SBS, LI, HBM, CDM, ED, SC, LF, MS, VFV, CA, GFL, DS,
            IWV]
    qualifiers:
      PTC: parts that need PTC
      SBS: solder-ball SMD only
      LF: Pb-free only
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      DS: *hermetic
      IWV: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  substrate:
    title: Substrate / interposer
    tests: [THB, AC, TC, PTC, HTSL, HTOL, WBS, WBP, SBS, LF, MS, VFV, CA, GFL, DS, IWV]
    qualifiers:
      PTC: parts that need PTC
      SBS: solder-ball SMD only
      LF: Pb-free only
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      DS: *hermetic
      IWV: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed

  assembly-site-transfer:
    title: Assembly site transfer
    tests: [THB, AC, TC, PTC, HTOL, ELFR, WBS, WBP, SD, PD, SBS, LI, ED, LF, MS, VFV, CA, GFL, DS, IWV]
    qualifiers:
      PTC: parts that need PTC
      SBS: solder-ball SMD only
      LF: Pb-free only
      MS: *hermetic
      VFV: *hermetic
      CA: *hermetic
      GFL: *hermetic
      DS: *hermetic
      IWV: *hermetic
    source: AEC-Q100 Rev H, Table 3
    status: confirmed
