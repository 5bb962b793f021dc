"""Puts heads that were labelled one by one together into signals, by where they stand.

The labels' own attributes are not used: a person who corrects or adds a box seldom corrects those too.
"""

from collections.abc import Sequence

from ..datasets.labels import Corners, Label
from ..datasets.part_labels import PartBox
from ..rulebooks import Head, Orbital
from ..rulebooks.parts import DARK, Unit
from .matching import center

_HEADS = (Unit.COLOR, Unit.POSITION, Unit.POSITION_DWARF, Unit.PEDESTAL, Unit.CPL, Unit.SEMAPHORE)
# In widths of the wider head. Staggered heads stand to either side of their mast, and a bracket's masts farther apart.
_MOST_ASIDE, _MOST_GAP = 1.5, 3.0
_MOST_UNEVEN = 3.0  # times one head's width over another's
_OVER_THE_DISC = 0.25  # of a disc's width: an orbital nearer to its mast than this is at 12 or at 6


def signals_of(parts: Sequence[PartBox]) -> tuple[Label, ...]:
    """A label for each stack of heads. Signs, speed displays and lone C and N lights give labels that are not sure."""
    stacks: list[list[PartBox]] = []
    for head in sorted((part for part in parts if part.look.unit in _HEADS), key=lambda part: center(part.box)[1]):
        above = [stack for stack in stacks if _stacked(stack[-1].box, head.box)]
        if above:
            min(above, key=lambda stack: abs(center(stack[-1].box)[0] - center(head.box)[0])).append(head)
        else:
            stacks.append([head])
    orbitals = [part for part in parts if part.look.unit is Unit.ORBITAL and part.look.state != DARK]
    signals = [_signal(stack, orbitals) for stack in stacks]
    others = [part for part in parts if part.look.unit not in (*_HEADS, Unit.ORBITAL, Unit.MARKER)]
    return (*signals, *(Label(part.box, (), sure=False) for part in others))


def _stacked(upper: Corners, lower: Corners) -> bool:
    narrow, wide = sorted((upper[2] - upper[0], lower[2] - lower[0]))
    in_line = abs(center(upper)[0] - center(lower)[0]) <= _MOST_ASIDE * wide
    just_below = upper[3] < center(lower)[1] and lower[1] - upper[3] <= _MOST_GAP * wide
    return in_line and just_below and wide <= _MOST_UNEVEN * narrow


def _signal(stack: Sequence[PartBox], orbitals: Sequence[PartBox]) -> Label:
    heads = tuple(Head(part.look.state, orbital=_orbital(part, orbitals)) for part in stack)
    x0, y0, x1, y1 = zip(*(part.box for part in stack), strict=True)
    return Label((min(x0), min(y0), max(x1), max(y1)), heads, all(part.sure for part in stack))


def _orbital(disc: PartBox, orbitals: Sequence[PartBox]) -> Orbital | None:
    """Only its place is scored, so its color is taken to be white."""
    (x, y), width = center(disc.box), disc.box[2] - disc.box[0]
    for orbital in orbitals if disc.look.unit is Unit.CPL else ():
        across, down = (center(orbital.box)[0] - x) / width, (center(orbital.box)[1] - y) / width
        if abs(across) <= _MOST_ASIDE and abs(down) <= _MOST_GAP:
            side = 0 if abs(across) < _OVER_THE_DISC else 2 if across > 0 else -2
            return Orbital(6 - side if down > 0 else side % 12 or 12, "W")
    return None
