# The format is described in docs/rulebooks.md.
format: 1
id: csx-conrail
title: CSX, former Conrail (2004 and later)
extends: csx-signs
note: >-
  No original CSX or Conrail chart was available: the lamp patterns come from NORAC, Norfolk Southern, Amtrak and PRR
  rules, and CSX may print only some of them. The speeds in mph come from secondary sources.
mph: {limited: 45, medium: 30, slow: 15, restricted: 15}
neutral: [plate, G, R]
improper: {no-plate: CR-1292, plate: CR-1291}

rules:
  - number: CR-1277
    name: General Requirements; Qualifying Features
    kind: qualifier
    qualifies: [doll, bracket]
    indication: >-
      Of two signals on a bracket post, the right one governs the right track and the left one the left track. A dummy
      mast with a blue light or reflector, on the field side of a signal, stands for a track between the signal and
      the track it governs. A number plate on or near the mast means that the signal's most restrictive indication is
      more favorable than Stop. Aspects are shown by lamp color, flashing, lamp position, semaphore arm position, the
      background shape of a position light dwarf or pedestal, and the shape, color or lettering of signs. An aspect
      outside Rules CR-1279 to CR-1294a may be used only if the timetable gives its location, indication and name.

  - number: CR-1279
    name: Clear
    kind: cab
    limits: [normal, normal, normal]
    indication: >-
      Proceed. This applies when the cab signal alone governs: where cab signals are used without fixed automatic
      block signals (Rule 362), when it changes between fixed signals (Rule 353), or when it is more restrictive than
      the fixed signal on entering a block (Rule 352).
    patterns:
      - {family: cab, mount: cab, heads: P90, basis: one-source, sources: cabprr}
      - {family: cab, mount: cab, heads: G/D, basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: G, basis: unsourced}
      - {family: cab, mount: cab, heads: P90/D, markers: [color], basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: SDU, markers: [green-numerals], basis: book, sources: csx-2004}

  - number: CR-1279
    name: Cab Speed
    kind: cab
    limits: [cab, cab, normal]
    indication: >-
      Proceed as the cab signal indicates. Slow to 60 mph or less if the cab signal shows Cab Speed with no signal
      speed, or if the cab signals are not working. This applies when the cab signal alone governs: where cab signals
      are used without fixed automatic block signals (Rule 362), when it changes between fixed signals (Rule 353), or
      when it is more restrictive than the fixed signal on entering a block (Rule 352).
    patterns:
      - {family: cab, mount: cab, heads: FG/D, basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: FP90/D, markers: [color], basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: SDU, markers: [band-60], basis: book, sources: csx-2004}
      - {family: cab, mount: cab, heads: SDU, markers: [band-80], basis: book, sources: csx-2004}

  - number: CR-1279
    name: Approach Limited
    kind: cab
    limits: [normal, limited, normal]
    indication: >-
      Proceed, and be down to Limited Speed by the next signal. This applies when the cab signal alone governs: where
      cab signals are used without fixed automatic block signals (Rule 362), when it changes between fixed signals
      (Rule 353), or when it is more restrictive than the fixed signal on entering a block (Rule 352).
    patterns:
      - {family: cab, mount: cab, heads: Y/FG, basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: P45/FP90, markers: [color], basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: SDU, markers: [band-45], basis: book, sources: csx-2004}

  - number: CR-1279
    name: Approach Medium
    kind: cab
    limits: [normal, medium, normal]
    indication: >-
      Proceed, and be down to Medium Speed by the next signal. This applies when the cab signal alone governs: where
      cab signals are used without fixed automatic block signals (Rule 362), when it changes between fixed signals
      (Rule 353), or when it is more restrictive than the fixed signal on entering a block (Rule 352).
    patterns:
      - {family: cab, mount: cab, heads: P45/P90, basis: one-source, sources: cabprr}
      - {family: cab, mount: cab, heads: Y/G, basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: P45/P90, markers: [color], basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: SDU, markers: [band-45], basis: book, sources: csx-2004}

  - number: CR-1279
    name: Approach
    kind: cab
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it as soon as the
      locomotive passes this signal. This applies when the cab signal alone governs: where cab signals are used
      without fixed automatic block signals (Rule 362), when it changes between fixed signals (Rule 353), or when it
      is more restrictive than the fixed signal on entering a block (Rule 352).
    patterns:
      - {family: cab, mount: cab, heads: P45, basis: one-source, sources: cabprr}
      - {family: cab, mount: cab, heads: Y/D, basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: Y, basis: unsourced}
      - {family: cab, mount: cab, heads: P45/D, markers: [color], basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: SDU, markers: [band-30], basis: book, sources: csx-2004}

  - number: CR-1279
    name: Restricting
    kind: cab
    limits: [restricted, stop, stop]
    indication: >-
      Keep to Restricted Speed until the train is clear of all switches (at a CP signal) and its leading wheels have
      either passed a more favorable fixed signal or entered DCS territory that has no signals. In cab signal (CSS)
      territory, a train with working cab signals may speed up only after running its own length or 500 feet,
      whichever is more, beyond the place where it received a more favorable cab signal. This applies when the cab
      signal alone governs: where cab signals are used without fixed automatic block signals (Rule 362), when it
      changes between fixed signals (Rule 353), or when it is more restrictive than the fixed signal on entering a
      block (Rule 352).
    patterns:
      - {family: cab, mount: cab, heads: P135, basis: one-source, sources: cabprr}
      - {family: cab, mount: cab, heads: R/L, basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: R/Y, basis: unsourced}
      - {family: cab, mount: cab, heads: P0/P135, markers: [color], basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: SDU, markers: [band-20, yellow-at-0], basis: book, sources: csx-2004}

  - number: CR-1279
    name: Stop Signal
    kind: cab
    limits: [stop, stop, stop]
    indication: >-
      Stop. Note: a speed display unit shows this and Restricting alike.
    patterns:
      - {family: cab, mount: cab, heads: R/D, basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: P0/D, markers: [color], basis: one-source, sources: nec}
      - {family: cab, mount: cab, heads: SDU, markers: [band-20, yellow-at-0], basis: book, sources: csx-2004}

  - number: CR-1280a
    name: Clear to Next Interlocking
    qualifies: [C-light]
    limits: [normal, stop, stop]
    indication: >-
      A train without working cab signals follows the fixed signals at no more than 79 mph, and must be ready to stop
      at the next home signal.
    patterns:
      - {family: color-light, mount: high, heads: FL, markers: [C], basis: one-source, sources: fc}

  - number: CR-1280b
    name: Approach Normal
    qualifies: [N-light]
    limits: [normal, normal, normal]
    indication: A train without working cab signals follows the fixed signals at no more than 79 mph.
    patterns:
      - {family: color-light, mount: high, heads: FL, markers: [N], basis: one-source, sources: fc}

  - number: CR-1281
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    cab: [Clear]
    patterns:
      - {family: color-light, mount: high, heads: G/R/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: G/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: G, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: G/D, basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: G/G, basis: two-sources, sources: rr-norac blog-gg}
      - {family: color-light, mount: high, heads: G/D/D, basis: unsourced}
      - {family: color-light, mount: dwarf, heads: G/G, basis: two-sources, sources: fc j-ns}
      - {family: position-light, mount: high, heads: P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P90/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P90/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P90, markers: [color], basis: two-sources, sources: rr-amt tr-nec}
      - {family: position-light, mount: high, heads: P90/D, markers: [color], basis: two-sources, sources: rr-amt j-amt tr-nec}
      - {family: cpl, mount: high, heads: G+12W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+12W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S90G, basis: one-source, sources: krug}
      - {family: semaphore, mount: high, heads: S90G/S0R, basis: unsourced}
      - {family: semaphore, mount: high, heads: S90G/S0R/S0R, basis: unsourced}

  - number: CR-1281a
    name: Cab Speed
    approachable-at: normal
    limits: [cab, cab, normal]
    indication: >-
      Proceed as the cab signal indicates. Slow to 60 mph or less if the cab signal shows Cab Speed with no signal
      speed, or if the cab signals are not working.
    cab: [Clear, Cab Speed, Approach Limited, Approach Medium]
    patterns:
      - {family: color-light, mount: high, heads: FG/R/R, basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: FG/R, basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: FG, basis: two-sources, sources: rr-norac brad}
      - {family: color-light, mount: high, heads: FG/D, basis: unsourced}
      - {family: position-light, mount: high, heads: FP90, markers: [color], basis: one-source, sources: rr-amt}
      - {family: position-light, mount: high, heads: FP90/D, markers: [color], basis: one-source, sources: rr-amt}
      - {family: position-light, mount: high, heads: FP90, basis: unsourced}
      - {family: position-light, mount: high, heads: FP90/D, basis: unsourced}
      - {family: pedestal, mount: dwarf, heads: FP90/D, basis: unsourced}

  - number: CR-1281b
    name: Approach Limited
    limits: [normal, limited, normal]
    indication: Proceed, and be down to Limited Speed by the next signal.
    cab: [Approach Limited, Approach Medium]
    patterns:
      - {family: color-light, mount: high, heads: Y/FG/R, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: high, heads: Y/FG, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: two-sources, sources: fc j-ns sq ochs92}
      - {family: position-light, mount: high, heads: P45/FP90, basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P45/P90, markers: [triangle], basis: two-sources, sources: fc spike}
      - {family: position-light, mount: high, heads: P45/FP90, markers: [color], basis: two-sources, sources: fc rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P45/FP90, basis: unsourced}
      - {family: cpl, mount: high, heads: G+10FW, basis: one-source, sources: rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+10FW, basis: one-source, sources: rr-bo chessie-1987}

  - number: CR-1281c
    name: Limited Clear
    limits: [limited, normal, normal]
    indication: >-
      Hold Limited Speed until the whole train is clear of all switches, then proceed. In cab signal (CSS) territory
      that has fixed automatic block signals, a train without working cab signals must approach the next signal at
      Limited Speed.
    cab: [Approach Limited, Approach Medium]
    patterns:
      - {family: color-light, mount: high, heads: R/FG/R, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: high, heads: R/FG, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: dwarf, heads: FG/R, basis: two-sources, sources: fc j-ns sq}
      - {family: color-light, mount: dwarf, heads: FG, basis: two-sources, sources: fc j-ns sq ochs92}
      - {family: position-light, mount: high, heads: P0/FP90, basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P0/FP90, markers: [red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P0/P90, markers: [triangle], basis: two-sources, sources: fc spike}
      - {family: position-light, mount: high, heads: P0/FP90, markers: [color], basis: two-sources, sources: fc rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P0/FP90, basis: unsourced}
      - {family: pedestal, mount: dwarf, heads: P0/FP90, markers: [red-eye], basis: unsourced}
      - {family: cpl, mount: high, heads: G+6FW, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+6FW, basis: two-sources, sources: fc rr-bo chessie-1987}

  - number: CR-1282
    name: Approach Medium
    limits: [normal, medium, normal]
    indication: Proceed, and be down to Medium Speed by the next signal.
    cab: [Approach Limited, Approach Medium]
    patterns:
      - {family: color-light, mount: high, heads: Y/G/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: two-sources, sources: fc j-ns sq}
      - {family: position-light, mount: high, heads: P45/P90, basis: two-sources, sources: rr-prr j-prr rr-amt}
      - {family: position-light, mount: high, heads: P45/P90, markers: [color], basis: one-source, sources: rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P45/P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: cpl, mount: high, heads: G+10W, basis: one-source, sources: rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+10W, basis: one-source, sources: rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S45Y/S90G, basis: unsourced}
      - {family: semaphore, mount: high, heads: S45Y/S90G/S0R, basis: unsourced}

  - number: CR-1282a
    name: Advance Approach
    limits: [normal, limited, stop]
    indication: >-
      Proceed, and be ready to stop at the second signal. If above Limited Speed, start slowing to it as soon as the
      locomotive passes this signal.
    cab: [Approach Limited, Approach Medium]
    patterns:
      - {family: color-light, mount: high, heads: FY/R/R, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: high, heads: FY/R, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: high, heads: FY, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: high, heads: FY/D, basis: unsourced}
      - {family: position-light, mount: high, heads: FP45, basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: FP45/D, basis: unsourced}
      - {family: position-light, mount: high, heads: FP45, markers: [color], basis: two-sources, sources: fc rr-amt tr-nec}
      - {family: position-light, mount: high, heads: FP45/D, markers: [color], basis: two-sources, sources: rr-amt j-amt tr-nec}
      - {family: pedestal, mount: dwarf, heads: FP45/D, basis: unsourced}

  - number: CR-1283
    name: Medium Clear
    limits: [medium, normal, normal]
    indication: >-
      Hold Medium Speed until the whole train is clear of all switches, then proceed. In cab signal (CSS) territory
      that has fixed automatic block signals, a train without working cab signals must approach the next signal at
      Medium Speed.
    cab: [Approach Medium]
    patterns:
      - {family: color-light, mount: high, heads: R/G/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: R/G, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: dwarf, heads: G/FR, basis: two-sources, sources: fc j-ns sq ochs92}
      - {family: position-light, mount: high, heads: P0/P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/P90, markers: [red-eye], basis: two-sources, sources: fc rr-prr tr-nec}
      - {family: position-light, mount: high, heads: P0/P90, markers: [color], basis: two-sources, sources: fc rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P0/P90, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P90, markers: [red-eye], basis: one-source, sources: fc}
      - {family: cpl, mount: high, heads: G+6W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+6W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S0R/S90G/S0R, basis: unsourced}

  - number: CR-1283a
    name: Medium Approach Medium
    approachable-at: limited
    limits: [medium, medium, normal]
    indication: >-
      Hold Medium Speed until the whole train is clear of all switches, then approach the next signal at Medium Speed.
      If above Medium Speed, start slowing to it as soon as this signal is in clear view.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/G, basis: two-sources, sources: fc j-ns rr-norac brad}
      - {family: cpl, mount: high, heads: G+8W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+8W, basis: two-sources, sources: fc rr-bo chessie-1987}

  - number: CR-1284
    name: Approach Slow
    limits: [normal, slow, normal]
    indication: >-
      Proceed, and be down to Slow Speed by the next signal. If above Medium Speed, start slowing to it as soon as the
      locomotive passes this signal.
    cab: [Approach]
    patterns:
      - {family: color-light, mount: high, heads: Y/R/G, basis: two-sources, sources: fc rr-norac brad}
      - {family: color-light, mount: high, heads: Y/Y/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: Y/Y, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: two-sources, sources: fc j-ns sq}
      - {family: position-light, mount: high, heads: P45/P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P45/P45, markers: [color], basis: two-sources, sources: fc rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P45/P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: cpl, mount: high, heads: G+2Y, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+2Y, basis: two-sources, sources: fc rr-bo chessie-1987}

  - number: CR-1285
    name: Approach
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it as soon as the
      locomotive passes this signal.
    cab: [Approach]
    patterns:
      - {family: color-light, mount: high, heads: Y/R/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: Y, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: Y/D, basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: Y/D/D, basis: unsourced}
      - {family: position-light, mount: high, heads: P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P45/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P45, markers: [color], basis: two-sources, sources: fc rr-amt tr-nec}
      - {family: position-light, mount: high, heads: P45/D, markers: [color], basis: two-sources, sources: rr-amt j-amt tr-nec}
      - {family: pedestal, mount: dwarf, heads: P45/D, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: cpl, mount: high, heads: Y+12W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: Y+12W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S45Y, basis: one-source, sources: krug}
      - {family: semaphore, mount: high, heads: S45Y/S0R, basis: unsourced}
      - {family: semaphore, mount: high, heads: S45Y/S0R/S0R, basis: unsourced}

  - number: CR-1286
    name: Medium Approach
    approachable-at: limited
    limits: [medium, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it as soon as this
      signal is in clear view.
    cab: [Approach]
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: R/FY, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: dwarf, heads: Y/FR, basis: two-sources, sources: fc j-ns sq ochs92}
      - {family: position-light, mount: high, heads: P0/FP45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/FP45, markers: [red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0/FP45, markers: [color], basis: one-source, sources: rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P0/FP45, basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/FP45, markers: [red-eye], basis: one-source, sources: fc}
      - {family: cpl, mount: high, heads: Y+6W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: Y+6W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S0R/S45Y/S0R, basis: unsourced}

  - number: CR-1287
    name: Slow Clear
    limits: [slow, normal, normal]
    indication: >-
      Hold Slow Speed until the whole train is clear of all switches, then proceed. In cab signal (CSS) territory that
      has fixed automatic block signals, a train without working cab signals must approach the next signal at Medium
      Speed after leaving CP limits.
    cab: [Restricting]
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: dwarf, heads: G/R, basis: two-sources, sources: fc j-ns}
      - {family: color-light, mount: dwarf, heads: G, basis: two-sources, sources: fc j-ns}
      - {family: position-light, mount: dwarf, heads: P90, basis: two-sources, sources: fc rr-prr}
      - {family: cpl, mount: dwarf, heads: G, basis: one-source, sources: fc}
      - {family: cpl, mount: high, heads: FG, basis: one-source, sources: rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: FG, basis: one-source, sources: rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S0R/S0R/S90G, basis: unsourced}
      - {family: semaphore, mount: dwarf, heads: S90G, basis: unsourced}

  - number: CR-1288
    name: Slow Approach
    limits: [slow, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. Hold Slow Speed until the whole train is clear of all
      switches, and Medium Speed after that.
    cab: [Restricting]
    patterns:
      - {family: color-light, mount: high, heads: R/R/FY, basis: two-sources, sources: fc j-ns rr-norac ochs92}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: two-sources, sources: fc j-ns sq}
      - {family: color-light, mount: dwarf, heads: FY, basis: two-sources, sources: fc j-ns sq}
      - {family: position-light, mount: high, heads: P0/P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/P45, markers: [red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0/P45, markers: [color], basis: two-sources, sources: fc rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P0/P45, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P45, markers: [red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: dwarf, heads: P45, basis: two-sources, sources: fc rr-prr}
      - {family: cpl, mount: dwarf, heads: Y, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: high, heads: Y, basis: one-source, sources: rr-bo chessie-1987}

  - number: CR-1290
    name: Restricting
    limits: [restricted, stop, stop]
    indication: >-
      Keep to Restricted Speed until the train is clear of all switches (at a CP signal) and its leading wheels have
      either passed a more favorable fixed signal or entered DCS territory that has no signals. In cab signal (CSS)
      territory, a train with working cab signals may speed up only after running its own length or 500 feet,
      whichever is more, beyond the place where it received a more favorable cab signal.
    cab: [Restricting]
    patterns:
      - {family: color-light, mount: high, heads: R/R/Y, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: R/Y, basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: R/R/L, basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/L, basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: L, basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: two-sources, sources: fc j-ns sq}
      - {family: color-light, mount: dwarf, heads: Y, basis: two-sources, sources: fc j-ns sq}
      - {family: color-light, mount: dwarf, heads: L, basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P0/P135, basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0/P135, markers: [red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0/P135, markers: [color], basis: two-sources, sources: fc rr-amt j-amt}
      - {family: pedestal, mount: dwarf, heads: P0/P135, basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P135, markers: [red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: dwarf, heads: P135, basis: two-sources, sources: fc rr-prr}
      - {family: cpl, mount: high, heads: L, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: L, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S0R/S0R/S45Y, basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S45Y, basis: unsourced}
      - {family: semaphore, mount: dwarf, heads: S45Y, basis: unsourced}

  - number: CR-1291
    name: Restricted Proceed
    limits: [restricted, stop, stop]
    indication: >-
      Keep to Restricted Speed until the train is clear of all switches (at a CP signal) and its leading wheels have
      either passed a more favorable fixed signal or entered DCS territory that has no signals. In cab signal (CSS)
      territory, a train with working cab signals may speed up only after running its own length or 500 feet,
      whichever is more, beyond the place where it received a more favorable cab signal. A G (grade) or R
      (restricting) marker shown with the number plate leaves this indication as it is.
    cab: [Restricting]  # the conformity chart calls this signal Stop & Proceed
    patterns:
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R, markers: [plate, G], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: high, heads: R, markers: [plate, R], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: high, heads: R/R, markers: [plate], basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/R, markers: [plate, G], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: high, heads: R/R, markers: [plate, R], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: high, heads: R/D, markers: [plate], basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/D, markers: [plate, G], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: high, heads: R/D, markers: [plate, R], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate], basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate, G], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate, R], basis: two-sources, sources: fc rr-norac csx-2004}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [plate], basis: one-source, sources: fc}
      - {family: color-light, mount: dwarf, heads: R, markers: [plate], basis: unsourced}
      - {family: position-light, mount: high, heads: P0, markers: [plate], basis: two-sources, sources: fc j-prr}
      - {family: position-light, mount: high, heads: P0, markers: [plate, G], basis: two-sources, sources: fc j-prr csx-2004}
      - {family: position-light, mount: high, heads: P0, markers: [plate, R], basis: two-sources, sources: fc j-prr csx-2004}
      - {family: position-light, mount: high, heads: P0/D, markers: [plate], basis: unsourced}
      - {family: position-light, mount: high, heads: P0, markers: [plate, red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P0, markers: [plate, G, red-eye], basis: one-source, sources: fc csx-2004}
      - {family: position-light, mount: high, heads: P0, markers: [plate, R, red-eye], basis: one-source, sources: fc csx-2004}
      - {family: position-light, mount: high, heads: P0/P1, basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, G], basis: two-sources, sources: fc rr-prr j-prr csx-2004}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, R], basis: two-sources, sources: fc rr-prr j-prr csx-2004}
      - {family: position-light, mount: high, heads: P0/P1, markers: [red-eye], basis: two-sources, sources: fc rr-prr tr-nec}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, G, red-eye], basis: two-sources, sources: fc rr-prr tr-nec csx-2004}
      - {family: position-light, mount: high, heads: P0/P1, markers: [plate, R, red-eye], basis: two-sources, sources: fc rr-prr tr-nec csx-2004}
      - {family: position-light, mount: high, heads: P0/P1, markers: [color], basis: two-sources, sources: fc rr-amt tr-nec}
      - {family: pedestal, mount: dwarf, heads: P0/P1, basis: two-sources, sources: fc rr-prr}
      - {family: pedestal, mount: dwarf, heads: P0/P1, markers: [red-eye], basis: unsourced}
      - {family: cpl, mount: high, heads: R+12W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: R+12W, basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: high, heads: R+6W, basis: one-source, sources: chessie-1987}
      - {family: cpl, mount: dwarf, heads: R+6W, basis: one-source, sources: chessie-1987}
      - {family: semaphore, mount: high, heads: S0R, markers: [plate], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S0R, markers: [plate], basis: unsourced}

  - number: CR-1292
    name: Stop
    limits: [stop, stop, stop]
    indication: Stop.
    cab: [Restricting]
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [no-plate], basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: R/R, markers: [no-plate], basis: two-sources, sources: fc j-ns rr-norac}
      - {family: color-light, mount: high, heads: R, markers: [no-plate], basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/D, markers: [no-plate], basis: two-sources, sources: fc rr-norac}
      - {family: color-light, mount: high, heads: R/D/D, markers: [no-plate], basis: unsourced}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [no-plate], basis: two-sources, sources: fc j-ns}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: two-sources, sources: fc j-ns}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate, red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate], basis: two-sources, sources: fc rr-prr j-prr}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate, red-eye], basis: two-sources, sources: fc rr-prr}
      - {family: position-light, mount: high, heads: P0, markers: [no-plate, color], basis: two-sources, sources: fc rr-amt tr-nec}
      - {family: position-light, mount: high, heads: P0/D, markers: [no-plate, color], basis: two-sources, sources: fc rr-amt tr-nec}
      - {family: pedestal, mount: dwarf, heads: P0/D, markers: [no-plate], basis: two-sources, sources: fc rr-prr j-prr}
      - {family: pedestal, mount: dwarf, heads: P0/D, markers: [no-plate, red-eye], basis: one-source, sources: fc}
      - {family: position-light, mount: dwarf, heads: P0, markers: [no-plate], basis: two-sources, sources: fc rr-prr}
      - {family: cpl, mount: high, heads: R, markers: [no-plate], basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: R, markers: [no-plate], basis: two-sources, sources: fc rr-bo chessie-1987}
      - {family: semaphore, mount: high, heads: S0R, markers: [no-plate], basis: one-source, sources: krug}
      - {family: semaphore, mount: high, heads: S0R/S0R, markers: [no-plate], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S0R/S0R, markers: [no-plate], basis: unsourced}
      - {family: semaphore, mount: dwarf, heads: S0R, markers: [no-plate], basis: unsourced}

  - number: CR-1293
    name: Switch Closed
    scope: device
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [DS], basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P90, markers: [DS], basis: one-source, sources: fc}

  - number: CR-1293a
    name: Switch Open
    scope: device
    limits: [normal, stop, stop]
    indication: Proceed, and be ready to stop before reaching any open switch.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [DS], basis: one-source, sources: fc}
      - {family: position-light, mount: high, heads: P135, markers: [DS], basis: one-source, sources: fc}

  - number: CR-1293b
    name: Approach Clear
    scope: next-signal
    limits: [normal, normal, normal]
    indication: >-
      Proceed. Note: it says nothing of the block or the track.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [A], basis: one-source, sources: fc}
      - {family: semaphore, mount: high, heads: S90G, markers: [A], basis: one-source, sources: fc}

  - number: CR-1293c
    name: Approach Restricting
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it as soon as the
      locomotive passes this signal. Note: it says nothing of the block or the track.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [A], basis: one-source, sources: fc}
      - {family: semaphore, mount: high, heads: S45Y, markers: [A], basis: one-source, sources: fc}

  - number: CR-1294
    name: Clear Slide Detector
    scope: device
    limits: [normal, normal, normal]
    indication: Proceed. The slide detector has not been tripped.
    patterns:
      - {family: color-light, mount: high, heads: G, markers: [SP], basis: one-source, sources: fc csx-conrail-later}

  - number: CR-1294a
    name: Slide Detector
    scope: device
    limits: [normal, stop, stop]
    indication: The slide detector has been tripped. Approach it ready to stop before reaching an obstruction.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [SP], basis: one-source, sources: fc}

  - number: CR-1295
    name: APP Marker
    kind: qualifier
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and approach the next signal or switch position indicator as the displayed aspect allows. If this
      signal is dark, proceed ready to stop at the next signal or switch until its indication is plainly seen to let
      the train go on. Note: it reports on the next signal alone and says nothing of the track ahead.
    patterns:
      - {family: color-light, mount: high, heads: Y, markers: [APP], basis: one-source, sources: vid}
      - {family: color-light, mount: high, heads: G, markers: [APP], basis: unsourced}
      - {family: color-light, mount: high, heads: D, markers: [APP], basis: book, sources: csx-conrail-later}
