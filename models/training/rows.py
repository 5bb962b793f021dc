"""The label of one box in a training tile."""

import math
from enum import IntEnum

import numpy as np

from ...rulebooks.parts import LOOKS, NOTHING, Look
from ...synthetic.camera.paint import PixelBox
from ...synthetic.sketch import Part, size_of
from ..outputs import MOUNTS, SPEEDS

TILE = 160  # pixels a side


class Role(IntEnum):
    TEACH = 0  # a part, or with the look NOTHING something like one
    IGNORE = 1  # too small, dim or cut off to be either right or wrong
    HIDDEN = 2  # its lamp is covered: the reader must not call it dark


ROW = np.dtype(
    [
        ("tile", "i4"),
        ("box", "f4", 4),  # center x, center y, width, height
        ("look", "i2"),
        ("role", "i2"),
        ("mount", "i2"),  # -1 where it is not known
        ("speeds", "i2", 2),
        ("meters", "f4"),  # NaN where it is not known
    ]
)
Row = tuple[int, tuple[float, ...], int, int, int, tuple[int, int], float]


def row(box: PixelBox, look: Look, role: Role = Role.TEACH, part: Part | None = None) -> Row:
    x0, y0, x1, y1 = box
    mount = MOUNTS.index(part.mount) if part and part.mount else -1
    upper, lower = (SPEEDS.index(speed) for speed in (*(part.speeds if part else ()), 0, 0)[:2])
    meters = math.log(math.prod(size_of(part))) / 2 if part and look != NOTHING else math.nan
    return 0, ((x0 + x1) / 2, (y0 + y1) / 2, x1 - x0, y1 - y0), LOOKS.index(look), role, mount, (upper, lower), meters
