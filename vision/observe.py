"""Adds up the parts of one signal into the appearances that they allow."""

import math
from dataclasses import replace
from itertools import filterfalse, pairwise

from ..models.outputs import MOUNTS
from ..rulebooks import Appearance, Family, Head, Mount
from ..rulebooks.parts import DARK, Unit
from .grouping import is_orbital_of
from .heads import Heads, is_legible, variants, with_orbital
from .lamps import DOUBT, STRONG_DOUBT, glimmers, lit_chance, read_lamps, strength
from .markers import read_markers
from .observation import Conditions, Observation
from .parts import COLUMNS, HEAD_UNITS, IS_LIT, LETTER_LIGHTS, Record
from .presence import HEAD, heads_of_signal, is_signal, sure_heads
from .reading import Kind
from .signs import observe_sign

_FAMILIES = {
    Unit.COLOR: Family.COLOR_LIGHT,
    Unit.POSITION: Family.POSITION_LIGHT,
    Unit.POSITION_DWARF: Family.POSITION_LIGHT,
    Unit.PEDESTAL: Family.PEDESTAL,
    Unit.CPL: Family.CPL,
    Unit.SEMAPHORE: Family.SEMAPHORE,
}
_ONLY_MOUNT = {Unit.POSITION: Mount.HIGH, Unit.POSITION_DWARF: Mount.DWARF, Unit.PEDESTAL: Mount.DWARF}
_AT_STOP = {Unit.COLOR: "R", Unit.POSITION: "P0", Unit.SEMAPHORE: "S0R"}
_LEAST_LOOKS = 3
_LIT_DOUBT, _DARK_DOUBT = 0.005, 0.02  # the least chance that a head is of any one kind
_LEAST_FOUND, _DOUBTED = 0.2, 0.75
_STRAY, _MOST_STRAYS = 0.7, 2
_WIDEST_PITCH = 3.2  # meters between heads; a wider gap holds one that was not seen
_OFFSET = 0.45  # meters to the side, from which a lower head is an offset unit
_LOW, _RAISED = -2.3, -0.8  # meters over the camera: only a dwarf is under the first, and none is over the second


def observe(records: list[Record], conditions: Conditions) -> Observation | None:
    """None where the evidence does not amount to a signal or a sign."""
    least = 1 if conditions.flash is None else _LEAST_LOOKS
    records = [record for record in records if (record.looks[:, 0] < 0.6).sum() >= least]
    if conditions.flash and not conditions.night:
        records = [record for record in records if not _is_unfound(record)]
    if heads := heads_of_signal(records, conditions):
        seen = _observe_signal(heads, records, conditions)
        return Observation(Kind.SIGNAL, seen.heads, seen.confidence) if _is_jumble(seen, records, conditions) else seen
    for record in records:
        if record.unit is Unit.SIGN:
            return observe_sign(record)
        if record.unit in LETTER_LIGHTS and is_signal(record, LETTER_LIGHTS, conditions):
            return _observe_letter_light(record, conditions)
    return None


def _is_jumble(seen: Observation, records: list[Record], conditions: Conditions) -> bool:
    """At night the lamps of one row can pass for heads. Many that the reading leaves out give that away."""
    left_out = (r for r in records if r.unit is not Unit.MARKER and r.part not in seen.heads)
    return conditions.night and sum(strength(r) > _STRAY and lit_chance(r) > 0.5 for r in left_out) > _MOST_STRAYS


def _is_unfound(record: Record) -> bool:
    """What the reader doubts and the finder has passed over, look after look."""
    return record.found < _LEAST_FOUND and strength(record) < _DOUBTED and record.unit is not Unit.MARKER


def _observe_letter_light(record: Record, conditions: Conditions) -> Observation:
    lamps = read_lamps(record, record.unit, conditions.flash, conditions.night)
    head = Head("L" if lamps.lit else DARK, bool(lamps.flashing))
    seen = Appearance(Family.COLOR_LIGHT, Mount.HIGH, (head,), frozenset([record.unit[0]]))
    unknown = (0,) * (lamps.flashing is None)
    return Observation(
        Kind.SIGNAL, (record.part,), strength(record), (seen,), (), frozenset(), unknown, lamps.per_minute
    )


def _observe_signal(heads: list[Record], records: list[Record], conditions: Conditions) -> Observation:
    main = max(heads, key=lambda record: record.chance_of(Unit.CPL) * record.size)
    around = [r for r in records if r is not main and r.unit is not Unit.MARKER and is_orbital_of(main.part, r.part)]
    heads = [record for record in heads if main.unit is not Unit.CPL or record not in around]
    sure = sure_heads(heads)
    totals = {unit: math.prod(_says_for(record, unit) for record in sure) for unit in HEAD_UNITS}
    # A lit orbital beside it settles what a disc with two lamps is.
    totals[Unit.CPL] *= 1 + 20 * sum(r.chance_of(Unit.ORBITAL) for r in around if strength(r) >= HEAD)
    units = [
        u for u in sorted(totals, key=totals.__getitem__, reverse=True) if totals[u] >= DOUBT * sum(totals.values())
    ]
    markers, unseen = read_markers(records, conditions)
    first, *others = (_observe_as(unit, sure, around, markers, conditions) for unit in units)
    seen, maybe = list(first.seen), [*first.maybe, *(appearance for other in others for appearance in other.seen)]
    if seen and len(sure) < len(heads):
        fuller = _observe_as(units[0], heads, around, markers, conditions).seen[:1]
        # At night lamps are all that shows, so one that does not fit may mean another kind of signal altogether.
        stray_lamp = conditions.night and any(r not in sure and strength(r) >= _DOUBTED for r in heads)
        (seen if heads[0] not in sure or stray_lamp else maybe).extend(fuller)
    confidence = first.confidence * totals[units[0]] / sum(totals.values())
    return replace(first, confidence=confidence, seen=tuple(seen), maybe=tuple(maybe), unseen=unseen)


