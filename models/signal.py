"""The signal net: whether a part stands on a signal, and where the other parts of that signal are."""

import math
from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.typing import NDArray

from ..media import Frame
from . import outputs
from .chances import Chances, expit, logit, softmax
from .crops import ACROSS, DOWN, MAP_MIDDLE, MAP_SHAPE, Boxes, moved, signal_crop
from .outputs import SIGNAL_COLUMNS, STRIDE
from .sessions import Folder, Net

_AROUND = np.ones((3, 3), np.uint8)


@dataclass(frozen=True, eq=False)
class Member:
    box: Boxes
    housing: Boxes
    is_marker: bool
    chance: float  # that it is there, and this signal's
    logits: NDArray[np.float32]  # over LOOKS
    mass: float  # the heat in and around its cell: a part whose place is unsure has a low, wide peak
    vetted: float = 0.5  # the chance of a signal in a crop around this very head

    def moved(self, zoom: float, shift: NDArray[np.floating]) -> "Member":
        return replace(self, box=moved(self.box, zoom, *shift), housing=moved(self.housing, zoom, *shift))


@dataclass(frozen=True, eq=False)
class Overview:
    """What one tall crop showed. It was cut around (x, y) at `cut_span`."""

    x: float
    y: float
    cut_span: float
    span: float
    chance: float  # that this is a signal
    mounts: Chances  # over MOUNTS
    daylight: float
    members: tuple[Member, ...]
    hidden: NDArray[np.float64]

    def moved(self, zoom: float, shift: NDArray[np.floating]) -> "Overview":
        """Without its members."""
        x, y = self.x * zoom + float(shift[0]), self.y * zoom + float(shift[1])
        return replace(self, x=x, y=y, cut_span=self.cut_span * zoom, span=self.span * zoom, members=())

    def shows(self, x: float, y: float) -> float:
        """The chance that a place is in the crop and that nothing covers it or the way to it."""
        across, down = (x - self.x) / self.cut_span, (y - self.y) / self.cut_span
        return self.opens_toward(x, y) if abs(across) < ACROSS.reach and abs(down) < DOWN.reach else 0.0

    def opens_toward(self, x: float, y: float) -> float:
        """The same of a place, or of the crop's rim on the way to it."""
        across, down = (x - self.x) / self.cut_span, (y - self.y) / self.cut_span
        return 1 - self.hidden.item(DOWN.cell(down), ACROSS.cell(across))


class SignalNet:
    def __init__(self, models: Folder = None, threads: int = 1, provider: str | None = None) -> None:
        self.net = Net(models, "signal", threads, provider)

    def look(self, frame: Frame, x: float, y: float, span: float, least: float) -> Overview:
        """`least` is the chance from which a part is listed. The head in the middle is listed however unlikely."""
        out = self.net(signal_crop(frame, x, y, span)[None])[0]
        maps = out[SIGNAL_COLUMNS:].reshape(-1, *MAP_SHAPE)
        members = []
        for is_marker, heat in enumerate(maps[outputs.MEMBER]):
            listed = heat >= min(logit(least), math.inf if is_marker else heat[MAP_MIDDLE].max())
            for row, column in np.argwhere(listed & (heat >= cv2.dilate(heat, _AROUND))).tolist():
                at = maps[:, row, column]
                (dx, dy, *size), (left, up, *whole) = at[outputs.PLACE].tolist(), at[outputs.HOUSING].tolist()
                across, down = ACROSS.to_units((column + 0.5 + dx) * STRIDE), DOWN.to_units((row + 0.5 + dy) * STRIDE)
                boxes = np.array([(across, down, *np.exp(size)), (across + left, down + up, *np.exp(whole))])
                box, housing = (boxes * span + (x, y, 0, 0)).astype(np.float32)
                chance, logits = float(expit(heat[row, column])), at[outputs.MEMBER_LOOK].copy()
                mass = float(expit(heat[max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2]).sum())
                members.append(Member(box, housing, bool(is_marker), chance, logits, mass))
        chance, daylight = expit(out[[outputs.IS_SIGNAL.start, outputs.DAYLIGHT.start]]).tolist()
        true_span, mounts = span * math.exp(out[outputs.ZOOM.start]), softmax(out[outputs.SIGNAL_MOUNT])
        hidden, middle = expit(maps[outputs.HIDDEN.start]), MAP_SHAPE[0] // 2
        for outward in (hidden[middle::-1], hidden[middle:]):  # a roof shows only by its edge: within, it is blank
            np.maximum.accumulate(outward, out=outward)
        return Overview(x, y, span, true_span, chance, mounts, daylight, tuple(members), hidden)
