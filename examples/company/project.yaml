# yaml-language-server: $schema=../../docs/qualplan.schema.json
# A made-up company: 40 products on three processes. Package sizes are the usual ones for each type.
format: 1
title: Controllers, drivers and interfaces, 2027 range
document:
  number: QP-114
  revision: A
  date: 2026-12-01
  company: Example Semiconductor
  reason: First qualification of the range
  contact: Reliability department
  site: Reliability lab, Site North
  submitted: 2026-12-04
  start: 2027-01-11
  finish: 2027-06-30
  approvals: [Reliability engineer, Quality manager, Customer quality engineer]
rules: [jeita-edr-4704a, technology.yaml, applications.yaml]

tables:
  - file: parts.csv
    columns:
      Part no.: id
      Die: die
      Package: package
      Markets: applications
      Supply (V): supply.nominal [V]
      Max supply (V): supply.max [V]
      Power (W): power [W]
      Theta JA (K/W): thermal_resistance [K/W]
      Tj max (C): max_junction_temperature [°C]

monitoring: {start: 2027-07-01, periods: 8}

# From the grouping review (qualplan review).
decisions:
  - {forbid: XM710-B176, reason: No samples before May}

# The lab, with made-up prices. With `policy: {objective: cost}` the plan is the cheapest instead of the smallest.
policy: {currency: EUR}
schedule:
  readout_time: 24 h
  cycle_rate: 2 /h
  takes: 2 days
  chambers: {life oven: {count: 5}, humidity: {count: 2, capacity: 150}, cycling: {count: 2, capacity: 150}}
tests:
  HTOL: {chamber: life oven, cost: {setup: 1500, per_hour: 6, board: 9000}}
  THB: {chamber: humidity, cost: {setup: 800, per_hour: 3, board: 3000}}
  TC: {chamber: cycling, cost: {setup: 500, per_hour: 4}}
