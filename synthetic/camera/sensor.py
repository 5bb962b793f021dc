"""What a camera's electronics do over time: exposure and white balance that drift, and bands that roll."""

import math

import cv2
import numpy as np

from ..scene import Scene
from .paint import Picture

_GAMMA = 2.2
_BANDS = 3.3  # in the height of a picture
_BANDS_A_SECOND = 1.7  # that pass a row. It is quicker than any signal flashes.


def apply_sensor(picture: Picture, scene: Scene, time: float, top: int) -> Picture:
    """`top` is the row of the whole picture at which this part of it starts."""
    sensor, phase = scene.sensor, scene.seed % 1000
    stops = sensor.exposure_drift * (0.7 * math.sin(time * 1.1 + phase) + 0.3 * math.sin(time * 2.9 + 2 * phase))
    warm = sensor.balance_drift * math.sin(time * 0.8 + 3 * phase)
    gains = np.multiply(sensor.cast, (1 - warm, 1, 1 + warm)) * 2 ** (stops / _GAMMA)
    if (gains != 1).any():
        picture = np.asarray(cv2.transform(picture, np.diag(gains)), np.uint8)
    if sensor.bands:
        rows = np.arange(top, top + len(picture)) / scene.camera.size_wh[1]
        lost = sensor.bands * np.sin(np.pi * (rows * _BANDS - time * _BANDS_A_SECOND)) ** 4
        kept = np.rint((1 - lost) ** (1 / _GAMMA) * 255).astype(np.uint8)
        shades = cv2.repeat(np.repeat(kept[:, None, None], 3, axis=2), 1, picture.shape[1])
        picture = np.asarray(cv2.multiply(picture, shades, scale=1 / 255), np.uint8)
    return picture
