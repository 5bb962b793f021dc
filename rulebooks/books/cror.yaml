# The format is described in docs/rulebooks.md.
format: 1
id: cror
title: Canadian Rail Operating Rules (2025)
note: >-
  No original Canadian chart was available: every row comes from a transcription. Signs, semaphores and cab signals
  are not covered. The rules are those of January 2025, and many lamps those of 2008. Diverging Speed is 25 mph.
  Number plates decide nothing. No lamps could be settled for 433A, and the arrow of rule 440 is left out.
mph: {limited: 45, medium: 30, slow: 15, restricted: 15}
neutral: [plate, A, R]
improper: {no-plate: 439}

rules:
  - number: 405  # sources: doerksen j-cror
    name: Clear
    limits: [normal, normal, normal]
    indication: Proceed.
    patterns:
      - {family: color-light, mount: high, heads: G/R/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: G/R, basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: G, basis: two-sources, sources: j-cror doerksen}

  - number: 406  # sources: doerksen j-cror
    name: Clear to Limited
    limits: [normal, limited, normal]
    indication: Proceed, and be down to Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: G/R/FG, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: Y/FG/R, basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: Y/G/R, markers: [L], basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: Y/FG, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: Y/G, markers: [L], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: Y/FG, basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: Y/G, markers: [L], basis: one-source, sources: j-cror}

  - number: 407  # sources: doerksen j-cror
    name: Clear to Medium
    limits: [normal, medium, normal]
    indication: Proceed, and be down to Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: G/R/G, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: Y/G/R, basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: Y/G, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: Y/G, basis: one-source, sources: j-cror}

  - number: 408  # sources: doerksen j-cror
    name: Clear to Diverging
    limits: [normal, 25 mph, normal]
    indication: Proceed, and be down to Diverging Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/Y/R, markers: [DV], basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: Y/Y, markers: [DV], basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: G/R/FY, markers: [DV], basis: one-source, sources: cror-sim}
      - {family: color-light, mount: dwarf, heads: Y/Y, markers: [DV], basis: two-sources, sources: j-cror doerksen}

  - number: 409  # sources: doerksen j-cror
    name: Clear to Slow
    limits: [normal, slow, normal]
    indication: Proceed, and be down to Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: G/R/FY, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: Y/Y/R, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: Y/Y, basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: Y/Y, basis: two-sources, sources: j-cror doerksen}

  - number: 410  # sources: doerksen j-cror
    name: Clear to Restricting
    limits: [normal, restricted, stop]
    indication: Proceed, and be down to Restricted Speed by the next signal, which shows Restricting.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/FR, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: Y/FR, markers: [staggered], basis: one-source, sources: j-cror}

  - number: 411  # sources: doerksen j-cror
    name: Clear to Stop
    limits: [normal, stop, stop]
    indication: Proceed, and be ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: Y/R/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: Y/R, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: Y, basis: one-source, sources: j-cror}

  - number: 412  # sources: doerksen j-cror
    name: Advance Clear to Limited
    limits: [normal, normal, limited]
    indication: Proceed, and be down to Limited Speed by the second signal.
    patterns:
      - {family: color-light, mount: high, heads: FY/FG/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: FY/FG, basis: two-sources, sources: j-cror doerksen}

  - number: 413  # sources: doerksen j-cror
    name: Advance Clear to Medium
    limits: [normal, normal, medium]
    indication: Proceed, and be down to Medium Speed by the second signal.
    patterns:
      - {family: color-light, mount: high, heads: FY/G/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: FY/G, basis: two-sources, sources: j-cror doerksen}

  - number: 414  # sources: doerksen j-cror
    name: Advance Clear to Slow
    limits: [normal, normal, slow]
    indication: Proceed, and be down to Slow Speed by the second signal.
    patterns:
      - {family: color-light, mount: high, heads: FY/Y/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: FY/Y, basis: two-sources, sources: j-cror doerksen}

  - number: 414A  # sources: doerksen cror-sim
    name: Advance Clear to Diverging
    limits: [normal, normal, 25 mph]
    indication: Proceed, and be down to Diverging Speed by the second signal.
    patterns:
      - {family: color-light, mount: high, heads: FY/Y/R, markers: [DV], basis: one-source, sources: cror-sim}
      - {family: color-light, mount: high, heads: FY/Y, markers: [DV], basis: one-source, sources: doerksen}

  - number: 415  # sources: doerksen j-cror
    name: Advance Clear to Stop
    limits: [normal, normal, stop]
    indication: Proceed, and be ready to stop at the second signal.
    patterns:
      - {family: color-light, mount: high, heads: FY/R/R, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: FY/R, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: FY, basis: one-source, sources: j-cror}

  - number: 416  # sources: doerksen j-cror
    name: Limited to Clear
    limits: [limited, normal, normal]
    indication: >-
      Hold Limited Speed past this signal and until the rear of the train is clear of the turnouts, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/R, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: R/G/R, markers: [L], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: FG/R, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: G/R, markers: [L], basis: one-source, sources: j-cror}

  - number: 417  # sources: doerksen j-cror
    name: Limited to Limited
    limits: [limited, limited, normal]
    indication: >-
      Hold Limited Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/FG, basis: two-sources, sources: j-cror cror-sim doerksen}

  - number: 418  # sources: doerksen j-cror
    name: Limited to Medium
    limits: [limited, medium, normal]
    indication: >-
      Hold Limited Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/G, basis: two-sources, sources: j-cror cror-sim}

  - number: 419  # sources: doerksen j-cror
    name: Limited to Slow
    limits: [limited, slow, normal]
    indication: >-
      Hold Limited Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/FY, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: dwarf, heads: FG/FY, basis: two-sources, sources: j-cror doerksen}

  - number: 419A  # sources: doerksen cror-sim
    name: Limited to Diverging
    limits: [limited, 25 mph, normal]
    indication: >-
      Hold Limited Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Diverging Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FG/FY, markers: [DV], basis: one-source, sources: cror-sim}
      - {family: color-light, mount: dwarf, heads: FG/FY, markers: [DV], basis: one-source, sources: doerksen}

  - number: 420  # sources: doerksen j-cror
    name: Limited to Restricting
    limits: [limited, restricted, stop]
    indication: >-
      Hold Limited Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Restricted Speed by the next signal, which shows Restricting.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/FR, basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: R/Y/FR, markers: [L], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: FG/FR, markers: [staggered], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: FY/FR, basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: Y/FR, markers: [L], basis: one-source, sources: j-cror}

  - number: 421  # sources: doerksen j-cror
    name: Limited to Stop
    limits: [limited, stop, stop]
    indication: >-
      Hold Limited Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/R, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: R/Y/R, markers: [L], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: FY/R, basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: Y/R, markers: [L], basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: R/FY, basis: one-source, disputed: true, sources: wiki}

  - number: 422  # sources: doerksen j-cror
    name: Medium to Clear
    limits: [medium, normal, normal]
    indication: >-
      Hold Medium Speed past this signal and until the rear of the train is clear of the turnouts, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/G/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: dwarf, heads: G/R, basis: one-source, sources: j-cror}

  - number: 423  # sources: doerksen j-cror
    name: Medium to Limited
    limits: [medium, limited, normal]
    indication: >-
      Hold Medium Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/G/FG, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: dwarf, heads: G/FG, basis: two-sources, sources: j-cror doerksen}

  - number: 424  # sources: doerksen j-cror
    name: Medium to Medium
    limits: [medium, medium, normal]
    indication: >-
      Hold Medium Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/G/G, basis: two-sources, sources: j-cror cror-sim doerksen}

  - number: 425  # sources: doerksen j-cror
    name: Medium to Slow
    limits: [medium, slow, normal]
    indication: >-
      Hold Medium Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/G/FY, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: dwarf, heads: G/FY, basis: two-sources, sources: j-cror doerksen}

  - number: 425A  # sources: doerksen cror-sim
    name: Medium to Diverging
    limits: [medium, 25 mph, normal]
    indication: >-
      Hold Medium Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Diverging Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/G/FY, markers: [DV], basis: one-source, sources: cror-sim}
      - {family: color-light, mount: dwarf, heads: G/FY, markers: [DV], basis: one-source, sources: doerksen}

  - number: 426  # sources: doerksen j-cror
    name: Medium to Restricting
    limits: [medium, restricted, stop]
    indication: >-
      Hold Medium Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Restricted Speed by the next signal, which shows Restricting.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/FR, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: G/FR, markers: [staggered], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: Y/FR, basis: one-source, sources: j-cror}

  - number: 427  # sources: doerksen j-cror
    name: Medium to Stop
    limits: [medium, stop, stop]
    indication: >-
      Hold Medium Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/Y/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: dwarf, heads: Y/R, basis: one-source, sources: j-cror}

  - number: 428  # sources: doerksen j-cror
    name: Diverging to Clear
    limits: [25 mph, normal, normal]
    indication: >-
      Hold Diverging Speed past this signal and until the rear of the train is clear of the turnouts, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, markers: [DV], basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: R/G, markers: [DV], basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: R/G, markers: [DV], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: G, markers: [DV], basis: one-source, sources: j-cror}

  - number: 429  # sources: doerksen j-cror
    name: Diverging to Stop
    limits: [25 mph, stop, stop]
    indication: >-
      Hold Diverging Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/FY, markers: [DV], basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: R/FY, markers: [DV], basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: R/FY, markers: [DV], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: FY, markers: [DV], basis: one-source, sources: j-cror}

  - number: 430  # sources: doerksen j-cror
    name: Diverging
    limits: [25 mph, stop, stop]
    indication: >-
      Proceed at Reduced Speed, able to stop in half the distance at which equipment can be seen, and at no more than
      Diverging Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/Y, markers: [DV], basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: R/Y, markers: [DV], basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: R/Y, markers: [DV], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: Y, markers: [DV], basis: one-source, sources: j-cror}

  - number: 431  # sources: doerksen j-cror
    name: Slow to Clear
    limits: [slow, normal, normal]
    indication: >-
      Hold Slow Speed past this signal and until the rear of the train is clear of the turnouts, then proceed.
    patterns:
      - {family: color-light, mount: high, heads: R/R/G, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: high, heads: R/G, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: R/G, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: G, basis: two-sources, sources: j-cror doerksen}

  - number: 432  # sources: doerksen j-cror
    name: Slow to Limited
    limits: [slow, limited, normal]
    indication: >-
      Hold Slow Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/FG, basis: two-sources, sources: j-cror cror-sim doerksen}

  - number: 432A  # sources: doerksen
    name: Diverging to Limited
    limits: [25 mph, limited, normal]
    indication: >-
      Hold Diverging Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Limited Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/FG, markers: [DV], basis: one-source, sources: doerksen}

  - number: 433  # sources: doerksen j-cror
    name: Slow to Medium
    limits: [slow, medium, normal]
    indication: >-
      Hold Slow Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Medium Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/G, basis: two-sources, sources: j-cror cror-sim doerksen}

  - number: 433A  # sources: doerksen cror-sim
    name: Diverging to Medium
    limits: [25 mph, medium, normal]
    indication: >-
      Hold Diverging Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Medium Speed by the next signal.

  - number: 434  # sources: doerksen j-cror
    name: Slow to Slow
    limits: [slow, slow, normal]
    indication: >-
      Hold Slow Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      down to Slow Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/FY, basis: two-sources, sources: j-cror cror-sim doerksen}

  - number: 434A  # sources: doerksen cror-sim
    name: Diverging to Diverging
    limits: [25 mph, 25 mph, normal]
    indication: >-
      Hold Diverging Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and
      be down to Diverging Speed by the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/FY/FY, markers: [DV], basis: two-sources, sources: cror-sim doerksen}

  - number: 435  # sources: doerksen j-cror
    name: Slow to Stop
    limits: [slow, stop, stop]
    indication: >-
      Hold Slow Speed past this signal and until the rear of the train is clear of the turnouts, then proceed and be
      ready to stop at the next signal.
    patterns:
      - {family: color-light, mount: high, heads: R/R/FY, basis: two-sources, sources: j-cror cror-sim}
      - {family: color-light, mount: dwarf, heads: R/FY, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: FY, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: R/FY, basis: one-source, disputed: true, sources: j-cror}

  - number: 436  # sources: doerksen j-cror
    name: Restricting
    limits: [restricted, stop, stop]
    indication: Proceed, keeping to Restricted Speed. Watch for broken rails and for switches lined wrongly.
    patterns:
      - {family: color-light, mount: high, heads: R/R/Y, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: R/Y, basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: R, markers: [R], basis: two-sources, sources: j-cror wiki}
      - {family: color-light, mount: high, heads: R/R, markers: [staggered, R], basis: two-sources, sources: doerksen wiki}
      - {family: color-light, mount: dwarf, heads: R/Y, basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: Y, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: Y, markers: [A], basis: unsourced, disputed: true}

  - number: 437  # sources: doerksen j-cror
    name: Stop and Proceed
    limits: [stop-then-proceed, stop, stop]
    indication: Stop, then proceed, keeping to Restricted Speed.
    patterns:
      - {family: color-light, mount: high, heads: R/R, markers: [staggered], basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: R, basis: two-sources, disputed: true, sources: j-cror cror-sim}

  - number: 438  # sources: doerksen j-cror
    name: Take or Leave Siding or Other Track
    limits: [restricted, stop, stop]
    indication: >-
      Local instructions give the meaning. Note: it is ranked as Restricting only for want of them.
    patterns:
      - {family: color-light, mount: high, heads: R/R/FR, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: R/FR, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: dwarf, heads: R/FR, basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: FR, basis: two-sources, sources: j-cror doerksen}

  - number: 439  # sources: doerksen j-cror
    name: Stop
    limits: [stop, stop, stop]
    indication: Stop.
    patterns:
      - {family: color-light, mount: high, heads: R/R/R, basis: two-sources, sources: j-cror cror-sim doerksen}
      - {family: color-light, mount: high, heads: R/R, basis: two-sources, sources: j-cror doerksen}
      - {family: color-light, mount: high, heads: R, markers: [A], basis: two-sources, sources: j-cror wiki}
      - {family: color-light, mount: dwarf, heads: R/R, basis: one-source, sources: j-cror}
      - {family: color-light, mount: dwarf, heads: R, basis: one-source, sources: j-cror}
      - {family: color-light, mount: high, heads: R, basis: one-source, disputed: true, sources: doerksen}
