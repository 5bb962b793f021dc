"""From the chances of a signal's parts to every appearance that they allow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise, product

from ...models.crops import holds
from ...models.flash import Flash
from ...rulebooks import Appearance, Family, Head, Mount
from ...rulebooks.parts import DARK, Unit
from .. import settings
from ..detection import IS_ORBITAL
from ..reading import Kind
from ..weighing.changes import latest_look
from ..weighing.evidence import History
from ..weighing.lamps import Lamps, lamps_of
from .fittings import LETTER_LIGHTS, read_markers
from .observation import Conditions, Observation
from .orbitals import orbital_places

Heads = tuple[Head, ...]

_FAMILIES = {
    Unit.COLOR: Family.COLOR_LIGHT,
    Unit.POSITION: Family.POSITION_LIGHT,
    Unit.POSITION_DWARF: Family.POSITION_LIGHT,
    Unit.PEDESTAL: Family.PEDESTAL,
    Unit.CPL: Family.CPL,
    Unit.SEMAPHORE: Family.SEMAPHORE,
}
_ONLY_MOUNT = {Unit.POSITION: Mount.HIGH, Unit.POSITION_DWARF: Mount.DWARF, Unit.PEDESTAL: Mount.DWARF}
# What a head that could not be seen is taken to show.
_UNSEEN_TOPS = {Unit.COLOR: ("R", "R/R", "Y"), Unit.POSITION: ("P0", "P45"), Unit.SEMAPHORE: ("S0R", "S0R/S0R", "S45Y")}
_COLOR_ORDER = {"R": 0, "L": 1, "Y": 2, "G": 3}
_MOST_HEADS, _MOST_PATTERNS = 5, 128  # more than any signal has; a stack of clutter can give any number


@dataclass(frozen=True, eq=False)
class _Choice:
    """One way to read a slot. With no head, the slot holds none of this signal's."""

    history: History
    head: Head | None
    chance: float


