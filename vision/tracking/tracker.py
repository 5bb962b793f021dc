"""Follows signals by predicted position, since small boxes do not overlap between frames."""

from collections.abc import Sequence
from itertools import count

import numpy as np

from ...models.crops import holds
from ...models.evidence import Weights, chance_of
from .. import settings
from ..area import Area
from ..detection import IS_LIT, Detection, Expected
from .alignment import Alignment, align, place_error, rejoin
from .motion import Fix
from .track import Track, placed

_LEAST_MISSES = 2  # one frame of a slow source may catch a flasher dark


class Tracker:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self.tracks: list[Track] = []
        self._identities = count(1)
        self._followed: list[Track] = []

    def predict(self, time: float, area: Area, jolt: complex = 0) -> list[Expected]:
        """Where to look. What is probably clutter is left to the sweeps."""
        for track in self.tracks:
            track.motion.jolt += jolt
        likely = [track for track in self.tracks if track.credit > 0]
        self._followed = sorted(likely, key=lambda track: -track.credit)[: settings.MOST_FOLLOWED]
        fixes = [(track, track.motion.predict(time)) for track in self._followed]
        return [_expected(track, fix, area.size_wh[0]) for track, fix in fixes if fix]

    def update(self, detections: Sequence[Detection], time: float, area: Area, night: bool) -> list[Track]:
        """Give each detection to a track, and return the tracks that have ended."""
        fits = ((track, align(track, each, time, area.size_wh)) for track in self.tracks for each in detections)
        options = sorted(((t, found) for t, found in fits if found), key=lambda pair: pair[1].cost - pair[0].credit / 3)
        taken: dict[Detection, Track] = {}
        chosen: dict[Track, Alignment] = {}
        for track, found in options:
            if found.detection not in taken and track not in chosen:
                taken[found.detection], chosen[track] = track, found
        for track, found in options:
            if found.detection not in taken and (joined := rejoin(track, chosen[track], found.detection)):
                taken[found.detection], chosen[track] = track, joined
        for track, found in chosen.items():
            track.add(found.detection, found.fix, found.pairs, night)
        unfed = ((track, found, taken[found.detection]) for track, found in options if track not in chosen)
        twins = {track for track, found, other in unfed if _is_twin(track, found, other, chosen[other])}
        self.tracks = [track for track in self.tracks if track not in twins]
        for track in self.tracks:
            # What was left to the sweeps is missed once several of them have passed it by.
            if time - track.last_seen > (0 if track in self._followed else settings.STALE):
                track.miss(time, night)
            track.gone = track.missed > 0 and _has_left(track, time, area)
        ended = [track for track in self.tracks if self._has_ended(track, time)]
        born: list[Track] = []
        for each in sorted(detections, key=lambda each: not each.overviews):  # signs last: one may be a signal's blade
            if each not in taken and not any(_is_piece_of(track, each, time) for track in (*self.tracks, *born)):
                born.append(Track(next(self._identities), each, time, night))
        self.tracks = [track for track in self.tracks if track not in ended] + born
        for track in (*chosen, *born):
            seen = track.looks[-1].detection
            track.earn(seen.chance**2 if track.is_sign else chance_of(self._weights, seen.inputs))
        return ended

    def _has_ended(self, track: Track, time: float) -> bool:
        unseen = time - track.last_seen
        if track not in self._followed:
            return unseen > settings.STALE
        return track.missed >= _LEAST_MISSES and unseen > (settings.HOLD if track.gone else settings.LONGEST_BEAT + 1)


def _has_left(track: Track, time: float, area: Area) -> bool:
    fix = track.motion.predict(time)
    # Its last looks are its worst, so one that was lost while moving at the edge may be predicted to stay.
    last, (x0, y0, x1, _) = track.motion.last, area.bounds
    leaving = min(last.x - x0, last.y - y0, x1 - last.x) < last.span * settings.WIDEST and track.motion.speed > 1
    return leaving or fix is None or not any(area.shows(placed(slot.box, fix)) for slot in track.heads)


def _is_twin(track: Track, found: Alignment, other: Track, theirs: Alignment) -> bool:
    """Whether a much longer track has taken this one's surest head for its own, so that this has nothing to add."""
    head = found.pairs.get(track.surest)
    owned = head in found.detection.heads and not any(s.stranger and p is head for s, p in theirs.pairs.items())
    return owned and found.on_the_spot and 2 * len(track.looks) <= len(other.looks)


def _is_piece_of(track: Track, detection: Detection, time: float) -> bool:
    """Whether it lies on a lit head of a sure signal: close by, one lamp of a row or a blade can pass for a whole.

    A head of the same kind is no piece: it may be a neighbor's, which the track has wrongly taken in.
    """
    sure = not track.is_sign and track.missed < _LEAST_MISSES and track.looks[-1].detection.chance >= settings.SURE
    fix = track.motion.predict(time) if sure and time - track.last_seen < settings.HOLD else None
    lit = (slot for slot in track.slots if slot.standing * (slot.lately @ IS_LIT) >= settings.LIKELY)
    unlike = (slot for slot in lit if slot.look.unit is not detection.lead.look.unit)
    return fix is not None and any(holds(placed(slot.box, fix), detection.lead.box) for slot in unlike)


def _expected(track: Track, fix: Fix, width: int) -> Expected:
    last, seen, fix = track.motion.last, track.looks[-1].detection, fix.shifted(track.motion.jolt)
    zoom, boxes = fix.span / last.span, np.array([placed(slot.box, fix) for slot in track.heads])
    then = next((look.fix for look in reversed(track.looks) if look.fix.time <= seen.surveyed), last)
    wait = min(max((seen.surveyed - track.plain_since) / 2, settings.SURVEY_SECONDS[0]), settings.SURVEY_SECONDS[1])
    due = fix.time - seen.surveyed > wait or last.span > then.span * settings.SURVEY_GROWTH
    fresh = track.motion.known and not track.missed and not due
    shift = np.array([fix.x - last.x * zoom, fix.y - last.y * zoom])
    error = max(place_error(track, fix.time, fix.span, width), abs(track.motion.jolt))
    return Expected(boxes, fix.span, error, seen if fresh else None, zoom, shift)
