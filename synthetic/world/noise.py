"""Noise for natural textures."""

import cv2
import numpy as np
from numpy.typing import NDArray

from ..chance import Rng


def fractal(rng: Rng, size_wh: tuple[int, int], coarsest: int, roughness: float = 0.6) -> NDArray[np.float32]:
    """Noise with detail at every scale below `coarsest` pixels, and a deviation of one."""
    w, h = size_wh
    total, cell, weight = np.zeros((h, w), np.float32), coarsest, 1.0
    while cell >= 1:
        grid = rng.standard_normal((h // cell + 2, w // cell + 2), np.float32)
        total += weight * cv2.resize(grid, (w, h), interpolation=cv2.INTER_LINEAR)
        cell, weight = cell // 2, weight * roughness
    return total / total.std()
