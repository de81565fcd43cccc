# yaml-language-server: $schema=../../docs/qualplan.schema.json
applications:
  factory:
    title: Factory automation, ten years in three shifts
    source: Example customer profile
    life: 10 years
    phases:
      - {name: running, duration: 70000 h, junction_temperature: 70 °C, temperature: 40 °C, humidity: 40 %, powered: true}
      - {name: switched off, duration: 17600 h, temperature: 25 °C, humidity: 70 %}
    cycles:
      - {name: weekly stop, count: 520, low: 10 °C, high: 75 °C}
      - {name: load changes, count: 36500, low: 55 °C, high: 75 °C}
