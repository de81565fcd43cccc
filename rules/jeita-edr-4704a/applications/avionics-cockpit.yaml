applications:
  avionics-cockpit:
    title: Avionics in the cockpit
    source: JEITA EDR-4704A, Table 9 (quoting JESD94, 2004)
    status: assumed
    published:
      Operating life: "more than 150,000 h"
      Field lifetime: "about 23 years"
      Cycles: "power 21,500, at 2.5 a day"
      Relative humidity: "5 to 80 %"
      Ambient: "-20 to 50 °C"
      Cycle range: "0 to 50 °C"
      Junction, typical / maximum: "70 / 105 °C"
      Nominal voltage: "3.3 V / 5 V (unconfirmed reading)"
    life: 23 years
    phases:
      - {name: operating, duration: 150000 h, junction_temperature: 70 °C, temperature: 30 °C, humidity: 60 %, powered: true}
      - {name: switched off, duration: 51480 h, temperature: 30 °C, humidity: 60 %}
    cycles:
      - {name: power, count: 21500, low: 0 °C, high: 50 °C, frequency: 2.5 /day}
    assumptions:
      - "The die is at the table's typical junction temperature whenever it is powered, or hotter if the product's own heat says so."
      - "Humidity is 60 % at 30 °C all the time (EDR-4704A, 4.5.1.3): the top of the humidity range is never paired with the top of the temperature range."
      - "It operates for 150,000 h, the table's lower limit, and is switched off for the rest of 23 years."
      - "The table's voltage is the system's, not the die's, and earns no credit."
