"""From the finder's candidates to whole signals: the reader vets each, and the signal net finds the rest of it."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...media import Frame
from ...models.chances import logit, softmax
from ...models.crops import Boxes, apart, holds
from ...models.evidence import EvidenceModel, Inputs, by_kind, chance_of, trusted
from ...models.finder import Candidate
from ...models.outputs import Group
from ...models.reader import CloseUp, Reader
from ...models.signal import Member, Overview, SignalNet
from ...rulebooks.parts import LOOKS, Unit
from .. import settings
from ..area import Area
from ..detection import (
    GREEN,
    IS_LAMP,
    IS_LIT,
    IS_WHITE,
    STANDS_ALONE,
    TWO_GREENS,
    Detection,
    Expected,
    Part,
    look_inputs,
    reach_between,
)
from .grouping import Cluster, without_neighbors, without_rivals
from .recall import recall, tone
from .second_looks import looked_closer, read_twice

_UNITS = [look.unit for look in LOOKS]
# The looks that a head, and that a marker, can have.
_FITTING = np.array(
    [[u not in (Unit.NOTHING, Unit.MARKER, *STANDS_ALONE) for u in _UNITS], [u is Unit.MARKER for u in _UNITS]]
)
_SECOND_OPINION = 0.4  # the weight of the signal net's word on a part's look, which it sees less sharply
_WRONG_SPAN = 0.3  # as a log; a crop that far off is cut again
_OTHER_SIZE = 0.5  # as a log; from which a peak is no better a box than the signal net gave
_IS_PAIR = np.array([look in TWO_GREENS for look in LOOKS])
_HOUSING = 1.2  # of a head with two lamps, in gaps between them
Read = tuple[Candidate, CloseUp]


class Detector:
    def __init__(self, reader: Reader, net: SignalNet, model: EvidenceModel, cab: bool = False) -> None:
        """The area of a `cab` display holds one signal at most."""
        self._reader, self._net, self._model, self._cab = reader, net, model, cab

    def detect(
        self, frame: Frame, area: Area, candidates: Sequence[Candidate], expected: Sequence[Expected]
    ) -> list[Detection]:
        clusters = [cluster for each in expected if (cluster := recall(frame, each, candidates))]
        # The finder may take a sign for a plate, so what is expected is read whatever its group.
        leads = [each for each in candidates if each.group is not Group.MARKER or each.span]
        read: list[Read] = []
        alone: list[Detection] = []
        for first in (True, False):  # the lamps of expected signals, and then what those signals do not account for
            turn = (each for each in leads if bool(each.span and each.group is Group.LIT) == first)
            left = [each for each in turn if not any(cluster.accounts_for(each) for cluster in clusters)]
            read += self._follow_up(frame, left, clusters, alone)
        for overview in [each for cluster in clusters for each in cluster.others]:
            self._start(frame, clusters, overview)
        signals = {each: self._read_parts(frame, area, each, read, candidates) for each in clusters}
        for cluster, found in list(signals.items()):
            if found and (whole := self._around_a_pair(frame, found, cluster.expected)):
                signals[cluster], signals[whole] = None, self._read_parts(frame, area, whole, read, candidates)
        return alone + without_rivals({cluster: found for cluster, found in signals.items() if found})

    def _follow_up(
        self, frame: Frame, leads: list[Candidate], clusters: list[Cluster], alone: list[Detection]
    ) -> list[Read]:
        """Read each, and add the signals and the signs that they lead to."""
        closes = read_twice(self._reader, frame, [each.box for each in leads], [bool(each.span) for each in leads])
        read = list(zip(leads, closes, strict=True))
        read.sort(key=lambda pair: (pair[0].span is None, -logit(pair[1].presence) - logit(max(pair[0].score, 0.1))))
        for candidate, close in read:
            unit = _UNITS[1 + int(close.looks[1:].argmax())]
            if close.presence < settings.WORTH_READING or unit is Unit.MARKER:
                continue
            if unit in STANDS_ALONE:
                if (unit is Unit.SDU) == self._cab and not any(_meet(each.lead.box, close.box) for each in alone):
                    alone.append(self._alone(frame, candidate, close))
            elif any(cluster.claims(close.box, close.span, unit) for cluster in clusters):
                continue
            elif candidate.span or self._cab or self._has_a_chance(frame, candidate, close):
                self._gather(frame, clusters, close, candidate.span)
        return read

    def _around_a_pair(self, frame: Frame, found: Detection, expected: bool) -> Cluster | None:
        """Where its housing does not show, a head with two green lamps passes for two heads in a crop around either.
        In a crop around both the nets can tell. None unless both of them then see one head."""
        time = frame.time or 0.0
        if self._cab or found.surveyed != time:  # what is recalled was asked when it was surveyed
            return None
        for upper, lower in pairwise(head for head in found.heads if head.look == GREEN):
            (x, y), gap = ((upper.box[:2] + lower.box[:2]) / 2).tolist(), apart(upper.box, lower.box)
            (close,) = self._reader.read(frame, [np.array([x, y, gap * _HOUSING, gap * _HOUSING], np.float32)])
            if close.looks @ _IS_PAIR < settings.SURE:
                continue
            whole = Cluster(expected, time)
            whole.add(self._look(frame, x, y, gap), time)
            near = [head for head in whole.heads if math.dist(head.box[:2], (x, y)) < gap * 0.75]
            if len(near) == 1 and near[0].chance >= settings.LIKELY and math.dist(near[0].box[:2], (x, y)) < gap / 4:
                self._vet(frame, whole)
                return whole
        return None

    def _has_a_chance(self, frame: Frame, candidate: Candidate, close: CloseUp) -> bool:
        """Whether it would be worth following if the signal net were sure of it. Most clutter ends here."""
        words, looks = _words(close.presence, [candidate]) | {"signal": trusted(1)}, close.looks / close.presence
        inputs = look_inputs(words, looks * _FITTING[0], close.span, 0, frame.monochrome)
        return chance_of(self._model.signal, inputs) >= settings.WORTH_FOLLOWING

    def _gather(self, frame: Frame, clusters: list[Cluster], close: CloseUp, expected: float | None) -> None:
        """Look around one lamp or head, and then around each other head of its signal.

        Where a signal is `expected`, at that span, the look is kept however unlikely: it may be a flasher that is out.
        """
        (x, y), span = close.box[:2].tolist(), expected or close.span
        overview = self._look(frame, x, y, span)
        if overview.chance >= settings.DOUBT / 2 and abs(math.log(overview.span / span)) > _WRONG_SPAN:
            overview = self._look(frame, x, y, overview.span)
        overview = looked_closer(self._net, frame, overview)
        if overview.chance < settings.DOUBT and not (expected and close.presence >= settings.EVIDENCE):
            return
        cluster = next((each for each in clusters if self._cab or each.shares_a_head(overview)), None)
        time = frame.time or 0.0
        if cluster is None:
            clusters.append(cluster := Cluster(expected is not None, time))
        elif cluster.surveyed != time and not cluster.is_shown_by(overview):
            return  # a crop around something beside a recalled signal is no survey of it
        elif not cluster.is_level(overview.span) and overview.chance < cluster.chance:
            return  # around the whole of a cab display, or one lamp of its rows
        cluster.add(overview, time)
        self._vet(frame, cluster)

    def _start(self, frame: Frame, clusters: list[Cluster], overview: Overview) -> None:
        """Of a signal at another distance, whose lamp was at first taken for one in line with it."""
        if not self._cab and not any(each.shares_a_head(overview) for each in clusters):
            clusters.append(cluster := Cluster(False, frame.time or 0.0))
            cluster.add(self._look(frame, overview.x, overview.y, overview.span), cluster.surveyed)
            self._vet(frame, cluster)

    def _vet(self, frame: Frame, cluster: Cluster) -> None:
        while head := cluster.unvetted_head():
            around = self._look(frame, float(head.box[0]), float(head.box[1]), cluster.span)
            cluster.vet(head, looked_closer(self._net, frame, around), frame.time or 0.0)

    def _look(self, frame: Frame, x: float, y: float, span: float) -> Overview:
        return without_neighbors(self._net.look(frame, x, y, span, settings.WORTH_READING))

    def _read_parts(
        self, frame: Frame, area: Area, cluster: Cluster, read: list[Read], candidates: Sequence[Candidate]
    ) -> Detection | None:
        shown = [each for each in cluster.members if area.shows(each.box)]
        heads, changed = cluster.heads, [each for each in shown if each not in cluster.unchanged]
        peaks = {each: _peaks_at(each, heads, candidates, cluster.span) for each in changed}
        least = min([settings.WORTH_READING, *(each.chance for each in heads)])
        members = [each for each in peaks if each.chance >= least or each.is_marker or peaks[each]]
        known, found = dict(read), [_same_size(each, peaks[each], cluster.span) for each in members]
        boxes = [
            candidate.box if candidate else member.housing if self._reader.takes_whole_heads else member.box
            for member, candidate in zip(members, found, strict=True)
            if candidate not in known
        ]
        fresh = iter(read_twice(self._reader, frame, boxes, [cluster.expected] * len(boxes)))
        member_of = {cluster.unchanged[each]: each for each in shown if each in cluster.unchanged} | {
            self._part(frame, member, known[best] if best in known else next(fresh), peaks[member]): member
            for member, best in zip(members, found, strict=True)
        }
        parts = sorted(_distinct(list(member_of), cluster.span), key=lambda part: part.box[1])
        if all(part.is_marker for part in parts):
            return None
        kept = tuple(member_of[part] for part in parts)
        seen = tuple(parts), cluster.span, tuple(cluster.overviews)
        return Detection(*seen, members=kept, surveyed=cluster.surveyed, monochrome=frame.monochrome)

    def _part(self, frame: Frame, member: Member, close: CloseUp, peaks: list[Candidate]) -> Part:
        fitting = _FITTING[int(member.is_marker)]
        looks = softmax(np.where(fitting, np.log(close.looks + 1e-9) + _SECOND_OPINION * member.logits, -np.inf))
        presence = float(close.looks @ fitting)
        # In a cab display's box an unlit window can be no other's, and is no mere lens of the lit one.
        ours = max(member.chance, presence * float(looks @ ~IS_LIT) * settings.SURE_MARKER if self._cab else 0)
        words = {"member": trusted(ours), "signal": trusted(member.vetted), **_words(presence, peaks)}
        words["plain"] = trusted(float(looks.max()))
        lamp, white, lit = (float(looks @ kind) for kind in (IS_LAMP | IS_WHITE, IS_WHITE, IS_LIT))
        marker = float(member.is_marker)  # a glint can fake any one lamp, but not a row of them
        inputs = by_kind(words, lamp=lamp, other=lit - lamp, dark=1 - lit - marker, marker=marker)
        inputs |= {"white": white, "mass if unlit": math.log(member.mass) * (1 - lit)}
        box = close.box if presence >= settings.LIKELY and not self._reader.takes_whole_heads else member.box
        housing = member.housing if _UNITS[looks.argmax()] is Unit.COLOR else box
        plain = lamp * presence * looks.max() >= settings.SURE
        chance = chance_of(self._model.part, inputs)
        return Part(box, housing, chance, looks, close, words, inputs, tone(frame, box) if plain else None)

    def _alone(self, frame: Frame, candidate: Candidate, first: CloseUp) -> Detection:
        """Lettering is read again in its corrected box."""
        (close,) = self._reader.read(frame, [first.box])
        looks = (close.looks + first.looks) / 2 * [unit in STANDS_ALONE for unit in _UNITS]
        chance = float(looks.sum())
        words = _words(chance, [candidate])
        part = Part(first.box, first.box, chance, (looks / chance).astype(np.float32), close, words, {})
        size = math.sqrt(first.box[2] * first.box[3])
        return Detection((part,), size, meters=size / first.span)


def _distinct(parts: list[Part], span: float) -> list[Part]:
    """Without the unlikely, those moved onto another, another signal's, and the unlit lenses of another head."""
    kept: list[Part] = []
    for part in sorted(parts, key=lambda part: -part.chance * (1 + part.lit)):
        others = [other for other in kept if other.is_marker == part.is_marker]
        repeats = any(apart(part.box, other.box) < reach_between(part.look, other.look) * span for other in others)
        inside = any(holds(other.housing, part.box) for other in others)
        aside = others and not part.is_marker and abs(part.box[0] - others[0].box[0]) > settings.WIDEST * span
        likely = part.chance >= settings.DOUBT or not (kept or part.is_marker)
        if likely and not (repeats or aside or (inside and part.lit < 0.5)):
            kept.append(part)
    return kept


