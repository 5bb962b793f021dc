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

    def project(self, points: Points) -> Points:
        """Pixels of (x, y, depth) rows."""
        nearer = points[:, 2] / self.distance
        x = (points[:, 0] * self.squeeze + (points[:, 0] + self.aside) * nearer) * self.scale
        y = (points[:, 1] + (points[:, 1] - self.eye) * nearer) * -self.scale
        cos, sin = math.cos(self.roll), math.sin(self.roll)
        return np.stack([self.x + x * cos - y * sin, self.y + x * sin + y * cos], axis=1, dtype=np.float32)

    def point(self, x: float, y: float) -> tuple[float, float]:
        x, y = x * self.squeeze * self.scale, -y * self.scale
        cos, sin = math.cos(self.roll), math.sin(self.roll)
        return self.x + x * cos - y * sin, self.y + x * sin + y * cos

    def box(self, extent: Extent) -> PixelBox:
        left, bottom, right, top = extent
        x, y = self.point((left + right) / 2, (bottom + top) / 2)
        w, h = (right - left) * self.squeeze * self.scale / 2, (top - bottom) * self.scale / 2
        return x - w, y - h, x + w, y + h


def paint_shapes(picture: Picture, sketch: Sketch, pose: Pose, light: Light, wear: float = 0.0) -> None:
    """Paint the solid shapes. `wear` mottles them, as dirt and dappled light do."""
    pixels = pose.project(sketch.points)
    x0, y0 = np.maximum(np.floor(pixels.min(axis=0)) - 1, 0).astype(int)
    x1, y1 = np.minimum(np.ceil(pixels.max(axis=0)) + 1, picture.shape[1::-1]).astype(int)
    if x1 <= x0 or y1 <= y0 or not sketch.shapes:
        return
    colors = np.array([shape.color for shape in sketch.shapes])
    colors = colors * light.gain(pose.distance, np.array([shape.shine for shape in sketch.shapes]))
    colors = np.clip(colors + (np.array(light.horizon) - colors) * light.haze(pose.distance), 0, 255)
    window = picture[y0:y1, x0:x1]
    factor = min(4 if pose.scale < 40 else 2, int(math.sqrt(_MAX_OVERSAMPLED_PIXELS / ((x1 - x0) * (y1 - y0)))))
    if factor < 2:
        _fill(picture, sketch, pixels - 0.5, colors.tolist(), cv2.LINE_AA)
        return
    layer = np.zeros(((y1 - y0) * factor, (x1 - x0) * factor, 4), np.uint8)
    opaque = np.column_stack([colors, np.full(len(colors), 255)]).tolist()
    _fill(layer, sketch, (pixels - np.array([x0, y0], np.float32)) * factor - 0.5, opaque, cv2.LINE_8)
    small = cv2.resize(layer, (x1 - x0, y1 - y0), interpolation=cv2.INTER_AREA)
    paint = cv2.cvtColor(small, cv2.COLOR_BGRA2BGR)
    if wear:
        shrink = 25 / pose.scale
        to_texture = np.array([[shrink, 0, (x0 - pose.x) * shrink + len(pixels)], [0, shrink, (y0 - pose.y) * shrink]])
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        stains = cv2.warpAffine(_stains(), to_texture, (x1 - x0, y1 - y0), flags=flags, borderMode=cv2.BORDER_WRAP)
        paint = np.minimum(paint * (1 + wear * stains[..., None]).clip(0.2), small[..., 3:]).astype(np.uint8)
    clear = cv2.cvtColor(255 - small[..., 3], cv2.COLOR_GRAY2BGR)
    window[:] = cv2.add(cv2.multiply(window, clear, scale=1 / 255), paint)


def hidden_share(box: PixelBox, covers: list[tuple[Sketch, Pose]], size_wh: tuple[int, int]) -> float:
    """The share of a box that lies outside the picture or behind the given sketches."""
    cells = 24
    x0, y0, x1, y1 = box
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
            _fill(mask, sketch, grid.astype(np.float32), [[1.0]] * len(sketch.shapes), cv2.LINE_8)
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
            _fill(mask, layer, grid, [[255.0 * (layer is sketch)]] * len(layer.shapes), cv2.LINE_8)
    return (cv2.resize(mask, (x1 - x0, y1 - y0), interpolation=cv2.INTER_AREA) > 127).astype(np.uint8)


def _fill(canvas: Picture, sketch: Sketch, pixels: Points, colors: list[list[float]], line: int) -> None:
    corners = np.rint(np.clip(pixels, -30_000, 30_000) * (1 << _SUBPIXEL)).astype(np.int32)
    start = 0
    for shape, color in zip(sketch.shapes, colors, strict=True):
        rings = []
        for ring in shape.rings:
            rings.append(corners[start : start + len(ring)])
            start += len(ring)
        cv2.fillPoly(canvas, rings, color, line, _SUBPIXEL)


@cache
def _stains() -> NDArray[np.float32]:
    noise = np.random.default_rng(0).normal(size=(2, 256, 256)).astype(np.float32)
    mixed = cv2.GaussianBlur(noise[0], (0, 0), 5) * 14 + cv2.GaussianBlur(noise[1], (0, 0), 1) * 1.6
    return np.asarray(mixed, np.float32)
