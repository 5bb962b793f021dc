"""Keeps what a person needs to check a reading: its best picture, its path, and its lamps over time."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from ..media import Frame
from ..rulebooks.parts import LOOKS, Unit
from .parts import HISTORY_SECONDS, IS_LIT, Record
from .reading import Box, Evidence
from .track import Track, box_around

_PICTURE_HEIGHT = 400  # pixels, at most
_SLOT = 0.5  # seconds; one view is kept from each, since a change is only known some seconds after it
_MOST_TRAIL = 600


@dataclass(frozen=True, eq=False)
class View:
    time: float
    box: Box
    worth: float
    picture: np.ndarray
    parts: tuple[tuple[Box, str], ...]


class Views:
    def __init__(self) -> None:
        self._views: list[View] = []
        self._trail: list[tuple[float, Box]] = []

    def offer(self, frame: Frame, box: Box, track: Track) -> None:
        """A view is worth most when it is near, whole with its markers, and catches a flashing lamp lit."""
        time, heads = frame.time or 0.0, track.core
        self._trail.append((time, box))
        if len(self._trail) > _MOST_TRAIL:
            self._trail[: _MOST_TRAIL // 2] = self._trail[: _MOST_TRAIL // 2 : 2]
        whole = min(box[0], box[1], frame.size_wh[0] - box[2], frame.size_wh[1] - box[3]) > heads[0].size / 3
        lit = sum(float(part.sightings[-1].looks @ IS_LIT) > 0.6 for part in heads)
        # Markers are not read on every frame, so each part goes by its own last look.
        seen = [part for part in track.parts if part.last_seen == part.sightings[-1].time]
        worth = max(part.size for part in heads) ** 2 * len(heads) * (1 if whole else 0.01) * 3**lit
        worth *= 1 + 0.1 * any(part.unit is Unit.MARKER for part in seen)
        if self._views and self._views[-1].time // _SLOT == time // _SLOT:
            if worth <= self._views[-1].worth * 1.02:
                return
            self._views.pop()
        parts = tuple(
            (box_around([p], frame.size_wh), str(LOOKS[1 + p.sightings[-1].looks[1:].argmax()])) for p in seen
        )
        self._views.append(View(time, box, worth, _picture(frame, box), parts))
        if len(self._views) > 2 and self._views[1].time < time - HISTORY_SECONDS:
            self._views.remove(min(self._views[:2], key=lambda view: view.worth))

    def best(self, start: float, end: float) -> View | None:
        views = [view for view in self._views if start <= view.time <= end] or self._views[-1:]
        return max(views, key=lambda view: view.worth, default=None)

    def evidence(self, view: View, records: list[Record], states: list[str], start: float, end: float) -> Evidence:
        lamps = tuple(
            tuple((round(float(time), 3), state, round(float(lit), 2)) for time, lit, missed in rows if missed < 0.7)
            for record, state in zip(records, states, strict=False)
            for rows in [zip(record.times, record.lit, record.looks[:, 0], strict=True)]
        )
        trail = tuple(point for point in self._trail if start <= point[0] <= end)
        return Evidence(
            cv2.imencode(".jpg", view.picture, [cv2.IMWRITE_JPEG_QUALITY, 90])[1].tobytes(), trail, lamps, view.parts
        )

    def forget_before(self, time: float) -> None:
        self._views = [view for view in self._views if view.time >= time] or self._views[-1:]
        self._trail = [point for point in self._trail if point[0] >= time]


def _picture(frame: Frame, box: Box) -> np.ndarray:
    x0, y0, x1, y1 = box
    margin = max(x1 - x0, (y1 - y0) // 3, 8)
    w, h = frame.size_wh
    window = max(x0 - margin, 0), max(y0 - margin // 2, 0), min(x1 + margin, w), min(y1 + margin * 3 // 2, h)
    shrink = 2 ** max(0, math.ceil(math.log2((window[3] - window[1]) / _PICTURE_HEIGHT)))
    return frame.region(window, shrink).copy()
