"""Keeps a watch's events, readings and pictures on disk, within a budget and from a thread of its own."""

import json
import logging
import os
import queue
import shutil
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Self

from ..vision import Reading
from ..workers import atomic_path
from .errors import LiveError
from .events import Event, format_utc
from .passed import picture_name
from .record import EVENTS, READINGS, find_parts, part_name

DEFAULT_BUDGET = 1_000_000_000  # bytes
_LEAST_BUDGET = 1_000_000  # so that a part holds the largest picture
_PARTS = 16  # to a budget. The oldest is removed whole, so that at least 15/16 of the budget stays in use.
_BLOCK = 4096  # bytes that the smallest file takes on most disks
_BACKLOG = 1000  # lines that may wait for a slow disk

_Entry = tuple[str, dict[str, Any], Reading | None]


class Recorder:
    """A context manager, and a listener for `Watcher.run`. Give its `settled` as `on_settled` too.

    Each line is on the disk before the next is begun. The oldest are removed to keep `folder` within `budget` bytes.
    A disk that fails gives a warning, and the watch goes on.
    """

    def __init__(
        self, folder: str | Path, budget: int = DEFAULT_BUDGET, *, warn: Callable[[str], object] | None = None
    ) -> None:
        if budget < _LEAST_BUDGET:
            raise LiveError(f"{folder}: a record needs a budget of at least {_LEAST_BUDGET // 1_000_000} MB.")
        self._folder, self._budget = Path(folder), budget
        self._warn = warn or logging.getLogger("wayside").warning
        self._waiting: queue.Queue[_Entry | None] = queue.Queue(_BACKLOG)
        self._thread = threading.Thread(target=self._run, name="wayside-record", daemon=True)
        self._sizes: dict[int, int] = {}  # bytes by part, from the oldest
        self._part: int | None = None  # never one of an earlier run, whose last line may be torn
        self._missed = 0

    def __enter__(self) -> Self:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            self._lock = (self._folder / ".lock").open("a")
        except OSError as error:
            raise LiveError(f"{self._folder}: a record cannot be kept here: {error.strerror}.") from None
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):  # some network drives have no locks
                try:
                    fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    self._lock.close()
                    raise LiveError(f"{self._folder}: another watch records here. Give each its own folder.") from None
        self._sizes = {number: _size_of(part) for number, part in find_parts(self._folder).items()}
        self._began = format_utc(datetime.now(UTC))
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._waiting.put(None)
        self._thread.join()
        self._lock.close()

    def __call__(self, event: Event) -> None:
        self._queue((EVENTS, event.to_json(), event.reading))

    def settled(self, reading: Reading) -> None:
        """Keep the recognizer's final word on a signal."""
        self._queue((READINGS, reading.to_json(), reading))

    def _queue(self, entry: _Entry) -> None:
        try:
            self._waiting.put_nowait(entry)
        except queue.Full:
            self._miss("the disk is too slow")

    def _run(self) -> None:
        while entry := self._waiting.get():
            try:
                self._write(*entry)
            except OSError as error:
                self._abandon_part()
                self._miss(error.strerror or str(error))
                continue
            if self._missed and self._waiting.qsize() < _BACKLOG // 2:
                missed, self._missed = self._missed, 0
                self._warn(f"{self._folder}: the record is kept again. Lines missing from it: {missed}.")

    def _miss(self, cause: str) -> None:
        self._missed += 1
        if self._missed == 1:
            self._warn(f"{self._folder}: the record cannot be written: {cause}. The reading goes on.")

    def _write(self, name: str, line: dict[str, Any], reading: Reading | None) -> None:
        picture = reading.evidence.picture if reading else b""
        file_name = reading and picture_name(reading)
        text = json.dumps(line | {"run": self._began, "picture": file_name}).encode() + b"\n"
        number = self._make_room(len(text) + _on_disk(len(picture)))
        part = self._folder / part_name(number)
        if file_name and not (part / file_name).exists():  # first, so that no line names a picture that is not there
            with atomic_path(part / file_name) as draft:
                draft.write_bytes(picture)
            self._sizes[number] += _on_disk(len(picture))
            _flush_folder(part)
        with (part / name).open("ab") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        self._sizes[number] += len(text)

    def _make_room(self, wanted: int) -> int:
        """The part to write to."""
        if self._part is None or self._sizes[self._part] + wanted > self._budget // _PARTS:
            self._part = self._begin_part()
        while sum(self._sizes.values()) + wanted > self._budget and (oldest := min(self._sizes)) != self._part:
            with suppress(FileNotFoundError):
                shutil.rmtree(self._folder / part_name(oldest))
            del self._sizes[oldest]
        return self._part

    def _begin_part(self) -> int:
        number = max(self._sizes, default=0) + 1
        part = self._folder / part_name(number)
        part.mkdir(parents=True, exist_ok=True)
        for name in (EVENTS, READINGS):
            (part / name).touch()
        _flush_folder(part)
        _flush_folder(self._folder)
        self._sizes[number] = 3 * _BLOCK  # the folder, and the last block of each file
        return number

    def _abandon_part(self) -> None:
        """Its last line may be torn. One that holds nothing is removed, or a full disk would gather them."""
        number, self._part = self._part, None
        if number is not None and self._sizes[number] == 3 * _BLOCK:
            shutil.rmtree(self._folder / part_name(number), ignore_errors=True)
            del self._sizes[number]


def _on_disk(size: int) -> int:
    return -(-size // _BLOCK) * _BLOCK


def _size_of(part: Path) -> int:
    return _BLOCK + sum(_on_disk(entry.stat(follow_symlinks=False).st_size) for entry in os.scandir(part))


def _flush_folder(folder: Path) -> None:
    """A new file survives a power loss only once its folder is on the disk. Not every system can be asked."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
