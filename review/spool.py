"""Keeps the readings of a ride on disk, so that a second pass over them costs no memory."""

import errno
import pickle
import sqlite3
from collections.abc import Iterator
from typing import Self

from ..vision.reading import Reading


class Spool:
    """Readings go in in any order and come out by `start`, as often as wanted."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("")  # a private temporary file, which not even a kill leaves behind
        self._database.execute("CREATE TABLE readings (start REAL, reading BLOB)")
        self._database.execute("CREATE INDEX by_start ON readings (start)")

    def add(self, reading: Reading) -> None:
        try:
            self._database.execute("INSERT INTO readings VALUES (?, ?)", (reading.start, pickle.dumps(reading)))
        except sqlite3.OperationalError as error:
            code = errno.ENOSPC if error.sqlite_errorcode == sqlite3.SQLITE_FULL else errno.EIO
            raise OSError(code, str(error), "the temporary folder") from error

    def __iter__(self) -> Iterator[Reading]:
        for (stored,) in self._database.execute("SELECT reading FROM readings ORDER BY start, rowid"):
            yield pickle.loads(stored)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.close()
