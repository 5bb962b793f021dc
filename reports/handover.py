"""Hands readings to other libraries. Wayside needs neither of them: install the one that you call."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from ..rulebooks import Rulebook
from ..vision.reading import Reading, book_named
from .drawing import box_at
from .lines import CSV_COLUMNS, flat
from .ride import TIME_SLACK, is_deleted
from .wording import title

if TYPE_CHECKING:
    import pandas
    import supervision


def to_pandas(readings: Iterable[Reading]) -> "pandas.DataFrame":
    """A row for each reading, with the columns of the CSV format. `clock` holds timestamps."""
    import pandas

    rows = [flat(reading) | {"clock": reading.clock} for reading in readings]
    return pandas.DataFrame(rows, columns=list(CSV_COLUMNS))


def to_supervision(
    readings: Iterable[Reading], time: float | None = None, rulebook: Rulebook | None = None
) -> "supervision.Detections":
    """The readings as detections; with `time`, only those in view then, each where it was at that moment.

    `class_id` is the rule's place in its book, from 1, or 0 for no rule; a book of your own is given as `rulebook`.
    `tracker_id` is the track, and `data` holds `class_name`, `rule`, `heads`, `status` and `governs`.
    """
    import supervision

    shown = [reading for reading in readings if not is_deleted(reading) and _in_view(reading, time)]
    rows = [flat(reading) | {"class_name": title(reading)} for reading in shown]
    keys = ("class_name", "rule", "heads", "status", "governs")
    return supervision.Detections(
        xyxy=np.array([box_at(reading, time) for reading in shown], np.float32).reshape(-1, 4),
        confidence=np.array([reading.confidence for reading in shown], np.float32),
        class_id=np.array([_class_id(reading, rulebook) for reading in shown], int),
        tracker_id=np.array([reading.track for reading in shown], int),
        data={key: np.array([row[key] or "" for row in rows], str) for key in keys},
    )


def _in_view(reading: Reading, time: float | None) -> bool:
    if time is None or reading.start is None or reading.end is None:
        return True
    return reading.start - TIME_SLACK <= time <= reading.end + TIME_SLACK


def _class_id(reading: Reading, rulebook: Rulebook | None) -> int:
    names = [str(rule) for rule in book_named(reading.rulebook, rulebook).rules]
    return names.index(str(reading.rule)) + 1 if str(reading.rule) in names else 0
