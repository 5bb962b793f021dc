"""Readings as a table for a person at a terminal."""

import sys
from collections.abc import Iterable
from typing import TextIO

from rich.cells import cell_len
from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from ..vision.reading import Reading
from .wording import STATUS_COLORS, notes, one_line, period, printable, reviewed, shown, title, whereabouts

# Fixed widths let each row be printed as it comes. A longer cell pushes its neighbors over and is never cut.
_COLUMNS = {"Time": 15, "Seen": 12, "Rule": 8, "Name": 18, "Status": 11, "Governs": 0}
_GAP = 2


class TableWriter:
    """Prints a row for each reading, under the name of its source."""

    def __init__(self, file: TextIO | None = None) -> None:
        self._console = Console(file=file or sys.stdout, highlight=False)
        self._source: str | None = None

    def write(self, reading: Reading) -> None:
        if self._source is None:
            self._row([Text(heading, "bold") for heading in _COLUMNS])
        if reading.source != self._source:
            self._source = reading.source
            self._console.print(Text(printable(reading.source), "underline"), soft_wrap=True)
        rule = reading.rule
        self._row(
            [
                Text(period(reading)),
                Text(shown(reading)),
                Text(one_line(rule.number) if rule else "-"),
                Text(title(reading), "bold"),
                Text(reading.status, STATUS_COLORS[reading.status]),
                Text(reading.governs),
            ]
        )
        if rule:
            self._under(Text(one_line(rule.indication), "dim"))
        for note in filter(None, [*notes(reading), whereabouts(reading), reviewed(reading)]):
            self._under(Text(note))
        for flag in reading.flags:
            self._under(Text(f"! {one_line(flag)}", "bold"))

    def close(self) -> None:
        """Say so if there was nothing to list. Leave it uncalled after a failure, which is not an empty ride."""
        if self._source is None:
            self._console.print("No signals seen.")

    def _row(self, cells: list[Text]) -> None:
        line, column = Text(), 0
        for cell, width in zip(cells, _COLUMNS.values(), strict=True):
            if column:
                line.append(" " * max(_GAP, column - cell_len(line.plain)))
            line.append(cell)
            column += width + _GAP
        self._console.print(line, soft_wrap=True)

    def _under(self, text: Text) -> None:
        indent = _COLUMNS["Time"] + _GAP
        if self._console.is_terminal:
            self._console.print(Padding.indent(text, indent))
        else:  # one line, for grep
            self._console.print(Text(" " * indent) + text, soft_wrap=True)


def print_table(readings: Iterable[Reading], file: TextIO | None = None) -> None:
    """Print readings as `wayside read` does, to standard output unless `file` is given."""
    table = TableWriter(file)
    for reading in readings:
        table.write(reading)
    table.close()
