"""Trees and bushes. Each kind is a square picture, drawn once from a small seed and cached."""

import math
from functools import cache
from itertools import product

import cv2
import numpy as np

from ..camera.paint import Picture, Pose
from ..chance import Rng, pick, side, whole
from ..sketch import Color, Sketch
from .light import Light
from .noise import fractal
from .seasons import SEASONS, Season

__all__ = ["TREE_KINDS", "fractal", "paint_tree", "tree_kind", "tree_outline"]

_FORMS = ("broadleaf", "conifer", "stand", "bush")  # a stand is several trees over thick undergrowth
_VARIANTS = 3
_KINDS: list[tuple[str, str, int]] = list(
    product([name for name in SEASONS if name != "snow"], _FORMS, range(_VARIANTS))
)
TREE_KINDS = len(_KINDS)
_SIZE, _LEVELS = 384, 5
_NEEDLES: Color = (44, 70, 46)
# The right half of all that each form may cover, for a height of 1.
_OUTLINES = {
    "broadleaf": ((0.02, 0), (0.02, 0.15), (0.42, 0.3), (0.48, 0.65), (0.25, 1)),
    "conifer": ((0.02, 0), (0.28, 0.06), (0.03, 1)),
    "stand": ((0.5, 0), (0.5, 0.7), (0.3, 1)),
    "bush": ((0.5, 0), (0.45, 0.4), (0.2, 0.62)),
}


def tree_kind(rng: Rng, season: str, form: str) -> int:
    return _KINDS.index(("winter" if season == "snow" else season, form, whole(rng, 0, _VARIANTS - 1)))


@cache
def tree_outline(kind: int) -> Sketch:
    """All that a tree one meter tall may cover: what is seen through its twigs counts as hidden."""
    sketch, half = Sketch(), _OUTLINES[_KINDS[kind][1]]
    sketch.polygon([*half, *((-x, y) for x, y in half[::-1])], (0, 0, 0))
    return sketch


def paint_tree(picture: Picture, kind: int, tall: float, pose: Pose, light: Light) -> None:
    size = tall * pose.scale
    left, top = pose.x - size / 2, pose.y - size
    if left >= picture.shape[1] or top >= picture.shape[0] or left + size <= 0 or pose.y <= 0:
        return
    colors, cover, clear = _sprites(kind)[min(max(int(math.log2(_SIZE / size) + 0.4), 0), _LEVELS - 1)]
    zoom, (h, w) = size / len(clear), picture.shape[:2]
    # Only the part of the sprite that lands in the picture, and is not empty, is lit and enlarged.
    u0, v0 = max(int(-left / zoom) - 1, 0), max(int(-top / zoom) - 1, 0)
    u, v, across, down = cv2.boundingRect(~clear[v0 : int((h - top) / zoom) + 2, u0 : int((w - left) / zoom) + 2])
    left, top, part = (
        left + (u0 + u) * zoom,
        top + (v0 + v) * zoom,
        np.s_[v0 + v : v0 + v + down, u0 + u : u0 + u + across],
    )
    x0, y0 = max(int(left - zoom / 2), 0), max(int(top - zoom / 2), 0)
    x1, y1 = min(int(left + (across + 0.5) * zoom) + 1, w), min(int(top + down * zoom) + 1, h)
    if not across or x1 <= x0 or y1 <= y0:
        return
    lit = cv2.transform(colors[part], light.matrix(light.gain(pose.distance, 0.5), pose.distance))
    warp = np.array([[zoom, 0, left + zoom / 2 - x0 - 0.5], [0, zoom, top + zoom / 2 - y0 - 0.5]])
    through = cv2.warpAffine(clear[part], warp, (x1 - x0, y1 - y0), borderValue=(255,))
    painted = cv2.warpAffine(cv2.multiply(lit, cover[part], scale=1 / 255), warp, (x1 - x0, y1 - y0))
    window = picture[y0:y1, x0:x1]
    cv2.add(cv2.multiply(window, cv2.cvtColor(through, cv2.COLOR_GRAY2BGR), scale=1 / 255), painted, dst=window)


@cache
def _sprites(kind: int) -> list[tuple[Picture, Picture, Picture]]:
    """At halving sizes: the colors, how much of each pixel is covered, and how much is clear."""
    sprite, levels = _draw(kind), []
    for level in range(_LEVELS):
        small = cv2.resize(sprite, (_SIZE >> level,) * 2, interpolation=cv2.INTER_AREA)
        alpha = np.ascontiguousarray(small[..., 3])
        cover = cv2.cvtColor(alpha, cv2.COLOR_GRAY2BGR)
        colors = cv2.divide(np.ascontiguousarray(small[..., :3]), cover, scale=255)
        levels.append((colors, cover, 255 - alpha))
    return levels


