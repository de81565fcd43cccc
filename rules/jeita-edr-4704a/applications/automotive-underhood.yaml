applications:
  automotive-underhood:
    title: Automotive, under the hood (grade 0)
    source: JEITA EDR-4704A, Table 9 (quoting JESD94, 2004)
    status: assumed
    published:
      Operating life: "8200 h"
      Field lifetime: "15 years"
      Cycles: "power 5 a day"
      Relative humidity: "0 to 100 %"
      Ambient: "-40 to 125 °C"
      Cycle range: "-40 to 150 °C"
      Junction, typical / maximum: "100 / 150 °C"
      Nominal voltage: "12.0 V"
    life: 15 years
    phases:
      - {name: operating, duration: 8200 h, junction_temperature: 100 °C, temperature: 30 °C, humidity: 60 %, powered: true}
      - {name: switched off, duration: 123200 h, temperature: 30 °C, humidity: 60 %}
    cycles:
      - {name: starts, count: 27375, low: 30 °C, high: 100 °C, frequency: 5 /day}
      - {name: yearly extremes, count: 15, low: -40 °C, high: 150 °C, frequency: 1 /year}
    assumptions:
      - "The die is at the table's typical junction temperature whenever it is powered, or hotter if the product's own heat says so."
      - "Humidity is 60 % at 30 °C all the time (EDR-4704A, 4.5.1.3): the top of the humidity range is never paired with the top of the temperature range."
      - "It is parked for the rest of the 15 years."
      - "-40 to 150 °C is an envelope, taken as reached once a year. Each start goes from 30 °C to the typical junction temperature."
      - "The table's voltage is the system's, not the die's, and earns no credit."
