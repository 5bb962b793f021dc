"""Reads pictures and clips whose parts are known, and keeps what the nets said beside the truth."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ..media import Frame
from ..models.crops import apart
from ..models.evidence import EvidenceModel, Inputs
from ..models.finder import Finder
from ..models.flash import Flash
from ..models.reader import Reader
from ..models.signal import SignalNet
from ..models.training.rows import IS_COLOR, IS_DARK, IS_HEAD, IS_MARKER, ROW, Role, Rows, are_real, are_telling
from ..rulebooks import load_rulebook
from ..rulebooks.parts import DARK, LOOKS, Look, Unit
from ..vision.area import Area
from ..vision.detecting.detector import Detector
from ..vision.detection import Part
from ..vision.interpreting.interpreter import Context, Decision
from ..vision.pipeline import Pipeline
from ..vision.searching.search import Search
from ..vision.settings import LIKELY, SAME_PART
from ..vision.tracking.track import Track
from ..vision.weighing.evidence import History

# A picture of this size is taken to show one signal, and so is the video in which its scenery passes by.
_PIXELS_A_SIGNAL, _SECONDS_A_SIGNAL = 1920 * 1080, 4.0
# Training shows every kind of signal often. On the line few are led by a white lamp, and fewer are dark.
_HOW_COMMON = np.array([{DARK: 0.08, "L": 0.4}.get(look.state, 1.0) for look in LOOKS])
_REAL_WORTH = 5.0  # in rendered heads, of which the nets are surer than of any real one
_BRACKET = LOOKS.index(Look(Unit.MARKER, "bracket"))
FRAME_RATE = 10
Shot = tuple[Frame, Rows]


@dataclass
class Examples:
    """Each list of tracks is split into stills and video, which differ in how much clutter they bring."""

    parts: list[tuple[Inputs, bool, float]] = field(default_factory=list)
    slots: list[tuple[Inputs, bool, float]] = field(default_factory=list)
    signals: tuple[list[tuple[Inputs, float]], ...] = field(default_factory=lambda: ([], []))
    clutter: tuple[list[tuple[Inputs, float]], ...] = field(default_factory=lambda: ([], []))
    searched: list[float] = field(default_factory=lambda: [0.0, 0.0])  # in signals' worth
    states: list[tuple[Inputs, NDArray[np.float64], int]] = field(default_factory=list)  # mean chances, and the truth


class Collector:
    def __init__(self, models: Path, model: EvidenceModel, examples: Examples) -> None:
        self.examples = examples
        self._finder, self._detector = Finder(models), Detector(Reader(models), SignalNet(models), model)
        self._context = Context(load_rulebook("csx"), model, Flash(models), "", count(1))

    def take(self, shots: Iterable[Shot], crowding: float) -> list[Track]:
        """Read one picture or one clip, which has `crowding` times the clutter of a view along a track."""
        pipeline = Pipeline(Search(self._finder), self._detector, self._context, False, lambda *_: None)
        truth: dict[float, Rows] = {}
        decisions, pixels = [], 0
        for frame, rows in shots:
            gap = 1 / FRAME_RATE if truth else math.inf
            truth[frame.time or 0.0], pixels = rows, math.prod(frame.size_wh)
            decisions += pipeline.update(frame, Area.of(frame.size_wh), gap, False)
        video = len(truth) > 1
        complete = all(rows["complete"].all() for rows in truth.values())
        seconds = len(truth) / FRAME_RATE / _SECONDS_A_SIGNAL if video else 1
        self.examples.searched[video] += pixels / _PIXELS_A_SIGNAL * seconds * complete
        taken: set[int] = set()
        decisions = [each for each in decisions + pipeline.finish() if not each.track.is_sign]
        # A road full of tail lights is one mistake, and not fifty.
        alike = max(sum(each.chance >= LIKELY for each in decisions) - len(_signals(truth)), 1)
        for decision in sorted(decisions, key=lambda each: (-len(each.track.looks), -each.chance)):
            self._learn(decision, truth, taken, complete / crowding / alike)
        return [each.track for each in decisions]

    def _learn(self, decision: Decision, truth: dict[float, Rows], taken: set[int], as_clutter: float) -> None:
        """Only the first track of a signal teaches. `taken` holds the signals that have had theirs."""
        video = len(truth) > 1
        looks = [(look, truth[look.fix.time]) for look in decision.track.looks]
        leads = [_row_at(look.detection.lead, rows) for look, rows in looks]
        true = np.array([row for row in leads if row is not None], ROW)
        if not len(true) and as_clutter:
            self.examples.clutter[video].append((decision.inputs, as_clutter))
        true = true[are_telling(true) & IS_HEAD[true["look"]]]
        if not len(true) or true["signal"][-1] in taken:
            return
        taken.add(true["signal"][-1])
        worth = _HOW_COMMON[true["look"]] * np.where(are_real(true), _REAL_WORTH, 1)
        self.examples.signals[video].append((decision.inputs, float(worth.max())))
        for (look, rows), lead in list(zip(looks, leads, strict=True))[::-8]:
            for part in look.detection.parts if lead is not None else ():
                row = _row_at(part, rows)
                if row is None or row["role"] == Role.TEACH or (row["role"] == Role.FAINT and part.lit < 0.5):
                    ours = row is not None and lead is not None and bool(_are_parts_of(row, lead["signal"]))
                    self.examples.parts.append((part.inputs, ours, _REAL_WORTH if are_real(true).any() else 1.0))
        claimed: set[int | None] = set()
        for history in sorted(decision.histories, key=lambda each: -each.slot.finds):
            self._learn_slot(history, truth, true["signal"][-1], claimed)

    def _learn_slot(self, history: History, truth: dict[float, Rows], signal: int, claimed: set[int | None]) -> None:
        """A second slot on a part that a better one has `claimed` is no part."""
        finds = [(s.part, _row_at(s.part, truth[s.time]), truth[s.time]) for s in history.samples if s.part]
        if len(truth) > 1 and finds and all(row is None or row["role"] != Role.IGNORE for _, row, _ in finds):
            votes: dict[int | None, float] = defaultdict(float)
            for part, row, rows in finds:
                own = rows[_are_parts_of(rows, signal)]
                ours = row is not None and _are_parts_of(row, signal)
                votes[int(np.flatnonzero(own == row)[0]) if ours else None] += part.chance
            place = max(votes, key=votes.__getitem__)
            self.examples.slots.append((history.presence_inputs, place is not None and place not in claimed, 1.0))
            claimed.add(place)
        lit = (row for part, row, _ in finds if part.lit > 0.5)
        shown = [LOOKS[row["look"]] for row in lit if row is not None and row["role"] == Role.TEACH]
        if shown and shown[-1].unit is Unit.COLOR and history.presence >= LIKELY:
            chances = history.mean[[LOOKS.index(replace(shown[-1], state=state)) for state in "RYGL"]]
            self.examples.states.append(({"variety": history.variety}, chances, "RYGL".index(shown[-1].state)))


def _row_at(part: Part, rows: Rows) -> np.void | None:
    rows = rows[(rows["look"] > 0) & (IS_MARKER[rows["look"]] == part.is_marker)]
    inside = (np.abs(rows["housing"][:, :2] - part.box[:2]) < rows["housing"][:, 2:] * 0.6 + 1.5).all(axis=1)
    # An unlit lens that passes for a lamp, or for a further head, is on its head and is no part for all that.
    on_lamp = np.hypot(*(rows["box"][:, :2] - part.box[:2]).T) < SAME_PART * rows["span"] + 1.5
    inside &= ~IS_COLOR[rows["look"]] | np.where(IS_DARK[rows["look"]], part.lit < 0.5, on_lamp)
    return min(rows[inside], key=lambda row: apart(row["box"], part.box), default=None)


def _are_parts_of(rows: Rows | np.void, signal: int) -> NDArray[np.bool_]:
    """A bracket bears two signals, though it is labelled on one."""
    return (rows["signal"] == signal) | (rows["look"] == _BRACKET)


def _signals(truth: dict[float, Rows]) -> set[int]:
    return {signal for rows in truth.values() for signal in rows["signal"].tolist()} - {-1}
