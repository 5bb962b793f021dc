"""Cuts the reader's crop around a box, the same way in training and in reading."""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

CROP = 48  # pixels a side
# The crop is foveated: the box fills 28 pixels, and the rim squeezes in three box widths of surroundings,
# which is what tells a head on a mast from a red spot in a tree, and a dwarf from a high signal.
REACH = 3.0
_STEPS = (np.arange(CROP, dtype=np.float32) + 0.5) / (CROP / 2) - 1
_OFFSETS = 1.55 * _STEPS + (REACH - 1.55) * _STEPS**5
_ACROSS, _DOWN = np.meshgrid(_OFFSETS, _OFFSETS)
LARGEST = 44.0  # pixels: a bigger box is cut from a shrunken picture

# Boxes are center x, center y, width, height in this folder.
Boxes = NDArray[np.float32]


def half_sides(w: float, h: float) -> tuple[float, float]:
    """The crop's units: a long box is stretched halfway to a square."""
    stretch = (h / w) ** 0.25
    return w * stretch / 2, h / stretch / 2


def shrink_for(w: float, h: float) -> int:
    return 2 ** max(0, math.ceil(math.log2(math.sqrt(w * h) / LARGEST)))


def cut(picture: NDArray[np.uint8], x: float, y: float, w: float, h: float) -> NDArray[np.uint8]:
    across, down = half_sides(float(w), float(h))
    maps = _ACROSS * across + (float(x) - 0.5), _DOWN * down + (float(y) - 0.5)
    return np.asarray(cv2.remap(picture, *maps, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE), np.uint8)
