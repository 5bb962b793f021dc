"""Rides as the data inside a report, from which the page works and `wayside report` loads them again."""

import base64
import json
import os
import re
import zlib
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..rulebooks import Rulebook, TextError, read_text
from ..vision.reading import Evidence, Reading, ReadingError
from .motion import Motion
from .ride import Ride, Source

FORMAT = 1
MAX_REPORT_BYTES = 2**30
_DATA = re.compile(r'<script id="data" type="application/json">([^<]*)</script>')


def save_ride(ride: Ride, page: Path) -> dict[str, Any]:
    source = ride.source
    return {
        "name": source.name,
        "files": [relative_to_page(path, page) for path in source.paths],
        **{key: getattr(source, key) for key in ("start", "end", "fps")},
        **{key: getattr(ride, key) for key in ("frames", "first", "last", "error", "tolerance")},
        "motion": ride.motion and ride.motion.to_json(),
        "readings": [reading.to_json() | _save_evidence(reading.evidence) for reading in ride.readings],
    }


def relative_to_page(path: Path, page: Path) -> str:
    try:
        return Path(os.path.relpath(path, page.parent)).as_posix()
    except ValueError:  # on another drive
        return path.name


def load_report(page: Path, rulebook: Rulebook | None) -> tuple[list[Ride], str]:
    """The rides in a report, and the name of their rulebook."""
    try:
        found = _DATA.search(read_text(page, MAX_REPORT_BYTES))
    except TextError as error:
        raise ReadingError(str(error)) from None
    if not found:
        raise ReadingError(f"{page}: it holds no saved readings. Give a .jsonl, or make the report again with read.")
    try:
        data = json.loads(found[1])
        if data["format"] != FORMAT:
            raise ReadingError(f"its format is {data['format']!r}, and this release reads {FORMAT}. Upgrade Wayside.")
        return [_load_ride(saved, page, rulebook) for saved in data["rides"]], data["rulebook"]
    except ReadingError as error:
        raise ReadingError(f"{page}: {error}") from None
    except (ValueError, KeyError, TypeError, zlib.error, RecursionError):
        raise ReadingError(f"{page}: the readings in it are damaged. Copy it again.") from None


def _load_ride(saved: dict[str, Any], page: Path, rulebook: Rulebook | None) -> Ride:
    paths = tuple(Path(os.path.normpath(page.parent / name)) for name in saved["files"])
    return Ride(
        Source(saved["name"], paths, saved["start"], saved["end"], saved["fps"]),
        [replace(Reading.from_json(line, rulebook), evidence=_load_evidence(line)) for line in saved["readings"]],
        motion=Motion.from_json(saved["motion"]) if saved["motion"] else None,
        **{key: saved[key] for key in ("frames", "first", "last", "error", "tolerance")},
    )


def _save_evidence(evidence: Evidence) -> dict[str, str]:
    """The page has no use for the long lists, so they are packed."""
    trail = [(round(float(time), 3), *map(int, box)) for time, box in evidence.trail]
    lamps = [[(round(float(t), 3), state, round(float(lit), 2)) for t, state, lit in head] for head in evidence.lamps]
    parts = [(look, *map(int, box)) for box, look in evidence.parts]
    packed = zlib.compress(json.dumps([trail, lamps, parts], separators=(",", ":")).encode())
    return {"picture": base64.b64encode(evidence.picture).decode(), "evidence": base64.b64encode(packed).decode()}


def _load_evidence(line: dict[str, Any]) -> Evidence:
    trail, lamps, parts = json.loads(zlib.decompress(base64.b64decode(line["evidence"])))
    return Evidence(
        base64.b64decode(line["picture"]),
        tuple((time, (x0, y0, x1, y1)) for time, x0, y0, x1, y1 in trail),
        tuple(tuple((time, state, lit) for time, state, lit in head) for head in lamps),
        tuple(((x0, y0, x1, y1), look) for look, x0, y0, x1, y1 in parts),
    )
