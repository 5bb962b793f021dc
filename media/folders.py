"""Finds the footage in a folder, in the order that a person would count it."""

import os
import re
from pathlib import Path

from .errors import MediaError, describe
from .pictures import PICTURE_SUFFIXES

VIDEO_SUFFIXES = frozenset(
    {".mp4", ".m4v", ".mov", ".mkv", ".webm", ".avi", ".mts", ".m2ts", ".ts", ".mpg", ".mpeg", ".vob", ".mod", ".tod"}
    | {".wmv", ".asf", ".flv", ".3gp", ".mxf", ".dv", ".dav", ".ogv", ".y4m"}
    | {".h264", ".264", ".h265", ".265", ".hevc", ".mjpg", ".mjpeg"}
)


def find_footage(folder: str | Path) -> list[Path]:
    """The videos and pictures in a folder and below it, in natural order, without hidden files."""

    def refuse(error: OSError) -> None:
        if Path(error.filename) == Path(folder):
            raise MediaError(f"{folder}: the folder cannot be listed: {describe(error)}.")
        if Path(error.filename).name not in ("lost+found", "System Volume Information"):
            found.append(Path(error.filename))  # opening it reports the cause, and the rest are still read

    found: list[Path] = []
    for parent, folders, files in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, name) for name in files if _is_named(name, VIDEO_SUFFIXES | PICTURE_SUFFIXES)]
    return sorted(found, key=_natural_key)


def find_frames(folder: Path) -> list[Path]:
    """The pictures directly in a folder, in natural order."""
    try:
        return sorted((path for path in folder.iterdir() if _is_named(path.name, PICTURE_SUFFIXES)), key=_natural_key)
    except OSError as error:
        raise MediaError(f"{folder}: the folder cannot be listed: {describe(error)}.") from None


def _is_named(name: str, suffixes: frozenset[str]) -> bool:
    return not name.startswith(".") and Path(name).suffix.lower() in suffixes


def _natural_key(path: Path) -> tuple[list[list[str | int]], str]:
    """Frame 2 comes before frame 10."""
    parts = [re.split(r"([0-9]+)", part.casefold()) for part in path.parts]
    return [[int(run) if index % 2 else run for index, run in enumerate(runs)] for runs in parts], str(path)