def _words(presence: float, peaks: list[Candidate]) -> Inputs:
    score = max([settings.WORTH_READING / 2, *(each.score for each in peaks)])
    return {"reader": trusted(presence), "finder": trusted(score)}


def _peaks_at(member: Member, heads: list[Member], candidates: Sequence[Candidate], span: float) -> list[Candidate]:
    """The finder's peaks on the same part, at any scale. One between two likely heads is the nearer's."""
    place, reach = member.box[:2].tolist(), settings.SAME_PART * span
    kin = (each for each in candidates if (each.group is Group.MARKER) == member.is_marker)
    near = [each for each in kin if math.dist(each.place, place) < reach]
    rivals = [] if member.is_marker else [each for each in heads if each.chance >= settings.LIKELY]
    return [peak for peak in near if all(apart(peak.box, member.box) <= apart(peak.box, each.box) for each in rivals)]


def _same_size(member: Member, peaks: list[Candidate], span: float) -> Candidate | None:
    """The peak that is the same box, placed more exactly. A weak one beside a strong one is an unlit lens, and
    of two strong ones the farther may be another lamp."""
    size = math.sqrt(member.box[2] * member.box[3])
    misfits = {each: abs(math.log(each.size / size)) for each in peaks}
    fitting = [each for each in peaks if misfits[each] < _OTHER_SIZE]
    strongest = max((each.score for each in fitting), default=0)
    strays = {each: max(apart(each.box, member.box), settings.SAME_LAMP * span) for each in fitting}
    return min(fitting, key=lambda each: (each.score < strongest / 2, strays[each], misfits[each]), default=None)


def _meet(a: Boxes, b: Boxes) -> bool:
    return holds(a, b) or holds(b, a)
