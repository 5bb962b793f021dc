"""The rail net: where our own track lies in the picture, and whether others lie beside it."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from ..media import Frame
from .chances import expit, softmax
from .crops import Crop
from .outputs import STRIDE
from .sessions import Folder, Net

SIZE_WH = (320, 144)  # of the net's picture, to which a frame of any shape is stretched
SKY = 0.2  # share of a frame's height that is left off its top
GAUGE = 1.5  # meters between the centers of the rails
# Meters between centers within which another track leaves no room for a mast, and within which one could be its own.
CLOSE, NEAR = 5.8, 10.5
# The net's maps. Each row of CENTER is a softmax over where our track's center crosses it, with a 0 for "nowhere".
# At that place SCALE is the log of the pixels in a meter, and BESIDE the log-odds of another track that is near
# on the left, close on the left, close on the right, and near on the right.
CENTER, SCALE, BESIDE, RAIL_MAPS = 0, 1, slice(2, 6), 6

_PEAK, _SURE_ROW = 2, 0.7  # cells to each side of a row's likeliest, and the chance that they must hold
_LEAST_ROWS, _AGREEING = 6, 0.75  # rows, and share of the sure ones, that must lie on one curve
_SCALE_ERROR, _CENTER_ERROR = 0.08, 0.04  # of one row: as a share, and in meters beyond one of the net's pixels
_ROUNDS, _MOST_MISS = 5, 2.5  # of the fit, and errors by which a row may miss it
_HIGHEST, _MOST_ASIDE = 6.0, 1.6  # meters: a camera beyond these is not in a cab on this track

Floats = NDArray[np.float64]


def rail_picture(frame: Frame) -> Crop:
    w, h = frame.size_wh
    top = int(h * SKY)
    shrink = 1 << max(min(w // SIZE_WH[0], (h - top) // SIZE_WH[1]).bit_length() - 1, 0)
    return np.asarray(cv2.resize(frame.region((0, top, w, h), shrink), SIZE_WH, interpolation=cv2.INTER_AREA), np.uint8)


@dataclass(frozen=True)
class Rails:
    """Our track, in a frame's pixels. A place along it is named by its scale: the pixels that a meter covers there."""

    ahead: tuple[float, float]  # where the track would vanish if it ran straight on
    camera: tuple[float, float]  # meters to the right of its center, and over it
    bend: float  # at a scale, the curve moves the track this over the scale to the right
    least_scale: float  # at the farthest place to which it can be followed
    error: float  # pixels, from side to side
    beside: tuple[float, ...]  # the chances of other tracks, as in the net's maps

    def at(self, scale: float) -> tuple[float, float]:
        """The pixel of its center."""
        return self.ahead[0] - self.camera[0] * scale + self.bend / scale, self.ahead[1] + self.camera[1] * scale


class RailFinder:
    def __init__(self, models: Folder = None, provider: str | None = None) -> None:
        self.net = Net(models, "rails", 1, provider)

    def find(self, frame: Frame) -> Rails | None:
        """None where no track is plain to see."""
        return fit_rails(self.net(rail_picture(frame)[None])[0], frame.size_wh)


def fit_rails(maps: NDArray[np.float32], size_wh: tuple[int, int]) -> Rails | None:
    """One curve on level ground, through the rows in which the net is sure of our track."""
    chances, cells = softmax(np.pad(maps[CENTER], ((0, 0), (0, 1))))[:, :-1], np.arange(maps.shape[2])
    peaks = chances * (np.abs(cells - chances.argmax(axis=1)[:, None]) <= _PEAK)
    (rows,) = np.nonzero(peaks.sum(axis=1) > _SURE_ROW)
    if len(rows) < _LEAST_ROWS:
        return None
    (w, h), shares = size_wh, peaks[rows] / peaks[rows].sum(axis=1, keepdims=True)
    pixel, values = w / SIZE_WH[0], (maps[:, rows] * shares).sum(axis=2)
    x, y = (shares @ cells + 0.5) * STRIDE * pixel, h * (SKY + (1 - SKY) * (rows + 0.5) / maps.shape[1])
    seen, ones = np.exp(values[SCALE]) * pixel, np.ones(len(rows))
    (start, slope), level = _robust_fit(np.column_stack([ones, y]), seen, _SCALE_ERROR * seen)
    scale = np.maximum(start + slope * y, seen / 2)
    terms = np.column_stack([ones, -scale, 1 / scale])
    (ahead, aside, bend), on_curve = _robust_fit(terms, x, pixel + _CENTER_ERROR * scale)
    kept = level & on_curve
    if kept.sum() < max(_LEAST_ROWS, _AGREEING * len(rows)) or slope * _HIGHEST < 1 or abs(aside) > _MOST_ASIDE:
        return None
    beside = tuple(expit(values[BESIDE][:, kept]).mean(axis=1).tolist())
    return Rails((ahead, -start / slope), (aside, 1 / slope), bend, float(scale[kept].min()), pixel, beside)


def _robust_fit(terms: Floats, values: Floats, errors: Floats) -> tuple[list[float], NDArray[np.bool_]]:
    """Least squares that gives ever less weight to what lies far off. Also says which values agree with it."""
    weights, misses = np.zeros(terms.shape[1]), np.zeros(len(values))
    for _ in range(_ROUNDS):
        trust = 1 / errors / np.hypot(1, misses)
        weights = np.linalg.lstsq(terms * trust[:, None], values * trust, rcond=None)[0]
        misses = (terms @ weights - values) / errors
    return weights.tolist(), np.abs(misses) < _MOST_MISS
