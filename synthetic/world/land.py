"""Paints what lies behind everything else: the sky or a photograph, the ground, and the rails."""

from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from ...media import read_picture
from ..camera.paint import Picture
from ..scene import Scene
from .ground import GROUND_KINDS, PIXELS_A_METER, SIZE_WH, ground, ground_rows
from .sky import SKY_KINDS, backdrop

Window = tuple[int, int, int, int]

_GAUGE = 1.5  # meters between the centers of the rails
_FARTHEST_GROUND = 900.0
_LIGHT_STEP = 16  # columns of the ground from one sample of its lighting to the next
_RAIL_STEPS = np.array([1.5, 4, 7, 11, 16, 22, *np.geomspace(30, 700, 19)])
# Steps of rail that are lit and hazed alike, there and back again, and how far off they are.
_RAIL_STRETCHES = [
    (np.r_[first : last + 1, last : first - 1 : -1], distance)
    for first, last, distance in ((0, 6, 15.0), (6, 11, 45.0), (11, 17, 110.0), (17, 24, 320.0))
]


def paint_land(scene: Scene, time: float, window: Window) -> Picture:
    x0, y0, x1, y1 = window
    ahead_x, ahead_y = scene.camera.ahead(time)
    w, h = scene.camera.size_wh
    first = max(int(ahead_y + scene.camera.height * scene.camera.focal / _FARTHEST_GROUND) + 1, y0)
    picture = np.empty((y1 - y0, x1 - x0, 3), np.uint8)
    if scene.photograph:
        _copy_reflected(picture, _photograph(scene.photograph, (w, h), scene.light.ambient), x0, y0)
    elif first > y0:
        far = backdrop(scene.seed % SKY_KINDS, scene.season, scene.light, (w, int(h * 0.7)))
        turned = scene.curvature * scene.speed * time * scene.camera.focal
        left, top = x0 + round(w / 2 - ahead_x + turned), y0 + len(far) - round(ahead_y) - 3
        _copy_reflected(picture[: first - y0], far, left, top)
    if first < y1:
        _paint_ground(picture[first - y0 :], scene, time, x0, first)
        _paint_rails(picture, scene, time, x0, y0)
    return picture


def _copy_reflected(target: Picture, source: Picture, left: int, top: int) -> None:
    """Fill `target` with the part of `source` from (left, top), which is mirrored beyond its edges."""
    rows = np.arange(top, top + len(target)) % (2 * len(source))
    rows, width, done = np.minimum(rows, 2 * len(source) - 1 - rows), source.shape[1], 0
    while done < target.shape[1]:
        turn, start = divmod(left + done, width)
        count = min(width - start, target.shape[1] - done)
        start = width - start - count if turn % 2 else start
        part = source[rows, start : start + count]
        target[:, done : done + count] = cv2.flip(part, 1) if turn % 2 else part
        done += count


@lru_cache(maxsize=4)
def _photograph(path: Path, size_wh: tuple[int, int], ambient: tuple[float, float, float]) -> Picture:
    picture = read_picture(path)
    zoom = max(size_wh[0] / picture.shape[1], size_wh[1] / picture.shape[0])
    picture = cv2.resize(picture, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC)
    return np.asarray(cv2.transform(picture, np.diag(ambient)), np.uint8)


def _ahead_x(scene: Scene, time: float, rows: NDArray[np.float64]) -> NDArray[np.float64]:
    """The column that is straight ahead when each row is taken."""
    if not scene.sensor.readout:
        return np.full(len(rows), scene.camera.ahead(time)[0])
    return np.array([scene.camera.ahead(scene.row_time(row, time))[0] for row in rows.tolist()])


