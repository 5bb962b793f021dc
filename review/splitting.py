"""Shares one long video among workers, and joins what they find into the readings of one pass.

Parts overlap. One takes over from another only at a frame where both recognizers hold the same, so that no signal is
dropped, doubled or cut in two. Until there is such a frame, the earlier part reads on.
"""

import math
import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..media import MediaError
from ..reports.ride import Source
from ..vision.reading import Reading
from ..workers import run_tasks, workers_of
from .board import key_of, open_board
from .parts import Findings, Mark, Part
from .readers import ReaderFactory

# Seconds. A shorter part would be mostly overlap, and a longer one is too much to lose to Ctrl-C or to wait for.
SHORTEST_PART, LONGEST_PART = 30.0, 300.0
_USUAL_OVERLAP = 6.0  # by which the last part, which has none, is made longer


@dataclass(frozen=True)
class Stretch:
    """What one pass gives for the next so many frames, of which the last is at `last`."""

    readings: list[Reading]
    frames: int
    first: float | None  # of the part that it comes from
    last: float | None
    warnings: list[str]
    error: str | None


@dataclass(frozen=True)
class Splitter:
    executor: Executor
    factory: ReaderFactory
    threads: int | None = None
    shared: Path | None = None  # a folder that all the workers see, where they are not all on this machine

    def plan(self, source: Source) -> tuple[float, ...]:
        """The times at which its parts start, or none where it is to be read in one pass."""
        workers = workers_of(self.executor)
        seconds = _seekable_seconds(source) if workers > 1 else 0
        parts = min(workers * math.ceil(seconds / workers / LONGEST_PART), int(seconds / SHORTEST_PART))
        seams = ((source.start or 0) + (seconds - _USUAL_OVERLAP) * index / parts for index in range(parts))
        return tuple(seams) if parts > 1 else ()

    def read(self, source: Source, seams: Sequence[float]) -> Iterator[Stretch]:
        """The source from beginning to end. What has been read of it in one piece comes before any interruption."""
        with open_board(self.shared or Path(tempfile.gettempdir())) as board:
            parts = [Part(source, self.factory, self.threads, board, tuple(seams), n) for n in range(len(seams))]
            finishing, finished = run_tasks(self.executor, Part.read, parts), dict[int, Future[Findings]]()

            def found_by(number: int) -> Findings:
                while number not in finished:
                    part, future = next(finishing)
                    finished[part.number] = future
                return finished.pop(number).result()

            lead = _Lead(found_by(0))
            while not lead.found.final:
                try:
                    stretch, lead = _hand_over(lead, found_by, source)
                except (Exception, KeyboardInterrupt, SystemExit):
                    yield lead.stretch()
                    raise
                yield stretch
        yield lead.stretch()


def _hand_over(lead: "_Lead", found_by: Callable[[int], Findings], source: Source) -> tuple[Stretch, "_Lead"]:
    """The lead's successor may itself have been relieved before the lead took over. Then its own successor serves."""
    following = lead.found
    while following.successor is not None:
        following = found_by(following.successor)
        if marks := lead.agreement(following):
            return lead.stretch(marks[0]), lead.passed_to(following, *marks)
    raise MediaError(
        f"{source.name}: its parts cannot be joined at {lead.found.last or 0:.1f} s, as when a file changes "
        "while it is read. What came before was read. Read it again with one worker."
    )


@dataclass(frozen=True)
class _Lead:
    """The part that is known to match one pass, from the mark at which it took over."""

    found: Findings
    taken: Mark | None = None
    held: dict[int, int] = field(default_factory=dict)  # the ride's numbers for those that the part held by then
    offset: int = 0  # from the part's later numbers to the ride's

    def agreement(self, other: Findings) -> tuple[Mark, Mark] | None:
        """Its own mark and the other's, at the last frame where they hold the same."""
        theirs = {key_of(mark.checkpoint): mark for mark in other.marks}
        for mark in reversed(self.found.marks):
            if self.taken and mark.frames < self.taken.frames:
                break
            if same := theirs.get(key_of(mark.checkpoint)):
                return mark, same
        return None

    def passed_to(self, other: Findings, mine: Mark, theirs: Mark) -> "_Lead":
        held = dict(zip(theirs.checkpoint.held, map(self._number, mine.checkpoint.held), strict=True))
        return _Lead(other, theirs, held, mine.checkpoint.issued + self.offset - theirs.checkpoint.issued)

    def stretch(self, until: Mark | None = None) -> Stretch:
        found, (readings, frames) = self.found, (self.taken.readings, self.taken.frames) if self.taken else (0, 0)
        own = found.readings[readings : until.readings if until else None]
        return Stretch(
            [replace(reading, track=self._number(reading.track)) for reading in own],
            (until or found).frames - frames,
            found.first,
            until.checkpoint.time if until else found.last,
            found.warnings,
            found.error,
        )

    def _number(self, own: int) -> int:
        return self.held.get(own, own + self.offset)


def _seekable_seconds(source: Source) -> float:
    if all(map(os.path.isfile, source.paths)):  # a look into a pipe would take its first frames
        with suppress(MediaError), source.open(1, lambda _said_when_read: None) as footage:
            return (footage.duration or 0) if footage.seekable else 0
    return 0
