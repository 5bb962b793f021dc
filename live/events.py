"""What `watch` reports, as it happens."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from ..vision.reading import SCHEMA, Reading


class EventKind(StrEnum):
    """A signal has come into view or changed, it has gone, or the source has failed or come back."""

    READING = "reading"
    GONE = "gone"
    SOURCE_LOST = "source-lost"
    SOURCE_BACK = "source-back"


@dataclass(frozen=True)
class Event:
    """`reading` is set for READING and GONE, and `reason` for SOURCE_LOST."""

    kind: EventKind
    utc: datetime
    source: str
    reading: Reading | None = None
    reason: str | None = None

    def to_json(self) -> dict[str, Any]:
        line = {"schema": SCHEMA, "event": str(self.kind), "utc": format_utc(self.utc), "source": self.source}
        if self.reading:
            line |= self.reading.to_json()
        if self.reason:
            line["reason"] = self.reason
        return line


def format_utc(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")
