"""Readings as SRT or WebVTT, for any player to show over the untouched video."""

import html
import math
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..vision.reading import Kind, Reading
from ..workers import atomic_path
from .wording import GOVERNS_WORDS, notes, one_line, shown, title

SUBTITLE_SUFFIXES = (".srt", ".vtt")
MIN_CUE_SECONDS = 1.0  # a signal glimpsed for a few frames must stay up long enough to be read

# SRT has no escapes, and players act on <tags>, {\codes} and \N. These look-alikes show the text and do nothing.
_SRT_LOOKALIKES = str.maketrans("<>{}\\", "\uff1c\uff1e\uff5b\uff5d\uff3c")


def write_subtitles(path: Path, readings: Iterable[Reading]) -> None:
    """Write WebVTT if the name ends in .vtt, and SRT otherwise. `readings` are in order of `start`."""
    web = path.suffix.lower() == ".vtt"
    with atomic_path(path) as draft, draft.open("w", encoding="utf-8") as file:
        if web:
            file.write("WEBVTT\n\n")
        for number, (start, end, text) in enumerate(_cues(readings), 1):
            times = f"{_stamp(start)} --> {_stamp(end)}"
            if web:
                file.write(f"{number}\n{times}\n{html.escape(text, quote=False)}\n\n")
            else:
                file.write(f"{number}\n{times.replace('.', ',')}\n{text.translate(_SRT_LOOKALIKES)}\n\n")


def _cues(readings: Iterable[Reading]) -> Iterator[tuple[int, int, str]]:
    """Cues in milliseconds. None overlaps another, since some players show only one at a time."""
    showing: dict[tuple[Kind, int], tuple[int, str]] = {}  # by track, so a new aspect takes the place of the old
    now = 0

    def advance(until: float) -> Iterator[tuple[int, int, str]]:
        nonlocal now
        while showing and now < until:
            change = int(min(until, *(end for end, _ in showing.values())))
            yield now, change, "\n".join(text for _, text in showing.values())
            now = change
            for key in [key for key, (end, _) in showing.items() if end <= now]:
                del showing[key]

    for reading in readings:
        if reading.start is None or reading.end is None:
            continue
        start = max(0, round(reading.start * 1000))
        yield from advance(start)
        now = start
        end = max(round(reading.end * 1000), start + round(MIN_CUE_SECONDS * 1000))
        showing[reading.kind, reading.track] = (end, _caption(reading))
    yield from advance(math.inf)


def _caption(reading: Reading) -> str:
    number = f"{one_line(reading.rule.number)} " if reading.rule else ""
    where = "cab" if reading.kind == Kind.CAB else GOVERNS_WORDS[reading.governs]
    first = f"{number}{title(reading)} ({shown(reading)}), {reading.status}, {where}"
    return "\n".join([first, *notes(reading), *(f"! {one_line(flag)}" for flag in reading.flags)])


def _stamp(milliseconds: int) -> str:
    seconds, rest = divmod(milliseconds, 1000)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{rest:03}"
