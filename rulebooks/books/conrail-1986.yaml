# The format is described in docs/rulebooks.md.
format: 1
id: conrail-1986
title: Conrail (1986)
note: >-
  No original Conrail chart was available: the lamp patterns come from secondary sources. Normal Speed is the most
  that the timetable allows. Restricted Speed allows a stop within half the range of vision, short of a train, an
  obstruction or a switch lined wrongly, while watching for broken rail. Every speed applies to the whole train.
mph: {limited: 40, medium: 30, slow: 15, restricted: 15}
neutral: [plate, G]
improper: {no-plate: 292, plate: 291}

rules:
  - number: 281
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/R, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: G/R, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: G, basis: two-sources, sources: fc j-ns rr-norac ple}
      - {family: color-light, mount: high, heads: G/D, basis: one-source, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: G/G, basis: two-sources, sources: rr-norac blog-gg j-nycs}
      - {family: color-light, mount: high, heads: G/D/D, basis: unsourced}
      - {family: color-light, mount: dwarf, heads: G/G, basis: two-sources, sources: fc j-ns j-nyc}
      - {family: position-light, mount: high, heads: P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P90/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P90/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: semaphore, mount: high, heads: S90G, basis: one-source, sources: krug}
      - {family: semaphore, mount: high, heads: S90G/S0R, basis: unsourced}
      - {family: semaphore, mount: high, heads: S90G/S0R/S0R, basis: unsourced}

  - number: 281(A)
    name: Advance Approach Medium
    limits: [normal, normal, medium]
    indication: Proceed, and be down to Medium Speed by the second signal.
    patterns:
      - {family: color-light, mount: high, heads: G/Y/R, basis: one-source, sources: j-nyc}
      - {family: color-light, mount: high, heads: G/Y, basis: one-source, sources: j-nyc j-nycs}
      - {family: color-light, mount: dwarf, heads: G/Y, basis: one-source, sources: j-nyc}

  - number: 281(B)
    name: Approach Limited
    limits: [normal, limited, normal]
    indication: >-
      Proceed, and be down to Limited Speed by the next signal. Stay at or below it until a more favorable indication
      is received.
    patterns:
      - {family: color-light, mount: high, heads: Y/FG/R, basis: two-sources, sources: fc j-ns rr-norac ochs92 j-nyc}
      - {family: color-light, mount: high, heads: Y/FG, basis: two-sources, sources: fc j-ns rr-norac ochs92 j-nyc}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: two-sources, sources: fc j-ns sq ochs92 j-nyc}
      - {family: position-light, mount: high, heads: P45/FP90, basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P45/P90, markers: [triangle], basis: two-sources, sources: fc spike}
      - {family: pedestal, mount: dwarf, heads: P45/FP90, basis: unsourced}

  - number: 281(C)
    name: Limited Clear
    limits: [limited, normal, normal]
    indication: >-
      Proceed. Hold Limited Speed inside interlocking limits and through turnouts. Note: in cab signal territory, a
      train without working cab signals must stay at or below Limited Speed as far as the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/R, basis: two-sources, sources: fc j-ns rr-norac ochs92 j-nyc}
      - {family: color-light, mount: high, heads: R/FG, basis: two-sources, sources: fc j-ns rr-norac ochs92 j-nyc}
      - {family: color-light, mount: dwarf, heads: FG/R, basis: two-sources, sources: fc j-ns sq j-nyc}
      - {family: color-light, mount: dwarf, heads: FG, basis: two-sources, sources: fc j-ns sq ochs92 j-nyc}
      - {family: position-light, mount: high, heads: P0/FP90, basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P0/FP90, markers: [red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P0/P90, markers: [triangle], basis: two-sources, sources: fc spike}
      - {family: pedestal, mount: dwarf, heads: P0/FP90, basis: unsourced}
      - {family: pedestal, mount: dwarf, heads: P0/FP90, markers: [red-eye], basis: unsourced}

  - number: 281(D)
    name: Approach Clear
    scope: next-signal
    limits: [normal, normal, normal]
    indication: >-
      Proceed. Note: it says nothing of the track.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [A], basis: one-source, sources: fc}
      - {family: semaphore, mount: high, heads: S90G, markers: [A], basis: one-source, sources: fc}

  - number: 282
    name: Approach Medium
    limits: [normal, medium, normal]
    indication: >-
      Proceed, and be down to Medium Speed by the next signal. Stay at or below it until a more favorable indication
      is received.
    patterns:
      - {family: color-light, mount: high, heads: Y/G/R, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: two-sources, sources: fc j-ns sq j-nyc}
      - {family: position-light, mount: high, heads: P45/P90, basis: two-sources, sources: rr-prr j-prr rr-amt}
      - {family: pedestal, mount: dwarf, heads: P45/P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: semaphore, mount: high, heads: S45Y/S90G, basis: unsourced}
      - {family: semaphore, mount: high, heads: S45Y/S90G/S0R, basis: unsourced}

  - number: 282(A)
    name: Advance Approach
    limits: [normal, limited, stop]
    indication: >-
      Proceed at Limited Speed, and be ready to stop at the second signal. Start slowing to Limited Speed before the
      engine passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y/R, basis: one-source, disputed: true, sources: j-nyc blog-dial}
      - {family: color-light, mount: high, heads: Y/Y, basis: one-source, disputed: true, sources: j-nyc blog-dial}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: one-source, disputed: true, sources: j-nyc j-nycs}

  - number: 283
    name: Medium Clear
    limits: [medium, normal, normal]
    indication: >-
      Proceed. Hold Medium Speed inside interlocking limits and through turnouts. Note: in cab signal territory, a
      train without working cab signals must stay at or below Medium Speed as far as the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/G/R, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: R/G, basis: one-source, disputed: true, sources: fc j-ns rr-norac}
      - {family: color-light, mount: dwarf, heads: G/FR, basis: one-source, sources: fc j-ns sq ochs92}
      - {family: position-light, mount: high, heads: P0/P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/P90, markers: [red-eye], basis: two-sources, sources: fc rr-prr tr-nec}
      - {family: pedestal, mount: dwarf, heads: P0/P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P90, markers: [red-eye], basis: one-source, sources: fc}
      - {family: semaphore, mount: high, heads: S0R/S90G/S0R, basis: unsourced}

  - number: 283(A)
    name: Medium Advance Approach
    limits: [medium, normal, stop]
    indication: >-
      Proceed, and be ready to stop at the second signal. Hold Medium Speed inside interlocking limits and through
      turnouts.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/Y, basis: one-source, sources: j-nyc}

  - number: 284
    name: Approach Slow
    limits: [normal, slow, normal]
    indication: >-
      Proceed at Medium Speed or less, and be down to Slow Speed by the next signal. Start slowing to Medium Speed
      before the engine passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/G, basis: two-sources, sources: fc rr-norac brad j-nyc}
      - {family: color-light, mount: high, heads: Y/Y/R, basis: one-source, disputed: true, sources: j-ns rr-norac}
      - {family: color-light, mount: high, heads: Y/Y, basis: one-source, disputed: true, sources: j-ns rr-norac}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: one-source, disputed: true, sources: j-ns}
      - {family: position-light, mount: high, heads: P45/P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P45/P45, basis: two-sources, sources: fc rr-prr j-prr}

  - number: 285
    name: Approach
    limits: [normal, stop, stop]
    indication: >-
      Proceed at Medium Speed or less, and be ready to stop at the next signal. Start slowing to Medium Speed before
      the engine passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/R, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: Y, basis: two-sources, sources: fc j-ns rr-norac ple}
      - {family: color-light, mount: high, heads: Y/D, basis: one-source, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: Y/D/D, basis: unsourced}
      - {family: position-light, mount: high, heads: P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P45/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P45/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: semaphore, mount: high, heads: S45Y, basis: one-source, sources: krug}
      - {family: semaphore, mount: high, heads: S45Y/S0R, basis: unsourced}
      - {family: semaphore, mount: high, heads: S45Y/S0R/S0R, basis: unsourced}

  - number: 285(A)
    name: Approach to Stop
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed at Medium Speed or less, and be ready to stop at hand-operated switches and at the next signal. Start
      slowing to Medium Speed before the engine passes this signal. Note: it says nothing of the block.
    patterns:
      - {family: position-light, mount: high, heads: P135/P1, basis: one-source, sources: rr-prr}
      - {family: position-light, mount: high, heads: P135, markers: [DS], basis: unsourced}
      - {family: color-light, mount: high, heads: Y, markers: [DS], basis: unsourced}

  - number: 285(B)
    name: Approach Restricting
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed at Medium Speed or less, and be ready to stop at the next signal. Start slowing to Medium Speed before
      the engine passes this signal. Note: it says nothing of the track.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [A], basis: one-source, sources: fc}
      - {family: semaphore, mount: high, heads: S45Y, markers: [A], basis: one-source, sources: fc}

  - number: 286
    name: Medium Approach
    approachable-at: limited
    limits: [medium, stop, stop]
    indication: >-
      Proceed at Medium Speed or less, and be ready to stop at the next signal. A train running under Approach Limited
      must start slowing to Medium Speed before the engine passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: R/FY, basis: one-source, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: dwarf, heads: Y/FR, basis: one-source, sources: fc j-ns sq ochs92}
      - {family: position-light, mount: high, heads: P0/FP45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/FP45, markers: [red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/FP45, basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/FP45, markers: [red-eye], basis: one-source, sources: fc}
      - {family: semaphore, mount: high, heads: S0R/S45Y/S0R, basis: unsourced}

  - number: 287
    name: Slow Clear
    limits: [slow, normal, normal]
    indication: Proceed. Hold Slow Speed inside interlocking limits and through turnouts.
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: R/G, basis: unsourced, disputed: true}
      - {family: color-light, mount: dwarf, heads: G/R, basis: two-sources, sources: fc j-ns j-nyc}
      - {family: color-light, mount: dwarf, heads: G, basis: two-sources, sources: fc j-ns j-nyc}
      - {family: position-light, mount: dwarf, heads: P90, basis: two-sources, sources: fc rr-prr}
      - {family: semaphore, mount: high, heads: S0R/S0R/S90G, basis: unsourced}
      - {family: semaphore, mount: dwarf, heads: S90G, basis: unsourced}

  - number: 288
    name: Slow Approach
    limits: [slow, stop, stop]
    indication: >-
      Proceed. Hold Slow Speed inside interlocking limits and through turnouts, then keep to Medium Speed or less and
      be ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/FY, basis: one-source, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: two-sources, sources: fc j-ns sq j-nyc}
      - {family: position-light, mount: high, heads: P0/P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/P45, markers: [red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P45, markers: [red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: dwarf, heads: P45, basis: two-sources, sources: fc rr-prr}

  - number: 290
    name: Restricting
    limits: [restricted, stop, stop]
    indication: Keep to Restricted Speed until the whole train is past a signal that shows a more favorable aspect.
    patterns:
      - {family: color-light, mount: high, heads: R/R/Y, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: R/Y, basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: two-sources, sources: fc j-ns sq j-nyc}
      - {family: color-light, mount: dwarf, heads: Y, basis: two-sources, sources: fc j-ns sq j-nyc}
      - {family: position-light, mount: high, heads: P0/P135, basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0/P135, markers: [red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P135, basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P135, markers: [red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: dwarf, heads: P135, basis: two-sources, sources: fc rr-prr}
      - {family: semaphore, mount: high, heads: S0R/S0R/S45Y, basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S45Y, basis: unsourced}
      - {family: semaphore, mount: dwarf, heads: S45Y, basis: unsourced}
      - {family: color-light, mount: high, heads: R, markers: [plate, G], basis: two-sources, sources: fc rr-norac ple conrail-1986}
      - {family: color-light, mount: high, heads: R/R, markers: [plate, G], basis: two-sources, sources: fc rr-norac j-nyc conrail-1986}
      - {family: color-light, mount: high, heads: R/D, markers: [plate, G], basis: one-source, sources: fc rr-norac conrail-1986}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate, G], basis: one-source, sources: fc rr-norac conrail-1986}
      - {family: position-light, mount: high, heads: P0, markers: [plate, G], basis: two-sources, sources: fc j-prr conrail-1986}
      - {family: position-light, mount: high, heads: P0, markers: [plate, G, red-eye], basis: one-source, sources: fc conrail-1986}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, G], basis: two-sources, sources: fc rr-prr j-prr conrail-1986}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, G, red-eye], basis: two-sources, sources: fc rr-prr tr-nec conrail-1986}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [plate, G], basis: unsourced}
      - {family: color-light, mount: dwarf, heads: R, markers: [plate, G], basis: unsourced}
      - {family: position-light, mount: high, heads: P0/D, markers: [plate, G], basis: unsourced}
      - {family: pedestal, mount: dwarf, heads: P0/P1, markers: [plate, G], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R, markers: [plate, G], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S0R, markers: [plate, G], basis: unsourced}

  - number: 291
    name: Stop and Proceed
    limits: [stop-then-proceed, stop, stop]
    indication: >-
      Stop, then keep to Restricted Speed until the whole train is past a signal that shows a more favorable aspect.
      Note: with a G (grade) marker as well as the number plate, Rule 290 applies instead.
    patterns:
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: two-sources, sources: fc rr-norac ple}
      - {family: color-light, mount: high, heads: R/R, markers: [plate], basis: two-sources, sources: fc rr-norac j-nyc}
      - {family: color-light, mount: high, heads: R/D, markers: [plate], basis: one-source, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate], basis: one-source, sources: fc rr-norac}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [plate], basis: one-source, sources: fc}
      - {family: color-light, mount: dwarf, heads: R, markers: [plate], basis: unsourced}
      - {family: position-light, mount: high, heads: P0, markers: [plate], basis: two-sources, sources: fc j-prr}
      - {family: position-light, mount: high, heads: P0/D, markers: [plate], basis: unsourced}
      - {family: position-light, mount: high, heads: P0, markers: [plate, red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P0/P1, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/P1, markers: [red-eye], basis: two-sources, sources: fc rr-prr tr-nec}
      - {family: pedestal, mount: dwarf, heads: P0/P1, basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P1, markers: [red-eye], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R, markers: [plate], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S0R, markers: [plate], basis: unsourced}

  - number: 292
    name: Stop Signal
    limits: [stop, stop, stop]
    indication: Stop.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [no-plate], basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: R/R, markers: [no-plate], basis: two-sources, sources: fc j-ns rr-norac j-nyc}
      - {family: color-light, mount: high, heads: R, markers: [no-plate], basis: two-sources, sources: fc rr-norac ple}
      - {family: color-light, mount: high, heads: R/D, markers: [no-plate], basis: one-source, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/D/D, markers: [no-plate], basis: unsourced}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [no-plate], basis: two-sources, sources: fc j-ns j-nyc}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: two-sources, sources: fc j-ns j-nyc}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate, red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate], basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate, red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/D, markers: [no-plate], basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P0/D, markers: [no-plate, red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: dwarf, heads: P0, markers: [no-plate], basis: two-sources, sources: fc rr-prr}
      - {family: semaphore, mount: high, heads: S0R, markers: [no-plate], basis: one-source, sources: krug}
      - {family: semaphore, mount: high, heads: S0R/S0R, markers: [no-plate], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S0R/S0R, markers: [no-plate], basis: unsourced}
      - {family: semaphore, mount: dwarf, heads: S0R, markers: [no-plate], basis: unsourced}

  - number: 293
    name: Block-Limit
    limits: [stop, stop, stop]
    indication: >-
      The block ends here. Note: the yellow lamp is on the side of the track governed.
    patterns:
      - {family: color-light, mount: high, heads: Y|R, markers: [block-limit], basis: unsourced, sources: conrail-1986}
    signs:
      - {face: block-limit, look: name board with yellow and red side by side, basis: unsourced, sources: conrail-1986}

  - number: 293(A)
    name: Approach Block-Limit
    kind: sign
    limits: [normal, stop, stop]
    indication: >-
      Proceed at Medium Speed or less, and be ready to stop at the next Block-Limit signal. Start slowing to Medium
      Speed before the engine passes this signal.
    signs:
      - {face: abl, look: black ABL down a yellow board, basis: unsourced}

  - number: 294
    name: Approach Speed Limit Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      Be at or below the speed on this sign by the Speed Limit Sign. Note: of two speeds, the higher is for passenger
      and deadhead equipment trains and the lower for freight.
    signs:
      - {face: speed-yellow, look: black numerals on a yellow square, basis: one-source, sources: fc conrail-1986}

  - number: 294(A)
    name: Diverting Approach Speed Limit Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      A speed restriction applies on another track or tracks. If diverted onto one, be at or below the speed on the
      Approach Speed Limit Sign by the Speed Limit Sign.
    signs:
      - {face: speed-white, look: black numerals on a wide white board, basis: one-source, sources: fc}

  - number: 294(B)
    name: Speed Limit Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      Keep to the speed given on the Approach Speed Limit Sign until the whole train is past the Resume Speed Sign.
    signs:
      - {face: s-diamond, look: black S on a yellow diamond, basis: one-source, sources: fc}

  - number: 294(C)
    name: Resume Speed Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: Once the rear of the train is past this sign, resume speed.
    signs:
      - {face: resume, look: black R on a green square, basis: one-source, sources: fc}

  - number: 295
    name: Approach Sign
    kind: sign
    limits: [normal, stop, stop]
    indication: >-
      Proceed at Medium Speed or less, and be ready to stop at the Stop Sign. Start slowing to Medium Speed before the
      engine passes this sign.
    signs:
      - {face: a-yellow, look: black A on a yellow square, basis: one-source, sources: fc}

  - number: 295(A)
    name: Diverting Approach Sign
    kind: sign
    limits: [normal, stop, stop]
    indication: >-
      A restricted area lies on another track or tracks. If diverted onto one, keep to Medium Speed or less and be
      ready to stop at the Stop Sign.
    signs:
      - {face: a-white, look: black A on a wide white board, basis: one-source, sources: fc}

  - number: 295(B)
    name: Stop Sign
    kind: sign
    limits: [stop, stop, stop]
    indication: Stop, unless permission has been given under Rule 828 or 829.
    signs:
      - {face: stop-diamond, look: white STOP on a red diamond, basis: one-source, sources: fc}
