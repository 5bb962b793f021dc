"""Pools what the signal net said of one signal, from crops around several of its heads."""

import math
from dataclasses import replace
from itertools import product
from statistics import fmean

from ...models.chances import logit
from ...models.crops import DOWN, Boxes, apart, holds
from ...models.finder import Candidate
from ...models.outputs import Group
from ...models.signal import Member, Overview
from ...rulebooks.parts import Unit
from .. import settings
from ..detection import IS_LAMP, Detection, Part

_MOST_OVERVIEWS = 4
_OTHER_SPAN = 1.7  # the ratio from which two things are not at one distance
_CENTERED = 0.5  # spans from a crop's middle


class Cluster:
    def __init__(self, expected: bool, surveyed: float) -> None:
        self.expected, self.surveyed = expected, surveyed  # by the tracker; and when, by the signal net
        self.overviews: list[Overview] = []
        self.members: list[Member] = []
        self.unchanged: dict[Member, Part] = {}  # recalled parts that need not be read again
        self.others: list[Overview] = []  # crops around its heads that showed a signal at another distance
        self.span = 1.0

    def add(self, overview: Overview, time: float) -> None:
        """An overview takes the place of those that were recalled from an earlier frame."""
        self.overviews, self.surveyed = [*(self.overviews if self.surveyed == time else ()), overview], time
        weights = [each.chance + 1e-6 for each in self.overviews]
        self.span = math.exp(fmean([math.log(each.span) for each in self.overviews], weights))
        votes = {member: _weight(each, member) * member.chance for each in self.overviews for member in each.members}
        pooled: dict[Member, list[Member]] = {}
        for member in sorted(votes, key=lambda each: -votes[each]):
            near = [one for one, same in pooled.items() if self._are_one(one, member) and not self._two(same, member)]
            best = min(near, key=lambda one: apart(one.box, member.box), default=member)
            pooled.setdefault(best, []).append(member)
        self.members = [self._pooled(best, sum(votes[each] for each in same)) for best, same in pooled.items()]

    def _two(self, same: list[Member], member: Member) -> bool:
        """Whether one crop showed it as a lamp apart from one of these."""
        crop = next(each for each in self.overviews if member in each.members)
        lamps = [each for each in crop.members if _is_lamp(each, settings.LIKELY)]
        return member in lamps and any(each in lamps for each in same)

    def vet(self, head: Member, overview: Overview, time: float) -> None:
        """Add the crop around one of its heads. That counts as far as it sees the other heads in turn: a neighboring
        signal's head is a signal's too. But a crop that shows a signal surely need not agree with ones that did not."""
        level, sure = self.is_level(overview.span), overview.chance >= settings.SURE
        overrules = level and sure and self.chance < settings.SURE
        others = [] if overrules else [each for each in self.heads if each is not head]
        votes = [each.chance for each in overview.members if any(self._are_one(each, other) for other in others)]
        mutual = min(max(votes, default=0) / settings.LIKELY, 1) * level if others else 1
        if others and sure and not level:
            self.others.append(overview)
        self.add(replace(overview, chance=overview.chance * mutual), time)

    def is_level(self, span: float) -> bool:
        return 1 / _OTHER_SPAN < span / self.span < _OTHER_SPAN

    def _pooled(self, best: Member, votes: float) -> Member:
        chance = min(votes / sum(_weight(each, best) for each in self.overviews), 0.99)
        vetted = max((each.chance for each in self._centered_on(best)), default=best.vetted)
        return replace(best, chance=chance, vetted=vetted)

    def _centered_on(self, head: Member) -> list[Overview]:
        reach, place = _CENTERED * self.span, head.box[:2].tolist()
        return [] if head.is_marker else [each for each in self.overviews if math.dist((each.x, each.y), place) < reach]

    @property
    def heads(self) -> list[Member]:
        """Those that there is evidence for, or else the likeliest."""
        heads = [each for each in self.members if not each.is_marker]
        least = min(settings.EVIDENCE, max((each.chance for each in heads), default=0))
        return [each for each in heads if each.chance >= least]

    @property
    def chance(self) -> float:
        return max(each.chance for each in self.overviews)

    def claims(self, box: Boxes, span: float, unit: Unit) -> bool:
        """Whether a candidate is one of these heads, or a piece of one. A larger head of many lamps is neither.

        A crop that shows no signal may have one beside its middle, so it speaks only for what it was cut around.
        """
        if unit is not Unit.COLOR and span > self.span * _OTHER_SPAN:
            return False
        covering = (head for head in self.heads if _covers(head, self.span, box, span))
        return any(self.chance >= settings.EVIDENCE or self._centered_on(head) for head in covering)

    def accounts_for(self, candidate: Candidate) -> bool:
        """Whether it need not be read: it is one of a likely signal's heads, or something unlit on its mast. That is
        most often a lens, which a crop around it would make a head of."""
        if self.chance < settings.LIKELY:
            return False
        places = [abs(head.box[:2] - candidate.box[:2]) / self.span for head in self.heads]
        on_mast = any(aside < _CENTERED and along < settings.HEAD_PITCH[0] for aside, along in places)
        unlit = candidate.group is Group.UNLIT and on_mast and self.is_level(candidate.span or self.span)
        return unlit or self.claims(candidate.box, self.span, Unit.COLOR)

    def shares_a_head(self, overview: Overview) -> bool:
        return self.is_level(overview.span) and any(self._is_in(overview, head) for head in self.heads)

    def is_shown_by(self, overview: Overview) -> bool:
        """Whether a crop shows a signal with its surest head, and not just a neighbor that lent it a doubtful one."""
        surest = max(self.heads, key=lambda head: head.chance)
        return self.chance < settings.EVIDENCE or (
            overview.chance >= settings.EVIDENCE and self._is_in(overview, surest)
        )

    def _is_in(self, overview: Overview, head: Member) -> bool:
        return any(each.chance >= settings.EVIDENCE and self._are_one(head, each) for each in overview.members)

    def unvetted_head(self) -> Member | None:
        """The likeliest that no crop has been cut around. That crop tells it from a fitting, and looks beyond it."""
        if len(self.overviews) >= _MOST_OVERVIEWS or self.chance < settings.EVIDENCE:
            return None
        return max((each for each in self.heads if not self._centered_on(each)), key=lambda h: h.chance, default=None)

    def _are_one(self, a: Member, b: Member) -> bool:
        reach = max(settings.SAME_PART * self.span, 0.35 * min(*a.box[2:].tolist(), *b.box[2:].tolist()))
        return a.is_marker == b.is_marker and apart(a.box, b.box) < reach


