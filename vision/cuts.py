"""A thumbnail of the whole picture, for what concerns every signal in it: cuts, and the light."""

import cv2
import numpy as np

from ..media import Frame

_NIGHT, _NIGHT_SHARE = 42, 0.7  # with that share of the picture under that gray level, unlit things cannot be made out
_CHANGED, _FADED = 10, 5  # gray levels, of brightness and of color
_CUT_SHARE = 0.4  # of the picture; a wiper covers less
_CUT_JUMP = 4.0  # times the change between the frames before


class CutDetector:
    def __init__(self) -> None:
        self.night = False
        self._last: np.ndarray | None = None
        self._monochrome = False
        self._usual: float | None = None

    def take(self, frame: Frame) -> bool:
        """Look at the next frame, and tell whether a cut lies before it. A turn to infrared or back is one."""
        shrink = 2 ** max(0, (min(frame.size_wh) // 24).bit_length() - 1)
        small, last = frame.region((0, 0, *frame.size_wh), shrink), self._last
        turned, self._monochrome, self._last = frame.monochrome != self._monochrome, frame.monochrome, small
        self.night = bool((_brightest(small) < _NIGHT).mean() > _NIGHT_SHARE)
        if last is None or last.shape != small.shape:
            return last is not None
        change = _brightest(cv2.absdiff(small, last))
        usual = float(change.mean()) if self._usual is None else self._usual
        self._usual = 0.6 * usual + 0.4 * float(change.mean())
        jumped = (change > _CHANGED).mean() > _CUT_SHARE and change.mean() > _CUT_JUMP * usual
        # In a gray scene the one color may be a lamp that flashes, or may come and go with the encoder's noise.
        return bool(jumped or (turned and (_brightest(np.abs(_chroma(small) - _chroma(last))) > _FADED).mean() > 0.1))


def _chroma(picture: np.ndarray) -> np.ndarray:
    return picture - picture.mean(axis=2, keepdims=True)


def _brightest(picture: np.ndarray) -> np.ndarray:
    return np.maximum(np.maximum(picture[..., 0], picture[..., 1]), picture[..., 2])  # faster than along the axis
