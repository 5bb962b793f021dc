"""A ride: the footage that was read as one, and all that is known of it."""

import logging
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..media import Footage, Frame, MediaError, find_footage, join_footage, open_footage
from ..vision.reading import Action, Reading
from .motion import Motion

Warn = Callable[[str], object]
# Told the seconds of footage done, and how many there are where that is known.
Progress = Callable[[float, float | None], object]

log_warning: Warn = logging.getLogger("wayside").warning

TIME_SLACK = 1e-3  # a reading's times may have been rounded to the millisecond
# Speed recorders and GPS receivers are commonly off by a mile an hour or two.
DEFAULT_TOLERANCE_MPH = 2.0


@dataclass(frozen=True)
class Source:
    """A file, a folder of frames at `fps`, or several files joined, from `start` to `end` in seconds.

    `name` is what its readings give as their `source`.
    """

    name: str
    paths: tuple[Path, ...]
    start: float | None = None
    end: float | None = None
    fps: float | None = None

    def open(self, threads: int | None, warn: Warn) -> Footage:
        """Its frames. Raises `MediaError`."""
        if len(self.paths) == 1:
            return open_footage(self.paths[0], start=self.start, end=self.end, fps=self.fps, threads=threads, warn=warn)
        return join_footage(self.paths, start=self.start, end=self.end, fps=self.fps, threads=threads, warn=warn)

    def frame_at(self, time: float | None) -> Frame:
        """The frame at that time, found by seeking, or with None a still picture. Raises `MediaError`."""
        part = replace(self, start=None if time is None else max(time - TIME_SLACK, 0), end=None)
        with part.open(1, warn=lambda _said_already: None) as footage:
            for frame in footage:
                return frame
        raise MediaError(f"{self.name}: it has no frame at {time} s. Check that it is the footage that was read.")

    def last(self) -> float | None:
        """The time at which it ends, where its files state their lengths."""
        parts = self.parts()
        length = self._length(parts[-1][0]) if len(parts) == len(self.paths) else None
        ends = [time for time in (self.end, length and parts[-1][1] + length) if time]
        return min(ends, default=None)

    def files(self) -> list[Path]:
        """Every file that it reads, a folder's frames included."""
        return [file for path in self.paths for file in (_inside(path) if os.path.isdir(path) else [path])]

    def parts(self) -> list[tuple[Path, float]]:
        """Each file with the time at which it begins in the ride, as far as the files state their lengths."""
        parts = [(self.paths[0], 0.0)]
        for following in self.paths[1:]:
            path, offset = parts[-1]
            if (length := self._length(path)) is None:
                break
            parts.append((following, offset + length))
        return parts

    def _length(self, path: Path) -> float | None:
        if not (os.path.isfile(path) or os.path.isdir(path)):
            return None  # a look into a pipe would take its first frames
        try:
            with open_footage(path, fps=self.fps, threads=1) as footage:
                return footage.duration
        except MediaError:
            return None


def _inside(folder: Path) -> list[Path]:
    try:
        return [file for file in find_footage(folder) if file.parent == folder]
    except MediaError:
        return []  # reported when it is opened


@dataclass
class Ride:
    """A source and what was read from it. With an `error` it is partial: the readings are those from before that."""

    source: Source
    readings: Iterable[Reading]  # in order of start, and may be gone through more than once
    frames: int | None = None  # how many were read, where that is known
    first: float | None = None  # times of the first and last frames; None for a picture
    last: float | None = None
    error: str | None = None
    motion: Motion | None = None
    tolerance: float = DEFAULT_TOLERANCE_MPH
    limits: list[tuple[float, int]] = field(default_factory=list)  # when each of our signals was passed, and its mph
    notes: list[str] = field(default_factory=list)  # what the checks went by, and what they left out

    @property
    def seconds(self) -> float:
        """From the first frame to the last."""
        return 0.0 if self.first is None or self.last is None else self.last - self.first


def is_deleted(reading: Reading) -> bool:
    return reading.review is not None and reading.review.action == Action.DELETED
