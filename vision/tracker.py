"""Keeps one track a signal: matches sightings to the parts that it has, and groups new parts with them."""

import math
from itertools import combinations

import numpy as np

from ..models.peaks import overlaps
from ..models.reader import Sighting
from ..rulebooks.parts import Unit
from .area import Area
from .grouping import belong_together, can_lead
from .parts import HEAD_UNITS, Part, likeliest_unit
from .track import Track

SEEN = 0.35  # presence at which an expected part counts as seen
_NEW_TRACK, _NEW_PART = 0.6, 0.4  # and at which an unexpected one starts a track, or joins one
_PATIENCE = 5.5  # seconds: an LED can be dark for five, and at night that hides the whole head
_EARLY_PATIENCE = 1.0  # for one that was hardly seen; a flasher is dark for less
_LOOK_FOR, _WEAK_LOOK_FOR = 1.3, 0.3  # seconds after which a lost track is read only now and then
_WIDEST_AFTER = 1.5  # seconds lost; a search that went on widening would take the next signal for this one
_SURE_HITS = 10
_SLACK = 1.4
_MOST_TRACKS, _FAVORED = 24, 2  # the most promising few get every look, however faint


class Tracker:
    def __init__(self, one_body: bool = False) -> None:
        """With `one_body` everything seen is one thing, as in the region of a cab display."""
        self.tracks: list[Track] = []
        self._one_body = one_body
        self._turn = 0

    def advance(self, time: float, area: Area) -> list[Track]:
        """Move every track to `time`, and hand back those that are over."""
        ended = []
        for track in self.tracks:
            ahead = track.advance(time)
            lost = time - track.last_seen
            patience = _PATIENCE if track.established and track.plain else _EARLY_PATIENCE
            left = lost > 0.25 and not any(area.shows(part.box) for part in track.parts)
            if lost > patience or left or not ahead:
                ended.append(track)
        self.tracks = [track for track in self.tracks if track not in ended]
        return ended

    def expected(self, time: float, area: Area) -> list[Part]:
        self._turn += 1
        for rank, track in enumerate(sorted(self.tracks, key=lambda track: -track.promise)):
            track.favored = track.plain or (rank < _FAVORED and time - track.last_seen < _WEAK_LOOK_FOR)
        watched = [track for index, track in enumerate(self.tracks) if (self._turn + index) % _turns(track, time) == 0]
        return [part for track in watched for part in track.parts if area.shows(part.box)]

    def update(self, expected: dict[Part, Sighting], fresh: list[Sighting]) -> None:
        fresh = [sighting for sighting in fresh if sighting.presence >= _NEW_PART]
        for track in sorted(self.tracks, key=lambda track: -track.last_seen):
            own = {part: expected[part] for part in track.parts if part in expected}
            seen = {part: sighting for part, sighting in own.items() if _is_sighting_of(part, sighting)}
            if not seen:
                seen = _found_again(track, fresh)
                fresh = [sighting for sighting in fresh if sighting not in seen.values()]
            for part, sighting in (own | seen).items():
                part.add(sighting, part in seen)
            track.correct(seen)
        self.add(fresh)
        self._drop_doubles()
        self._regroup()

    def add(self, fresh: list[Sighting]) -> None:
        """Start parts, the strongest claim first and markers last."""
        parts = [Part(sighting) for sighting in fresh if sighting.presence >= _NEW_PART]
        parts = [part for part in parts if not _spans_heads(part, [*parts, *(p for t in self.tracks for p in t.parts)])]
        for part in sorted(parts, key=lambda part: (not can_lead(part), -part.claim)):
            if any(_covers(old, part) for track in self.tracks for old in track.parts):
                continue
            homes = [track for track in self.tracks if self._joins(track.core, [part])]
            homes.sort(key=lambda track: min(float(np.abs(old.box[:2] - part.box[:2]) @ (3, 1)) for old in track.parts))
            if part.state == "bracket":  # it stands under two signals
                for home in homes:
                    if not any(old.state == "bracket" for old in home.parts):
                        home.adopt(Part(part.sightings[0]))
            elif homes:
                homes[0].adopt(part)
            elif can_lead(part) and part.presence >= _NEW_TRACK and len(self.tracks) < _MOST_TRACKS:
                self.tracks.append(Track(part, self._one_body))
        self._merge()

    def _joins(self, these: list[Part], those: list[Part], slack: float = 1.0) -> bool:
        return self._one_body or belong_together(these, those, slack)

    def _merge(self) -> None:
        for old, new in combinations(sorted(self.tracks, key=lambda track: track.start), 2):
            fresh = abs(old.last_seen - new.last_seen) < 0.2 or self._one_body
            if fresh and old in self.tracks and new in self.tracks and self._joins(old.leaders, new.leaders):
                for part in new.parts:
                    old.adopt(part)
                self.tracks.remove(new)

    def _drop_doubles(self) -> None:
        """Of two parts on one spot, the better seen stays."""
        owned = [(track, part) for track in self.tracks for part in track.parts]
        if len(owned) < 2:
            return
        boxes = np.array([part.box for _, part in owned])
        union, smaller = overlaps(boxes, boxes)
        for i, j in np.argwhere(np.triu(smaller > 0.55, 1)):
            (track_a, a), (track_b, b) = owned[i], owned[j]
            shared = float(union[i, j])
            if a not in track_a.parts or b not in track_b.parts or _may_overlap(a, b, track_a is track_b, shared):
                continue
            lately = max(a.last_seen, b.last_seen) - 0.5
            loser, winner = sorted((a, b), key=lambda part: (part.last_seen > lately, part.claim))
            tracks = {a: track_a, b: track_b}
            shrunk = track_a is track_b and a.state == b.state  # a box can close in on its head's lit lens
            same = shared > 0.4 or (a.unit is b.unit and (shared > 0.25 or shrunk))
            if same and loser.hits > winner.hits:  # one thing twice: the older has the history, the other the box
                tracks[loser].move(loser, winner.box)
                loser = winner
            elif track_a is not track_b and loser.hits >= _SURE_HITS and not tracks[winner].established:
                continue  # a newcomer may be gone before it gives a reading, and the older's would be lost with it
            tracks[loser].parts.remove(loser)
        self.tracks = [track for track in self.tracks if track.parts]

    def _regroup(self) -> None:
        """Let go of what was a mistake, and of what only lined up with a signal from afar."""
        for track in list(self.tracks):
            main = max(track.core, key=lambda part: part.hits)
            missed = [p for p in track.parts if p is not main and p.sightings[-1].time - p.last_seen > _EARLY_PATIENCE]
            track.parts = [p for p in track.parts if p not in missed or p.hits >= _SURE_HITS]
            if self._turn % 3:
                continue
            kept: list[Part] = [main]
            rest = [part for part in track.parts if part is not main]
            rest.sort(key=lambda part: abs(part.box[0] - main.box[0]))
            while joining := next((part for part in rest if self._joins(kept, [part], _SLACK)), None):
                kept.append(joining)
                rest.remove(joining)
            for part in rest:
                if part.last_seen == track.fix.time:  # only on what is seen now, never on a guess
                    track.parts.remove(part)
                    if can_lead(part):
                        self.tracks.append(Track(part))
                elif part in missed:
                    track.parts.remove(part)


