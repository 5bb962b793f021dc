"""Paints one sketch onto a picture."""

import math
from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from numpy.typing import NDArray

from ..sketch import Extent, Points, Sketch
from ..world.light import Light

Picture = NDArray[np.uint8]
PixelBox = tuple[float, float, float, float]

_SUBPIXEL = 4  # bits of fraction in the corners handed to OpenCV
# OpenCV's anti-aliasing fattens a shape by most of a pixel, so small things are drawn large and shrunk.
_MAX_OVERSAMPLED_PIXELS = 450_000
_LIGHTEST_COVER = 85  # a housing is never lost against anything lighter
_NEAR_PLANE = 1.0  # meters; a corner that is nearer is drawn there
_SMALLEST = 0.3  # pixels; a shape that is smaller both ways is left out


@dataclass(frozen=True)
class Pose:
    """Where a sketch lands in the picture, and from which side it is seen."""

    x: float  # pixel of its origin
    y: float
    scale: float  # pixels a meter
    distance: float  # meters
    aside: float = 0.0  # meters that its origin lies to the right of the line of sight along its own axis
    eye: float = 0.0  # height of the camera over its origin
    squeeze: float = 1.0  # cosine of the angle by which it is turned away
    roll: float = 0.0  # radians
    shear: float = 0.0  # pixels to the right for each pixel down, from a rolling shutter

    def project(self, points: Points) -> Points:
        """Pixels of (x, y, depth) rows."""
        distance = float(self.distance)
        nearer = distance / np.maximum(distance - points[:, 2], min(distance, _NEAR_PLANE))
        x = (points[:, 0] + float(self.aside)) * nearer + (points[:, 0] * float(self.squeeze - 1) - float(self.aside))
        y = (points[:, 1] - float(self.eye)) * nearer + float(self.eye)
        cos, sin = float(math.cos(self.roll) * self.scale), float(math.sin(self.roll) * self.scale)
        pixels = np.empty((len(points), 2), np.float32)
        pixels[:, 0] = x * float(cos + self.shear * sin) + y * float(sin - self.shear * cos) + float(self.x)
        pixels[:, 1] = x * sin - y * cos + float(self.y)
        return pixels

    def point(self, x: float, y: float) -> tuple[float, float]:
        x, y = x * self.squeeze * self.scale, -y * self.scale
        cos, sin = math.cos(self.roll), math.sin(self.roll)
        down = x * sin + y * cos
        return self.x + x * cos - y * sin + self.shear * down, self.y + down

    def box(self, extent: Extent) -> PixelBox:
        left, bottom, right, top = extent
        x, y = self.point((left + right) / 2, (bottom + top) / 2)
        w, h = (right - left) * self.squeeze * self.scale / 2, (top - bottom) * self.scale / 2
        return x - w, y - h, x + w, y + h


