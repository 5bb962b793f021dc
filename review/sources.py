"""What is read as one ride: a file, a folder of frames, or several files joined."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ..media import MediaError, find_footage
from ..media.pictures import PICTURE_SUFFIXES
from ..reports.ride import Source


def find_sources(
    inputs: Iterable[Path],
    *,
    join: bool = False,
    start: float | None = None,
    end: float | None = None,
    fps: float | None = None,
    leave_out: Sequence[Path | None] = (),
) -> tuple[list[Source], list[str]]:
    """The sources that the inputs stand for, and a line for each folder that gave none.

    A folder stands for the footage in and below it, except what lies in `leave_out`. With `fps`, the pictures of
    each folder are the frames of one ride; without, `join` passes over the pictures among a folder's videos.
    """
    paths: list[Path] = []
    errors: list[str] = []
    for given in inputs:
        try:
            found = _walk(given, fps is not None, leave_out) if os.path.isdir(given) else [given]
            videos = [path for path in found if path.suffix.lower() not in PICTURE_SUFFIXES]
            paths += videos if join and videos else found
        except MediaError as error:
            errors.append(str(error))
    sources = [Source(str(path), (path,), start, end, fps) for path in dict.fromkeys(paths)]
    if join and sources:
        sources = [replace(sources[0], paths=tuple(source.paths[0] for source in sources))]
    return sources, errors


def _walk(folder: Path, as_frames: bool, leave_out: Sequence[Path | None]) -> list[Path]:
    files = find_footage(folder)
    for results in (each.resolve() for each in leave_out if each):
        if folder.resolve() in results.parents:
            files = [file for file in files if results not in file.resolve().parents]
    if not files:
        raise MediaError(f"{folder}: the folder holds no videos or pictures.")
    return [file.parent if as_frames and file.suffix.lower() in PICTURE_SUFFIXES else file for file in files]
