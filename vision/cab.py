"""Reads a cab signal display from the parts seen in its region."""

from ..rulebooks import Appearance, Family, Head, Mount
from ..rulebooks.parts import Unit
from .heads import variants
from .lamps import DOUBT, read_lamps, strength
from .observation import Conditions, Observation
from .parts import Record
from .reading import Kind

_SURE = 0.6


def observe_cab(records: list[Record], conditions: Conditions) -> Observation | None:
    records = sorted((r for r in records if strength(r) >= _SURE), key=lambda r: r.part.box[1])
    if dial := next((record for record in records if record.unit is Unit.SDU), None):
        shares = dial.shares(Unit.SDU)
        seen = tuple(_dial(state) for state, share in shares.items() if share >= DOUBT)
        return Observation(Kind.CAB, (dial.part,), max(shares.values()), seen)
    records = [record for record in records if record.unit not in (Unit.MARKER, Unit.SIGN)]
    if not records:
        return None
    unit = max((Unit.COLOR, Unit.POSITION), key=lambda unit: sum(r.chance_of(unit) for r in records))
    lamps = [read_lamps(record, unit, conditions.flash, False) for record in records]
    parts, confidence = tuple(r.part for r in records), min(max(each.chances.values()) for each in lamps)
    if conditions.monochrome and unit is Unit.COLOR:
        return Observation(Kind.CAB, parts, confidence)
    if len(lamps) > 2:  # stacked windows, of which only the lit one speaks
        lamps = [each for each in lamps if each.lit] or lamps[:1]
    seen, maybe = ([Appearance(Family.CAB, Mount.CAB, heads) for heads in found] for found in variants(lamps))
    unknown = tuple(index for index, each in enumerate(lamps) if each.flashing is None)
    rate = next((each.per_minute for each in lamps if each.per_minute), None)
    return Observation(Kind.CAB, parts, confidence, tuple(seen), tuple(maybe), frozenset(), unknown, rate)


def _dial(state: str) -> Appearance:
    markers = {state, "yellow-at-0"} if state == "band-20" else {state}
    return Appearance(Family.CAB, Mount.CAB, (Head("SDU"),), frozenset(markers))
