"""Keeps the current aspect steady: a rule is announced once it has settled, and withdrawn the moment it is in doubt."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..rulebooks import Rule, Status
from ..vision import Box, Reading
from .current import current_aspect

# Seconds for which a rule with no rival must stand. It outlasts a few misread frames.
SURE_HOLD = 0.5
# Seconds for which a reading with rivals must stand while its signal comes no nearer, so that no better view is due.
DOUBTFUL_HOLD = 4.0
_NEARER = 1.15  # growth of a signal's height that counts as a nearer view, and is above a box's jitter
# Seconds for which a signal that comes back in the same place is the same one. Lamps are dark between two aspects.
_MEMORY = 2.0


@dataclass(frozen=True)
class Current:
    """The current aspect. While `making_out`, the reading has no rule, and its `alternatives` hold what it could be."""

    reading: Reading | None = None
    making_out: bool = False
    at_worst: Rule | None = None  # while making out, the most restrictive rule that fits, where there is one


@dataclass(frozen=True)
class _Run:
    """How long one track has shown one rule."""

    rule: Rule | None
    since: float
    first: bool  # the track has shown no other
    height: int
    nearer_at: float


class SteadyAspect:
    """Turns what is in view at each frame into the aspect to announce.

    It is never more permissive than `current_aspect` of the same frame, and a turn to a more restrictive rule comes
    out in the frame that shows it.
    """

    def __init__(self) -> None:
        self._runs: dict[int, _Run] = {}
        self._announced: Reading | None = None
        self._announced_at = -math.inf  # the last time that it was also what the frame showed

    def update(self, in_view: Sequence[Reading], time: float) -> Current:
        """Take `Recognizer.in_view()` and the frame's time in seconds."""
        self._runs = {reading.track: self._extend(reading, time) for reading in in_view}
        seen = current_aspect(in_view)
        if seen is None:
            return Current()
        before = self._announced if time - self._announced_at <= _MEMORY else None
        if self._has_settled(seen, time) or (before and _follows_at_once(before, seen)):
            self._announced, self._announced_at = seen, time
            return Current(seen)
        if before and time - self._announced_at <= SURE_HOLD and _may_stand_for(before, seen):
            return Current(replace(before, track=seen.track, box=seen.box))
        candidates = (seen.rule, *seen.alternatives) if seen.rule else seen.alternatives
        status = Status.PROVISIONAL if seen.rule else seen.status
        return Current(replace(seen, status=status, rule=None, basis=None, alternatives=candidates), True, seen.rule)

    def _extend(self, reading: Reading, time: float) -> _Run:
        run, height = self._runs.get(reading.track), reading.box[3] - reading.box[1]
        if run is None or run.rule != reading.rule:
            return _Run(reading.rule, time, run is None, height, time)
        return replace(run, height=height, nearer_at=time) if height > _NEARER * run.height else run

    def _has_settled(self, seen: Reading, time: float) -> bool:
        run = self._runs[seen.track]
        if seen.status is Status.CONFIRMED and run.first:
            return True
        if _is_sure(seen):
            return time - run.since >= SURE_HOLD
        return time - run.nearer_at >= DOUBTFUL_HOLD


def _is_sure(reading: Reading) -> bool:
    return reading.rule is not None and (reading.status is not Status.PROVISIONAL or not reading.alternatives)


def _follows_at_once(before: Reading, seen: Reading) -> bool:
    """Whether this is the announced aspect again, or a turn to a more restrictive one."""
    same_signal = _is_same_signal(before, seen)
    if seen.rule == before.rule:
        return same_signal
    if not (before.rule and seen.rule) or seen.rule.more_permissive_than(before.rule):
        return False
    # Where the announced rule is still a candidate, the signal has not turned: the view of it has become worse.
    return _is_sure(seen) or (same_signal and before.rule not in seen.alternatives)


def _may_stand_for(before: Reading, seen: Reading) -> bool:
    """Whether the announced rule is safe to show while the same signal's new one settles."""
    if not (before.rule and seen.rule and _is_same_signal(before, seen)):
        return False
    return not before.rule.more_permissive_than(seen.rule)


def _is_same_signal(before: Reading, seen: Reading) -> bool:
    return before.track == seen.track or _overlap(before.box, seen.box)


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
