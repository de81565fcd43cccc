# Every row of Table 8. Where it lists a failure more than once, each report keeps its own name.
mechanisms:
  aluminum-slide:
    title: Aluminum slide
    acts: cycles
    acceleration: [{model: coffin-manson, n: 6}]
    source: JEITA EDR-4704A, Table 8 (JEITA subcommittee data)

  aluminum-slide-toshiba:
    title: Aluminum slide
    acts: cycles
    acceleration: [{model: coffin-manson, n: 7.5}]
    source: JEITA EDR-4704A, Table 8 (Toshiba)

  passivation-crack:
    title: Passivation crack
    acts: cycles
    acceleration: [{model: coffin-manson, n: 11}]
    source: JEITA EDR-4704A, Table 8 (JEITA subcommittee data)

  passivation-crack-hitachi:
    title: Passivation crack
    acts: cycles
    acceleration: [{model: coffin-manson, n: 4.4}]
    source: JEITA EDR-4704A, Table 8 (Hitachi, SMD assembly)

  thin-film-crack:
    title: Thin film cracking
    acts: cycles
    acceleration: [{model: coffin-manson, n: 8.4}]
    source: JEITA EDR-4704A, Table 8 (IRPS 1997)

  interlayer-crack:
    title: Interlayer dielectric cracking
    acts: cycles
    acceleration: [{model: coffin-manson, n: {value: 5.5, range: [4.8, 6.2]}}]
    source: JEITA EDR-4704A, Table 8 (IRPS 1997)

  gold-wire-break:
    title: Gold wire breakage
    acts: cycles
    acceleration: [{model: coffin-manson, n: 5.2}]
    source: JEITA EDR-4704A, Table 8 (Hitachi, reliability handbook)

  gold-wire-break-smd:
    title: Gold wire breakage
    acts: cycles
    acceleration: [{model: coffin-manson, n: 5.3}]
    source: JEITA EDR-4704A, Table 8 (Hitachi, SMD assembly)

  gold-wire-break-25um:
    title: Gold wire breakage at 25 µm
    acts: cycles
    acceleration: [{model: coffin-manson, n: 4}]
    source: JEITA EDR-4704A, Table 8 (IEICE R85-16)

  gold-wire-break-30um:
    title: Gold wire breakage at 30 µm
    acts: cycles
    acceleration: [{model: coffin-manson, n: 7}]
    source: JEITA EDR-4704A, Table 8 (IEICE R85-16)

  gold-wire-break-50um:
    title: Gold wire breakage at 50 µm
    acts: cycles
    acceleration: [{model: coffin-manson, n: 7}]
    source: JEITA EDR-4704A, Table 8 (IEICE R85-16)

  bond-fracture:
    title: Fractured intermetallic bond
    acts: cycles
    acceleration: [{model: coffin-manson, n: 4}]
    source: JEITA EDR-4704A, Table 8 (IRPS 1990)

  bond-chip-out:
    title: Chip-out bond
    acts: cycles
    acceleration: [{model: coffin-manson, n: 7}]
    source: JEITA EDR-4704A, Table 8 (IRPS 1990)

  flip-chip-joint:
    title: Flip chip solder joint
    acts: cycles
    acceleration: [{model: coffin-manson, n: 2.1}]
    source: JEITA EDR-4704A, Table 8 (JEITA subcommittee data)

  die-bond-solder:
    title: Solder joint of the die bond
    acts: cycles
    acceleration: [{model: coffin-manson, n: 3.4}]
    source: JEITA EDR-4704A, Table 8 (JUSE 1991)

  package-crack:
    title: Package crack
    acts: cycles
    acceleration: [{model: coffin-manson, n: 5}]
    source: JEITA EDR-4704A, Table 8 (Toshiba)
