tests:
  HTOL:
    title: High temperature operating life
    group: Operating life
    method: JESD22-A108
    groupings: [design]
    mechanisms: [operating-wear]
    conditions:
      - {name: 125C, junction_temperature: 125 °C, powered: true, voltage: {from: supply.max}, standard: 1000 h,
         max_duration: 3000 h}
      - {name: 150C, junction_temperature: 150 °C, powered: true, voltage: {from: supply.max}, standard: 1000 h}
      - {name: 175C, junction_temperature: 175 °C, powered: true, voltage: {from: supply.max}, standard: 1000 h,
         source: This pack's choice, status: assumed}
    readouts: [168 h, 500 h, 1000 h, 1500 h, 2000 h, 2500 h, 3000 h]
    min_duration: 168 h
    max_duration: 4500 h
    reference_temperature: 55 °C
    sample: {lots: 3, per_lot: 77, source: JESD47G, status: secondary}
    source: Reliability Verification of Semiconductor Devices, Table 2-1 (Tj of 125 °C or more, maximum supply, 1000 h)

  LTOL:
    title: Low temperature operating life
    group: Operating life
    method: JESD22-A108
    groupings: [design]
    conditions:
      - {name: "-55C", temperature: -55 °C, powered: true, voltage: {from: supply.max}, standard: 1000 h}
    readouts: [168 h, 500 h, 1000 h]
    sample: {lots: 1, per_lot: 32, source: JESD47, status: unverified}
    source: Reliability Verification of Semiconductor Devices, Table 2-1

  ELFR:
    title: Burn-in study (early life failure rate)
    group: Operating life
    method: JESD22-A108
    groupings: [process-largest-die]
    conditions:
      - {name: 125C, junction_temperature: 125 °C, powered: true, voltage: {from: supply.max}, standard: 48 h,
         source: Reliability Verification of Semiconductor Devices gives no length; 48 h is that of AEC-Q100 Rev H, status: assumed}
    readouts: [8 h, 24 h, 48 h]
    sample: {lots: 3, per_lot: 800, source: "AEC-Q100 Rev H, Table 2; Reliability Verification of Semiconductor Devices asks for thousands", status: assumed}
    source: Reliability Verification of Semiconductor Devices, Table 2-1; once for each process (EDR-4704A, 4.2)
