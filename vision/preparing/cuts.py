"""A thumbnail of the whole picture, for what concerns every signal in it: cuts, and the light."""

import math

import cv2
import numpy as np

from ...media import Frame
from .jolts import shifted
from .pace import LONGEST_REPEAT

_NIGHT, _NIGHT_SHARE = 42, 0.7  # with that share of the picture under that gray level, unlit things cannot be made out
_COLORED = 20  # gray levels between a pixel's channels, which is more than any frame that counts as gray has
_COLORED_SHARE = 0.1  # of such pixels, in a colored scene
_FADING = 0.85  # of that share from look to look, since an encoder takes some frames to lose the last of the color
_CHANGED = 10  # gray levels
_CUT_SHARE = 0.4  # of the picture; a wiper covers less
_CUT_JUMP = 4.0  # times the change between the frames before
_REPEAT = 0.5  # mean gray levels of change
_BY_TONE = 3.0  # times, by which a tone curve must lessen a change to account for it
_EXPOSURE = 2.5  # times its recent gray level, either way, that a picture can reach with no fade


class CutDetector:
    def __init__(self) -> None:
        self.night = False
        self._last: np.ndarray | None = None
        self._monochrome, self._colored = False, 0.0
        self._level = 0.0
        self._usual: float | None = None
        self._moved = -math.inf  # when the picture was last no repeat

    def take(self, frame: Frame, jolt: complex = 0) -> bool:
        """Look at the next frame, and tell whether a cut lies before it. A turn to infrared or back is one."""
        small, last, time = frame.thumbnail, self._last, frame.time or 0.0
        turned, self._monochrome, self._last = frame.monochrome != self._monochrome, frame.monochrome, small
        brightest = _brightest(small)
        self.night = bool((brightest < _NIGHT).mean() > _NIGHT_SHARE)
        spread = brightest - ~_brightest(~small)
        colored = 0.0 if frame.monochrome else float((spread > _COLORED).mean())
        self._colored = max(colored, self._colored * _FADING)
        level, recent = float(brightest.mean()), self._level
        self._level = recent + 0.1 * (level - recent) if recent else level
        if last is None or last.shape != small.shape:
            self._moved = time
            return last is not None
        if jolt:  # it may have been one near thing that moved
            jolted = shifted(last, jolt * small.shape[1] / frame.size_wh[0])
            last = min(last, jolted, key=lambda each: cv2.norm(each, small, cv2.NORM_L1))
        change = _brightest(cv2.absdiff(small, last))
        if _is_wide(change) and recent / _EXPOSURE < level < recent * _EXPOSURE:
            change = _beyond_exposure(small, last, change)
        # In a gray scene the one color may be a lamp that flashes, or may come and go with the encoder's noise.
        return self._jumps(change, time) or (turned and self._colored > _COLORED_SHARE)

    def _jumps(self, change: np.ndarray, time: float) -> bool:
        mean = float(change.mean())
        if mean > _REPEAT:
            self._moved = time
        elif 0 <= time - self._moved < LONGEST_REPEAT:
            return False
        usual = mean if self._usual is None else self._usual
        self._usual = 0.6 * usual + 0.4 * mean
        return _is_wide(change) and mean > _CUT_JUMP * usual


def _is_wide(change: np.ndarray) -> bool:
    return bool((change > _CHANGED).mean() > _CUT_SHARE)


def _beyond_exposure(one: np.ndarray, other: np.ndarray, change: np.ndarray) -> np.ndarray:
    """Sun between trees, or a bridge overhead, changes every pixel and is no cut. Where one tone curve accounts for
    most of a change, this is what is left of it."""
    dark, bright = sorted((one, other), key=np.mean)  # the darker has clipped less
    tones = np.interp(range(256), np.sort(dark, axis=None), np.sort(bright, axis=None)).astype(np.uint8)
    left = _brightest(cv2.absdiff(cv2.LUT(dark, tones), bright))
    return left if left.mean() * _BY_TONE < change.mean() else change


def _brightest(picture: np.ndarray) -> np.ndarray:
    return np.maximum(np.maximum(picture[..., 0], picture[..., 1]), picture[..., 2])  # faster than along the axis
