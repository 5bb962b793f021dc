"""What every format of log is read into, and what a user can say about a log that it does not say itself."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from enum import StrEnum
from typing import NamedTuple
from zoneinfo import ZoneInfo, available_timezones

from ...reports.motion import METERS_A_SECOND

NO_DATE = datetime(1900, 1, 1)  # stands in where a log gives only the time of day
_DAY = timedelta(days=1)


class LogError(ValueError):
    """A log that cannot be used. The message names the file, the cause and the way out."""


class Units(StrEnum):
    """The units in which a log may give speeds."""

    MPH = "mph"
    KMH = "km/h"
    MS = "m/s"
    KNOTS = "knots"

    @property
    def in_mph(self) -> float:
        meters_a_second = {"mph": METERS_A_SECOND, "km/h": 1 / 3.6, "m/s": 1.0, "knots": 1852 / 3600}
        return meters_a_second[self] / METERS_A_SECOND


class DateOrder(StrEnum):
    """How to read a date such as 01/02/2026."""

    MDY = "mdy"
    DMY = "dmy"


@dataclass(frozen=True, kw_only=True)
class LogOptions:
    """How to find and read a ride's log. With none set, one is sought beside the video and then inside it.

    `path` names the log, and `search=False` turns the seeking off. `offset` is how many seconds into the log the video
    starts; `clock` is the clock time of the video's first frame, and serves instead for a log of clock times. `units`,
    `zone` (as "UTC", "-05:00" or "America/Chicago") and `dates` settle what the log leaves open. `tolerance` is how
    many mph over a limit pass without a finding.
    """

    path: str | os.PathLike[str] | None = None
    search: bool = True
    offset: float | None = None
    clock: datetime | None = None
    units: Units | str | None = None
    zone: str | None = None
    dates: DateOrder | str | None = None
    tolerance: float | None = None


class Record(NamedTuple):
    """One with a time and nothing else still counts, since an offset runs from the log's first record."""

    when: datetime | float  # a clock time, or seconds from the log's own zero
    mph: float | None = None
    latitude: float | None = None
    longitude: float | None = None


@dataclass
class Log:
    name: str
    records: list[Record] = field(default_factory=list)
    description: str = ""  # of where in the file the speeds are from
    timed_by_video: bool = False  # its seconds are known to be the video's
    offset: float | None = None  # as the file itself states it
    clock: datetime | None = None  # of the video's first frame, as the file states it
    faults: list[str] = field(default_factory=list)  # one for each line that was left out
    starts_untimed: bool = False  # so that its first record is not where it begins

    def leave_out(self, fault: str) -> None:
        """Note a record that has no time to go by."""
        self.faults.append(fault)
        self.starts_untimed |= not self.records

    def add_time_of_day(self, record: Record) -> None:
        """Add a record dated `NO_DATE`, on whichever day puts it nearest to the one before."""
        when, before = record.when, self.records[-1].when if self.records else record.when
        assert isinstance(when, datetime)
        assert isinstance(before, datetime)
        self.records.append(record._replace(when=when + _DAY * round((before - when) / _DAY)))


def parse_zone(text: str) -> tzinfo:
    name = text.strip()
    if name.upper() in ("Z", "UTC", "GMT"):
        return UTC
    if found := re.fullmatch(r"(?:UTC|GMT)?([+-])(0?\d|1[0-4]):?([0-5]\d)?", name, re.IGNORECASE):
        sign, hours, minutes = found.groups()
        return timezone(timedelta(hours=int(hours), minutes=int(minutes or 0)) * int(f"{sign}1"))
    with suppress(StopIteration):
        return ZoneInfo(next(known for known in available_timezones() if known.lower() == name.lower()))
    raise LogError(
        f"{text!r} is not a time zone. Give UTC, an offset such as -05:00, or a name such as America/Chicago."
    )
