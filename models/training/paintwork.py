"""Paint and sunlit fittings on a mast. They have a lamp's color and stand where a head could, but give no light."""

import cv2
import numpy as np

from ...synthetic.camera.faults import usual_faults
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, tinted, whole
from ..crops import Boxes
from .rows import IS_COLOR, Rows

_FINE = 4  # times the size at which it is drawn
_CLEAR = 0.12  # spans between its middle and any housing, and
_CLEAR_OF_LAMPS = 0.55  # any color lamp
_TRIES = 8
_PAINTS = ((45, 45, 190), (70, 70, 150), (40, 110, 220), (40, 190, 225), (70, 140, 50), (150, 90, 40))
_SUNLIT = ((95, 150, 225), (120, 150, 220), (150, 200, 245), (70, 100, 180), (140, 140, 200))  # steel, rust and glaze


def place_on_mast(rows: Rows, head: np.void, size_wh: tuple[int, ...], rng: Rng) -> Boxes | None:
    """A point in a gap between heads, or just over or under one. `rows` are those of the head's tile."""
    parts, span = rows[rows["look"] > 0], float(head["span"])
    lamps = parts["box"][IS_COLOR[parts["look"]], :2]
    for _ in range(_TRIES):
        away = rng.normal(0, pick(rng, [0.06, 0.4], [0.75, 0.25])), rng.uniform(0.5, 2.6) * pick(rng, [1, 1, -1])
        at = (head["box"][:2] + np.multiply(away, span)).astype(np.float32)
        off = (np.abs(parts["housing"][:, :2] - at) > parts["housing"][:, 2:] / 2 + _CLEAR * span).any(axis=1).all()
        if (
            off
            and (np.hypot(*(lamps - at).T) > _CLEAR_OF_LAMPS * span).all()
            and (at > 0).all()
            and (at < size_wh).all()
        ):
            return at
    return None


def paint_fitting(tile: Picture, at: Boxes, span: float, rows: Rows, rng: Rng) -> None:
    """Stripes or a fitting around a point. It passes behind the parts in `rows`."""
    striped = rng.random() < 0.4
    reach = np.array([0.4, rng.uniform(0.7, 2) if striped else 0.4]) * span + 3
    (x0, y0), (x1, y1) = np.rint([at - reach, at + reach]).clip(0, tile.shape[1::-1]).astype(int).tolist()
    window, light = tile[y0:y1, x0:x1], min(float(np.percentile(tile[::4, ::4], 97)) / 200, 1.1)
    drawn = np.zeros((len(window) * _FINE, window.shape[1] * _FINE, 4), np.uint8)
    (_stripes if striped else _fitting)(
        drawn, (at - (x0, y0)) * _FINE, span * _FINE, light * between(rng, 0.6, 1.1), rng
    )
    for box in rows["housing"][rows["look"] > 0]:
        start, end = ((box[:2] - (x0, y0) + box[2:] * [[-0.5], [0.5]]) * _FINE).astype(int).tolist()
        cv2.rectangle(drawn, start, end, (0, 0, 0, 0), -1)
    small = cv2.resize(drawn, window.shape[1::-1], interpolation=cv2.INTER_AREA)
    soft = cv2.GaussianBlur(small, (0, 0), between(rng, 0.4, 1.2)).astype(np.float32)
    alpha = soft[..., 3:] / 255
    painted = usual_faults((window * (1 - alpha) + soft[..., :3]).clip(0, 255).astype(np.uint8), rng)
    window[:] = window + (painted - window.astype(np.float32)) * np.minimum(alpha * 4, 1)


def _stripes(drawn: Picture, at: Boxes, span: float, light: float, rng: Rng) -> None:
    colors = pick(rng, _PAINTS, [4, 3, 1, 1.5, 0.5, 0.5]), tinted(rng, pick(rng, [225, 150, 30], [3, 1, 1]))
    half, slant = np.array([between(rng, 0.04, 0.17), between(rng, 0.1, 0.45)]) * span, rng.normal(0, 0.3)
    for index in range(-whole(rng, 1, 4), whole(rng, 2, 5)):
        corners = half * [(-1, -1), (1, -1), (1, 1), (-1, 1)] + (0, 2 * half[1] * index)
        corners[:, 1] += corners[:, 0] * slant
        cv2.fillConvexPoly(drawn, (at + corners).astype(np.int32), _opaque(colors[index % 2], light))


def _fitting(drawn: Picture, at: Boxes, span: float, light: float, rng: Rng) -> None:
    """A few flat faces, which the sun strikes at different angles."""
    color = pick(rng, _SUNLIT if rng.random() < 0.75 else _PAINTS)
    for shade in sorted([1.0, *rng.uniform(0.15, 1, whole(rng, 0, 3))]):
        middle, size = at + rng.normal(0, 0.12 * (1 - shade), 2) * span, np.exp(rng.uniform(-2.4, -0.9, 2)) * span
        corners = cv2.boxPoints((middle.tolist(), size.tolist(), rng.normal(0, pick(rng, [3, 35]))))
        cv2.fillConvexPoly(drawn, corners.astype(np.int32), _opaque(color, light * shade))


def _opaque(color: tuple[float, ...], light: float) -> list[float]:
    return [*np.multiply(color, light).tolist(), 255]
