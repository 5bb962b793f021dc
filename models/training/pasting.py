"""Pastes real lamps into tiles, turned every way, since a railroad's lamp order is not a road's."""

import math

import cv2
import numpy as np

from ...rulebooks.parts import DARK, NOTHING, Look, Unit
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick
from .photographs import RealLamp, load
from .rows import Role, Row, row

_HUES = {"R": (0, -1, 1), "Y": (-1, 0.5, 0.5), "G": (0, 1, -1)}
_FAINTEST = 30  # grey levels; a fainter lamp would teach that a dark head is a lit one


def paste_lamp(tile: Picture, rng: Rng, lamp: RealLamp, x: float, y: float, largest: float) -> Row:
    x0, y0, x1, y1 = (max(round(edge), 0) for edge in lamp.box)
    # Other heads in these pictures are unlabelled, so little of the surroundings may come along.
    margin = round(min(x1 - x0, y1 - y0) * rng.uniform(0.05, 0.45))
    picture = load(lamp.path)
    left, top = max(x0 - margin, 0), max(y0 - margin, 0)
    piece = picture[top : y1 + margin, left : x1 + margin].copy()
    state = lamp.state
    if state not in (DARK, "") and rng.random() < 0.15:
        put_out(piece[y0 - top : y1 - top, x0 - left : x1 - left], rng)
        state = DARK
    w, h = float(x1 - x0), float(y1 - y0)
    zoom = between(rng, 9, largest) / math.sqrt(w * h)
    stretch = between(rng, 0.85, 1.18)
    size = (max(round(piece.shape[1] * zoom * stretch), 3), max(round(piece.shape[0] * zoom / stretch), 3))
    zoom_x, zoom_y = size[0] / piece.shape[1], size[1] / piece.shape[0]
    center = (((x0 + x1) / 2 - left) * zoom_x - 0.5, ((y0 + y1) / 2 - top) * zoom_y - 0.5)
    piece = cv2.resize(piece, size, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_LINEAR)
    if min(size) > 12 and rng.random() < 0.4:  # overexposed against the sky
        veil = rng.uniform(0.1, 0.6)
        piece = cv2.convertScaleAbs(piece, alpha=rng.uniform(1 - veil, 1.25), beta=veil * 240)
    role = Role.IGNORE if state in _HUES and _vividness(np.asarray(piece, np.uint8), state) < _FAINTEST else Role.TEACH
    w, h = w * zoom_x, h * zoom_y
    quarter = (w > h) != (rng.random() < 0.08)
    turn = cv2.getRotationMatrix2D(center, 90 * quarter + pick(rng, [0, 180]) + rng.normal(0, 3), 1)
    turn[:, 2] += (x - 0.5 - center[0], y - 0.5 - center[1])
    feather = max(margin * zoom * rng.random() * (rng.random() < 0.6), 0.3)
    ramps = [np.clip(np.minimum(np.arange(n) + 1, n - np.arange(n)) / feather, 0, 1) for n in size]
    alpha = cv2.warpAffine(np.outer(ramps[1], ramps[0]).astype(np.float32), turn, tile.shape[1::-1])
    moved = cv2.warpAffine(piece, turn, tile.shape[1::-1], borderMode=cv2.BORDER_REPLICATE)
    tile[:] = cv2.blendLinear(moved, tile, alpha, 1 - alpha)
    w, h = (h, w) if quarter else (w, h)
    return row((x - w / 2, y - h / 2, x + w / 2, y + h / 2), Look(Unit.COLOR, state) if state else NOTHING, role)


def _vividness(head: Picture, state: str) -> float:
    hue = cv2.blur(head, (2, 2)) @ np.array(_HUES[state])
    return float(hue.max() - np.median(hue))


def put_out(head: Picture, rng: Rng) -> None:
    """Darken a real head's lamp: nothing in it stays brighter or more colorful than its housing."""
    level = np.percentile(head.min(axis=2), rng.uniform(15, 45))
    grey = np.minimum(head.min(axis=2, keepdims=True), level)
    head[:] = grey + (np.minimum(head, level) - grey) * 0.2