@dataclass(frozen=True)
class Reasoner:
    flash: Flash
    conditions: Conditions

    def observe(self, histories: list[History]) -> Observation | None:
        """None where no part is a head."""
        parts = [each for each in histories if not each.slot.is_marker and each.presence >= settings.DOUBT]
        parts.sort(key=lambda each: -each.presence)
        surest = [each for each in parts if _within_reach(each, parts[0])][: _MOST_HEADS + 2]
        parts = sorted(surest, key=lambda each: each.slot.box[1])
        heads = [each for each in parts if each.unit not in LETTER_LIGHTS]
        if surest and surest[0].unit in LETTER_LIGHTS and all(each.presence < settings.LIKELY for each in heads):
            return self._letter_light(surest[0])
        if not heads:
            return None
        # Unlit or far, one kind of head looks much like another, so no head rules out a kind by itself.
        kinds: dict[Unit, float] = {u: math.prod(_vote(each, u, heads) for each in heads) for u in _FAMILIES}
        kinds[Unit.CPL] *= max(each.units[Unit.CPL] for each in heads) + 0.01
        chances = {unit: chance / sum(kinds.values()) for unit, chance in kinds.items()}
        units = [unit for unit in sorted(chances, key=lambda unit: -chances[unit]) if chances[unit] >= settings.DOUBT]
        # A plate high over the top head hangs on a nearer mast.
        roof = min(each.slot.box[1] for each in parts if each.presence >= min(surest[0].presence, settings.LIKELY))
        fittings = [each for each in histories if each.slot.box[1] > roof - settings.HEAD_PITCH[0]]
        markers, unseen = read_markers(fittings, self.conditions)
        if sum(each.presence * each.lit_chance >= settings.LIKELY for each in heads) > settings.USUAL_HEADS:
            unseen |= markers  # these may be two signals in line, and the markers either's
        first, *others = (self._observe_as(unit, heads, markers) for unit in units)
        seen, maybe = first.seen, (*first.maybe, *(appearance for other in others for appearance in other.seen))
        for unit, other in zip(units[1:], others, strict=True):
            seen += other.seen[:1] if seen and chances[unit] >= settings.EVIDENCE else ()
        if seen and (self.conditions.doubted or _leaves_out_a_head(units[0], heads, first.heads)):
            # What may well be a street lamp, or is not understood, must permit nothing, and a dark signal does not.
            seen += (replace(seen[0], heads=(Head(DARK),), markers=frozenset()),)
        first = replace(first, confidence=first.confidence * chances[units[0]], seen=seen, maybe=maybe)
        return replace(first, unseen=unseen, flasher_unseen=self.conditions.flasher_unseen)

    def _letter_light(self, history: History) -> Observation:
        lamps = lamps_of(history, history.unit, self.flash)
        head = Head(DARK if lamps.state == DARK else "L", bool(lamps.flashing))
        seen = Appearance(Family.COLOR_LIGHT, Mount.HIGH, (head,), frozenset([history.unit[0]]))
        unknown = (0,) * (lamps.flashing is None)
        return Observation(
            Kind.SIGNAL, (history,), history.presence, (seen,), (), frozenset(), unknown, lamps.per_minute
        )

    def _observe_as(self, unit: Unit, parts: list[History], markers: frozenset[str]) -> Observation:
        parts = [each for each in parts if not _is_lamp_of(unit, each, parts)]
        main = max(parts, key=lambda each: each.presence * each.units[unit])
        orbitals = [each for each in parts if each is not main] if unit is Unit.CPL else []
        lamps = {each: lamps_of(each, Unit.ORBITAL if each in orbitals else unit, self.flash) for each in parts}
        presences = {each: 1.0 if each is main else _presence(each, unit, parts) for each in parts}
        choices = [
            _orbital_choices(main, each, lamps[each], presences[each])
            if each in orbitals
            else _choices(each, lamps[each], presences[each])
            for each in parts
        ]
        likeliest = [options[0] for options in choices]
        shown = tuple(choice.history for choice in likeliest if choice.head)
        confidence = math.prod(
            choice.chance if choice.head and choice.head.lit else 1 - presences[each] * each.lit_chance
            for each, choice in zip(parts, likeliest, strict=True)
        )
        if (self.conditions.monochrome and unit is Unit.COLOR) or not all(_is_legible(lamps[each]) for each in shown):
            return Observation(Kind.SIGNAL, shown, 1.0)
        if unit is Unit.POSITION and any(lamps[each].state == "P90" and each.hue == "G" for each in shown):
            markers |= {"color"}
        mounts = [_ONLY_MOUNT[unit]] if unit in _ONLY_MOUNT else self.conditions.mounts
        evidenced = [likeliest] + [
            [*likeliest[:index], other, *likeliest[index + 1 :]]
            for index, options in enumerate(choices)
            for other in options[1:]
            if other.chance >= settings.EVIDENCE and (options[0].head or len(shown) < settings.USUAL_HEADS)
        ]
        # What deceives in one head, such as clipping, deceives in all, so doubts combine.
        possible = [list(each) for each in islice(product(*choices), _MOST_PATTERNS)]
        likely = [c for c in possible if all(each in likeliest or each.chance >= settings.EVIDENCE for each in c)]
        seen, maybe, faint = (
            [self._appearance(unit, mounts[0], c, main, markers) for c in each]
            for each in (evidenced, likely, [c for c in possible if c not in likely])
        )
        if mounts[0] is Mount.HIGH and unit is not Unit.CPL and not self.conditions.cab:
            seen += [_with_head(seen[0], index, DARK) for index in _gaps(shown)]
        # A disc has one orbital lit, so of two that seem so, either may be the one.
        rivals = [each for each in likeliest if each.head and each.history in orbitals]
        disc = likeliest[parts.index(main)]
        seen += [self._appearance(unit, mounts[0], [disc, one], main, markers) for one in rivals]
        if not self.conditions.top_searched and not self.conditions.cab:
            maybe += [_with_head(each, 0, top) for each in seen for top in _UNSEEN_TOPS.get(unit, ())]
        if not self.conditions.housings_seen:
            maybe += [one for each in seen for one in _as_one_head(each)]
        maybe += [replace(each, mount=mount) for mount in mounts[1:] for each in seen if each.family is not Family.CAB]
        in_doubt = [each for each in shown if lamps[each].flashing is None]
        unknown = {0 if each in orbitals else index for index, each in enumerate(shown) if each in in_doubt}
        if in_doubt and len({len(each.heads) for each in seen + maybe + faint}) > 1:
            unknown = set(range(_MOST_HEADS))
        rate = next((lamps[each].per_minute for each in shown if lamps[each].per_minute), None)
        seen, maybe, faint = (tuple(dict.fromkeys(each)) for each in (seen, maybe, faint))
        return Observation(
            Kind.SIGNAL, shown, confidence, seen, maybe, frozenset(), tuple(sorted(unknown)), rate, faint=faint
        )

    def _appearance(
        self, unit: Unit, mount: Mount, choices: list[_Choice], main: History, markers: frozenset[str]
    ) -> Appearance:
        heads = {choice.history: choice.head for choice in choices if choice.head}
        if self.conditions.cab:
            lit = tuple(head for head in heads.values() if head.lit)
            stacked = len(heads) > 2  # of stacked windows, only the lit one speaks
            return Appearance(Family.CAB, Mount.CAB, (lit or (Head(DARK),)) if stacked else tuple(heads.values()))
        if unit is Unit.CPL:
            surest = max(heads, key=lambda each: each.presence * each.lit_chance if each is not main else 0)
            return Appearance(Family.CPL, mount, (replace(heads[main], orbital=heads[surest].orbital),), markers)
        lit_at, dark_at = ([each.slot.housing[0] for each in heads if heads[each].lit == lit] for lit in (True, False))
        offsets = [max(abs(dark - lit) for lit in lit_at) for dark in dark_at if lit_at]
        if unit is Unit.COLOR and any(each < settings.OFFSET_UNIT for each in offsets):
            markers |= {"in-line"} if mount is Mount.HIGH else set()
        return Appearance(_FAMILIES[unit], mount, tuple(heads.values()), markers)


