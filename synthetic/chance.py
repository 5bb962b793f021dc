"""Small draws from a generator that the caller owns."""

from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate
from typing import TypeVar

import numpy as np

T = TypeVar("T")
Rng = np.random.Generator


def pick(rng: Rng, options: Sequence[T], weights: Sequence[float] | None = None) -> T:
    """One of the options, as itself: numpy's `choice` would turn it into an array."""
    if weights is None:
        return options[int(rng.random() * len(options))]
    edges = list(accumulate(weights))
    return options[bisect(edges, rng.random() * edges[-1])]


def between(rng: Rng, low: float, high: float) -> float:
    """Uniform in ratio, for sizes and intensities."""
    return low * (high / low) ** rng.random()


def whole(rng: Rng, low: int, high: int) -> int:
    """From `low` to `high`, both included."""
    return low + int(rng.random() * (high - low + 1))


def side(rng: Rng) -> int:
    return 1 if rng.random() < 0.5 else -1


def child(rng: Rng) -> Rng:
    """A generator of its own, so that how much one thing draws does not change the next."""
    return np.random.default_rng(int(rng.integers(2**62)))


def tinted(rng: Rng, level: float, spread: float = 0.06) -> tuple[float, float, float]:
    """A gray that leans warm or cool."""
    warm, green = rng.normal(0, spread), rng.normal(0, spread / 3)
    return (level * (1 - warm), level * (1 + green), level * (1 + warm))


def any_color(rng: Rng) -> tuple[float, float, float]:
    """Paint of any hue, more often dull than vivid."""
    blue, green, red = rng.uniform(0, 255, 3)
    gray, vivid = rng.uniform(10, 230), rng.random() ** 1.5
    return (gray + (blue - gray) * vivid, gray + (green - gray) * vivid, gray + (red - gray) * vivid)
