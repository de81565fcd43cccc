# A caption is answered by attributes, by keys of `document`, or by nothing ([]), and is then marked to be completed.
# An attribute that no pack declares, such as die.passivation, is printed once a project declares and gives it.
pack:
  forms:
    Template 4A:
      title: AEC-Q100 qualification test plan and results
      source: AEC-Q100 Rev H, Appendix 4, template 4A
      blocks:
        - fields:
            User company: document.customer
            User part number: customer_part_number
            User specification: customer_specification
            User component engineer: []
            Supplier company: document.company
            Supplier contact: document.contact
            Supplier part number: id
            Supplier family type: die.design
            Grade: grade
            Fab site: process.fab
            Assembly site: package.assembler
            Test site: document.site
            Date: document.date
            Tracking number: document.number
            Revision: document.revision
            Target start: document.start
            Target finish: document.finish
            PPAP submission date: document.submitted
            Reason for qualification: document.reason
            Moisture level and reflow peak: [package.msl, package.reflow_peak]
        - tests:
            Stress test: title
            Abbreviation: test
            Test number: number
            Test method: method
            Conditions, with sample and lots: condition
            Required sample: per_lot
            Required lots: lots
            Results, as failures / sample / lots: results
        - title: Sign-off
          fields:
            Supplier: []
            User's engineer: []

    Template 4B:
      title: AEC-Q100 generic data
      source: AEC-Q100 Rev H, Appendix 4, template 4B
      blocks:
        - fields:
            Objective: document.reason
            Device: id
            Customer part number: customer_part_number
            Mask set: die.name
            Die size: die.area
            Package: [package.type, package.pins]
            Fab site: process.fab
            Assembly site: package.assembler
            Test site: document.site
            Device engineer: []
            Product engineer: []
            Component engineer: []
            Plan reference: document.number
            Prepared by, and when: []
            Approved by, and when: []
        - title: Tests. A result is failures / sample / lots.
          tests:
            Stress test: title
            Abbreviation: test
            Test number: number
            End points: electrical_test
            Conditions: condition
            Sample a lot: per_lot
            Lots: lots
            Total units: units
            Part: by_part
        - title: Product, for the new part and the family parts
          compared:
            Part number: id
            Function: die.design
            Supply: [supply.nominal, supply.max]
            Temperature grade: grade
            Frequency: die.frequency
            Analog and digital cells: [die.library, die.cells]
            Memory IP: die.memory_ip
            Memory types and sizes: [die.memory_types, die.ram, die.nvm]
            Circuits under pads: die.circuits_under_pads
            Die size: die.area
        - title: Fab process
          compared:
            Technology: process.family
            Feature size: process.feature_size
            Substrate: process.substrate
            Masks: process.masks
            Lithography: process.lithography
            Doping: process.doping
            Gate: process.gate
            Polysilicon: process.polysilicon
            Oxide: process.oxide_thickness
            Interlevel dielectric: process.dielectric
            Metal: process.metal
            Passivation: die.passivation
            Backside: die.backside
            Fab site: process.fab
        - title: Assembly process
          compared:
            Assembly site: package.assembler
            Package type: package.type
            Paddle range: package.paddle
            Worst-case package: [package.body_area, package.pins]
            Substrate, or frame metal and plating: package.carrier
            Header: package.header
            Die attach: package.die_attach
            Wire: package.wire
            Bond method: package.bond_method
            Encapsulant: package.compound
            Encapsulant supplier: package.compound_supplier
            Balls: package.balls
            Heat sink: package.heat_sink
            Singulation: package.singulation

    Design and construction:
      title: Certificate of design, construction and qualification
      source: AEC-Q100 Rev H, Appendix 2
      blocks:
        - fields:
            Supplier: document.company
            Date: document.date
        - title: Every item needs an answer, if only "not applicable"
          fields:
            1 User's part number: customer_part_number
            2 Supplier's part number or data sheet: id
            3 Description: die.design
            4 Fab, and process: [process.fab, process.family]
            4 Fab's street and country: process.fab_address
            5 Probe plant, street and country: sites.probe
            6 Assembly plant: package.assembler
            6 Assembly process, street and country: package.assembler_address
            7 Final test plant, street and country: sites.final_test
            8 Wafer size: process.wafer_size
            8 Die family, mask set and revision: [die.library, die.name]
            9 Technology: process.family
            9 Channel and gate length: process.feature_size
            9 Transistor or gate count: die.gates
            9 Mask steps: process.masks
            10 Die area: die.area
            10 Die width, length and thickness: die.dimensions
            11 Metal: process.metal
            11 Metal layers, thicknesses and alloy: process.metal_stack
            12 Passivation layers, materials and thicknesses: die.passivation
            13 Overcoat: die.overcoat
            14 Die cross-section: []
            15 Backside method, metal and thickness: die.backside
            16 Kerf width and depth, single or dual saw: die.separation
            17 Die attach material: package.die_attach
            17 Die attach method: package.die_attach_method
            18 Package type, and lead or ball count: [package.type, package.pins]
            18 JEDEC outline: package.outline
            18 Lead-free: package.lead_free
            19 Mold compound: package.compound
            19 Its supplier: package.compound_supplier
            19 Its type, UL 94 rating, retardant, Tg and CTE: package.compound_properties
            20 Wire material and diameter: package.wire
            20 Bond type at the die and at the frame: package.bond_method
            21 Leadframe or substrate: package.carrier
            21 Paddle material, size and plating: package.paddle
            21 Bond plating and outer plating, with thicknesses: package.plating
            22 Substrate thickness, layers, pad plating: package.substrate
            22 Singulation: package.singulation
            22 Ball alloy and diameter: package.balls
            23 Bare die, UBM and bumps: die.bumps
            24 Header material: package.header
            25 θJA: thermal_resistance
            25 θJC, and special cooling: package.theta_jc
            26 Test circuits and bias: []
            27 Fault coverage: die.fault_coverage
            28 Moisture level and reflow peak: [package.msl, package.reflow_peak]
            28 The same for SnPb, and the longest dwell at the peak: package.reflow_limits
        - title: To attach
          fields:
            Die photograph: []
            Package outline: []
            Die cross-section: []
            Bonding diagram: []
            Die placement diagram: []
            Test circuits: []
        - title: Name, signature, title and date
          fields:
            Completed by: []
            Certified by: []
