"""What is showing now: one immutable snapshot that the page, the metrics and MQTT all read."""

import time
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from enum import StrEnum
from typing import Any

from ..media import Frame
from ..vision.reading import SCHEMA, Reading
from .current import current_aspect
from .events import Event, format_utc
from .passed import Passed
from .steady import Current

# Seconds for which a result may be shown. Just longer than the silence that is reported as an outage.
VALID_FOR = 2.5


class Health(StrEnum):
    """Whether frames are being read. There is a current aspect only while it is LIVE."""

    CONNECTING = "connecting"
    LIVE = "live"
    LOST = "lost"
    STALLED = "stalled"  # the reading itself has stopped, as when nothing takes its output
    OFFLINE = "offline"


@dataclass(frozen=True)
class State:
    """What a watch shows at one moment. Get a fresh one from `Watcher.state` each time: this one never expires."""

    source: str
    health: Health = Health.CONNECTING
    reason: str | None = None
    in_view: tuple[Reading, ...] = ()  # nearest first
    recent: tuple[Event, ...] = ()  # newest first
    frame: Frame | None = field(default=None, repr=False)
    arrived: float = 0.0  # time.monotonic() of that frame
    steady: Current | None = None
    passed: tuple[Passed, ...] = ()  # newest first

    @property
    def current(self) -> Reading | None:
        """The reading to act on. It has no rule while its signal is being made out."""
        return self.steady.reading if self.steady else current_aspect(self.in_view)

    @property
    def making_out(self) -> bool:
        """Whether the current signal's rule has yet to settle."""
        return bool(self.steady and self.steady.making_out)

    def blank(self, health: Health, reason: str | None = None) -> "State":
        return replace(self, health=health, reason=reason, in_view=(), frame=None, steady=None)

    def checked(self) -> "State":
        """This state, or a blank one if it is too old to be believed."""
        if self.health is Health.LIVE and time.monotonic() - self.arrived > VALID_FOR:
            return self.blank(Health.STALLED, f"no frame has been read for {VALID_FOR:g} s")
        return self

    def to_json(self) -> dict[str, Any]:
        now, current = datetime.now(UTC), self.current
        worst = self.steady and self.steady.at_worst
        left = timedelta(seconds=max(self.arrived + VALID_FOR - time.monotonic(), 0))
        return {
            "schema": SCHEMA,
            "source": self.source,
            "utc": format_utc(now),
            "valid_until": format_utc(now + left) if self.health is Health.LIVE else None,
            "health": str(self.health),
            "reason": self.reason,
            "current": current.to_json() if current else None,
            "making_out": self.making_out,
            "at_worst": {"rule": worst.number, "name": worst.name} if worst else None,
            "in_view": [reading.to_json() for reading in self.in_view],
        }
