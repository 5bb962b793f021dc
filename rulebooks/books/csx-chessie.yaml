# The format is described in docs/rulebooks.md.
format: 1
id: csx-chessie
title: CSX, former Chessie System (2004)
extends: csx-signs
note: >-
  No original CSX chart was available: the lamp patterns come from secondary sources. The speeds in mph come from
  secondary sources.
mph: {limited: 45, medium: 30, slow: 15, restricted: 15}
neutral: [plate, G]
improper: {no-plate: C-1292, plate: C-1291}

rules:
  - number: C-1280
    name: Signal Aspects and Indications
    kind: general
    indication: >-
      Rules C-1281 to C-1298 are shown by color lights. A number plate matters only where Rules C-1281, C-1285 and
      C-1291 show one. Note: the numbers drawn on plates are only examples.

  - number: C-1281
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/D, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: G/R, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: G/D, basis: two-sources, figure: c, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: G, basis: two-sources, figure: d, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: G, markers: [plate], basis: two-sources, figure: e, sources: jmri-ch14 chessie-1987 csx-2004}

  - number: C-1281-B
    name: Approach Limited
    limits: [normal, limited, normal]
    indication: Proceed, and be at or below Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/FG/D, basis: one-source, figure: a, sources: jmri-ch14}
      - {family: color-light, mount: high, heads: Y/FG, basis: one-source, figure: b, sources: jmri-ch14}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: one-source, figure: c, sources: jmri-ch14}

  - number: C-1281-C
    name: Limited Clear
    limits: [limited, normal, normal]
    indication: >-
      Hold Limited Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/D, basis: one-source, figure: a, sources: jmri-ch14}
      - {family: color-light, mount: high, heads: R/FG, basis: one-source, figure: b, sources: jmri-ch14}

  - number: C-1281-D
    name: Limited Approach
    limits: [limited, stop, stop]
    indication: >-
      Hold Limited Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and
      be ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/Y, basis: one-source, figure: a, sources: jmri-ch14}

  - number: C-1282
    name: Approach Medium
    limits: [normal, medium, normal]
    indication: Proceed, and be at or below Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/G/D, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: two-sources, figure: c, sources: jmri-ch14 chessie-1987}

  - number: C-1283
    name: Medium Clear
    limits: [medium, normal, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/G/D, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: R/G, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: FG, basis: two-sources, figure: c, sources: jmri-ch14 chessie-1987}

  - number: C-1283-A
    name: Medium Approach Medium
    limits: [medium, medium, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/FG, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}

  - number: C-1283-B
    name: Medium Approach Slow
    limits: [medium, slow, normal]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      at or below Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/G, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}

  - number: C-1284
    name: Approach Slow
    limits: [normal, slow, normal]
    indication: Proceed, and be at or below Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y/D, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: Y/Y, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987 rocrail-co}

  - number: C-1285
    name: Approach
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the next signal. If above Medium Speed, start slowing to it at once when the
      locomotive passes this signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/D, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: Y/D, basis: two-sources, figure: c, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: Y, basis: two-sources, figure: d, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: Y, markers: [plate], basis: two-sources, figure: e, sources: jmri-ch14 chessie-1987 csx-2004}

  - number: C-1286
    name: Medium Approach
    limits: [medium, stop, stop]
    indication: >-
      Hold Medium Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/Y, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: FY, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987}
      - {family: color-light, mount: dwarf, heads: FY/D, basis: one-source, sources: jmri-ch14}

  - number: C-1287
    name: Slow Clear
    limits: [slow, normal, normal]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: G/R, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987}
      - {family: color-light, mount: dwarf, heads: G, markers: [no-plate], basis: two-sources, figure: c, sources: jmri-ch14 chessie-1987}

  - number: C-1288
    name: Slow Approach
    limits: [slow, stop, stop]
    indication: >-
      Hold Slow Speed through turnouts, crossovers and sidings and over power-operated switches, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: two-sources, figure: c, sources: jmri-ch14 chessie-1987}

  - number: C-1290
    name: Restricting
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/D, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: high, heads: R/Y, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987 rocrail-co}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: two-sources, sources: jmri-ch14 chessie-1987}
      - {family: color-light, mount: dwarf, heads: Y, markers: [no-plate], basis: two-sources, sources: jmri-ch14 chessie-1987}

  - number: C-1291
    name: Restricted Proceed
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/D, markers: [plate], basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 csx-2004}
      - {family: color-light, mount: high, heads: R, markers: [plate], basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987 csx-2004}
      - {family: color-light, mount: dwarf, heads: R, markers: [plate], basis: two-sources, figure: d, sources: jmri-ch14 chessie-1987 csx-2004}

  - number: C-1292
    name: Stop
    limits: [stop, stop, stop]
    indication: Stop.
    patterns:
      - {family: color-light, mount: high, heads: R/R/D, basis: two-sources, figure: a, sources: jmri-ch14 chessie-1987 jmri-co80}
      - {family: color-light, mount: high, heads: R/R, basis: two-sources, figure: b, sources: jmri-ch14 chessie-1987}
      - {family: color-light, mount: high, heads: R/D, markers: [no-plate], basis: unsourced}
      - {family: color-light, mount: high, heads: R, markers: [no-plate], basis: unsourced}
      - {family: color-light, mount: dwarf, heads: R/R, basis: two-sources, figure: c, sources: jmri-ch14 chessie-1987}
      - {family: color-light, mount: dwarf, heads: R, markers: [no-plate], basis: two-sources, figure: d, sources: jmri-ch14 chessie-1987}

  - number: C-1295
    name: APP Marker
    kind: qualifier
    scope: next-signal
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and approach the next signal as the displayed aspect allows. If this signal is dark, proceed ready to
      stop at the next signal until its indication is plainly seen to let the train go on. Note: it reports on the
      next signal alone and says nothing of the track ahead.
    patterns:
      - {family: color-light, mount: high, heads: "*", markers: [APP], basis: book, sources: csx-2004}

  - number: C-1296
    name: Doll Arm
    kind: qualifier
    limits: [normal, normal, normal]
    indication: >-
      Another track lies between this signal and the track it governs. There is one doll arm, with or without a blue
      light, for each track in between.
    patterns:
      - {family: color-light, mount: high, heads: "*", markers: [doll], basis: book, sources: csx-2004}

  - number: C-1297
    name: Adjacent or Bracketed Signals
    kind: qualifier
    limits: [normal, normal, normal]
    indication: >-
      Of the two signals, the one on the right governs the right track and the one on the left governs the left track.
    patterns:
      - {family: color-light, mount: high, heads: "*", markers: [bracket], basis: book, sources: csx-2004}

  - number: C-1298
    name: Grade
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed.
    patterns:
      - {family: color-light, mount: high, heads: R, markers: [G], basis: unsourced}
      - {family: color-light, mount: high, heads: R/D, markers: [G], basis: unsourced}
