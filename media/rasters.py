"""A frame's pixels as they are stored, with the cheapest way from each layout to a BGR crop."""

import re
from functools import cached_property

import av
import cv2
import numpy as np
from av.video.plane import VideoPlane

from .color import Encoding, glance, is_colorless
from .sampling import Span, sample

_PLANAR = re.compile(r"yuv[aj]?4[0-4][0-4]p(?:(9|10|12|14|16)le)?")
# What hardware decoders give: both chromas in one plane. P010's ten bits stand at the top of sixteen.
_SEMI_PLANAR_BITS = {"nv12": 8, "p010le": 16, "p016le": 16}


class BgrRaster:
    def __init__(self, bgr: np.ndarray) -> None:
        self._bgr = bgr
        self.size_wh = (bgr.shape[1], bgr.shape[0])

    def crop(self, span: Span, width: int, height: int) -> np.ndarray:
        return sample(self._bgr, span, width, height)

    def is_monochrome(self) -> bool:
        return _is_colorless_bgr(glance(self._bgr)) and _is_colorless_bgr(self._bgr)


def _is_colorless_bgr(bgr: np.ndarray) -> bool:
    luma, red, blue = cv2.split(cv2.cvtColor(bgr, cv2.COLOR_BGR2YCrCb))
    return is_colorless(luma, blue, red)


class YuvRaster:
    """Views of the decoder's own planes. Each is cut and scaled first, and only the result is converted."""

    def __init__(self, frame: av.VideoFrame, bits: int) -> None:
        self.size_wh = (frame.width, frame.height)
        self._encoding = Encoding.of(frame, bits)
        # The two fields show different moments, which would comb a moving lamp. Use the top one.
        self._one_field = frame.interlaced_frame
        kind = np.dtype(np.uint8 if bits == 8 else "<u2")
        channels = (1, 2) if frame.format.name in _SEMI_PLANAR_BITS else (1, 1, 1)
        self._planes = [_view(plane, kind, count) for plane, count in zip(frame.planes, channels, strict=False)]
        rows, columns = self._planes[1].shape[:2]
        self._chroma_step = (round(frame.width / columns), round(frame.height / rows))

    def crop(self, span: Span, width: int, height: int) -> np.ndarray:
        x0, y0, x1, y1 = span
        across, down = self._chroma_step
        chroma_span = (x0 / across, y0 / down, x1 / across, y1 / down)
        planes = zip(self._planes, (span, chroma_span, chroma_span), strict=False)
        # Merging is slow on short rows with gaps between them, so close the gaps first.
        parts = [np.ascontiguousarray(self._sample(plane, at, width, height)) for plane, at in planes]
        return self._encoding.to_bgr(cv2.merge(parts))

    def _sample(self, plane: np.ndarray, span: Span, width: int, height: int) -> np.ndarray:
        if not self._one_field:
            return sample(plane, span, width, height)
        x0, y0, x1, y1 = span
        return sample(plane[::2], (x0, y0 / 2 + 0.25, x1, y1 / 2 + 0.25), width, height)

    def is_monochrome(self) -> bool:
        luma, *chroma = self._planes
        blue, red = chroma if len(chroma) == 2 else np.moveaxis(chroma[0], 2, 0)
        across, down = self._chroma_step
        planes, bits = (luma[::down, ::across], blue, red), self._encoding.bits
        return is_colorless(*map(glance, planes), bits=bits) and is_colorless(*planes, bits=bits)


def _view(plane: VideoPlane, kind: np.dtype, channels: int) -> np.ndarray:
    shape, strides = (plane.height, plane.width, channels), (plane.line_size, channels * kind.itemsize, kind.itemsize)
    pixels = np.ndarray(shape, kind, plane, strides=strides)  # pyright: ignore[reportArgumentType]
    return pixels if channels > 1 else pixels[..., 0]


class DecodedRaster:
    """Any decoded frame. Nothing is done to it until its pixels are asked for."""

    def __init__(self, frame: av.VideoFrame) -> None:
        self._frame = frame
        self.size_wh = (frame.width, frame.height)

    @cached_property
    def _raster(self) -> BgrRaster | YuvRaster:
        frame, layout = self._frame, self._frame.format
        planar = _PLANAR.fullmatch(layout.name)
        if planar and frame.planes[0].line_size > 0:
            return YuvRaster(frame, int(planar[1] or 8))
        if layout.name in _SEMI_PLANAR_BITS and frame.planes[0].line_size > 0:
            return YuvRaster(frame, _SEMI_PLANAR_BITS[layout.name])
        if layout.is_rgb or layout.has_palette or len(layout.components) < 3:
            return BgrRaster(frame.reformat(format="bgr24", threads=1).to_ndarray())
        if layout.components[0].bits > 8:
            return YuvRaster(frame.reformat(format="yuv444p10le", threads=1), 10)
        return YuvRaster(frame.reformat(format="yuv444p", threads=1), 8)

    def crop(self, span: Span, width: int, height: int) -> np.ndarray:
        return self._raster.crop(span, width, height)

    def is_monochrome(self) -> bool:
        return self._raster.is_monochrome()
