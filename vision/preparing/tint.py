"""Takes out the green cast of tinted glass or a wrong white balance, in which yellow and lunar pass for green.

Daylight runs from blue to orange, and is never green. Leaves are, but they do not fill a picture, nor are they its
brightest part. So what is green in nearly all of a picture, and in its brightest part too, is a cast.
"""

import math

import cv2
import numpy as np

from ...media import Frame

_SHOWS, _CLIPPED = 12, 245  # gray levels between which a pixel's color can be told
_LEAST_SHARE = 0.3  # of such pixels; in a darker picture they may all be one lamp's glow
_NEARLY_ALL, _BRIGHTEST = 0.75, 0.1  # shares of them
_ORANGE = 0.4  # red over blue, as a log, from which less blue makes a color no greener, as under sodium lamps
_USUAL, _MOST = 0.06, 0.35  # green over red and blue, as a log: what a plain picture can have, and what is taken out


def without_tint(frame: Frame) -> Frame:
    planes = np.array(cv2.split(frame.thumbnail)).reshape(3, -1)
    shown = planes.compress((planes.max(axis=0) > _SHOWS) & (planes.min(axis=0) < _CLIPPED), axis=1)
    if shown.size < planes.size * _LEAST_SHARE:
        return frame
    blue, green, red = np.log(shown + np.float32(1))
    excess = green - (red + np.maximum(blue, red - _ORANGE)) / 2
    if (excess > _USUAL).mean() < _NEARLY_ALL:
        return frame
    brightest = np.argsort(shown.sum(axis=0))[-math.ceil(len(excess) * _BRIGHTEST) :]
    tint = min(np.quantile(excess, 1 - _NEARLY_ALL), np.median(excess[brightest]))
    # It sets in gradually. Red and blue are raised, since less green would turn a clipped white pink.
    gain = math.exp(np.interp(tint, (_USUAL, 2 * _USUAL, _MOST), (0, 2 * _USUAL, _MOST)))
    return frame.balanced((gain, 1, gain)) if gain > 1 else frame
