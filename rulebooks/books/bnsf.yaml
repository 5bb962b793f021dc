# The format is described in docs/rulebooks.md.
format: 1
id: bnsf
title: BNSF (2022)
note: >-
  No original BNSF chart was available: every row comes from a transcription. Signs, semaphores and cab signals are
  not covered. They follow the chart of August 1, 2022. The dwarf rows are the weakest: they repeat the high patterns
  of one or two lit heads.
improper: {no-plate: 9.1.15, plate: 9.1.13}

rules:
  - number: 9.1.3  # sources: sigos tania j-bnsf
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: G/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: G, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: G/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: G/D/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: G/D/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: G/R/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: dwarf, heads: G/R, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: G, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.4  # sources: sigos tania j-bnsf
    name: Approach Limited
    limits: [normal, 60 mph, normal]
    indication: >-
      Proceed, and be down to 60 mph by the next signal. The route may diverge there, at the speed set for that
      turnout.
    patterns:
      - {family: color-light, mount: high, heads: Y/FG, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/FG/R, basis: one-source, sources: brad}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.5  # sources: sigos tania j-bnsf
    name: Advance Approach
    limits: [normal, 50 mph, normal]
    indication: >-
      Proceed, and be down to 50 mph by the next signal. The route may diverge there, at the speed set for that
      turnout.
    patterns:
      - {family: color-light, mount: high, heads: Y/G/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/G/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.6  # sources: sigos j-bnsf brad
    name: Approach Medium
    limits: [normal, 40 mph, normal]
    indication: >-
      Proceed, and be down to 40 mph by the next signal. The route may diverge there, at the speed set for that
      turnout.
    patterns:
      - {family: color-light, mount: high, heads: FY/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: FY, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/Y/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/Y, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: FY/D/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: FY/D/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: FY/R/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: Y/Y/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: FY/R/R, basis: two-sources, sources: sigos j-bnsf}
      - {family: color-light, mount: high, heads: FY/D, basis: one-source, sources: sigos}
      - {family: color-light, mount: dwarf, heads: FY/R, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: FY, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.7  # sources: sigos tania j-bnsf
    name: Approach Restricting
    limits: [normal, restricted, stop]
    indication: >-
      Proceed, and be down to Restricted Speed by the next signal. By one source, a freight train slows to 30 mph at
      once.
    patterns:
      - {family: color-light, mount: high, heads: Y/L/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: Y/L, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: Y/FR/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: Y/FR, basis: two-sources, sources: tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/FR/R, basis: two-sources, sources: tania j-bnsf}
      - {family: color-light, mount: dwarf, heads: Y/L, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: Y/FR, basis: one-source, sources: tania j-bn}

  - number: 9.1.8  # sources: sigos tania j-bnsf brad
    name: Approach
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. Slow to 30 mph at once, or to 40 mph with a passenger train.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: Y/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: Y/D/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: Y/D/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: Y/R/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: D/Y, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: Y, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.9  # sources: sigos tania j-bnsf
    name: Diverging Clear
    limits: [turnout, normal, normal]
    indication: Take the diverging route at no more than the speed set for the turnout.
    patterns:
      - {family: color-light, mount: high, heads: R/G/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/G, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/G/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: dwarf, heads: R/G, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.10  # sources: sigos tania j-bnsf
    name: Diverging Approach Diverging
    limits: [turnout, turnout, normal]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout, and be ready to diverge again at the
      next signal, at the speed set for that turnout.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/Y, basis: two-sources, sources: sigos tania j-bnsf}

  - number: 9.1.11  # sources: sigos tania j-bnsf brad
    name: Diverging Approach Medium
    limits: [turnout, 35 mph, normal]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout, and be down to 35 mph by the next
      signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/FY, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/FY/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: dwarf, heads: R/FY, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.12  # sources: sigos tania j-bnsf
    name: Diverging Approach
    limits: [turnout, stop, stop]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout, and be ready to stop at the next signal.
      Slow to 30 mph at once, or to 40 mph with a passenger train.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/Y, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/Y/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/R/Y, basis: two-sources, sources: tania j-bnsf}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.13  # sources: sigos tania
    name: Restricting
    limits: [restricted, stop, stop]
    indication: >-
      Proceed, keeping to Restricted Speed. No stop is needed, also where the signal is red with a number plate.
    patterns:
      - {family: color-light, mount: high, heads: FR/R/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: FR/R, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: FR, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/FR/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/FR, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/R/FR, basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: L/R/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: L/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: L, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/L/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/L, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/R/L, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: D/L, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: FR/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: D/FR, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: D/FR/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: FR/D/R, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: FR/R/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/FR/D, basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/R, markers: [plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/D, markers: [plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: D/R, markers: [plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: dwarf, heads: FR/R, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: FR, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: R/FR, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: L/R, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: L, basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: R/L, basis: one-source, sources: sigos tania j-bn}

  - number: 9.1.15  # sources: sigos tania j-bnsf
    name: Stop
    limits: [stop, stop, stop]
    indication: Stop.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [no-plate], basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/R, markers: [no-plate], basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R, markers: [no-plate], basis: two-sources, sources: sigos tania j-bnsf}
      - {family: color-light, mount: high, heads: R/D, markers: [no-plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: D/R, markers: [no-plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: D/R/R, markers: [no-plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/D/R, markers: [no-plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: high, heads: R/R/D, markers: [no-plate], basis: two-sources, sources: sigos tania}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [no-plate], basis: one-source, sources: sigos tania j-bn}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: one-source, sources: sigos tania j-bn}