def _turns(track: Track, time: float) -> int:
    """One look in how many a track is read."""
    lost = time - track.last_seen
    if track.favored:
        return 1 if lost < _LOOK_FOR else 4
    return 2 if lost < _WEAK_LOOK_FOR else 4


def _kin(a: Unit, b: Unit) -> bool:
    """A far head may be taken for another kind of head, but not for a marker."""
    return a is b or {a, b} <= {*HEAD_UNITS, Unit.ORBITAL}


def _is_sighting_of(part: Part, sighting: Sighting) -> bool:
    return sighting.presence >= SEEN and (
        part.hits < _SURE_HITS or part.size < 16 or _kin(part.unit, likeliest_unit(sighting.looks))
    )


def _found_again(track: Track, fresh: list[Sighting]) -> dict[Part, Sighting]:
    """Match a track that was not where it should be: the one shift that explains most of its parts."""
    lost = min(track.fix.time - track.last_seen, _WIDEST_AFTER)
    pairs = [
        (part, sighting, (sighting.box[:2] - part.box[:2]) / part.size)
        for part in track.leaders
        for sighting in fresh
        if sighting.presence >= _NEW_TRACK
        and _kin(part.unit, likeliest_unit(sighting.looks))
        and abs(math.log(sighting.size / part.size)) < 0.45 + 0.15 * lost
    ]
    best: dict[Part, Sighting] = {}
    for _, _, shift in sorted(pairs, key=lambda pair: float(np.hypot(*pair[2]))):
        # Sideways is safer than up or down, where the next head of the same signal stands.
        if abs(shift[0]) < 2 + 2 * lost and abs(shift[1]) < 1 + lost:
            matched = {part: sighting for part, sighting, other in pairs if np.hypot(*(other - shift)) < 0.5}
            best = matched if len(matched) > len(best) else best
    return best


def _may_overlap(a: Part, b: Part, one_signal: bool, union: float) -> bool:
    """A bracket is shared, and the boxes of brackets and semaphores are mostly air."""
    if a.state == b.state == "bracket":
        return not one_signal
    airy = any(part.state in ("bracket", "doll") or part.unit is Unit.SEMAPHORE for part in (a, b))
    return airy and union < 0.4 and Unit.MARKER in (a.unit, b.unit)


def _spans_heads(part: Part, others: list[Part]) -> bool:
    """Whether a color light's box holds two plain heads, each too wide to be one of its lenses."""
    heads = [p for p in others if p.unit is Unit.COLOR and p.presence > 0.95 and p.found > 0.4]
    inside = [
        head.box
        for head in heads
        if head.box[2] > 0.62 * part.box[2]
        and head.box[3] < 0.7 * part.box[3]
        and overlaps(head.box[None], part.box[None])[1][0, 0] > 0.6
    ]
    return part.unit is Unit.COLOR and any(abs(a[1] - b[1]) > 0.42 * (a[3] + b[3]) for a, b in combinations(inside, 2))


def _covers(old: Part, new: Part) -> bool:
    """Whether a new part is only a piece of one that is known, or the same again."""
    union, smaller = (float(share[0, 0]) for share in overlaps(old.box[None], new.box[None]))
    if smaller < 0.55 or _may_overlap(old, new, False, union):
        return False
    return union > 0.4 or new.claim < old.claim
