"""Sets real clutter beside a signal's heads. A real mast bears boxes, stripes and signs, and a rendered one is bare."""

import cv2
import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, tinted
from ..crops import LAMP_SPANS, Boxes
from .rows import Rows

Scrap = tuple[Picture, Boxes]  # a picture, and the box of something in it that is no part
_CLEAR = 0.35  # spans between a place and any part's housing
_LEAST_GRAY = 60  # a scrap of the night is a bare lamp, which on a mast would be a head in all but name
_TRIES = 6


def place_beside(rows: Rows, head: np.void, size_wh: tuple[int, ...], rng: Rng) -> Boxes | None:
    """A point on or near the mast of that head which is clear of every part. `rows` are those of its tile."""
    housings, span = rows["housing"][rows["look"] > 0], float(head["span"])
    for _ in range(_TRIES):
        away = rng.normal(0, pick(rng, [0.15, 0.9], [0.75, 0.25])), rng.uniform(0.5, 4.5) * pick(rng, [1, 1, 1, -1])
        at = (head["box"][:2] + np.multiply(away, span)).astype(np.float32)
        clear = (np.abs(housings[:, :2] - at) > housings[:, 2:] / 2 + _CLEAR * span).any(axis=1).all()
        if clear and (at > 0).all() and (at < size_wh).all():
            return at
    return None


def graft(tile: Picture, at: Boxes, span: float, scrap: Scrap, rng: Rng) -> None:
    """Lay the scrap on the tile, at about the size of a lamp."""
    source, box = scrap
    zoom = min(span * LAMP_SPANS * between(rng, 0.6, 1.4) / float(np.sqrt(box[2] * box[3])), 2.0)
    reach = np.array([rng.uniform(0.25, 0.7), rng.uniform(0.3, 0.5)]) * span + 1
    (x0, y0), (x1, y1) = np.rint([at - reach, at + reach]).clip(0, tile.shape[1::-1]).astype(int).tolist()
    matrix = np.column_stack([np.eye(2) * zoom, at - (x0, y0) - box[:2] * zoom])
    piece = cv2.warpAffine(source, matrix, (x1 - x0, y1 - y0), borderMode=cv2.BORDER_REPLICATE)
    if piece.mean() >= _LEAST_GRAY:
        feather = max(span * rng.uniform(0, 0.2), 1)
        ramps = [np.minimum(np.minimum(np.arange(n) + 1, n - np.arange(n)) / feather, 1) for n in piece.shape[:2]]
        alpha = np.outer(*ramps).astype(np.float32)
        tile[y0:y1, x0:x1] = cv2.blendLinear(piece, np.ascontiguousarray(tile[y0:y1, x0:x1]), alpha, 1 - alpha)


def cut_out(tile: Picture, boxes: Boxes, span: float, rng: Rng) -> Picture:
    """The boxes on a plain ground. Scraps have pasted edges, so signals need them too, or an edge means no signal."""
    margins = rng.uniform(0, 0.3, (2, 2)) * span
    corners = (boxes[:, :2] - boxes[:, 2:] / 2).min(axis=0), (boxes[:, :2] + boxes[:, 2:] / 2).max(axis=0)
    (x0, y0), (x1, y1) = np.rint(corners + margins * [[-1], [1]]).clip(0).astype(int).tolist()
    plain = np.full_like(tile, np.clip(tinted(rng, rng.uniform(70, 240), 0.15), 0, 255))
    plain[y0:y1, x0:x1] = tile[y0:y1, x0:x1]
    return plain