def _says_for(record: Record, unit: Unit) -> float:
    """How far one head bears out that the signal is of this kind. Unlit, one kind looks much like another."""
    if lit_chance(record) <= 0.5:
        return record.chance_of(unit) + _DARK_DOUBT
    lit = record.belief * IS_LIT
    return float(lit[COLUMNS[unit]].sum() / lit.sum()) + _LIT_DOUBT


def _observe_as(
    unit: Unit, heads: list[Record], around: list[Record], markers: frozenset[str], conditions: Conditions
) -> Observation:
    lamps = [read_lamps(record, unit, conditions.flash, conditions.night) for record in heads]
    parts, present = tuple(record.part for record in heads), max(map(strength, heads))
    too_faint = not any(each.lit for each in lamps) and any(map(glimmers, heads))
    if (conditions.monochrome and unit is Unit.COLOR) or too_faint or not all(map(is_legible, lamps)):
        return Observation(Kind.SIGNAL, parts, present)
    confidence = present * math.prod(max(each.chances.values()) for each in lamps)
    seen, maybe = variants(lamps)
    unknown = {index for index, each in enumerate(lamps) if each.flashing is None}
    if unit is Unit.CPL:
        lit, faint = [], []
        for record in filterfalse(_is_lamp_of_disc, around):
            orbital = read_lamps(record, Unit.ORBITAL, conditions.flash, conditions.night)
            chance = strength(record) * (1 - orbital.chances[DARK])
            if chance >= STRONG_DOUBT:
                (lit if chance >= HEAD else faint).append((record.part, orbital))
                lamps.append(orbital)
                unknown |= {0} if orbital.flashing is None else set()
        maybe += [with_orbital(seen[0], parts[0], *each) for each in faint]
        if lit:
            seen, maybe = ([with_orbital(h, parts[0], *each) for each in lit for h in found] for found in (seen, maybe))
        parts += tuple(part for part, _ in lit)
    mounts = [_ONLY_MOUNT[unit]] if unit in _ONLY_MOUNT else _mounts(heads, conditions.height)
    if mounts[0] is Mount.HIGH:
        seen, maybe = _with_missing_heads(unit, heads, seen, maybe, conditions)
        lit_x = [record.part.box[0] for record, each in zip(heads, lamps, strict=False) if each.lit]
        dark = [record.part for record, each in zip(heads, lamps, strict=False) if not each.lit]
        if unit is Unit.COLOR and any(abs(part.box[0] - x) < _OFFSET * part.scale for part in dark for x in lit_x):
            markers |= {"in-line"}

    def appearances(patterns: list[Heads], mounts: list[Mount]) -> tuple[Appearance, ...]:
        return tuple(Appearance(_FAMILIES[unit], mount, heads, markers) for mount in mounts for heads in patterns)

    possible = appearances(maybe, mounts) + appearances(seen, mounts[1:])
    rate = next((each.per_minute for each in lamps if each.per_minute), None)
    evidenced = appearances(seen, mounts[:1])
    return Observation(Kind.SIGNAL, parts, confidence, evidenced, possible, frozenset(), tuple(sorted(unknown)), rate)


def _is_lamp_of_disc(record: Record) -> bool:
    """One of a disc's own lamps can stand where an orbital would. No orbital is red or green, or looks like a disc."""
    return record.unit is Unit.CPL or (record.unit is Unit.COLOR and record.lit_state(Unit.COLOR) in "RG")


def _mounts(heads: list[Record], height: float | None) -> list[Mount]:
    """The likeliest first, by the look of the hardware and by its height."""
    high = sum(
        float(record.weights @ [sighting.mounts[MOUNTS.index(Mount.HIGH)] for sighting in record.sightings])
        for record in heads
    ) / len(heads)
    odds = (high + 0.005) / (1.005 - high)
    if height is not None:
        odds *= 30 if height > _RAISED else 1 / 30 if height < _LOW else 1
    chances = {Mount.HIGH: odds / (1 + odds), Mount.DWARF: 1 / (1 + odds)}
    return [mount for mount in sorted(chances, key=chances.__getitem__, reverse=True) if chances[mount] >= DOUBT]


def _with_missing_heads(
    unit: Unit, heads: list[Record], seen: list[Heads], maybe: list[Heads], conditions: Conditions
) -> tuple[list[Heads], list[Heads]]:
    """A gap between heads is evidence of a dark one. A top cut off by the picture's edge may hide any."""
    for index, (upper, lower) in enumerate(pairwise(record.part for record in heads), 1):
        if (lower.box[1] - upper.box[1]) * 2 / (upper.scale + lower.scale) > _WIDEST_PITCH:
            seen = [*seen, (*seen[0][:index], Head(DARK), *seen[0][index:])]
    if not conditions.top_searched and unit in _AT_STOP:
        tops = [(Head(_AT_STOP[unit]),) * count for count in (1, 2)] + [(Head("Y" if unit is Unit.COLOR else DARK),)]
        maybe = maybe + [(*top, *seen[0]) for top in tops]
    return seen, maybe
