# The format is described in docs/rulebooks.md.
format: 1
id: up
title: Union Pacific (2008 to 2012)
note: >-
  No original Union Pacific chart was available: every row comes from a transcription. Signs, semaphores and cab
  signals are not covered. Some wording is later, and undated. The numbers 9.2.4P and 9.2.10P are in no source. The
  dwarf rows are the weakest: they repeat the high patterns of one or two lit heads.
neutral: [plate, C, G]
improper: {no-plate: 9.2.15, plate: 9.2.14}

rules:
  - number: 9.1.1  # sources: cram j-up
    name: Distant Signal Clear
    scope: next-signal
    limits: [normal, normal, normal]
    indication: Proceed. A train that is delayed after this signal must be ready to stop at the next.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [D], basis: one-source, sources: j-up}
      - {family: color-light, mount: high, heads: G/D, markers: [D], basis: one-source, sources: j-up}

  - number: 9.1.2  # sources: cram j-up
    name: Distant Signal Approach
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal or switch point indicator. Keep to 20 mph or less inside that
      interlocking or control point.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [D], basis: one-source, sources: j-up}
      - {family: color-light, mount: high, heads: Y/D, markers: [D], basis: one-source, sources: j-up}

  - number: 9.1.3  # sources: cram j-up
    name: Distant Signal Approach Diverging
    scope: next-signal
    limits: [normal, turnout, normal]
    indication: Proceed, and be ready to diverge at the next signal, at the speed set for that turnout.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y, markers: [D], basis: one-source, sources: j-up}

  - number: 9.2.1  # sources: cram tania j-up
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: G/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: G, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: G/D, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: G/D/D, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: G/D/R, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: G/R, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: G, basis: one-source, sources: tania}

  - number: 9.2.2  # sources: cram tania j-up
    name: Approach Clear Sixty
    limits: [normal, 60 mph, normal]
    indication: >-
      Proceed. A freight train slows to 60 mph at once, and a passenger train by the next signal. The route may
      diverge there over a 60 mph turnout.
    patterns:
      - {family: color-light, mount: high, heads: Y/FG/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y/FG, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: one-source, sources: tania}

  - number: 9.2.3  # sources: cram tania j-up
    name: Approach Clear Fifty
    limits: [normal, 50 mph, normal]
    indication: >-
      Proceed. A freight train slows to 50 mph at once, and a passenger train by the next signal. The route may
      diverge there over a 50 mph turnout.
    patterns:
      - {family: color-light, mount: high, heads: Y/G/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: one-source, sources: tania}

  - number: 9.2.4  # sources: auran tania
    name: Advance Approach
    limits: [normal, 40 mph, stop]
    indication: >-
      Proceed, and be ready to stop at the second signal. A freight train slows to 40 mph at once, and a passenger
      train by the next signal. The route may diverge there over a 40 mph turnout.
    patterns:
      - {family: color-light, mount: high, heads: FY/R/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: FY/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: FY/D, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FY/D/D, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FY/D/R, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FY, basis: two-sources, sources: j-up auran}
      - {family: color-light, mount: dwarf, heads: FY/R, basis: one-source, sources: tania}

  - number: 9.2.4P  # sources: tania
    name: Advance Approach Passenger
    limits: [normal, 60 mph, stop]
    indication: >-
      Proceed, and be ready to stop at the second signal. A passenger train must be down to 60 mph by the next signal.
      Note: no figure for freight trains was found, and the rule's number is unconfirmed.
    patterns:
      - {family: color-light, mount: high, heads: FY/R/R, markers: [C], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FY/R, markers: [C], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FY, markers: [C], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FY/D, markers: [C], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FY/D/D, markers: [C], basis: one-source, sources: tania}

  - number: 9.2.5  # sources: tania j-up
    name: Approach Diverging
    limits: [normal, turnout, normal]
    indication: Proceed, and be ready to diverge at the next signal, at the speed set for that turnout.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y/Y, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y/R/Y, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y/Y/D, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: one-source, sources: tania}

  - number: 9.2.6  # sources: auran tania j-up
    name: Approach
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. A freight train slows to 30 mph at once, and a passenger train
      to 40 mph (45 mph in 2008).
    patterns:
      - {family: color-light, mount: high, heads: Y/R/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: Y/D, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: Y/D/D, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: Y/D/R, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: D/Y, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: Y, basis: one-source, sources: tania}

  - number: 9.2.7  # sources: tania j-up
    name: Approach Restricting
    limits: [normal, restricted, stop]
    indication: Proceed, and be down to Restricted Speed, and no more than 15 mph, by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/L/R, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: Y/L, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: Y/FR, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: dwarf, heads: Y/L, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: Y/FR, basis: one-source, sources: tania}

  - number: 9.2.8  # sources: tania j-up
    name: Diverging Clear Limited
    limits: [40 mph, normal, normal]
    indication: Take the diverging route, and keep to 40 mph or less through the turnout.
    patterns:
      - {family: color-light, mount: high, heads: R/FG, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/FG/R, basis: one-source, sources: j-up}
      - {family: color-light, mount: dwarf, heads: R/FG, basis: one-source, sources: tania}

  - number: 9.2.9  # sources: tania j-up
    name: Diverging Clear
    limits: [turnout, normal, normal]
    indication: Take the diverging route at no more than the speed set for the turnout.
    patterns:
      - {family: color-light, mount: high, heads: R/G/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/G, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/G/D, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: R/G, basis: one-source, sources: tania}

  - number: 9.2.10  # sources: tania j-up
    name: Diverging Advance Approach
    limits: [turnout, 40 mph, stop]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout, and be ready to stop at the second
      signal. A passenger train must be down to 40 mph by the next signal, where the route may diverge again over a 40
      mph turnout. Note: no figure for freight trains was found.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/FY, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/R/FY, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: dwarf, heads: R/FY, basis: one-source, sources: tania}

  - number: 9.2.10P  # sources: tania
    name: Diverging Advance Approach Passenger
    limits: [turnout, 60 mph, stop]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout, and be ready to stop at the second
      signal. A passenger train slows to 60 mph at once. Note: no figure for freight trains was found, and the rule's
      number is unconfirmed.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/R, markers: [C], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: R/FY, markers: [C], basis: one-source, sources: tania}

  - number: 9.2.11  # sources: tania j-up
    name: Diverging Approach
    limits: [turnout, stop, stop]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout, and be ready to stop at the next signal.
      Slow to 30 mph at once, or to 40 mph with a passenger train.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/Y, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/R/Y, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/Y/D, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: one-source, sources: tania}

  - number: 9.2.12  # sources: tania j-up
    name: Diverging Approach Diverging
    limits: [turnout, turnout, normal]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout, and be ready to diverge again at the
      next signal, at the speed set for that turnout.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/Y, basis: two-sources, sources: tania j-up}

  - number: 9.2.13  # sources: tania j-up
    name: Restricting
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed, or to a turnout's speed where that is lower.
    patterns:
      - {family: color-light, mount: high, heads: FR/R/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: FR/R, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: FR, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: R/FR/R, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: R/FR, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/R/FR, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: L/R/R, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: L/R, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: L, basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/L/R, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: R/L, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: R/R/L, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: R/L/D, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: D/L, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: D/FR/R, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: D/FR, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: FR/D/R, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: FR/D/D, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: D/FR/D, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: FR/D, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: D/D/FR, basis: two-sources, sources: tania rr-up}
      - {family: color-light, mount: high, heads: R/D/FR, basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: R, markers: [plate, G], basis: one-source, sources: j-up}
      - {family: color-light, mount: dwarf, heads: FR/R, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: FR, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: R/FR, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: L/R, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: L, basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: R/L, basis: one-source, sources: tania}

  - number: 9.2.14  # sources: tania j-up
    name: Restricted Proceed
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed. No stop is needed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: R/R, markers: [plate], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/D, markers: [plate], basis: one-source, sources: tania}

  - number: 9.2.15  # sources: tania j-up
    name: Stop
    limits: [stop, stop, stop]
    indication: Stop before any part of the train passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [no-plate], basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/R, markers: [no-plate], basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R, markers: [no-plate], basis: two-sources, sources: tania j-up}
      - {family: color-light, mount: high, heads: R/D, markers: [no-plate], basis: one-source, sources: tania}
      - {family: color-light, mount: high, heads: R/R/D, markers: [no-plate], basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [no-plate], basis: one-source, sources: tania}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: one-source, sources: tania}

  - number: 9.2.16  # sources: tania j-up
    name: Diverging Approach Clear Fifty
    limits: [turnout, 50 mph, normal]
    indication: >-
      Take the diverging route at no more than the speed set for the turnout. A passenger train must be down to 50 mph
      by the next signal, where the route may diverge again over a 50 mph turnout. Note: no figure for freight trains
      was found.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/G, basis: two-sources, sources: tania j-up}
