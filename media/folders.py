"""Finds the footage in a folder, in the order that a person would count it."""

import os
from pathlib import Path

from .errors import MediaError, describe
from .litter import is_system_folder, without_thumbnails
from .pictures import PICTURE_SUFFIXES
from .recordings import recording_key

VIDEO_SUFFIXES = frozenset(
    {".mp4", ".m4v", ".mov", ".mkv", ".webm", ".avi", ".mts", ".m2ts", ".ts", ".mpg", ".mpeg", ".vob", ".mod", ".tod"}
    | {".wmv", ".asf", ".flv", ".3gp", ".mxf", ".dv", ".dav", ".ogv", ".y4m"}
    | {".h264", ".264", ".h265", ".265", ".hevc", ".mjpg", ".mjpeg"}
)


def find_footage(folder: str | Path) -> list[Path]:
    """The videos and pictures in a folder and below it, without hidden files, system folders or thumbnails.

    They come in natural order, except that the parts of a GoPro's or a dashcam's recording come as they were recorded.
    """

    def refuse(error: OSError) -> None:
        if Path(error.filename) == Path(folder):
            raise MediaError(f"{folder}: the folder cannot be listed: {describe(error)}.")
        found.append(Path(error.filename))  # opening it reports the cause, and the rest are still read

    found: list[Path] = []
    for parent, folders, files in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not is_system_folder(Path(parent, name))]
        videos = _named(parent, files, VIDEO_SUFFIXES)
        found += videos + without_thumbnails(_named(parent, files, PICTURE_SUFFIXES), videos)
    return sorted(found, key=_order)


def find_frames(folder: Path) -> list[Path]:
    """The pictures directly in a folder, in natural order."""
    try:
        return sorted(without_thumbnails(_named(folder, os.listdir(folder), PICTURE_SUFFIXES), []), key=_order)
    except OSError as error:
        raise MediaError(f"{folder}: the folder cannot be listed: {describe(error)}.") from None


def _named(folder: str | Path, names: list[str], suffixes: frozenset[str]) -> list[Path]:
    return [Path(folder, name) for name in names if not name.startswith(".") and Path(name).suffix.lower() in suffixes]


def _order(path: Path) -> tuple[list[list[str | int]], str]:
    return recording_key(path, path.suffix.lower() in VIDEO_SUFFIXES)
