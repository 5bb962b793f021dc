"""The annotated live picture. It is drawn in a viewer's thread, and only while someone is looking."""

import threading
import time
from dataclasses import replace

import cv2
import numpy as np

from ..reports import draw_readings
from ..vision import Reading
from .state import State

_MAX_WIDTH = 1280
_MIN_INTERVAL = 0.1  # seconds between drawings, however many viewers ask
_JPEG_QUALITY = 80


class Preview:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._jpeg, self._drawn = b"", -_MIN_INTERVAL

    def jpeg(self, state: State) -> bytes | None:
        if state.frame is None:
            return None
        with self._lock:
            if time.monotonic() - self._drawn >= _MIN_INTERVAL:
                width, height = state.frame.size_wh
                shrink = 1 << max((width - 1) // _MAX_WIDTH, 0).bit_length()
                current = state.current  # as announced, so that the picture names no rule that the page does not
                shown = [current if current and seen.track == current.track else seen for seen in state.in_view]
                picture = _annotated(state.frame.region((0, 0, width, height), shrink), shown, shrink)
                self._jpeg = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, _JPEG_QUALITY])[1].tobytes()
                self._drawn = time.monotonic()
            return self._jpeg


def _annotated(picture: np.ndarray, readings: list[Reading], shrink: int) -> np.ndarray:
    boxes = [(x0 // shrink, y0 // shrink, x1 // shrink, y1 // shrink) for x0, y0, x1, y1 in (r.box for r in readings)]
    drawn = draw_readings(picture, [replace(reading, box=box) for reading, box in zip(readings, boxes, strict=True)])
    for x0, y0, x1, y1 in boxes:  # a small picture has no room for a card that hides no lamp
        lamps = np.s_[max(y0, 0) : max(y1, 0), max(x0, 0) : max(x1, 0)]
        drawn[lamps] = picture[lamps]
    return drawn
