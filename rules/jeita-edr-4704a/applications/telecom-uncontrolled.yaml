applications:
  telecom-uncontrolled:
    title: Telecom, uncontrolled environment
    source: JEITA EDR-4704A, Table 9 (quoting JESD94, 2004)
    status: assumed
    published:
      Operating life: "131,000 h"
      Field lifetime: "15 years"
      Cycles: "power 1 a month; environment 1 a day"
      Relative humidity: "85 %"
      Ambient: "-40 to 85 °C"
      Cycle range: "swings of 85 K (power) and 25 K (environment) (unconfirmed reading)"
      Junction, typical / maximum: "85 / 110 °C"
      Nominal voltage: "1.2 V"
    life: 15 years
    phases:
      - {name: operating, duration: 131000 h, junction_temperature: 85 °C, temperature: 30 °C, humidity: 85 %, powered: true}
      - {name: switched off, duration: 400 h, temperature: 30 °C, humidity: 85 %}
    cycles:
      - {name: power, count: 180, swing: 85 K, frequency: 1 /month}
      - {name: environment, count: 5475, swing: 25 K, frequency: 1 /day}
    assumptions:
      - "The die is at the table's typical junction temperature whenever it is powered, or hotter if the product's own heat says so."
      - "The table's single humidity, 85 %, is taken at 30 °C (EDR-4704A, 4.5.1.3)."
      - "It is switched off for the rest of the 15 years."
      - "The table's voltage is the system's, not the die's, and earns no credit."
