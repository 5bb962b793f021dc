"""What a review needs of a recognizer, and how it words the failure of one."""

import logging
from collections.abc import Iterable, Iterator
from typing import Protocol

from ..media import Frame, MediaError
from ..reports.ride import Source, Warn
from ..rulebooks import Rulebook
from ..vision.checkpoint import Checkpoint
from ..vision.reading import Reading


class FrameReader(Protocol):
    """The part of `Recognizer` that a review uses."""

    @property
    def rulebook(self) -> Rulebook: ...

    def read_frames(self, frames: Iterable[Frame], source: str) -> Iterator[Reading]: ...

    def finish(self) -> list[Reading]: ...

    def wants(self, after: float, time: float) -> bool: ...

    def checkpoint(self, after: float, frame: Frame) -> Checkpoint | None: ...


class ReaderFactory(Protocol):
    """Makes a recognizer, as `functools.partial(Recognizer, rulebook)` does. Workers need it to be picklable."""

    def __call__(self, *, warn: Warn) -> FrameReader: ...


def describe_failure(source: Source, error: Exception) -> str:
    if isinstance(error, MediaError):
        return str(error)
    logging.getLogger("wayside").debug("%s: reading failed", source.name, exc_info=error)
    named = type(error).__module__.startswith("wayside.")
    return f"{source.name}: {'' if named else f'reading failed with {type(error).__name__}: '}{error}"
