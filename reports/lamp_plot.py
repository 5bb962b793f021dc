"""A head's history as the outlines of a small plot: how surely lit, and in what state, against time."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

WIDTH, HEIGHT = 1000, 20  # of the drawing's own units, which the page stretches
GAP_STEPS = 3  # a wait of more usual steps than this between samples was unobserved

_INKS = {"R": "#ff4b3e", "Y": "#ffb824", "G": "#22d39a", "L": "#e4eeff", "D": "#4a535f"}
_POSITION_INK = "#ffe2a0"


@dataclass(frozen=True)
class LampPlot:
    observed: str  # SVG path of a baseline, broken where the head was not seen
    lit: tuple[tuple[str, str], ...]  # (ink, SVG path)


def ink(state: str) -> str:
    """The color of a head's lamps: that of its color letter, which ends a blade's state such as S45Y."""
    return _INKS.get(state[-1:], _POSITION_INK)


def plot_head(samples: Sequence[tuple[float, str, float]], start: float, end: float) -> LampPlot:
    times = [time for time, _, _ in samples]
    usual = median([b - a for a, b in pairwise(times)] or [end - start])
    scale = WIDTH / max(end - start + usual, 1e-6)
    bars: list[tuple[int, int, str, int]] = []
    for (time, state, lit), following in zip(samples, [*times[1:], float("inf")], strict=False):
        until = following if following - time <= GAP_STEPS * usual else time + usual
        left, right, height = round((time - start) * scale), round((until - start) * scale), round(lit * HEIGHT)
        if bars and bars[-1][1:] == (left, state, height):
            left = bars.pop()[0]
        if right > left:
            bars.append((left, right, state, height))
    paths: defaultdict[str, str] = defaultdict(str)
    seen: list[tuple[int, int]] = []
    for left, right, state, height in bars:
        seen.append((seen.pop()[0] if seen and seen[-1][1] == left else left, right))
        if height:
            paths[ink(state)] += f"M{left} {HEIGHT}v-{height}H{right}v{height}z"
    return LampPlot("".join(f"M{left} {HEIGHT + 1}H{right}" for left, right in seen), tuple(paths.items()))
