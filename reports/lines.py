"""Readings as JSON lines or CSV, for other programs. Each line is flushed as it is written."""

import csv
import json
from collections.abc import Iterable
from typing import Any, TextIO

from ..vision.reading import Reading
from .wording import printable

CSV_COLUMNS = (
    *("source", "kind", "track", "start", "end", "time", "x0", "y0", "x1", "y1"),
    *("family", "mount", "heads", "markers", "flashes_per_minute", "sign", "passenger_mph", "freight_mph"),
    *("confidence", "governs", "status", "rulebook", "rule", "name", "indication", "basis"),
    *("alternatives", "qualifiers", "flags"),
)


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
        line = reading.to_json()
        seen = line["appearance"] or {}
        speeds = line.get("speeds")
        cells: dict[str, Any] = {
            **line,
            **seen,
            **dict(zip(("x0", "y0", "x1", "y1"), reading.box, strict=True)),
            **{f"{train}_mph": speeds[train] if isinstance(speeds, dict) else speeds for train in _TRAINS},
            "markers": " ".join(seen.get("markers", ())),
            "indication": " ".join((line["indication"] or "").split()),
            "alternatives": "; ".join(map(str, reading.alternatives)),
            "qualifiers": "; ".join(map(str, reading.qualifiers)),
            "flags": "; ".join(reading.flags),
        }
        write_csv_row(self._file, (cells.get(column) for column in CSV_COLUMNS))


_TRAINS = ("passenger", "freight")


def write_csv_row(file: TextIO, cells: Iterable[object]) -> None:
    """Write one line, in which no text is a formula to a spreadsheet."""
    csv.writer(file, lineterminator="\n").writerow(_inert(cell) if isinstance(cell, str) else cell for cell in cells)
    file.flush()


def _inert(text: str) -> str:
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
