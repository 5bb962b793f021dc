"""Simulated lamp histories for the flash net, as the reader would report them at 10 to 60 frames a second."""

import numpy as np
from numpy.typing import NDArray

from ...synthetic.chance import Rng, between, pick, whole
from ..flash import MIN_STEADY_SECONDS
from ..history import resample
from ..outputs import Rhythm

Series = NDArray[np.float64]

# One dark gap could be a passing pole; flashing must repeat.
MIN_FLASH_CYCLES = 2.0
_RATES = 35, 80  # flashes a minute


def sample_history(rng: Rng) -> tuple[NDArray[np.float32], Rhythm]:
    span = rng.uniform(0.2, 3.5) if rng.random() < 0.35 else rng.uniform(3.5, 7)
    rhythm = pick(rng, [Rhythm.STEADY, Rhythm.FLASHING, Rhythm.CHANGED], [0.5, 0.38, 0.07 * (span > 4.5)])
    times = _looks(rng, span, rhythm is not Rhythm.CHANGED)
    period = 60 / (rng.uniform(*_RATES) if rng.random() < 0.4 else rng.uniform(45, 68))
    flash = _square(rng, times, period, rng.uniform(0.38, 0.7))
    if rhythm is Rhythm.CHANGED:
        after = times > rng.uniform(2.3, span - 2.0)
        lit = np.where(after == (rng.random() < 0.5), flash, 1.0) if rng.random() < 0.75 else flash * ~after
    else:
        lit = flash if rhythm is Rhythm.FLASHING else _beating(rng, times)
    # How surely the reader sees the unlit head. Where it never does, a flash cannot be told from a row of trusses.
    sees_dark = pick(rng, [1.0, rng.uniform(0.2, 1), rng.uniform(0, 0.06)], [0.6, 0.32, 0.08])
    shows_gaps = rhythm is Rhythm.FLASHING and sees_dark >= 0.1
    if shows_gaps and rng.random() < 0.4:
        lit = _smeared(rng, times, lit)
    if rhythm is not Rhythm.CHANGED and rng.random() < 0.15:
        lit = lit * ~_faint(rng, times, span - MIN_FLASH_CYCLES * max(period, MIN_STEADY_SECONDS))
    if shows_gaps and rng.random() < 0.1:  # the sun is in the unlit lens
        lit = 1 - (1 - lit) * rng.uniform(0.15, 0.6) * rng.uniform(0.3, 1, len(times))
    beat = pick(rng, [1.0, between(rng, 0.3, 4)], [0.3, 0.7])
    wavering = _wavering(rng, times, beat) * (rng.random() < 0.1)
    lit = lit * (1 - wavering)
    if rng.random() < 0.3:  # an LED drops out for a frame
        lit = lit * (rng.random(len(times)) > rng.uniform(0.02, 0.3 if rhythm is Rhythm.STEADY else 0.1))
    if rng.random() < 0.35:  # an unlit lens half passes for lit, above all from afar
        leak = rng.random(len(times)) ** 1.5 * rng.uniform(0.2, 1.1) * (1 - times / span * rng.random())
        lit = np.maximum(lit, leak.clip(0, 1))
    dark = (1 - lit) * sees_dark
    hidden = _hidden(rng, times, rhythm is Rhythm.STEADY)
    # A dark pole is taken for a dark head.
    mistaken = pick(rng, [0.0, rng.random(), 1.0], [0.5, 0.25, 0.25]) * (hidden.mean() < 0.27)
    noise = rng.uniform(pick(rng, [0.75, 1.0]), 1, len(times))  # the same for both, or the net tells them apart by it
    lit, dark = lit * ~hidden, np.where(hidden, mistaken, dark) * noise
    # A far signal is seen unsurely, and dark less surely than lit.
    sure = np.clip(rng.uniform(0.15, 1.5) + times / span * rng.uniform(0.3, 2), 0, 1)
    sure = sure * (1 - rng.random(len(times)) ** 4 * rng.uniform(0, 1.2) * (1.25 - sure)).clip(0, 1)
    lit, dark = lit * sure, dark * sure**2
    shown = times[lit > 0.3]
    seen_for = shown[-1] - shown[0] if len(shown) else 0
    if rhythm is Rhythm.STEADY and (seen_for < MIN_STEADY_SECONDS or len(shown) / len(times) * span < 0.95):
        rhythm = Rhythm.UNKNOWN
    if rhythm is Rhythm.STEADY and 60 / _RATES[1] < beat < 60 / _RATES[0] and (wavering > 0.1).sum() > 2:
        rhythm = Rhythm.UNKNOWN  # as a flasher whose unlit lens all but passes for lit
    if rhythm is not Rhythm.STEADY and (span < MIN_FLASH_CYCLES * period or sees_dark < 0.1):
        rhythm = Rhythm.UNKNOWN
    return resample(times, lit, dark), rhythm


