# The format is described in docs/rulebooks.md.
format: 1
id: csx
title: CSX standard signals (2004 and later)
extends: csx-signs
note: >-
  No original CSX chart was available: the lamp patterns come from secondary sources. The speeds in mph come from
  secondary sources.
mph: {limited: 45, medium: 30, slow: 15, restricted: 15}
neutral: [plate, C, P, triangle, G]
improper: {no-plate: 1292, plate: 1291}

rules:
  - number: 1280
    name: Signal Aspects and Indications
    kind: general
    indication: >-
      Rules 1281 to 1298 are shown by color lights, color position lights and semaphores. A semaphore shows its aspect
      by blade position, lamp color or both; the shape and color of the blade mean nothing. A number plate, C marker,
      P marker or yellow triangle matters only where Rules 1281-B, 1281-C, 1291, 1293, 1294 and 1295 show one. An
      offset lower unit stays dark except under Rules 1281-B, 1282, 1282-A, 1284 and 1290. Note: the numbers drawn on
      plates are only examples.

  - number: 1281
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: G/R, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: G, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: G/D, markers: [offset], basis: one-source, sources: csx-2004}
      - {family: color-light, mount: high, heads: G/D/D, markers: [offset], basis: unsourced}
      - {family: color-light, mount: dwarf, heads: G/G, basis: two-sources, figure: e(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: G+12W, basis: two-sources, sources: jmri-bo09 krug chessie-1987 akron}
      - {family: cpl, mount: dwarf, heads: G+12W, basis: two-sources, sources: akron jmri-bo80}
      - {family: semaphore, mount: high, heads: S90G, basis: one-source, sources: chessie-1987 jmri-bosem}
      - {family: semaphore, mount: high, heads: S90G/S0R, basis: one-source, sources: chessie-1987}

  - number: 1281-B
    name: Approach Limited
    limits: [normal, limited, normal]
    indication: Proceed, and be at or below Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/FG/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: Y/FG, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: one-source, figure: d(1998), sources: jmri-csx98}
      - {family: cpl, mount: high, heads: G+10FW, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: high, heads: G+10W, markers: [triangle], basis: two-sources, figure: e, sources: csx-2004 chessie-1987 jmri-bo80}
      - {family: cpl, mount: dwarf, heads: G+10FW, basis: one-source, sources: akron pl-cpl}

  - number: 1281-C
    name: Limited Clear
    limits: [limited, normal, normal]
    indication: >-
      Hold Limited Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: R/FG, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: dwarf, heads: R/FG, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: G+6FW, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: high, heads: G+6W, markers: [triangle], basis: two-sources, figure: d, sources: csx-2004 chessie-1987 jmri-bo80}
      - {family: cpl, mount: dwarf, heads: G+6FW, basis: one-source, sources: akron pl-cpl}

  - number: 1281-D
    name: Limited Approach
    limits: [limited, stop, stop]
    indication: >-
      Hold Limited Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and
      be ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl}
      - {family: color-light, mount: high, heads: R/FY, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl}
      - {family: color-light, mount: dwarf, heads: R/FY, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: Y+6FW, basis: one-source, sources: krug}
      - {family: cpl, mount: dwarf, heads: Y+6FW, basis: one-source, sources: krug akron}

  - number: 1282
    name: Approach Medium
    limits: [normal, medium, normal]
    indication: Proceed, and be at or below Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/G/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: two-sources, figure: d(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: G+10W, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+10W, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}

  - number: 1282-A
    name: Advance Approach
    limits: [normal, normal, stop]
    indication: Proceed, and be ready to stop at the second signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: Y/Y, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}

  - number: 1283
    name: Medium Clear
    limits: [medium, normal, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/G/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: R/G, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: dwarf, heads: R/G, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: G+6W, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+6W, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}

  - number: 1283-A
    name: Medium Approach Medium
    limits: [medium, medium, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/FG, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: G+8W, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+8W, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}

  - number: 1283-B
    name: Medium Approach Slow
    limits: [medium, slow, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/G, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: cpl, mount: high, heads: G+4Y, basis: two-sources, sources: jmri-bo09 rocrail-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+4Y, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}

  - number: 1283-C
    name: Medium Advance Approach
    limits: [medium, normal, stop]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      ready to stop at the second signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/Y, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl signalquiz}

  - number: 1284
    name: Approach Slow
    limits: [normal, slow, normal]
    indication: Proceed, and be at or below Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/G, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd pl-sbd}
      - {family: cpl, mount: high, heads: G+2Y, basis: two-sources, sources: jmri-bo09 rocrail-bo chessie-1987}
      - {family: cpl, mount: dwarf, heads: G+2Y, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}

  - number: 1285
    name: Approach
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it at once when the
      locomotive passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: Y, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: Y/D, markers: [offset], basis: one-source, sources: csx-2004}
      - {family: color-light, mount: high, heads: Y/D/D, markers: [offset], basis: unsourced}
      - {family: cpl, mount: high, heads: Y+12W, basis: two-sources, sources: jmri-bo09 krug chessie-1987 tw69}
      - {family: cpl, mount: dwarf, heads: Y+12W, basis: two-sources, sources: chessie-1987 tw69 akron}
      - {family: semaphore, mount: high, heads: S45Y, basis: one-source, sources: chessie-1987 tw69 jmri-bosem}
      - {family: semaphore, mount: high, heads: S45Y/S0R, basis: one-source, sources: chessie-1987 tw69}

  - number: 1285-A
    name: Distant Signal
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Be ready to stop at the next signal. Note: it reports on the next signal alone and says nothing of the track
      ahead.
    patterns:
      - {family: semaphore, mount: high, heads: S45L, basis: one-source, sources: chessie-1987}

  - number: 1286
    name: Medium Approach
    limits: [medium, stop, stop]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: R/Y, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: Y+6W, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: Y+6W, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}

  - number: 1287
    name: Slow Clear
    limits: [slow, normal, normal]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: dwarf, heads: G/R, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl signalquiz}
      - {family: color-light, mount: dwarf, heads: G, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl signalquiz}
      - {family: cpl, mount: high, heads: FG, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: FG, basis: two-sources, sources: chessie-1987 akron csx-later}

  - number: 1287-A
    name: Slow Approach Slow
    limits: [slow, slow, normal]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Slow Speed by the next signal.
    patterns:
      - {family: cpl, mount: high, heads: G, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: G, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}

  - number: 1288
    name: Slow Approach
    limits: [slow, stop, stop]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/Y, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd pl-sbd}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl signalquiz}
      - {family: color-light, mount: dwarf, heads: Y, basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl signalquiz}
      - {family: cpl, mount: high, heads: Y, basis: two-sources, sources: jmri-bo09 krug chessie-1987 tw69}
      - {family: cpl, mount: dwarf, heads: Y, basis: two-sources, sources: chessie-1987 tw69 akron}

  - number: 1290
    name: Restricting
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/L, basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd pl-sbd}
      - {family: color-light, mount: high, heads: R/L, basis: two-sources, figure: e(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: L, basis: two-sources, figure: f(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: R/L/R, basis: unsourced}
      - {family: color-light, mount: high, heads: L/R/R, basis: unsourced}
      - {family: color-light, mount: high, heads: L/R, basis: unsourced}
      - {family: color-light, mount: dwarf, heads: R/L, basis: two-sources, figure: h(1998), sources: jmri-csx98 sigctl}
      - {family: color-light, mount: dwarf, heads: L, basis: two-sources, figure: j(1998), sources: jmri-csx98 sigctl}
      - {family: color-light, mount: dwarf, heads: L/R, basis: unsourced}
      - {family: cpl, mount: high, heads: L, basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: L, basis: two-sources, sources: chessie-1987 jmri-bo80 oldmainline}

  - number: 1291
    name: Restricted Proceed
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [plate], basis: two-sources, sources: sigctl rocrail-sbd csx-defs}
      - {family: color-light, mount: high, heads: R/R, markers: [plate], basis: two-sources, sources: sigctl rocrail-sbd csx-defs}
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: two-sources, sources: sigctl rocrail-sbd csx-defs}
      - {family: color-light, mount: high, heads: R/D, markers: [plate, offset], basis: one-source, sources: csx-2004 csx-defs}
      - {family: color-light, mount: high, heads: R/R/R, markers: [P], basis: one-source, sources: csx-defs}
      - {family: color-light, mount: high, heads: R/R, markers: [P], basis: one-source, sources: csx-defs}
      - {family: color-light, mount: high, heads: R, markers: [P], basis: one-source, sources: csx-defs}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [plate], basis: one-source, sources: sigctl csx-defs}
      - {family: color-light, mount: dwarf, heads: R, markers: [plate], basis: one-source, sources: sigctl csx-defs}
      - {family: cpl, mount: high, heads: R+12W, basis: two-sources, sources: jmri-bo09 krug chessie-1987 tw69}
      - {family: cpl, mount: high, heads: R+6W, basis: one-source, sources: chessie-1987 tw69 jmri-bo80}
      - {family: cpl, mount: high, heads: R, markers: [plate], basis: one-source, sources: chessie-1987 csx-defs}
      - {family: cpl, mount: dwarf, heads: R+12W, basis: one-source, sources: chessie-1987 tw69}
      - {family: cpl, mount: dwarf, heads: R+6W, basis: one-source, sources: chessie-1987 tw69}
      - {family: semaphore, mount: high, heads: S0R, markers: [plate], basis: one-source, sources: chessie-1987 tw69 jmri-bosem}

  - number: 1292
    name: Stop
    limits: [stop, stop, stop]
    indication: Stop.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [no-plate], basis: two-sources, figure: a(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: R/R, markers: [no-plate], basis: two-sources, figure: b(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: R, markers: [no-plate], basis: two-sources, figure: c(1998), sources: jmri-csx98 sigctl rocrail-sbd}
      - {family: color-light, mount: high, heads: R/D, markers: [no-plate, offset], basis: unsourced}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [no-plate], basis: two-sources, figure: e(1998), sources: jmri-csx98 sigctl}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: two-sources, figure: f(1998), sources: jmri-csx98 sigctl}
      - {family: cpl, mount: high, heads: R, markers: [no-plate], basis: two-sources, sources: jmri-bo09 krug chessie-1987}
      - {family: cpl, mount: dwarf, heads: R, basis: two-sources, sources: chessie-1987 jmri-bo80 akron}
      - {family: semaphore, mount: high, heads: S0R, markers: [no-plate], basis: one-source, sources: chessie-1987}
      - {family: semaphore, mount: high, heads: S0R/S0R, basis: one-source, sources: chessie-1987}

  - number: 1293
    name: Stop and Check
    limits: [stop-then-proceed, stop, stop]
    indication: >-
      Stop, and check how the drawbridge, spring switch, derails or gates that protect a railroad crossing are set. If
      the way is clear and they are properly set, proceed at Restricted Speed. Note: a C marker identifies this
      signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [C], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: high, heads: R/R, markers: [C], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: high, heads: R, markers: [C], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [C], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: dwarf, heads: R, markers: [C], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: high, heads: R/D, markers: [C, offset], basis: unsourced}
      - {family: cpl, mount: high, heads: R, markers: [C], basis: unsourced}
      - {family: cpl, mount: dwarf, heads: R, markers: [C], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R, markers: [C], basis: unsourced}
      - {family: semaphore, mount: high, heads: S0R/S0R, markers: [C], basis: unsourced}

  - number: 1294
    name: Stop and Open Switch
    limits: [stop, stop, stop]
    indication: >-
      Stop, then open the hand-operated switch. Note: a lit S marker identifies this signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [S], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: high, heads: R/R, markers: [S], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: high, heads: R, markers: [S], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: dwarf, heads: R/R, markers: [S], basis: one-source, sources: sigctl csx-2004 csx-later}
      - {family: color-light, mount: dwarf, heads: R, markers: [S], basis: one-source, sources: sigctl csx-2004 csx-later}

  - number: 1295
    name: APP Marker
    kind: qualifier
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and approach the next signal or switch position indicator as the displayed aspect allows. If this
      signal is dark, proceed ready to stop at the next signal or switch until its indication is plainly seen to let
      the train go on. Note: it reports on the next signal alone and says nothing of the track ahead.
    patterns:
      - {family: color-light, mount: high, heads: "*", markers: [APP], basis: book, sources: csx-2004 csx-later}
      - {family: color-light, mount: dwarf, heads: "*", markers: [APP], basis: one-source, sources: csx-later}
      - {family: cpl, mount: high, heads: "*", markers: [APP], basis: one-source, sources: chessie-1987}

  - number: 1296
    name: Doll Arm
    kind: qualifier
    limits: [normal, normal, normal]
    indication: >-
      Another track lies between this signal and the track it governs. There is one doll arm, with or without a blue
      light, for each track in between.
    patterns:
      - {family: color-light, mount: high, heads: "*", markers: [doll], basis: book, sources: csx-2004 csx-later}
      - {family: cpl, mount: high, heads: "*", markers: [doll], basis: one-source, sources: rrsig-doll}

  - number: 1297
    name: Adjacent or Bracketed Signals
    kind: qualifier
    limits: [normal, normal, normal]
    indication: >-
      Of the two signals, the one on the right governs the right track and the one on the left governs the left track.
    patterns:
      - {family: color-light, mount: high, heads: "*", markers: [bracket], basis: book, sources: csx-2004 csx-later}
      - {family: cpl, mount: high, heads: "*", markers: [bracket], basis: one-source, sources: rrsig-doll}

  - number: 1298
    name: Grade
    limits: [restricted, stop, stop]
    indication: >-
      Proceed, keeping to Restricted Speed. Note: a G marker identifies this signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, markers: [G], basis: one-source, sources: sigctl csx-later}
      - {family: color-light, mount: high, heads: R/R, markers: [G], basis: one-source, sources: sigctl csx-later}
      - {family: color-light, mount: high, heads: R, markers: [G], basis: one-source, sources: sigctl csx-later}
