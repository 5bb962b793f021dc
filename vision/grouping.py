"""Which parts belong to one signal, from where they stand. Lengths are meters."""

from itertools import product

from ..models.outputs import MOUNTS
from ..rulebooks import Mount
from ..rulebooks.parts import DARK, Unit
from .parts import HEAD_UNITS, LETTER_LIGHTS, Part

_HIGH = MOUNTS.index(Mount.HIGH)
# (across, along): the most between two heads: over one missing head, but short of a bracket's other mast.
_HIGH_HEADS, _DWARF_HEADS = (1.45, 4.7), (0.4, 1.3)
# (across, above, below) from a head to a marker.
_HIGH_MARKERS, _DWARF_MARKERS = (1.2, 1.2, 4.3), (0.6, 0.7, 1.7)
_FAR_MARKERS = {"doll": (2.6, 1.6, 3.2), "bracket": (2.3, 0.0, 5.5)}
_PLAIN = 0.8  # presence
_TWINS = (1.4, 0.25)  # (across, up)
_SIZE_RATIO = 1.65  # between the widths of one signal's heads
_SCALE_RATIO = 1.8  # between the distances that two parts' sizes suggest


def can_lead(part: Part) -> bool:
    """Whether it starts a track when it is found alone. A marker or an unlit orbital means nothing without a signal."""
    return part.unit is not Unit.MARKER and (part.unit, part.state) != (Unit.ORBITAL, DARK)


def belong_together(these: list[Part], those: list[Part], slack: float = 1.0) -> bool:
    """`slack` widens every limit, so that what has been one signal is not torn apart by one poor box."""
    pairs = list(product(these, those))
    if any(_are_abreast(a, b) for a, b in pairs):
        return False
    return any(_holds(a, b, slack) or _holds(b, a, slack) for a, b in pairs)


def _are_abreast(a: Part, b: Part) -> bool:
    """Two plain heads side by side are of two signals, however near."""
    across, up = abs(a.box[:2] - b.box[:2]) * 2 / (a.box[2:] + b.box[2:])
    heads = a.unit is b.unit and a.unit in HEAD_UNITS and min(a.presence, b.presence) > _PLAIN
    return bool(heads and across > 1.3 and up < 0.7 and _alike(a.size, b.size, 2))


def is_orbital_of(main: Part, other: Part) -> bool:
    """By place and size, since an orbital by itself looks like any small head."""
    across, up = abs(other.box[:2] - main.box[:2]) / main.size
    return 0.5 < up < 2.0 and across < 1.15 and 0.22 < other.size / main.size < 0.7


def are_twins(these: list[Part], those: list[Part]) -> bool:
    """Whether two lone heads hang side by side, closer than two signals ever stand, as on a crossing flasher."""
    if len(these) != 1 or len(those) != 1:
        return False
    across, up = abs(these[0].box[:2] - those[0].box[:2]) / these[0].scale
    return bool(across < _TWINS[0] and up < _TWINS[1])


def _holds(head: Part, other: Part, slack: float) -> bool:
    if head.unit not in HEAD_UNITS or other.unit in (Unit.SIGN, Unit.SDU):
        return False
    if head.unit is Unit.CPL and other.unit is not Unit.MARKER and is_orbital_of(head, other):
        return True
    across, down = (other.box[:2] - head.box[:2]).tolist()
    if other.unit in (*HEAD_UNITS, Unit.ORBITAL):
        high = head.mounts[_HIGH] + other.mounts[_HIGH] > 0.7
        reach, scale = _HIGH_HEADS if high else _DWARF_HEADS, slack * (head.scale + other.scale) / 2
        stacked = abs(down) * slack > max(0.3 * (head.box[3] + other.box[3]), 0.6 * abs(across))
        near = abs(across) < reach[0] * scale and abs(down) < reach[1] * scale
        return stacked and near and (_alike(head.box[2], other.box[2], _SIZE_RATIO * slack) or _is_bar(head, other))
    if other.unit in LETTER_LIGHTS:
        reach = (2.1, 2.2, 2.6)
    else:
        reach = _FAR_MARKERS.get(other.state, _HIGH_MARKERS if head.mounts[_HIGH] > 0.35 else _DWARF_MARKERS)
    if head.unit is Unit.SEMAPHORE:  # its mast stands at the left of its box
        across += 0.3 * float(head.box[2])
    scale = head.scale * slack
    near = abs(across) < reach[0] * scale and -reach[1] < down / scale < reach[2]
    return near and _alike(head.scale, other.scale, _SCALE_RATIO * slack)


def _is_bar(head: Part, other: Part) -> bool:
    """A position light's lower head may be one bare row of lamps. The row, or each lamp, passes for a color light."""
    across, down = other.box[:2] - head.box[:2]
    under = abs(across) < 0.35 * head.box[2] and 0 < down < 2.2 * head.box[3]
    return bool(head.unit is Unit.POSITION and under and 0.3 < other.box[3] / head.box[3] < _SIZE_RATIO)


def _alike(a: float, b: float, ratio: float) -> bool:
    return bool(1 / ratio < a / b < ratio)
