pack:
  name: jeita-edr-4704a/hast
  title: HAST in place of 85 °C / 85 % wherever the vehicle's rating allows
  source: JESD22-A110
tests:
  THB:
    conditions:
      - &hast
        name: HAST-130
        method: JESD22-A110
        temperature: 130 °C
        humidity: 85 %
        powered: true
        power: 10 mW
        voltage: {from: supply.max}
        standard: 96 h
        readouts: [96 h, 192 h, 288 h]
        min_duration: 48 h
        max_duration: 288 h
        source: JESD22-A110, as quoted in AEC-Q100 Rev H, Table 2
      - {<<: *hast, name: HAST-110, temperature: 110 °C, standard: 264 h, readouts: [264 h, 528 h],
         min_duration: 96 h, max_duration: 528 h}
      - {name: 85/85, temperature: 85 °C, humidity: 85 %, powered: true, power: 10 mW, standard: 1000 h,
         voltage: {from: supply.max}}
