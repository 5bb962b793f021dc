"""What a recognizer holds after one frame, in brief. Two that hold the same will read the same from there on."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from ..media import Frame
from .interpreting.interpreter import Interpreter

_DECIMALS = 2  # processors differ in the last digits of what the nets give
_SHRINK = 8


class Numbers:
    """Issues the readings' track numbers, from 1."""

    def __init__(self) -> None:
        self.issued = 0

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> int:
        self.issued += 1
        return self.issued


@dataclass(frozen=True)
class Checkpoint:
    time: float
    since: float  # the first sight of the oldest thing that still has a bearing on the readings to come
    digest: int  # of the picture, and of all that is tracked
    held: tuple[int, ...]  # the number of each thing that is tracked, or 0 until it has one
    issued: int  # how many numbers have been given out

    @staticmethod
    def of(frame: Frame, tracked: Sequence[Interpreter], issued: int) -> "Checkpoint":
        time, (w, h) = frame.time or 0.0, frame.size_wh
        # Where timestamps are faulty, a seek can give one time to two different frames.
        middle = frame.region((w * 3 // 8, h * 3 // 8, w * 5 // 8, h * 5 // 8), _SHRINK)
        summary = repr([frame.size_wh, *map(_summary, tracked)]).encode()
        since = min((each.born for one in tracked for each in (one, *one.level_with)), default=time)
        held = tuple(each.number for each in tracked)
        return Checkpoint(time, since, zlib.crc32(summary, zlib.crc32(middle.tobytes())), held, issued)


def _summary(interpreter: Interpreter) -> list[float]:
    """A slot's `finds` add up every look that there has been at it."""
    values = [float(bool(interpreter.number))]
    for each in (interpreter, *interpreter.level_with):
        track, fix = each.track, each.track.motion.last
        values += [each.born, fix.time, fix.x, fix.y, fix.span, len(track.looks), track.credit, track.missed]
        values += [track.plain_since, *(slot.finds for slot in track.slots)]
    return [round(float(value), _DECIMALS) for value in values]
