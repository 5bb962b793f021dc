"""The reader: what the part in a box shows, and where exactly it is."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from ..media import Frame
from ..rulebooks.parts import LOOKS, Unit
from .crops import CROP, REACH, Boxes, cut, half_sides, shrink_for
from .outputs import BOX, LOOK, LOWER_SPEED, METERS, MOUNT, UPPER_SPEED
from .sessions import Folder, Net

Chances = NDArray[np.float32]
# Training shows every kind of hardware often. On the line most of them are rare, while poles, gates and dials that
# look a little like them are not, so each must overcome these odds.
_RARITY = {Unit.NOTHING: 1, Unit.COLOR: 1, Unit.MARKER: 1, Unit.ORBITAL: 1, Unit.SIGN: 2, Unit.SEMAPHORE: 12}
_LOG_PRIOR = -np.log(np.array([_RARITY.get(look.unit, 3) for look in LOOKS], np.float32))
# The finder's boxes are better than the reader's, whose sizes run away when they are fed back look after look.
_CORRECTION_GAINS = np.array([0.85, 0.55, 0.3, 0.2], np.float32)
_BATCH = 16  # larger batches are no faster, and the runtime keeps the memory


@dataclass(frozen=True, eq=False)
class Sighting:
    """One look at one part."""

    time: float
    box: Boxes
    looks: Chances  # over LOOKS
    mounts: Chances  # over MOUNTS
    speeds: Chances  # the upper and the lower numeral, over SPEEDS
    meters: float  # the part's true size
    glows: Chances  # the strongest red, yellow and green in the box, in grey levels
    found: float | None = None  # the finder's score for it, where the finder looked

    @property
    def presence(self) -> float:
        return 1 - float(self.looks[0])

    @property
    def size(self) -> float:
        return math.sqrt(self.box[2] * self.box[3])


class Reader:
    def __init__(self, models: Folder = None, threads: int = 1, provider: str | None = None) -> None:
        self.net = Net(models, "reader", threads, provider)

    def read(self, frame: Frame, boxes: list[Boxes]) -> list[Sighting]:
        """One sighting for each box, whose center must lie in the frame."""
        sightings = []
        for start in range(0, len(boxes), _BATCH):
            given = np.array(boxes[start : start + _BATCH], np.float32)
            crops = np.stack([_crop(frame, *box) for box in given.tolist()])
            out = self.net(crops)
            shift, zoom = np.split(out[:, BOX].clip(-0.7, 0.7) * _CORRECTION_GAINS, 2, axis=1)
            moved = np.column_stack([given[:, :2] + shift * given[:, 2:], np.maximum(given[:, 2:] * np.exp(zoom), 2)])
            speeds = _softmax(np.stack([out[:, UPPER_SPEED], out[:, LOWER_SPEED]], axis=1))
            meters = np.exp(out[:, METERS.start].clip(-2, 1)).tolist()
            looks = _softmax(out[:, LOOK] + _LOG_PRIOR)
            columns = zip(moved, looks, _softmax(out[:, MOUNT]), speeds, meters, _glows(crops), strict=True)
            sightings += [Sighting(frame.time or 0.0, *values) for values in columns]
        return sightings


def _crop(frame: Frame, x: float, y: float, w: float, h: float) -> NDArray[np.uint8]:
    shrink = shrink_for(w, h)
    across, down = (half * REACH + 2 * shrink for half in half_sides(w, h))
    width, height = frame.size_wh
    x0, y0 = max(int(x - across), 0) & ~1, max(int(y - down), 0) & ~1
    region = frame.region((x0, y0, min(int(x + across), width), min(int(y + down), height)), shrink)
    if not region.size:
        return np.zeros((CROP, CROP, 3), np.uint8)
    return cut(region, (x - x0) / shrink, (y - y0) / shrink, w / shrink, h / shrink)


def _glows(crops: NDArray[np.uint8]) -> Chances:
    pooled = cv2.resize(crops[:, 6:42, 13:35].reshape(-1, 22, 3), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    blue, green, red = np.moveaxis(pooled.reshape(-1, 18, 11, 3).astype(np.float32), -1, 0)
    return np.stack([red - green, np.minimum(red, green) - blue, green - red], axis=1).max(axis=(2, 3))


def _softmax(logits: NDArray[np.float32]) -> Chances:
    raised = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return raised / raised.sum(axis=-1, keepdims=True)
