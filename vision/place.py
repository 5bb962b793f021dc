"""Where a signal stands, from how it drifts as it grows. This needs no knowledge of the camera."""

from dataclasses import dataclass

import numpy as np

_LEAST_GROWTH = 2.0
_LEAST_SCALE = 22.0  # pixels a meter; from farther off a curve is not told from a side step
_STEP = 1.015  # growth between the samples that are kept, which bounds their number
_TOO_LARGE = 1.4  # a signal does not shrink, so an earlier box this much larger was a mistake
_CURVE_DOUBT = 2e-6  # ridge on the curve's term, so that a short approach is taken as nearly straight


@dataclass(frozen=True)
class Place:
    """Meters from the camera."""

    aside: float  # to the right, measured from the line that the camera will travel
    height: float


class Approach:
    """A point `aside` meters from a bent line shows at x = ahead + aside * scale + bend / scale."""

    def __init__(self) -> None:
        self._samples: list[tuple[float, float, float]] = []

    def add(self, x: float, y: float, size: float) -> None:
        while self._samples and self._samples[-1][2] > size * _TOO_LARGE:
            self._samples.pop()
        if not self._samples or size > self._samples[-1][2] * _STEP:
            self._samples.append((x, y, size))

    def place(self, scale_per_size: float) -> Place | None:
        """Of the point whose positions were added; None until it has come near enough."""
        if len(self._samples) < 8:
            return None
        x, y, size = np.array(self._samples).T
        scale = size * scale_per_size
        if scale[-1] < max(_LEAST_GROWTH * np.median(scale[:3]), _LEAST_SCALE):
            return None
        near = scale > scale[-1] / 8
        terms = np.column_stack([np.ones_like(scale), scale, 1 / scale])[near]
        normal = terms.T @ terms / len(terms)
        aside = np.linalg.solve(normal + np.diag([0, 0, _CURVE_DOUBT]), terms.T @ x[near] / len(terms))[1]
        return Place(float(aside), -float(np.polyfit(scale[near], y[near], 1)[0]))
