"""One signal followed through time: its looks, and a slot for each of its parts with that part's history."""

import math
from collections import deque
from dataclasses import dataclass, replace

import numpy as np

from ...models.crops import Boxes, apart, holds, moved
from ...rulebooks.parts import DARK, LOOKS, Unit
from ...rulebooks.parts import Look as PartLook
from .. import settings
from ..detection import GREEN, IS_LAMP, IS_LIT, TWO_GREENS, Detection, Part, reach_between
from .motion import Fix, Motion

_SETTLING = 0.25  # the share by which one look moves a slot
_MOST_SLOTS = 14
_DARK_HEAD = PartLook(Unit.COLOR, DARK)
_NO_LOOK = np.zeros(len(LOOKS), np.float32)


@dataclass(frozen=True, eq=False)
class Sample:
    """One slot in one look."""

    time: float
    span: float
    part: Part | None  # None where it was not found
    shown: float  # the chance that its place could be seen; NaN where the whole signal was missed
    night: bool
    regrouped: bool = False  # not likely, since its lamps were taken for other parts: so it was lit

    @property
    def looks(self) -> np.ndarray:
        return self.part.looks if self.part else _NO_LOOK


class Slot:
    """The place of one part on its signal. `box` and `housing` are in spans from the signal's fix."""

    def __init__(self, part: Part, fix: Fix) -> None:
        self.box, self.housing = _relative(part.box, fix), _relative(part.housing, fix)
        self.is_marker, self.lately = part.is_marker, part.looks
        self.last_lit: PartLook | None = None  # as `look`, but a flasher's gap does not change it
        self.standing = 0.0  # how surely it has lately been found
        self.finds = 0.0  # and in all
        self.stranger = False  # whether it has proved to be another signal's, whose lamp it keeps out of the others
        self.samples: deque[Sample] = deque()
        self.key = object()  # stands for it where its samples need not be kept

    @property
    def look(self) -> PartLook:
        """What it has lately looked most like."""
        return LOOKS[self.lately.argmax()]

    def add(self, sample: Sample, fix: Fix) -> None:
        self.samples.append(sample)
        while self.samples[0].time < sample.time - settings.HISTORY:
            self.samples.popleft()
        if part := sample.part:
            share, self.finds = _SETTLING * part.chance / max(self.standing, part.chance), self.finds + part.chance
            self.housing += (_relative(part.housing, fix) - self.housing) * share
            if part.lit > 0.5 or part.look.unit is not Unit.COLOR:  # the lamp's place is kept while it is out
                self.box += (_relative(part.box, fix) - self.box) * 2 * share
                self.lately = self.lately + (part.looks - self.lately) * share
                self.last_lit = self.last_lit if self.look.state == DARK else self.look
        self.standing = max(self.standing * 0.95, part.chance if part else 0)

    def absorb(self, other: "Slot") -> None:
        both = sorted(
            (*other.samples, *self.samples), key=lambda each: (each.time, each.part.chance if each.part else 0)
        )
        self.samples = deque({each.time: each for each in both}.values())
        self.standing, self.finds = max(self.standing, other.standing), self.finds + other.finds
        self.stranger &= other.stranger


@dataclass(frozen=True, eq=False)
class Look:
    fix: Fix
    detection: Detection


