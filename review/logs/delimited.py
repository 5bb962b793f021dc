"""CSV and its like, as event recorders, phones and spreadsheets export it."""

import re
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from . import cells
from .columns import Table, find_table, words
from .records import NO_DATE, DateOrder, Log, LogError, LogOptions, Record, Units

_BLANKS = {"", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none"}
_STATED = re.compile(r"\W*(offset|video[ _]start)\s*(?:\(s\))?[\s:=,;|\"]+(.*?)[\s,;|\"]*", re.IGNORECASE)
_UNIX_SECONDS = 5e8  # counts from 1985 on are no elapsed time
_SPREADSHEET_DAYS, _SPREADSHEET_ZERO = (30_000, 80_000), datetime(1899, 12, 30)


def parse_delimited(name: str, text: str, options: LogOptions) -> Log:
    table = find_table(text)
    if table is None:
        raise LogError(
            f"{name}: not GPX or NMEA, and no heading names a time with a speed, or with a latitude and a longitude. "
            "Give the columns a heading such as 'time,speed (mph)'."
        )
    _join_headings(table)
    log, line = Log(name), 0
    marks = cells.decimal_marks(cell for _, row in table.rows for cell in row.values())
    units = _units(name, table, options)
    if "speed" in table.headings:
        log.description = f"its column {table.headings['speed']!r}, in {units}"
    log.timed_by_video = "video" in words(table.headings["time"])
    try:
        timer = _timer(table, marks, options)
        for line, row in table.rows:
            record = _record(log, line, row, timer, units)
            if record and isinstance(record.when, datetime) and record.when.year == NO_DATE.year:
                log.add_time_of_day(record)
            elif record:
                log.records.append(record)
        for line, title in enumerate(table.title, 1):  # noqa: B007 (the error below names the line)
            _take_stated(log, title, marks, options)
    except (cells.AmbiguousError, TypeError) as error:
        cause = "some times have a zone and some have none" if isinstance(error, TypeError) else error
        raise LogError(f"{name}, line {line}: {cause}.") from None
    return log


def _record(
    log: Log, line: int, row: dict[str, str], timer: Callable[[str], datetime | float], units: Units
) -> Record | None:
    """A row with a faulty speed or place keeps its time."""
    try:
        when = timer(row["time"])
    except (KeyError, ValueError, OverflowError, OSError):
        cause = f"has {row['time'][:40]!r} for a time" if row else "does not fit the heading"
        log.leave_out(f"line {line} {cause}")
        return None
    try:
        return Record(when, _mph(row, units), *_place(row))
    except ValueError:
        shown = ", ".join(row[key][:20] for key in ("speed", "latitude", "longitude") if key in row)
        log.faults.append(f"line {line} has {shown!r} for its figures")
        return Record(when)


def _join_headings(table: Table) -> None:
    """Take a row of units into the heading, and a column of dates into that of times."""
    if table.rows and (first := table.rows[0][1]) and not re.search(r"\d", "".join(first.values())):
        table.headings.update({key: f"{table.headings[key]} {cell}".strip() for key, cell in first.items()})
        del table.rows[0]
    for _, row in table.rows:
        if row.get("date") and re.match(r"\d{1,2}:\d\d", row["time"]) and not _is_elapsed(table):
            day = re.split(r"[ T](?=..?:)", row["date"])[0]
            if re.fullmatch(r"\d{5}", day):
                day = (_SPREADSHEET_ZERO + timedelta(int(day))).date().isoformat()
            row["time"] = f"{day} {row['time']}"


def _is_elapsed(table: Table) -> bool:
    return bool(re.search(r"video|elapsed", words(table.headings["time"])))


def _units(name: str, table: Table, options: LogOptions) -> Units:
    heading = table.headings.get("speed")
    if heading is None:
        return Units.MPH
    first = next((row["speed"] for _, row in table.rows if row and row["speed"]), "")
    titled = {cells.units_in(line) for line in table.title if re.search("unit", line, re.IGNORECASE)} - {None}
    stated = cells.units_in(heading) or cells.units_in(words(heading)) or cells.units_in(first)
    stated = stated or (titled.pop() if len(titled) == 1 else None)
    given = Units(options.units) if options.units else None
    if stated and given and stated != given:
        raise LogError(f"{name}: it gives its speeds in {stated}, but --log-units says {given}. Leave that out.")
    if units := stated or given:
        return units
    raise LogError(f"{name}: the column {heading!r} does not name its unit. Give --log-units {', '.join(Units)}.")


def _timer(table: Table, marks: set[str], options: LogOptions) -> Callable[[str], datetime | float]:
    """How to read the column of times, judged by what most of it holds."""
    times = [row["time"] for _, row in table.rows if row and re.search(r"\d", row["time"])] or [""]
    heading, middle = words(table.headings["time"]).split(), times[len(times) // 2]
    zone = UTC if {"utc", "gmt"} & set(heading) else None
    if re.fullmatch(r"[+\u2212-]?[\d.,\s'\u2019]+([eE][+-]?\d+)?", middle) and not re.search(r"\.\d+\.\d", middle):
        return _counter(times, heading, marks)
    if cells.DURATION.fullmatch(middle):
        from_zero = any(cells.DURATION.fullmatch(time) and cells.duration(time) <= 1 for time in (times[0], times[-1]))
        if _is_elapsed(table) or (from_zero and not zone):
            return cells.duration
    order = DateOrder(options.dates) if options.dates else cells.date_order(times)

    def clock(cell: str) -> datetime:
        when = cells.moment(cell, order)
        return when if when.tzinfo else when.replace(tzinfo=zone)

    return clock


def _counter(times: list[str], heading: list[str], marks: set[str]) -> Callable[[str], datetime | float]:
    def value(cell: str) -> float:
        return cells.number(cell, marks)

    try:
        middle, near = value(times[len(times) // 2]), value(times[len(times) // 4])
    except ValueError:
        return value
    if middle > _UNIX_SECONDS:
        ticks = next((ticks for ticks in (1, 1e3, 1e6) if middle / ticks < 10 * _UNIX_SECONDS), 1e9)
        return lambda cell: datetime.fromtimestamp(value(cell) / ticks, UTC)
    if _SPREADSHEET_DAYS[0] < middle < _SPREADSHEET_DAYS[1] and abs(middle - near) < len(times) / 1000:
        zero = _SPREADSHEET_ZERO.replace(tzinfo=UTC if "utc" in heading else None)
        return lambda cell: zero + timedelta(seconds=round(value(cell) * 86400, 2))
    scales = {"ms": 1e-3, "msec": 1e-3, "millis": 1e-3, "milliseconds": 1e-3, "min": 60, "minutes": 60}
    scale = next((scales[word] for word in heading if word in scales), 1)
    return lambda cell: value(cell) * scale


def _mph(row: dict[str, str], units: Units) -> float | None:
    cell = row.get("speed", "")
    return None if cell.lower() in _BLANKS else cells.number(cell) * (cells.units_in(cell) or units).in_mph


def _place(row: dict[str, str]) -> tuple[float | None, float | None]:
    if any(row.get(key, "").lower() in _BLANKS for key in ("latitude", "longitude")):
        return None, None
    return (
        cells.degrees(row["latitude"] + row.get("north", "")),
        cells.degrees(row["longitude"] + row.get("east", "")),
    )


def _take_stated(log: Log, title: str, marks: set[str], options: LogOptions) -> None:
    if not (found := _STATED.fullmatch(title)):
        return
    try:
        if found[1].lower() == "offset":
            log.offset = cells.number(found[2].removesuffix("s"), marks)
        else:
            log.clock = cells.moment(
                found[2], DateOrder(options.dates) if options.dates else cells.date_order([found[2]])
            )
    except (ValueError, OverflowError):
        raise cells.AmbiguousError(f"{found[2]!r} is not a time. Give seconds, or a date with a time") from None
