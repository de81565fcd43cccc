# The common kinds of change. JESD47's own table was not seen, so every row is this pack's choice: check it against
# your copy. A row with groupings reopens those alone, so a new assembly site does not repeat a test for every fab.
change_matrix:
  assembly-site-transfer:
    title: A new assembly site
    tests: [PC, THB, UHAST, TC, HTSL, SD, WBP, WBS, SBS, MECH, IWV]
    groupings: [assembly]
    alters: [package.assembler]
    source: &own This pack's choice, and not from JESD47
    status: assumed

  molding-compound:
    title: A new mold compound
    tests: [PC, THB, UHAST, TC, HTSL]
    groupings: [assembly]
    alters: [package.compound]
    source: *own
    status: assumed

  wire-bonding:
    title: A new bond wire, or a new way of bonding
    tests: [PC, THB, UHAST, TC, HTSL, WBP, WBS, MECH]
    groupings: [assembly]
    alters: [package.wire, package.copper_wire]
    source: *own
    status: assumed

  die-attach:
    title: A new die attach
    tests: [PC, THB, UHAST, TC, HTSL, MECH, IWV]
    groupings: [assembly]
    alters: [package.die_attach]
    source: *own
    status: assumed

  leadframe-material:
    title: A new leadframe or substrate
    tests: [PC, THB, UHAST, TC, HTSL, SD, WBP, SBS, WHISKER]
    groupings: [assembly]
    alters: [package.carrier]
    source: *own
    status: assumed

  leadframe-plating:
    title: A new lead finish or ball alloy
    tests: [PC, TC, SD, SBS, WHISKER]
    groupings: [assembly]
    alters: [package.carrier, package.lead_free]
    source: *own
    status: assumed

  new-package:
    title: A new package
    tests: [PC, THB, UHAST, TC, HTSL, SD, WBP, WBS, SBS, WHISKER, MECH, IWV, CDM, ED]
    groupings: [assembly, pads]
    source: *own
    status: assumed

  fab-site-transfer:
    title: A new wafer fab
    tests: [HTOL, ELFR, LTOL, HTSL, THB, TC, HBM, CDM, LU, ED, NVM-RETENTION, NVM-ENDURANCE, NVM-CYCLED-HOT,
            NVM-CYCLED-ROOM]
    groupings: [fab, device, pads]
    alters: [process.fab]
    source: *own
    status: assumed

  die-shrink:
    title: A die shrink, or a new wafer process
    tests: [HTOL, ELFR, LTOL, HTSL, THB, TC, HBM, CDM, LU, ED, SER, NVM-RETENTION, NVM-ENDURANCE, NVM-CYCLED-HOT,
            NVM-CYCLED-ROOM]
    groupings: [fab, device, pads]
    source: *own
    status: assumed

  metallization:
    title: New metal, vias or contacts
    tests: [HTOL, HTSL, THB, TC, WBP, WBS, ED]
    source: *own
    status: assumed

  passivation:
    title: A new passivation or dielectric
    tests: [HTOL, THB, UHAST, TC]
    groupings: [fab, device]
    source: *own
    status: assumed

  active-element-design:
    title: A new design of the die
    tests: [HTOL, HBM, CDM, LU, ED]
    groupings: [device, pads]
    source: *own
    status: assumed
