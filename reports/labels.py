"""Reviewed rides as one folder of labels, which both `wayside eval` and `wayside train --data` take."""

import json
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ..media import MediaError
from ..vision.reading import Kind, Reading
from ..workers import atomic_path
from .drawing import box_at, is_placed
from .ride import Ride, Warn, is_deleted, log_warning

_ANYWHERE = (0, 0, 100_000, 100_000)
_FOREVER = 1e9  # seconds


def write_labels(folder: str | os.PathLike[str], rides: Sequence[Ride], *, warn: Warn = log_warning) -> None:
    """Write `labels.json` for scoring, and a COCO set for training, from what a reviewer accepted, corrected or added.

    A reading that nobody reviewed is marked as not sure, so that the recognizer is neither scored nor taught by its own
    word. The footage must be at hand, or this raises `MediaError`, and `labels.json` names it by a relative path.
    """
    from .prelabels import Prelabels  # it brings the dataset writers with it

    folder, reviewed = Path(folder), [ride for ride in rides if any(each.review for each in ride.readings)]
    for path in (path for ride in reviewed for path in ride.source.paths if not path.exists()):
        raise MediaError(f"{path}: not found, and labels need the footage. Say where it is with --footage.")
    pictures, entries = Prelabels(folder), []
    for ride in reviewed:
        pictures.add_reviewed(ride, warn)
        if ride.source.fps is None:
            entries += _entries(ride, folder)
        else:
            warn(f"{ride.source.name}: left out of labels.json, since scoring takes no --fps.")
    pictures.write()
    with atomic_path(folder / "labels.json") as draft:
        draft.write_text("[\n" + ",\n".join(map(json.dumps, entries)) + "\n]\n")


def _entries(ride: Ride, folder: Path) -> Iterator[dict[str, Any]]:
    parts = ride.source.parts()
    readings = [reading for reading in ride.readings if not is_deleted(reading)]
    for (path, begins), ends in zip(parts, [*(begins for _, begins in parts[1:]), _FOREVER], strict=True):
        if ride.first is None:
            signals = [_label(reading, None) for reading in readings]
        else:
            signals = [*_in_part(readings, begins, ends), *_unread_spans(ride, begins, ends)]
        yield {"file": _relative(path, folder), "signals": signals}


def _in_part(readings: list[Reading], begins: float, ends: float) -> Iterator[dict[str, Any]]:
    for reading in readings:
        start, end = max(reading.start or 0, begins), min(reading.end or 0, ends)
        if start <= end and start < ends:
            time = min(max(reading.time or 0, start), end)
            yield _label(reading, time) | _span(start - begins, time - begins, end - begins)


def _unread_spans(ride: Ride, begins: float, ends: float) -> Iterator[dict[str, Any]]:
    """Scoring reads whole files, and what it finds outside the part that was reviewed is no false alarm."""
    stopped = ride.last if ride.error else ride.source.end
    for start, end in ((begins, min(ride.source.start or 0, ends)), (max(stopped or _FOREVER, begins), ends)):
        if start < end:
            yield {"box": _ANYWHERE, "sure": False} | _span(start - begins, start - begins, end - begins)


def _label(reading: Reading, time: float | None) -> dict[str, Any]:
    if not is_placed(reading, time):
        return {"box": _ANYWHERE, "sure": False}
    if reading.review and reading.appearance and reading.kind == Kind.SIGNAL:
        return {"box": box_at(reading, time), "heads": reading.appearance.notation}
    return {"box": box_at(reading, time), "sure": False}


def _span(start: float, time: float, end: float) -> dict[str, float]:
    return {"start": round(start, 3), "time": round(time, 3), "end": round(end, 3)}


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()
