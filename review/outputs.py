"""The files made from a ride once it has been read. A new kind is a field of `Outputs` and a step of `add`."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from ..reports.report import Report
from ..reports.ride import Progress, Ride, Source, Warn
from ..reports.subtitles import SUBTITLE_SUFFIXES, write_subtitles
from ..reports.video import VIDEO_SUFFIXES, write_video
from ..rulebooks import Rulebook


class OutputError(Exception):
    """An output that cannot be written as asked. It is raised before any footage is read."""


@dataclass(frozen=True)
class Outputs:
    video: Path | None = None
    subtitles: Path | None = None
    report: Path | None = None
    labels: Path | None = None  # a folder

    def named(self) -> dict[str, Path]:
        """The paths asked for, by the name of their option."""
        return {option: path for option, path in vars(self).items() if path is not None}

    def check_formats(self) -> None:
        formats = {"video": VIDEO_SUFFIXES, "subtitles": SUBTITLE_SUFFIXES, "report": (".html", ".htm")}
        for option, suffixes in formats.items():
            if (path := self.named().get(option)) and path.suffix.lower() not in suffixes:
                raise OutputError(f"{path}: the name for --{option} must end in {' or '.join(suffixes)}.")

    def check(self, sources: list[Source], also_read: Iterable[Path] = ()) -> None:
        """Refuse now what would otherwise fail, or do harm, after hours of reading."""
        self.check_formats()
        if (self.video or self.subtitles) and len(sources) > 1:
            raise OutputError(
                f"--{'video' if self.video else 'subtitles'} follows one ride, and there are {len(sources)}. "
                "Add --join if they are one, or --out DIR for a file each."
            )
        inputs = [file for source in sources for file in source.files()] if self.named() else []
        pipes = [file for file in inputs if os.path.exists(file) and file.is_fifo()]
        if pipes and (self.video or self.labels):
            option = "video" if self.video else "labels"
            raise OutputError(
                f"{pipes[0]}: --{option} reads its input twice, which a pipe does not allow. Save it first."
            )
        if self.labels and self.labels.is_dir() and any(self.labels.iterdir()):
            from ..reports.prelabels import is_unfinished

            if not is_unfinished(self.labels):
                raise OutputError(f"{self.labels}: it is not empty, and may hold corrected labels. Give a new folder.")
        refuse_overwriting(self.named().values(), [*inputs, *also_read])
        for path in self.named().values():
            check_writable(path / "any-file" if path is self.labels else path)


def refuse_overwriting(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    taken = {_identity(path): path for path in inputs}
    for path in outputs:
        if clash := taken.get(_identity(path)):
            raise OutputError(f"{path}: writing it would overwrite the input {clash}. Choose another name.")


def _identity(path: Path) -> object:
    """The same for two names of one file, whether by a link or by letter case."""
    try:
        status = path.stat()
    except OSError:
        return os.path.realpath(path)
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def check_writable(path: Path) -> None:
    if os.path.isdir(path):
        raise OutputError(f"{path}: that is a folder. Give the name of a file.")
    folder = next(parent for parent in path.absolute().parents if os.path.exists(parent))
    if not folder.is_dir():
        raise OutputError(f"{path}: cannot be written, since {folder} is not a folder. Choose another place.")
    if not os.access(folder, os.W_OK | os.X_OK):
        raise OutputError(f"{path}: cannot be written, since {folder} is read-only. Choose another place.")


class OutputWriter:
    """Takes the rides of one run in turn. What covers them all is written when its block ends, however it ends."""

    def __init__(
        self, outputs: Outputs, rulebook: Rulebook, *, warn: Warn, threads: int | None = None, sources: int = 1
    ) -> None:
        self._outputs, self._warn, self._threads, self._unread = outputs, warn, threads, sources
        self._report = Report(outputs.report, rulebook) if outputs.report else None
        self._labels = None
        self._any_read = False
        if outputs.labels:
            from ..reports.prelabels import Prelabels  # it brings the dataset writers with it

            self._labels = Prelabels(outputs.labels, threads)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if self._report and self._any_read:  # a mistyped input must not cost the user an earlier report
            self._report.write(self._unread)
        if self._labels and self._any_read:
            self._labels.write(partial=failure is not None)

    def add(self, ride: Ride, progress: Progress | None = None, *, stopped: bool = False) -> None:
        """`stopped` says that the user has asked for an end, which a second pass over the video would put off."""
        video, subtitles = self._outputs.video, self._outputs.subtitles
        was_read = ride.frames != 0
        self._any_read |= was_read
        if ride.first is None:
            for path in filter(None, (video, subtitles) if was_read else ()):
                self._warn(f"{path}: not written, since {ride.source.name} is a still picture.")
            video = subtitles = None
        if video and stopped:
            self._warn(f"{video}: not written, since reading was stopped.")
            video = None
        if self._report:
            self._report.add(ride, annotated=video)
        self._unread -= 1
        if subtitles:
            write_subtitles(subtitles, ride.readings, stopped_at=ride.last if ride.error else None)
        if self._labels and was_read:
            if stopped:
                self._warn(f"{self._outputs.labels}: saving the frames that were read. Stop again to cut that short.")
            self._labels.add(ride, progress)
        if video:
            write_video(video, ride, warn=self._warn, threads=self._threads, progress=progress)
