"""Whether a track is a signal at all, and which of its parts are its heads."""

from ..models.outputs import MOUNTS
from ..rulebooks import Mount
from ..rulebooks.parts import Unit
from .fusion import fused_over_time
from .grouping import is_orbital_of
from .lamps import constancy, glimmers, has_faded, lit_chance, strength
from .observation import Conditions
from .parts import HEAD_UNITS, Record

# How surely some head must be there for a signal to be reported. A colored lamp is telling by itself. A white one,
# a row or a blade is not, and video gives clutter many more chances to pass for a lamp than one picture does.
_COLORED_IN_A_STILL, _LIT_SIGNAL, _LIT_IN_VIDEO, _DARK_SIGNAL = 0.7, 0.88, 0.93, 0.97
_PLAIN_HEAD, _PERMITTING_HEAD, HEAD, _DOUBTFUL_HEAD = 0.92, 0.7, 0.55, 0.42  # and for a further head to count
_LIT_IN_PLACE = 0.85  # where a whole approach bears it out
_PLAIN_LAMP, _SUREST = 0.97, 0.995
_SMALLEST_UNCOLORED = 16.0  # pixels
_LEAST_DARK_LOOKS, _LEAST_PERMITTING_LOOKS = 5, 6
_MOST_HEADS, _MOST_DWARF_HEADS = 3, 2
_LEFT_BEHIND = 1.0  # seconds
_POORLY_FOUND = 0.6  # of the finder's score for the signal's best head
_HIGH = MOUNTS.index(Mount.HIGH)


def heads_of_signal(records: list[Record], conditions: Conditions) -> list[Record]:
    """From the top, doubtful ones among them. Empty where none is sure enough to make a signal."""
    heads = [record for record in records if record.unit in HEAD_UNITS and strength(record) >= _DOUBTFUL_HEAD]
    if not any(is_signal(record, HEAD_UNITS, conditions) for record in heads):
        return []
    # A round head whose lamp clips to white looks like an orbital. One that is no head's orbital is a head.
    orbitals = [record for record in records if record.unit is Unit.ORBITAL and strength(record) >= HEAD]
    heads += [record for record in orbitals if not any(is_orbital_of(head.part, record.part) for head in heads)]
    heads.sort(key=lambda record: record.part.box[1])
    heads = [record for record in heads if not any(_is_piece_of(head, record) for head in heads if head is not record)]
    if conditions.flash is None:
        return heads
    heads = [record for record in heads if not _is_fleeting(record, heads)] or heads
    heads = [record for record in heads if conditions.night or not _fell_behind(record, heads)]
    dwarf = all(record.part.mounts[_HIGH] < 0.5 and record.unit is not Unit.CPL for record in heads)
    best = sorted(heads, key=lambda record: -record.part.hits * record.found)
    kept = best[:_MOST_DWARF_HEADS] if dwarf else [*best[:_MOST_HEADS], heads[0]]
    # One head too many makes the signal improper, but leaving out a plain lamp could make it permissive.
    return [record for record in heads if record in kept or _is_plain_lamp(record, best[0])]


def _is_plain_lamp(record: Record, best: Record) -> bool:
    looked = record.part.hits >= max(_LEAST_PERMITTING_LOOKS, best.part.hits / 4)
    found = record.found >= _POORLY_FOUND * best.found
    return looked and found and strength(record) >= _PLAIN_LAMP and lit_chance(record) > 0.5


def sure_heads(heads: list[Record]) -> list[Record]:
    """A head that is not plain must be of the signal's own kind, and the surer the more it would permit."""
    unit = max(heads, key=lambda record: record.chance_of(record.unit) * (record.unit in HEAD_UNITS)).unit
    hits = max(record.part.hits for record in heads)

    def is_sure(record: Record) -> bool:
        chance = strength(record)
        fitting = chance * record.chance_of(unit) / (1 - record.belief[0])
        permits = unit is Unit.COLOR and lit_chance(record) > 0.5 and record.lit_state(Unit.COLOR) != "R"
        if permits and record.part.hits < min(_LEAST_PERMITTING_LOOKS, hits / 4):
            return False
        return chance >= _PLAIN_HEAD or fitting >= (_PERMITTING_HEAD if permits else HEAD)

    return list(filter(is_sure, heads)) or heads


