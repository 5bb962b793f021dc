"""One way to open a video, a picture, an animation, a folder of frames, or several files as one ride."""

import logging
import math
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Self

from .errors import EndedEarly, MediaError, refuse_address
from .folders import find_frames
from .frame import SAME_TIME, Frame
from .pictures import PICTURE_SUFFIXES, is_animated, read_animation, read_picture
from .read_ahead import read_ahead
from .recordings import chapters_in_order
from .skipping import Demand, Wants
from .video_file import VideoFile

Warn = Callable[[str], object]
_Items = Generator[Frame | str, None, None]  # frames, and warnings as text, which so reach the caller's own thread

_log = logging.getLogger("wayside")
# A held frame of an animation is repeated this often, in seconds: fast enough to judge flashing.
_ANIMATION_STEP = 1 / 15


class Footage:
    """Frames in order, to be gone through once. `duration` is the seconds that they span, where that is known.

    It is `seekable` if it is video whose later parts can be opened without going through the earlier ones.
    """

    def __init__(
        self,
        items: _Items,
        warn: Warn | None,
        *,
        duration: float | None = None,
        still: bool = False,
        release: Callable[[], None] | None = None,
        seekable: bool = False,
        demand: Demand | None = None,
    ) -> None:
        self.still = still
        self.duration = duration
        self._items, self._warn, self._release = items, warn or _log.warning, release
        self.seekable, self._demand = seekable, demand or Demand()

    def decode_only(self, wants: Wants) -> None:
        """Before the first frame, allow those that `wants` turns down to come without pixels, where that saves time.

        It is given the times of an earlier frame, as a rule the one just before, and of the frame in question. It is
        asked some frames ahead, and perhaps from another thread.
        """
        self._demand.wants = wants

    def stop(self) -> None:
        """Have a video end within a few frames. Unlike `close`, this leaves the warnings on what was read to come."""
        self._demand.enough = True

    def __iter__(self) -> Iterator[Frame]:
        for item in self._items:
            if isinstance(item, str):
                self._warn(item)
            else:
                yield item
        self.close()

    def close(self) -> None:
        self._items.close()
        if self._release:
            self._release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open_footage(
    path: str | Path,
    *,
    start: float | None = None,
    end: float | None = None,
    fps: float | None = None,
    threads: int | None = None,
    warn: Warn | None = None,
) -> Footage:
    """Open a file, or with `fps` a folder of numbered frames.

    `start` and `end` choose a part, and times still count from the beginning of the source. `fps` gives times to
    footage that has none. Warnings go to `warn`, or else to the `wayside` logger.
    """
    path = Path(path)
    refuse_address(path)
    first, last = _window(path, start, end, fps)
    if path.is_dir():
        files = find_frames(path)
        if fps is None:
            raise MediaError(f"{path}: a folder is one sequence only with a frame rate. Give --fps.")
        if not files:
            raise MediaError(f"{path}: the folder holds no pictures to read as frames.")
        items = _ahead(_numbered_frames(path, files, fps, first, last), threads)
        return Footage(items, warn, duration=_span(len(files) / fps, first, last))
    if path.suffix.lower() not in PICTURE_SUFFIXES:
        video = VideoFile(path, fps, threads)
        if not video.is_picture:
            duration, demand = _span(video.duration, first, last), Demand()
            items = _ahead(video.read(first, last, demand), threads)
            return Footage(items, warn, duration=duration, release=video.close, seekable=video.seekable, demand=demand)
        video.close()
    if is_animated(path):
        return Footage(_between(str(path), read_animation(path, _ANIMATION_STEP), first, last), warn)
    return Footage((frame for frame in [Frame.from_bgr(read_picture(path))]), warn, still=True)


def join_footage(
    paths: Iterable[str | Path],
    *,
    start: float | None = None,
    end: float | None = None,
    fps: float | None = None,
    threads: int | None = None,
    warn: Warn | None = None,
) -> Footage:
    """Open consecutive files as one ride, in the order given, with times that run on across the cuts.

    A file that is unreadable or cut short does not stop the ride: its error is raised after the last frame.
    """
    files = [Path(path) for path in paths]
    if not files:
        raise MediaError("There are no files to join.")
    for path in files:
        refuse_address(path)
    first, last = _window(files[0], start, end, fps)
    lengths, seekable = zip(*(_survey(path, fps) for path in files), strict=True)
    whole = None if None in lengths else sum(length or 0 for length in lengths)
    demand = Demand()
    items = _joined(files, lengths, first, last, fps, threads, demand)
    return Footage(items, warn, duration=_span(whole, first, last), seekable=all(seekable), demand=demand)


