"""Predicts where a signal will be. Under steady approach x/size and 1/size are both straight lines in time."""

from collections import deque
from dataclasses import dataclass

import numpy as np

_MEMORY = 0.7  # seconds of fixes that the lines are fitted to
_FARTHEST_GUESS = 1.2  # seconds; after that a lost signal is looked for where it would have been then
# Seconds squared, for x, y and size: two fixes close in time say little of speed, and less of growth.
_DAMPING = np.array([0.001, 0.002, 0.02])
_ECHO = 0.12  # the weight of a size that the finder did not give, which mostly repeats the prediction


@dataclass(frozen=True)
class Fix:
    """A signal's place and scale in the picture."""

    time: float
    x: float
    y: float
    size: float
    measured: bool = True  # the finder gave the size


class Motion:
    def __init__(self, first: Fix, fixed: bool = False) -> None:
        """What is `fixed` keeps its place in the picture, as a cab display does."""
        self._fixed = fixed
        self._fixes = deque([first], maxlen=24)
        self._level, self._slopes = 1 / first.size, (0.0, 0.0, 0.0)

    @property
    def last(self) -> Fix:
        return self._fixes[-1]

    def add(self, fix: Fix) -> None:
        self._fixes.append(fix)
        while len(self._fixes) > 4 and self._fixes[0].time < fix.time - _MEMORY:
            self._fixes.popleft()
        rows = np.array(
            [(f.time - fix.time, (f.x - fix.x) / f.size, (f.y - fix.y) / f.size, 1 / f.size) for f in self._fixes]
        )
        weights = np.array([(1, 1, 1 if f.measured else _ECHO) for f in self._fixes], float)
        weights /= weights.max(axis=0)
        times, values = rows[:, :1], rows[:, 1:]
        mean_times, means = ((each * weights).sum(axis=0) / weights.sum(axis=0) for each in (times, values))
        spread = weights * (times - mean_times)
        slopes = (spread * (values - means)).sum(axis=0) / ((spread * (times - mean_times)).sum(axis=0) + _DAMPING)
        x, y, inverse = (slopes * (not self._fixed)).tolist()
        self._level, self._slopes = float(means[2] - inverse * mean_times[2]), (x, y, inverse)

    def predict(self, time: float) -> Fix | None:
        """None once the signal must have been passed."""
        ahead = min(time - self.last.time, _FARTHEST_GUESS)
        inverse = self._level + self._slopes[2] * ahead
        if inverse * self.last.size < 0.15:
            return None
        size = 1 / inverse
        return Fix(
            time, self.last.x + self._slopes[0] * ahead * size, self.last.y + self._slopes[1] * ahead * size, size
        )
