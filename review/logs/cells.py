"""Numbers and times as spreadsheets and recorders spell them. What could be read in two ways is refused."""

import math
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime

import dateutil.parser

from .records import NO_DATE, DateOrder, Units

_UNITS = {
    Units.KMH: r"km ?[/_ ]?p?hr?|kph|kilomet(?:er|re)s?[ _](?:per|an)[ _]hour",
    Units.MPH: r"mph|mi/hr?|miles?[ _](?:per|an)[ _]hour",
    Units.MS: r"m ?[/_] ?s(?:ec)?|mps|met(?:er|re)s?[ _](?:per|a)[ _]sec(?:ond)?",
    Units.KNOTS: r"knots?|kts?|kn",
}
_ANY_UNIT = re.compile(rf"(?<![a-z])(?:{'|'.join(f'({pattern})' for pattern in _UNITS.values())})(?![a-z])", re.I)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 is either a thousand and more, or one and a bit
_NUMERIC_DATE = re.compile(r"(\d{1,2})[./-](\d{1,2})[./-](\d{4}|\d{2})(?!\d),?")
DURATION = re.compile(r"-?\d+(:[0-5]?\d){1,2}([.,]\d+)?")
_HOURS = {"UTC": 0, "GMT": 0, "Z": 0, "NDT": -2.5, "NST": -3.5, "ADT": -3, "AST": -4, "EDT": -4, "EST": -5}
_HOURS |= {"CDT": -5, "CST": -6, "MDT": -6, "MST": -7, "PDT": -7, "PST": -8, "AKDT": -8, "AKST": -9}


class AmbiguousError(Exception):
    """A cell with two meanings. The message says how to settle it."""


def units_in(text: str) -> Units | None:
    found = _ANY_UNIT.search(text)
    return list(_UNITS)[found.lastindex - 1] if found and found.lastindex else None


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that are plainly decimal in some of these cells."""
    plain = (re.fullmatch(r"[+-]?\d*([.,])\d+", cell) for cell in cells if not _GROUPED.fullmatch(cell))
    return {found[1] for found in plain if found}


def number(cell: str, marks: set[str] | None = None) -> float:
    """`marks` are the decimal marks of the file. Leave them out for what never reaches a thousand, such as a speed."""
    text = re.sub(r"[\s'\u2019]", "", _ANY_UNIT.sub("", unicodedata.normalize("NFKC", cell))).replace("\u2212", "-")
    if marks is not None and _GROUPED.fullmatch(text):
        mark = text[-4]
        if mark == "," and len(marks) != 1:
            raise AmbiguousError(f"the comma in {cell} may mark decimals or thousands. Write it with a decimal point")
        text = text.replace(mark, "" if marks and mark not in marks else ".")
    elif "," in text:
        text = text.replace(".", "").replace(",", ".") if text.rfind(",") > text.rfind(".") else text.replace(",", "")
    if not math.isfinite(value := float(text)):
        raise ValueError(cell)
    return value


def degrees(cell: str) -> float:
    """Signed degrees, or degrees with any minutes and seconds and the letter of a hemisphere."""
    text = cell.upper().replace("\u2212", "-")
    parts = re.split(r"[°'\"\u2032\u2033\s]+", text.strip("NSEW°'\"\u2032\u2033+- "))
    size = sum(number(part) / 60**place for place, part in enumerate(parts))
    return -size if re.search(r"[SW-]", text) else size


def duration(cell: str) -> float:
    parts = reversed(cell.replace(",", ".").lstrip("-").split(":"))
    return sum(float(part) * 60**place for place, part in enumerate(parts)) * (-1 if cell.startswith("-") else 1)


def date_order(cells: Iterable[str]) -> DateOrder | None:
    """The order that some date among these gives away, by a day above 12."""
    for found in filter(None, map(_NUMERIC_DATE.match, cells)):
        if max(first := int(found[1]), int(found[2])) > 12:
            return DateOrder.DMY if first > 12 else DateOrder.MDY
    return None


def moment(cell: str, order: DateOrder | None = None) -> datetime:
    """A clock time. One with no date falls on `NO_DATE`, and one with no zone has none."""
    text = cell.strip()
    if found := _NUMERIC_DATE.match(text):
        month, day, year = map(int, found.groups())
        if order is None and month != day:
            raise AmbiguousError(f"{found[0]} may put the month or the day first. Give --log-dates mdy or dmy")
        month, day = (day, month) if order == DateOrder.DMY else (month, day)
        text = f"{year + 2000 * (year < 100)}-{month:02}-{day:02}{text[found.end() :]}"
    if not re.search(r"\d:\d\d|\dT\d{4}", text):
        raise ValueError(cell)
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    text = re.sub(r"(?:UTC|GMT)(?=[+-]\d)", "", text.upper())  # dateutil would reverse the sign, as POSIX does
    return dateutil.parser.parse(text, default=NO_DATE, tzinfos=_seconds_east)


def _seconds_east(name: str | None, seconds: int | None) -> int | None:
    if seconds is not None or name is None:
        return seconds
    if name not in _HOURS:
        raise AmbiguousError(f"the time zone {name} is not known here. Write it as an offset, such as -05:00")
    return round(_HOURS[name] * 3600)
