"""What the columns of each net's output mean. Training and the wrappers both read it here."""

from enum import IntEnum

from ..rulebooks import Mount
from ..rulebooks.parts import DARK, LOOKS, Look, Unit


class Group(IntEnum):
    """The finder's heat maps."""

    LIT = 0  # a color lamp at its own center, or a head of any other kind
    UNLIT = 1
    MARKER = 2
    SIGN = 3

    @staticmethod
    def of(look: Look) -> "Group":
        if look.unit in (Unit.MARKER, Unit.SIGN):
            return Group[look.unit.name]
        return Group.UNLIT if look.state == DARK else Group.LIT


STRIDE = 4  # pixels a cell, in the finder's and the signal net's maps
FINDER_CHANNELS = len(Group) + 4  # then the center's offset in cells, and log width and height in cells

MOUNTS = tuple(Mount)
SPEEDS = (0, *range(5, 100, 5), 79)  # 0 is no numeral


def _columns(*widths: int) -> list[slice]:
    return [slice(sum(widths[:index]), sum(widths[: index + 1])) for index in range(len(widths))]


# The reader's. BOX corrects the given box. SIZE is the log of the part's size in spans.
LOOK, MOUNT, UPPER_SPEED, LOWER_SPEED, BOX, SIZE = _columns(len(LOOKS), len(MOUNTS), len(SPEEDS), len(SPEEDS), 4, 1)
READER_COLUMNS = SIZE.stop

# The signal net's columns for the whole crop. ZOOM is the log of the true span over the given one. DAYLIGHT is whether
# things that are not lit can be seen.
IS_SIGNAL, SIGNAL_MOUNT, ZOOM, DAYLIGHT = _columns(1, len(MOUNTS), 1, 1)
SIGNAL_COLUMNS = DAYLIGHT.stop
# Its maps follow. MEMBER has a peak on each head, and then on each marker, of the signal in the middle of the crop.
# At a peak, PLACE is the offset in cells and the log size in spans of the part's box, and HOUSING the offset and log
# size in spans of the whole head around it. HIDDEN is where the picture ends or something near covers it.
MEMBER, HIDDEN, PLACE, HOUSING, MEMBER_LOOK = _columns(2, 1, 4, 4, len(LOOKS))
SIGNAL_MAPS = MEMBER_LOOK.stop


class Rhythm(IntEnum):
    """The flash net's verdicts."""

    STEADY = 0
    FLASHING = 1
    CHANGED = 2
    UNKNOWN = 3


FLASH_STEP = 0.05  # seconds
FLASH_STEPS = 128
FLASH_CHANNELS = 3  # seen lit, seen dark, looked for and not seen