def _within_reach(history: History, surest: History) -> bool:
    """The surer a head, the farther off it may be."""
    aside, along = abs(history.slot.box[:2] - surest.slot.box[:2])
    widest = settings.STAGGER + history.presence**2 * (settings.WIDEST - settings.STAGGER)
    return aside <= widest and along <= settings.HEAD_PITCH[1] * (settings.USUAL_HEADS + history.presence**2)


def _is_lamp_of(unit: Unit, history: History, parts: list[History]) -> bool:
    """In the dark, each lamp of a head that has several can pass for a color light of its own.

    If the signal is of this kind then some part is its head, however unlike one. As far as that part was itself taken
    for one lamp, its box lies on that lamp, and the other is a whole width away.
    """
    if unit is Unit.COLOR or history.unit is not Unit.COLOR:
        return False
    chances = {each: each.presence * each.units[unit] * each.lit_chance for each in parts}
    least = max(min(max(chances.values()), settings.LIKELY), settings.DOUBT)
    heads = [each for each in parts if chances[each] >= least]
    return history not in heads and any(
        holds(each.slot.housing, history.slot.box, 1.2 + each.units[Unit.COLOR]) for each in heads
    )


def _leaves_out_a_head(unit: Unit, heads: list[History], shown: tuple[History, ...]) -> bool:
    """Whether a head that is plainly lit has no place in a signal of this kind, nor is another view of what has."""
    return any(
        each.presence * each.lit_chance >= settings.SURE
        and not (each in shown or _is_lamp_of(unit, each, heads))
        and not any(holds(each.slot.housing, other.slot.box, 1.2) for other in shown)
        for each in heads
    )


def _vote(history: History, unit: Unit, heads: list[History]) -> float:
    """For its signal being of this kind. What would then be one lamp of a surer head says nothing against it, nor
    does what is not there, and an unlit head says half as much as a lit one."""
    surer = [each for each in heads if each.presence >= min(history.presence, settings.SURE)]
    like = history.units[unit] + history.units[Unit.ORBITAL] * (unit is Unit.CPL)
    if_there = ((1 if _is_lamp_of(unit, history, surer) else like) + 0.01) ** ((1 + history.lit_chance) / 2)
    there = history.presence / max(each.presence for each in heads)  # if it is a signal, its surest head is
    return 1 - there + there * if_there


def _presence(history: History, unit: Unit, parts: list[History]) -> float:
    """As a further head of a signal of this kind. Of two color lights side by side, only one is on its mast."""
    presence, mast = history.presence * _fits(history, unit), max(parts, key=lambda each: each.presence).slot.box[0]
    nearer = (each for each in parts if abs(each.slot.box[0] - mast) < abs(history.slot.box[0] - mast))
    offsets = (abs(history.slot.box[:2] - each.slot.box[:2]) for each in nearer if each.presence >= settings.LIKELY)
    if unit is Unit.COLOR and any(aside > min(along, settings.NEXT_MAST) for aside, along in offsets):
        return presence / (presence + (1 - presence) * settings.SIDE_BY_SIDE_ODDS)
    return presence