def _looks(rng: Rng, span: float, may_be_swept: bool) -> Series:
    """The frames that are read: not every one, with now and then a run missing, and at first perhaps only sweeps."""
    rate = pick(rng, [10, 12, 15, 24, 25, 30, 50, 60])
    times = np.arange(0, span, 1 / rate)
    gaps = np.maximum(1, np.rint(rate / between(rng, 5, 24) * rng.uniform(0.4, 1.35, len(times)))).astype(int)
    chosen = np.cumsum(gaps) - gaps[0]
    times = times[chosen[chosen < len(times)]]
    start = rng.uniform(0, span)
    times = times[(times <= start) | (times > start + rng.uniform(0.1, 0.8) * (rng.random() < 0.12))]
    followed = rng.uniform(0, span - 3.5) if may_be_swept and span > 3.5 and rng.random() < 0.3 else 0
    return times[(times >= followed) | (np.diff(times // pick(rng, [0.5, 1.0]), prepend=-1) > 0)]


def _square(rng: Rng, times: Series, period: float, duty: float) -> Series:
    """Lit for `duty` of each period, with the soft edges of a filament or the hard ones of an LED."""
    into = (times + rng.random() * period) % period
    edge = pick(rng, [1e-3, rng.uniform(0.02, 0.12)])
    return np.clip(np.minimum(into, duty * period - into) / edge + 0.5, 0, 1)


def _smeared(rng: Rng, times: Series, lit: Series) -> Series:
    """From afar an encoder or the reader loses part of a flasher's gap, or all of it. Two gaps are always left."""
    gaps = [run for run in np.split(np.arange(len(lit)), np.flatnonzero(np.diff(lit < 0.5)) + 1) if lit[run[0]] < 0.5]
    whole_gaps = [gap for gap in gaps if gap[0] > 0 and gap[-1] < len(lit) - 1]
    kept = {whole_gaps[index][0] for index in rng.permutation(len(whole_gaps))[: int(MIN_FLASH_CYCLES)]}
    lit, often, most = lit.copy(), rng.uniform(0, 0.8), rng.uniform(0, 0.55)
    for gap in gaps:
        lost = gap[0] not in kept and rng.random() < often * (1.2 - times[gap[0]] / times[-1])
        lit[gap[: len(gap) if lost else int(len(gap) * most * rng.random())]] = 1
    return lit


def _beating(rng: Rng, times: Series) -> Series:
    """A steady lamp, which as an LED may beat with the shutter outside the flash band or go dark for seconds."""
    luck = rng.random()
    if luck < 0.1:
        return _square(rng, times, between(rng, 0.07, 0.5), rng.uniform(0.45, 0.9))
    if luck < 0.18:
        return _square(rng, times, between(rng, 2.6, 12), rng.uniform(0.5, 0.85))
    lit = np.ones(len(times))
    for _ in range(whole(rng, 1, 5) if luck < 0.36 else int(luck < 0.5)):
        start, length = rng.uniform(-1, times[-1]), between(rng, 0.05, 0.45) if luck < 0.36 else between(rng, 0.2, 5)
        lit[(times > start) & (times < start + length)] = 0
    return lit


def _faint(rng: Rng, times: Series, latest: float) -> NDArray[np.bool_]:
    """Where a lamp that is still far off passes for dark, now and then or all the time."""
    spells = np.cumsum(rng.random(len(times)) < rng.uniform(0.1, 0.5))
    return (times < rng.random() * latest) & (rng.random(spells[-1] + 1) < rng.uniform(0.2, 1.4))[spells]


def _wavering(rng: Rng, times: Series, beat: float) -> Series:
    """How far the reader takes a lit lamp for dark, as it may at each key frame."""
    cycles, into = np.divmod(times + rng.random() * beat, beat)
    depths = rng.random(int(cycles[-1]) + 1) ** 2 * rng.uniform(0.3, 1)
    return depths[cycles.astype(int)] * (into < rng.uniform(0.1, 0.4)) * rng.uniform(0.4, 1, len(times))


def _hidden(rng: Rng, times: Series, steady: bool) -> NDArray[np.bool_]:
    """Poles and wipers, which come round at any period, the flashers' among them."""
    if rng.random() > (0.35 if steady else 0.15):
        return np.zeros(len(times), bool)
    period = pick(rng, [rng.uniform(0.8, 1.3), between(rng, 0.4, 3)])
    return (times + rng.random() * period) % period < period * rng.uniform(0.04, 0.33 if steady else 0.18)
