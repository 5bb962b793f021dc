"""From a camera's luma and chroma to the BGR that an ordinary screen would show."""

from dataclasses import dataclass
from functools import cache

import av
import cv2
import numpy as np

# Code points of ITU-T H.273, which FFmpeg's frames carry.
_BT601, _BT709, _BT2020 = (0.299, 0.114), (0.2126, 0.0722), (0.2627, 0.0593)  # shares of red and blue in luma
_MATRICES = {1: _BT709, 4: (0.30, 0.11), 5: _BT601, 6: _BT601, 7: (0.212, 0.087), 9: _BT2020, 10: _BT2020}
_PQ, _HLG = 16, 18
_WIDE_PRIMARIES = 9
_FULL_RANGE = 2

_SCREEN_GAMMA = 2.4  # BT.1886
_WHITE_NITS = 203  # BT.2408: the HDR level that stands for the white of an ordinary picture
_LEVELS = 4095  # of the look-up tables, finer than 10-bit video
_WIDE_TO_709 = np.array(  # BT.2087's matrix inverted, in BGR order
    [[1.1187, -0.1006, -0.0182], [-0.0083, 1.1329, -0.1246], [-0.0728, -0.5876, 1.6605]], np.float32
)

# Chroma levels by which compression and noise move a gray picture. The faintest readable lamp moves it further.
_GRAY_TOLERANCE = 6
_GLANCE = 16  # every 16th pixel shows the color of nearly any picture, and spares a look at the rest


@dataclass(frozen=True)
class Encoding:
    luma_shares: tuple[float, float]
    full_range: bool
    bits: int
    transfer: int
    wide_gamut: bool

    @classmethod
    def of(cls, frame: av.VideoFrame, bits: int) -> "Encoding":
        # Players take untagged video for BT.709 if it is high definition, and for BT.601 if not.
        untagged = _BT709 if frame.width >= 1280 or frame.height > 576 else _BT601
        full_range = frame.color_range == _FULL_RANGE or frame.format.name.startswith("yuvj")
        wide_gamut = frame.color_primaries == _WIDE_PRIMARIES
        return cls(_MATRICES.get(frame.colorspace, untagged), full_range, bits, frame.color_trc, wide_gamut)

    def to_bgr(self, yuv: np.ndarray) -> np.ndarray:
        if self.transfer in (_PQ, _HLG) or self.wide_gamut:
            return self._tone_map(np.minimum(cv2.transform(yuv.astype(np.uint16), _matrix(self, _LEVELS)), _LEVELS))
        bgr = cv2.transform(yuv, _matrix(self, 255))
        return bgr if self.bits == 8 else cv2.convertScaleAbs(bgr)

    def _tone_map(self, coded: np.ndarray) -> np.ndarray:
        light = _to_light(self.transfer).take(coded)
        if self.transfer == _HLG:  # BT.2100's system gamma of 1.2, on a 1000-nit screen
            red, blue = _BT2020
            luminance = cv2.transform(light, np.array([[blue, 1 - red - blue, red]]))
            light *= (np.power(luminance, 0.2) * (1000 / _WHITE_NITS))[..., None]
        if self.wide_gamut:
            light = np.maximum(cv2.transform(light, _WIDE_TO_709), 0)
        # Dim a highlight as a whole. Clipping each channel by itself would turn a bright red lamp yellow.
        peak = np.maximum(np.maximum(light[..., 0], light[..., 1]), np.maximum(light[..., 2], 1))
        return cv2.convertScaleAbs(np.power(light / peak[..., None], 1 / _SCREEN_GAMMA), alpha=255)


@cache
def _matrix(encoding: Encoding, white: int) -> np.ndarray:
    red, blue = encoding.luma_shares
    green = 1 - red - blue
    unit, top = 1 << (encoding.bits - 8), (1 << encoding.bits) - 1
    black, luma_span, chroma_span = (0, top, top) if encoding.full_range else (16 * unit, 219 * unit, 224 * unit)
    mix = np.array(
        [
            [1, 2 * (1 - blue), 0],
            [1, -2 * blue * (1 - blue) / green, -2 * red * (1 - red) / green],
            [1, 0, 2 * (1 - red)],
        ]
    ) * (white / np.array([luma_span, chroma_span, chroma_span]))
    return np.column_stack([mix, -mix @ [black, 128 * unit, 128 * unit]]).astype(np.float32)


@cache
def _to_light(transfer: int) -> np.ndarray:
    """Linear light for each coded level, by the curves of BT.2100."""
    coded = np.linspace(0, 1, _LEVELS + 1)
    if transfer == _PQ:
        root = coded ** (1 / 78.84375)
        nits = 10_000 * (np.maximum(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125)
        light = nits / _WHITE_NITS
    elif transfer == _HLG:
        light = np.where(coded <= 0.5, coded**2 / 3, (np.exp((coded - 0.55991073) / 0.17883277) + 0.28466892) / 12)
    else:
        light = coded**_SCREEN_GAMMA
    return light.astype(np.float32)


def glance(plane: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(plane[::_GLANCE, ::_GLANCE])


def is_colorless(luma: np.ndarray, blue: np.ndarray, red: np.ndarray, bits: int = 8) -> bool:
    """Whether planes of one size are gray all over, or one shade of the purple that infrared light gives.

    Every pixel counts: at night, one small lamp may be all the color there is.
    """
    neutral, tolerance = 128 << (bits - 8), _GRAY_TOLERANCE << (bits - 8)
    ranges = [cv2.minMaxLoc(plane)[:2] for plane in (blue, red)]
    if all(neutral - tolerance <= low and high <= neutral + tolerance for low, high in ranges):
        return True
    if any(low < neutral - tolerance for low, _ in ranges):
        return False
    if min(np.median(glance(blue)), np.median(glance(red))) <= neutral + tolerance / 2:
        return False
    levels = luma.ravel()
    counts = np.maximum(np.bincount(levels), 1)
    # Under a cast, chroma follows from brightness alone.
    return all(
        np.abs(chroma - (np.bincount(levels, chroma) / counts)[levels]).max() <= tolerance
        for chroma in (blue.ravel(), red.ravel())
    )
