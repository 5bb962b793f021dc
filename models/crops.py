"""Cuts the nets' crops, the same way in training and in reading.

Boxes are center x, center y, width, height in this folder. A signal's *span* is the number of pixels that a meter of it
covers, with small hardware reckoned as if it were larger, so that every signal looks about the same size in spans.
"""

import math
from bisect import bisect
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..media import Frame
from .outputs import STRIDE

Boxes = NDArray[np.float32]
Crop = NDArray[np.uint8]

DWARF_METERS = 0.6  # of a dwarf in one span
LAMP_SPANS = 0.7  # the side of the box around a color lamp, whatever its housing
LARGEST = 44.0  # pixels across a part, and
_LARGEST_SPAN = 32.0  # a signal's span, beyond which a crop is cut from a shrunken picture
_OUTSIDE = (114, 114, 114)


@dataclass(frozen=True)
class Axis:
    """One side of a foveated crop: sharp in the middle, while its rim squeezes in the surroundings."""

    pixels: int
    slope: float  # units from the middle to the rim, at the middle's sharpness
    reach: float  # units from the middle to the rim
    power: int

    @cached_property
    def offsets(self) -> NDArray[np.float32]:
        return self.to_units(np.arange(self.pixels) + 0.5).astype(np.float32)

    def to_units(self, pixel: ArrayLike) -> NDArray[np.float64]:
        step = np.asarray(pixel) / (self.pixels / 2) - 1
        return self.slope * step + (self.reach - self.slope) * step**self.power

    def to_pixel(self, units: ArrayLike) -> NDArray[np.float64]:
        return np.interp(np.asarray(units), *self._table)

    def cell(self, units: float) -> int:
        """Of the signal net's maps."""
        return bisect(self._cell_edges, units)

    @cached_property
    def _cell_edges(self) -> list[float]:
        return self.to_units(np.arange(STRIDE, self.pixels, STRIDE)).tolist()

    @cached_property
    def _table(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        pixels = np.arange(-self.pixels, 2.0 * self.pixels)
        return self.to_units(pixels), pixels


PART = Axis(48, 1.55, 3.0, 5)  # in half sides of the part's box
ACROSS, DOWN = Axis(48, 1.2, 2.3, 3), Axis(144, 3.6, 5.2, 3)  # in spans
MAP_SHAPE = (DOWN.pixels // STRIDE, ACROSS.pixels // STRIDE)  # the signal net's rows and columns
MAP_MIDDLE = tuple(slice(side // 2 - 2, side // 2 + 2) for side in MAP_SHAPE)  # the cells of the head it was cut around


def part_crop(frame: Frame, box: Boxes) -> Crop:
    """One lamp, head, marker or sign face, close up. A long box is stretched halfway to a square."""
    x, y, w, h = box.tolist()
    stretch = (h / w) ** 0.25
    offsets = PART.offsets * (w * stretch / 2), PART.offsets * (h / stretch / 2)
    return _sample(frame, x, y, offsets, shrink_for(math.sqrt(w * h), LARGEST), cv2.BORDER_REPLICATE)


def signal_crop(frame: Frame, x: float, y: float, span: float) -> Crop:
    """The mast that a part at (x, y) may stand on, with its surroundings."""
    offsets = ACROSS.offsets * np.float32(span), DOWN.offsets * np.float32(span)
    return _sample(frame, x, y, offsets, shrink_for(span, _LARGEST_SPAN), cv2.BORDER_CONSTANT)


def moved(box: Boxes, zoom: float, dx: float, dy: float) -> Boxes:
    x, y, w, h = box.tolist()
    return np.array((x * zoom + dx, y * zoom + dy, w * zoom, h * zoom), np.float32)


def apart(a: Boxes, b: Boxes) -> float:
    """Between the centers of two boxes."""
    return math.hypot(a.item(0) - b.item(0), a.item(1) - b.item(1))


def holds(outer: Boxes, inner: Boxes, share: float = 1.0) -> bool:
    """Whether that share of one box holds the center of the other."""
    x, y, w, h = outer.tolist()
    return 2 * abs(inner.item(0) - x) < w * share and 2 * abs(inner.item(1) - y) < h * share


def shrink_for(size: float, largest: float) -> int:
    """The least power of two that brings `size` down to `largest`."""
    return 2 ** max(0, math.ceil(math.log2(size / largest)))


def _sample(frame: Frame, x: float, y: float, offsets: tuple[Boxes, Boxes], shrink: int, border: int) -> Crop:
    (across, down), (width, height), margin = offsets, frame.size_wh, 2 * shrink
    x0, y0 = max(int(x + across[0] - margin), 0) & ~1, max(int(y + down[0] - margin), 0) & ~1
    x1, y1 = min(int(x + across[-1] + margin), width), min(int(y + down[-1] + margin), height)
    if min(x1 - x0, y1 - y0) < shrink:
        return np.full((len(down), len(across), 3), _OUTSIDE, np.uint8)
    xs, ys = np.empty((2, len(down), len(across)), np.float32)
    xs[:], ys[:] = (across + (x - x0)) / shrink - 0.5, (down[:, None] + (y - y0)) / shrink - 0.5
    region = frame.region((x0, y0, x1, y1), shrink)
    crop = cv2.remap(region, xs, ys, cv2.INTER_LINEAR, borderMode=border, borderValue=_OUTSIDE)
    return np.asarray(crop, np.uint8)
