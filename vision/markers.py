"""Which markers a signal has, which it lacks, and which could not be made out."""

from ..rulebooks import ALL_MARKERS
from ..rulebooks.parts import Unit
from .lamps import DOUBT, STRONG_DOUBT, lit_chance, strength
from .observation import Conditions
from .parts import LETTER_LIGHTS, Record

# A marker that is not there can turn Stop into Restricted Proceed, so it must be seen well.
_SURE = 0.8
_FITTINGS, _SURE_FITTING = ("doll", "bracket"), 0.6  # they permit nothing, and are mostly air
_SMALLEST = 11.0  # pixels
_LEAST_LOOKS = 3


def read_markers(records: list[Record], conditions: Conditions) -> tuple[frozenset[str], frozenset[str]]:
    """The markers seen, and those that are unknown."""
    seen, unseen = set[str](), set[str]() if conditions.markers_searched else set(ALL_MARKERS)
    for record in records:
        chance = strength(record)
        if record.unit in LETTER_LIGHTS and chance >= _SURE and lit_chance(record) > 0.5:
            seen.add(str(record.unit))
        if record.unit is not Unit.MARKER:
            continue
        shares = {
            name: share * min(chance, record.chance_of(Unit.MARKER))
            for name, share in record.shares(Unit.MARKER).items()
        }
        name = next(iter(shares))
        looked = conditions.flash is None or record.part.hits >= _LEAST_LOOKS
        if shares[name] >= (_SURE_FITTING if name in _FITTINGS else _SURE) and record.size >= _SMALLEST and looked:
            seen.add(name)
        elif sum(shares.values()) >= STRONG_DOUBT:
            unseen |= {name for name, share in shares.items() if share >= DOUBT}
    return frozenset(seen), frozenset(unseen - seen)