def without_neighbors(overview: Overview) -> Overview:
    """A color light that is level with one on the mast, and well aside, stands on another mast, as on a bracket."""
    places = {each: (each.box[:2] - (overview.x, overview.y)) / overview.span for each in overview.members}
    lamps = [places[each] for each in overview.members if _is_lamp(each, settings.EVIDENCE)]
    masts = [
        x
        for (x, y), (own_x, own_y) in product(lamps, lamps)
        if abs(own_x) < _CENTERED and abs(x - own_x) > settings.NEXT_MAST and abs(y - own_y) < _CENTERED
    ]
    own = (each for each, (x, _) in places.items() if all(abs(x - mast) > _CENTERED for mast in masts))
    return replace(overview, members=tuple(own)) if masts else overview


def without_rivals(signals: dict[Cluster, Detection]) -> list[Detection]:
    """A lamp belongs to one signal. Of those that claim it at different spans, the likeliest keeps it."""
    kept: list[Detection] = []
    for cluster in sorted(signals, key=lambda each: -(logit(each.chance) + math.log(each.span) + each.expected)):
        one = signals[cluster]
        shared = (
            _covers(mine, one.span, theirs.box, other.span) or _covers(theirs, other.span, mine.box, one.span)
            for other in kept
            for mine, theirs in product(one.heads, other.heads)
        )
        if not any(shared):
            kept.append(one)
    return kept


def _is_lamp(member: Member, least: float) -> bool:
    return not member.is_marker and member.chance >= least and IS_LAMP[member.logits.argmax()]


def _covers(head: Member | Part, head_span: float, box: Boxes, span: float) -> bool:
    """Whether a box is on a head's lamp, or is a much smaller thing on its housing."""
    around = head.housing if span * _OTHER_SPAN < head_span else head.box
    return apart(box, head.box) < settings.SAME_PART * head_span or holds(around, box, 0.9)


def _weight(overview: Overview, member: Member) -> float:
    """A crop's word counts most near its middle."""
    reach = abs(float(member.box[1]) - overview.y) / overview.cut_span / DOWN.reach
    return overview.chance * max(1 - reach * reach, 0) ** 2 + 1e-6
