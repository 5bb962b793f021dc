"""Footage derived from real footage: re-encoded, resized, made into a clip, or with a lamp recolored."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path

import cv2
import numpy as np

from ...datasets.labels import Corners, Label
from ...media import Frame, VideoWriter, open_footage

CLIP_SECONDS = 3.0
_CLIP_FPS, _CLIP_CRF = 10, 20
_MOST_ZOOM = 1.5  # as from 120 m to 80 m, which takes 3 s at 30 mph
_EDGE = 8  # pixels that a zoom leaves between a signal and the picture's edge
_LAMP_REACH = 0.45  # of a head's width: the radius of a lamp with its glow
_PALENESS = 0.8  # of a lamp's white that stays, so that one which was washed out is plainly red


@dataclass(frozen=True)
class Resize:
    """The same view through a camera with more or fewer pixels, and perhaps on the other side of the track."""

    scale: float
    mirrored: bool

    def __str__(self) -> str:
        return f"at {self.scale:.0%}{', mirrored' * self.mirrored}"

    def frame(self, frame: Frame) -> Frame:
        how = cv2.INTER_AREA if self.scale < 1 else cv2.INTER_CUBIC
        picture = cv2.resize(frame.pixels, None, fx=self.scale, fy=self.scale, interpolation=how)
        return Frame.from_bgr(cv2.flip(picture, 1) if self.mirrored else picture, frame.time)

    def label(self, label: Label, width: int) -> Label:
        """`width` is that of the picture as it was."""
        x0, y0, x1, y1 = label.box
        x0, x1 = (width - x1, width - x0) if self.mirrored else (x0, x1)
        return replace(label, box=(x0 * self.scale, y0 * self.scale, x1 * self.scale, y1 * self.scale))


@dataclass(frozen=True)
class Zoom:
    """An even enlargement over a clip. At its end a point lies at `scale` times its first place, less `shift`."""

    scale: float = 1.0
    shift: tuple[float, float] = (0.0, 0.0)

    @classmethod
    def keeping(cls, boxes: Sequence[Corners], size_wh: tuple[int, int]) -> "Zoom":
        """Toward the middle of the picture, as a train moves, or as near to it as keeps these boxes in view."""
        size = np.array(size_wh, float)
        corners = np.reshape(boxes or [*size / 2, *size / 2], (-1, 2))
        low, high = (corners.min(axis=0) - _EDGE).clip(0, size), (corners.max(axis=0) + _EDGE).clip(0, size)
        scale = min(_MOST_ZOOM, float((size / (high - low)).min()))
        x, y = (((size - size / scale) / 2).clip(high - size / scale, low) * scale).tolist()
        return cls(scale, (x, y))

    def matrix(self, time: float) -> np.ndarray:
        """The affine map from the picture to the frame at `time`."""
        share = time / CLIP_SECONDS
        scale = 1 + (self.scale - 1) * share
        return np.array([[scale, 0, -self.shift[0] * share], [0, scale, -self.shift[1] * share]])

    def forward(self, box: Corners, time: float) -> Corners:
        """Where a box of the picture lies in the frame at `time`."""
        return _moved(box, self.matrix(time))

    def back(self, box: Corners, time: float) -> Corners:
        """Where a box of the frame at `time` lies in the picture."""
        return _moved(box, cv2.invertAffineTransform(self.matrix(time)))


def _moved(box: Corners, matrix: np.ndarray) -> Corners:
    x0, y0, x1, y1 = (np.reshape(box, (2, 2)) @ matrix[:, :2].T + matrix[:, 2]).ravel().tolist()
    return x0, y0, x1, y1


def write_clip(picture: np.ndarray, zoom: Zoom, path: Path) -> None:
    """One picture as a short H.264 clip."""
    size_wh = picture.shape[1], picture.shape[0]
    with VideoWriter(path, size_wh, _CLIP_FPS, crf=_CLIP_CRF, threads=1) as video:
        for index in range(round(CLIP_SECONDS * _CLIP_FPS)):
            matrix = zoom.matrix(index / _CLIP_FPS)
            video.write(picture if zoom == Zoom() else cv2.warpAffine(picture, matrix, size_wh))


def reencode(source: Path, crf: int, path: Path) -> None:
    """A video as H.264 at this quality, with x264's default preset and the same times."""
    with open_footage(source, threads=1) as footage:
        frames = iter(footage)
        opening = list(islice(frames, 2))
        gap = (opening[-1].time or 0) - (opening[0].time or 0)
        with VideoWriter(path, opening[0].size_wh, 1 / (gap or 1), crf=crf, preset="medium", threads=1) as video:
            for frame in chain(opening, frames):
                video.write(frame.pixels, frame.time)


def with_red_top(picture: np.ndarray, label: Label) -> np.ndarray:
    """A copy in which the upper of a signal's two green lamps is red, as bright as it was and with its pale core."""
    (x, y), radius = _upper_green_lamp(picture, label.box), _LAMP_REACH * (label.box[2] - label.box[0])
    rows, columns = np.ogrid[: picture.shape[0], : picture.shape[1]]
    weight = (3 - 3 * np.hypot(columns - x, rows - y) / radius).clip(0, 1)
    near = weight > 0
    pixels, result = picture[near].astype(np.float32), picture.copy()
    least, most = pixels.min(axis=1) * _PALENESS, pixels[:, 1:].max(axis=1)
    red = np.column_stack([least, least, most])
    result[near] = (pixels + (red - pixels) * weight[near, None]).round()
    return result


def _upper_green_lamp(picture: np.ndarray, box: Corners) -> tuple[int, int]:
    """The higher of the two best spots in the box, a head's width apart, that are green and outshine their ground."""
    x0, y0, x1, y1 = (max(0, round(edge)) for edge in box)
    width = x1 - x0
    _, green, red = cv2.split(picture[y0:y1, x0:x1].astype(np.float32))
    side = np.ones((width // 2 | 1,) * 2, np.uint8)
    spots = cv2.GaussianBlur(cv2.morphologyEx(green, cv2.MORPH_TOPHAT, side) + 2 * (green - red), (0, 0), width / 12)
    spots[:, : width // 4] = spots[:, width - width // 4 :] = -np.inf  # the sky shows at the sides
    first = cv2.minMaxLoc(spots)[3]
    spots[max(0, first[1] - width) : first[1] + width] = -np.inf
    x, y = min(first, cv2.minMaxLoc(spots)[3], key=lambda spot: spot[1])
    return x0 + x, y0 + y
