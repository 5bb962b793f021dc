"""Tells a signal's own parts from those of another that was in line with it for a while.

A signal is rigid: as it nears, its parts keep their bearings from each other and grow alike.
"""

import math
from dataclasses import dataclass
from statistics import median

from .. import settings
from .track import Slot, Track

_STAGES, _LEAST_LOOKS, _MOST_LOOKS = 3, 2, 7  # into which the looks are split; and that count in each


@dataclass(frozen=True)
class _Course:
    """How one part has gone in relation to another. Places are in spans, as across plus down times j."""

    first: complex
    middle: complex
    last: complex
    size: float  # in the other's, at the end

    @property
    def parts_ways(self) -> bool:
        """A slot that has passed to another lamp moved only once, and has kept its place since."""
        lately, in_all = self._stray(self.middle, self.last), self._stray(self.first, self.last)
        return lately > settings.SLIDE and in_all > 2 * settings.SLIDE

    @property
    def falls_behind(self) -> bool:
        return self.parts_ways and self.size < settings.SMALLER

    @property
    def slides(self) -> bool:
        return self.parts_ways and self._stray(self.first, self.middle) > settings.SLIDE

    def _stray(self, start: complex, end: complex) -> float:
        """How far it has moved, beyond what a misjudged span or a leaning cab would make it seem to.

        A gap that widens as the part dwindles is less likely to be a misjudged span.
        """
        least, most = settings.STRETCH
        stretch = min(max((end / start).real, least), 1 + (most - 1) * min(self.size, 1) ** 2) if start else 1
        return abs(end - start * stretch) - settings.ROLL * abs(end)


def mark_strangers(track: Track) -> None:
    """Judges each slot anew, by how it has gone beside the surest head. Of two signals, the track keeps the nearer."""
    heads = sorted((slot for slot in track.own if not slot.is_marker), key=lambda slot: -slot.finds * slot.standing)
    sure = (slot for slot in heads[1:] if slot.standing >= settings.SURE)
    surest = next((slot for slot in sure if (course := _course(heads[0], slot)) and course.falls_behind), heads[0])
    courses = {slot: course for slot in track.slots if (course := _course(slot, surest))}
    behind = {slot for slot, course in courses.items() if course.falls_behind}
    sliding = {slot for slot, course in courses.items() if course.slides} - behind
    # What is farther is nearer the horizon. So where a head slides by over it, the surest may be the stranger.
    if any(slot.box[1] < surest.box[1] for slot in sliding if not slot.is_marker):
        sliding = set()
    for slot in track.slots:
        slot.stranger = slot in behind or slot in sliding


def looks_farther(slot: Slot, surest: Slot) -> bool:
    """Whether it is both off the mast and smaller. That shows at once, but proves less than its course."""
    aside, size = abs(slot.box[0] - surest.box[0]), math.sqrt(slot.box[2:].prod() / surest.box[2:].prod())
    return aside > settings.OFFSET_UNIT and size < settings.SMALLER


def _course(slot: Slot, other: Slot) -> _Course | None:
    """None unless enough looks have found both."""
    theirs = {sample.time: sample.part for sample in other.samples if sample.part and slot is not other}
    both = [(s.part, theirs[s.time], s.span) for s in slot.samples if s.part and s.time in theirs]
    if len(both) < _STAGES * _LEAST_LOOKS:
        return None
    both = both[:: -math.ceil(len(both) / (_STAGES * _MOST_LOOKS))][::-1]
    offsets = [((mine.housing - part.housing)[:2] / span).tolist() for mine, part, span in both]
    sizes = [mine.close_up.span / part.close_up.span for mine, part, _ in both]
    count = round(len(both) / _STAGES)
    stages = offsets[:count], offsets[count:-count], offsets[-count:]
    first, middle, last = (complex(*map(median, zip(*stage, strict=True))) for stage in stages)
    return _Course(first, middle, last, max(median(sizes[-count:]), median(sizes[-_LEAST_LOOKS:])))
