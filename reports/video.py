"""An annotated copy of a ride. It is a second pass, so each signal carries its final reading from first sight."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from av.error import FFmpegError

from ..media import Frame, MediaError, VideoWriter
from ..vision.reading import Reading
from ..workers import atomic_path
from ..workers.memory import release_free_memory
from .drawing import draw_readings
from .ride import TIME_SLACK, Progress, Ride, Warn, is_deleted, log_warning
from .sound import add_sound, has_sound

VIDEO_SUFFIXES = (".mp4", ".m4v", ".mov", ".mkv")


def write_video(
    path: str | os.PathLike[str],
    ride: Ride,
    *,
    warn: Warn = log_warning,
    threads: int | None = None,
    progress: Progress | None = None,
) -> None:
    """Write an H.264 copy of the ride with its readings drawn on it, and its sound. Raises `MediaError`.

    Every frame keeps its own time, counted from the source's `start`.
    """
    path, source = Path(path), ride.source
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
    release_free_memory()  # that the first pass's decoder held
    # Encoding sets the pace, so frames decoded ahead by further threads would only wait in memory.
    with ride.source.open(1, warn=lambda _said_already: None) as footage:
        frames = islice(footage, ride.frames)  # stops short of the fault that ended the first pass, if any
        if not (head := list(islice(frames, 2))):
            raise MediaError(f"{path}: not written, since {ride.source.name} changed while it was read.")
        steps, seconds = (
            (ride.frames - 1, ride.seconds) if ride.frames else (1, (head[-1].time or 0) - (head[0].time or 0))
        )
        fps = steps / seconds if seconds else 1.0
        with VideoWriter(path, head[0].size_wh, fps, threads=threads, lean=True) as writer:
            first = (head.pop(0) for _ in range(len(head)))  # so that their pixels are not kept to the end
            for frame, time, showing in with_readings(chain(first, frames), ride.readings):
                picture = draw_readings(frame.pixels, showing, time) if showing else frame.pixels
                writer.write(picture, time - (ride.source.start or 0))
                if progress:
                    progress(time - (ride.first or 0), ride.seconds)


def with_readings(frames: Iterable[Frame], readings: Iterable[Reading]) -> Iterator[tuple[Frame, float, list[Reading]]]:
    """Each frame with its time and the readings that it shows. `readings` are in order of `start`."""
    waiting = (reading for reading in readings if not is_deleted(reading))
    upcoming = next(waiting, None)
    showing: dict[tuple[str, int], Reading] = {}  # by track, so a new aspect takes the place of the old
    for frame in frames:
        time = frame.time or 0.0
        while upcoming and (upcoming.start or 0) <= time + TIME_SLACK:
            showing[upcoming.kind, upcoming.track] = upcoming
            upcoming = next(waiting, None)
        showing = {key: reading for key, reading in showing.items() if (reading.end or 0) >= time - TIME_SLACK}
        yield frame, time, list(showing.values())
