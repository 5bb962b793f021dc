"""Reads one source from end to end: frames to the recognizer, its readings through the checks, and into a ride."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Protocol

from ..media import Frame, MediaError
from ..models import ModelError
from ..rulebooks import Rulebook
from ..vision.reading import Reading
from .conformity import check_conformity
from .sequence import check_sequence
from .sources import Source, Warn
from .spool import Spool

# Told the seconds of footage done, and how many there are where that is known.
Progress = Callable[[float, float | None], object]


class FrameReader(Protocol):
    """The part of `Recognizer` that a review uses."""

    @property
    def rulebook(self) -> Rulebook: ...

    def read_frames(self, frames: Iterable[Frame], source: str) -> Iterator[Reading]: ...


class ReaderFactory(Protocol):
    """Makes a recognizer, as `functools.partial(Recognizer, rulebook)` does. Workers need it to be picklable."""

    def __call__(self, *, warn: Warn) -> FrameReader: ...


@dataclass
class Ride:
    """A source and what was read from it. With an `error`, the readings are those from before it."""

    source: Source
    readings: Iterable[Reading]  # in order of start, and may be gone through more than once
    frames: int = 0
    first: float | None = None  # times of the first and last frames; None for a picture
    last: float | None = None
    error: str | None = None

    @property
    def seconds(self) -> float:
        return 0.0 if self.first is None or self.last is None else self.last - self.first


class Reviewer:
    """Reads sources one after another with one recognizer, whose nets are so loaded only once."""

    def __init__(self, factory: ReaderFactory, *, warn: Warn, cab: bool = False, threads: int | None = None) -> None:
        self._reader = factory(warn=warn)
        self.rulebook = self._reader.rulebook
        self._warn, self._cab, self._threads = warn, cab, threads

    @contextmanager
    def review(
        self, source: Source, deliver: Callable[[Reading], object], progress: Progress | None = None
    ) -> Iterator[Ride]:
        """Read `source`, handing each reading to `deliver`. The ride's readings last until the block ends."""
        with Spool() as spool:
            ride = Ride(source, spool)
            interruptions: list[BaseException] = []
            readings = self._read(ride, progress, interruptions)
            if self._cab:
                readings = check_conformity(readings, self.rulebook)
            for reading in check_sequence(readings):
                spool.add(reading)
                deliver(reading)
            if interruptions:
                raise interruptions[0]
            yield ride

    def _read(self, ride: Ride, progress: Progress | None, interruptions: list[BaseException]) -> Iterator[Reading]:
        """The readings up to any failure, which ends them quietly so that the checks let go of those they hold."""
        source = ride.source
        try:
            with source.open(self._threads, self._warn) as footage:
                yield from self._reader.read_frames(_counted(footage, ride, footage.duration, progress), source.name)
        except (KeyboardInterrupt, SystemExit, ModelError) as interruption:  # not this source's fault
            interruptions.append(interruption)
        except MediaError as error:
            ride.error = str(error)
        except Exception as error:  # whatever one file brings about, the rest must still be read
            named = type(error).__module__.startswith("wayside.")
            ride.error = f"{source.name}: {'' if named else f'reading failed with {type(error).__name__}: '}{error}"


def _counted(frames: Iterable[Frame], ride: Ride, duration: float | None, progress: Progress | None) -> Iterator[Frame]:
    for frame in frames:
        if not ride.frames:
            ride.first = frame.time
        ride.frames += 1
        ride.last = frame.time
        if progress:
            progress(ride.seconds, duration)
        yield frame
