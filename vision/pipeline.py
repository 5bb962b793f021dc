"""The main path, for one area of the picture."""

import math
from collections.abc import Callable
from itertools import permutations

from ..media import Frame
from ..models.finder import Candidate
from . import settings
from .area import Area
from .detecting.detector import Detector
from .interpreting.interpreter import Context, Decision, Interpreter
from .reading import Reading
from .searching.search import Search
from .tracking.parallax import mark_strangers
from .tracking.track import Track
from .tracking.tracker import Tracker

# Ratios of spans within which two signals stand at one spot along the line, and beyond which they prove not to.
_LEVEL, _APART = 1.45, 2.6
_MOST_LEVEL = 8
Trace = Callable[[Frame, list[Candidate], list[Track]], None]


class Pipeline:
    def __init__(self, search: Search, detector: Detector, context: Context, cab: bool, trace: Trace) -> None:
        self._search, self._detector, self._tracker = search, detector, Tracker(context.model.signal)
        self._context, self._cab, self._trace = context, cab, trace
        self._interpreters: dict[Track, Interpreter] = {}
        self._checked = -math.inf
        self._in_view: list[Reading] | None = None

    def update(self, frame: Frame, area: Area, gap: float, night: bool, jolt: complex = 0) -> list[Decision]:
        """Take the next frame, `gap` seconds after the one before it, and return what it settles."""
        time, self._in_view = frame.time or 0.0, None
        expected = self._tracker.predict(time, area, 0 if self._cab else jolt)
        candidates = self._search.propose(frame, area, expected, gap)
        detections = self._detector.detect(frame, area, candidates, expected)
        ended = self._tracker.update(detections, time, area, night)
        seen = [track for track in self._tracker.tracks if track.last_seen == time]
        self._trace(frame, candidates, seen)
        for track in seen:
            if track not in self._interpreters:
                self._interpreters[track] = Interpreter(track, self._context, self._cab)
            self._interpreters[track].note(frame)
        settled = self._close(ended)
        self._interpreters = {track: self._interpreters[track] for track in self._tracker.tracks}
        return settled + self._changes(frame, time)

    @property
    def tracked(self) -> list[Interpreter]:
        return list(self._interpreters.values())

    def finish(self) -> list[Decision]:
        return self._close(list(self._interpreters))

    def in_view(self, time: float) -> list[Reading]:
        """As of the last look, which the frames since then cannot have changed."""
        if self._in_view is None:
            nearest_first = sorted(self._interpreters.values(), key=lambda each: -each.track.motion.last.span)
            self._in_view = [reading for each in nearest_first if (reading := each.showing(time))]
        return self._in_view

    def _changes(self, frame: Frame, time: float) -> list[Decision]:
        if time // settings.CHECK_SECONDS == self._checked // settings.CHECK_SECONDS:
            return []
        self._checked = time
        followed = [each for track, each in self._interpreters.items() if len(track.looks) > 2 or self._context.still]
        for each in followed:
            mark_strangers(each.track)
        seen = [each for each in followed if each.track.last_seen == time]
        _find_level_signals([each for each in seen if not each.track.is_sign])
        self._place_by_rails(frame, seen)
        return [decision for each in followed if (decision := each.check())]

    def _place_by_rails(self, frame: Frame, seen: list[Interpreter]) -> None:
        likely = [each for each in seen if each.track.looks[-1].detection.chance >= settings.LIKELY]
        due = [each for each in likely if each.approach.wants_rails(each.track.motion.last)]
        if due and not self._cab and self._context.rails and (rails := self._context.rails.find(frame)):
            for each in due:
                each.approach.add_rails(rails, each.track.motion.last)

    def _close(self, ended: list[Track]) -> list[Decision]:
        interpreters = [self._interpreters.pop(track) for track in ended]
        decisions = [decision for each in interpreters if (decision := each.decide())]
        for each in interpreters:
            each.level_with.clear()  # or a long ride would keep a chain of them
        return decisions


def _find_level_signals(signals: list[Interpreter]) -> None:
    likely = [each for each in signals if each.track.looks[-1].detection.chance >= settings.SURE]
    for one, other in permutations(likely, 2):
        smaller, larger = sorted(each.track.motion.last.span for each in (one, other))
        if larger > smaller * _APART:
            one.level_with.pop(other, None)
        elif smaller > settings.SPAN_FOR_CHANGES and larger < smaller * _LEVEL:
            one.level_with[other] = None
            if len(one.level_with) > _MOST_LEVEL:
                del one.level_with[next(iter(one.level_with))]
