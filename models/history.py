"""Lays a lamp's history on the flash net's time grid, the same way in training and in reading."""

import numpy as np
from numpy.typing import NDArray

from .outputs import FLASH_CHANNELS, FLASH_STEP, FLASH_STEPS


def resample(times: NDArray[np.floating], lit: NDArray[np.floating], dark: NDArray[np.floating]) -> NDArray[np.float32]:
    """Channels by steps, ending at the last look. A step with no look in it stays zero: unobserved, not dark."""
    steps = FLASH_STEPS - 1 - np.rint((times[-1] - times) / FLASH_STEP).astype(int)
    kept = steps >= 0
    grid = np.zeros((FLASH_CHANNELS, FLASH_STEPS), np.float32)
    for channel, values in enumerate((lit, dark, 1 - lit - dark)):
        grid[channel] = np.bincount(steps[kept], values[kept], FLASH_STEPS)
    return grid / np.maximum(np.bincount(steps[kept], minlength=FLASH_STEPS), 1).astype(np.float32)
