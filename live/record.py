"""The layout of the folder that `watch --out` keeps, and the reading of it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import groupby
from pathlib import Path
from typing import Any

from ..rulebooks import Rulebook, Status
from ..vision import Evidence, Reading
from .events import EventKind

EVENTS, READINGS = "events.jsonl", "readings.jsonl"
_PART = re.compile(r"part-([0-9]{8})")
_UNSETTLED = "shown live but never settled"


@dataclass(frozen=True)
class RecordedWatch:
    """One run of `watch`. The readings' times count from `began`, and each has its `clock` and its picture."""

    source: str
    began: datetime
    readings: list[Reading]


def part_name(number: int) -> str:
    return f"part-{number:08}"


def find_parts(folder: Path) -> dict[int, Path]:
    """By number, from the oldest. They are numbered and not dated, since a device's clock may go back."""
    named = ((_PART.fullmatch(path.name), path) for path in folder.iterdir())
    return dict(sorted((int(name[1]), path) for name, path in named if name and path.is_dir()))


def is_record(folder: str | Path) -> bool:
    """Whether `watch --out` has written to this folder."""
    return Path(folder).is_dir() and any((part / EVENTS).exists() for part in find_parts(Path(folder)).values())


def read_record(folder: str | Path, rulebook: Rulebook | None = None) -> list[RecordedWatch]:
    """What each run saw, from the oldest. It may be called while a watch goes on.

    A signal that was shown but never settled, as when the power failed, is given as it was last shown, with a flag.
    A record made under a book of your own needs that `rulebook`.
    """
    runs: dict[str, tuple[list[dict[str, Any]], list[dict[str, Any]]]] = {}
    for part in find_parts(Path(folder)).values():
        for place, name in enumerate((EVENTS, READINGS)):
            for line in _lines(part / name):
                picture = line.get("picture") and part / Path(line["picture"]).name
                runs.setdefault(line["run"], ([], []))[place].append(line | {"picture": picture})
    return [_watch(datetime.fromisoformat(run), *lines, rulebook) for run, lines in runs.items()]


def _lines(path: Path) -> Iterator[dict[str, Any]]:
    """A power loss can tear the last line, or leave zeros in its place. A watch may have just removed the file."""
    with suppress(FileNotFoundError), path.open("rb") as file:
        for text in file:
            with suppress(ValueError):
                if isinstance(line := json.loads(text), dict) and "run" in line:
                    yield line


def _watch(
    began: datetime, events: list[dict[str, Any]], settled: list[dict[str, Any]], rulebook: Rulebook | None
) -> RecordedWatch:
    def restore(line: dict[str, Any], *flags: str) -> Reading:
        reading, picture = Reading.from_json(line, rulebook), b""
        with suppress(OSError):
            picture = line["picture"].read_bytes() if line["picture"] else b""
        clock = began + timedelta(seconds=reading.end or 0)
        return replace(reading, clock=clock, flags=(*reading.flags, *flags), evidence=Evidence(picture))

    readings = [*map(restore, settled), *(restore(line, _UNSETTLED) for line in _unsettled(events, settled))]
    readings.sort(key=lambda reading: reading.end or 0)
    return RecordedWatch((events or settled)[0]["source"], began, readings)


def _unsettled(events: list[dict[str, Any]], settled: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    """For each signal, after its last settled reading: every aspect that was confirmed, and whatever came last."""
    settled_until = {line["track"]: line["end"] for line in settled}
    shown = [line for line in events if line["event"] in (EventKind.READING, EventKind.GONE)]
    for track, lines in groupby(sorted(shown, key=lambda line: line["track"]), lambda line: line["track"]):
        later = [line for line in lines if track not in settled_until or line["start"] >= settled_until[track]]
        aspects = [list(same)[-1] for _, same in groupby(later, lambda line: line["rule"])]
        yield from (line for line in aspects if line["status"] == Status.CONFIRMED or line is aspects[-1])
