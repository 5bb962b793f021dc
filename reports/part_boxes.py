"""The box and look of each head, marker and sign face of a reading, as a reviewer left it."""

from typing import NamedTuple

from ..rulebooks import Appearance, Family, Mount
from ..rulebooks.parts import LOOKS, Unit
from ..vision.reading import Action, Box, Reading

_UNITS = {
    Family.COLOR_LIGHT: Unit.COLOR,
    Family.POSITION_LIGHT: Unit.POSITION,
    Family.PEDESTAL: Unit.PEDESTAL,
    Family.CPL: Unit.CPL,
    Family.SEMAPHORE: Unit.SEMAPHORE,
}
_HEAD_UNITS = {*_UNITS.values(), Unit.POSITION_DWARF, Unit.SIGN}
_KNOWN = frozenset(map(str, LOOKS))
_ANY_HEAD = f"{Unit.COLOR}:D"


class PartBox(NamedTuple):
    box: Box
    look: str
    sure: bool = True  # an unsure part is taught neither as what it says nor as background


def part_boxes(reading: Reading) -> list[PartBox]:
    """Where the recognizer found another number of heads than the reviewer did, the box is cut into equal rows."""
    found = [PartBox(box, look) for box, look in reading.evidence.parts]
    if found and not (reading.review and reading.review.action in (Action.CORRECTED, Action.ADDED)):
        return found
    heads = sorted((part for part in found if part.look.partition(":")[0] in _HEAD_UNITS), key=lambda part: part.box[1])
    seen = reading.appearance
    looks = _looks(seen) if seen else [(f"{Unit.SIGN}:{reading.sign}", True)]
    boxes = [part.box for part in heads] if len(heads) == len(looks) else _rows(reading.box, len(looks))
    markers = {f"{Unit.MARKER}:{marker}" for marker in (seen.markers if seen else ())}
    return [
        *(
            PartBox(box, look if look in _KNOWN else _ANY_HEAD, steady and look in _KNOWN)
            for box, (look, steady) in zip(boxes, looks, strict=True)
        ),
        *(part._replace(sure=part.look in markers) for part in found if part not in heads),
    ]


def _looks(seen: Appearance) -> list[tuple[str, bool]]:
    """Each head's look, and whether one frame is sure to show it: a flashing lamp may be out just then."""
    unit = _UNITS.get(seen.family)
    unit = Unit.POSITION_DWARF if (unit, seen.mount) == (Unit.POSITION, Mount.DWARF) else unit
    return [(f"{unit}:{head.state}", not head.flashing) for head in seen.heads]


def _rows(box: Box, count: int) -> list[Box]:
    x0, y0, x1, y1 = box
    return [(x0, y0 + (y1 - y0) * row // count, x1, y0 + (y1 - y0) * (row + 1) // count) for row in range(count)]
