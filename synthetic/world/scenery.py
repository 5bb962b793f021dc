"""The land around the line: sky and skyline, ground, and trees. Textures come from small seeds and are cached."""

import math
from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from ..camera.paint import Picture, Pose
from ..chance import Rng, pick, side, whole
from .light import Light

TREE_KINDS = 36
SKY_KINDS, GROUND_KINDS = 12, 6
GROUND_PIXELS_A_METER = 24
GROUND_SIZE_WH = (1536, 384)
GAUGE = 1.5  # meters between the centers of the rails
_TREE_SIZE = 384
_LEAVES = ((35, 85, 50), (40, 110, 75), (30, 55, 35), (45, 120, 150), (40, 85, 150), (75, 130, 150), (60, 75, 95))
_FIELDS = ((50, 105, 75), (70, 125, 135), (60, 85, 105), (45, 80, 55), (215, 210, 205), (85, 115, 120))


def fractal(rng: Rng, size_wh: tuple[int, int], coarsest: int, roughness: float = 0.6) -> NDArray[np.float32]:
    """Noise with detail at every scale below `coarsest` pixels, and a deviation of one."""
    w, h = size_wh
    total, cell, weight = np.zeros((h, w), np.float32), coarsest, 1.0
    while cell >= 1:
        grid = rng.standard_normal((h // cell + 2, w // cell + 2), np.float32)
        total += weight * cv2.resize(grid, (w, h), interpolation=cv2.INTER_LINEAR)
        cell, weight = cell // 2, weight * roughness
    return total / total.std()


def backdrop(kind: int, light: Light, size_wh: tuple[int, int]) -> Picture:
    """Sky, clouds, hills and a far tree line, down to the horizon."""
    cloud, ridges = _skyline(kind, size_wh)
    height = np.linspace(1, 0, len(cloud), dtype=np.float32)[:, None, None] ** 0.7
    sky = np.array(light.horizon, np.float32) * (1 - height) + np.array(light.zenith, np.float32) * height
    picture = np.asarray(cv2.resize((sky + (max(light.horizon) - sky) * cloud).astype(np.uint8), size_wh), np.uint8)
    for distance, land, under in ridges:
        cv2.copyTo(cv2.transform(land, light.matrix(np.array(light.ambient), distance)), under, picture[-len(land) :])
    return picture


@lru_cache(maxsize=SKY_KINDS * 2)
def _skyline(kind: int, size_wh: tuple[int, int]) -> tuple[NDArray[np.float32], list[tuple[float, Picture, Picture]]]:
    """The cloud cover at a quarter of the size, and each ridge's distance, daylight colors and mask."""
    rng, (w, h) = np.random.default_rng([3, kind]), size_wh
    small = (w // 4 + 1, h // 4 + 1)
    cloud = np.clip(fractal(rng, (small[0] // 3 + 1, small[1]), 32) * 0.5 + rng.uniform(-0.9, 0.3), 0, 1)
    ridges = []
    for distance, rise, rough in ((2500.0, rng.uniform(0, 0.2), 0.5), (500.0, rng.uniform(0.02, 0.09), 0.75)):
        ridge = np.clip(1 + 0.35 * fractal(rng, (w, 1), 256, rough)[0], 0.1, 2.2) * rise * h
        rows = int(ridge.max()) + 1
        land = np.array(pick(rng, _LEAVES), np.float32) * (1 + 0.22 * fractal(rng, (w, rows), 8, 0.9))[..., None]
        under = np.arange(rows, 0, -1)[:, None] < ridge
        ridges.append((distance, land.clip(0, 255).astype(np.uint8), under.astype(np.uint8)))
    return np.asarray(cv2.resize(cloud, small), np.float32)[..., None], ridges


@lru_cache(maxsize=48)
def ground(kind: int, tracks: tuple[float, ...]) -> tuple[Picture, Picture]:
    """The ground from above with our track down the middle: in full, and smeared lengthwise for the distance."""
    rng = np.random.default_rng([1, kind])
    w, h = GROUND_SIZE_WH
    across = (np.arange(w) - w / 2) / GROUND_PIXELS_A_METER
    rough, fine = fractal(rng, (w, h), 64, 0.8)[..., None], fractal(rng, (w, h), 2, 1.0)[..., None]
    nearest = np.abs(across[:, None] - np.array(tracks)).min(axis=1)[None, :, None]
    stone = np.array([0.92, 0.97, rng.uniform(0.98, 1.15)], np.float32) * rng.uniform(65, 150)
    texture = np.where(
        nearest + 0.2 * rough < 2.9,
        stone * (1 + 0.18 * fine + 0.05 * rough) * np.where(nearest < 0.7, 0.85, 1),
        np.array(_FIELDS[kind % len(_FIELDS)], np.float32) * (1 + 0.12 * rough + 0.08 * fine),
    )
    tie = (nearest < 1.3) & (np.arange(h) % 12 < 5)[:, None, None]
    texture = np.where(tie, stone * pick(rng, [0.5, 1.3]) * (1 + 0.06 * fine), texture).clip(0, 255).astype(np.uint8)
    return texture, np.asarray(cv2.blur(texture, (5, 36), borderType=cv2.BORDER_REFLECT), np.uint8)


@lru_cache(maxsize=TREE_KINDS)
def _tree(kind: int) -> list[tuple[Picture, Picture]]:
    """A tree, bare or in leaf, as (colors, mask) at halving sizes."""
    rng = np.random.default_rng([2, kind])
    size, leaves, bare = _TREE_SIZE, np.array(_LEAVES[kind % len(_LEAVES)]), kind % 3 == 0
    bark = np.array([rng.uniform(35, 70), rng.uniform(55, 100), rng.uniform(70, 135)]) * rng.uniform(0.5, 1.5)
    sprite = np.zeros((size, size, 4), np.uint8)
    sprite[..., :3] = bark.clip(0, 255) if bare else leaves
    limbs = [(size / 2, float(size), -math.pi / 2, size * 0.22, 9.0)]
    tips = []
    while limbs:
        x, y, angle, length, width = limbs.pop()
        x1, y1 = x + length * math.cos(angle), y + length * math.sin(angle)
        color = [*(bark * rng.uniform(0.5, 1.5)).tolist(), 255]
        cv2.line(sprite, (int(x), int(y)), (int(x1), int(y1)), color, max(1, int(width)))
        tips.append((x1, y1))
        for branch in range(whole(rng, 2, 3) if width > 0.6 else 0):
            turn = side(rng) * rng.uniform(0.3, 0.9) if branch else rng.normal(0, 0.15)
            limbs.append((x1, y1, angle + turn, length * rng.uniform(0.62, 0.85), width * 0.66))
    for _ in range(0 if bare else 2600):
        x, y = np.array(pick(rng, tips)) + rng.normal(0, 9, 2)
        color = [*(leaves * rng.uniform(0.35, 1.7) * (1.25 - 0.5 * y / size)).tolist(), 255]
        cv2.circle(sprite, (int(x), int(y)), whole(rng, 1, 5), color, -1)
    levels = [cv2.resize(sprite, (size >> n, size >> n), interpolation=cv2.INTER_AREA) for n in range(4)]
    return [(np.ascontiguousarray(s[..., :3], np.uint8), np.ascontiguousarray(s[..., 3], np.uint8)) for s in levels]


def paint_tree(picture: Picture, kind: int, tall: float, pose: Pose, light: Light) -> None:
    size = tall * pose.scale
    left, top = pose.x - size / 2, pose.y - size
    x0, y0 = max(int(left), 0), max(int(top), 0)
    x1, y1 = min(int(left + size), picture.shape[1]), min(int(top + size), picture.shape[0])
    if x1 <= x0 or y1 <= y0:
        return
    colors, mask = _tree(kind)[int(np.clip(math.log2(_TREE_SIZE / size) + 0.3, 0, 3))]
    zoom, lighting = size / len(mask), light.matrix(light.gain(pose.distance, 0.4), pose.distance)
    warp = np.array([[zoom, 0, left - x0], [0, zoom, top - y0]])
    covered = cv2.warpAffine(mask, warp, (x1 - x0, y1 - y0))
    painted = cv2.warpAffine(cv2.transform(colors, lighting), warp, (x1 - x0, y1 - y0))
    cv2.copyTo(painted, cv2.threshold(covered, 110, 255, cv2.THRESH_BINARY)[1], picture[y0:y1, x0:x1])
