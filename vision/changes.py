"""Notices when a lamp really changes, as against early doubt that resolves, a flash, or an LED that beats."""

import math

import numpy as np

from ..models.flash import Flash
from ..models.outputs import Rhythm
from ..rulebooks.parts import DARK, STATES, Unit
from .lamps import RHYTHM_SECONDS, rhythm
from .parts import COLUMNS, Part, Record

LONGEST_BEAT = 5.2  # seconds that a steady LED can stay dark
_SURE = 0.9
_HOLD, _NEW = 1.0, 0.6  # seconds for which the old and the new state must have been seen
_LEAST_LOOKS = 4
_NEARER = 1.5  # times the size
_UNBROKEN = 2.4  # seconds lit before a flasher has stopped: one sunlit dark spell can pass for lit
_RHYTHM_CHECKS = 3  # in a row
# Pixels across from which a state is firm enough for the next to count as a change.
_SMALLEST_COLOR, _SMALLEST_OTHER = 8.0, 17.0
_SMALLEST_RHYTHM = 13.0  # in a smaller head a flasher's unlit lens can pass for lit


class ChangeWatch:
    """Watches one head since the signal's last change."""

    def __init__(self, part: Part, longest_dark: float) -> None:
        self._part, self._longest_dark = part, longest_dark
        self.held: str | None = None
        self.last_lit = -math.inf
        self.next: str | None = None  # another state that has just been seen, and may be a change
        self._unit = part.unit
        self._rhythm: Rhythm | None = None
        self._rhythms: list[Rhythm | None] = []

    def check(self, start: float, flash: Flash, night: bool) -> float | None:
        """The time of a change, once it is certain."""
        record, unit = self._part.record(start), self._part.unit
        if not record.sightings or unit in (Unit.MARKER, Unit.SIGN):
            return None
        if unit is not self._unit:
            self._unit, self.held = unit, None
        times, lit = record.times, record.lit > 0.5
        self.last_lit = float(times[lit].max(initial=self.last_lit))
        large = record.sizes >= (_SMALLEST_COLOR if unit is Unit.COLOR else _SMALLEST_OTHER)
        unlit = times > self.last_lit
        if (large & unlit).any() and times[-1] - times[unlit][0] > self._longest_dark:
            seen_dark = record.dark[unlit].mean() > 0.5
            if self.held not in (None, DARK) and (seen_dark or night):
                return float(times[unlit][0])
            self.held = DARK if seen_dark else self.held
        firm = large & (record.lit > _SURE)
        if not firm.any():
            return None
        state, since, looks = _latest_run(record, unit, firm)
        lasted = times[firm][-1] - since if looks >= _LEAST_LOOKS else 0
        self.next = state if self.held not in (None, state) and looks >= 2 else None
        if self.held is None and lasted >= _HOLD:
            self.held = state
        elif self.next and lasted >= _NEW:
            if not ("L" in (self.held, state) and _was_far(record, since)):
                return since
            self.held, self.next = state, None
        return self._rhythm_change(record, flash, night) if self.held == state else None

    def _rhythm_change(self, record: Record, flash: Flash, night: bool) -> float | None:
        now = record.times[-1]
        recent = self._part.record(max(now - RHYTHM_SECONDS, record.times[0]))
        verdict, chance = rhythm(recent, flash, night)
        lit_throughout = now - self.last_lit < 1.1 and recent.lit[recent.times < recent.times[0] + 1.1].max() > 0.5
        firm = chance > 0.97 and verdict in (Rhythm.STEADY, Rhythm.FLASHING) and lit_throughout
        firm = firm and recent.sizes.min() >= _SMALLEST_RHYTHM
        self._rhythms = [*self._rhythms, verdict if firm else None][-_RHYTHM_CHECKS:]
        if not firm or self._rhythms != [verdict] * _RHYTHM_CHECKS:
            return None
        if self._rhythm in (None, verdict):
            self._rhythm = verdict
            return None
        gaps = record.times[(record.lit < 0.5) & (record.times > now - RHYTHM_SECONDS - 2)]
        if verdict is Rhythm.STEADY and len(gaps) and now - gaps[-1] < _UNBROKEN:
            return None
        return float(gaps[0 if verdict is Rhythm.FLASHING else -1]) if len(gaps) else float(recent.times[0])


def _was_far(record: Record, until: float) -> bool:
    """From afar any bright lamp can pass for lunar, and lunar for a pale color. Nearing only settles it."""
    before = record.sizes[record.times < until]
    return len(before) > 0 and float(np.median(before)) * _NEARER < record.sizes[-1]


def _latest_run(record: Record, unit: Unit, firm: np.ndarray) -> tuple[str | None, float, int]:
    """The state of the last sure looks, since when no sure look has differed, and how many those are."""
    chances = record.looks[firm][:, COLUMNS[unit]]
    sure = chances.max(axis=1) > _SURE
    if not sure.any():
        return None, math.inf, 0
    states, times = chances.argmax(axis=1)[sure], record.times[firm][sure]
    first = int(np.flatnonzero(states != states[-1]).max(initial=-1)) + 1
    return STATES[unit][states[-1]], float(times[first]), len(states) - first
