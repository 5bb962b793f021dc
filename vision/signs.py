"""Reads a sign's face and numerals from its sightings."""

import numpy as np

from ..models.outputs import SPEEDS
from ..rulebooks import SignFace
from ..rulebooks.parts import Unit
from ..synthetic.hardware.signs import SPEED_FACES
from .lamps import STRONG_DOUBT
from .observation import Observation
from .parts import Record
from .reading import Kind

_SMALLEST = 18.0  # pixels; plenty of things look like a smaller colored square
_SURE = 0.9
_SURE_NUMERAL = 0.85
_SMALLEST_NUMERALS = 20.0  # pixels across the sign


def observe_sign(record: Record) -> Observation | None:
    chance, shares = record.chance_of(Unit.SIGN), record.shares(Unit.SIGN)
    if record.size < _SMALLEST or chance < _SURE:
        return None
    faces = tuple(SignFace(face) for face, share in shares.items() if share >= STRONG_DOUBT)
    if not faces:
        return None
    confidence = chance * shares[faces[0]]
    speeds = _numerals(record) if faces[0] in SPEED_FACES else None
    return Observation(Kind.SIGN, (record.part,), confidence, faces=faces, speeds=speeds)


def _numerals(record: Record) -> tuple[int, ...]:
    """Empty unless both places are sure: a missed second numeral would give freight the passenger speed."""
    weights = record.weights * (record.sizes >= _SMALLEST_NUMERALS)
    if not weights.any():
        return ()
    chances = np.average([sighting.speeds for sighting in record.sightings], axis=0, weights=weights)
    upper, lower = (SPEEDS[index] for index in chances.argmax(axis=1))
    sure = chances.max(axis=1).min() >= _SURE_NUMERAL and upper > lower
    return tuple(speed for speed in (upper, lower) if speed) if sure else ()
