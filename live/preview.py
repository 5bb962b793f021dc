"""The annotated live picture. It is drawn in a viewer's thread, and only while someone is looking."""

import threading
import time
import unicodedata

import cv2
import numpy as np

from ..rulebooks import Status
from ..vision.reading import Reading
from .state import State

_MAX_WIDTH = 1280
_MIN_INTERVAL = 0.1  # seconds between drawings, however many viewers ask
_JPEG_QUALITY = 80
_MARGIN = 5  # pixels between a signal and its box, which must not cover a lamp
# BGR. None is a lamp's color, so that a box is never taken for an aspect.
_CURRENT, _OTHER, _SHADOW = (255, 200, 80), (200, 200, 200), (20, 20, 20)
_FONT, _FONT_SCALE = cv2.FONT_HERSHEY_SIMPLEX, 0.55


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
                picture = state.frame.region((0, 0, width, height), shrink).copy()
                current = state.current
                for reading in state.in_view:
                    _mark(picture, reading, shrink, _CURRENT if current and reading.track == current.track else _OTHER)
                self._jpeg = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, _JPEG_QUALITY])[1].tobytes()
                self._drawn = time.monotonic()
            return self._jpeg


def _mark(picture: np.ndarray, reading: Reading, shrink: int, color: tuple[int, int, int]) -> None:
    x0, y0, x1, y1 = (side // shrink for side in reading.box)
    cv2.rectangle(picture, (x0 - _MARGIN, y0 - _MARGIN), (x1 + _MARGIN, y1 + _MARGIN), color, 2)
    label = reading.rule.name if reading.rule else str(reading.status)
    if reading.rule and reading.status is not Status.CONFIRMED:
        label += f" ({reading.status})"
    label = unicodedata.normalize("NFKD", label).encode("ascii", "ignore").decode()  # all that the font has
    (width, height), descent = cv2.getTextSize(label, _FONT, _FONT_SCALE, 1)
    left = max(min(x0 - _MARGIN, picture.shape[1] - width - 4), 0)
    above = y0 - 2 * _MARGIN - descent
    base = above if above > height else y1 + 2 * _MARGIN + height + 2
    cv2.rectangle(picture, (left, base - height - 2), (left + width + 4, base + descent), _SHADOW, cv2.FILLED)
    cv2.putText(picture, label, (left + 2, base), _FONT, _FONT_SCALE, color, 1, cv2.LINE_AA)
