"""Saves frames and what was read in them as a COCO set, for a person to correct in a labelling tool.

Each head, marker and sign face is a box whose category is its look, since that is what the nets learn from.
"""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..datasets.formats.files import write_jpeg, write_json_lists
from ..media import Frame, MediaError
from ..review.reviewer import Progress, Ride
from ..rulebooks.parts import LOOKS
from ..vision.reading import Reading
from .drawing import box_at

SUBSET = "default"  # what CVAT calls a set with no splits
_CATEGORIES = {str(look): number for number, look in enumerate(LOOKS[1:], 1)}
_EVERY = 5.0  # seconds between frames at most, so that a signal that was missed can be added
_SAME_FRAME = 1e-3  # seconds


class Prelabels:
    def __init__(self, folder: Path, threads: int | None = None) -> None:
        self._folder, self._threads = folder, threads
        self._images: list[dict[str, Any]] = []
        self._annotations: list[dict[str, Any]] = []

    def add(self, ride: Ride, progress: Progress | None = None) -> None:
        wanted, saved = sorted((r.time for r in ride.readings if r.time is not None), reverse=True), -math.inf
        waiting, showing = iter(ride.readings), list[Reading]()
        following = next(waiting, None)
        try:
            with ride.source.open(self._threads, lambda _: None) as footage:  # its warnings were given already
                for frame in footage:
                    time = frame.time or 0.0
                    while following and (following.start or 0) <= time:
                        showing, following = [*showing, following], next(waiting, None)
                    showing = [reading for reading in showing if (reading.end or 0) >= time]
                    if time - saved >= _EVERY or (wanted and wanted[-1] <= time + _SAME_FRAME):
                        wanted, saved = [later for later in wanted if later > time + _SAME_FRAME], time
                        self._save(frame, ride.source.name, showing)
                    if progress:
                        progress(time - (ride.first or 0), ride.seconds)
        except MediaError:
            if not ride.error:  # or it is the same fault again
                raise

    def write(self) -> None:
        categories = [{"id": number, "name": name, "supercategory": ""} for name, number in _CATEGORIES.items()]
        lists = {"categories": categories, "images": self._images, "annotations": self._annotations}
        info = {"description": "Model-labelled by Wayside, and not yet corrected"}
        write_json_lists(self._folder / "annotations" / f"instances_{SUBSET}.json", dict(lists), info=info, licenses=[])

    def _save(self, frame: Frame, source: str, readings: list[Reading]) -> None:
        number, (width, height) = len(self._images) + 1, frame.size_wh
        name = f"{number:06}.jpg"
        write_jpeg(self._folder / "images" / SUBSET / name, frame.pixels)
        self._images.append(
            {"id": number, "file_name": name, "width": width, "height": height, "source": source, "time": frame.time}
        )
        for reading in readings:
            for annotation in _parts(reading, frame):
                self._annotations.append({"id": len(self._annotations) + 1, "image_id": number, **annotation})


def _parts(reading: Reading, frame: Frame) -> Iterator[dict[str, Any]]:
    """Away from the best view, the parts are carried along with the signal's box."""
    best, now = np.array(reading.box, float), np.array(box_at(reading, frame.time), float)
    zoom = (now[2:] - now[:2]) / np.maximum(best[2:] - best[:2], 1)
    line = reading.to_json()
    attributes = {key: line[key] or "" for key in ("rule", "name", "status")} | {"signal": reading.track}
    attributes["heads"] = reading.appearance.notation if reading.appearance else ""
    for box, look in reading.evidence.parts:
        (x0, y0), (x1, y1) = (
            ((np.reshape(box, (2, 2)) - best[:2]) * zoom + now[:2]).clip(0, frame.size_wh).round(1).tolist()
        )
        w, h = round(x1 - x0, 1), round(y1 - y0, 1)
        if w > 0 and h > 0:
            shape = {"bbox": [x0, y0, w, h], "area": round(w * h, 1), "iscrowd": 0, "segmentation": []}
            yield {"category_id": _CATEGORIES[look], **shape, "attributes": attributes}
