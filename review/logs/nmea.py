"""NMEA 0183, as receivers and dashcams write it. RMC sentences are used, or GGA in a log that has none."""

import re
from datetime import UTC, date, datetime, time, timedelta

from pynmeagps import NMEAMessageError, NMEAParseError, NMEAReader, NMEATypeError

from .records import NO_DATE, Log, Record, Units

# Dashcams and phone apps put a time of their own before or after the sentence.
SENTENCE = re.compile(r"\$[A-Z]{2}(RMC|GGA),[^$*\n]*(\*[0-9A-Fa-f]{2})?")
_LONGEST_SEARCH = timedelta(hours=1)  # for a first fix


def parse_nmea(name: str, text: str) -> Log:
    log, wanted = Log(name), "RMC" if re.search(r"\$[A-Z]{2}RMC,", text) else "GGA"
    for number, line in enumerate(text.split("\n"), 1):
        for found in SENTENCE.finditer(line):
            if found[1] == wanted:
                try:
                    _add(log, NMEAReader.parse(found[0].encode()))
                except (NMEAParseError, NMEAMessageError, NMEATypeError, ValueError, TypeError):
                    log.leave_out(f"line {number} is damaged or fails its checksum")
    first_fix = next((record.when for record in log.records if record.latitude is not None), None)
    if isinstance(first_fix, datetime):
        near = first_fix - _LONGEST_SEARCH, first_fix + _LONGEST_SEARCH
        kept = [each for each in log.records if each.latitude is not None or _between(each.when, *near)]
        log.starts_untimed |= kept[0] is not log.records[0]
        log.records = kept
    return log


def _between(when: datetime | float, first: datetime, last: datetime) -> bool:
    return isinstance(when, datetime) and first <= when <= last


def _add(log: Log, sentence: object) -> None:
    """A field that the receiver left empty comes as an empty string."""
    fields = vars(sentence)
    clock, day, knots = fields.get("time"), NO_DATE if "quality" in fields else fields.get("date"), fields.get("spd")
    fixed = fields.get("status") == "A" or bool(fields.get("quality"))
    # Until a receiver has found its satellites, its clock may be empty, or stand at a date of its own.
    if not (isinstance(clock, time) and isinstance(day, date)):
        if fixed:
            raise ValueError("no time")
        log.starts_untimed |= not log.records
        return
    record = Record(datetime.combine(day, clock, UTC))
    if fixed:
        mph = knots * Units.KNOTS.in_mph if isinstance(knots, float | int) else None
        record = Record(record.when, mph, float(fields.get("lat", "")), float(fields.get("lon", "")))
    (log.add_time_of_day if day is NO_DATE else log.records.append)(record)
