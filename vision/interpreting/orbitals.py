"""Where a color position light's orbital stands, which decides its rule as much as any color does."""

import numpy as np

from ...models.chances import expit
from ...rulebooks import Orbital
from ..weighing.evidence import History

_CLOCKS = {(-1, True): 10, (0, True): 12, (1, True): 2, (-1, False): 8, (0, False): 6, (1, False): 4}
_ASIDE, _ASIDE_ERROR = 0.23, 0.035  # of the disc's width: halfway to an orbital that stands to one side


def orbital_places(disc: History, lamp: History, flashing: bool) -> dict[Orbital, float]:
    """The chance of each place. It is measured within each look, since slots so close together can change places."""
    discs = {sample.time: sample.part.box for sample in disc.samples if sample.part}
    offsets, weights = [(lamp.slot.box[:2] - disc.slot.box[:2]) / disc.slot.box[2]], [1e-6]
    for sample, weight in zip(lamp.samples, lamp.weights * lamp.lit, strict=True):
        if sample.part and (box := discs.get(sample.time)) is not None:
            offsets.append((sample.part.box[:2] - box[:2]) / box[2])
            weights.append(weight)
    across, down = np.average(offsets, axis=0, weights=weights).tolist()
    aside = float(expit((abs(across) - _ASIDE) / _ASIDE_ERROR))
    sides = {0: 1 - aside, 1 if across > 0 else -1: aside}
    # Position decides: the right-hand orbitals are the yellow ones.
    return {Orbital(_CLOCKS[side, down < 0], "Y" if side > 0 else "W", flashing): sides[side] for side in sides}
