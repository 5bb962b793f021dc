"""Pairs readings with labels, and says how each labelled signal was read. It looks at lamps only, never at rules."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain, repeat

from ..datasets.labels import Corners, Label
from ..reports.drawing import box_at
from ..rulebooks import Head, Status
from ..vision.reading import Kind, Reading

COLORS = ("red", "lunar", "yellow", "green")  # from the most restrictive
# Rows of lamps and blades rank with the color that means the same. Anything else ranks with red.
_RANKS = {"L": 1, "P135": 1, "S45L": 1, "Y": 2, "P45": 2, "S45Y": 2, "G": 3, "P90": 3, "S90G": 3}


class Outcome(StrEnum):
    """From the worst. A signal with several readings takes the first that fits any of them."""

    WRONG_SIDE = "wrong-side"
    MISREAD = "misread"
    RIGHT = "right"
    UNREADABLE = "unreadable"
    MISSED = "missed"


@dataclass(frozen=True)
class Trial:
    """One picture or video, with its labels and what was read in it."""

    name: str
    labels: tuple[Label, ...]
    readings: tuple[Reading, ...]
    seconds: float | None = None  # None for a picture


@dataclass(frozen=True)
class Finding:
    """How one sure label was read. `reading` is the one that decided the outcome."""

    label: Label
    outcome: Outcome
    reading: Reading | None = None
    readings: tuple[Reading, ...] = ()  # all those of this signal

    @property
    def repeats(self) -> int:
        """Its readings beyond the first."""
        return max(0, len(self.readings) - 1)


@dataclass(frozen=True)
class Comparison:
    trial: Trial
    findings: tuple[Finding, ...]
    false_alarms: tuple[Reading, ...]


def compare(trial: Trial) -> Comparison:
    nearest = [_nearest(reading, trial.labels) for reading in trial.readings]
    # A label's box holds for one moment, but the other readings of the same track are of the same signal.
    tracks = {(each.track, index) for each, index in zip(trial.readings, nearest, strict=True) if index is not None}
    matched: list[list[Reading]] = [[] for _ in trial.labels]
    false_alarms = []
    for reading, index in zip(trial.readings, nearest, strict=True):
        if index is None and trial.seconds is not None:
            same_track = (i for track, i in sorted(tracks) if track == reading.track)
            index = next((i for i in same_track if _overlap_in_time(reading, trial.labels[i])), None)
        (false_alarms if index is None else matched[index]).append(reading)
    pairs = zip(trial.labels, matched, strict=True)
    findings = tuple(_finding(label, readings, trial.seconds is None) for label, readings in pairs if label.sure)
    return Comparison(trial, findings, tuple(false_alarms))


def lit(heads: Sequence[Head]) -> list[Head]:
    return [head for head in heads if head.lit]


def heads_read(reading: Reading) -> list[Head] | None:
    """The lit heads of a reading, or None where it has no lamps to give."""
    if reading.appearance is None or reading.status == Status.UNREADABLE:
        return None
    return lit(reading.appearance.heads)


def rank(head: Head) -> int:
    """The place of a head in COLORS."""
    return _RANKS.get(head.state, 0)


def _finding(label: Label, readings: list[Reading], still: bool) -> Finding:
    if not readings:
        return Finding(label, Outcome.MISSED)
    judged = [(outcome_of(label, reading, still), reading) for reading in readings]
    outcome, reading = min(judged, key=lambda pair: list(Outcome).index(pair[0]))
    return Finding(label, outcome, reading, tuple(readings))


def outcome_of(label: Label, reading: Reading, still: bool) -> Outcome:
    """How one reading of a labelled signal compares with the label."""
    read, true = heads_read(reading), lit(label.heads)
    if read is None:
        return Outcome.UNREADABLE
    if [_look(head, still) for head in read] == [_look(head, still) for head in true]:
        return Outcome.RIGHT
    # A head that is not there at all is held against red: R read as R/G lets a train pass a stop.
    limits = chain(map(rank, true), repeat(0))
    higher = any(rank(head) > limit for head, limit in zip(read, limits, strict=False))
    return Outcome.WRONG_SIDE if higher else Outcome.MISREAD


def _look(head: Head, still: bool) -> tuple[object, ...]:
    """What must agree. A picture cannot show flashing, and an orbital counts by its position."""
    orbital = head.orbital
    flashing = None if still else (head.flashing, bool(orbital and orbital.flashing))
    return head.state, orbital and orbital.clock, flashing


def _nearest(reading: Reading, labels: Sequence[Label]) -> int | None:
    distances = []
    for index, label in enumerate(labels):
        # A sign or cab display read on top of a sure signal is no reading of that signal.
        if (reading.kind == Kind.SIGNAL or not label.sure) and _overlap_in_time(reading, label):
            box = box_at(reading, label.time)
            if meet(box, label.box):
                distances.append((math.dist(center(box), center(label.box)), index))
    return min(distances)[1] if distances else None


def _overlap_in_time(reading: Reading, label: Label) -> bool:
    if reading.start is None or reading.end is None or label.start is None or label.end is None:
        return True
    return reading.start <= label.end and label.start <= reading.end


def center(box: Corners) -> tuple[float, float]:
    """The middle of a box."""
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def meet(a: Corners, b: Corners) -> bool:
    """Whether either box holds the other's center."""
    return holds(a, center(b)) or holds(b, center(a))


def holds(box: Corners, point: tuple[float, float]) -> bool:
    """Whether a point lies in a box or on its edge."""
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]
