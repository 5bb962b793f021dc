"""How far the whole picture has jumped since the last look, as when the cab rides over a frog or a rail joint."""

import math
from collections import deque

import cv2
import numpy as np

from ...media import Frame
from .. import settings

_ROWS = 96  # at least, to which the picture is shrunk
_MEMORY = 1.0  # seconds over which a steady drift, as on a curve, is measured
_EXPLAINED = 0.6  # of the change that the drift would leave, which a jolt may leave


class Jolts:
    def __init__(self) -> None:
        self._last, self._time = np.empty((0, 0), np.float32), -math.inf
        self._shifts: deque[tuple[float, float, complex]] = deque()  # from, until, and how far

    def take(self, frame: Frame) -> complex:
        """Look at the next frame. Gives pixels across plus pixels down times j, or 0 for no plain jolt."""
        (w, h), time = frame.size_wh, frame.time or 0.0
        shrink = 2 ** max(0, (min(w, h) // _ROWS).bit_length() - 1)
        # The middle is far off, so it moves least as the train does, and the cab's own frame is out of it.
        middle = frame.region((w // 8 * 2, h // 12 * 2, w * 3 // 4, h * 3 // 4), shrink)
        if min(middle.shape[:2]) < _ROWS // 4:
            return 0
        small = cv2.cvtColor(middle, cv2.COLOR_BGR2GRAY).astype(np.float32)
        last, then, self._last, self._time = self._last, self._time, small, time
        if last.shape != small.shape or not 0 < time - then < _MEMORY:
            self._shifts.clear()
            return 0
        while self._shifts and self._shifts[0][0] < then - _MEMORY:
            self._shifts.popleft()
        drift = sum(far for *_, far in self._shifts) / _MEMORY * (time - then)
        window = cv2.createHanningWindow(small.shape[::-1], cv2.CV_32F)
        shift = complex(*cv2.phaseCorrelate(last * window, small * window)[0])
        plain = abs(shift - drift) * shrink > settings.SHAKE * w
        if plain and not _left(last, small, shift) < _EXPLAINED * _left(last, small, drift):
            shift, plain = drift, False
        self._shifts.append((then, time, shift))
        return (shift - drift) * shrink if plain else 0


def shifted(picture: np.ndarray, shift: complex) -> np.ndarray:
    matrix = np.array([[1, 0, shift.real], [0, 1, shift.imag]])
    return cv2.warpAffine(picture, matrix, picture.shape[1::-1], borderMode=cv2.BORDER_REPLICATE)


def _left(before: np.ndarray, after: np.ndarray, shift: complex) -> float:
    return cv2.norm(shifted(before, shift), after, cv2.NORM_L1)
