"""From each head's chances to the patterns that they allow."""

import math
from dataclasses import replace

from ..rulebooks import Head, Orbital
from ..synthetic.looks import DARK
from ..synthetic.position_heads import ORBITAL_PLACES
from .lamps import DOUBT, STRONG_DOUBT, Lamps
from .parts import Part

Heads = tuple[Head, ...]

_LEAST_LIKELY = 0.55  # below this no state is the likeliest by enough to name it
_RED_DOUBT = 0.04  # a bright red clips to yellow
_COLOR_ORDER = {"R": 0, "L": 1, "Y": 2, "G": 3}


def variants(lamps: list[Lamps]) -> tuple[list[Heads], list[Heads]]:
    """The patterns that there is evidence for, the likeliest first, and those that are only possible."""
    likeliest = tuple(Head(each.state, bool(each.flashing)) for each in lamps)
    seen, maybe = [likeliest], []
    for index, each in enumerate(lamps):
        for state, chance in list(each.chances.items())[1:]:
            # Doubt towards a higher color cannot change the rule, only the status, so it takes more.
            higher = _COLOR_ORDER.get(state, -1) > _COLOR_ORDER.get(each.state, 9)
            if chance >= (STRONG_DOUBT if higher else _RED_DOUBT if state == "R" else DOUBT):
                other = Head(state, bool(each.flashing) and state != DARK)
                (seen if chance >= STRONG_DOUBT else maybe).append((*likeliest[:index], other, *likeliest[index + 1 :]))
    return seen, maybe


def is_legible(lamps: Lamps) -> bool:
    """Whether the likeliest state can be named without much risk of naming one that is too permissive."""
    lit = {state: chance for state, chance in lamps.chances.items() if state != DARK}
    if not lamps.lit:
        return True
    rank = _COLOR_ORDER.get(lamps.state, 0)
    lower = sum(chance for state, chance in lit.items() if _COLOR_ORDER.get(state, 9) < rank)
    return lit[lamps.state] >= _LEAST_LIKELY * sum(lit.values()) and lower < STRONG_DOUBT * sum(lit.values())


def with_orbital(heads: Heads, main: Part, orbital: Part, lamps: Lamps) -> Heads:
    across, down = (orbital.box[:2] - main.box[:2]).tolist()
    place = (int(math.copysign(abs(across) > 0.25 * main.size, across)), 1 if down < 0 else -1)
    clock = next(clock for clock, at in ORBITAL_PLACES.items() if at == place)
    # Position decides: the right-hand orbitals are the yellow ones.
    return (replace(heads[0], orbital=Orbital(clock, "Y" if place[0] > 0 else "W", bool(lamps.flashing))), *heads[1:])
