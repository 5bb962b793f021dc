"""What the columns of each net's output mean. Training and the wrappers both read it here."""

from enum import IntEnum

from ..rulebooks import Mount
from ..rulebooks.parts import DARK, LOOKS, Look, Unit


class Group(IntEnum):
    """The finder's heat maps."""

    LIT_HEAD = 0
    DARK_HEAD = 1
    MARKER = 2
    SIGN = 3

    @staticmethod
    def of(look: Look) -> "Group":
        if look.unit in (Unit.MARKER, Unit.SIGN):
            return Group[look.unit.name]
        return Group.DARK_HEAD if look.state == DARK else Group.LIT_HEAD


FINDER_STRIDE = 4  # pixels a cell
FINDER_CHANNELS = len(Group) + 4  # then the center's offset in cells, and log width and height in cells

MOUNTS = tuple(Mount)
SPEEDS = (0, *range(5, 100, 5), 79)  # 0 is no numeral


def _columns(*widths: int) -> list[slice]:
    return [slice(sum(widths[:index]), sum(widths[: index + 1])) for index in range(len(widths))]


# BOX corrects the given box. METERS is the log of the part's true size, the root of its width times its height.
LOOK, MOUNT, UPPER_SPEED, LOWER_SPEED, BOX, METERS = _columns(len(LOOKS), len(MOUNTS), len(SPEEDS), len(SPEEDS), 4, 1)
READER_COLUMNS = METERS.stop


class Rhythm(IntEnum):
    """The flash net's verdicts."""

    STEADY = 0
    FLASHING = 1
    CHANGED = 2
    UNKNOWN = 3


FLASH_STEP = 0.05  # seconds
FLASH_STEPS = 128
FLASH_CHANNELS = 3  # seen lit, seen dark, looked for and not seen