def _paint_ground(target: Picture, scene: Scene, time: float, left: int, top: int) -> None:
    """The ground is sampled at every second pixel of the whole picture, with a margin, and then enlarged."""
    camera, w, (rows, columns) = scene.camera, SIZE_WH[0], target.shape[:2]
    x0, y0 = (left - 2) & ~1, (top - 2) & ~1
    xs, ys = np.arange(x0 + 1, left + columns + 3, 2, dtype=np.float32), np.arange(y0 + 1.0, top + rows + 3, 2)
    below = np.maximum(ys - camera.ahead(time)[1], camera.height * camera.focal / _FARTHEST_GROUND)
    distance = camera.height * camera.focal / below
    step = distance / camera.focal  # meters a pixel
    start = -_ahead_x(scene, time, ys) * step - scene.curvature * distance * distance / 2 + camera.aside
    u = np.outer((step * PIXELS_A_METER).astype(np.float32), xs)
    u += (start * PIXELS_A_METER + w / 2).astype(np.float32)[:, None]
    np.clip(u, -w / 8, w * 9 / 8, out=u)
    v = ground_rows(distance + scene.speed * time, distance * distance / camera.height / camera.focal)
    texture = ground(scene.seed % GROUND_KINDS, scene.season, scene.tracks)
    maps = u, cv2.repeat(v.astype(np.float32)[:, None], 1, len(xs))
    small = cv2.cvtColor(cv2.remap(texture, *maps, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT), cv2.COLOR_BGRA2BGR)
    samples = x0 + (np.arange(-(-len(xs) // _LIGHT_STEP)) + 0.5) * 2 * _LIGHT_STEP
    small = _lit(np.asarray(small, np.uint8), scene, time, distance, np.outer(step, samples) + start[:, None])
    part = np.s_[top - y0 : top - y0 + rows, left - x0 : left - x0 + columns]
    large = cv2.resize(small, None, fx=2, fy=2)[part]
    if scene.photograph:  # only the roadbed is laid over a photograph
        edges = w / 2 + (np.array([min(scene.tracks) - 3, max(scene.tracks) + 3])) * PIXELS_A_METER
        cv2.copyTo(large, cv2.inRange(cv2.resize(u, None, fx=2, fy=2)[part], *edges), target)
    else:
        target[:] = large


def _lit(small: Picture, scene: Scene, time: float, distance: np.ndarray, aside: np.ndarray) -> Picture:
    """Daylight, the headlight's pool and the haze, and fields in patches. `aside` is meters for each sample."""
    light, ahead = scene.light, distance[:, None]
    along = ahead + scene.speed * time
    patches = np.sin(along * 0.07 + aside * 0.11) * np.sin(along * 0.031 - aside * 0.05 + scene.seed % 7)
    clear = np.exp(-ahead / light.visibility)
    beam = light.beam(ahead) * light.cone(ahead, aside) * 0.8
    gain = (beam[..., None] + light.ambient) * ((1 + 0.1 * patches) * clear * 200)[..., None]
    gain = cv2.resize(gain.clip(0, 255).astype(np.uint8), None, fx=_LIGHT_STEP, fy=1)[:, : small.shape[1]]
    haze = cv2.repeat(((1 - clear) * light.horizon).astype(np.uint8)[:, None], 1, small.shape[1])
    return np.asarray(cv2.add(cv2.multiply(small, gain, scale=1 / 200), haze), np.uint8)


def _paint_rails(picture: Picture, scene: Scene, time: float, left: int, top: int) -> None:
    light, scale = scene.light, scene.camera.focal / _RAIL_STEPS
    y = scene.camera.ahead(time)[1] + scene.camera.height * scale
    middle = _ahead_x(scene, time, y) + (scene.curvature * _RAIL_STEPS**2 / 2 - scene.camera.aside) * scale - left
    rails, (h, w) = np.add.outer(scene.tracks, (-_GAUGE / 2, _GAUGE / 2)).reshape(-1, 1), picture.shape[:2]
    for steps, distance in _RAIL_STRETCHES:
        ys, scales = y[steps] - top - 0.5, scale[steps]
        if ys[0] < -1 or ys[len(ys) // 2] > h:
            continue
        xs = middle[steps] - 0.5 + rails * scales
        xs = xs[(xs.min(axis=1) < w + 0.1 * scales[0]) & (xs.max(axis=1) > -0.1 * scales[0])]
        if not len(xs):
            continue
        # Far rails are thinner than the pixel that they are drawn with, so they fade toward the ballast's color.
        lighting, solid = light.matrix(light.gain(distance), distance), min(1.0, scene.camera.focal / distance / 45)
        rings, sides = np.empty((len(xs), len(ys), 2), np.int32), np.repeat([-1, 1], len(ys) // 2) * scales
        rings[..., 1] = np.minimum(ys, 30_000) * 16
        for half, color in ((0.07, (42, 50, 66)), (0.028, (196, 188, 182)))[solid < 0.3 :]:
            rings[..., 0] = (xs + half * sides) * 16
            paint = (lighting @ [*(115 + (level - 115) * max(solid, 0.35) for level in color), 1]).tolist()
            for ring in rings:
                cv2.fillPoly(picture, [ring], paint, cv2.LINE_AA, 4)
