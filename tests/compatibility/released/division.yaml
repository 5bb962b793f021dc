format: 1
title: Our division
extends: conrail-1986
remove:
  - {heads: G/D/D}
rules:
  - number: 284
    patterns:
      - {heads: Y/Y, basis: book}
  - number: 290(A)
    name: Yard Entrance
    limits: [restricted, stop, stop]
    indication: Enter the yard at Restricted Speed.
    patterns:
      - {mount: dwarf, heads: FL, basis: book}
