"""What stands between the camera and the line: the cab roof, a pillar, a wiper, and rain on the glass."""

import math
from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from ..scene import Scene
from ..sketch import Sketch, shade
from .paint import Picture

_DROPS_IN_RAIN = 70
_DROP_SECONDS = 3.0  # that a drop stays on glass with no wiper
_PATTERNS = 8  # of drops, used in turn
_SWEEP_SECONDS = 0.9  # across and back


def obstacles(scene: Scene, time: float) -> list[Sketch]:
    """The roof, pillar and wiper that the scene has, in pixels to the right of and above the top left corner."""
    glass, (w, h) = scene.windshield, scene.camera.size_wh
    paint, found = shade((34, 33, 32), min(sum(scene.light.ambient) / 3 + 0.2, 1)), []
    if glass.roof:
        found.append(Sketch())
        found[-1].box(w / 2, 0, w * 1.1, 2 * glass.roof * h, paint)
    if glass.pillar:
        found.append(Sketch())
        found[-1].box(w * (glass.pillar > 0), -h / 2, 2 * abs(glass.pillar) * w, h * 1.1, paint)
    if glass.wiper:
        found.append(_wiper(w, h, time % glass.wiper / min(_SWEEP_SECONDS, glass.wiper), shade(paint, 0.6)))
    return found


def _wiper(w: int, h: int, done: float, paint: tuple[float, float, float]) -> Sketch:
    """It hangs from over the picture, and rests at the left once its sweep is `done`."""
    angle = -1.15 * math.cos(2 * math.pi * min(done, 1))
    pivot, way = np.array([w / 2, h * 0.25]), np.array([math.sin(angle), -math.cos(angle)])
    (x0, y0), (x1, y1), (x2, y2) = (pivot + way * h * share for share in (0, 0.35, 1.15))
    sketch = Sketch()
    sketch.bar(x0, y0, (x1 + x2) / 2, (y1 + y2) / 2, w * 0.012, paint)
    sketch.bar(x1, y1, x2, y2, w * 0.02, paint)
    return sketch


def paint_drops(picture: Picture, scene: Scene, time: float, corner: tuple[int, int]) -> None:
    """Each drop is a small lens, which shows what lies behind it blurred and upside down."""
    glass, (w, h) = scene.windshield, scene.camera.size_wh
    count = _DROPS_IN_RAIN * (scene.light.weather == "rain") if glass.drops is None else glass.drops
    if not count:
        return
    table = _drop_table(scene.seed, count)
    births = table[0, :, 3]
    if glass.wiper:  # they gather from one sweep to the next
        sweep, share = divmod((time - _SWEEP_SECONDS / 4) / glass.wiper, 1)
        drops = table[int(sweep) % _PATTERNS][births < share]
    else:
        drops = table[np.floor(time / _DROP_SECONDS + births).astype(int) % _PATTERNS, np.arange(count)]
    for x, y, size, _ in drops.tolist():
        radius = int((0.002 + 0.008 * size**2) * w) + 1
        left, top = int(x * w) - corner[0] - radius, int(y * h) - corner[1] - radius
        drop = picture[max(top, 0) : max(top + 2 * radius, 0), max(left, 0) : max(left + 2 * radius, 0)]
        if drop.size:
            seen = cv2.convertScaleAbs(cv2.blur(cv2.flip(drop, -1), (radius // 2 + 1,) * 2), alpha=1.05, beta=3)
            weight = _drop_weight(radius)[max(-top, 0) :, max(-left, 0) :][: len(drop), : drop.shape[1]]
            drop[:] = cv2.blendLinear(seen, drop, weight, 1 - weight)


@lru_cache(maxsize=4)
def _drop_table(seed: int, count: int) -> NDArray[np.float64]:
    return np.random.default_rng([5, seed]).random((_PATTERNS, count, 4))


@lru_cache(maxsize=64)
def _drop_weight(radius: int) -> NDArray[np.float32]:
    steps = (np.arange(2 * radius, dtype=np.float32) + 0.5) / radius - 1
    return np.clip((1 - np.hypot(steps[:, None], steps)) * 5, 0, 0.9).astype(np.float32)
