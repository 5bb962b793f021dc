"""Readings as JSON lines or CSV, for other programs. Each line is flushed as it is written."""

import csv
import io
import json
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TextIO

from ..rulebooks import Rulebook, TextError, read_text
from ..vision.reading import Reading, ReadingError
from ..workers import atomic_path
from .wording import printable

CSV_COLUMNS = (
    *("source", "kind", "track", "start", "end", "time", "x0", "y0", "x1", "y1"),
    *("family", "mount", "heads", "markers", "flashes_per_minute", "sign", "passenger_mph", "freight_mph"),
    *("confidence", "governs", "status", "rulebook", "rule", "name", "indication", "basis"),
    *("alternatives", "qualifiers", "flags", "clock", "latitude", "longitude", "mph", "review"),
)
# Excel takes a file without it for a legacy encoding. Other programs trip on it, so a file in ASCII has none.
BYTE_ORDER_MARK = "\ufeff"
_TRAINS = ("passenger", "freight")
# Where a cell would begin with a formula, had the spreadsheet split the line on a semicolon, a bar or spaces.
_FORMULA = re.compile(r"""(?:^|(?<=[,;|]))(?=[\s"]*[=+\-@\uff1d])|(?<=\s)(?="*(?:[=\uff1d]|[+\-@]\S*[(|+*]))""")


class JsonLinesWriter:
    def __init__(self, file: TextIO) -> None:
        self._file = file

    def write(self, reading: Reading) -> None:
        print(json.dumps(reading.to_json()), file=self._file, flush=True)


class CsvWriter:
    def __init__(self, file: TextIO) -> None:
        self._file = file
        write_csv_row(file, CSV_COLUMNS)

    def write(self, reading: Reading) -> None:
        write_csv_row(self._file, flat(reading).values())


def write_jsonl(path: str | os.PathLike[str], readings: Iterable[Reading]) -> None:
    """Save readings as `--format jsonl` prints them. `read_jsonl` loads them again."""
    with atomic_path(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        lines = JsonLinesWriter(file)
        for reading in readings:
            lines.write(reading)


def write_csv(path: str | os.PathLike[str], readings: Iterable[Reading]) -> None:
    """Save readings as `--format csv` prints them, fit to be opened in a spreadsheet."""
    write_csv_rows(Path(path), [CSV_COLUMNS, *(flat(reading).values() for reading in readings)])


def read_jsonl(path: str | os.PathLike[str], rulebook: Rulebook | None = None) -> list[Reading]:
    """Load saved readings. Those made under a book of your own need that `rulebook`. Raises `ReadingError`."""
    try:
        text = read_text(Path(path))
    except TextError as error:
        raise ReadingError(str(error)) from None
    if text.startswith(CSV_COLUMNS[0]):
        raise ReadingError(f"{path}: readings in CSV cannot be loaded. Save them with --format jsonl.")
    readings = []
    for number, line in enumerate(text.split("\n"), 1):
        try:
            readings += [Reading.from_json(line, rulebook)] if line.strip() else []
        except ReadingError as error:
            raise ReadingError(f"{path}, line {number}: {error}") from None
    return readings


def flat(reading: Reading) -> dict[str, Any]:
    """The reading as one value for each of `CSV_COLUMNS`."""
    line = reading.to_json()
    seen, speeds = line["appearance"] or {}, line.get("speeds")
    cells: dict[str, Any] = {
        **line,
        **seen,
        **line.get("position", {}),
        **dict(zip(("x0", "y0", "x1", "y1"), reading.box, strict=True)),
        **{f"{train}_mph": speeds[train] if isinstance(speeds, dict) else speeds for train in _TRAINS},
        "markers": " ".join(seen.get("markers", ())),
        "indication": " ".join((line["indication"] or "").split()),
        "alternatives": "; ".join(map(str, reading.alternatives)),
        "qualifiers": "; ".join(map(str, reading.qualifiers)),
        "flags": "; ".join(reading.flags),
        "review": line.get("review", {}).get("action"),
    }
    return {column: cells.get(column) for column in CSV_COLUMNS}


def write_csv_rows(path: Path, rows: Iterable[Iterable[object]]) -> None:
    text = io.StringIO()
    for row in rows:
        write_csv_row(text, row)
    with atomic_path(path) as draft:
        draft.write_bytes(text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig"))


def write_csv_row(file: TextIO, cells: Iterable[object]) -> None:
    """Write one line, in which no text is a formula to a spreadsheet."""
    inert = (_FORMULA.sub("'", printable(cell)) if isinstance(cell, str) else cell for cell in cells)
    csv.writer(file, lineterminator="\n").writerow(inert)
    file.flush()
