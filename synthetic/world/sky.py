"""The sky, the hills and the far tree line."""

from functools import lru_cache

import cv2
import numpy as np

from ..camera.paint import Picture
from .light import Light
from .noise import fractal
from .seasons import SEASONS

SKY_KINDS = 12


@lru_cache(maxsize=4)
def backdrop(kind: int, season: str, light: Light, size_wh: tuple[int, int]) -> Picture:
    """All that lies over the horizon."""
    shares, ridges = _skyline(kind, size_wh)
    white = (np.array(light.horizon) + max(light.horizon)) / 2
    sky = cv2.transform(shares, np.column_stack([light.horizon, light.zenith, white]) / 255)
    picture = np.asarray(cv2.resize(sky, size_wh), np.uint8)
    for distance, shades, under in ridges:
        lighting = light.matrix(np.multiply(light.ambient, SEASONS[season].brush) / 128, distance)
        cv2.copyTo(cv2.transform(shades, lighting), under, picture[-len(shades) :])
    return picture


@lru_cache(maxsize=SKY_KINDS * 4)
def _skyline(kind: int, size_wh: tuple[int, int]) -> tuple[Picture, list[tuple[float, Picture, Picture]]]:
    """A small sky as shares of horizon, zenith and cloud, and each ridge's distance, shades around 128, and mask."""
    rng, (w, h) = np.random.default_rng([3, kind]), size_wh
    cloud = np.clip(fractal(rng, (110, 130), 16) * 0.45 + rng.uniform(-0.8, 0.4), 0, 1)
    ridges = []
    for distance, rise, rough in ((2500.0, rng.uniform(0, 0.13), 0.42), (800.0, rng.uniform(0.03, 0.05), 0.8)):
        outline = cv2.resize(fractal(rng, (1920, 1), 512, rough), (w, 1))[0]
        ridge = np.clip(1 + 0.25 * outline, 0.1, 2.2) * rise * h
        rows = int(ridge.max()) + 1
        shades = cv2.convertScaleAbs(cv2.resize(fractal(rng, (960, 48), 8, 0.9), (w, rows)), alpha=16, beta=120)
        under = np.arange(rows, 0, -1)[:, None] < ridge
        ridges.append((distance, cv2.cvtColor(shades, cv2.COLOR_GRAY2BGR), under.astype(np.uint8)))
    cloud, height = cv2.resize(cloud, (320, 130)), np.linspace(1, 0, 130)[:, None] ** 0.7
    zenith, white = np.rint(255 * (1 - cloud) * height), np.floor(255 * cloud)
    return np.stack([np.maximum(255 - zenith - white, 0), zenith, white], axis=2).astype(np.uint8), ridges
