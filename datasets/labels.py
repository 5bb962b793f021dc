"""Reads a labelled folder: pictures and videos with a `labels.json`, or crops of lamps in a folder a color."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from pydantic import BaseModel, FiniteFloat, ValidationError

from ..media import Frame, find_footage, read_picture
from ..media.pictures import PICTURE_SUFFIXES
from ..rulebooks import Head, NotationError, TextError, read_text
from .errors import LabelError
from .placement import Corners, Placement, StatedSide

__all__ = ["Corners", "Label", "LabelError", "LabelledFile", "LampCrop", "read_json", "read_labels"]

LABELS_FILE = "labels.json"
COLOR_FOLDERS = {"red": "R", "lunar": "L", "yellow": "Y", "green": "G"}
# About the width of a head 50 m away in 1080p cab video.
PASTED_WIDTH = 28
_SKY_WH = (320, 240)
_SKY_BGR = (235, 215, 195)


@dataclass(frozen=True)
class Label:
    """One signal. In a video it is in view from `start` to `end`, and lies in `box` at `time`."""

    box: Corners
    heads: tuple[Head, ...]
    sure: bool = True
    start: float | None = None
    end: float | None = None
    time: float | None = None


@dataclass(frozen=True)
class LabelledFile:
    """A picture or video with all its signals. With no labels, it shows none."""

    path: Path
    name: str
    labels: tuple[Label, ...]


@dataclass(frozen=True)
class LampCrop:
    """A picture cut tightly around one head, which has to be pasted into a scene before it can be read."""

    path: Path
    name: str
    head: Head
    upside_down: bool

    def paste(self) -> tuple[Frame, Label]:
        crop = read_picture(self.path)
        height = max(1, round(crop.shape[0] * PASTED_WIDTH / crop.shape[1]))
        shrinking = crop.shape[1] > PASTED_WIDTH
        crop = cv2.resize(crop, (PASTED_WIDTH, height), interpolation=cv2.INTER_AREA if shrinking else cv2.INTER_CUBIC)
        sky = np.full((max(_SKY_WH[1], 2 * height), _SKY_WH[0], 3), _SKY_BGR, np.uint8)
        x, y = (sky.shape[1] - PASTED_WIDTH) // 2, (sky.shape[0] - height) // 2
        sky[y : y + height, x : x + PASTED_WIDTH] = crop[::-1, ::-1] if self.upside_down else crop
        return Frame.from_bgr(sky), Label((x, y, x + PASTED_WIDTH, y + height), (self.head,))


class _Signal(BaseModel):
    box: tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat]
    heads: str | None = None
    sure: bool = True
    start: FiniteFloat | None = None
    end: FiniteFloat | None = None
    time: FiniteFloat | None = None
    rotation: FiniteFloat | None = None


class _Size(BaseModel):
    width: StatedSide = None
    height: StatedSide = None


def read_labels(folder: str | Path) -> list[LabelledFile] | list[LampCrop]:
    """What a folder's labels say. Of its pictures only the sizes are read, and videos are not opened."""
    folder = Path(folder)
    if folder.is_file() and folder.suffix.lower() == ".json":
        return _read_labels_file(folder)
    if not folder.is_dir():
        raise LabelError(f"{folder}: no such folder. Give the folder that holds {LABELS_FILE}.")
    entries = sorted(folder.iterdir())
    for entry in entries:
        if entry.name.lower() == LABELS_FILE:
            return _read_labels_file(entry)
    crops = [
        LampCrop(path, f"{path.relative_to(folder).as_posix()}{' upside down' * turned}", Head(state), turned)
        for entry in entries
        if entry.is_dir() and (state := COLOR_FOLDERS.get(entry.name.lower()))
        for path in find_footage(entry)
        if path.suffix.lower() in PICTURE_SUFFIXES
        for turned in (False, True)
    ]
    if not crops:
        colors = ", ".join(COLOR_FOLDERS)
        raise LabelError(f"{folder}: no labels. Add a {LABELS_FILE}, or put crops of lamps in folders named {colors}.")
    return crops


