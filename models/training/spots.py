"""Finds what the finder would take for a lamp: one lamp of a head that has several, or a glint."""

import cv2
import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, pick
from ..crops import Boxes

_SPOT, _AROUND = 0.06, 0.2  # spans, as standard deviations
_NEARLY = 0.7  # of the brightest


def bright_spot(picture: Picture, box: Boxes, span: float, rng: Rng) -> Boxes:
    """The center of one of the spots in the box that outshine their surroundings most."""
    x, y, w, h = box.tolist()
    margin = round(2 * _AROUND * span) + 1
    size_wh = np.array([round(w), round(h)]) + 1 + 2 * margin
    window = cv2.getRectSubPix(picture, size_wh.tolist(), (x - 0.5, y - 0.5)).max(axis=2).astype(np.float32)
    near, far = (cv2.GaussianBlur(window, (0, 0), spread * span + 0.3) for spread in (_SPOT, _AROUND))
    over = (near - far)[margin:-margin, margin:-margin]
    row, column = pick(rng, np.argwhere(over >= over.max() - np.ptp(over) * (1 - _NEARLY) / 2).tolist())
    return (np.array([x + column, y + row]) + margin - (size_wh - 1) / 2).astype(np.float32)
