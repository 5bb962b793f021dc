"""The last signals that were in view, for the page."""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from typing import Any

from ..vision import Kind, Reading
from .events import format_utc

_KEPT = 12


@dataclass(frozen=True)
class Passed:
    """`settled` is false while the reading is only the last that was shown, and not the recognizer's final word."""

    reading: Reading
    utc: datetime
    settled: bool

    @cached_property
    def picture_name(self) -> str | None:
        return picture_name(self.reading)

    def to_json(self) -> dict[str, Any]:
        picture = self.picture_name and f"signals/{self.picture_name}"
        return self.reading.to_json() | {"utc": format_utc(self.utc), "picture": picture}


def note_passed(passed: tuple[Passed, ...], reading: Reading, settled: bool) -> tuple[Passed, ...]:
    """The list with this reading at its head, in place of any unsettled one of the same signal."""
    if reading.kind is not Kind.SIGNAL:
        return passed
    others = (entry for entry in passed if entry.settled or entry.reading.track != reading.track)
    return (Passed(reading, datetime.now(UTC), settled), *others)[:_KEPT]


def picture_name(reading: Reading) -> str | None:
    """A name that follows from the picture, so that an equal one is stored and fetched once."""
    picture = reading.evidence.picture
    return f"{hashlib.sha256(picture).hexdigest()[:16]}.jpg" if picture else None
