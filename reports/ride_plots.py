"""A ride's speed and route, as the outlines that the report draws."""

import math
from dataclasses import dataclass

import numpy as np

from .motion import MAX_STEP_SECONDS, Table, east_and_north
from .ride import Ride

ROUTE_WH = (400, 220)  # of the drawing's own units
_ROUTE_MARGIN, _BAR_HEIGHT = 18, 16
_LEAST_SPAN = 100.0  # meters, so that a standing train's jitter does not fill the plot
_METERS_A_MILE = 1609.344


@dataclass(frozen=True)
class SpeedPlot:
    top: int  # mph at the upper edge
    line: str  # SVG path, in seconds across and mph down from the top; broken at each gap


@dataclass(frozen=True)
class RoutePlot:
    line: str  # SVG path, north up
    points: list[list[float]]  # seconds, x and y
    bar: tuple[float, str]  # the length of a scale bar, and what that stands for

    def at(self, time: float) -> list[float]:
        times, xs, ys = np.array(self.points).T
        return [round(float(np.interp(time, times, values)), 1) for values in (xs, ys)]


def plot_speed(ride: Ride) -> SpeedPlot | None:
    if ride.motion is None or not len(speeds := ride.motion.speeds):
        return None
    top = 10 * math.ceil(max([speeds[:, 1].max(), *(mph for _, mph in ride.limits)]) / 10 + 0.5)
    return SpeedPlot(top, _path(speeds[:, 0], np.column_stack([speeds[:, 0], top - speeds[:, 1]])))


def plot_route(ride: Ride) -> RoutePlot | None:
    if ride.motion is None or ride.first is None or ride.last is None:
        return None
    places = ride.motion.places
    places = places[(places[:, 0] >= ride.first - 1) & (places[:, 0] <= ride.last + 1)]
    if len(places) < 2:
        return None
    meters = east_and_north(places[:, 1:] - places[0, 1:], float(places[:, 1].mean())) * (1, -1)
    low, high, size = meters.min(axis=0), meters.max(axis=0), np.array(ROUTE_WH) - (0, _BAR_HEIGHT)
    scale = float(((size - 2 * _ROUTE_MARGIN) / np.maximum(high - low, _LEAST_SPAN)).min())
    points = ((meters - (low + high) / 2) * scale + size / 2).round(1)
    moved = np.diff(points.round(), axis=0).any(axis=1)
    kept = np.concatenate([[True], moved]) | np.concatenate([moved, [True]])
    most = ROUTE_WH[0] / 3 / scale / _METERS_A_MILE
    miles = max(step * 10**power for power in range(-3, 5) for step in (1, 2, 5) if step * 10**power <= most)
    whole = np.concatenate([[0], np.cumsum(np.diff(places[:, 0]) > MAX_STEP_SECONDS)]) * 2 * MAX_STEP_SECONDS
    return RoutePlot(
        _path(whole[kept], points[kept]),
        np.column_stack([places[:, 0], points])[kept].tolist(),
        (round(miles * _METERS_A_MILE * scale, 1), f"{miles:g} mi"),
    )


def _path(times: Table, points: Table) -> str:
    """Lines from point to point, with the pen lifted wherever `times` has a gap."""
    lifted = np.diff(times, prepend=-np.inf) > MAX_STEP_SECONDS
    steps = zip(lifted, points.round(2).tolist(), strict=True)
    return "".join(f"{'M' if lift else 'L'}{x:.10g} {y:g}" for lift, (x, y) in steps)
