"""From each head's chances to the patterns that they allow."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

from ..rulebooks import Head, Orbital
from ..rulebooks.parts import DARK
from ..synthetic.hardware.position_heads import ORBITAL_PLACES
from .lamps import DOUBT, STRONG_DOUBT, Lamps
from .parts import Part

Heads = tuple[Head, ...]

_LEAST_LIKELY = 0.55  # below this no state is the likeliest by enough to name it
_RED_DOUBT = 0.04  # a bright red clips to yellow
_MOST_PATTERNS = 256  # more than three heads can give; a stack of clutter can give any number
_COLOR_ORDER = {"R": 0, "L": 1, "Y": 2, "G": 3}


def variants(lamps: list[Lamps]) -> tuple[list[Heads], list[Heads]]:
    """The patterns that there is evidence for, the likeliest first, and those that are only possible."""
    likeliest = tuple(Head(each.state, bool(each.flashing)) for each in lamps)
    doubts = [dict(_doubts(each)) for each in lamps]
    strong = [
        (*likeliest[:index], other, *likeliest[index + 1 :])
        for index, others in enumerate(doubts)
        for other, chance in others.items()
        if chance >= STRONG_DOUBT
    ]
    seen = [likeliest, *strong]
    # What deceives in one head, such as clipping, deceives in all, so doubts combine.
    combined = product(*((head, *others) for head, others in zip(likeliest, doubts, strict=True)))
    return seen, [heads for heads in islice(combined, _MOST_PATTERNS) if heads not in seen]


def _doubts(lamps: Lamps) -> Iterator[tuple[Head, float]]:
    """What else a head may show, with its chance."""
    for state, chance in list(lamps.chances.items())[1:]:
        # Doubt towards a higher color seldom changes the rule, only the status, so it takes more.
        higher = _COLOR_ORDER.get(state, -1) > _COLOR_ORDER.get(lamps.state, 9)
        if chance >= (STRONG_DOUBT if higher else _RED_DOUBT if state == "R" else DOUBT):
            yield Head(state, bool(lamps.flashing) and state != DARK), chance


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