def _draw(kind: int) -> Picture:
    """BGRA, with the colors multiplied by the alpha."""
    name, form, _ = _KINDS[kind]
    rng, season, sprite = np.random.default_rng([2, kind]), SEASONS[name], np.zeros((_SIZE, _SIZE, 4), np.uint8)
    if form == "broadleaf":
        _broadleaf(rng, sprite, season, 0.5, 0.98, 0.4)
    elif form == "conifer":
        _conifer(rng, sprite, 0.5, 0.99)
    elif form == "bush":
        _crown(rng, sprite, season.brush, (0.5, 0.12), (0.34, 0.34), 0.11, 44)
    else:
        for x in rng.permutation([0.24, 0.37, 0.5, 0.63, 0.76]).tolist():
            tall = rng.uniform(0.75, 1) - 0.55 * abs(x - 0.5)
            if rng.random() < (0.12 if season.leaves else 0.3):
                _conifer(rng, sprite, x, tall)
            else:
                _broadleaf(rng, sprite, season, x, tall, min(x, 1 - x, 0.3) - 0.01)
        _crown(rng, sprite, season.brush, (0.5, 0.04), (0.42, 0.24 if season.leaves else 0.13), 0.06, 110)
    return sprite


def _broadleaf(rng: Rng, sprite: Picture, season: Season, x: float, tall: float, half_width: float) -> None:
    """Lengths are shares of the sprite's side, with heights from its foot."""
    bark = np.array([62, 70, 80]) * rng.uniform(0.7, 1.25)
    limbs = [(x, 0.0, math.pi / 2, tall * 0.26, tall * 8)]
    while limbs:
        x0, y0, angle, length, width = limbs.pop()
        x1, y1 = x0 + length * math.cos(angle) * half_width / tall * 1.7, y0 + length * math.sin(angle)
        ends = [(round(px * _SIZE), round((1 - py) * _SIZE)) for px, py in ((x0, y0), (x1, y1))]
        alpha = min(1.0, 0.25 + width * 0.7)  # a twig is thinner than a pixel
        cv2.line(sprite, ends[0], ends[1], [*(bark * alpha).tolist(), 255 * alpha], max(1, int(width)))
        for branch in range(whole(rng, 2, 3) if width > (2.2 if season.leaves else 0.45) else 0):
            turn = side(rng) * rng.uniform(0.35, 0.85) if branch else rng.normal(0, 0.12)
            limbs.append((x1, y1, angle + turn, length * rng.uniform(0.66, 0.82), width * 0.64))
    if season.leaves:
        clump = half_width * 0.24
        reach = (half_width - clump * 1.3, tall * 0.4 - clump)
        _crown(rng, sprite, pick(rng, season.leaves), (x, tall * 0.59), reach, clump, 48)


def _crown(
    rng: Rng,
    sprite: Picture,
    color: Color,
    middle: tuple[float, float],
    reach: tuple[float, float],
    clump: float,
    count: int,
) -> None:
    """Clumps of leaves in an ellipse. Each is light on top, and the lower ones are in shade."""
    turn, out = rng.uniform(0, 2 * np.pi, count), np.sort(rng.random(count) ** 0.45)[::-1]
    places = np.column_stack([np.cos(turn), np.sin(turn)]) * out[:, None]
    leaves = int((clump * _SIZE) ** 2 * 1.1)
    within = rng.normal(0, 0.45, (count, leaves, 2)).clip(-1.25, 1.25)
    points = (middle + places * reach)[:, None] + within * clump * rng.uniform(0.7, 1.1, (count, 1, 1)) * (1.15, 0.9)
    light = (1 + 0.42 * within[..., 1] - 0.12 * within[..., 0]) * (0.88 + 0.2 * places[:, 1:])
    _speckle(rng, sprite, points, light * rng.uniform(0.8, 1.15, (count, 1)), color)


def _conifer(rng: Rng, sprite: Picture, x: float, tall: float) -> None:
    foot, tip = (round(x * _SIZE), _SIZE), (round(x * _SIZE), round((1 - tall * 0.7) * _SIZE))
    cv2.line(sprite, foot, tip, (44, 52, 62, 255), 4)
    height = np.sort(rng.uniform(0.12, 1, (130, 1)), axis=0)
    length = (1.02 - height) * 0.27 * rng.uniform(0.75, 1, (130, 1))
    along, turn = rng.random((130, 150)), np.sin(rng.uniform(-2, 2, (130, 1)))
    scatter = rng.normal(0, 0.008, (2, 130, 150)) * (1.4 - height)
    across, up = along * length * turn + scatter[0], height - along * length * 0.3 + scatter[1]
    _speckle(rng, sprite, np.stack([x + across * tall, up * tall], axis=-1), 0.55 + 0.65 * along, _NEEDLES)


def _speckle(rng: Rng, sprite: Picture, points: np.ndarray, light: np.ndarray, color: Color) -> None:
    """A leaf of two by two pixels at each point, later ones on top."""
    x, y = ((points.reshape(-1, 2) * (1, -1) + (0, 1)) * _SIZE).astype(int).T
    inside = (x > 0) & (x < _SIZE - 2) & (y > 0) & (y < _SIZE - 1)
    shades = (light.ravel() * rng.uniform(0.8, 1.2, light.size))[inside, None]
    paint = np.full((len(shades), 4), 255, np.uint8)
    paint[:, :3] = (shades * color).clip(0, 255)
    pixels = (y * _SIZE + x)[inside, None] + (0, 1, _SIZE, _SIZE + 1)
    sprite.view(np.uint32).reshape(-1)[pixels] = paint.view(np.uint32)
