"""Writes H.264 that browsers play."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from fractions import Fraction
from pathlib import Path
from typing import Self

import av
import cv2
import numpy as np
from av.error import FFmpegError
from av.video.reformatter import ColorPrimaries, ColorRange, Colorspace, ColorTrc, Interpolation, VideoReformatter

from ..workers import atomic_path
from .errors import MediaError, describe

_CONTAINERS = {".mp4": "mp4", ".m4v": "mp4", ".mov": "mov", ".mkv": "matroska"}
_TICK = Fraction(1, 90_000)  # every usual frame rate is a whole number of these
_LEAN = ":rc-lookahead=1:bframes=0:weightp=0"  # each frame that x264 holds costs it some 8 MB at 1080p
_BT709_MATRIX = 1  # in ITU-T H.273


class VideoWriter:
    """A context manager. The file appears when the block ends, and not at all if the block raises.

    4:2:0 video has even sides, so an odd side gains a repeated row or column. A `lean` encoder holds fewer frames
    in memory, and writes a somewhat larger file.
    """

    def __init__(
        self,
        path: str | Path,
        size_wh: tuple[int, int],
        fps: float,
        *,
        crf: int = 23,
        preset: str = "veryfast",
        threads: int | None = None,
        lean: bool = False,
    ) -> None:
        self._path, self._size_wh, self._fps = Path(path), tuple(size_wh), fps
        if self._path.suffix.lower() not in _CONTAINERS:
            raise MediaError(f"{path}: video is written as H.264. End the name in .mp4, .mov or .mkv.")
        if not fps > 0 or min(size_wh) < 1:
            raise MediaError(f"{path}: cannot write {size_wh[0]}x{size_wh[1]} video at {fps:g} frames a second.")
        # Without cpu-independent, x264 on an AVX-512 processor gives other bytes from run to run.
        self._options = {"crf": str(crf), "preset": preset, "x264-params": "cpu-independent=1" + _LEAN * lean}
        self._threads = threads
        self._reformatter = VideoReformatter()
        self._time: float | None = None
        self._pts = -1

    def __enter__(self) -> Self:
        self._file = ExitStack()
        self._file.enter_context(self._writing())
        return self

    def __exit__(self, *error: object) -> None:
        self._file.__exit__(*error)  # pyright: ignore[reportArgumentType]

    @contextmanager
    def _writing(self) -> Iterator[None]:
        kind = _CONTAINERS[self._path.suffix.lower()]
        options = {} if kind == "matroska" else {"movflags": "+faststart"}
        with ExitStack() as stack:
            with self._named_errors():
                partial = stack.enter_context(atomic_path(self._path))
                self._container = av.open(f"file:{partial}", "w", format=kind, container_options=options)
                stack.callback(self._abandon)
                self._add_track()
                self._container.start_encoding()
            yield
            if self._time is None:
                raise MediaError(f"{self._path}: there are no frames to write.")
            with self._named_errors():
                self._container.mux(self._track.encode(None))
                self._container.close()
                stack.close()

    def _add_track(self) -> None:
        rate = Fraction(self._fps).limit_denominator(1001)
        self._track = track = self._container.add_stream("libx264", rate, options=self._options)
        encoder = track.codec_context
        encoder.width, encoder.height = (side + side % 2 for side in self._size_wh)
        encoder.pix_fmt = "yuv420p"
        track.time_base = encoder.time_base = _TICK
        encoder.thread_count = self._threads or 0
        encoder.colorspace, encoder.color_range = _BT709_MATRIX, ColorRange.MPEG
        encoder.color_primaries, encoder.color_trc = ColorPrimaries.BT709, ColorTrc.BT709

    def _abandon(self) -> None:
        with suppress(FFmpegError, OSError):  # the error that brought us here says more
            self._container.close()

    @contextmanager
    def _named_errors(self) -> Iterator[None]:
        try:
            yield
        except (FFmpegError, OSError) as error:
            raise MediaError(f"{self._path}: cannot be written: {describe(error)}.") from None

    def write(self, bgr: np.ndarray, time: float | None = None) -> None:
        """Add a frame at `time` seconds, or else one step of `fps` after the last."""
        height, width = bgr.shape[:2]
        if (width, height) != self._size_wh:
            raise ValueError(f"{self._path}: a {width}x{height} frame does not fit video of size {self._size_wh}.")
        if width % 2 or height % 2:
            bgr = cv2.copyMakeBorder(bgr, 0, height % 2, 0, width % 2, cv2.BORDER_REPLICATE)
        if time is None:
            time = 0.0 if self._time is None else self._time + 1 / self._fps
        self._time, self._pts = time, max(round(time / _TICK), self._pts + 1)
        frame = self._reformatter.reformat(
            av.VideoFrame.from_ndarray(np.ascontiguousarray(bgr), format="bgr24"),
            format="yuv420p",
            dst_colorspace=Colorspace.ITU709,
            dst_color_range=ColorRange.MPEG,
            interpolation=Interpolation.AREA | Interpolation.ACCURATE_RND | Interpolation.FULL_CHR_H_INP,
            threads=1,
        )
        frame.pts, frame.time_base, frame.duration = self._pts, _TICK, round(1 / self._fps / _TICK)
        with self._named_errors():
            self._container.mux(self._track.encode(frame))
