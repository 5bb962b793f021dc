"""Tiles of signals and of clutter as a train comes up to them. Those looks decide a video's reading."""

import math
from collections.abc import Iterator

import numpy as np

from ...rulebooks import SignFace
from ...rulebooks.parts import NOTHING
from ...synthetic import Style
from ...synthetic.camera.faults import usual_faults
from ...synthetic.chance import Rng, between, pick, whole
from ...synthetic.rides import standard_approach
from ...synthetic.scene import Scene
from ...synthetic.sketch import Sketch, size_of
from ...synthetic.world.light import LIGHTS
from ..crops import LARGEST, shrink_for
from .labelling import mark_faint
from .rows import Tile
from .tiles import FIRST_SEED, Aim, aim_at_signal, compressed, sample_scene, window

_SIGNALS, _CLUTTER = 3, 2  # for each scene
_LEAST_CLUTTER = 12.0  # pixels. A smaller tail light is a far signal to any eye.


def near_views(rng: Rng) -> Iterator[Tile]:
    """An endless stream."""
    while True:
        scene = sample_scene(rng)
        for aimed in [aim_at_signal] * _SIGNALS + [_aim_at_clutter] * _CLUTTER:
            time = scene.duration - (between(rng, 0.4, 4.5) - 0.35 if aimed is aim_at_signal else rng.uniform(0, 6))
            if aim := aimed(scene, time, rng):
                picture, rows = window(scene, time, aim)
                picture = usual_faults(picture, rng) if rng.random() < 0.4 else compressed(picture, rng)
                yield picture, mark_faint(picture, rows)


def speed_signs(rng: Rng) -> Iterator[Tile]:
    """An endless stream of those with two numerals. Among other tiles, each pair of numerals is too rare to learn."""
    while True:
        light, seed = pick(rng, LIGHTS), whole(rng, FIRST_SEED, 10**9)
        scene = standard_approach(SignFace.SPEED_YELLOW, seed, light=light, style=pick(rng, list(Style)))
        time = scene.duration - between(rng, 0.1, 2.5)
        if aim := aim_at_signal(scene, time, rng):
            picture, rows = window(scene, time, aim)
            if any(each["speeds"].all() for each in rows):
                yield pick(rng, [usual_faults, compressed])(picture, rng), rows


def _aim_at_clutter(scene: Scene, time: float, rng: Rng) -> Aim | None:
    """Each thing in view is as likely as another, or a building's many windows would crowd out the rest."""
    aims = []
    for placed in scene.placed:
        decoys = [p for p in placed.thing.parts if p.look == NOTHING] if isinstance(placed.thing, Sketch) else []
        if decoys and (pose := scene.pose(placed, time)):
            part = pick(rng, decoys)
            x, y = np.reshape(pose.box(part.extent), (2, 2)).mean(axis=0)
            size = math.sqrt(math.prod(size_of(part))) * pose.scale
            if size >= _LEAST_CLUTTER and 0 < x < 1920 and 0 < y < 1080:
                aims.append((x, y, shrink_for(size, LARGEST)))
    return pick(rng, aims) if aims else None
