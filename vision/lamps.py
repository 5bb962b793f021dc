"""What one head shows: whether it is there at all, lit or dark, in which state, and steady or flashing."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..models.flash import Flash, flashes_per_minute
from ..models.outputs import FLASH_STEP, FLASH_STEPS, Rhythm
from ..rulebooks.parts import DARK, Unit
from .parts import Record, weight

DOUBT = 0.1  # chance from which another reading is a candidate
STRONG_DOUBT = 0.25  # and from which it is one even where no book lists it
RHYTHM_SECONDS = 3.4  # of history that settle a rhythm
_SURE_RHYTHM = 0.9
_PLAINLY_LIT, _CONTRAST = 0.88, 2.2
_LIT_LOOKS = 4  # a beating LED may be dark most of the time, so a few clear looks make a lamp lit
_FADED, _PLAIN = 0.9, 0.93  # seconds, and strength
_GLIMMER, _GLIMMERS = 0.3, 0.12  # how surely lit, and in what share of the looks
_DIMMED, _LEAST_GLOW, _LONGEST_OFF = 0.5, 40, 0.8  # a share, grey levels, and seconds
_MOST_MISSED = 0.4  # share of looks in which a real lamp may be missed by day


@dataclass(frozen=True)
class Lamps:
    chances: dict[str, float]  # of each state, dark among them, likeliest first
    flashing: bool | None  # None while it cannot be told
    per_minute: int | None = None

    @property
    def state(self) -> str:
        return next(iter(self.chances))

    @property
    def lit(self) -> bool:
        return self.state != DARK


def constancy(record: Record) -> float:
    """How surely a part was seen in the average look, up to the last in which it was."""
    in_sight = record.times <= max(record.part.last_seen, record.times[0])
    return float(np.average(1 - record.looks[in_sight, 0], weights=weight(record.sizes[in_sight])))


def strength(record: Record) -> float:
    """How surely a part is there. A lamp is judged by its better looks, as it may flash unseen at night."""
    overall = constancy(record)
    if len(record.sightings) < _LIT_LOOKS:
        return overall
    near = np.sort(record.lit[record.sizes > 0.4 * record.size])[::-1]
    return max(
        overall, float(near[: max(_LIT_LOOKS, int(len(near) * _MOST_MISSED))].mean()) if len(near) >= _LIT_LOOKS else 0
    )


def has_faded(record: Record) -> bool:
    """Whether a part that was never plain has since been looked for, from no farther off, and not found."""
    missed = record.times > record.part.last_seen
    lost_for = record.times[-1] - record.part.last_seen
    return lost_for > _FADED and record.sizes[missed].max() > 0.8 * record.size and constancy(record) < _PLAIN


def lit_chance(record: Record) -> float:
    clear = record.lit > np.where(record.sizes > 0.5 * record.size, 0.8, np.where(record.sizes > 12, 0.97, 2))
    return 1.0 if clear.sum() >= _LIT_LOOKS else _lit_share(record)


def _lit_share(record: Record) -> float:
    lit, dark = float(record.weights @ record.lit), float(record.weights @ record.dark)
    return lit / max(lit + dark, 1e-6)


def glimmers(record: Record) -> bool:
    """Whether a head that seems dark has at times seemed lit, as one does whose lamp is a pixel or two wide."""
    return lit_chance(record) <= 0.5 and (record.lit > _GLIMMER).sum() >= max(_LIT_LOOKS, _GLIMMERS * len(record.lit))


def rhythm(record: Record, flash: Flash, night: bool) -> tuple[Rhythm, float]:
    # At night an unlit head cannot be seen, so not seeing it is all that dark looks like.
    dark = 1 - record.lit if night else record.dark
    if len(dark) and np.percentile(record.lit, 80) > _PLAINLY_LIT:
        dark = np.minimum(dark * _CONTRAST, 1)  # beside its plainly lit looks, a lens that may be dark is dark
    dark = np.where(_dimmed(record), np.maximum(dark, 1 - record.looks[:, 0]), dark)
    return flash.judge(record.times, np.minimum(record.lit, 1 - dark), dark)


def _dimmed(record: Record) -> NDArray[np.bool_]:
    """The looks in which a lamp has lost most of its color. In one crop, a sunlit lens can pass for a lit one."""
    color = record.lit_state(Unit.COLOR) if record.sightings and record.unit is Unit.COLOR else "L"
    if color == "L":
        return np.zeros(len(record.times), bool)
    measured = np.array([sighting.glows["RYG".index(color)] for sighting in record.sightings])
    glows = measured * (record.lit > 0.5)
    gaps = record.times[None] - record.times[:, None]
    before, after = ((glows * ((way * gaps >= 0) & (way * gaps < _LONGEST_OFF))).max(axis=1) for way in (-1, 1))
    full, plainly_dark = np.minimum(before, after), record.dark > _PLAINLY_LIT
    unlit = float(np.median(measured[plainly_dark])) if plainly_dark.sum() >= _LIT_LOOKS else 0.0
    return (glows < unlit + _DIMMED * (full - unlit)) & (full > _LEAST_GLOW + unlit / 2)


def read_lamps(record: Record, unit: Unit, flash: Flash | None, night: bool) -> Lamps:
    """`flash` is None for a still picture."""
    chances = _chances(record, unit, lit_chance(record))
    if next(iter(chances)) == DARK:
        return Lamps(chances, False)
    if flash is None:
        return Lamps(chances, None)
    verdict, chance = _last_rhythm(_while_in_sight(record), flash, night)
    if chance < _SURE_RHYTHM or verdict in (Rhythm.CHANGED, Rhythm.UNKNOWN):
        # A few lit looks may be of another lamp: a pedestal's other head, or a street lamp behind an orbital.
        if unit in (Unit.PEDESTAL, Unit.ORBITAL):
            chances = _chances(record, unit, _lit_share(record))
        return Lamps(chances, None)
    if verdict is Rhythm.STEADY:
        return Lamps(chances, False)
    recent = record.times > record.times[-1] - FLASH_STEP * FLASH_STEPS
    return Lamps(chances, True, flashes_per_minute(record.times[recent], record.lit[recent]))


def _last_rhythm(record: Record, flash: Flash, night: bool) -> tuple[Rhythm, float]:
    """From afar a flasher's unlit lens can pass for lit, so where the whole history is unclear its end may decide."""
    whole = rhythm(record, flash, night)
    if whole[1] >= _SURE_RHYTHM and whole[0] is not Rhythm.CHANGED:
        return whole
    end = rhythm(record.part.record(record.times[-1] - RHYTHM_SECONDS, record.times[-1] + 1e-3), flash, night)
    return end if end[0] is Rhythm.FLASHING and record.times[-1] - record.times[0] > RHYTHM_SECONDS else whole


def _chances(record: Record, unit: Unit, lit: float) -> dict[str, float]:
    chances = {state: share * lit for state, share in record.shares(unit).items()} | {DARK: 1 - lit}
    return dict(sorted(chances.items(), key=lambda item: -item[1]))


def _while_in_sight(record: Record) -> Record:
    """Without the looks at the end that only searched for a lamp which was lost or out."""
    lit = np.flatnonzero(record.lit > 0.5)
    end = record.times[lit[-1]] + 0.3 if len(lit) else np.inf
    return Record(record.part, [sighting for sighting in record.sightings if sighting.time <= end])
