"""Frames in, readings out."""

import logging
import math
import os
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path

import cv2
import numpy as np

from ..media import Frame, open_footage
from ..models.finder import Finder
from ..models.flash import LEAST_LOOKS_A_SECOND, Flash
from ..models.reader import Reader
from ..rulebooks import Rulebook, load_rulebook
from .area import Area
from .glimpse import Glimpse
from .lookout import Lookout
from .passage import Context
from .reading import Box, Reading
from .search import Search

_LOG = logging.getLogger("wayside")
# Seconds from one look to the next, at least. They vary, or a fast flicker could alias into the flash band.
_LOOK_GAPS = (0.045, 0.085)
_SLOW_FRAMES = 8  # in a row, before the frame rate is called too low


class Recognizer:
    """Reads signals under one rulebook. It sees pixels and times only, and serves one source at a time.

    `region` confines the search, `ignore` lists boxes to leave out, and `cab` is the box of a cab signal display.
    `threads` bounds every pool, OpenCV's process-wide one among them.
    """

    def __init__(
        self,
        rulebook: str | Path | Rulebook,
        *,
        models: str | os.PathLike[str] | None = None,
        threads: int | None = None,
        provider: str | None = None,
        region: Box | None = None,
        ignore: Iterable[Box] = (),
        cab: Box | None = None,
        warn: Callable[[str], None] = _LOG.warning,
    ) -> None:
        self.rulebook = rulebook if isinstance(rulebook, Rulebook) else load_rulebook(rulebook)
        self._threads, self._warn = threads, warn
        self._region, self._ignore, self._cab = region, tuple(ignore), cab
        for_nets = max(1, (threads or 1) // 2)  # the rest decode
        if threads:
            cv2.setNumThreads(for_nets)
        self._finder, self._reader = Finder(models, for_nets, provider), Reader(models, for_nets, provider)
        self._flash = Flash(models, provider)
        self._restart("")

    def read(
        self,
        path: str | os.PathLike[str],
        *,
        start: float | None = None,
        end: float | None = None,
        fps: float | None = None,
    ) -> Iterator[Reading]:
        """Read a video, a picture, or with `fps` a folder of numbered frames. Raises `MediaError` for a bad file."""
        with open_footage(Path(path), start=start, end=end, fps=fps, threads=self._threads, warn=self._warn) as footage:
            yield from self.read_frames(footage, os.fspath(path))

    def read_frames(self, frames: Iterable[Frame], source: str = "") -> Iterator[Reading]:
        """Yield readings as they settle. If `frames` fails, what was read so far comes before the error."""
        self._restart(source)
        try:
            for frame in frames:
                yield from self.update(frame)
        except Exception:
            yield from self.finish()
            raise
        yield from self.finish()

    def update(self, frame: Frame | np.ndarray, time: float | None = None) -> list[Reading]:
        """Take the next frame and return the readings that it settles. One with no time is read as a still."""
        if not isinstance(frame, Frame):
            frame = Frame.from_bgr(frame, time)
        elif time is not None:
            frame = frame.replace(time)
        if frame.time is None:
            return self._read_still(frame)
        if not math.isfinite(frame.time):
            raise ValueError(f"A frame's time must be a number of seconds, not {frame.time}.")
        gap, self._time = frame.time - self._time, frame.time
        self._check_rate(gap)
        if gap >= 0 and frame.time < self._next_look:
            return []
        self._next_look = frame.time + self._jitter.uniform(*_LOOK_GAPS)
        settled = self._settle() if self._glimpse.take(frame) or gap < 0 else []
        self._context.night = self._glimpse.night
        self._context.monochrome = frame.monochrome
        for lookout, area in zip(self._lookouts, self._areas(frame), strict=True):
            settled += lookout.update(frame, frame.time, area) if area else []
        return settled

    def in_view(self) -> list[Reading]:
        """What is showing as of the last frame, nearest first. A signal that is hidden or goes dark drops out."""
        return [reading for lookout in self._lookouts for reading in lookout.in_view(self._time)]

    def finish(self) -> list[Reading]:
        """Settle the signals that are still in view. The next frame starts afresh, under new track numbers."""
        self._time, self._next_look, self._glimpse = -math.inf, -math.inf, Glimpse()
        return self._settle()

    @property
    def seconds_by_net(self) -> dict[str, float]:
        """The time spent in each net so far."""
        return {each.net.name: each.net.seconds for each in (self._finder, self._reader, self._flash)}

    def _restart(self, source: str) -> None:
        self._context = Context(self.rulebook, self._flash, source, count(1))
        self._lookouts = self._new_lookouts(self._context)
        self._jitter, self._slow_frames = random.Random(0), 0
        self.finish()

    def _settle(self) -> list[Reading]:
        readings = [reading for lookout in self._lookouts for reading in lookout.finish()]
        self._lookouts = self._new_lookouts(self._context)
        return sorted(readings, key=lambda reading: reading.end or 0)

    def _new_lookouts(self, context: Context) -> list[Lookout]:
        return [Lookout(Search(self._finder, cab), self._reader, context, cab) for cab in (False, True)]

    def _areas(self, frame: Frame) -> list[Area | None]:
        """The wayside's and the cab display's."""
        if self._cab is None:
            return [Area.of(frame.size_wh, self._region, self._ignore), None]
        cab, wayside = (
            Area.of(frame.size_wh, self._cab),
            Area.of(frame.size_wh, self._region, (*self._ignore, self._cab)),
        )
        return [None if cab.bounds == wayside.bounds else wayside, cab]

    def _read_still(self, frame: Frame) -> list[Reading]:
        glimpse = Glimpse()
        glimpse.take(frame)
        context = replace(self._context, flash=None, night=glimpse.night, monochrome=frame.monochrome)
        pairs = zip(self._new_lookouts(context), self._areas(frame), strict=True)
        return [reading for lookout, area in pairs if area for reading in lookout.read_still(frame, area)]

    def _check_rate(self, gap: float) -> None:
        if self._slow_frames < _SLOW_FRAMES:
            self._slow_frames = self._slow_frames + 1 if gap > 1 / LEAST_LOOKS_A_SECOND else 0
            if self._slow_frames == _SLOW_FRAMES:
                self._warn(
                    f"{self._context.source or 'the source'}: {1 / gap:.2g} frames a second are too few to judge "
                    f"flashing, which takes {math.ceil(LEAST_LOOKS_A_SECOND)}. "
                    "Readings that depend on it stay provisional."
                )
