"""Follows everything in one area of a video, and reads one area of a still."""

import math
from dataclasses import replace
from itertools import permutations

import numpy as np

from ..media import Frame
from ..models.finder import Candidate
from ..models.reader import Reader, Sighting
from ..rulebooks.parts import Unit
from .area import Area
from .fusion import fused
from .grouping import are_twins
from .parts import HEAD_UNITS, likeliest_unit
from .passage import Context, Passage
from .reading import Reading
from .search import DialGuess, Search
from .track import Track
from .tracker import SEEN, Tracker

_CHECK_EVERY = 0.25  # seconds
_WORTH_A_SECOND_LOOK = 0.12
# A still is read three more times around the corrected box, as (across, down, zoom), and the looks are averaged.
_STILL_NUDGES = np.array([(0.06, 0.04, 1.1), (-0.06, 0.0, 1.0), (0.0, -0.05, 0.9)], np.float32)
_LEVEL_FROM = 14.0  # pixels a meter; from farther off, signals a block apart look level
# Ratios of scales within which two signals stand at one spot along the line, and beyond which they prove not to.
_LEVEL, _APART = 1.45, 2.6


class Lookout:
    def __init__(self, search: Search, reader: Reader, context: Context, cab: bool = False) -> None:
        self._search, self._reader, self._context, self._cab = search, reader, context, cab
        self._tracker = Tracker(one_body=cab)
        self._passages: dict[Track, Passage] = {}
        self._checked = -math.inf

    def update(self, frame: Frame, time: float, area: Area) -> list[Reading]:
        """Take the next frame of a video and return the readings that it settles."""
        settled = self._close(self._tracker.advance(time, area))
        expected = self._tracker.expected(time, area)
        finds = self._search.propose(frame, area, self._tracker.tracks, time)
        expected = [part for part in expected if part.unit is not Unit.MARKER or part in finds.anchors]
        places = [finds.anchors.get(part) or part for part in expected] + finds.fresh
        sightings = self._reader.read(frame, [place.box for place in places])
        for index, place in enumerate(places):
            if isinstance(place, Candidate):
                sightings[index] = replace(sightings[index], found=place.score)
            elif place in finds.anchors:
                sightings[index] = replace(sightings[index], found=0.0)
        fresh = []
        for candidate, sighting in zip(finds.fresh, sightings[len(expected) :], strict=True):
            if _bears_out(candidate, sighting) and sighting.presence >= SEEN:
                fresh.append(sighting)
            else:
                self._search.refuse(time, candidate.box)
        self._tracker.update(dict(zip(expected, sightings, strict=False)), fresh)
        self._note(frame)
        if time - self._checked >= _CHECK_EVERY:
            self._checked = time
            self._find_level_signals()
            settled += [reading for passage in self._passages.values() for reading in passage.check()]
        return settled

    def read_still(self, frame: Frame, area: Area) -> list[Reading]:
        self._tracker.add(self._study(frame, area, self._search.everywhere(frame, area)))
        for track in list(self._tracker.tracks):
            known = [part.box for other in self._tracker.tracks for part in other.parts]
            self._tracker.add(self._study(frame, area, self._search.around(frame, area, track, known)))
        self._note(frame)
        return sorted(self.finish(), key=lambda reading: reading.box)

    def finish(self) -> list[Reading]:
        ended, self._tracker.tracks = self._tracker.tracks, []
        return self._close(ended)

    def in_view(self, time: float) -> list[Reading]:
        nearest_first = sorted(self._passages.values(), key=lambda passage: -passage.track.scale)
        return [reading for passage in nearest_first if (reading := passage.showing(time))]

    def _close(self, ended: list[Track]) -> list[Reading]:
        passages = [self._passages.pop(track) for track in ended if track in self._passages]
        readings = [reading for passage in passages if (reading := passage.reading())]
        for passage in passages:
            passage.level_with.clear()  # or a long ride would keep a chain of them
        return readings

    def _note(self, frame: Frame) -> None:
        known = self._passages
        self._passages = {t: known.get(t) or Passage(t, self._context, self._cab) for t in self._tracker.tracks}
        for passage in self._passages.values():
            passage.note(frame)

    def _find_level_signals(self) -> None:
        signals = [t for t in self._passages if t.established and any(p.unit in HEAD_UNITS for p in t.parts)]
        for track, other in permutations(signals, 2):
            if abs(track.last_seen - other.last_seen) >= 0.2:
                continue
            level_with = self._passages[track].level_with
            smaller, larger = sorted((track.scale, other.scale))
            if larger > smaller * _APART:
                level_with.pop(self._passages[other], None)
            elif smaller > _LEVEL_FROM and larger < smaller * _LEVEL:
                level_with[self._passages[other]] = None
                if len(level_with) > 8:
                    del level_with[next(iter(level_with))]
                self._passages[track].twin_sightings += are_twins(track.leaders, other.leaders)

    def _study(self, frame: Frame, area: Area, candidates: list[Candidate]) -> list[Sighting]:
        studied = []
        for candidate, first in zip(candidates, self._reader.read(frame, [c.box for c in candidates]), strict=True):
            if not _bears_out(candidate, fused(first, candidate.score)) or not area.shows(first.box):
                continue
            center, sides = first.box[:2], first.box[2:]
            looks = self._reader.read(
                frame, [np.concatenate([center + n[:2] * sides, sides * n[2]]) for n in _STILL_NUDGES]
            )
            means = {
                name: np.mean([getattr(s, name) for s in looks], axis=0)
                for name in ("box", "looks", "mounts", "speeds")
            }
            studied.append(fused(replace(looks[1], **means), candidate.score))
        return [sighting for sighting in studied if sighting.presence >= SEEN]


def _bears_out(candidate: Candidate, sighting: Sighting) -> bool:
    fitting = not isinstance(candidate, DialGuess) or likeliest_unit(sighting.looks) is Unit.SDU
    return fitting and sighting.presence >= _WORTH_A_SECOND_LOOK
