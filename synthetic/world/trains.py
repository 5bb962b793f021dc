"""Other trains."""

from dataclasses import replace

import numpy as np

from ..chance import Rng, between, child, pick, tinted, whole
from ..lamp import Flasher
from ..scene import Placed
from ..sketch import Sketch, shade
from ..style import Style
from .decoys import decoy_lamp, paint_from

_PAINTS = ((48, 62, 112), (52, 58, 78), (150, 152, 152), (40, 150, 190), (96, 58, 36), (40, 40, 42), (62, 84, 52))
_UNDERFRAME = (28, 29, 32)
_CAR, _COUPLING, _HALF_WIDTH = 17.0, 1.2, 1.55  # meters


def train(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED, coming: bool | None = None) -> Sketch:
    """A locomotive with headlight and ditch lights, or a last car with its flashing end-of-train marker."""
    sketch, paint = Sketch(), paint_from(rng, style, _PAINTS)
    sketch.box(0, 0.6, 2.6, 1.0, _UNDERFRAME)
    sketch.rounded(0, 2.8, 2 * _HALF_WIDTH, 3.5, rng.uniform(0.05, 0.35), paint)
    if rng.random() < 0.5 if coming is None else coming:
        sketch.boxes([(-0.7, 3.8), (0.7, 3.8)], 1.05, 0.55, tinted(rng, rng.uniform(15, 70)))
        sketch.rounded(0, 2.4, 2.3, 1.7, 0.3, paint_from(rng, style, _PAINTS))
        sketch.boxes([(x, 1.9) for x in (-1.4, -0.5, 0.5, 1.4)], 0.05, 1.1, (190, 200, 205))
        for x, y in ((0, 2.9), (0, 2.65), (-0.95, 1.5), (0.95, 1.5)):
            decoy_lamp(rng, sketch, x, y, 0.09, "white", between(rng, 4, 20))
        return sketch
    sketch.boxes([(0, y) for y in np.arange(1.4, 4.3, 0.35).tolist()], 2.8, 0.07, shade(paint, 0.6))
    sketch.box(0.1, 1.2, 0.18, 0.55, pick(rng, [(30, 110, 230), (30, 200, 230), (60, 60, 60)]))
    decoy_lamp(rng, sketch, 0.1, 1.35, 0.055, "R", between(rng, 2, 10))
    sketch.lamps[-1] = replace(sketch.lamps[-1], flasher=Flasher(rng.uniform(55, 80), rng.random(), 0.3))
    return sketch


def train_on_the_left(rng: Rng, along: float, aside: float, dark: bool, style: Style) -> list[Placed]:
    """A train whose near end is `along` meters ahead: one that comes toward us, or the rear of one that stands."""
    coming = rng.random() < 0.6
    speed = -rng.uniform(5, 20) * coming
    placed = [Placed(train(child(rng), dark, style, coming), along - 0.01, aside, speed=speed, seen_within=700)]
    for index in range(whole(rng, 4, 9)):
        far_end = along + _CAR + index * (_CAR + _COUPLING)
        placed.append(Placed(_car(rng, style), far_end, aside, speed=speed, seen_within=700))
    return placed


def _car(rng: Rng, style: Style) -> Sketch:
    """Its near end and its right side. The origin is under the far end, so that it stays while it is passed."""
    sketch, paint, top = Sketch(), paint_from(rng, style, _PAINTS), rng.uniform(3.7, 4.5)
    for start, end in ((1, 3.8), (_CAR - 3.8, _CAR - 1)):
        sketch.wall(1.0, 0.1, 1.1, start, end, _UNDERFRAME)
    sketch.wall(_HALF_WIDTH, 1.0, top, 0, _CAR, shade(paint, 0.85))
    sketch.wall(_HALF_WIDTH, 1.0, 1.25, 0, _CAR, shade(paint, 0.55))
    for rib in np.linspace(1, _CAR - 1, 7).tolist():
        sketch.wall(_HALF_WIDTH, 1.0, top, rib, rib + 0.35, shade(paint, 0.62))
    sketch.box(0, (top + 1) / 2, 2 * _HALF_WIDTH, top - 1, shade(paint, 0.6), _CAR)
    return sketch
