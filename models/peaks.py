"""Turns the finder's maps into boxes, the same way in training and in reading."""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

from .crops import Boxes
from .outputs import STRIDE, Group


def peaks(maps: NDArray[np.float32], least: float) -> tuple[Boxes, NDArray[np.float32], NDArray[np.intp]]:
    """Boxes, scores and groups of the local maxima that score at least `least`, best first."""
    heat = maps[: len(Group)].max(axis=0)
    ys, xs = np.nonzero((heat > math.log(least / (1 - least))) & (heat >= cv2.dilate(heat, np.ones((3, 3), np.uint8))))
    order = np.argsort(-heat[ys, xs])
    ys, xs = ys[order], xs[order]
    dx, dy, log_w, log_h = maps[len(Group) :, ys, xs]
    cells = np.stack([xs + 0.5 + dx, ys + 0.5 + dy, np.exp(log_w.clip(-0.5, 4)), np.exp(log_h.clip(-0.5, 4))], axis=1)
    scores = 1 / (1 + np.exp(-heat[ys, xs]))
    return (cells * STRIDE).astype(np.float32), scores, maps[: len(Group), ys, xs].argmax(axis=0)


def overlaps(a: Boxes, b: Boxes) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """For every pair, the shared area over the union, and over the smaller box."""
    a, b = a[:, None], b[None]
    low = np.maximum(a[..., :2] - a[..., 2:] / 2, b[..., :2] - b[..., 2:] / 2)
    high = np.minimum(a[..., :2] + a[..., 2:] / 2, b[..., :2] + b[..., 2:] / 2)
    shared = np.maximum(high - low, 0).prod(axis=-1)
    area_a, area_b = a[..., 2] * a[..., 3], b[..., 2] * b[..., 3]
    return shared / (area_a + area_b - shared), shared / np.minimum(area_a, area_b)
