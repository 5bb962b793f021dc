"""The ground as seen from above: ballast, ties and fields."""

from functools import cache, lru_cache
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from ..camera.paint import Picture
from ..chance import pick
from .noise import fractal
from .seasons import SEASONS

GROUND_KINDS = 4
PIXELS_A_METER = 32
SIZE_WH = (1536, 384)
_BLURRED_FROM = (0.1, 1.0)  # meters of track in a row of pixels, from which each blurred copy is used
_ROWS = np.array([SIZE_WH[1], 24, 4])  # of the texture and of its blurred copies
_TIE_PITCH = 16  # pixels


@lru_cache(maxsize=32)
def ground(kind: int, season: str, tracks: tuple[float, ...]) -> Picture:
    """BGRA with our track down the middle: in full, and under that two copies ever more blurred for the distance."""
    rng, (w, h), noise = np.random.default_rng([1, kind]), SIZE_WH, _noise()
    across = (np.arange(w, dtype=np.float32) - w / 2) / PIXELS_A_METER
    nearest = np.abs(across[:, None] - np.array(tracks, np.float32)).min(axis=1)
    stone = np.array([0.95, 0.98, 1.0 + 0.03 * kind, 0]) * rng.uniform(105, 150)
    field = np.array([*SEASONS[season].fields[kind % 2], 0])
    stained = np.where(nearest < 0.65, 0.8, np.where(nearest < 1.1, 0.9, 1))[:, None] * stone
    verge = np.clip((5.5 - nearest) / 2.5, 0, 0.6)[:, None]  # grass thins toward the ballast
    texture = _mottled(field * (1 - verge) + stone * (0.6, 0.72, 0.8, 0) * verge, noise.grass)
    ballast = (noise.edge < 2.8 - nearest).view(np.uint8)
    cv2.copyTo(_mottled(stained, noise.stones), ballast, texture)
    tie = ((nearest < 1.3) & (np.arange(h) % _TIE_PITCH < 7)[:, None]).astype(np.uint8)
    wood_or_concrete = pick(rng, [(0.44, 0.48, 0.54, 0), (1.2, 1.22, 1.2, 0)], [0.75, 0.25])
    cv2.copyTo(_mottled(stained * wood_or_concrete, noise.grass), tie, texture)
    middle = cv2.blur(cv2.resize(texture, (w, int(_ROWS[1])), interpolation=cv2.INTER_AREA), (3, 1))
    far = cv2.blur(cv2.resize(middle, (w, int(_ROWS[2])), interpolation=cv2.INTER_AREA), (11, 1))
    return np.asarray(np.concatenate([texture, middle, far]), np.uint8)


def ground_rows(along: NDArray[np.float64], meters_a_row: NDArray[np.float64]) -> NDArray[np.float64]:
    """The rows of `ground` for places along the track. Far ties are blurred, or they would shimmer."""
    copy = np.searchsorted(_BLURRED_FROM, meters_a_row)
    return (along * PIXELS_A_METER / SIZE_WH[1]) % 1 * (_ROWS[copy] - 1) + (np.cumsum(_ROWS) - _ROWS)[copy]


def _mottled(columns: NDArray[np.float64], shades: Picture) -> Picture:
    """A color for each column, made lighter and darker by shades around 128."""
    colors = cv2.repeat(columns.clip(0, 255).astype(np.uint8)[None], len(shades), 1)
    return np.asarray(cv2.multiply(colors, shades, scale=1 / 128), np.uint8)


class _Noise(NamedTuple):
    grass: Picture
    stones: Picture
    edge: NDArray[np.float32]  # meters by which the ballast's edge wanders


@cache
def _noise() -> _Noise:
    rng, (w, h) = np.random.default_rng(1), SIZE_WH
    half, fine = fractal(rng, (w, h // 2), 64, 0.8), fractal(rng, (w, h), 2, 1.0)
    rough = np.concatenate([half, half[::-1]])  # mirrored, so that it repeats along the track without a seam
    grass, stones = (
        np.asarray(cv2.cvtColor(cv2.convertScaleAbs(mix, alpha=128, beta=128), cv2.COLOR_GRAY2BGRA), np.uint8)
        for mix in (0.07 * rough + 0.08 * fine, 0.035 * rough + 0.16 * fine)
    )
    return _Noise(grass, stones, (0.16 * rough + 0.1 * fine).astype(np.float32))
