"""Backgrounds full of specks that pass for lamps: sky and sun through trees, ballast, and photographs in backlight."""

import cv2
import numpy as np
from numpy.typing import NDArray

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, any_color, between, pick, tinted, whole
from ...synthetic.world.scenery import fractal

_GAMMA = 2.2
_SKIES = ((1.0, 1.0, 1.0), (1.0, 0.75, 0.5), (1.0, 0.55, 0.25), (0.75, 0.9, 1.0))  # linear blue, green, red
_SUNLIT = ((0.12, 0.5, 0.6), (0.15, 0.45, 0.8), (0.1, 0.5, 0.3), (0.3, 0.5, 0.75), (0.12, 0.25, 0.55))


def texture(rng: Rng, size: int) -> Picture:
    return _woods(rng, size) if rng.random() < 0.75 else _ballast(rng, size)


def backlit(picture: Picture, rng: Rng) -> Picture:
    """Shadows sink and highlights clip, which leaves every gap in a tree or a fence as a bright spot."""
    curve = (np.arange(256) / rng.uniform(170, 255)) ** between(rng, 1.6, 4)
    floor = rng.uniform(5, 45)
    return np.asarray(cv2.LUT(picture, (floor + (255 - floor) * curve.clip(0, 1)).astype(np.uint8)), np.uint8)


def _woods(rng: Rng, size: int) -> Picture:
    def noise(coarsest: int, roughness: float) -> NDArray[np.float32]:
        return fractal(rng, (size, size), coarsest, roughness)[..., None]

    shade = (np.array(tinted(rng, between(rng, 18, 85), 0.2), np.float32).clip(1) / 255) ** _GAMMA
    grain = pick(rng, [2, 4, 8])
    woods = shade * np.exp(noise(32, 0.8) * rng.uniform(0.1, 0.6))
    if rng.random() < 0.6:
        sun = np.clip(0.7 * noise(64, 0.5) + 0.7 * noise(grain, 0.8) - rng.uniform(-0.5, 2), 0, 1)
        woods += sun * np.array(pick(rng, _SUNLIT), np.float32) * between(rng, 0.3, 1.5)
    gaps = np.clip((rng.uniform(0.2, 0.8) * noise(64, 0.6) + noise(grain, 0.6) - rng.uniform(1.2, 3.3)) * 3, 0, 1)
    sky = np.array(pick(rng, _SKIES), np.float32) * between(rng, 0.5, 4)
    picture = np.ascontiguousarray(woods + gaps * (sky - woods), np.float32)
    for _ in range(whole(rng, 0, size // 3)):
        trunk = rng.random() < 0.12
        angle, length = (rng.normal(np.pi / 2, 0.06), size) if trunk else (rng.uniform(0, np.pi), between(rng, 8, 70))
        middle, half = rng.uniform(0, size, 2), np.array([np.cos(angle), np.sin(angle)]) * length / 2
        bark = shade * between(rng, 0.3, 2) if rng.random() < 0.8 else np.array(_SUNLIT[3]) * between(rng, 0.1, 1)
        ends = ((middle + way * half).astype(int).tolist() for way in (1, -1))
        cv2.line(picture, next(ends), next(ends), bark.tolist(), whole(rng, 2, 10) if trunk else 1)
    soft = cv2.GaussianBlur(picture, (0, 0), rng.uniform(0.5, 1.1))
    return np.asarray(cv2.convertScaleAbs(cv2.pow(soft.clip(0, 1), 1 / _GAMMA), alpha=255), np.uint8)


def _ballast(rng: Rng, size: int) -> Picture:
    """Stones, dead leaves and litter."""
    stone, grain = np.array(tinted(rng, between(rng, 35, 190), 0.15)), between(rng, 1.2, 5)
    count = int(size * size / grain**2 * 0.3)
    picture = np.empty((size, size, 3), np.uint8)
    picture[:] = (stone * rng.uniform(0.3, 0.8)).clip(0, 255)
    corners = rng.uniform(0, size, (count, 1, 2)) + rng.normal(0, grain, (count, 4, 2)) * (1, rng.uniform(0.5, 1))
    colors = stone * np.exp(rng.normal(0, rng.uniform(0.1, 0.4), (count, 1)))
    colors[-8:] = [any_color(rng) if rng.random() < 0.3 else tinted(rng, rng.uniform(120, 255)) for _ in range(8)]
    for outline, color in zip(corners.astype(np.int32), colors.tolist(), strict=True):
        cv2.fillConvexPoly(picture, outline, color)
    return np.asarray(cv2.GaussianBlur(picture, (0, 0), rng.uniform(0.5, 1.1)), np.uint8)
