"""One timed picture, as it is displayed, whose pixels are converted only where they are asked for."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from .rasters import BgrRaster, DecodedRaster

SAME_TIME = 1e-4  # seconds by which times may differ through a container's rounding


@dataclass(frozen=True)
class Orientation:
    """What turns stored pixels upright: first swap the axes, then mirror them."""

    transpose: bool = False
    mirror_x: bool = False
    mirror_y: bool = False


UPRIGHT = Orientation()


class Frame:
    """An upright picture with square pixels. `time` is in seconds, and None for a still.

    The arrays that it hands out may share memory with it: copy one before drawing on it.
    """

    def __init__(
        self,
        raster: BgrRaster | DecodedRaster | None,
        time: float | None,
        size_wh: tuple[int, int],
        orientation: Orientation = UPRIGHT,
    ) -> None:
        self.time = time
        self.size_wh = size_wh
        self._raster = raster
        self._orientation = orientation
        self._gains: np.ndarray | None = None

    @classmethod
    def from_bgr(cls, array: np.ndarray, time: float | None = None) -> "Frame":
        """Wrap a uint8 array as OpenCV gives it: BGR, BGRA or gray."""
        if not isinstance(array, np.ndarray):
            raise TypeError(f"A frame must be a NumPy array of BGR pixels, not {type(array).__name__}.")
        channels = array.shape[2] if array.ndim == 3 else 1
        if array.dtype != np.uint8 or array.ndim not in (2, 3) or channels not in (1, 3, 4) or not array.size:
            raise ValueError(f"A frame must be uint8 of shape (height, width, 3), not {array.dtype} of {array.shape}.")
        if channels != 3:
            array = cv2.cvtColor(array, cv2.COLOR_GRAY2BGR if channels == 1 else cv2.COLOR_BGRA2BGR)
        raster = BgrRaster(np.ascontiguousarray(array))
        return cls(raster, time, raster.size_wh)

    @property
    def decoded(self) -> bool:
        """False for a frame that `Footage.decode_only` has passed over. It has its time and size, but no pixels."""
        return self._raster is not None

    @property
    def _stored(self) -> BgrRaster | DecodedRaster:
        if self._raster is None:
            raise ValueError(f"The frame at {self.time} s has no pixels, since it was not wanted when it was decoded.")
        return self._raster

    @cached_property
    def pixels(self) -> np.ndarray:
        """The whole picture in BGR."""
        return self.region((0, 0, *self.size_wh))

    @cached_property
    def monochrome(self) -> bool:
        """Whether no pixel of this frame has a color of its own, as from a gray or infrared camera."""
        return self._stored.is_monochrome()

    def region(self, xyxy: tuple[int, int, int, int], shrink: int = 1) -> np.ndarray:
        """The BGR pixels of a box inside the picture, averaged over squares of `shrink`, a power of two."""
        x0, y0, x1, y1 = map(int, xyxy)
        full_width, full_height = self.size_wh
        if not (0 <= x0 <= x1 <= full_width and 0 <= y0 <= y1 <= full_height):
            raise ValueError(f"The box {xyxy} does not lie inside the {full_width}x{full_height} picture.")
        if shrink < 1 or shrink & (shrink - 1):
            raise ValueError(f"shrink must be a power of two, not {shrink}.")
        width, height = (x1 - x0) // shrink, (y1 - y0) // shrink
        if not width or not height:
            return np.empty((height, width, 3), np.uint8)
        x1, y1 = x0 + width * shrink, y0 + height * shrink

        turn = self._orientation
        if turn.mirror_x:
            x0, x1 = full_width - x1, full_width - x0
        if turn.mirror_y:
            y0, y1 = full_height - y1, full_height - y0
        if turn.transpose:
            x0, y0, x1, y1 = y0, x0, y1, x1
            width, height, full_width, full_height = height, width, full_height, full_width
        columns, rows = self._stored.size_wh
        span = (x0 * columns / full_width, y0 * rows / full_height, x1 * columns / full_width, y1 * rows / full_height)
        crop = self._stored.crop(span, width, height)
        if turn.transpose:
            crop = cv2.transpose(crop)
        if turn.mirror_x:
            crop = cv2.flip(crop, 1)
        if turn.mirror_y:
            crop = cv2.flip(crop, 0)
        return np.ascontiguousarray(crop if self._gains is None else cv2.transform(crop, self._gains))

    @cached_property
    def thumbnail(self) -> np.ndarray:
        """The whole picture, with 24 to 48 pixels on its shorter side if it has that many."""
        return self.region((0, 0, *self.size_wh), 2 ** max(0, (min(self.size_wh) // 24).bit_length() - 1))

    def balanced(self, gains: tuple[float, float, float]) -> "Frame":
        """The same picture, with its blue, green and red multiplied by these."""
        frame = self.replace(self.time)
        frame._gains = np.diag(gains) if self._gains is None else self._gains * gains
        return frame

    def replace(self, time: float | None, size_wh: tuple[int, int] | None = None) -> "Frame":
        """The same picture at another time, and stretched to another size if one is given."""
        frame = Frame(self._raster, time, size_wh or self.size_wh, self._orientation)
        frame._gains = self._gains
        return frame
