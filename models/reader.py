"""The reader: what the part in a box shows, and where exactly it is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from ..media import Frame
from ..rulebooks.parts import LOOKS, Unit
from .chances import Chances, softmax
from .crops import PART, Boxes, Crop, part_crop
from .outputs import BOX, LOOK, LOWER_SPEED, SIZE, UPPER_SPEED
from .sessions import Folder, Net

_BATCH = 16  # larger batches are no faster, and the runtime keeps the memory
# Pixels of a crop at half size in which each look's glow is sought. A lone lamp's leave out the next lamp of a dwarf.
_WINDOWS = np.array([10 if look.unit in (Unit.NOTHING, Unit.COLOR, Unit.ORBITAL) else 16 for look in LOOKS])
_LONGEST_CORRECTION = 0.7  # as a share of the box, and as a log of its size: no more was taught


@dataclass(frozen=True, eq=False)
class CloseUp:
    box: Boxes
    looks: Chances  # over LOOKS, the first of which is nothing
    speeds: Chances  # the upper and the lower numeral, over SPEEDS
    span: float
    glows: Chances  # the strongest red, yellow and green in the box, in gray levels,
    surround: Chances  # over what the whole crop has of each

    @property
    def presence(self) -> float:
        return 1 - float(self.looks[0])


class Reader:
    def __init__(self, models: Folder = None, threads: int = 1, provider: str | None = None) -> None:
        self.net = Net(models, "reader", threads, provider)
        self.takes_whole_heads = self.net.version == 1

    def read(self, frame: Frame, boxes: Sequence[Boxes]) -> list[CloseUp]:
        found = []
        for start in range(0, len(boxes), _BATCH):
            given = np.array(boxes[start : start + _BATCH], np.float32)
            crops = np.stack([part_crop(frame, box) for box in given])
            out = self.net(crops)
            correction = out[:, BOX].clip(-_LONGEST_CORRECTION, _LONGEST_CORRECTION)
            centers, sides = given[:, :2] + correction[:, :2] * given[:, 2:], given[:, 2:] * np.exp(correction[:, 2:])
            moved = np.column_stack([centers, np.maximum(sides, 2)])
            speeds = softmax(np.stack([out[:, UPPER_SPEED], out[:, LOWER_SPEED]], axis=1))
            spans = [
                math.sqrt(w * h) / math.exp(size) for (w, h), size in zip(moved[:, 2:], out[:, SIZE.start], strict=True)
            ]
            glows, surrounds = _glows(crops, correction, _WINDOWS[out[:, LOOK].argmax(axis=1)].tolist())
            found += map(CloseUp, moved, softmax(out[:, LOOK]), speeds, spans, glows, surrounds)
        return found


def _glows(crops: Crop, corrections: Boxes, windows: list[int]) -> tuple[Chances, Chances]:
    """At each corrected place, over what the whole crop has; and that."""
    pooled = cv2.resize(crops.reshape(-1, PART.pixels, 3), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    blue, green, red = np.moveaxis(pooled.reshape(len(crops), -1, PART.pixels // 2, 3).astype(np.float32), -1, 0)
    hues = np.stack([red - green, np.minimum(red, green) - blue, green - red], axis=1)
    middles = np.rint(PART.to_pixel(2 * corrections[:, :2]) / 2).astype(int).tolist()
    lamps = [
        each[:, max(y - side // 2, 0) :, max(x - side // 2, 0) :][:, :side, :side].max(axis=(1, 2))
        for each, (x, y), side in zip(hues, middles, windows, strict=True)
    ]
    around = np.sort(hues[..., ::3, ::3].reshape(len(crops), 3, -1))
    surrounds = around[..., around.shape[2] // 2]
    return np.array(lamps) - surrounds, surrounds
