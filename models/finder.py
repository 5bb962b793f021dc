"""The finder: where in a picture there may be a lamp, a head, a marker or a sign."""

import math
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np
from numpy.typing import NDArray

from .crops import Boxes
from .outputs import Group
from .peaks import peaks
from .sessions import Folder, Net

_MULTIPLE = 16  # the net halves a picture four times
_GROUPS = tuple(Group)


@dataclass(frozen=True, eq=False)
class Candidate:
    box: Boxes
    score: float
    group: Group
    span: float | None = None  # of the signal that is expected there

    @cached_property
    def place(self) -> list[float]:
        return self.box[:2].tolist()

    @cached_property
    def size(self) -> float:
        return math.sqrt(self.box[2] * self.box[3])


class Finder:
    def __init__(self, models: Folder = None, threads: int = 1, provider: str | None = None) -> None:
        self.net = Net(models, "finder", threads, provider)

    def find(
        self, picture: NDArray[np.uint8], least: float, shrink: float = 1, corner: tuple[int, int] = (0, 0)
    ) -> list[Candidate]:
        """Parts from 3 to 44 pixels across in a BGR picture, best first.

        Their boxes are in the frame from whose `corner` the picture was cut, and shrunk.
        """
        h, w = picture.shape[:2]
        padded = cv2.copyMakeBorder(picture, 0, -h % _MULTIPLE, 0, -w % _MULTIPLE, cv2.BORDER_REPLICATE)
        boxes, scores, groups = peaks(self.net(padded[None])[0], least)
        inside = (boxes[:, 0] < w) & (boxes[:, 1] < h)
        placed = boxes[inside] * shrink + np.array([*corner, 0, 0], np.float32)
        return list(map(Candidate, placed, scores[inside].tolist(), (_GROUPS[n] for n in groups[inside].tolist())))
