applications:
  high-end-server:
    title: High-end server
    source: JEITA EDR-4704A, Table 9 (quoting JESD94, 2004)
    status: assumed
    published:
      Operating life: "94,900 h"
      Field lifetime: "11 years"
      Cycles: "4 a year"
      Relative humidity: "10 to 80 %"
      Ambient: "10 to 30 °C"
      Cycle range: "14 to 55 °C"
      Junction, typical / maximum: "70 / 105 °C"
      Nominal voltage: "1.2 V (unconfirmed reading)"
    life: 11 years
    phases:
      - {name: operating, duration: 94900 h, junction_temperature: 70 °C, temperature: 30 °C, humidity: 60 %, powered: true}
      - {name: switched off, duration: 1460 h, temperature: 30 °C, humidity: 60 %}
    cycles:
      - {name: power, count: 44, low: 14 °C, high: 55 °C, frequency: 4 /year}
    assumptions:
      - "The die is at the table's typical junction temperature whenever it is powered, or hotter if the product's own heat says so."
      - "Humidity is 60 % at 30 °C all the time (EDR-4704A, 4.5.1.3): the top of the humidity range is never paired with the top of the temperature range."
      - "It is switched off for the rest of the 11 years."
      - "The table's voltage is the system's, not the die's, and earns no credit."
