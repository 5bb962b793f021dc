"""The labels of a training tile: one row for each part, and for each thing that looks like one."""

import math
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from ...rulebooks import Mount
from ...rulebooks.parts import DARK, LOOKS, NOTHING, Look, Unit
from ...synthetic.camera.paint import Picture, PixelBox
from ..crops import LAMP_SPANS
from ..outputs import MOUNTS, SPEEDS

TILE_WH = TILE_W, TILE_H = 160, 320


class Role(IntEnum):
    TEACH = 0  # a part, or with the look NOTHING something like one
    FAINT = 1  # it belongs to its signal, but what it shows cannot be made out
    IGNORE = 2  # too small, dark or cut off to be either right or wrong
    HIDDEN = 3  # its lamp is covered: the reader must not call it dark


ROW = np.dtype(
    [
        ("tile", "i4"),
        ("box", "f4", 4),  # around a color light's lamp, and around the whole of any other part
        ("housing", "f4", 4),  # around the whole part
        ("look", "i2"),
        ("role", "i2"),
        ("signal", "i2"),  # the same for the parts of one signal in a tile; -1 for none
        ("span", "f4"),
        ("mount", "i2"),  # -1 where it is not known
        ("speeds", "i2", 2),
        ("daylight", "?"),  # whether unlit things can be seen
        ("complete", "?"),  # whether all else in the tile is known to be no signal
    ]
)
Rows = NDArray[np.void]
Tile = tuple[Picture, list[np.void]]

IS_COLOR = np.array([look.unit is Unit.COLOR for look in LOOKS])
IS_DARK = np.array([look.state == DARK for look in LOOKS])
IS_LAMP = IS_COLOR & ~IS_DARK
IS_MARKER = np.array([look.unit is Unit.MARKER for look in LOOKS])
IS_HEAD = np.array([look.unit not in (Unit.NOTHING, Unit.MARKER, Unit.SIGN, Unit.SDU) for look in LOOKS])
# Pixels. Specks of white and yellow are everywhere, and of red and green are not.
_LEAST_TELLING = np.array([{"R": 3.5, "G": 3.5, "Y": 5.5}.get(look.state, 9.0) for look in LOOKS])


def row(
    housing: PixelBox,
    look: Look,
    span: float,
    role: Role = Role.TEACH,
    *,
    lamp: tuple[float, float] | None = None,
    signal: int = -1,
    mount: Mount | None = None,
    speeds: tuple[int, ...] = (),
    daylight: bool = True,
    complete: bool = True,
) -> np.void:
    """`lamp` is the center of a color light's lit lamp."""
    x0, y0, x1, y1 = housing
    whole = box = ((x0 + x1) / 2, (y0 + y1) / 2, x1 - x0, y1 - y0)
    if look.unit is Unit.COLOR:
        box = (*(lamp or whole[:2]), span * LAMP_SPANS, span * LAMP_SPANS)
    numerals = [SPEEDS.index(speed) for speed in (*speeds, 0, 0)[:2]]
    mounted = MOUNTS.index(mount) if mount else -1
    return np.array(
        [(0, box, whole, LOOKS.index(look), role, signal, span, mounted, numerals, daylight, complete)], ROW
    )[0]


def decoy(x: float, y: float, w: float, h: float) -> np.void:
    """Something that is no part, and could be taken for one."""
    return row((x - w / 2, y - h / 2, x + w / 2, y + h / 2), NOTHING, math.sqrt(w * h) / LAMP_SPANS)


def sizes(rows: Rows) -> NDArray[np.float32]:
    return np.sqrt(rows["box"][:, 2] * rows["box"][:, 3])


def are_telling(rows: Rows) -> NDArray[np.bool_]:
    """Whether each part can be told from a speck by itself. The others are found only through their signals."""
    return (rows["role"] == Role.TEACH) & (sizes(rows) >= _LEAST_TELLING[rows["look"]])


def legibility(rows: Rows) -> NDArray[np.float64]:
    """How often each part is worth teaching. Taught as often as the rest, specks make all clutter likely.
    Large parts are few, since a tile has room for only one."""
    return np.minimum(sizes(rows) / _LEAST_TELLING[rows["look"]] ** 0.5 / 5, 1) ** 2.5 * rows["span"] ** 0.4


def are_real(rows: Rows) -> NDArray[np.bool_]:
    """Whether each is a head from a photograph. Those alone have no known mount."""
    return IS_COLOR[rows["look"]] & (rows["mount"] < 0)


def how_real(rows: Rows) -> NDArray[np.float64]:
    """Real heads are few, and are taught more often."""
    return np.where(are_real(rows), 1.8, 1)
