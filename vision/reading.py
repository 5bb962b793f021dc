"""The one result type: what a signal, sign or cab display showed, when, and what that means."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from ..rulebooks import Appearance, Rule, Rulebook, SignFace, Status, Verdict

SCHEMA = 1

Box = tuple[int, int, int, int]  # x0, y0, x1, y1 in pixels of the picture as displayed


class Kind(StrEnum):
    SIGNAL = "signal"
    SIGN = "sign"
    CAB = "cab"


class Governs(StrEnum):
    OWN = "own"
    OTHER = "other"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Evidence:
    """What lets a person check a reading by eye. Its size is bounded, and it is not part of the JSON line."""

    picture: bytes = b""  # JPEG of the best view, with a margin around the box
    trail: tuple[tuple[float, Box], ...] = ()  # (time, box) in order; interpolate between them
    # For each head from the top, (time, state, how surely lit from 0 to 1). A gap in time is unobserved.
    lamps: tuple[tuple[tuple[float, str, float], ...], ...] = ()
    # The box of each head, marker or sign face at the best view, and its look, such as "color:R" or "marker:plate".
    parts: tuple[tuple[Box, str], ...] = ()
    verdict: Callable[[Rulebook], Verdict | None] | None = None  # on the same evidence, under any book


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Times are seconds from the start of the source, and None for a still picture."""

    source: str
    kind: Kind
    track: int
    start: float | None
    end: float | None
    time: float | None  # of the best view, where `box` lies
    box: Box
    appearance: Appearance | None  # the likeliest lamps; None for a sign and for an unreadable signal
    confidence: float
    governs: Governs
    status: Status
    rulebook: str
    rule: Rule | None
    basis: str | None = None
    alternatives: tuple[Rule, ...] = ()
    qualifiers: tuple[Rule, ...] = ()
    flashes_per_minute: int | None = None
    sign: SignFace | None = None
    speeds: tuple[int, ...] | None = None  # mph on a speed sign, highest first; empty when the numerals are unread
    flags: tuple[str, ...] = ()  # findings of the checks that compare readings; they never change one
    evidence: Evidence = field(default=Evidence(), repr=False, compare=False)

    def to_json(self) -> dict[str, Any]:
        """The reading as one line of `--format jsonl`."""
        seen = self.appearance
        line: dict[str, Any] = {
            "schema": SCHEMA,
            "source": self.source,
            "kind": str(self.kind),
            "track": self.track,
            "start": _seconds(self.start),
            "end": _seconds(self.end),
            "time": _seconds(self.time),
            "box": list(self.box),
            "appearance": seen.to_json() if seen else None,
            "flashes_per_minute": self.flashes_per_minute,
            "confidence": round(self.confidence, 3),
            "governs": str(self.governs),
            "status": str(self.status),
            "rulebook": self.rulebook,
            "rule": self.rule.number if self.rule else None,
            "name": self.rule.name if self.rule else None,
            "indication": self.rule.indication if self.rule else None,
            "basis": self.basis,
            "alternatives": [{"rule": rule.number, "name": rule.name} for rule in self.alternatives],
            "qualifiers": [{"rule": rule.number, "name": rule.name} for rule in self.qualifiers],
            "flags": list(self.flags),
        }
        if self.sign is not None:
            line["sign"] = str(self.sign)
        if self.speeds is not None:
            line["speeds"] = {"passenger": max(self.speeds), "freight": min(self.speeds)} if self.speeds else "unread"
        return line


def _seconds(time: float | None) -> float | None:
    return None if time is None else round(time, 3)
