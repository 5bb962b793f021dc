"""Where a signal stands, from the rails and from how it drifts as it grows. Neither needs knowledge of the camera."""

from collections import deque
from dataclasses import dataclass
from statistics import fmean, median

import numpy as np

from ...models.rails import Rails
from ..settings import SURE, SURVEY_GROWTH
from ..tracking.motion import Fix
from .governing import UNSEEN, Tracks

_LEAST_GROWTH, _LEAST_SAMPLES = 2.0, 8
_LEAST_SCALE = 22.0  # pixels a meter; from farther off a curve is not told from a side step
_STEP = 1.015  # growth between the samples that are kept, which bounds their number
_TOO_LARGE = 1.4  # a signal does not shrink, so an earlier box this much larger was a mistake
_CURVE_DOUBT = 2e-6  # ridge on the curve's term, so that a short approach is taken as nearly straight
_RAIL_LOOKS = 5  # the latest, whose median counts
_OVER_HORIZON = 0.5  # spans, which allow for a change of grade
_BEND_DOUBT = 0.25  # share of a curve's offset, which is as far off as the distance taken from a head's size


@dataclass(frozen=True)
class Place:
    aside: float  # meters to the right of our track's center or, with no rails in sight, of the camera's path
    height: float  # over the camera
    doubt: float = 0.0  # by which `aside` may be off
    tracks: Tracks = UNSEEN


class Approach:
    """A point `aside` meters from a bent line shows at x = ahead + aside * scale + bend / scale."""

    def __init__(self) -> None:
        self._samples: list[tuple[float, float, float]] = []
        self._rails: deque[tuple[Rails, Fix]] = deque(maxlen=_RAIL_LOOKS)

    def add(self, x: float, y: float, size: float) -> None:
        while self._samples and self._samples[-1][2] > size * _TOO_LARGE:
            self._samples.pop()
        if not self._samples or size > self._samples[-1][2] * _STEP:
            self._samples.append((x, y, size))

    def wants_rails(self, fix: Fix) -> bool:
        """More looks from where the last was taken would say nothing new."""
        return len(self._rails) < _RAIL_LOOKS or fix.span > self._rails[-1][1].span * SURVEY_GROWTH

    def add_rails(self, rails: Rails, fix: Fix) -> None:
        self._rails.append((rails, fix))

    @property
    def over_horizon(self) -> bool:
        """Whether it plainly stands higher than the camera. That shows from afar, and whatever its size."""
        heights = [(rails.ahead[1] - fix.y) / fix.span for rails, fix in self._rails]
        return bool(heights and median(heights) > _OVER_HORIZON)

    def place(self, scale_per_size: float) -> Place | None:
        """Of the point whose positions were added. Where rails and drift differ, the doubt takes in both."""
        drift = self.drift(scale_per_size)
        looks = [(rails, fix, s) for rails, fix in self._rails if (s := fix.span * scale_per_size) >= rails.least_scale]
        if not looks:
            return drift
        aside = median((fix.x - rails.at(scale)[0]) / scale for rails, fix, scale in looks)
        height = median((rails.ahead[1] - fix.y) / scale for rails, fix, scale in looks)
        doubt = median((rails.error + _BEND_DOUBT * abs(rails.bend) / scale) / scale for rails, _, scale in looks)
        if drift:
            other = drift.aside + median(rails.camera[0] for rails, _, _ in looks)
            aside = min(max(other, aside - doubt), aside + doubt)  # the nearest to it that the rails allow
            aside, doubt = (aside + other) / 2, abs(aside - other) / 2
        chances = map(fmean, zip(*(rails.beside for rails, _ in self._rails), strict=True))
        return Place(aside, height, doubt, Tracks(*(c > 0.5 if max(c, 1 - c) >= SURE else None for c in chances)))

    def drift(self, scale_per_size: float) -> Place | None:
        """By its motion alone; None until it has come near enough."""
        if len(self._samples) < _LEAST_SAMPLES:
            return None
        x, y, size = np.array(self._samples).T
        scale = size * scale_per_size
        if scale[-1] < max(_LEAST_GROWTH * np.median(scale[:3]), _LEAST_SCALE):
            return None
        if (near := scale > scale[-1] / 8).sum() < _LEAST_SAMPLES / 2:
            return None
        terms = np.column_stack([np.ones_like(scale), scale, 1 / scale])[near]
        normal = terms.T @ terms / len(terms)
        aside = np.linalg.solve(normal + np.diag([0, 0, _CURVE_DOUBT]), terms.T @ x[near] / len(terms))[1]
        return Place(float(aside), -float(np.polyfit(scale[near], y[near], 1)[0]))