class Track:
    def __init__(self, identity: int, detection: Detection, time: float, night: bool) -> None:
        x, y = detection.lead.box[:2].tolist()
        fix = Fix(time, x, y, detection.span)
        self.identity, self.motion, self.is_sign = identity, Motion(fix), not detection.overviews
        self.slots: list[Slot] = []
        self.looks: deque[Look] = deque()
        self.credit = 0.0  # earned by likely looks and spent by the others; it is followed while it has any
        self.missed = 0  # looks since it was last seen
        self.gone = False  # missed, and by its motion out of the picture
        self.plain_since = time  # from when every look has surely shown the same heads
        self.misses: deque[float] = deque(maxlen=512)
        self._record(detection, fix, {}, night)

    @property
    def last_seen(self) -> float:
        return self.motion.last.time

    @property
    def own(self) -> list[Slot]:
        return [slot for slot in self.slots if not slot.stranger]

    @property
    def found(self) -> list[Slot]:
        """The heads that have lately been likely, or the likeliest. What has shown in only a few of many looks is none:
        by it the track could pass over to another signal."""
        heads = [slot for slot in self.own if not slot.is_marker]
        enough = min(settings.EVIDENCE * max(slot.finds for slot in heads), settings.MOST_CREDIT)
        heads = [slot for slot in heads if slot.finds >= enough]
        least = min(settings.LIKELY, max(slot.standing for slot in heads))
        return [slot for slot in heads if slot.standing >= least]

    @property
    def heads(self) -> list[Slot]:
        """Those on one mast. One farther aside is of a signal that was in line, and needs a track of its own."""
        found = self.found
        mast = _surest(found).box.item(0)
        return [slot for slot in found if abs(slot.box.item(0) - mast) <= settings.WIDEST]

    @property
    def surest(self) -> Slot:
        return _surest(self.found)

    def further(self, slot: Slot) -> float:
        """How many lit heads beyond the first have been found more often than this one. Each further head is rarer.
        Those that are no longer found, such as a farther signal's that was in line for a while, take no place."""
        finds = {each: each.finds * each.standing for each in self.own if not each.is_marker}
        if slot not in finds:
            return 0.0
        surer = sum(count * float(each.lately @ IS_LIT) for each, count in finds.items() if count > finds[slot])
        return min(max(surer / (max(finds.values()) + 1e-9) - 1, 0), 2)

    def add(self, detection: Detection, fix: Fix, pairs: dict[Slot, Part], night: bool) -> None:
        """`fix` fits the slots as they are. Its span is drawn toward the detection's, and the slots scaled to match."""
        zoom = (detection.span / fix.span) ** (_SETTLING * detection.chance)
        for slot in self.slots:
            slot.box, slot.housing = slot.box / zoom, slot.housing / zoom
        fix = replace(fix, span=fix.span * zoom)
        self.motion.add(fix)
        if self.missed or not detection.plainly_as(self.looks[-1].detection):
            self.plain_since = fix.time
        self.missed = 0
        self._record(detection, fix, pairs, night)

    def earn(self, chance: float) -> None:
        """`chance` is that of its last look, taken by itself."""
        self.credit = min(max(self.credit, 0) + chance - settings.WORTH_FOLLOWING, settings.MOST_CREDIT)

    def miss(self, time: float, night: bool) -> None:
        self.missed, self.credit = self.missed + 1, self.credit - settings.WORTH_READING
        self.misses.append(time)
        for slot in self.slots:
            slot.add(Sample(time, self.motion.last.span, None, math.nan, night), self.motion.last)

    def _record(self, detection: Detection, fix: Fix, pairs: dict[Slot, Part], night: bool) -> None:
        for part in detection.parts:
            if part not in pairs.values():
                slot = Slot(part, fix)
                slot.samples.extend(_sample(slot, look, None, night) for look in self.looks)
                self.slots.append(slot)
                pairs[slot] = part
        self.looks.append(Look(fix, detection))
        while self.looks[0].fix.time < fix.time - settings.HISTORY:
            self.looks.popleft()
        for slot in self.slots:
            sample = _sample(slot, self.looks[-1], pairs.get(slot), night)
            # What is hidden for long keeps the history that it had.
            if sample.shown > 0.5 or not slot.samples or slot.samples[-1].shown > 0.5:
                slot.add(sample, fix)
        self._tidy()

    def _tidy(self) -> None:
        """Join slots that are one part's, and drop the least found of too many."""
        kept: list[Slot] = []
        for slot in sorted(self.slots, key=lambda slot: -slot.finds):
            if twin := next((each for each in kept if _are_one(each, slot)), None):
                twin.absorb(slot)
            else:
                kept.append(slot)
        self.slots = kept[:_MOST_SLOTS]


def placed(box: Boxes, fix: Fix) -> Boxes:
    """A slot's box in the picture."""
    return moved(box, fix.span, fix.x, fix.y)


def _are_one(kept: Slot, other: Slot) -> bool:
    """They have drifted onto one place, or they take turns as a lamp and as the dark head around it."""
    if kept.is_marker != other.is_marker:
        return False
    gap = apart(kept.box, other.box)
    if gap < settings.SAME_PART:
        return gap < reach_between(kept.look, other.look) or _times_found(kept).isdisjoint(_times_found(other))
    if other.look != _DARK_HEAD or not IS_LAMP[kept.lately.argmax()] or not holds(other.housing, kept.box):
        return False
    return bool(dark := _times_found(other)) and dark.isdisjoint(_times_found(kept))


def _times_found(slot: Slot) -> set[float]:
    return {sample.time for sample in slot.samples if sample.part and sample.part.chance >= settings.LIKELY}


def _surest(slots: list[Slot]) -> Slot:
    return max(slots, key=lambda slot: slot.finds * slot.standing)


def _relative(box: Boxes, fix: Fix) -> Boxes:
    return moved(box, 1 / fix.span, -fix.x / fix.span, -fix.y / fix.span)


def _sample(slot: Slot, look: Look, part: Part | None, night: bool) -> Sample:
    if part and part.chance >= settings.LIKELY:
        return Sample(look.fix.time, look.fix.span, part, 1.0, night)
    box, was = placed(slot.box, look.fix), slot.last_lit or slot.look
    # The track may have been laid with one lamp on the middle of the head, and then the other is a whole width away.
    regrouped = any(
        (was == GREEN and head.look in TWO_GREENS and holds(head.box, box, 2))
        or (was in TWO_GREENS and head.look == GREEN and holds(box, head.box, 2))
        for head in look.detection.heads
    )
    shown = 1.0 if part else look.detection.opens_toward(*box[:2].tolist())
    return Sample(look.fix.time, look.fix.span, part, shown, night, regrouped)
