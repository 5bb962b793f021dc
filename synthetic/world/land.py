"""Paints what lies behind everything else: the sky or a photograph, the ground, and the rails."""

from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np

from ...media import read_picture
from ..camera.paint import Picture
from ..scene import Scene
from . import scenery

Window = tuple[int, int, int, int]

_FARTHEST_GROUND = 900.0
_GROUND_BANDS = 10  # rows are lit and hazed in this many steps
_TEXTURE_SHOWS_WITHIN = 32.0  # meters; farther ties would only shimmer
_RAIL_STEPS = np.geomspace(3, 700, 40)
_backdrop = lru_cache(maxsize=4)(scenery.backdrop)


def paint_land(scene: Scene, time: float, window: Window) -> Picture:
    x0, y0, x1, y1 = window
    ahead_x, ahead_y = scene.camera.ahead(time)
    w, h = scene.camera.size_wh
    turned = scene.curvature * scene.speed * time * scene.camera.focal
    if scene.photograph:
        far, left, top = _photograph(scene.photograph, (w, h), scene.light.ambient), x0, y0
    else:
        far = _backdrop(scene.seed % scenery.SKY_KINDS, scene.light, (w, int(h * 0.7)))
        left, top = x0 + round(w / 2 - ahead_x + turned), y0 + len(far) - round(ahead_y) - 3
    shift = np.array([[1.0, 0, -left], [0, 1.0, -top]])
    picture = cv2.warpAffine(far, shift, (x1 - x0, y1 - y0), flags=cv2.INTER_NEAREST, borderMode=cv2.BORDER_REFLECT)
    picture = np.asarray(picture, np.uint8)
    _paint_ground(picture, scene, time, ahead_x - x0, ahead_y - y0)
    _paint_rails(picture, scene, ahead_x - x0, ahead_y - y0)
    return picture


@lru_cache(maxsize=4)
def _photograph(path: Path, size_wh: tuple[int, int], ambient: tuple[float, float, float]) -> Picture:
    picture = read_picture(path)
    zoom = max(size_wh[0] / picture.shape[1], size_wh[1] / picture.shape[0])
    picture = cv2.resize(picture, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC)
    return np.asarray(cv2.transform(picture, np.diag(ambient)), np.uint8)


def _paint_ground(picture: Picture, scene: Scene, time: float, ahead_x: float, ahead_y: float) -> None:
    camera, light = scene.camera, scene.light
    first = max(int(ahead_y + camera.height * camera.focal / _FARTHEST_GROUND) + 1, 0)
    if first >= len(picture):
        return
    distance = (camera.height * camera.focal / (np.arange(first, len(picture)) + 0.5 - ahead_y)).astype(np.float32)
    columns = ((np.arange(picture.shape[1]) + 0.5 - ahead_x) / camera.focal).astype(np.float32)
    density, (w, h) = scenery.GROUND_PIXELS_A_METER, scenery.GROUND_SIZE_WH
    drift = scene.curvature * distance * distance / 2 - camera.aside
    u = np.clip(np.outer(distance * density, columns) + (w / 2 - drift * density)[:, None], -w / 6, w * 7 / 6)
    v = np.repeat((((distance + scene.speed * time) * density) % (h - 1))[:, None], len(columns), axis=1)
    near, far = scenery.ground(scene.seed % scenery.GROUND_KINDS, scene.tracks)
    band = (np.log(distance / 2) * _GROUND_BANDS / 2).astype(int)
    starts = np.flatnonzero(np.diff(band, prepend=-999))
    for start, end in zip(starts, [*starts[1:], len(distance)], strict=True):
        middle = float(distance[(start + end) // 2])
        texture = near if middle < _TEXTURE_SHOWS_WITHIN else far
        rows = cv2.remap(texture, u[start:end], v[start:end], cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT)
        lighting = light.matrix(light.gain(middle, 0.7), middle)
        target = picture[first + start : first + end]
        if scene.photograph:  # only the roadbed is laid over a photograph
            edges = w / 2 + (min(scene.tracks) - 3) * density, w / 2 + (max(scene.tracks) + 3) * density
            cv2.copyTo(cv2.transform(rows, lighting), cv2.inRange(u[start:end], *np.array(edges)), target)
        else:
            target[:] = cv2.transform(rows, lighting)


def _paint_rails(picture: Picture, scene: Scene, ahead_x: float, ahead_y: float) -> None:
    scale = scene.camera.focal / _RAIL_STEPS
    drift = np.array([scene.drift(distance) for distance in _RAIL_STEPS])
    y = ahead_y + scene.camera.height * scale
    if y.min() > len(picture):
        return
    gain = scene.light.gain(25.0)
    for half, color in ((0.075, (35, 42, 58)), (0.028, (190, 180, 172))):
        for rail in [track + sign * scenery.GAUGE / 2 for track in scene.tracks for sign in (-1, 1)]:
            left, right = (np.column_stack([ahead_x + (rail + drift + edge) * scale, y]) for edge in (-half, half))
            ring = np.rint(np.concatenate([left, right[::-1]]).clip(-30_000, 30_000) * 16).astype(np.int32)
            cv2.fillPoly(picture, [ring], (gain * color).tolist(), cv2.LINE_AA, 4)
