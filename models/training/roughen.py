"""Gives rendered crops the dirt, dappled light and wires of real ones.

Every hard negative is a real picture and most parts are rendered, so without this the reader learns that whatever
looks real is no signal.
"""

import cv2
import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, tinted, whole
from ..crops import CROP


def mottle(crop: Picture, real: Picture, rng: Rng, strength: float) -> Picture:
    """Lay another crop's light and shade over this one. Its colors stay out, as they could pass for a lamp's."""
    gray = cv2.cvtColor(real, cv2.COLOR_BGR2GRAY).astype(np.float32)
    gray = np.roll(gray.T if rng.random() < 0.5 else gray, (whole(rng, 0, CROP), whole(rng, 0, CROP)), (0, 1))
    detail = gray - cv2.blur(gray, (whole(rng, 2, 12) * 2 + 1,) * 2)
    detail = np.tanh(detail / (2 * detail.std() + 4))[..., None] * strength * rng.random()
    shade = 1 - crop.max(axis=2, keepdims=True) / np.float32(290)  # a lamp outshines what lies on the glass
    return (crop + detail * shade * (crop * np.float32(1.3) + 45)).clip(0, 255).astype(np.uint8)


def cross(crop: Picture, rng: Rng) -> Picture:
    """Wires and bracket arms in front, too thin to hide a lamp."""
    crop, color = crop.copy(), tinted(rng, between(rng, 25, 250), 0.1)
    for _ in range(whole(rng, 1, 3)):
        angle = rng.normal(0, 0.3) if rng.random() < 0.6 else rng.uniform(0, np.pi)
        middle, half = rng.uniform(8, CROP - 8, 2), np.array([np.cos(angle), np.sin(angle)]) * CROP
        start, end = ((middle + way * half).astype(int).tolist() for way in (1, -1))
        drawn = cv2.line(crop.copy(), start, end, color, whole(rng, 1, 2), cv2.LINE_AA)
        share = rng.uniform(0.35, 0.9)
        crop = np.asarray(cv2.addWeighted(drawn, share, crop, 1 - share, 0), np.uint8)
    return crop
