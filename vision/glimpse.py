"""A thumbnail of the whole picture, for what concerns every signal in it: the light, and cuts."""

import cv2
import numpy as np

from ..media import Frame

_NIGHT = 42  # grey level of the brighter part of the picture, under which unlit things cannot be made out
_CHANGED = 10  # grey levels
_CUT_SHARE = 0.4  # of the picture; a wiper covers less
_CUT_JUMP = 4.0  # times the change between the frames before


class Glimpse:
    def __init__(self) -> None:
        self.night = False
        self._last: np.ndarray | None = None
        self._usual = 1.0

    def take(self, frame: Frame) -> bool:
        """Look at the next frame, and tell whether a cut lies before it."""
        shrink = 2 ** max(0, (min(frame.size_wh) // 24).bit_length() - 1)
        small, last = frame.region((0, 0, *frame.size_wh), shrink), self._last
        self._last = small
        self.night = bool(np.percentile(small.max(axis=2), 70) < _NIGHT)
        if last is None or last.shape != small.shape:
            return last is not None
        change = cv2.absdiff(small, last).max(axis=2)
        usual, self._usual = self._usual, 0.6 * self._usual + 0.4 * float(change.mean())
        return bool((change > _CHANGED).mean() > _CUT_SHARE and change.mean() > _CUT_JUMP * usual)
