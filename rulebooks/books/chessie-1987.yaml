# The format is described in docs/rulebooks.md.
format: 1
id: chessie-1987
title: CSX, former Chessie System (1987)
note: >-
  No original CSX chart was available: the lamp patterns were rebuilt from a transcription in text art. The speeds in
  mph come from secondary sources. A number plate or yellow triangle matters only where a pattern shows one. Rules 296
  and 297 cover bracketed signals, but the transcription does not give them.
mph: {limited: 45, medium: 30, slow: 15, restricted: 15}
improper: {no-plate: C-292, plate: C-291}

rules:
  - number: C-281
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/D, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: color-light, mount: high, heads: G/R, basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: color-light, mount: high, heads: G/D, basis: book, figure: c, sources: chessie-1987 jmri-ch14}
      - {family: color-light, mount: high, heads: G, basis: book, figure: d, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: G+12W, basis: book, figure: e, sources: chessie-1987 krug rocrail-bo}
      - {family: semaphore, mount: high, heads: S90G/S0R, basis: book, figure: f, sources: chessie-1987}
      - {family: semaphore, mount: high, heads: S90G, basis: book, figure: g, sources: chessie-1987 jmri-bosem}
      - {family: color-light, mount: dwarf, heads: G, markers: [plate], basis: book, figure: h, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: G+12W, basis: two-sources, figure: i, sources: jmri-bo80 akron}

  - number: C-281-B
    name: Approach Limited
    limits: [normal, limited, normal]
    indication: Proceed, and be at or below Limited Speed by the next signal.
    patterns:
      - {family: cpl, mount: high, heads: G+10FW, basis: book, figure: a, sources: chessie-1987 krug rocrail-bo}
      - {family: cpl, mount: high, heads: G+10W, markers: [triangle], basis: book, figure: b, sources: chessie-1987 jmri-bo80}

  - number: C-281-C
    name: Limited Clear
    limits: [limited, normal, normal]
    indication: >-
      Hold Limited Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: cpl, mount: high, heads: G+6FW, basis: book, figure: a, sources: chessie-1987 krug rocrail-bo}
      - {family: cpl, mount: high, heads: G+6W, markers: [triangle], basis: book, figure: b, sources: chessie-1987 jmri-bo80}

  - number: C-282
    name: Approach Medium
    limits: [normal, medium, normal]
    indication: Proceed, and be at or below Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/G/D, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: color-light, mount: high, heads: Y/G, basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: G+10W, basis: book, figure: c, sources: chessie-1987 krug rocrail-bo}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: book, figure: d, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: G+10W, basis: book, figure: e, sources: chessie-1987 jmri-bo80}

  - number: C-283
    name: Medium Clear
    limits: [medium, normal, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/G/D, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: color-light, mount: high, heads: R/G, basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: G+6W, basis: book, figure: c, sources: chessie-1987 krug rocrail-bo}
      - {family: color-light, mount: dwarf, heads: FG, basis: book, figure: d, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: G+6W, basis: book, figure: e, sources: chessie-1987 jmri-bo80}

  - number: C-283-A
    name: Medium Approach Medium
    limits: [medium, medium, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/FG, basis: book, figure: a, sources: chessie-1987 jmri-ch14 rocrail-co}
      - {family: cpl, mount: high, heads: G+8W, basis: book, figure: b, sources: chessie-1987 krug rocrail-bo}
      - {family: cpl, mount: dwarf, heads: G+8W, basis: book, figure: c, sources: chessie-1987 jmri-bo80}

  - number: C-283-B
    name: Medium Approach Slow
    limits: [medium, slow, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/G, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: cpl, mount: high, heads: G+4Y, basis: book, figure: b, sources: chessie-1987 rocrail-bo}
      - {family: cpl, mount: dwarf, heads: G+4Y, basis: book, figure: c, sources: chessie-1987 jmri-bo80}

  - number: C-284
    name: Approach Slow
    limits: [normal, slow, normal]
    indication: Proceed, and be at or below Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y/D, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: color-light, mount: high, heads: Y/Y, basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: G+2Y, basis: book, figure: c, sources: chessie-1987 rocrail-bo}
      - {family: cpl, mount: dwarf, heads: G+2Y, basis: book, figure: d, sources: chessie-1987 jmri-bo80}

  - number: C-285
    name: Approach
    limits: [normal, stop, stop]
    indication: Proceed, and be ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/D, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: color-light, mount: high, heads: Y/R, basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: color-light, mount: high, heads: Y/D, basis: book, figure: c, sources: chessie-1987 jmri-ch14}
      - {family: color-light, mount: high, heads: Y, basis: book, figure: d, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: Y+12W, basis: book, figure: e, sources: chessie-1987 krug rocrail-bo tw69}
      - {family: semaphore, mount: high, heads: S45Y/S0R, basis: book, figure: f, sources: chessie-1987 tw69}
      - {family: semaphore, mount: high, heads: S45Y, basis: book, figure: g, sources: chessie-1987 tw69}
      - {family: color-light, mount: dwarf, heads: Y, markers: [plate], basis: book, figure: h, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: Y+12W, basis: book, figure: i, sources: chessie-1987 jmri-bo80 tw69}

  - number: C-285-A
    name: Distant Signal
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Be ready to stop at the next signal. Note: it reports on the next signal alone and says nothing of the track
      ahead.
    patterns:
      - {family: semaphore, mount: high, heads: S45L, basis: one-source, sources: chessie-1987}

  - number: C-286
    name: Medium Approach
    limits: [medium, stop, stop]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/Y, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: cpl, mount: high, heads: Y+6W, basis: book, figure: b, sources: chessie-1987 krug rocrail-bo}
      - {family: color-light, mount: dwarf, heads: FY, basis: book, figure: c, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: Y+6W, basis: book, figure: d, sources: chessie-1987 jmri-bo80}

  - number: C-287
    name: Slow Clear
    limits: [slow, normal, normal]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: cpl, mount: high, heads: FG, basis: book, figure: b, sources: chessie-1987 krug rocrail-bo}
      - {family: color-light, mount: dwarf, heads: G/R, basis: book, figure: c, sources: chessie-1987 jmri-co80}
      - {family: color-light, mount: dwarf, heads: G, markers: [no-plate], basis: book, figure: d, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: FG, basis: book, figure: e, sources: chessie-1987}

  - number: C-287-A
    name: Slow Approach Slow
    limits: [slow, slow, normal]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Slow Speed by the next signal.
    patterns:
      - {family: cpl, mount: high, heads: G, basis: book, figure: a, sources: chessie-1987 krug rocrail-bo}
      - {family: cpl, mount: dwarf, heads: G, basis: book, figure: b, sources: chessie-1987 jmri-bo80}

  - number: C-288
    name: Slow Approach
    limits: [slow, stop, stop]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: cpl, mount: high, heads: Y, basis: book, figure: b, sources: chessie-1987 krug rocrail-bo tw69}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: book, figure: c, sources: chessie-1987 jmri-co80}
      - {family: cpl, mount: dwarf, heads: Y, basis: book, figure: d, sources: chessie-1987 jmri-bo80 tw69}

  - number: C-290
    name: Restricting
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/D, basis: book, figure: a, sources: chessie-1987 jmri-co80 rocrail-co}
      - {family: color-light, mount: high, heads: R/Y, basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: L, basis: book, figure: c, sources: chessie-1987 krug rocrail-bo}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: book, figure: d, sources: chessie-1987 jmri-co80}
      - {family: color-light, mount: dwarf, heads: Y, markers: [no-plate], basis: book, figure: e, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: L, basis: book, figure: f, sources: chessie-1987 jmri-bo80}

  - number: C-291
    name: Stop and Proceed
    limits: [stop-then-proceed, stop, stop]
    indication: >-
      Stop, then proceed, keeping to Restricted Speed. Note: until January 18, 1993 this rule was Restricted Proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/D, markers: [plate], basis: book, figure: a, sources: chessie-1987 jmri-ch14}
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: R, markers: [plate], basis: book, figure: c, sources: chessie-1987}
      - {family: cpl, mount: high, heads: R+12W, basis: book, figure: d, sources: chessie-1987 krug rocrail-bo tw69}
      - {family: cpl, mount: high, heads: R+6W, basis: book, figure: e, sources: chessie-1987 jmri-bo80 tw69}
      - {family: semaphore, mount: high, heads: S0R, markers: [plate], basis: book, figure: f, sources: chessie-1987 tw69}
      - {family: color-light, mount: dwarf, heads: R, markers: [plate], basis: book, figure: g, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: R+12W, basis: book, figure: h, sources: chessie-1987 tw69}
      - {family: cpl, mount: dwarf, heads: R+6W, basis: book, figure: i, sources: chessie-1987 tw69}

  - number: C-292
    name: Stop
    limits: [stop, stop, stop]
    indication: Stop.
    patterns:
      - {family: color-light, mount: high, heads: R/R/D, basis: book, figure: a, sources: chessie-1987 jmri-co80}
      - {family: color-light, mount: high, heads: R/R, basis: book, figure: b, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: high, heads: R, markers: [no-plate], basis: book, figure: c, sources: chessie-1987 krug rocrail-bo}
      - {family: semaphore, mount: high, heads: S0R/S0R, basis: book, figure: d, sources: chessie-1987}
      - {family: semaphore, mount: high, heads: S0R, markers: [no-plate], basis: book, figure: e, sources: chessie-1987}
      - {family: color-light, mount: dwarf, heads: R/R, basis: book, figure: f, sources: chessie-1987 jmri-co80}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: book, figure: g, sources: chessie-1987 jmri-ch14}
      - {family: cpl, mount: dwarf, heads: R, basis: book, figure: h, sources: chessie-1987 jmri-bo80}

  - number: C-295
    name: APP Marker
    kind: qualifier
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and approach the next signal as the displayed aspect allows. If this signal is dark, proceed ready to
      stop at the next signal until its indication is plainly seen to let the train go on. Note: it reports on the
      next signal alone and says nothing of the track ahead.
    patterns:
      - {family: color-light, mount: high, heads: "*", markers: [APP], basis: book, figure: a, sources: chessie-1987}
      - {family: cpl, mount: high, heads: "*", markers: [APP], basis: book, figure: b, sources: chessie-1987}
