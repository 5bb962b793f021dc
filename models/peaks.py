"""Turns the finder's maps into boxes, the same way in training and in reading."""

import math
from itertools import product

import cv2
import numpy as np
from numpy.typing import NDArray

from .chances import expit
from .crops import Boxes
from .outputs import FINDER_CHANNELS, STRIDE, Group

_AROUND = np.ones((3, 3), np.uint8)


def peaks(maps: NDArray[np.float32], least: float) -> tuple[Boxes, NDArray[np.float32], NDArray[np.intp]]:
    """Boxes, scores and groups of the local maxima that score at least `least`, best first.

    The maps may be folded, with each square of cells as so many channels of one.
    """
    fold, (rows, columns) = math.isqrt(len(maps) // FINDER_CHANNELS), maps.shape[1:]
    maps = maps.reshape(FINDER_CHANNELS, fold, fold, rows, columns)
    folded = maps[: len(Group)].max(axis=0)
    heat = np.empty((rows * fold, columns * fold), np.float32)
    for down, across in product(range(fold), repeat=2):
        heat[down::fold, across::fold] = folded[down, across]
    tops = np.flatnonzero(heat >= np.maximum(cv2.dilate(heat, _AROUND), math.log(least / (1 - least))))
    ys, xs = np.divmod(tops[np.argsort(-heat.take(tops))], heat.shape[1])
    found = maps[:, ys % fold, xs % fold, ys // fold, xs // fold]
    dx, dy, log_w, log_h = found[len(Group) :]
    cells = np.stack([xs + 0.5 + dx, ys + 0.5 + dy, np.exp(log_w.clip(-0.5, 4)), np.exp(log_h.clip(-0.5, 4))], axis=1)
    scores = expit(heat[ys, xs]).astype(np.float32)
    return (cells * STRIDE).astype(np.float32), scores, found[: len(Group)].argmax(axis=0)


def overlaps(a: Boxes, b: Boxes) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """For every pair, the shared area over the union, and over the smaller box."""
    a, b = a[:, None], b[None]
    low = np.maximum(a[..., :2] - a[..., 2:] / 2, b[..., :2] - b[..., 2:] / 2)
    high = np.minimum(a[..., :2] + a[..., 2:] / 2, b[..., :2] + b[..., 2:] / 2)
    shared = np.maximum(high - low, 0).prod(axis=-1)
    area_a, area_b = a[..., 2] * a[..., 3], b[..., 2] * b[..., 3]
    return shared / (area_a + area_b - shared), shared / np.minimum(area_a, area_b)
