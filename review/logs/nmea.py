"""NMEA 0183, as receivers and dashcams write it. RMC sentences are used, or GGA in a log that has none."""

import re
from datetime import UTC, date, datetime, time

from pynmeagps import NMEAMessageError, NMEAParseError, NMEAReader, NMEATypeError

from .records import NO_DATE, Log, Record, Units

# Dashcams and phone apps put a time of their own before or after the sentence.
SENTENCE = re.compile(r"\$[A-Z]{2}(RMC|GGA),[^$*\n]*(\*[0-9A-Fa-f]{2})?")


def parse_nmea(name: str, text: str) -> Log:
    log, wanted = Log(name), "RMC" if re.search(r"\$[A-Z]{2}RMC,", text) else "GGA"
    for number, line in enumerate(text.split("\n"), 1):
        for found in SENTENCE.finditer(line):
            if found[1] == wanted:
                try:
                    _add(log, NMEAReader.parse(found[0].encode()))
                except (NMEAParseError, NMEAMessageError, NMEATypeError, ValueError, TypeError):
                    log.faults.append(f"line {number} is damaged or fails its checksum")
    return log


def _add(log: Log, sentence: object) -> None:
    """A field that the receiver left empty comes as an empty string."""
    fields = vars(sentence)
    if fields.get("status") != "A" and not fields.get("quality"):
        return  # no fix
    clock, day, knots = fields.get("time"), fields.get("date"), fields.get("spd")
    if not isinstance(clock, time):
        raise ValueError("no time")
    latitude, longitude = float(fields.get("lat", "")), float(fields.get("lon", ""))
    mph = knots * Units.KNOTS.in_mph if isinstance(knots, float | int) else None
    if "quality" in fields:
        log.add_time_of_day(Record(datetime.combine(NO_DATE, clock, UTC), mph, latitude, longitude))
    elif isinstance(day, date):
        log.records.append(Record(datetime.combine(day, clock, UTC), mph, latitude, longitude))
    else:
        raise ValueError("no date")
