# The format is described in docs/rulebooks.md.
format: 1
id: norac
title: NORAC (8th edition, 2003)
note: >-
  No original NORAC chart was available: every row comes from a transcription. Signs, semaphores and cab signals are
  not covered. The rules after 283a come from an undated source, and the speeds from one that names no book. Limited
  Speed is 40 mph for freight trains, and Restricted Speed is 15 mph inside interlockings. No lamps were found for
  283b and 286a.
mph: {limited: 45, medium: 30, slow: 15, restricted: 20}
neutral: [plate, G, R]
improper: {no-plate: 292, plate: 291}

rules:
  - number: 280a  # sources: norac8 fc-text
    name: Clear to Next Interlocking
    qualifies: [C-light]
    limits: [normal, stop, stop]
    indication: >-
      Only for a train whose cab signals, train stop or speed control have failed: keep to 79 mph or less, and be
      ready to stop at the next home signal unless Rule 280b is shown first.
    patterns:
      - {family: color-light, mount: high, heads: FL, markers: [C], basis: one-source, sources: cr-table}

  - number: 280b  # sources: norac8 fc-text
    name: Approach Normal
    qualifies: [N-light]
    limits: [normal, normal, normal]
    indication: >-
      Only for a train without working cab signals: follow the wayside signals at no more than 79 mph.
    patterns:
      - {family: color-light, mount: high, heads: FL, markers: [N], basis: one-source, sources: cr-table}

  - number: 281  # sources: norac8 fc-text j-amt
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: G/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: G, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: G/G, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: G/D, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: G/G, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P90, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P90/D, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P90/D, basis: one-source, sources: j-prr cr-table}
      - {family: position-light, mount: high, heads: P90, basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P90/D, basis: one-source, sources: j-prr cr-table}
      - {family: cpl, mount: high, heads: G+12W, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G+12W, basis: one-source, sources: cr-table}

  - number: 281a  # sources: norac8 fc-text j-amt
    name: Cab Speed
    approachable-at: normal
    limits: [cab, cab, normal]
    indication: >-
      Proceed at the speed that the cab signal shows. Keep to 60 mph or less if it shows no figure or has failed.
    patterns:
      - {family: color-light, mount: high, heads: FG/R/R, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: FG/R, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: FG, basis: one-source, sources: rr-norac cr-table}
      - {family: position-light, mount: high, heads: FP90, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: FP90/D, markers: [color], basis: one-source, sources: j-amt cr-table}

  - number: 281b  # sources: norac8 fc-text j-amt
    name: Approach Limited
    limits: [normal, limited, normal]
    indication: Proceed, and be down to Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/FG/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: Y/FG, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P45/FP90, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P45/FP90, basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P45/P90, markers: [triangle], basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: G+10FW, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G+10FW, basis: one-source, sources: cr-table}

  - number: 281c  # sources: norac8 fc-text j-amt
    name: Limited Clear
    limits: [limited, normal, normal]
    indication: >-
      Hold Limited Speed until the rear of the train is clear of the switches, then proceed. In cab signal territory
      that has wayside signals, a train without working cab signals must also approach the next signal at Limited
      Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/FG, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: FG/R, basis: one-source, sources: j-ns cr-table}
      - {family: color-light, mount: dwarf, heads: FG, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P0/FP90, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P0/FP90, basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/FP90, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P90, markers: [triangle], basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: G+6FW, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G+6FW, basis: one-source, sources: cr-table}

  - number: 282  # sources: norac8 fc-text j-amt
    name: Approach Medium
    limits: [normal, medium, normal]
    indication: Proceed, and be down to Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/G/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P45/P90, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P45/P90, basis: one-source, sources: j-prr cr-table}
      - {family: pedestal, mount: dwarf, heads: P45/P90, basis: one-source, sources: j-prr cr-table}
      - {family: cpl, mount: high, heads: G+10W, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G+10W, basis: one-source, sources: cr-table}

  - number: 282a  # sources: norac8 fc-text j-amt
    name: Advance Approach
    limits: [normal, limited, stop]
    indication: >-
      Proceed, and be ready to stop at the second signal. If above Limited Speed, start slowing to it when the engine
      passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: FY/R/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: FY/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: FY, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: position-light, mount: high, heads: FP45, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: FP45/D, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: FP45, basis: one-source, sources: cr-table}

  - number: 283  # sources: norac8 fc-text j-amt
    name: Medium Clear
    limits: [medium, normal, normal]
    indication: >-
      Hold Medium Speed until the rear of the train is clear of the switches, then proceed. In cab signal territory
      that has wayside signals, a train without working cab signals must also approach the next signal at Medium
      Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/G/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/G, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: G/FR, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P0/P90, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P0/P90, basis: one-source, sources: j-prr cr-table}
      - {family: position-light, mount: high, heads: P0/P90, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/P90, basis: one-source, sources: j-prr cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/P90, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: G+6W, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G+6W, basis: one-source, sources: cr-table}

  - number: 283a  # sources: norac8 fc-text
    name: Medium Approach Medium
    approachable-at: limited
    limits: [medium, medium, normal]
    indication: >-
      Hold Medium Speed until the rear of the train is clear of the switches, then approach the next signal at Medium
      Speed. If above Medium Speed, start slowing to it as soon as this signal comes into view.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/G, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: cpl, mount: high, heads: G+8W, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G+8W, basis: one-source, sources: cr-table}

  - number: 283b  # sources: fc-text
    name: Medium Approach Slow
    limits: [medium, slow, normal]
    indication: Pass this signal at Medium Speed or less, and be down to Slow Speed by the next.

  - number: 284  # sources: fc-text j-amt
    name: Approach Slow
    limits: [normal, slow, normal]
    indication: >-
      Proceed, and be down to Slow Speed by the next signal. If above Medium Speed, start slowing to it when the
      engine passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: Y/Y, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: Y/R/G, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P45/P45, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P45/P45, basis: one-source, sources: j-prr cr-table}
      - {family: pedestal, mount: dwarf, heads: P45/P45, basis: one-source, sources: j-prr cr-table}
      - {family: cpl, mount: high, heads: G+2Y, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G+2Y, basis: one-source, sources: cr-table}

  - number: 285  # sources: fc-text j-amt
    name: Approach
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it when the engine
      passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: Y, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: Y/D, basis: one-source, sources: rr-norac cr-table}
      - {family: position-light, mount: high, heads: P45, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P45/D, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P45/D, basis: one-source, sources: j-prr cr-table}
      - {family: position-light, mount: high, heads: P45, basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P45/D, basis: one-source, sources: j-prr cr-table}
      - {family: cpl, mount: high, heads: Y+12W, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: Y+12W, basis: one-source, sources: cr-table}

  - number: 286  # sources: fc-text j-amt
    name: Medium Approach
    approachable-at: limited
    limits: [medium, stop, stop]
    indication: >-
      Proceed at Medium Speed or less, and be ready to stop at the next signal. If above Medium Speed, start slowing
      to it as soon as this signal comes into view.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/FY, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: Y/FR, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P0/FP45, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P0/FP45, basis: one-source, sources: j-prr cr-table}
      - {family: position-light, mount: high, heads: P0/FP45, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/FP45, basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/FP45, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: Y+6W, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: Y+6W, basis: one-source, sources: cr-table}

  - number: 286a  # sources: fc-text
    name: Limited Approach
    limits: [limited, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Limited Speed, start slowing to it as soon as this
      signal comes into view. Past the switches, keep to Medium Speed.

  - number: 287  # sources: fc-text
    name: Slow Clear
    limits: [slow, normal, normal]
    indication: >-
      Hold Slow Speed until the rear of the train is clear of the switches, then proceed. In cab signal territory that
      has wayside signals, a train without working cab signals must then approach the next signal at Medium Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: G/R, basis: one-source, sources: j-ns cr-table}
      - {family: color-light, mount: dwarf, heads: G, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: dwarf, heads: P90, basis: one-source, sources: j-prr cr-table}
      - {family: cpl, mount: high, heads: FG, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: G, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: FG, basis: one-source, sources: cr-table}

  - number: 288  # sources: fc-text j-amt
    name: Slow Approach
    limits: [slow, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. Hold Slow Speed until the rear of the train is clear of the
      switches, and Medium Speed after that.
    patterns:
      - {family: color-light, mount: high, heads: R/R/FY, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: one-source, sources: j-ns cr-table}
      - {family: color-light, mount: dwarf, heads: FY, basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P0/P45, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P0/P45, basis: one-source, sources: j-prr cr-table}
      - {family: position-light, mount: high, heads: P0/P45, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: dwarf, heads: P45, basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/P45, basis: one-source, sources: j-prr cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/P45, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: Y, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: Y, basis: one-source, sources: cr-table}

  - number: 290  # sources: fc-text j-amt
    name: Restricting
    limits: [restricted, stop, stop]
    indication: >-
      Keep to Restricted Speed until the rear of the train is clear of the switches and its front has reached a more
      favorable signal or DCS track that has no signals. After a more favorable cab signal, first run the train's
      length or 500 feet, whichever is more.
    patterns:
      - {family: color-light, mount: high, heads: R/R/Y, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/Y, basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/R/L, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/L, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: L, basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: one-source, sources: j-ns cr-table}
      - {family: color-light, mount: dwarf, heads: Y, basis: one-source, sources: j-ns cr-table}
      - {family: color-light, mount: dwarf, heads: L, basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P135, markers: [color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P0/P135, basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P135, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: dwarf, heads: P135, basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/P135, basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/P135, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: L, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: L, basis: one-source, sources: cr-table}

  - number: 291  # sources: fc-text j-amt
    name: Stop and Proceed
    limits: [stop-then-proceed, stop, stop]
    indication: >-
      Stop, then keep to Restricted Speed until the rear of the train is clear of the switches and its front has
      reached a more favorable signal or DCS track that has no signals. After a more favorable cab signal, first run
      the train's length or 500 feet, whichever is more. A freight train need not stop where a G or R marker goes with
      the number plate, or where a special instruction says so.
    patterns:
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/R, markers: [plate], basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate], basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/D, markers: [plate], basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: high, heads: R, markers: [plate, G], basis: one-source, sources: cr-table}
      - {family: color-light, mount: high, heads: R, markers: [plate, R], basis: one-source, sources: cr-table}
      - {family: color-light, mount: high, heads: R/R, markers: [plate, G], basis: one-source, sources: cr-table}
      - {family: color-light, mount: high, heads: R/R, markers: [plate, R], basis: one-source, sources: cr-table}
      - {family: color-light, mount: high, heads: R/D, markers: [plate, G], basis: one-source, sources: cr-table}
      - {family: color-light, mount: high, heads: R/D, markers: [plate, R], basis: one-source, sources: cr-table}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate, G], basis: one-source, sources: cr-table}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate, R], basis: one-source, sources: cr-table}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [plate], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [plate], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [plate, G], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [plate, R], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [plate, red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [plate, G, red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [plate, R, red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P1, basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, G], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, R], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P1, markers: [red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, G, red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, R, red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/P1, markers: [color], basis: one-source, sources: cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/P1, basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: R+12W, basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: R+12W, basis: one-source, sources: cr-table}

  - number: 292  # sources: fc-text j-amt
    name: Stop Signal
    limits: [stop, stop, stop]
    indication: Stop.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [no-plate], basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/R, markers: [no-plate], basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R, markers: [no-plate], basis: two-sources, sources: j-ns rr-norac cr-table}
      - {family: color-light, mount: high, heads: R/D, markers: [no-plate], basis: one-source, sources: rr-norac cr-table}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [no-plate], basis: one-source, sources: j-ns cr-table}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: one-source, sources: j-ns cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate, color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate, color], basis: one-source, sources: j-amt cr-table}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate], basis: one-source, sources: j-prr cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate, red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate, red-eye], basis: one-source, sources: cr-table}
      - {family: position-light, mount: dwarf, heads: P0, markers: [no-plate], basis: one-source, sources: j-prr cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/D, markers: [no-plate], basis: one-source, sources: j-prr cr-table}
      - {family: pedestal, mount: dwarf, heads: P0/D, markers: [no-plate, red-eye], basis: one-source, sources: cr-table}
      - {family: cpl, mount: high, heads: R, markers: [no-plate], basis: one-source, sources: cr-table}
      - {family: cpl, mount: dwarf, heads: R, markers: [no-plate], basis: one-source, sources: cr-table}

  - number: 293  # sources: fc-text
    name: Switch Closed Signal
    scope: device
    limits: [normal, normal, normal]
    indication: >-
      Proceed. Note: it reports on a switch.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [DS], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P90, markers: [DS], basis: one-source, sources: cr-table}

  - number: 293a  # sources: fc-text
    name: Switch Open Signal
    scope: device
    limits: [normal, stop, stop]
    indication: Proceed, and be ready to stop before reaching the open switch.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [DS], basis: one-source, sources: cr-table}
      - {family: position-light, mount: high, heads: P135, markers: [DS], basis: one-source, sources: cr-table}

  - number: 293b  # sources: fc-text
    name: Approach Clear
    scope: next-signal
    limits: [normal, normal, normal]
    indication: >-
      Proceed. Note: it says nothing of the track ahead.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [A], basis: one-source, sources: cr-table}

  - number: 293c  # sources: fc-text
    name: Approach Restricting
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it when the engine
      passes this signal. Note: it says nothing of the track ahead.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [A], basis: one-source, sources: cr-table}

  - number: 294  # sources: fc-text
    name: Clear Slide Detector Signal
    scope: device
    limits: [normal, normal, normal]
    indication: Proceed. The slide detector has not been tripped.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [SP], basis: one-source, sources: cr-table}

  - number: 294a  # sources: fc-text
    name: Slide Detector Signal
    scope: device
    limits: [normal, stop, stop]
    indication: The slide detector has been tripped. Be ready to stop before reaching an obstruction.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [SP], basis: one-source, sources: cr-table}
