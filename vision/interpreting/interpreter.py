"""Turns one track into readings: one for each aspect that it shows."""

import logging
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from statistics import fmean

import numpy as np

from ...media import Frame
from ...models.crops import DWARF_METERS
from ...models.evidence import EvidenceModel, Inputs, chance_of
from ...models.flash import Flash
from ...models.outputs import MOUNTS
from ...models.rails import RailFinder
from ...rulebooks import Mount, Rulebook, Status
from ...rulebooks.parts import DARK, LOOKS, Unit
from .. import settings
from ..placing.governing import Stand, governs
from ..placing.place import Approach
from ..reading import Evidence, Governs, Kind, Reading
from ..tracking.parallax import looks_farther
from ..tracking.track import Look, Slot, Track, placed
from ..weighing.changes import came_apart, changed_at
from ..weighing.company import in_company
from ..weighing.evidence import History, signal_inputs, weight
from .appearances import Reasoner
from .fittings import observe_face
from .observation import Conditions, Observation
from .views import Keys, View, Views

_LOG = logging.getLogger("wayside")
_DWARF = MOUNTS.index(Mount.DWARF)
_STREET_LAMPS = [look for look in LOOKS if look.unit is Unit.COLOR and look.state in "YL"]
_HEIGHT_ODDS = 30  # by which a measured height favors a mount


@dataclass(frozen=True)
class Context:
    """What all the tracks of one source share."""

    rulebook: Rulebook
    model: EvidenceModel
    flash: Flash
    source: str
    numbers: Iterator[int]
    still: bool = False
    rails: RailFinder | None = None


@dataclass(frozen=True, eq=False)
class Decision:
    """What became of one stretch of a track, and why."""

    track: Track
    inputs: Inputs
    chance: float  # that it is a signal
    histories: list[History]
    conditions: Conditions
    observation: Observation | None
    reading: Reading | None
    picture: np.ndarray


