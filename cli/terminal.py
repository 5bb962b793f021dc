"""Standard error during a run: a progress bar on a terminal, and warnings and errors above it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn
from rich.table import Column

from ..reports.wording import printable


class Terminal:
    def __init__(self) -> None:
        console = Console(stderr=True)
        self._bar = Progress(
            TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True, max_width=40)),
            BarColumn(),
            TaskProgressColumn(),
            TimeRemainingColumn(),
            console=console,
            refresh_per_second=4,
            transient=True,
            redirect_stdout=False,
            disable=not (sys.stderr.isatty() and console.is_interactive),
        )
        self._task = self._bar.add_task("", total=None)

    def __enter__(self) -> Self:
        if not self._bar.disable:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if not self._bar.disable:
            self._bar.stop()

    def begin(self, work: str) -> None:
        self._bar.remove_task(self._task)
        self._task = self._bar.add_task(printable(work), total=None)

    def advance(self, done: float, total: float | None) -> None:
        self._bar.update(self._task, completed=done, total=total)

    def say(self, line: str) -> None:
        with self.cleared():
            print(printable(line), file=sys.stderr, flush=True)

    @contextmanager
    def cleared(self) -> Iterator[None]:
        """Take the bar off the screen while something else is printed."""
        self.__exit__()
        try:
            yield
        finally:
            self.__enter__()
