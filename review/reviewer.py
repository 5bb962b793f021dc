"""Reads one source from end to end: frames to the recognizer, its readings through the checks, and into a ride."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

from ..media import Frame
from ..models import ModelError
from ..reports.ride import Progress, Ride, Source, Warn
from ..reports.wording import clock
from ..vision.reading import Reading
from .checks import run_checks
from .logs import LogError, LogOptions, read_motion
from .readers import ReaderFactory, describe_failure
from .splitting import Stretch
from .spool import Spool
from .wrong_book import better_book

_LOG = logging.getLogger("wayside")


def attach_motion(ride: Ride, log: LogOptions, warn: Warn) -> bool:
    """Give the ride its log. One that cannot be used is told of and left out; the result is then False."""
    if log.tolerance is not None:
        ride.tolerance = log.tolerance
    try:
        ride.motion = read_motion(ride.source, log, warn) or ride.motion
    except LogError as error:
        warn(f"{error} The readings are given without it.")
        ride.notes = [f"Speed was not checked. {error}"]
        return False
    _LOG.debug("%s: speed from %s", ride.source.name, (ride.motion and ride.motion.origin) or "no log")
    return True


class Reviewer:
    """Reads sources one after another with one recognizer, whose nets are so loaded only once."""

    def __init__(
        self,
        factory: ReaderFactory,
        *,
        warn: Warn,
        cab: bool = False,
        threads: int | None = None,
        log: LogOptions | None = None,
    ) -> None:
        self._reader = factory(warn=warn)
        self.rulebook = self._reader.rulebook
        self._warn, self._cab, self._threads, self._log = warn, cab, threads, log or LogOptions()
        self.interruption: BaseException | None = None  # what stopped the last ride, through no fault of its source
        self.log_failed = False  # whether the last ride had a log that could not be used

    @contextmanager
    def review(
        self,
        source: Source,
        deliver: Callable[[Reading], object],
        progress: Progress | None = None,
        stretches: Iterable[Stretch] | None = None,
    ) -> Iterator[Ride]:
        """Read `source`, handing each reading to `deliver`. The ride's readings last until the block ends.

        With `stretches`, workers do the reading, and it is only checked here.
        After Ctrl-C the block still gets the partial ride, and the interruption is raised when it has ended.
        """
        with Spool() as spool:
            ride, self.interruption = Ride(source, spool, frames=0), None
            self.log_failed = not attach_motion(ride, self._log, self._warn)
            try:
                for reading in run_checks(self._read(ride, progress, stretches), ride, self.rulebook, cab=self._cab):
                    spool.add(reading)
                    deliver(reading)
            except (KeyboardInterrupt, SystemExit) as interruption:
                self._interrupt(ride, interruption)
            if hint := better_book(spool, self.rulebook):
                self._warn(f"{source.name}: {hint}")
                ride.notes.append(hint)
            yield ride
            if self.interruption:
                raise self.interruption

    def _read(self, ride: Ride, progress: Progress | None, stretches: Iterable[Stretch] | None) -> Iterator[Reading]:
        """The readings up to any failure, which ends them quietly so that the checks let go of those they hold."""
        source = ride.source
        try:
            if stretches is not None:
                yield from self._gather(ride, progress, stretches)
                return
            with source.open(self._threads, self._warn) as footage:
                footage.decode_only(self._reader.wants)
                yield from self._reader.read_frames(_counted(footage, ride, footage.duration, progress), source.name)
        except ModelError as interruption:
            self._interrupt(ride, interruption)
        except (KeyboardInterrupt, SystemExit) as interruption:
            self._interrupt(ride, interruption)
            with suppress(Exception):  # it was stopped in mid-step, and the settled readings must still be saved
                yield from self._reader.finish() if ride.frames and stretches is None else ()
        except Exception as error:  # whatever one file brings about, the rest must still be read
            ride.error = describe_failure(source, error)

    def _gather(self, ride: Ride, progress: Progress | None, stretches: Iterable[Stretch]) -> Iterator[Reading]:
        said: set[str] = set()  # parts overlap, and so may give the same warning or error
        end = ride.source.last() if progress else None
        for stretch in stretches:
            for warning in (each for each in stretch.warnings if each not in said):
                self._warn(warning)
            if stretch.error and stretch.error not in said:
                ride.error = " ".join(filter(None, [ride.error, stretch.error]))
            said.update(stretch.warnings, [stretch.error or ""])
            ride.first = ride.first if ride.frames else stretch.first
            ride.frames, ride.last = (ride.frames or 0) + stretch.frames, stretch.last
            yield from stretch.readings
            if progress:
                progress(ride.seconds, end and end - (ride.first or 0))

    def _interrupt(self, ride: Ride, interruption: BaseException) -> None:
        self.interruption = interruption
        reached = "before its first frame" if ride.last is None else f"at {clock(ride.last)}"
        ride.error = f"{ride.source.name}: partial, since reading was stopped {reached}."


def _counted(frames: Iterable[Frame], ride: Ride, duration: float | None, progress: Progress | None) -> Iterator[Frame]:
    for number, frame in enumerate(frames, 1):
        if number == 1:
            ride.first = frame.time
        ride.frames, ride.last = number, frame.time
        if progress:
            progress(ride.seconds, duration)
        yield frame