# Stands for the unknown time lost with a bad file, and is long enough that no signal is followed across it.
_BREAK_SECONDS = 10.0


def _joined(
    files: list[Path],
    lengths: Sequence[float | None],
    start: float,
    end: float,
    fps: float | None,
    threads: int | None,
    demand: Demand,
) -> _Items:
    offset, size_wh = 0.0, None
    errors: list[MediaError] = []
    warnings: list[str] = []
    if not chapters_in_order(files):
        yield f"{files[0]}: the GoPro chapters are not given in the order of recording. Give their folder instead."
    for path, length in zip(files, lengths, strict=True):
        if offset >= end or demand.enough:
            break
        if length and offset + length <= start:
            offset += length
            continue
        time = step = 0.0
        try:
            skip = max(start - offset, 0) if length else None
            with open_footage(
                path, start=skip, end=end - offset, fps=fps, threads=threads, warn=warnings.append
            ) as part:
                if demand.wants:
                    part.decode_only(partial(_wants_later, demand.wants, offset))
                for frame in part:
                    if demand.enough:
                        part.stop()
                    if frame.time is None:
                        raise MediaError(f"{path}: a still picture cannot be joined. Read its folder with --fps.")
                    yield from _drain(warnings)
                    time, step, size_wh = frame.time, frame.time - time, size_wh or frame.size_wh
                    if offset + time >= start - SAME_TIME:
                        yield frame.replace(offset + time, size_wh)
            offset += length if length and length > time else time + step
        except MediaError as error:
            errors.append(error)
            offset += max(length or 0, time + _BREAK_SECONDS)
        yield from _drain(warnings)
    if errors:
        raise (EndedEarly if size_wh else MediaError)(" ".join(map(str, errors)))
    if size_wh is None and offset <= start:
        raise MediaError(f"{files[-1]}: the ride ends at {offset:.1f} s, before the start at {start:g} s.")


def _wants_later(wants: Wants, offset: float, after: float, time: float) -> bool:
    return wants(offset + after, offset + time)


def _drain(warnings: list[str]) -> Iterator[str]:
    while warnings:
        yield warnings.pop(0)


def _survey(path: Path, fps: float | None) -> tuple[float | None, bool]:
    """Its length, and whether it is seekable."""
    try:
        with open_footage(path, fps=fps, threads=1) as part:
            return part.duration, part.seekable
    except MediaError:
        return None, False  # reported when its turn comes


def _numbered_frames(folder: Path, files: list[Path], fps: float, start: float, end: float) -> _Items:
    if len(files) / fps <= start:
        raise MediaError(f"{folder}: it ends at {len(files) / fps:.1f} s, before the start at {start:g} s.")
    size_wh, faults = None, []
    for index, path in enumerate(files):
        if start - SAME_TIME <= index / fps < end - SAME_TIME:
            try:
                frame = Frame.from_bgr(read_picture(path))
            except MediaError as error:
                faults.append(str(error))
                continue
            size_wh = size_wh or frame.size_wh
            yield frame.replace(index / fps, size_wh)
    if faults and size_wh is None:
        raise MediaError(f"{folder}: none of its frames can be read. The first: {faults[0]}")
    if faults:
        yield f"{folder}: skipped {len(faults)} of {len(files)} frames. The first: {faults[0]}"


def _between(name: str, frames: Generator[Frame, None, None], start: float, end: float) -> _Items:
    time = 0.0
    with closing(frames):
        for frame in frames:
            time = frame.time or 0.0
            if time >= end - SAME_TIME:
                return
            if time >= start - SAME_TIME:
                yield frame
    if time < start - SAME_TIME:
        raise MediaError(f"{name}: it ends at {time:.1f} s, before the start at {start:g} s.")


def _window(path: Path, start: float | None, end: float | None, fps: float | None) -> tuple[float, float]:
    first, last = start or 0.0, math.inf if end is None else end
    if not 0 <= first < last:
        raise MediaError(f"{path}: the start ({first:g} s) must be 0 or more, and before the end ({last:g} s).")
    if fps is not None and not 0 < fps < math.inf:
        raise MediaError(f"{path}: the frame rate must be above 0, not {fps:g}.")
    return first, last


def _span(duration: float | None, start: float, end: float) -> float | None:
    return None if duration is None else max(min(duration, end) - start, 0.0)


def _ahead(items: _Items, threads: int | None) -> _Items:
    return items if threads == 1 else read_ahead(items)
