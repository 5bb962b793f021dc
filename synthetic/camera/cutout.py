"""A square crop around one signal, drawn without the rest of its scene, which is many times quicker."""

import math
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np

from ...media import read_picture
from ...rulebooks import Appearance, Family, Mount, SignFace
from ..chance import Rng, between, child, pick, whole
from ..hardware.backs import back_of_signal
from ..hardware.finish import Finish
from ..hardware.signals import Build, build_signal
from ..hardware.signs import sample_speeds, sign_on_post
from ..hardware.structures import BRACKET_REACH, bracket_post
from ..render import INDOORS, Label, label_parts, paint
from ..scene import Scene
from ..sketch import Sketch
from ..style import Style
from ..world.ground import SIZE_WH, ground
from ..world.light import Light
from ..world.scenery import paint_tree, tree_kind
from ..world.seasons import sample_season
from .faults import ordinary_faults
from .paint import Picture, Pose

_MARGIN = 1.3  # times the longer side of the box around the signal's parts
_PHOTOGRAPH_SIDE = 640  # pixels kept of each background


def cutout(
    rng: Rng, scene: Scene, shows: Appearance | SignFace | None, distance: float, side: int
) -> tuple[float, Picture, list[Label]]:
    """The time, picture and labels. It has no more detail than the scene's camera would see from `distance` meters."""
    if shows is None:
        return 0.0, _faults(_backdrop(rng, scene, side, False), scene, rng), []
    cab = isinstance(shows, Appearance) and shows.family is Family.CAB
    sketch, light = _build(child(rng), shows, scene.style), INDOORS if cab else scene.light
    extents = np.array([part.extent for part in sketch.parts])
    (left, bottom), (right, top) = extents[:, :2].min(axis=0).tolist(), extents[:, 2:].max(axis=0).tolist()
    meters = max(right - left, top - bottom) * _MARGIN
    drawn = side if cab else min(side, max(math.ceil(meters * scene.camera.focal / distance), 4))
    x, y = (
        (left + right) / 2 + rng.uniform(-0.06, 0.06) * meters,
        (bottom + top) / 2 + rng.uniform(-0.06, 0.06) * meters,
    )

    def pose(pixels: int) -> Pose:
        at = Pose(pixels * (0.5 - x / meters), pixels * (0.5 + y / meters), pixels / meters, 1e4)
        return at if cab else replace(at, distance=distance, aside=3.0, eye=scene.camera.height)

    flashers = [lamp.flasher for lamp in sketch.lamps if lamp.flasher]
    time = (flashers[0].duty * 0.8 - flashers[0].phase) % 1 * 60 / flashers[0].per_minute if flashers else 0.0
    low = isinstance(shows, Appearance) and shows.mount is Mount.DWARF
    picture = np.full((drawn, drawn, 3), whole(rng, 25, 110), np.uint8) if cab else _backdrop(rng, scene, drawn, low)
    paint(picture, sketch, pose(drawn), light, time)
    picture = np.asarray(
        cv2.resize(_faults(picture, scene, rng), (side, side), interpolation=cv2.INTER_CUBIC), np.uint8
    )
    parts = label_parts(sketch, pose(side), time, [], (side, side))
    return time, picture, [Label(0, shows, 0, None if cab else distance, parts, sketch, pose(side))]


def _build(rng: Rng, shows: Appearance | SignFace, style: Style) -> Sketch:
    if isinstance(shows, SignFace):
        return sign_on_post(rng, shows, sample_speeds(rng, shows))
    if "bracket" not in shows.markers:
        return build_signal(rng, shows, style=style)
    # The bracket's other signal faces away, so that the crop shows one appearance.
    sketch, deck, finish = Sketch(), rng.uniform(4.5, 6.0), Finish.sample(rng, style)
    sketch.place(bracket_post(rng, deck, finish.steel), -BRACKET_REACH, 0)
    sketch.place(replace(back_of_signal(rng, style, deck), parts=[]), -2 * BRACKET_REACH, 0)
    sketch.place(build_signal(rng, shows, Build(deck, finish=finish)), 0, 0)
    return sketch


def _faults(picture: Picture, scene: Scene, rng: Rng) -> Picture:
    return ordinary_faults(picture, scene.seed, rng, scene.faults, scene.light.name != "day")


def _backdrop(rng: Rng, scene: Scene, side: int, low: bool) -> Picture:
    light, season = scene.light, sample_season(rng, scene.style)
    if scene.photograph:
        return _patch(rng, _photograph(scene.photograph), side, light)
    if low:
        from_above = ground(0, season, (0.0,))
        middle = from_above[: SIZE_WH[1], SIZE_WH[0] * 3 // 8 : SIZE_WH[0] * 5 // 8, :3]
        return _patch(rng, middle, side, light)
    high = rng.uniform(0, 0.8)
    mix = np.linspace(high + 0.2, high, side, dtype=np.float32)[:, None, None]
    zenith, horizon = np.array([light.zenith, light.horizon], np.float32)
    picture = np.repeat((zenith * mix + horizon * (1 - mix)).astype(np.uint8), side, axis=1)
    for _ in range(whole(rng, 0, 2)):
        tall = side * between(rng, 1, 5)
        at = Pose(rng.uniform(0, side), side / 2 + tall * rng.uniform(0.4, 1), 1, 150)
        paint_tree(picture, tree_kind(rng, season, pick(rng, ["broadleaf", "conifer", "stand"])), tall, at, light)
    return picture


def _patch(rng: Rng, picture: Picture, side: int, light: Light) -> Picture:
    h, w = picture.shape[:2]
    across = max(int(min(h, w) * rng.uniform(0.1, 0.35)), 1)
    x, y = whole(rng, 0, w - across), whole(rng, 0, h - across)
    patch = cv2.resize(picture[y : y + across, x : x + across], (side, side))
    return np.asarray(cv2.transform(patch, np.diag(light.ambient)), np.uint8)


@lru_cache(maxsize=64)
def _photograph(path: Path) -> Picture:
    picture = read_picture(path)
    zoom = min(_PHOTOGRAPH_SIDE / max(picture.shape[:2]), 1)
    size_wh = max(round(picture.shape[1] * zoom), 1), max(round(picture.shape[0] * zoom), 1)
    return np.asarray(cv2.resize(picture, size_wh, interpolation=cv2.INTER_AREA), np.uint8)
