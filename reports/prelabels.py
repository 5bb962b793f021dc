"""Saves frames and what was read in them as a COCO set, for a labelling tool or for training.

Each head, marker and sign face is a box whose category is its look, since that is what the nets learn from.
"""

import hashlib
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from ..datasets.formats.files import write_jpeg, write_json_lists
from ..media import Frame, MediaError
from ..rulebooks.parts import LOOKS
from ..vision.reading import Reading
from .drawing import box_at, is_placed
from .part_boxes import part_boxes
from .ride import TIME_SLACK, Progress, Ride, Warn, is_deleted
from .wording import count

SUBSET = "default"  # what CVAT calls a set with no splits
UNFINISHED = "UNFINISHED.txt"  # there from the first picture until the set is whole
_ANNOTATIONS = f"annotations/instances_{SUBSET}.json"
_OWN_FILE = re.compile(rf"{UNFINISHED}|{_ANNOTATIONS}|images/{SUBSET}/\d{{6,}}\.jpg|(.*/)?\.partial-.*")
_CATEGORIES = {str(look): number for number, look in enumerate(LOOKS[1:], 1)}
_EVERY = 5.0  # seconds between frames at most, so that a signal that was missed can be added


def is_unfinished(folder: Path) -> bool:
    """Whether the folder holds what a stopped run left and nothing else, with no label changed since."""
    try:
        names = [path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir()]
        return all(map(_OWN_FILE.fullmatch, names)) and _digest(folder) in (folder / UNFINISHED).read_text()
    except (OSError, ValueError):
        return False


def _digest(folder: Path) -> str:
    with suppress(FileNotFoundError):
        return hashlib.sha256((folder / _ANNOTATIONS).read_bytes()).hexdigest()
    return ""


class Prelabels:
    def __init__(self, folder: Path, threads: int | None = None) -> None:
        self._folder, self._threads = folder, threads
        self._images: list[dict[str, Any]] = []
        self._annotations: list[dict[str, Any]] = []
        self._begun = self._reviewed = False

    def add(self, ride: Ride, progress: Progress | None = None) -> None:
        """Save each reading's best view, and a frame every few seconds between."""
        wanted, saved = sorted((r.time for r in ride.readings if r.time is not None), reverse=True), -math.inf
        waiting, showing = iter(ride.readings), list[Reading]()
        following = next(waiting, None)
        with ride.source.open(self._threads, lambda _: None) as footage:  # its warnings were given already
            for frame in islice(footage, ride.frames):  # stops short of whatever ended the first pass
                time = frame.time or 0.0
                while following and (following.start or 0) <= time:
                    showing, following = [*showing, following], next(waiting, None)
                showing = [reading for reading in showing if (reading.end or 0) >= time]
                if time - saved >= _EVERY or (wanted and wanted[-1] <= time + TIME_SLACK):
                    wanted, saved = [later for later in wanted if later > time + TIME_SLACK], time
                    self._save(frame, ride.source.name, showing)
                if progress:
                    progress(time - (ride.first or 0), ride.seconds)

    def add_reviewed(self, ride: Ride, warn: Warn) -> None:
        """Save the best view of each reading that a reviewer has seen to. That of a deleted one teaches background."""
        self._reviewed, readings, left_out = True, list(ride.readings), 0
        for time in sorted({reading.time for reading in readings if reading.review}, key=lambda time: time or 0):
            showing = [
                reading
                for reading in readings
                if (reading.start or 0) - TIME_SLACK <= (time or 0) <= (reading.end or 0) + TIME_SLACK
                and not is_deleted(reading)
            ]
            if not all(is_placed(reading, time) for reading in showing):
                left_out += 1  # a signal with no box would be taught as background
                continue
            try:
                self._save(ride.source.frame_at(time), ride.source.name, showing)
            except MediaError as error:
                warn(str(error))
        if left_out:
            warn(f"{ride.source.name}: {count(left_out, 'frame')} left out of training, for a signal with no box then.")

    def write(self, partial: bool = False) -> None:
        self._begin()
        categories = [{"id": number, "name": name, "supercategory": ""} for name, number in _CATEGORIES.items()]
        lists = {"categories": categories, "images": self._images, "annotations": self._annotations}
        made = "Read by Wayside, and reviewed" if self._reviewed else "Model-labelled by Wayside, and not yet corrected"
        info = {"description": made + ". Partial: the run was stopped" * partial}
        write_json_lists(self._folder / _ANNOTATIONS, dict(lists), info=info, licenses=[])
        if partial:
            self._mark_unfinished()
        else:
            (self._folder / UNFINISHED).unlink()

    def _begin(self) -> None:
        if not self._begun:
            if is_unfinished(self._folder):
                for stale in [self._folder / _ANNOTATIONS, *(self._folder / "images" / SUBSET).glob("*.jpg")]:
                    stale.unlink(missing_ok=True)
            self._folder.mkdir(parents=True, exist_ok=True)
            self._mark_unfinished()
            self._begun = True

    def _mark_unfinished(self) -> None:
        (self._folder / UNFINISHED).write_text(
            "This set is partial. Another run with this folder replaces it, unless its labels have been changed.\n"
            f"{_digest(self._folder)}\n"
        )

    def _save(self, frame: Frame, source: str, readings: list[Reading]) -> None:
        self._begin()
        number, (width, height) = len(self._images) + 1, frame.size_wh
        name = f"{number:06}.jpg"
        write_jpeg(self._folder / "images" / SUBSET / name, frame.pixels)
        found = [each for reading in readings for each in _parts(reading, frame, self._reviewed)]
        self._images.append(
            {"id": number, "file_name": name, "width": width, "height": height, "source": source, "time": frame.time}
        )
        first = len(self._annotations) + 1
        self._annotations += [{"id": at, "image_id": number, **each} for at, each in enumerate(found, first)]


def _parts(reading: Reading, frame: Frame, only_reviewed: bool) -> Iterator[dict[str, Any]]:
    """Away from the best view, the parts are carried along with the signal's box."""
    best, now = np.array(reading.box, float), np.array(box_at(reading, frame.time), float)
    zoom = (now[2:] - now[:2]) / np.maximum(best[2:] - best[:2], 1)
    line = reading.to_json()
    attributes = {key: line[key] or "" for key in ("rule", "name", "status")} | {"signal": reading.track}
    attributes["heads"] = reading.appearance.notation if reading.appearance else ""
    for box, look, sure in part_boxes(reading):
        (x0, y0), (x1, y1) = (
            ((np.reshape(box, (2, 2)) - best[:2]) * zoom + now[:2]).clip(0, frame.size_wh).round(1).tolist()
        )
        w, h = round(x1 - x0, 1), round(y1 - y0, 1)
        # Training takes an occluded part for one that is not sure.
        doubt = {} if sure and (reading.review or not only_reviewed) else {"occluded": True}
        if w > 0 and h > 0:
            shape = {"bbox": [x0, y0, w, h], "area": round(w * h, 1), "iscrowd": 0, "segmentation": []}
            yield {"category_id": _CATEGORIES[look], **shape, "attributes": attributes | doubt}
