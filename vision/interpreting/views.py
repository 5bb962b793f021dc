"""Keeps what a person needs to check a reading: its best picture, its path, and its lamps over time.

Only later may a head prove to be another signal's, so each is kept apart until then, under its slot's key.
"""

import math
from collections.abc import Set
from dataclasses import dataclass

import cv2
import numpy as np

from ...media import Frame
from ..detection import box_around
from ..reading import Box, Evidence
from ..settings import LIKELY, LONGEST_BEAT
from ..tracking.track import Track, placed
from ..weighing.evidence import History

_PICTURE_HEIGHT = 400  # pixels, at most
_SLOT = 0.5  # seconds; one view is kept from each, since a change is only known some seconds after it
_MOST_TRAIL = 600
_LIT_WORTH, _CUT_WORTH = 3.0, 0.01  # times, for each head that is lit; and where the picture's edge is near one
Keys = Set[object]


@dataclass(frozen=True, eq=False)
class View:
    time: float
    boxes: dict[object, Box]
    lit: dict[object, float]
    plainness: float
    picture: np.ndarray
    parts: tuple[tuple[Box, str], ...]

    def box(self, left_out: Keys) -> Box:
        return _around(self.boxes, left_out)

    def worth(self, left_out: Keys = frozenset()) -> float:
        return _worth(self.plainness, self.lit, left_out)


class Views:
    def __init__(self) -> None:
        self._views: list[View] = []
        self._trail: list[tuple[float, dict[object, Box]]] = []

    def offer(self, frame: Frame, track: Track) -> None:
        """A view is worth most when it is near, whole with its markers, and catches a flashing lamp lit."""
        fix, detection = track.looks[-1].fix, track.looks[-1].detection
        time, parts = fix.time, [part for part in detection.parts if part in detection.heads or part.chance >= LIKELY]
        heads = track.heads
        lasts = ((slot.key, slot.samples[-1]) for slot in heads if slot.samples)
        lit = {key: last.part.lit for key, last in lasts if last.time == time and last.part}
        boxes = {slot.key: box_around([placed(slot.housing, fix)], frame.size_wh) for slot in heads}
        self._trail.append((time, boxes))
        if len(self._trail) > _MOST_TRAIL:
            self._trail[: _MOST_TRAIL // 2] = self._trail[: _MOST_TRAIL // 2 : 2]
        box = _around(boxes, frozenset())
        whole = min(box[0], box[1], frame.size_wh[0] - box[2], frame.size_wh[1] - box[3]) > fix.span / 4
        plainness = fix.span * detection.chance * (1 if whole else _CUT_WORTH) * (1 + 0.1 * len(parts))
        if self._views and self._views[-1].time // _SLOT == time // _SLOT:
            if _worth(plainness, lit, frozenset()) <= self._views[-1].worth() * 1.02:
                return
            self._views.pop()
        labels = tuple((box_around([part.housing], frame.size_wh), str(part.look)) for part in parts)
        self._views.append(View(time, boxes, lit, plainness, _picture(frame, box), labels))
        if len(self._views) > 2 and self._views[1].time < time - 2 * LONGEST_BEAT:
            self._views.remove(min(self._views[:2], key=View.worth))

    def latest(self, left_out: Keys) -> Box:
        return _around(self._trail[-1][1], left_out)

    def best(self, start: float, end: float, left_out: Keys) -> View:
        views = [view for view in self._views if start <= view.time <= end] or self._views[-1:]
        return max(views, key=lambda view: view.worth(left_out))

    def evidence(
        self, view: View, heads: list[History], states: list[str], start: float, end: float, left_out: Keys
    ) -> Evidence:
        lamps = tuple(
            tuple((round(float(time), 3), state, round(float(lit), 2)) for time, lit, dark in rows if lit + dark > 0.5)
            for head, state in zip(heads, states, strict=False)
            for rows in [zip(head.times, head.lit, head.dark, strict=True)]
        )
        trail = tuple((time, _around(boxes, left_out)) for time, boxes in self._trail if start <= time <= end)
        return Evidence(
            cv2.imencode(".jpg", view.picture, [cv2.IMWRITE_JPEG_QUALITY, 90])[1].tobytes(), trail, lamps, view.parts
        )

    def forget_before(self, time: float) -> None:
        self._views = [view for view in self._views if view.time >= time] or self._views[-1:]
        self._trail = [point for point in self._trail if point[0] >= time] or self._trail[-1:]


def _worth(plainness: float, lit: dict[object, float], left_out: Keys) -> float:
    return plainness * _LIT_WORTH ** sum(chance for key, chance in lit.items() if key not in left_out)


def _around(boxes: dict[object, Box], left_out: Keys) -> Box:
    x0, y0, x1, y1 = zip(*([boxes[key] for key in boxes.keys() - left_out] or boxes.values()), strict=True)
    return min(x0), min(y0), max(x1), max(y1)


def _picture(frame: Frame, box: Box) -> np.ndarray:
    x0, y0, x1, y1 = box
    margin = max(x1 - x0, (y1 - y0) // 3, 8)
    w, h = frame.size_wh
    window = max(x0 - margin, 0), max(y0 - margin // 2, 0), min(x1 + margin, w), min(y1 + margin * 3 // 2, h)
    shrink = 2 ** max(0, math.ceil(math.log2((window[3] - window[1]) / _PICTURE_HEIGHT)))
    return frame.region(window, shrink).copy()
