"""The flash net: whether a lamp is steady or flashing, from the last seconds of its history."""

import numpy as np
from numpy.typing import NDArray

from .chances import softmax
from .history import resample
from .outputs import Rhythm
from .sessions import Folder, Net

Series = NDArray[np.floating]

_SHORTEST_PHASE = 0.3  # seconds, for which a flasher is lit or dark
LEAST_LOOKS_A_SECOND = 5.5  # at which that is seen twice
# The slowest flasher is lit for about a second, so a lamp is steady only once it has been lit for longer.
MIN_STEADY_SECONDS = 1.35
_LATEST_LOOKS = 30  # a far signal is looked at less often
# The net knows 35 to 80 flashes a minute. Played at these speeds, it knows 9 to 160.
_OTHER_SPEEDS = (0.5, 2.0, 4.0)


class Flash:
    def __init__(self, models: Folder = None, provider: str | None = None) -> None:
        self.net = Net(models, "flash", 1, provider)

    def judge(self, times: Series, lit: Series, dark: Series) -> tuple[Rhythm, float]:
        """The likeliest rhythm and its chance. A lamp that blinks at a rate no flasher has is not called steady, since
        the video may have been sped up or slowed down."""
        gaps = np.diff(times)
        watched = gaps[gaps < _SHORTEST_PHASE].sum()  # a longer gap can hide a flash
        if watched < MIN_STEADY_SECONDS or np.median(gaps[-_LATEST_LOOKS:]) > 1 / LEAST_LOOKS_A_SECOND:
            return Rhythm.UNKNOWN, 1.0
        chances = softmax(self.net(resample(times, lit, dark)[None]))[0]
        if chances.argmax() == Rhythm.STEADY and dark.max() > 0.5:
            others = softmax(self.net(np.stack([resample(times / speed, lit, dark) for speed in _OTHER_SPEEDS])))
            if (blinks := float(others[:, Rhythm.FLASHING].max())) > 0.5:
                return Rhythm.UNKNOWN, blinks
        return Rhythm(int(chances.argmax())), float(chances.max())


def flashes_per_minute(times: Series, lit: Series) -> int:
    """The rate, within the band that flashers use, at which a history swings most."""
    rates = np.arange(32, 86)
    swing = np.exp(-2j * np.pi / 60 * np.outer(rates, times)) @ (lit - lit.mean())
    return int(rates[np.abs(swing).argmax()])
