# The wayside signs that the three csx books share. It is a part of those books, and does not load alone.
format: 1

rules:
  - number: 42
    name: Permanent Reduce Speed Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: Slow to the speed shown (Rule 42).
    signs:
      - {face: speed-yellow, look: black numerals on yellow, basis: unsourced}

  - number: 42
    name: Permanent End Restriction Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: Once the rear of the train is past this sign, resume speed (Rule 42).
    signs:
      - {face: green, look: plain green, basis: unsourced}

  - number: 43
    name: Temporary Reduce Speed Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: Slow to the speed indicated (Rule 43).
    signs:
      - {face: yellow, look: plain yellow square, basis: one-source, sources: tr-row tr-signs}

  - number: 43
    name: Temporary End Restriction
    kind: sign
    limits: [normal, normal, normal]
    indication: Once the rear of the train is past this sign, resume speed (Rule 43).
    signs:
      - {face: green, look: plain green square, basis: unsourced}

  - number: 43
    name: Warning Sign
    kind: sign
    limits: [normal, stop, stop]
    indication: Get ready to slow or stop. The limits are as directed (Rules 43 and 707).
    signs:
      - {face: warning, look: yellow square with an orange-red diagonal, basis: one-source, sources: tr-row}
      - {face: warning, look: orange square with a yellow diagonal, basis: one-source, sources: tr-signs}

  - number: 43
    name: Conditional Stop Sign
    kind: sign
    limits: [stop, stop, stop]
    indication: Stop short of the limits unless permission to enter them has been given (Rules 43, 89 and 707).
    signs:
      - {face: red, look: plain red square, basis: one-source, sources: tr-signs}

  - number: 170
    name: Direct Traffic Control Block Limit Signs
    kind: sign
    limits: [normal, normal, normal]
    indication: A DTC block begins or ends here (Rule 170).
    signs:
      - {face: dtc-block, look: white board with BEGIN or END and a block name, basis: unsourced}

  - number: 181
    name: DCS Station Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      In DCS territory, authority ends here if Form EC-1 names this station. Notes: the timetable's station page marks
      DCS stations with (D). The sign may be on a post or a signal house. A yellow and red banner leaves the
      indication as it is; its yellow part is on the side of the track governed.
    signs:
      - {face: dcs-station, look: white station name on blue, basis: book, sources: csx-2004}
      - {face: dcs-station, look: white station name on blue with a yellow and red banner, basis: book, sources: csx-2004}

  - number: 224-A
    name: Distant Signal Marker
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      A reminder for push-pull trains. Note: it stands on or near the mast of a distant signal in push-pull territory
      that has no cab signals in service and a top speed above 30 mph.
    signs:
      - {face: distant-marker, look: black D on a yellow square, basis: one-source, sources: fc}
      - {face: distant-marker, look: black D on a yellow disc, basis: one-source, sources: fc}

  - number: 224-A
    name: Delay in Block Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      Reminds push-pull trains that a stop at this station falls under Rule 224-A. Note: it stands at or near the end
      of a passenger station in the block between a distant signal and a home signal, in push-pull territory that has
      no cab signals in service and a top speed above 30 mph.
    signs:
      - {face: delay-in-block, look: black D.I.B. across a yellow board, basis: one-source, sources: fc}
      - {face: delay-in-block, look: black D.I.B. down a yellow board, basis: one-source, sources: fc}

  - number: NORAC 296
    name: Approach Speed Limit Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      Be at or below the speed on this sign by the Speed Limit Sign. Of two speeds, the higher is for passenger trains
      and the lower for freight.
    signs:
      - {face: speed-yellow, look: black numerals on a yellow square, basis: one-source, sources: fc csx-2004}

  - number: NORAC 296b
    name: Speed Limit Sign
    kind: sign
    limits: [normal, normal, normal]
    indication: >-
      Keep to the speed given on the Approach Speed Limit Sign until the whole train is past the Resume Speed Sign.
    signs:
      - {face: s-diamond, look: black S on a yellow diamond, basis: one-source, sources: fc}

  - number: NORAC 297
    name: Approach Sign
    kind: sign
    limits: [normal, stop, stop]
    indication: >-
      Proceed, and be ready to stop at the Stop Sign. If above Medium Speed, start slowing to it as soon as the
      locomotive passes this sign.
    signs:
      - {face: a-yellow, look: black A on a yellow square, basis: one-source, sources: fc}

  - number: NORAC 297a
    name: Stop Sign
    kind: sign
    limits: [stop, stop, stop]
    indication: Stop, unless permission has been given under Rule 135.
    signs:
      - {face: stop-diamond, look: white STOP on a red diamond, basis: one-source, sources: fc}
