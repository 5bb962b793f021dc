"""When the recognizer looks and sweeps. That follows from a frame's time alone, and not from what came before it, so
a part of a video is read on the same frames as the whole, and a decoder can tell which frames it need not decode."""

import math
import random
from bisect import bisect_right
from itertools import accumulate

from ..settings import LOOK_GAPS, SWEEP_SECONDS

_SKEW = 3  # toward long gaps, which cost less. Enough short ones are left to scatter the phase of a fast flicker.
_PHASE = 0.00123  # seconds, which keep the moments off the round times that frames have


def _gaps(number: int) -> list[float]:
    chance, (shortest, longest) = random.Random(0), LOOK_GAPS
    return [longest - (longest - shortest) * chance.random() ** _SKEW for _ in range(number)]


*_MOMENTS, _CYCLE = accumulate(_gaps(1024), initial=0.0)  # they repeat after a minute or so


def look_due(after: float, time: float) -> bool:
    """Whether the frame at `time` is the first since a moment for looking. `after` is the time of the one before."""
    return after < _last_moment(time) or after > time


def sweep_number(time: float) -> int:
    """The first look under each number is a sweep."""
    return math.floor(_last_moment(time) / SWEEP_SECONDS)


def _last_moment(time: float) -> float:
    cycles, within = divmod(time + _PHASE, _CYCLE)
    return cycles * _CYCLE + _MOMENTS[bisect_right(_MOMENTS, within) - 1] - _PHASE
