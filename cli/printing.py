"""Readings on standard output, in the format asked for."""

import io
import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from enum import StrEnum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..reports.lines import CsvWriter, JsonLinesWriter
    from ..reports.table import TableWriter
    from ..rulebooks import Rulebook


class Format(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"
    CSV = "csv"


def open_lines(form: Format, book: "Rulebook", names: Iterable[str]) -> "TableWriter | JsonLinesWriter | CsvWriter":
    """`names` are those of the sources to come, which with the book tell whether a CSV will be more than ASCII."""
    from ..reports.lines import BYTE_ORDER_MARK, CsvWriter, JsonLinesWriter
    from ..reports.table import TableWriter

    if form == Format.CSV and _is_new_file():
        words = [*names, book.id, *(f"{rule} {rule.indication}" for rule in book.rules)]
        if not all(map(str.isascii, words)) and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)
            sys.stdout.write(BYTE_ORDER_MARK)
    return {Format.TABLE: TableWriter, Format.JSONL: JsonLinesWriter, Format.CSV: CsvWriter}[form](sys.stdout)


def _is_new_file() -> bool:
    """Only a file is opened in a spreadsheet. A pipe leads to a program, which would not expect the mark."""
    with suppress(OSError, ValueError):
        status = os.fstat(sys.stdout.fileno())
        return stat.S_ISREG(status.st_mode) and status.st_size == 0
    return False