def paint_shapes(picture: Picture, sketch: Sketch, pose: Pose, light: Light, wear: float = 0.0) -> None:
    """Paint the solid shapes. `wear` mottles them, as dirt and dappled light do."""
    if not sketch.shapes:
        return
    pixels, layers, (h, w) = pose.project(sketch.points), sketch.layers, picture.shape[:2]
    low, high = np.minimum.reduceat(pixels, layers.starts), np.maximum.reduceat(pixels, layers.starts)
    (lefts, tops), (rights, bottoms) = low.T, high.T
    inside = (rights > 0) & (bottoms > 0) & (lefts < w) & (tops < h)
    (shown,) = (inside & (np.maximum(rights - lefts, bottoms - tops) > _SMALLEST)).nonzero()
    if not len(shown):
        return
    (left, top), (right, bottom) = low[shown].min(axis=0).tolist(), high[shown].max(axis=0).tolist()
    x0, y0, x1, y1 = max(int(left) - 1, 0), max(int(top) - 1, 0), min(int(right) + 2, w), min(int(bottom) + 2, h)
    haze, rings = light.haze(pose.distance), [layers.rings[index] for index in shown.tolist()]
    colors = np.full((len(shown), 4), 255.0)
    lit = layers.colors[shown] * light.gain(pose.distance, layers.shines[shown])
    colors[:, :3] = np.minimum(lit * (1 - haze) + [level * haze for level in light.horizon], 255)
    window = picture[y0:y1, x0:x1]
    plain = sketch.depths[1] - sketch.depths[0] > 2  # walls and wires, which need less care
    budget = _MAX_OVERSAMPLED_PIXELS / (4 if plain else 1)
    area, fine = (x1 - x0) * (y1 - y0), pose.scale < (40 if sketch.parts else 10)
    factor = 4 if fine and 16 * area <= budget else 2 if 4 * area <= budget else 1
    if factor == 1 and sketch.contrast == 1:
        _fill(picture, rings, pixels - 0.5, colors.tolist(), cv2.LINE_AA)
        return
    layer = np.zeros(((y1 - y0) * factor, (x1 - x0) * factor, 4), np.uint8)
    _fill(layer, rings, (pixels - np.array([x0, y0], np.float32)) * factor - 0.5, colors.tolist(), cv2.LINE_8)
    small = layer
    while len(small) > y1 - y0:  # OpenCV halves four times as quickly as it shrinks by any other factor
        small = cv2.resize(small, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    paint = cv2.cvtColor(small, cv2.COLOR_BGRA2BGR)
    cover = cv2.cvtColor(cv2.extractChannel(small, 3), cv2.COLOR_GRAY2BGR)
    if wear:
        shrink = 25 / pose.scale
        to_texture = np.array([[shrink, 0, (x0 - pose.x) * shrink + len(pixels)], [0, shrink, (y0 - pose.y) * shrink]])
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        stains = cv2.warpAffine(_stains(), to_texture, (x1 - x0, y1 - y0), flags=flags, borderMode=cv2.BORDER_WRAP)
        gain = cv2.cvtColor(cv2.convertScaleAbs(stains, alpha=128 * wear, beta=128), cv2.COLOR_GRAY2BGR)
        paint = cv2.min(cv2.multiply(paint, gain, scale=1 / 128), cover)
    if sketch.contrast < 1:
        behind = cv2.multiply(np.minimum(window, _LIGHTEST_COVER), cover, scale=1 / 255)
        paint = cv2.addWeighted(paint, sketch.contrast, behind, 1 - sketch.contrast, 0)
    window[:] = cv2.add(cv2.multiply(window, cv2.bitwise_not(cover), scale=1 / 255), paint)


def hidden_share(box: PixelBox, covers: list[tuple[Sketch, Pose]], size_wh: tuple[int, int]) -> float:
    """The share of a box that lies outside the picture or behind the given sketches."""
    cells = 24
    x0, y0, x1, y1 = box
    if not covers and x0 >= 0 and y0 >= 0 and x1 <= size_wh[0] and y1 <= size_wh[1]:
        return 0.0
    mask = np.zeros((cells, cells), np.uint8)
    centers = (np.arange(cells) + 0.5) / cells
    xs, ys = x0 + centers * (x1 - x0), y0 + centers * (y1 - y0)
    mask[:, (xs < 0) | (xs >= size_wh[0])] = 1
    mask[(ys < 0) | (ys >= size_wh[1])] = 1
    for sketch, pose in covers:
        pixels = pose.project(sketch.points)
        (left, top), (right, bottom) = pixels.min(axis=0), pixels.max(axis=0)
        if left < x1 and right > x0 and top < y1 and bottom > y0:
            grid = (pixels - (x0, y0)) * (cells / (x1 - x0), cells / (y1 - y0)) - 0.5
            _fill(mask, sketch.layers.rings, grid.astype(np.float32), [[1.0]] * len(sketch.shapes), cv2.LINE_8)
    return float(mask.mean())


def silhouette(
    sketch: Sketch, pose: Pose, covers: list[tuple[Sketch, Pose]], box: tuple[int, int, int, int]
) -> Picture:
    """For each pixel of a box, 1 where it mostly shows the sketch and 0 where not."""
    x0, y0, x1, y1 = box
    factor = 4 if (x1 - x0) * (y1 - y0) < 20_000 else 1
    mask = np.zeros(((y1 - y0) * factor, (x1 - x0) * factor), np.uint8)
    for layer, at in [(sketch, pose), *covers]:
        pixels = at.project(layer.points)
        if (pixels.min(axis=0) < (x1, y1)).all() and (pixels.max(axis=0) > (x0, y0)).all():
            grid = ((pixels - (x0, y0)) * factor - 0.5).astype(np.float32)
            _fill(mask, layer.layers.rings, grid, [[255.0 * (layer is sketch)]] * len(layer.shapes), cv2.LINE_8)
    return (cv2.resize(mask, (x1 - x0, y1 - y0), interpolation=cv2.INTER_AREA) > 127).astype(np.uint8)


def _fill(canvas: Picture, shapes: list[list[slice]], pixels: Points, colors: list[list[float]], line: int) -> None:
    corners = np.rint(np.minimum(np.maximum(pixels, -30_000), 30_000) * (1 << _SUBPIXEL)).astype(np.int32)
    for rings, color in zip(shapes, colors, strict=True):
        cv2.fillPoly(canvas, [corners[ring] for ring in rings], color, line, _SUBPIXEL)


@cache
def _stains() -> NDArray[np.float32]:
    noise = np.random.default_rng(0).normal(size=(2, 256, 256)).astype(np.float32)
    mixed = cv2.GaussianBlur(noise[0], (0, 0), 5) * 14 + cv2.GaussianBlur(noise[1], (0, 0), 1) * 1.6
    return np.asarray(mixed, np.float32)