def read_json(path: Path) -> object:
    """A label file's content, in whichever encoding it was saved. Raises LabelError."""
    try:
        return json.loads(read_text(path))
    except TextError as error:
        raise LabelError(str(error)) from error
    except json.JSONDecodeError as error:
        raise LabelError(f"{path}, line {error.lineno}: not valid JSON: {error.msg}.") from error
    except (RecursionError, ValueError):
        raise LabelError(f"{path}: nested too deeply, or with too long a number, to be labels.") from None


def _read_labels_file(path: Path) -> list[LabelledFile]:
    entries = read_json(path)
    if not isinstance(entries, list) or not entries:
        raise LabelError(f'{path}: expected a list of entries such as {{"file": "0138.jpg", "signals": []}}.')
    by_file: dict[str, list[Label]] = {}
    for count, entry in enumerate(entries, 1):
        place = f"{path}: entry {count}"
        entry = _lower_keys(entry, place)
        if not isinstance(entry.get("file"), str) or not entry["file"].strip() or "\0" in entry["file"]:
            raise LabelError(f'{place}: "file" must name a picture or video.')
        place += f" ({entry['file']})"
        # A video's entry is itself one signal.
        signals = entry.get("signals", [entry] if "box" in entry else None)
        if not isinstance(signals, list):
            raise LabelError(f'{place}: give "signals", a list that is empty where the file shows none.')
        name = Path(entry["file"].replace("\\", "/")).as_posix()
        placement = Placement.of(path.parent / name, _stated_size(entry, place), place)
        labels = by_file.setdefault(name, [])
        labels += [_label(signal, placement, f"{place}, signal {index}") for index, signal in enumerate(signals, 1)]
    return [LabelledFile(path.parent / name, name, tuple(labels)) for name, labels in by_file.items()]


def _lower_keys(entry: object, place: str) -> dict[str, Any]:
    if not isinstance(entry, dict):
        raise LabelError(f"{place}: expected an object in braces.")
    return {key.strip().lower(): value for key, value in entry.items()}


def _stated_size(entry: dict[str, Any], place: str) -> tuple[float | None, float | None]:
    try:
        size = _Size.model_validate(entry)
    except ValidationError:
        raise LabelError(f'{place}: "width" and "height" must be the picture\'s, in pixels.') from None
    return size.width, size.height


def _label(entry: object, placement: Placement, place: str) -> Label:
    try:
        signal = _Signal.model_validate(_lower_keys(entry, place))
        heads = tuple(map(Head.parse, signal.heads.split("/"))) if signal.heads else ()
    except ValidationError as error:
        first = error.errors()[0]
        cause = "must be four numbers, x0, y0, x1, y1" if first["loc"][0] == "box" else first["msg"].lower()
        raise LabelError(f'{place}: "{first["loc"][0]}": {cause}.') from error
    except NotationError as error:
        raise LabelError(f"{place}: {error}") from error
    x0, y0, x1, y1 = signal.box
    if not (x0 < x1 and y0 < y1):
        raise LabelError(f'{place}: "box" is empty. Give two corners, x0, y0, x1, y1, not a width and height.')
    if signal.rotation:
        raise LabelError(f'{place}: it has a "rotation". Give the upright box around the signal instead.')
    if signal.sure and not heads:
        raise LabelError(f'{place}: give "heads", such as "R/G", or mark the signal "sure": false.')
    given = [time for time in (signal.start, signal.time, signal.end) if time is not None]
    if given and (len(given) < 3 or given != sorted(given)):
        raise LabelError(f'{place}: a signal in a video needs "start", "time" and "end", in that order of seconds.')
    return Label(placement.place(signal.box, place), heads, signal.sure, signal.start, signal.end, signal.time)
