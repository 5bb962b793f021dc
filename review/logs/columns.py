"""Finds the heading of a table of text, and in it the columns of time, speed and place."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass

from .cells import units_in

_SEPARATORS = ("\t", ";", ",", "|", " ")
_MAX_TITLE_LINES, _SAMPLE_LINES = 100, 50
_OTHER_SPEEDS = r"limit|accura|error|vertical|wind|max|avg|average|target|allowed|authori[sz]ed|engine|rpm|over ?speed"
# For each quantity, the words that name its column, the surest first.
_NAMES = {
    "time": (
        r"video",
        r"date ?time|time ?stamp|date.*time",
        r"time|utc|gmt|clock|epoch",
        r"elapsed|sec(ond)?s?|t|s|ms",
    ),
    "date": (r"date|day",),
    "speed": (r"speed|spd|velocity|vel|sog|mph|kph|km ?h",),
    "latitude": (r"lat(itude)?",),
    "longitude": (r"lon(g|gitude)?|lng",),
    "north": (r"n s|ns",),
    "east": (r"e w|ew",),
}


@dataclass(frozen=True)
class Table:
    title: list[str]  # the lines above the heading
    headings: dict[str, str]  # by quantity
    rows: list[tuple[int, dict[str, str]]]  # each line's number, and its cells by quantity


def find_table(text: str) -> Table | None:
    lines, last_resort = text.split("\n"), None
    for index, line in enumerate(lines[:_MAX_TITLE_LINES]):
        for separator in (each for each in _SEPARATORS if each in line.strip()):
            headings = _split(line, separator)
            if columns := _columns(headings):
                named = {quantity: headings[column] for quantity, column in columns.items()}
                # A title such as "Speed and time log" names columns too, but no figures fit under it.
                sample = _rows(lines[: index + _SAMPLE_LINES], index, separator, columns, headings)
                fits = any(re.search(r"\d", row.get("time", "")) and not _is_prose(row) for _, row in sample)
                if fits or (last_resort is None and separator != " "):
                    last_resort = Table(lines[:index], named, list(_rows(lines, index, separator, columns, headings)))
                if fits:
                    return last_resort
    return last_resort


def _is_prose(row: dict[str, str]) -> bool:
    return not any(re.search(r"\d", row.get(quantity, "")) for quantity in ("speed", "latitude"))


def words(heading: str) -> str:
    return " ".join(re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).lower()))


def _split(line: str, separator: str) -> list[str]:
    line = " ".join(line.split()) if separator == " " else line
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=separator != " "), [])
    except csv.Error:
        return [line]
    # A spreadsheet may have been told to keep a cell as text, with ="..." or an apostrophe.
    return [cell.strip().removeprefix("=").strip('"').removeprefix("'") for cell in cells]


def _columns(headings: list[str]) -> dict[str, int] | None:
    names = list(map(words, headings))
    columns: dict[str, int] = {}
    for quantity in ("speed", "latitude", "longitude", "north", "east", "time", "date"):
        found = [
            column
            for pattern in _NAMES[quantity]
            for column, name in enumerate(names)
            if re.search(rf"\b(?:{pattern})\b", name) and column not in columns.values() and _fits(quantity, name)
        ]
        if quantity == "speed":
            found.sort(key=lambda column: units_in(headings[column]) is None)
        if found:
            columns[quantity] = found[0]
    if "time" not in columns and "date" in columns:
        columns["time"] = columns.pop("date")
    return columns if "time" in columns and ("speed" in columns or {"latitude", "longitude"} <= set(columns)) else None


def _fits(quantity: str, name: str) -> bool:
    if quantity == "time":
        dated = "date" in name.split() and "time" not in name
        return not dated and not re.search(rf"zone|speed|accel|file|name|\bm s\b|{_OTHER_SPEEDS}", name)
    return not re.search(rf"{_OTHER_SPEEDS}|accel", name)


def _rows(
    lines: list[str], heading: int, separator: str, columns: dict[str, int], headings: list[str]
) -> Iterator[tuple[int, dict[str, str]]]:
    for number, line in enumerate(lines[heading + 1 :], heading + 2):
        cells = _split(line, separator)
        # A spreadsheet's error, such as #REF!, is no comment.
        if not any(cells) or cells == headings or re.match(r"\s*#(?![A-Z/0]+[!?A])", line):
            continue
        if any(cells[len(headings) :]) or len(cells) <= max(columns.values()):
            yield number, {}  # cut short, or shifted by a stray separator: no cell can be trusted
        else:
            yield number, {quantity: cells[column] for quantity, column in columns.items()}
