"""Runs a generator in a thread of its own, a few items ahead of its consumer."""

import queue
import sys
import threading
from collections.abc import Generator
from contextlib import closing, suppress
from typing import TypeVar

Item = TypeVar("Item")

# Enough to keep decoding through one slow search of a frame. Each is 3 MB at 1080p.
_DEPTH = 6


def read_ahead(items: Generator[Item, None, None]) -> Generator[Item, None, None]:
    """The same items, and the same error at the same place. Closing this ends the thread."""
    ready: queue.Queue[tuple[Item] | BaseException | None] = queue.Queue(_DEPTH)
    unwanted = threading.Event()

    def produce() -> None:
        ending = None
        try:
            with closing(items):
                for item in items:
                    ready.put((item,))
                    if unwanted.is_set():
                        return
        except BaseException as error:
            ending = error
        ready.put(ending)

    thread = threading.Thread(target=produce, name="wayside-decode", daemon=True)
    thread.start()
    try:
        while isinstance(entry := ready.get(), tuple):
            yield entry[0]
        if entry is not None:
            raise entry
    finally:
        unwanted.set()
        with suppress(queue.Empty):
            for _ in range(_DEPTH):  # make room, so that the thread is not left waiting to put
                ready.get_nowait()
        if not sys.is_finalizing():  # by then the thread is frozen, and would never end
            thread.join()
