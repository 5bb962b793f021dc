"""A thumbnail of the whole picture, for what concerns every signal in it: cuts, and the light."""

import cv2
import numpy as np

from ..media import Frame

_NIGHT, _NIGHT_SHARE = 42, 0.7  # with that share of the picture under that gray level, unlit things cannot be made out
_COLORED = 20  # gray levels between a pixel's channels, which is more than any frame that counts as gray has
_COLORED_SHARE = 0.1  # of such pixels, in a colored scene
_FADING = 0.85  # of that share from look to look, since an encoder takes some frames to lose the last of the color
_CHANGED = 10  # gray levels
_CUT_SHARE = 0.4  # of the picture; a wiper covers less
_CUT_JUMP = 4.0  # times the change between the frames before


class CutDetector:
    def __init__(self) -> None:
        self.night = False
        self._last: np.ndarray | None = None
        self._monochrome, self._colored = False, 0.0
        self._usual: float | None = None

    def take(self, frame: Frame) -> bool:
        """Look at the next frame, and tell whether a cut lies before it. A turn to infrared or back is one."""
        shrink = 2 ** max(0, (min(frame.size_wh) // 24).bit_length() - 1)
        small, last = frame.region((0, 0, *frame.size_wh), shrink), self._last
        turned, self._monochrome, self._last = frame.monochrome != self._monochrome, frame.monochrome, small
        brightest = _brightest(small)
        self.night = bool((brightest < _NIGHT).mean() > _NIGHT_SHARE)
        spread = brightest - ~_brightest(~small)
        colored = 0.0 if frame.monochrome else float((spread > _COLORED).mean())
        self._colored = max(colored, self._colored * _FADING)
        if last is None or last.shape != small.shape:
            return last is not None
        change = _brightest(cv2.absdiff(small, last))
        usual = float(change.mean()) if self._usual is None else self._usual
        self._usual = 0.6 * usual + 0.4 * float(change.mean())
        jumped = (change > _CHANGED).mean() > _CUT_SHARE and change.mean() > _CUT_JUMP * usual
        # In a gray scene the one color may be a lamp that flashes, or may come and go with the encoder's noise.
        return bool(jumped or (turned and self._colored > _COLORED_SHARE))


def _brightest(picture: np.ndarray) -> np.ndarray:
    return np.maximum(np.maximum(picture[..., 0], picture[..., 1]), picture[..., 2])  # faster than along the axis
