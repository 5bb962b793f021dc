"""A progress bar for work whose length is known."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext

_LOG_EVERY = 10.0  # seconds


@contextmanager
def progress_bar(description: str, total: int) -> Iterator[Callable[..., None]]:
    """Yields the function that advances it, by one or by a count. A log gets a line now and then instead of a bar."""
    from rich.console import Console
    from rich.progress import Progress

    console, logged = Console(stderr=True), time.monotonic()
    bar = Progress(console=console, transient=True, disable=not console.is_terminal)
    task = bar.add_task(description, total=total)

    def advance(count: int = 1) -> None:
        nonlocal logged
        bar.advance(task, count)
        if bar.disable and time.monotonic() > logged + _LOG_EVERY:
            logged = time.monotonic()
            print(f"{description}: {bar.tasks[0].completed:.0f} of {total}", file=sys.stderr)

    with nullcontext() if bar.disable else bar:
        yield advance
