"""An annotated copy of a ride. It is a second pass, so each signal carries its final reading from first sight."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from av.error import FFmpegError

from ..media import Frame, MediaError, VideoWriter
from ..review.reviewer import Progress, Ride
from ..review.sources import Warn
from ..vision.reading import Reading
from ..workers import atomic_path
from .drawing import draw_readings
from .sound import add_sound, has_sound

VIDEO_SUFFIXES = (".mp4", ".m4v", ".mov", ".mkv")
_TIME_SLACK = 1e-3  # a reading's times may have been rounded to the millisecond


def write_video(
    path: Path, ride: Ride, *, warn: Warn, threads: int | None = None, progress: Progress | None = None
) -> None:
    """Write every frame of the ride at its own time, counted from `--start`, with its sound."""
    source = ride.source
    parts = [(file, offset - (source.start or 0)) for file, offset in source.parts()]
    audible = any(has_sound(file) for file, _ in parts)
    if audible and ride.error and len(source.paths) > 1:
        warn(f"{path}: written without sound, which cannot be kept in step across a damaged file.")
        audible = False
    if not audible:
        _write_pictures(path, ride, threads, progress)
        return
    with atomic_path(path) as draft:
        silent = draft.with_stem(f"{draft.stem}-silent")
        try:
            _write_pictures(silent, ride, threads, progress)
            add_sound(silent, draft, parts)
        except MediaError as error:
            raise MediaError(str(error).replace(str(silent), str(path))) from None
        except FFmpegError as error:
            raise MediaError(f"{path}: cannot be written: {error.strerror}.") from None
        finally:
            silent.unlink(missing_ok=True)


def _write_pictures(path: Path, ride: Ride, threads: int | None, progress: Progress | None) -> None:
    fps = (ride.frames - 1) / ride.seconds if ride.seconds else 1.0
    with ride.source.open(threads, warn=lambda _said_already: None) as footage:
        frames = islice(footage, ride.frames)  # stops short of the fault that ended the first pass, if any
        if (first := next(frames, None)) is None:
            raise MediaError(f"{path}: not written, since {ride.source.name} changed while it was read.")
        with VideoWriter(path, first.size_wh, fps, threads=threads) as writer:
            for frame, time, showing in with_readings(chain([first], frames), ride.readings):
                picture = draw_readings(frame.pixels, showing, time) if showing else frame.pixels
                writer.write(picture, time - (ride.source.start or 0))
                if progress:
                    progress(time - (ride.first or 0), ride.seconds)


def with_readings(frames: Iterable[Frame], readings: Iterable[Reading]) -> Iterator[tuple[Frame, float, list[Reading]]]:
    """Each frame with its time and the readings that it shows. `readings` are in order of `start`."""
    waiting = iter(readings)
    upcoming = next(waiting, None)
    showing: dict[tuple[str, int], Reading] = {}  # by track, so a new aspect takes the place of the old
    for frame in frames:
        time = frame.time or 0.0
        while upcoming and (upcoming.start or 0) <= time + _TIME_SLACK:
            showing[upcoming.kind, upcoming.track] = upcoming
            upcoming = next(waiting, None)
        showing = {key: reading for key, reading in showing.items() if (reading.end or 0) >= time - _TIME_SLACK}
        yield frame, time, list(showing.values())
