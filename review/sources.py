"""What is read as one ride: a file, a folder of frames, or several files joined."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ..media import Footage, MediaError, find_footage, join_footage, open_footage
from ..media.pictures import PICTURE_SUFFIXES

Warn = Callable[[str], object]


@dataclass(frozen=True)
class Source:
    name: str  # as readings give it
    paths: tuple[Path, ...]
    start: float | None = None
    end: float | None = None
    fps: float | None = None

    def open(self, threads: int | None, warn: Warn) -> Footage:
        if len(self.paths) == 1:
            return open_footage(self.paths[0], start=self.start, end=self.end, fps=self.fps, threads=threads, warn=warn)
        return join_footage(self.paths, start=self.start, end=self.end, fps=self.fps, threads=threads, warn=warn)

    def files(self) -> list[Path]:
        """Every file that it reads, a folder's frames included."""
        return [file for path in self.paths for file in (_inside(path) if os.path.isdir(path) else [path])]

    def parts(self) -> list[tuple[Path, float]]:
        """Each file with the time at which it begins in the ride, as far as the files state their lengths."""
        parts = [(self.paths[0], 0.0)]
        for following in self.paths[1:]:
            path, offset = parts[-1]
            try:
                with open_footage(path, fps=self.fps, threads=1) as footage:
                    length = footage.duration
            except MediaError:
                break
            if length is None:
                break
            parts.append((following, offset + length))
        return parts


def find_sources(
    inputs: Iterable[Path],
    *,
    join: bool = False,
    start: float | None = None,
    end: float | None = None,
    fps: float | None = None,
    leave_out: Path | None = None,
) -> tuple[list[Source], list[str]]:
    """The sources that the inputs stand for, and a line for each folder that gave none.

    A folder stands for the footage in and below it, except what lies in `leave_out`. With `fps`, the pictures of
    each folder are the frames of one ride.
    """
    paths: list[Path] = []
    errors: list[str] = []
    for given in inputs:
        try:
            paths += _walk(given, fps is not None, leave_out) if os.path.isdir(given) else [given]
        except MediaError as error:
            errors.append(str(error))
    sources = [Source(str(path), (path,), start, end, fps) for path in dict.fromkeys(paths)]
    if join and sources:
        sources = [replace(sources[0], paths=tuple(source.paths[0] for source in sources))]
    return sources, errors


def _walk(folder: Path, as_frames: bool, leave_out: Path | None) -> list[Path]:
    files = find_footage(folder)
    if leave_out and folder.resolve() in (results := leave_out.resolve()).parents:
        files = [file for file in files if results not in file.resolve().parents]
    if not files:
        raise MediaError(f"{folder}: the folder holds no videos or pictures.")
    return [file.parent if as_frames and file.suffix.lower() in PICTURE_SUFFIXES else file for file in files]


def _inside(folder: Path) -> list[Path]:
    try:
        return [file for file in find_footage(folder) if file.parent == folder]
    except MediaError:
        return []  # reported when it is opened
