"""The whole story of one track, from first sight to last: one reading, and another each time its aspect changes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..media import Frame
from ..models.flash import Flash
from ..rulebooks import Head, Rulebook, Status
from ..rulebooks.parts import DARK, Unit
from .cab import observe_cab
from .changes import LONGEST_BEAT, ChangeWatch
from .governing import Stand, governs, in_own_place
from .observation import Conditions, Observation
from .observe import observe
from .parts import HEAD_UNITS, Part, Record
from .place import Approach
from .presence import heads_of_signal
from .reading import Evidence, Governs, Kind, Reading
from .track import Track, box_around
from .views import Views

_MARKER_SCALE = 36.0  # pixels a meter at which a plate is 12 pixels across
_MARKER_SEARCHES = 2
_LAG = 1.07  # tracked boxes trail a growing signal by this much, as measured on renders
_LEGIBLE_PLATE, _AGREEING = 20.0, 1.3  # pixels, and a ratio
_TWIN_SIGHTINGS = 3
_CAB_LONGEST_DARK = 1.3  # seconds: a display's windows go dark whenever it changes
_STALE = 1.5  # seconds after which a lamp that is not seen lit is no longer showing
_LEAST_SECONDS = 0.45  # in sight, for a reading from video


@dataclass
class Context:
    """What all the passages of one source share."""

    rulebook: Rulebook
    flash: Flash | None  # None for a still picture
    source: str
    numbers: Iterator[int]
    night: bool = False
    monochrome: bool = False


class Passage:
    def __init__(self, track: Track, context: Context, cab: bool = False) -> None:
        self.track, self._context, self._cab = track, context, cab
        self.level_with: dict[Passage, None] = {}  # the signals that stand at the same spot along the line
        self.twin_sightings = 0  # how often it was seen as one of a pair of lamps abreast
        self._number: int | None = None
        self._start = track.start
        self._watches: dict[Part, ChangeWatch] = {}
        self._views, self._approach = Views(), Approach()
        self._marker_searches, self._top_searched = 0, False
        self._night, self._colored = context.night, False

    def note(self, frame: Frame) -> None:
        """Call after each look."""
        track, time = self.track, frame.time or 0.0
        if track.last_seen < time:
            return
        leaders, scale = track.core, track.scale
        box = box_around(leaders, frame.size_wh)
        self._views.offer(frame, box, track)
        self._approach.add(track.fix.x, track.fix.y, track.fix.size)
        self._night, self._colored = self._context.night, self._colored or not self._context.monochrome
        above, below = (0.6, 0.6) if leaders[0].mounts[0] < 0.5 else (2.0, 1.6)
        self._top_searched |= box[1] > above * scale
        under_in_view = frame.size_wh[1] - box[3] > below * scale and box[0] > 0 and box[2] < frame.size_wh[0]
        self._marker_searches += track.searched == time and scale >= _MARKER_SCALE and under_in_view and not self._night

    def check(self) -> list[Reading]:
        """Call a few times a second. Gives the reading that a change of aspect has just ended."""
        flash, longest = self._context.flash, _CAB_LONGEST_DARK if self._cab else LONGEST_BEAT
        assert flash is not None
        self._watches = {part: self._watches.get(part) or ChangeWatch(part, longest) for part in self.track.parts}
        changed = {p: at for p, watch in self._watches.items() if (at := watch.check(self._start, flash, self._night))}
        strays = self._strays() if changed and not self._cab else set()
        changes = [at for part, at in changed.items() if part not in strays]
        if not changes:
            return []
        # Heads do not all switch in the same frame, and a blade takes a moment to swing.
        ended = self.reading(min(changes) - 0.15)
        self._start, self._watches = min(changes), {}
        self._views.forget_before(self._start)
        # What could not be read from afar and can be now has not changed.
        return [ended] if ended and ended.status is not Status.UNREADABLE else []

    def _strays(self) -> set[Part]:
        """Parts that pass for heads but are not counted among the signal's. Their changes are not its changes."""
        records = [record for part in self.track.parts if (record := part.record(self._start)).sightings]
        heads = heads_of_signal(records, self._conditions())
        return {record.part for record in records if heads and record.unit in HEAD_UNITS and record not in heads}

    def showing(self, time: float) -> Reading | None:
        """What it shows now, unless it is hidden or one of its lamps has just gone out."""
        looked_for = [(w, p.sightings[-1].time) for p, w in self._watches.items() if p.unit is not Unit.MARKER]
        out = any(math.isfinite(w.last_lit) and w.held != DARK and at - w.last_lit > _STALE for w, at in looked_for)
        return None if out or time - self.track.last_seen > _STALE else self.reading(evidence=False)

    def reading(self, until: float = math.inf, evidence: bool = True) -> Reading | None:
        context, still = self._context, self._context.flash is None
        records = [record for part in self.track.parts if (record := self._record(part, until)).sightings]
        end = min(until, self.track.last_seen)
        view = self._views.best(self._start, end)
        if view is None or (not still and end - self._start < _LEAST_SECONDS):
            return None
        seen = (observe_cab if self._cab else observe)(records, self._conditions())
        seen = self._with_pending_changes(seen) if seen and until == math.inf else seen
        verdict = seen.verdict(context.rulebook, still) if seen else None
        if seen is None or verdict is None:
            return None
        self._number = self._number or next(context.numbers)
        appearance = seen.seen[0] if seen.seen else None
        shown = [
            record for part in seen.heads for record in records if record.part is part and seen.kind is not Kind.SIGN
        ]
        states = [head.state for head in appearance.heads] + ["L"] if appearance else ["?"] * len(shown)
        proof = self._views.evidence(view, shown, states, self._start, end) if evidence else Evidence()
        return Reading(
            source=context.source,
            kind=seen.kind,
            track=self._number,
            start=None if still else self._start,
            end=None if still else end,
            time=None if still else view.time,
            box=view.box,
            appearance=appearance,
            confidence=float(seen.confidence),
            governs=Governs.OWN if self._cab else self._governs(),
            status=verdict.status,
            rulebook=context.rulebook.id,
            rule=verdict.rule,
            basis=verdict.basis,
            alternatives=verdict.alternatives,
            qualifiers=verdict.qualifiers,
            flashes_per_minute=seen.flashes_per_minute,
            sign=seen.faces[0] if seen.faces else None,
            speeds=seen.speeds,
            evidence=replace(proof, verdict=partial(replace(seen, heads=()).verdict, still=still)),
        )

    def _record(self, part: Part, until: float) -> Record:
        """Markers do not change with the aspect, so all their sightings count."""
        return part.record() if part.unit is Unit.MARKER else part.record(self._start, until)

    def _conditions(self) -> Conditions:
        flash, stand = self._context.flash, self.stand()
        searched = self._marker_searches >= (_MARKER_SEARCHES if flash else 1)
        place = (stand.height, in_own_place(stand)) if stand else (None, False)
        return Conditions(flash, self._night, not self._colored, searched, self._top_searched, *place)

    def _with_pending_changes(self, seen: Observation) -> Observation:
        """A state that has only just appeared is a candidate at once, before it is a change."""
        if not seen.seen:
            return seen
        old = seen.seen[0]
        states = [self._watches[part].next if part in self._watches else None for part in seen.heads]
        if len(states) != len(old.heads) or not any(states):
            return seen
        heads = tuple(
            Head(state, False, head.orbital) if state else head for head, state in zip(old.heads, states, strict=True)
        )
        return replace(seen, seen=(*seen.seen, replace(old, heads=heads)))

    def stand(self) -> Stand | None:
        track = self.track
        if not track.parts:
            return None
        fittings = {p.state: p for p in track.parts if _is_plain_marker(p)}
        scale = _with_second_opinion(track.scale, fittings.get("plate")) * _LAG
        place = self._approach.place(scale / track.fix.size)
        if place is None:
            return None
        heads = [part for part in track.core if part.unit in HEAD_UNITS] or track.core
        # A semaphore's box is mostly the sweep of its blade, to the right of the mast.
        x = float(np.mean([p.box[0] - 0.3 * p.box[2] * (p.unit is Unit.SEMAPHORE) for p in heads]))
        lowest = max(float(part.box[1]) for part in heads)
        post = (float(fittings["bracket"].box[0]) - x) / scale if "bracket" in fittings else None
        aside, height = place.aside + (x - track.fix.x) / scale, place.height - (lowest - track.fix.y) / scale
        return Stand(aside, height, "doll" in fittings, post)

    def _governs(self) -> Governs:
        if self.twin_sightings >= _TWIN_SIGHTINGS:
            return Governs.OTHER
        return governs(self.stand(), [stand for other in self.level_with if (stand := other.stand())])


def _with_second_opinion(scale: float, plate: Part | None) -> float:
    """Heads come in several sizes, so a number plate tells the scale nearly as well, unless its box is plainly off."""
    agrees = plate and plate.size >= _LEGIBLE_PLATE and 1 / _AGREEING < plate.scale / scale < _AGREEING
    return (scale + plate.scale) / 2 if plate and agrees else scale


def _is_plain_marker(part: Part) -> bool:
    """Both nets must agree, since a girder of a signal bridge can pass for a bracket with either alone."""
    return part.unit is Unit.MARKER and part.hits >= 3 and part.presence > 0.7 and part.record().found > 0.2
