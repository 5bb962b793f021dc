"""Puts a log's records on the video's clock."""

from datetime import UTC, datetime, timedelta, timezone, tzinfo
from pathlib import Path

from .gopro import stated_start
from .records import NO_DATE, Log, LogError, LogOptions, parse_zone

_DAY = timedelta(days=1)


def video_times(
    log: Log, options: LogOptions, video: Path, clock: datetime | None
) -> tuple[list[float], datetime | None]:
    """Each record's seconds in the video, and the clock time of its first frame. `clock` is that time, if known."""
    zone = parse_zone(options.zone) if options.zone else None
    # An offset that the file states gives way to either option.
    offset = options.offset if options.offset is not None or options.clock else log.offset
    clock = localized(clock, zone, log.name) if clock else None
    moments = [record.when for record in log.records if isinstance(record.when, datetime)]
    if not moments:
        shift = offset if offset is not None else log.offset or 0
        return [record.when - shift for record in log.records if not isinstance(record.when, datetime)], clock
    dated = moments[0].year > NO_DATE.year
    if not dated and clock:
        moments = [when + (datetime.combine(clock.date(), NO_DATE.time()) - NO_DATE) for when in moments]
    moments = [localized(when, zone if dated or clock else None, log.name) for when in moments]
    if len({when.tzinfo is None for when in moments}) > 1:
        raise LogError(f"{log.name}: some of its times have a zone and some have none. Give --log-zone.")
    if offset is not None:
        start = min(moments) + timedelta(seconds=offset)
        clock = clock if options.clock or not dated else start
    elif clock is None:
        hint = f" The video's tag says {tag}, but cameras differ in its zone." if (tag := stated_start(video)) else ""
        raise LogError(
            f"{log.name}: it begins at {_shown(min(moments))}, and nothing says when the video does. Give --clock with "
            f"the time of the first frame, or --log-offset with the seconds into the log (0 if they begin together)."
            + hint
        )
    elif (clock.tzinfo is None) != (moments[0].tzinfo is None):
        which = "the video's clock has" if clock.tzinfo is None else "its times have"
        raise LogError(f"{log.name}: {which} no time zone. Give --log-zone, as UTC, -05:00 or America/Chicago.")
    else:
        start = clock if dated else clock - _DAY * round((clock - moments[len(moments) // 2]) / _DAY)
    return [(when - start).total_seconds() for when in moments], clock


def localized(when: datetime, zone: tzinfo | None, name: str) -> datetime:
    """With a fixed offset from UTC, so that differences hold across a change to or from summer time."""
    if when.tzinfo is None and zone is not None:
        when = when.replace(tzinfo=zone)
        if when.utcoffset() != when.replace(fold=1).utcoffset():
            raise LogError(
                f"{name}: {_shown(when.replace(tzinfo=None))} falls in the hour when the clocks change in {zone}. "
                "Give --log-zone as an offset, such as -05:00."
            )
    elif zone is not None:
        when = when.astimezone(zone)
    offset = when.utcoffset()
    return when if offset is None or when.tzinfo is UTC else when.replace(tzinfo=timezone(offset))


def _shown(when: datetime) -> str:
    text = when.isoformat(timespec="seconds")
    return text if when.year > NO_DATE.year else text.partition("T")[2]
