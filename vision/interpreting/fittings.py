"""Reads what has no lamps to speak of: markers, sign faces and speed displays."""

import numpy as np

from ...models.outputs import SPEEDS
from ...rulebooks import ALL_MARKERS, UNREAD_MARKERS, Appearance, Family, Head, Mount, SignFace
from ...rulebooks.parts import Unit
from .. import settings
from ..reading import Kind
from ..weighing.evidence import History
from .observation import Conditions, Observation

LETTER_LIGHTS = (Unit.C_LIGHT, Unit.N_LIGHT)
_SPEED_FACES = (SignFace.SPEED_YELLOW, SignFace.SPEED_WHITE)


def read_markers(histories: list[History], conditions: Conditions) -> tuple[frozenset[str], frozenset[str]]:
    """The markers seen, and those that are unknown."""
    seen, unseen = set[str](), set(UNREAD_MARKERS if conditions.markers_searched else ALL_MARKERS)
    for history in histories:
        if history.unit in LETTER_LIGHTS and history.presence * history.lit_chance >= settings.SURE_MARKER:
            seen.add(str(history.unit))
        if history.slot.is_marker and history.presence >= settings.EVIDENCE:
            shares = history.shares(Unit.MARKER)
            seen |= {name for name, share in shares.items() if share * history.presence >= settings.SURE_MARKER}
            unseen |= {name for name, share in shares.items() if share >= settings.EVIDENCE / 2}
    return frozenset(seen), frozenset(unseen - seen)


def observe_face(history: History) -> Observation | None:
    """None for what is too small or unsure to be a sign: plenty of things look like a colored square."""
    if history.presence < settings.SURE or history.sizes.max() < settings.SMALLEST_SIGN:
        return None
    shares = history.shares(history.unit)
    confidence = history.presence * max(shares.values())
    if history.unit is Unit.SDU:
        dials = tuple(_dial(state) for state, share in shares.items() if share >= settings.DOUBT)
        return Observation(Kind.CAB, (history,), confidence, dials)
    faces = tuple(SignFace(face) for face, share in shares.items() if share >= settings.EVIDENCE)
    speeds = _numerals(history) if faces and faces[0] in _SPEED_FACES else None
    return Observation(Kind.SIGN, (history,), confidence, faces=faces, speeds=speeds) if faces else None


def _dial(state: str) -> Appearance:
    markers = {state, "yellow-at-0"} if state == "band-20" else {state}
    return Appearance(Family.CAB, Mount.CAB, (Head("SDU"),), frozenset(markers))


def _numerals(history: History) -> tuple[int, ...]:
    """Empty unless both places are sure: a missed second numeral would give freight the passenger speed."""
    sized = zip(history.samples, history.sizes, strict=True)
    read = [(s.part.close_up.speeds, size**2) for s, size in sized if s.part and size >= settings.SMALLEST_NUMERALS]
    if not read:
        return ()
    chances = np.average([speeds for speeds, _ in read], axis=0, weights=[weight for _, weight in read])
    upper, lower = (SPEEDS[index] for index in chances.argmax(axis=1))
    sure = chances.max(axis=1).min() >= settings.SURE_MARKER and upper > lower
    return tuple(speed for speed in (upper, lower) if speed) if sure else ()
