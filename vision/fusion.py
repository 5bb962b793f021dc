"""Adds the finder's opinion of a part to the reader's. The two nets are fooled by different things."""

import math
from dataclasses import replace

from ..models.reader import Sighting
from ..rulebooks.parts import LOOKS, Look, Unit

# Rounded down from a logistic fit on held-out real lamps and photographs. Sunlight makes many yellow spots, and the
# reader, which learned to refuse tail lights and road signs, is too doubtful of red ones.
_FINDER_WEIGHT = 1.8
_LOG_ODDS = {Look(Unit.COLOR, "R"): 0.9, Look(Unit.COLOR, "G"): 0.3, Look(Unit.COLOR, "Y"): -0.5}
_FOUND_RANGE = (0.1, 0.8)
_MOST_OVER_TIME = 0.65  # in its better looks, a bright spot on a box scores as well as a lamp
_LEAST_FOR_A_BLADE = 0.42  # the middle of a semaphore's box is air, so the finder is never sure of one


def fused_over_time(chance: float, found: float, unit: Unit) -> float:
    """The chance that a part is there, from the reader's `chance` and the finder's score over many looks."""
    return _fused_chance(chance, min(found, _MOST_OVER_TIME), unit, 0)


def _fused_chance(chance: float, found: float, unit: Unit, log_odds: float) -> float:
    found = min(max(found, _LEAST_FOR_A_BLADE if unit is Unit.SEMAPHORE else _FOUND_RANGE[0]), _FOUND_RANGE[1])
    gain = (found / (1 - found)) ** _FINDER_WEIGHT * math.exp(log_odds)
    return chance * gain / (chance * gain + 1 - chance)


def fused(sighting: Sighting, found: float) -> Sighting:
    look = LOOKS[1 + sighting.looks[1:].argmax()]
    presence = _fused_chance(sighting.presence, found, look.unit, _LOG_ODDS.get(look, 0))
    looks = sighting.looks * (presence / max(float(sighting.looks[1:].sum()), 1e-9))
    looks[0] = 1 - presence
    return replace(sighting, looks=looks, found=found)
