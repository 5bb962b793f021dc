"""What one head shows, and whether it flashes."""

from dataclasses import dataclass

import numpy as np

from ...models.flash import Flash, flashes_per_minute
from ...models.outputs import FLASH_STEP, FLASH_STEPS, Rhythm
from ...rulebooks.parts import DARK, Unit
from .. import settings
from .evidence import History


@dataclass(frozen=True)
class Lamps:
    chances: dict[str, float]  # of each state, dark among them, likeliest first
    flashing: bool | None  # None while it cannot be told
    per_minute: int | None = None

    @property
    def state(self) -> str:
        return next(iter(self.chances))


def lamps_of(history: History, unit: Unit, flash: Flash) -> Lamps:
    chances = {state: share * history.lit_chance for state, share in history.shares(unit).items()}
    if history.lit_chance < settings.LIKELY:
        return Lamps({DARK: 1 - history.lit_chance} | chances, False)
    # The looks at the end that only searched for a lamp which was lost or out say nothing of its rhythm.
    lit = history.during(history.times[0], history.times[history.lit >= history.lit.max() / 2][-1] + settings.HOLD / 2)
    chances, rhythm = chances | {DARK: 1 - history.lit_chance}, rhythm_of(lit, flash)
    # From afar a flasher's unlit lens can pass for lit, so the end of a history may show what the whole does not.
    since = lit.times[-1] - settings.RHYTHM_SECONDS
    if rhythm is not Rhythm.FLASHING and lit.times[0] < since and lit.dark[lit.times > since].max() > 0.5:
        end = rhythm_of(lit.during(since), flash)
        rhythm = end if end is Rhythm.FLASHING else rhythm
    if rhythm is not Rhythm.FLASHING:
        return Lamps(chances, False if rhythm is Rhythm.STEADY else None)
    recent = lit.times > lit.times[-1] - FLASH_STEP * FLASH_STEPS
    return Lamps(chances, True, flashes_per_minute(lit.times[recent], lit.lit[recent]))


def rhythm_of(history: History, flash: Flash) -> Rhythm:
    """Steady or flashing only where that is sure."""
    lit = np.maximum(history.lit, history.regrouped)
    rhythm, chance = flash.judge(history.times, lit, history.dark)
    # From afar an encoder smears a flash over the frames around it, and leaves only a dip now and then.
    plain_from = settings.SPAN_FOR_CHANGES if history.dark.max() > 0.5 else settings.SPAN_FOR_HEADS
    if rhythm is Rhythm.STEADY and history.spans.max() < plain_from:
        return Rhythm.UNKNOWN
    # A signal that vanishes on a flasher's beat may be behind trusses, or may be a lamp with no housing to be seen.
    vanishes = rhythm is Rhythm.STEADY and (lit + history.dark < 0.5).mean() > settings.LIT_SHARE
    if vanishes and flash.judge(history.times, lit, 1 - lit)[0] is Rhythm.FLASHING:
        return Rhythm.UNKNOWN
    return rhythm if chance >= settings.SURE else Rhythm.UNKNOWN
