"""One head, marker or sign face followed through time, and what its sightings add up to."""

import math
from collections import deque
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..models.crops import Boxes
from ..models.reader import Chances, Sighting
from ..rulebooks.parts import DARK, LOOKS, STATES, Unit

UNITS = tuple(STATES)
COLUMNS = {unit: [index for index, look in enumerate(LOOKS) if look.unit is unit] for unit in UNITS}
HEAD_UNITS = (Unit.COLOR, Unit.POSITION, Unit.POSITION_DWARF, Unit.PEDESTAL, Unit.CPL, Unit.SEMAPHORE)
LETTER_LIGHTS = (Unit.C_LIGHT, Unit.N_LIGHT)
_IN_UNIT = np.array([[look.unit is unit for unit in UNITS] for look in LOOKS], np.float32)
_LAMP_UNITS = (*HEAD_UNITS, *LETTER_LIGHTS, Unit.ORBITAL, Unit.SDU)
IS_DARK = np.array([look.state == DARK for look in LOOKS], np.float32)
IS_LIT = np.array([look.unit in _LAMP_UNITS and look.state != DARK for look in LOOKS], np.float32)

_MADE_OF_LAMPS, _MANY_LENSES = {*HEAD_UNITS, *LETTER_LIGHTS, Unit.SIGN, Unit.SDU} - {Unit.COLOR}, 5

_SETTLED_HITS = 12
HISTORY_SECONDS = 12.0  # long enough to judge the aspect before a lamp that has been dark for five
_SHARP = 34.0  # pixels across at which a part is seen as well as it ever will be


def weight(size: NDArray[np.floating] | float) -> NDArray[np.floating]:
    """How much a look counts: one from near outweighs many from afar."""
    return np.minimum(np.asarray(size) / _SHARP, 1) ** 3


class Part:
    """`box` is where it is now. `offset` is that box from the signal's fix, in the fix's sizes."""

    def __init__(self, sighting: Sighting) -> None:
        self.sightings = deque([sighting], maxlen=512)
        self.box: Boxes = sighting.box
        self.offset: Boxes = sighting.box
        self.last_seen = sighting.time
        self.hits = 1
        self.found = sighting.found or 0.0  # how surely the finder has lately had it
        self.best_found = self.found
        self.meters, self.mounts, self._looks = sighting.meters, sighting.mounts, sighting.looks
        self._name()

    def add(self, sighting: Sighting, seen: bool) -> None:
        self.sightings.append(sighting)
        while self.sightings[0].time < sighting.time - HISTORY_SECONDS:
            self.sightings.popleft()
        if sighting.found is not None:
            self.found += (sighting.found - self.found) * 0.3
            self.best_found = max(self.best_found, self.found)
        if seen:
            self.last_seen, self.hits = sighting.time, self.hits + 1
            share = max(0.2, 1 / self.hits)
            self.meters += (sighting.meters - self.meters) * share
            self.mounts = self.mounts + (sighting.mounts - self.mounts) * share
            self._looks = (self._looks + (sighting.looks - self._looks) * share).astype(np.float32)
            self._name()

    def _name(self) -> None:
        """What it has lately looked like, which is all that grouping needs."""
        self.unit = likeliest_unit(self._looks)
        self.state = STATES[self.unit][int(self._looks[COLUMNS[self.unit]].argmax())]
        self.presence = 1 - float(self._looks[0])
        self._unit_chance = float(self._looks[COLUMNS[self.unit]].sum())

    @property
    def claim(self) -> float:
        """Ranks parts that lie on one spot. Size counts, since one lens of a head can pass for a color light."""
        odds = (self._unit_chance + 0.03) / (1.03 - self._unit_chance)
        standing = min(self.hits, _SETTLED_HITS) ** 0.5 * (_MANY_LENSES if self.unit in _MADE_OF_LAMPS else 1)
        return odds * (self.found + 0.1) ** 2 * self.size**0.5 * standing

    @property
    def size(self) -> float:
        return math.sqrt(self.box[2] * self.box[3])

    @property
    def scale(self) -> float:
        """Pixels a meter."""
        return self.size / self.meters

    def record(self, start: float = -math.inf, end: float = math.inf) -> "Record":
        return Record(self, [sighting for sighting in self.sightings if start <= sighting.time < end])


def likeliest_unit(looks: Chances) -> Unit:
    return UNITS[1 + int(np.argmax((looks @ _IN_UNIT)[1:]))]


@dataclass(eq=False)
class Record:
    """A part's sightings over some stretch of time."""

    part: Part
    sightings: list[Sighting]

    @cached_property
    def times(self) -> NDArray[np.float64]:
        return np.array([sighting.time for sighting in self.sightings])

    @cached_property
    def looks(self) -> Chances:
        return np.array([sighting.looks for sighting in self.sightings]).reshape(-1, len(LOOKS))

    @cached_property
    def sizes(self) -> NDArray[np.float64]:
        return np.array([sighting.size for sighting in self.sightings])

    @cached_property
    def lit(self) -> Chances:
        return self.looks @ IS_LIT

    @cached_property
    def dark(self) -> Chances:
        return self.looks @ IS_DARK

    @cached_property
    def weights(self) -> NDArray[np.floating]:
        """They favor near looks and those that saw something, and sum to one."""
        weights = weight(self.sizes) * (1.02 - self.looks[:, 0])
        return weights / weights.sum()

    @cached_property
    def belief(self) -> Chances:
        return (self.weights @ self.looks).astype(np.float32)

    @cached_property
    def unit(self) -> Unit:
        return likeliest_unit(self.belief)

    @cached_property
    def size(self) -> float:
        """The largest at which it was really seen."""
        return float(self.sizes[self.looks[:, 0] < 0.5].max(initial=0))

    @cached_property
    def found(self) -> float:
        """The finder's score for it in its better looks."""
        scores = [sighting.found for sighting in self.sightings if sighting.found is not None]
        return float(np.percentile(scores, 80)) if scores else 0.0

    def chance_of(self, *units: Unit) -> float:
        return float(sum(self.belief[COLUMNS[unit]].sum() for unit in units))

    def shares(self, unit: Unit) -> dict[str, float]:
        """Supposing that it is this unit and lit, the chance of each state, likeliest first."""
        # Plain looks count most, so that a flashing lamp's dark lens does not lend it another color.
        chances = self.looks[:, COLUMNS[unit]] * [state != DARK for state in STATES[unit]]
        sums = (self.weights * chances.max(axis=1) ** 2) @ chances
        lit = {s: float(p) + 1e-15 for s, p in zip(STATES[unit], sums, strict=True) if s != DARK}
        return {state: lit[state] / sum(lit.values()) for state in sorted(lit, key=lit.__getitem__, reverse=True)}

    def lit_state(self, unit: Unit) -> str:
        """Supposing that it is this unit and lit, its likeliest state."""
        return next(iter(self.shares(unit)))
