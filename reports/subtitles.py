"""Readings as SRT or WebVTT, for any player to show over the untouched video."""

import html
import math
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..vision.reading import Governs, Kind, Reading
from ..workers import atomic_path
from .ride import is_deleted
from .wording import GOVERNS_WORDS, clock, flag_kind, one_line, shown, title

SUBTITLE_SUFFIXES = (".srt", ".vtt")
MIN_CUE_SECONDS = 1.0  # a signal seen for a few frames must stay up long enough to be read
_PARTIAL_CUE_SECONDS = 5

# SRT has no escapes, and players act on <tags>, {\codes} and \N. These look-alikes show the text and do nothing.
_SRT_LOOKALIKES = str.maketrans("<>{}\\", "\uff1c\uff1e\uff5b\uff5d\uff3c")


class _Showing(NamedTuple):
    rank: int  # the lowest is shown, and of equals the one passed first
    end: int
    text: str


def write_subtitles(
    path: str | os.PathLike[str], readings: Iterable[Reading], *, stopped_at: float | None = None
) -> None:
    """Write WebVTT if the name ends in .vtt, and SRT otherwise. `readings` are in order of `start`.

    One line shows at a time: the nearest signal of our track, or else whatever matters most. `stopped_at` adds a last
    line, which says that nothing was read after that second.
    """
    web = Path(path).suffix.lower() == ".vtt"
    with atomic_path(path) as draft, draft.open("w", encoding="utf-8") as file:
        if web:
            file.write("WEBVTT\n\n")
        for number, (start, end, text) in enumerate(_closed(_cues(readings), stopped_at), 1):
            times = f"{_stamp(start)} --> {_stamp(end)}"
            if web:
                file.write(f"{number}\n{times}\n{html.escape(text, quote=False)}\n\n")
            else:
                file.write(f"{number}\n{times.replace('.', ',')}\n{text.translate(_SRT_LOOKALIKES)}\n\n")


def _cues(readings: Iterable[Reading]) -> Iterator[tuple[int, int, str]]:
    """Cues in milliseconds. None overlaps another, since some players show only one at a time."""
    showing: dict[tuple[Kind, int], _Showing] = {}  # by track, so a new aspect takes the place of the old
    now = 0

    def advance(until: float) -> Iterator[tuple[int, int, str]]:
        nonlocal now
        while showing and now < until:
            change = int(min(until, *(each.end for each in showing.values())))
            yield now, change, min(showing.values()).text
            now = change
            for key in [key for key, each in showing.items() if each.end <= now]:
                del showing[key]

    for reading in readings:
        if reading.start is None or reading.end is None or is_deleted(reading):
            continue
        start = max(0, round(reading.start * 1000))
        yield from advance(start)
        now = start
        end = max(round(reading.end * 1000), start + round(MIN_CUE_SECONDS * 1000))
        showing[reading.kind, reading.track] = _Showing(_rank(reading), end, _caption(reading))
    yield from advance(math.inf)


def _closed(cues: Iterable[tuple[int, int, str]], stopped_at: float | None) -> Iterator[tuple[int, int, str]]:
    """The cues with unbroken runs of one text joined, and the last word of a partial ride."""
    held = None
    for start, end, text in cues:
        if held and held[1:] == (start, text):
            start = held[0]
        elif held:
            yield held
        held = start, end, text
    if held:
        yield held
    if stopped_at is not None:
        start = max(round(stopped_at * 1000), held[1] if held else 0)
        yield start, start + _PARTIAL_CUE_SECONDS * 1000, f"Partial: nothing was read after {clock(stopped_at)}"


def _rank(reading: Reading) -> int:
    if reading.governs == Governs.OTHER:
        return 4
    return {Kind.SIGN: 2, Kind.CAB: 3}.get(reading.kind, int(reading.governs == Governs.UNKNOWN))


def _caption(reading: Reading) -> str:
    number = f"{one_line(reading.rule.number)} " if reading.rule else ""
    doubt = [] if reading.status == "confirmed" else [str(reading.status)]
    where = ["cab"] if reading.kind == Kind.CAB else [GOVERNS_WORDS[reading.governs]] * (reading.governs != Governs.OWN)
    flags = "".join(f" ! {flag_kind(flag)}" for flag in reading.flags)
    return ", ".join([f"{number}{title(reading)} ({shown(reading)})", *doubt, *where]) + flags


def _stamp(milliseconds: int) -> str:
    seconds, rest = divmod(milliseconds, 1000)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{rest:03}"
