applications:
  telecom-handheld:
    title: Hand-held telecom
    source: JEITA EDR-4704A, Table 9 (quoting JESD94, 2004)
    status: assumed
    published:
      Operating life: "43,800 h"
      Field lifetime: "5 years"
      Cycles: "talk 20 a day; standby or off 1 a day"
      Relative humidity: "10 to 95 %"
      Ambient: "-40 to 40 °C"
      Cycle range: "talk 32 to 70 °C; standby or off 30 to 32 °C"
      Junction, typical / maximum: "30 / 70 °C"
      Nominal voltage: "1.8 V / 3.3 V (unconfirmed reading)"
    life: 5 years
    phases:
      - {name: talking, duration: 3650 h, junction_temperature: 70 °C, temperature: 30 °C, humidity: 60 %, powered: true}
      - {name: standby, duration: 40150 h, junction_temperature: 30 °C, temperature: 30 °C, humidity: 60 %, powered: true}
    cycles:
      - {name: talk, count: 36500, low: 32 °C, high: 70 °C, frequency: 20 /day}
      - {name: standby, count: 1825, low: 30 °C, high: 32 °C, frequency: 1 /day}
    assumptions:
      - "The table gives no talk time: 2 h a day at the maximum junction temperature is assumed, and the typical one for the rest."
      - "Humidity is 60 % at 30 °C all the time (EDR-4704A, 4.5.1.3): the top of the humidity range is never paired with the top of the temperature range."
      - "The table's voltage is the system's, not the die's, and earns no credit."