def is_signal(record: Record, units: tuple[Unit, ...], conditions: Conditions) -> bool:
    still, large = conditions.flash is None, record.size >= _SMALLEST_UNCOLORED
    # By day even an unlit head shows, so a true one is there in nearly every look.
    # But a semaphore is missed whenever its box is a little off, and a real flasher's head between its flashes.
    fitful = record.unit is Unit.SEMAPHORE or (record.unit is Unit.COLOR and strength(record) >= _PLAIN_LAMP)
    constant = 0 if conditions.night else 1 / 4 if fitful else 2 / 3
    sure = (1 - constant) * strength(record) + constant * constancy(record)
    sure *= record.chance_of(*units) / (1 - record.belief[0])
    if not still:  # a still's one look has the finder's opinion in it already
        sure = fused_over_time(min(sure, _SUREST), record.found, record.unit)
    if lit_chance(record) <= 0.5:
        return sure >= (_LIT_SIGNAL if glimmers(record) else _DARK_SIGNAL) and large
    colored = record.unit is Unit.COLOR and record.lit_state(Unit.COLOR) != "L"
    if colored and conditions.in_place:
        return sure >= _LIT_IN_PLACE
    if not still:
        return sure >= (_LIT_IN_VIDEO if record.unit is Unit.COLOR else _LIT_SIGNAL) and (large or colored)
    return record.chance_of(Unit.COLOR) >= _COLORED_IN_A_STILL if colored else record.belief[1:].max() >= _LIT_SIGNAL


def _is_fleeting(record: Record, heads: list[Record]) -> bool:
    """A head that was hardly seen is let go, unless it is on top, where it would forbid what the others allow."""
    brief = record.part.hits < 0.3 * max(head.part.hits for head in heads)
    stunted = record.size < 0.4 * max(head.size for head in heads) and (brief or strength(record) < _PLAIN_HEAD)
    glimpsed = record.part.hits < _LEAST_DARK_LOOKS and lit_chance(record) < 0.5
    return has_faded(record) or ((stunted or glimpsed) and record is not heads[0])


def _fell_behind(record: Record, heads: list[Record]) -> bool:
    """A head of a farther signal may line up with this one. As this one nears it is lost, below or aside."""
    part, main = record.part, max(heads, key=lambda head: head.part.last_seen).part
    lost = min(record.times[-1], main.last_seen) - part.last_seen > _LEFT_BEHIND
    poor = record is not heads[0] and record.found < _POORLY_FOUND * max(head.found for head in heads)
    return bool(lost and (poor or abs(part.box[0] - main.box[0]) > main.box[2]))


def _is_piece_of(head: Record, other: Record) -> bool:
    """The unlit end of a long head can pass for a dark head, or borrow its lamp's color."""
    a, b = head.part.box, other.part.box
    if abs(a[0] - b[0]) > 0.5 * a[2] or Unit.CPL in (head.unit, other.unit):
        return False
    overlap = float(((a[3] + b[3]) / 2 - abs(a[1] - b[1])) / b[3])
    dark, under = lit_chance(other) <= 0.5, b[1] > a[1]
    alike = head.unit is other.unit and head.lit_state(head.unit) == other.lit_state(head.unit)
    if other.part.hits < 0.5 * head.part.hits:  # it came late
        return overlap > 0.25 and (alike or (dark and under))
    weaker = other.chance_of(Unit.COLOR) < min(head.chance_of(Unit.COLOR), _PLAIN_HEAD)
    on_a_mast = head.unit is Unit.COLOR and head.part.mounts[_HIGH] > 0.5  # where true heads never touch
    return bool(overlap > -0.06 and weaker and alike and not dark and on_a_mast)