class Interpreter:
    def __init__(self, track: Track, context: Context, cab: bool) -> None:
        self.track = track
        self.level_with: dict[Interpreter, None] = {}  # the other signals at the same spot along the line
        self._context, self._cab = context, cab
        self._views, self.approach = Views(), Approach()
        self.born, self.number = track.last_seen, 0  # it has no number until its first reading
        self._start = track.last_seen
        self._shown: Reading | None = None
        self._shown_in: object = None
        self._left_out: Keys = frozenset()  # of what is shown

    def note(self, frame: Frame) -> None:
        """Call after each look in which the track was seen."""
        fix = self.track.motion.last
        self._views.offer(frame, self.track)
        self.approach.add(fix.x, fix.y, fix.span)

    def check(self) -> Decision | None:
        """Call a few times a second. Gives the stretch that a change of aspect has just ended."""
        longest = settings.LONGEST_CAB_DARK if self._cab else settings.LONGEST_BEAT
        histories = [History.of(s, self._context.model, self._start) for s in self.track.own if not s.is_marker]
        found = ((each.slot, changed_at(each, self._context.flash, longest)) for each in histories)
        changes = [at for slot, at in found if at and self._is_a_head(slot, at)]
        if not changes:
            return None
        # Heads do not all switch in the same frame, and a blade takes a moment to swing.
        ended = self.decide(min(changes) - 0.15)
        self._start = min(changes)
        self._views.forget_before(self._start)
        # What could not be read from afar and can be now has not changed.
        if not (ended and ended.reading and ended.observation):
            return ended
        apart = came_apart(ended.observation.heads, [each.during(self._start) for each in histories])
        return None if apart or ended.reading.status is Status.UNREADABLE else ended

    def _is_a_head(self, slot: Slot, time: float) -> bool:
        """Before that time or after it. A farther signal's lamp beside the mast changes nothing here. One that has
        only just come out from behind it passes for a head until it has been seen to move."""
        chance = self._chance(signal_inputs(self.track, self._context.model))
        stretches = [(self._start, time)] + [(time, math.inf)] * (not looks_farther(slot, self.track.surest))
        seen = (self._observe(chance, *stretch)[2] for stretch in stretches)
        return any(head.slot is slot for each in seen if each for head in each.heads)

    def showing(self, time: float) -> Reading | None:
        """What it shows now, unless it is hidden or one of its lamps has just gone out."""
        if time - self.track.last_seen > settings.STALE or self.track.gone:
            return None
        # It is worked out anew a few times a second, and at once when a part looks different.
        lately = [[part.look for part in look.detection.heads] for look in islice(reversed(self.track.looks), 2)]
        if (state := (time // settings.CHECK_SECONDS, self._start, lately)) != self._shown_in:
            self._shown_in, self._shown = state, self._current()
        return self._shown and replace(self._shown, box=self._views.latest(self._left_out))

    def _current(self) -> Reading | None:
        decision = self.decide(evidence=False)
        if not (decision and decision.observation and decision.reading):
            return None
        for head in decision.observation.heads:
            out = head.times[(head.times > head.times[head.lit > 0.5].max(initial=-math.inf)) & (head.dark > 0.5)]
            if head.lit_chance >= settings.LIKELY and len(out) and out[-1] - out[0] > settings.STALE:
                return None
        self._left_out = self._others(decision.histories, decision.observation)
        return decision.reading

    def decide(self, until: float = math.inf, evidence: bool = True) -> Decision | None:
        """None where the track was not seen between its last change and `until`."""
        track = self.track
        looks = [look for look in track.looks if self._start <= look.fix.time <= until]
        if not looks:
            return None
        chance = self._chance(inputs := signal_inputs(track, self._context.model))
        if chance < settings.WORTH_REPORTING and not evidence:
            return None
        histories, conditions, seen = self._observe(chance, self._start, until)
        end, left_out = looks[-1].fix.time, self._others(histories, seen)
        view = self._views.best(self._start, end, left_out)
        reading = seen and self._reading(seen, chance, view, end, left_out, evidence)
        if evidence:
            _LOG.debug(
                "track %d: chance %.2f over %d looks: %s", track.identity, chance, len(looks), reading or "no reading"
            )
        return Decision(track, inputs, chance, histories, conditions, seen, reading, view.picture)

    def _chance(self, inputs: Inputs) -> float:
        return 1.0 if self.track.is_sign else chance_of(self._context.model.signal, inputs)

    def _observe(self, chance: float, start: float, end: float) -> tuple[list[History], Conditions, Observation | None]:
        """Markers do not change with the aspect, so all their looks count."""
        track = self.track
        histories = [History(slot, list(slot.samples), self._context.model, track.further(slot)) for slot in track.own]
        histories = [each if each.slot.is_marker else each.during(start, end) for each in histories]
        histories = in_company([each for each in histories if each.weights.any()])
        conditions, seen = self._conditions(histories, chance), None
        if track.is_sign and histories:
            seen = observe_face(max(histories, key=lambda each: each.presence))
        elif chance >= settings.WORTH_REPORTING:
            seen = Reasoner(self._context.flash, conditions).observe(histories)
        return histories, conditions, seen

    def _others(self, histories: list[History], seen: Observation | None) -> Keys:
        """The slots that have proved to hold no part of it."""
        likely = [each for each in histories if each.presence >= settings.LIKELY] + list(seen.heads if seen else ())
        return {slot.key for slot in self.track.slots} - {each.slot.key for each in likely}

    def _reading(
        self, seen: Observation, chance: float, view: View, end: float, left_out: Keys, evidence: bool
    ) -> Reading | None:
        context, still = self._context, self._context.still
        glimpsed = all(each.glimpsed for each in seen.heads)  # as all is in a still
        verdict = seen.verdict(context.rulebook, glimpsed)
        if verdict is None:
            return None
        self.number = self.number or next(context.numbers)
        appearance, shown = seen.seen[0] if seen.seen else None, [] if seen.kind is Kind.SIGN else list(seen.heads)
        states = [head.state for head in appearance.heads] + ["L"] if appearance else ["?"] * len(shown)
        proof = self._views.evidence(view, shown, states, self._start, end, left_out) if evidence else Evidence()
        return Reading(
            source=context.source,
            kind=Kind.CAB if self._cab else seen.kind,
            track=self.number,
            start=None if still else self._start,
            end=None if still else end,
            time=None if still else view.time,
            box=view.box(left_out),
            appearance=appearance,
            confidence=chance * seen.confidence,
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
            evidence=replace(proof, verdict=partial(replace(seen, heads=()).verdict, still=glimpsed)),
        )

    def _conditions(self, histories: list[History], chance: float) -> Conditions:
        dwarf, stand = self._dwarf_chance(), self.stand(by_rails=False)
        odds, (highest, lowest) = (dwarf + 1e-3) / (1.001 - dwarf), settings.CAMERA_OVER_DWARFS
        low, high = (stand.height < -lowest, stand.height > -highest) if stand else (False, self.approach.over_horizon)
        odds *= _HEIGHT_ODDS ** (low - high)
        chances = {Mount.HIGH: 1 / (1 + odds), Mount.DWARF: odds / (1 + odds)}
        mounts = [mount for mount in sorted(chances, key=lambda m: -chances[m]) if chances[mount] >= settings.DOUBT]
        likely = [each.slot for each in histories if not each.slot.is_marker and each.presence >= settings.LIKELY]
        top, *_, bottom = sorted(2 * (likely or self.track.heads), key=lambda slot: slot.box[1])
        pitch = settings.HEAD_PITCH[0] if mounts[0] is Mount.HIGH else settings.DWARF_PITCH
        drop = settings.MARKER_DROP * pitch / settings.HEAD_PITCH[0]
        above = self._searched(np.add(top.box, (0, -pitch, 0, 0)), settings.SPAN_FOR_HEADS, False)
        below = self._searched(np.add(bottom.box, (0, drop, 0, 0)), settings.SPAN_FOR_MARKERS, True)
        by_day = fmean(look.detection.daylight for look in self.track.looks) > 1 - settings.EVIDENCE
        by_day = by_day and not any(each.night.any() for each in histories)
        outlined = settings.SPAN_FOR_MARKERS if by_day or mounts[0] is Mount.HIGH else settings.SPAN_FOR_FORM
        housings = (by_day and mounts[0] is Mount.HIGH) or self._searched(top.box, outlined, False)
        # An encoder takes a moment to lose the last of the color.
        since = min(self._start + settings.HOLD, (self._start + self.track.last_seen) / 2)
        monochrome = all(look.detection.monochrome for look in self.track.looks if look.fix.time >= since)
        brief = self.track.last_seen - self._start < settings.LONGEST_FLASH_GAP
        flasher = brief and not self._cab and not self._searched(top.box, settings.SPAN_FOR_HEADS, True)
        # A false red permits nothing, and little is falsely green. But street lamps are many.
        doubted = chance < (settings.SURE if _like_a_street_lamp(histories, mounts[0]) else 1 - settings.EVIDENCE)
        return Conditions(mounts, self._cab, monochrome, below, above, housings, doubted, flasher)

    def _searched(self, place: np.ndarray, least_span: float, unlit: bool) -> bool:
        """Whether a place beside the heads was plainly seen, and in video for longer than a glance."""

        def shows(look: Look) -> bool:
            lighted = not unlit or look.detection.daylight >= settings.LIKELY
            return lighted and look.detection.shows(*placed(place, look.fix)[:2].tolist()) > 1 - settings.EVIDENCE

        times = (look.fix.time for look in reversed(self.track.looks) if look.fix.span >= least_span and shows(look))
        last = next(times, None)
        return last is not None and (self._context.still or any(last - time >= settings.GLANCE for time in times))

    def _dwarf_chance(self) -> float:
        looks = self.track.looks
        mounts = weight(np.array([look.fix.span for look in looks])) @ [look.detection.mounts for look in looks]
        return float(mounts[_DWARF] / (mounts[_DWARF] + mounts[MOUNTS.index(Mount.HIGH)] + 1e-9))

    def stand(self, by_rails: bool = True) -> Stand | None:
        """Where the signal stands, once the rails or its approach have shown that."""
        track = self.track
        meters = DWARF_METERS if self._dwarf_chance() > 0.5 else 1.0
        if track.is_sign:
            meters = float(np.median([look.detection.meters for look in track.looks]))
        if (place := (self.approach.place if by_rails else self.approach.drift)(1 / meters)) is None:
            return None
        markers = [History.of(slot, self._context.model) for slot in track.own if slot.is_marker]
        likely = [each for each in markers if each.weights.any() and each.presence > settings.LIKELY]
        fittings = {next(iter(each.shares(each.unit))): each.slot for each in likely}
        xs = [float(slot.housing[0]) for slot in track.found]
        x, wide = (min(xs) + max(xs)) / 2, (max(xs) - min(xs)) / 2 * meters  # heads far apart may be two signals'
        lowest = max(float(slot.box[1]) for slot in track.heads)
        post = (float(fittings["bracket"].box[0]) - x) * meters if "bracket" in fittings else None
        plain = meters == DWARF_METERS or track.is_sign or track.motion.last.span >= settings.SPAN_FOR_MARKERS
        doll = True if "doll" in fittings else False if plain else None  # only a mast bears one
        aside, height = place.aside + x * meters, place.height - lowest * meters
        return Stand(aside, height, doll, post, max(place.doubt, wide), place.tracks)

    def _governs(self) -> Governs:
        return governs(self.stand(), [stand for other in self.level_with if (stand := other.stand())])


def _like_a_street_lamp(histories: list[History], mount: Mount) -> bool:
    """High up, yellow or white, and with neither a marker nor another lit lamp."""
    likely = [each for each in histories if each.presence >= settings.LIKELY]
    lit = [each.slot.look for each in likely if not each.slot.is_marker and each.slot.look.state != DARK]
    marked = any(each.slot.is_marker and each.presence >= settings.SURE for each in likely)
    return mount is Mount.HIGH and len(lit) == 1 and lit[0] in _STREET_LAMPS and not marked
