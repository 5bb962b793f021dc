"""When, where and how fast the train ran, against the seconds of a ride."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

METERS_A_SECOND = 0.44704  # in one mph
STANDING_MPH = 1.0  # a receiver at rest still shows about this much
# Phones and recorders write at least this often. A longer wait is a gap, in which a slow train could have stopped.
MAX_STEP_SECONDS = 10.0
_EDGE_SECONDS = 1.0  # a log of whole seconds may fall this far short of the video's ends
_EARTH_METERS = 6_371_000.0

Table = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Motion:
    """A log, aligned to a ride. `speeds` has rows of seconds and mph; `places` of seconds, latitude and longitude.

    Rows are in order of time. `clocks` pairs seconds with the clock time then, and `origin` names the log.
    """

    speeds: Table = field(default_factory=lambda: np.empty((0, 2)))
    places: Table = field(default_factory=lambda: np.empty((0, 3)))
    clocks: tuple[tuple[float, datetime], ...] = ()
    origin: str = ""

    def mph_at(self, time: float) -> float | None:
        """The speed, or None outside the log and in a gap."""
        row = _between(self.speeds, time)
        return None if row is None else round(float(row[1]), 1)

    def position_at(self, time: float) -> tuple[float, float] | None:
        """Latitude and longitude, or None outside the log and in a gap."""
        row = _between(self.places, time)
        return None if row is None else (round(float(row[1]), 6), round(float(row[2]), 6))

    def clock_at(self, time: float) -> datetime | None:
        """The clock time, which has no zone if the log stated none."""
        earlier = [(at, clock) for at, clock in self.clocks if at <= time]
        return earlier[-1][1] + timedelta(seconds=round(time - earlier[-1][0], 3)) if earlier else None

    def covers(self, time: float) -> bool:
        """Whether the log of speeds has begun by then and has not ended."""
        return (
            bool(len(self.speeds)) and self.speeds[0, 0] - _EDGE_SECONDS <= time <= self.speeds[-1, 0] + _EDGE_SECONDS
        )

    def gap(self, start: float, end: float) -> float:
        """The seconds of the longest gap in the speeds that touches this span, or 0."""
        times = self.speeds[:, 0]
        first, last = np.searchsorted(times, start, "right") - 1, np.searchsorted(times, end)
        longest = float(np.diff(times[max(first, 0) : last + 1]).max(initial=0))
        return longest if longest > MAX_STEP_SECONDS else 0.0

    def slowest(self, start: float, end: float) -> float:
        """The lowest mph in a span, with gaps bridged by straight lines."""
        times, mph = self._times, self._mph
        inside = mph[np.searchsorted(times, start) : np.searchsorted(times, end)]
        return float(min(*np.interp([start, end], times, mph), inside.min(initial=np.inf)))

    def meters_at(self, time: float) -> float:
        """How far the train has run since the log began."""
        return float(np.interp(time, self._times, self._meters))

    def time_after(self, time: float, meters: float) -> float | None:
        """When the train was that far on, or back if `meters` is negative. None if that lies outside the log."""
        run, goal = self._meters, self.meters_at(time) + meters
        after = int(np.searchsorted(run, goal))
        if not 0 < after < len(run):
            return None
        return float(np.interp(goal, run[after - 1 : after + 1], self._times[after - 1 : after + 1]))

    @cached_property
    def _times(self) -> Table:
        return np.ascontiguousarray(self.speeds[:, 0])

    @cached_property
    def _mph(self) -> Table:
        return np.ascontiguousarray(self.speeds[:, 1])

    @cached_property
    def _meters(self) -> Table:
        moving = np.where(self._mph > STANDING_MPH, self._mph, 0) * METERS_A_SECOND
        return np.concatenate([[0], np.cumsum(np.diff(self._times) * (moving[1:] + moving[:-1]) / 2)])

    def to_json(self) -> dict[str, Any]:
        """The form in which a report stores it."""
        clocks = [[time, clock.isoformat()] for time, clock in self.clocks]
        return {"speeds": self.speeds.tolist(), "places": self.places.tolist(), "clocks": clocks, "origin": self.origin}

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> Self:
        """The motion that `to_json` gave."""
        return cls(
            np.array(saved["speeds"], float).reshape(-1, 2),
            np.array(saved["places"], float).reshape(-1, 3),
            tuple((float(time), datetime.fromisoformat(clock)) for time, clock in saved["clocks"]),
            str(saved["origin"]),
        )


def east_and_north(degrees: Table, latitude: Table | float) -> Table:
    """Small steps of latitude and longitude, taken near `latitude`, as meters east and north."""
    north, east = np.radians(degrees).T * _EARTH_METERS
    return np.column_stack([east * np.cos(np.radians(latitude)), north])


def _between(table: Table, time: float) -> Table | None:
    if not len(table):
        return None
    after = int(np.searchsorted(table[:, 0], time))
    first, second = table[max(after - 1, 0)], table[min(after, len(table) - 1)]
    step = second[0] - first[0]
    if 0 < step <= MAX_STEP_SECONDS:
        return first + (second - first) * (time - first[0]) / step
    nearest = min(first, second, key=lambda row: abs(row[0] - time))
    return nearest if abs(nearest[0] - time) <= _EDGE_SECONDS else None
