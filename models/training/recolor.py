"""Small changes of exposure and color, made anew for each batch so that a cached tile is never seen twice."""

import cv2
import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng

_GREY = np.array([[0.114, 0.587, 0.299]] * 3)


def recolor(picture: Picture, rng: Rng) -> Picture:
    vivid, gain, blue, red = np.exp(rng.normal(0, (0.15, 0.13, 0.035, 0.035)))
    mix = (np.eye(3) * vivid + _GREY * (1 - vivid)) * (gain * np.array([[blue], [1], [red]]))
    return np.asarray(cv2.transform(picture, np.column_stack([mix, np.full(3, rng.normal(0, 7))])), np.uint8)
