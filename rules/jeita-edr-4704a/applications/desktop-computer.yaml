applications:
  desktop-computer:
    title: Desktop computer with energy saving
    source: JEITA EDR-4704A, Table 9 (quoting JESD94, 2004)
    status: assumed
    published:
      Operating life: "13,000 h"
      Field lifetime: "5 years"
      Cycles: "main 1 a day; mini 17 a day; short 1 a day"
      Relative humidity: "10 to 80 % (unconfirmed reading)"
      Ambient: "10 to 30 °C"
      Cycle range: "main 30 to 60 °C; mini 52 to 60 °C; short 40 to 60 °C"
      Junction, typical / maximum: "70 / 105 °C"
      Nominal voltage: "12.0 V"
    life: 5 years
    phases:
      - {name: operating, duration: 13000 h, junction_temperature: 70 °C, temperature: 30 °C, humidity: 60 %, powered: true}
      - {name: switched off, duration: 30800 h, temperature: 30 °C, humidity: 60 %}
    cycles:
      - {name: main, count: 1825, low: 30 °C, high: 60 °C, frequency: 1 /day}
      - {name: mini, count: 31025, low: 52 °C, high: 60 °C, frequency: 17 /day}
      - {name: short, count: 1825, low: 40 °C, high: 60 °C, frequency: 1 /day}
    assumptions:
      - "The die is at the table's typical junction temperature whenever it is powered, or hotter if the product's own heat says so."
      - "Humidity is 60 % at 30 °C all the time (EDR-4704A, 4.5.1.3): the top of the humidity range is never paired with the top of the temperature range."
      - "It is switched off for the rest of the 5 years."
      - "The table's voltage is the system's, not the die's, and earns no credit."
