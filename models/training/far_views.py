"""Tiles of color lights as a real cab camera gives them at their worst, and of the tail lights that look like them."""

from collections.abc import Iterator
from dataclasses import replace

from ...synthetic.camera.faults import usual_faults
from ...synthetic.chance import Rng, between, pick, side, whole
from ...synthetic.rides import empty_ride
from ...synthetic.scene import Placed
from ...synthetic.world.clutter import vehicle
from ...synthetic.world.light import LIGHTS
from .exposures import washed_out
from .glows import glows
from .labelling import is_far_lamp
from .optics import starved
from .photographs import Photographs
from .rows import Tile, decoy
from .tiles import FIRST_SEED, compressed, window, window_corner

_VEHICLES_A_SCENE = 20
_AHEAD, _ASIDE = (35.0, 170.0), (5.0, 18.0)  # meters
_LAMP_BOX = (7.0, 16.0)  # pixels, as the finder would give it


def far_views(rng: Rng, photographs: Photographs) -> Iterator[Tile]:
    """An endless stream."""
    while True:
        yield glows(rng, photographs)
        yield washed_out(rng, photographs)


def tail_lights(rng: Rng) -> Iterator[Tile]:
    """An endless stream, whose only rows are those lights. Only the vehicle around one tells it from a dwarf."""
    while True:
        ride = empty_ride(whole(rng, FIRST_SEED, 10**9), seconds=5, light=pick(rng, LIGHTS, [0.2, 0.55, 0.25]))
        for _ in range(_VEHICLES_A_SCENE):
            sketch = vehicle(rng, True, ride.style)
            placed = Placed(sketch, between(rng, *_AHEAD), side(rng) * rng.uniform(*_ASIDE))
            scene = replace(ride, placed=(*ride.placed, placed))
            if sketch.lamps[0].color != "R" or not (pose := scene.pose(placed, 0)):
                continue
            x, y = pose.point(0, sketch.lamps[0].y)
            picture, _ = window(scene, 0, (x, y, 1))
            picture, size = pick(rng, [starved, usual_faults, compressed])(picture, rng), between(rng, *_LAMP_BOX)
            left, top = window_corner((x, y, 1))
            boxes = [(at[0] - left, at[1] - top, size, size) for at in (pose.point(e.x, e.y) for e in sketch.lamps)]
            if rows := [decoy(*box) for box in boxes if is_far_lamp(picture, box)]:
                yield picture, rows