def _fits(history: History, unit: Unit) -> float:
    """A further lit head that is plainly of another kind than its signal is in doubt, however surely it is there.

    Beside a disc it must be an orbital, which is the same lamp as a lunar color light. A piece of the disc is none."""
    like = float(history.chances @ IS_ORBITAL) if unit is Unit.CPL else history.units[unit]
    other_kind = history.lit_chance * (1 - min(like / settings.EVIDENCE, 1))
    return 1 - other_kind * (1 - settings.EVIDENCE)


def _choices(history: History, lamps: Lamps, presence: float) -> list[_Choice]:
    """The likeliest first. Doubt toward a higher color changes only the status, so it takes more."""
    chances: dict[str | None, float] = {state: chance * presence for state, chance in lamps.chances.items()}
    chances[None] = 1 - presence
    first = lamps.state if presence >= settings.LIKELY else None
    if (latest := latest_look(history)) and latest.state in chances and first:
        chances[latest.state] = max(chances[latest.state], settings.EVIDENCE)
    # Nor is a signal more restrictive without a dark head. And what else passes for a lamp does not flash.
    if (first == DARK or lamps.flashing) and chances[None] < 1 - settings.SURE:
        del chances[None]
    states: list[str | None] = [first, *(state for state in chances if state != first)]
    choices = [
        _Choice(history, Head(state, bool(lamps.flashing) and state != DARK) if state else None, chances[state])
        for state in states
        if state == first or chances[state] >= (settings.EVIDENCE if _is_higher(state, first) else settings.DOUBT)
    ]
    # A head may be in doubt only because it is out half of the time.
    if first is None and lamps.flashing is None and chances[lamps.state] >= settings.DOUBT:
        choices.append(_Choice(history, Head(lamps.state, True), settings.DOUBT))
    return choices


def _orbital_choices(disc: History, lamp: History, lamps: Lamps, presence: float) -> list[_Choice]:
    """The likeliest first. A dark orbital is as none."""
    lit, places = presence * (1 - lamps.chances[DARK]), orbital_places(disc, lamp, bool(lamps.flashing))
    shining = [_Choice(lamp, Head("L", orbital=place), lit * places[place]) for place in places]
    shining.sort(key=lambda choice: -choice.chance)
    dark = _Choice(lamp, None, 1 - lit)
    first, *others = [*shining, dark] if lit >= settings.LIKELY else [dark, *shining]
    return [first, *(choice for choice in others if choice.chance >= settings.DOUBT)]


def _is_higher(state: str | None, other: str | None) -> bool:
    return _COLOR_ORDER.get(state or "", -1) > _COLOR_ORDER.get(other or "", 9)


def _is_legible(lamps: Lamps) -> bool:
    """Whether the likeliest state can be named without much risk of naming one that is too permissive."""
    lit = {state: chance for state, chance in lamps.chances.items() if state != DARK}
    if lamps.state == DARK:
        return True
    lower = sum(chance for state, chance in lit.items() if _is_higher(lamps.state, state))
    return lit[lamps.state] >= settings.LIKELY * sum(lit.values()) and lower < settings.EVIDENCE * sum(lit.values())


def _as_one_head(seen: Appearance) -> Iterator[Appearance]:
    """Two green lamps in line are also all that shows of a color position light, or of a row with colored lenses."""
    lit = [head for head in seen.heads if head.lit]
    if seen.family is Family.COLOR_LIGHT and [head.state for head in lit] == ["G", "G"]:
        flashing = any(head.flashing for head in lit)
        yield replace(seen, family=Family.CPL, heads=(Head("G", flashing),))
        if seen.mount is Mount.HIGH:
            yield replace(seen, family=Family.POSITION_LIGHT, heads=(Head("P90", flashing),))


def _gaps(heads: tuple[History, ...]) -> Iterator[int]:
    """Where two heads stand so far apart that a dark one must be between them."""
    for index, (upper, lower) in enumerate(pairwise(each.slot.housing for each in heads), 1):
        if lower[1] - upper[1] > settings.HEAD_PITCH[1] and len(heads) < settings.USUAL_HEADS:
            yield index


def _with_head(seen: Appearance, index: int, states: str) -> Appearance:
    return replace(seen, heads=(*seen.heads[:index], *map(Head, states.split("/")), *seen.heads[index:]))
