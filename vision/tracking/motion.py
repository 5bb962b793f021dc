"""Predicts where a signal will be. Under steady approach x/span and 1/span are both straight lines in time."""

import math
from collections import deque
from dataclasses import dataclass, replace

import numpy as np

_MEMORY = 0.7  # seconds of fixes that the lines are fitted to
_FARTHEST_GUESS = 1.2  # seconds; after that a lost signal is looked for where it would have been then
# Seconds squared, for x, y and span: two fixes close in time say little of speed, and less of growth.
_DAMPING = np.array([0.002, 0.004, 0.02])
_PASSED = 0.15  # of its last distance


@dataclass(frozen=True)
class Fix:
    """A signal's place and scale in the picture."""

    time: float
    x: float
    y: float
    span: float

    @property
    def place(self) -> complex:
        return complex(self.x, self.y)

    def shifted(self, by: complex) -> "Fix":
        return replace(self, x=self.x + by.real, y=self.y + by.imag)


class Motion:
    def __init__(self, first: Fix) -> None:
        self._fixes = deque([first], maxlen=24)
        self._level, self._slopes = 1 / first.span, (0.0, 0.0, 0.0)
        self.jolt = 0j  # of the whole picture since the last fix. It may have been a passing train that moved.

    @property
    def last(self) -> Fix:
        return self._fixes[-1]

    @property
    def known(self) -> bool:
        return len(self._fixes) > 2

    @property
    def speed(self) -> float:
        """In spans a second."""
        return math.hypot(*self._slopes[:2])

    def add(self, fix: Fix) -> None:
        if self.jolt and (miss := fix.place - (self.predict(fix.time) or self.last).place):
            borne_out = abs(miss - self.jolt) < abs(miss)  # and then it says nothing of the signal's own motion
            self._fixes = deque((each.shifted(self.jolt * borne_out) for each in self._fixes), self._fixes.maxlen)
        self.jolt = 0j
        self._fixes.append(fix)
        while len(self._fixes) > 4 and self._fixes[0].time < fix.time - _MEMORY:
            self._fixes.popleft()
        rows = np.array(
            [(f.time - fix.time, (f.x - fix.x) / f.span, (f.y - fix.y) / f.span, 1 / f.span) for f in self._fixes]
        )
        means = rows.mean(axis=0)
        times, values = rows[:, 0] - means[0], rows[:, 1:] - means[1:]
        x, y, inverse = (times @ values / (times @ times + _DAMPING)).tolist()
        self._level, self._slopes = max(float(means[3] - inverse * means[0]), 0.7 / fix.span), (x, y, inverse)

    def predict(self, time: float) -> Fix | None:
        """None once the signal must have been passed."""
        ahead = min(time - self.last.time, _FARTHEST_GUESS)
        inverse = self._level + self._slopes[2] * ahead
        if inverse * self.last.span < _PASSED:
            return None
        span = 1 / inverse
        return Fix(
            time, self.last.x + self._slopes[0] * ahead * span, self.last.y + self._slopes[1] * ahead * span, span
        )
