"""Changes made anew for each batch, so that a cached tile is never seen twice."""

import cv2
import numpy as np
from numpy.typing import NDArray

from ...media import Frame
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, tinted, whole

_GRAY = np.array([[0.114, 0.587, 0.299]] * 3)
_LEAST_FRAMED = 9  # pixels; a smaller part is nothing without its surroundings


def recolor(picture: Picture, rng: Rng) -> Picture:
    """Exposure and color, and now and then the cast of a low sun, tinted glass or a wrong white balance."""
    vivid, gain, blue, red = np.exp(rng.normal(0, (0.17, 0.15, 0.04, 0.04)))
    cast = np.array([blue, 1, red])
    if rng.random() < 0.12:
        warm = rng.uniform(-0.45, 0.8)
        cast *= np.exp([min(-warm, 0), -abs(warm) * rng.uniform(0, 0.35), min(warm, 0)])
    veil = rng.uniform(0.1, 0.35) * (rng.random() < 0.15)  # of haze or a dirty windshield, which dulls a lamp
    vivid, gain = vivid * (1 - veil), gain * (1 - veil)
    mix = (np.eye(3) * vivid + _GRAY * (1 - vivid)) * (gain * cast[:, None])
    return np.asarray(
        cv2.transform(picture, np.column_stack([mix, np.full(3, rng.normal(0, 7) + veil * rng.uniform(60, 220))])),
        np.uint8,
    )


def differs(picture: Picture, other: Picture) -> NDArray[np.bool_]:
    return np.asarray(cv2.cvtColor(cv2.absdiff(picture, other), cv2.COLOR_BGR2GRAY) > 0)


def mottle(tile: Picture, where: NDArray[np.bool_] | np.bool_, real: Picture, rng: Rng) -> Picture:
    """Lay a photograph's light and shade over what was rendered, or the nets learn that whatever looks real is no
    signal. Its colors stay out, as they could pass for a lamp's."""
    gray = cv2.cvtColor(real, cv2.COLOR_BGR2GRAY).astype(np.float32)
    detail = gray - cv2.blur(gray, (whole(rng, 2, 12) * 2 + 1,) * 2)
    detail = (np.tanh(detail / (2 * detail.std() + 4)) * where * rng.random()).astype(np.float32)
    value = cv2.cvtColor(tile, cv2.COLOR_BGR2HSV)[..., 2]
    detail = cv2.merge([detail * (1 - value / np.float32(290))] * 3)  # a lamp outshines what lies on the glass
    return np.asarray(tile + detail * (tile * np.float32(1.1) + 40)).clip(0, 255).astype(np.uint8)


def cross(crop: Picture, rng: Rng) -> Picture:
    """Wires and bracket arms in front, too thin to hide a lamp."""
    color, size_wh = tinted(rng, between(rng, 25, 250), 0.1), np.array(crop.shape[1::-1])
    for _ in range(whole(rng, 1, 3)):
        angle = rng.normal(0, 0.3) if rng.random() < 0.6 else rng.uniform(0, np.pi)
        middle, half = rng.uniform(0.15, 0.85, 2) * size_wh, np.array([np.cos(angle), np.sin(angle)]) * max(size_wh)
        start, end = ((middle + way * half).astype(int).tolist() for way in (1, -1))
        drawn, share = cv2.line(crop.copy(), start, end, color, 1, cv2.LINE_AA), rng.uniform(0.35, 0.9)
        crop = np.asarray(cv2.addWeighted(drawn, share, crop, 1 - share, 0), np.uint8)
    return crop


def framed(tile: Picture, box: NDArray[np.float32], rng: Rng) -> tuple[Frame, NDArray[np.float32]]:
    """The tile as a frame, and its corner. Now and then the frame ends close to the box, on some sides or all."""
    corner, (x, y, w, h) = np.zeros(2, np.float32), box.tolist()
    if (luck := rng.random()) < 0.14 and min(w, h) >= _LEAST_FRAMED:
        margins = rng.exponential(0.35, 4) * min(w, h) + 1e3 * (rng.random(4) < 0.6) * (luck < 0.08)
        x0, y0, x1, y1 = ((np.array([w, h, w, h]) / 2 + margins) * (-1, -1, 1, 1) + np.array([x, y, x, y])).clip(0)
        if (piece := tile[int(y0) : int(y1) + 1, int(x0) : int(x1) + 1]).size:
            tile, corner[:] = piece, (int(x0), int(y0))
    return Frame.from_bgr(tile), corner
