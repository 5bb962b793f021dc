"""Loads saved readings as rides, and finds their footage again."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import cv2

from ..media import MediaError
from ..reports.drawing import is_placed
from ..reports.lines import read_jsonl
from ..reports.ride import Progress, Ride, Source, Warn
from ..reports.saved import load_report
from ..rulebooks import Rulebook
from ..vision.reading import Reading, ReadingError, book_named
from .checks import check_ride

PAGE_SUFFIXES = (".html", ".htm")
_PICTURE_PX = 300  # its longer side at most
_MARGIN = 0.35  # around a signal's box, as a share of its longer side


def load_rides(
    saved: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    rulebook: Rulebook | None = None,
    *,
    footage: Sequence[str | os.PathLike[str]] = (),
) -> tuple[list[Ride], Rulebook]:
    """The checked rides in reports, `.jsonl` files or folders of the latter, and their book. Raises `ReadingError`.

    A report holds everything, and a `.jsonl` has no pictures and no log. `rulebook` is needed for a book of your own.
    `footage` says where the videos are now: a folder that holds them, or the files of the one ride in order.
    """
    rides: list[Ride] = []
    books: set[str] = set()
    given = [Path(saved)] if isinstance(saved, str | os.PathLike) else list(map(Path, saved))
    for path in saved_files(given):
        if path.suffix.lower() in PAGE_SUFFIXES:
            loaded, book = load_report(path, rulebook)
            books.add(book)
        else:
            loaded = rides_of(read_jsonl(path, rulebook))
            books |= {reading.rulebook for ride in loaded for reading in ride.readings}
        rides += [_with_footage(ride, path, list(map(Path, footage))) for ride in loaded]
    names = ", ".join(map(str, given))
    if not rides:
        raise ReadingError(f"{names}: no readings. For a ride with no signals, use the page from read --report.")
    if len(books := books | ({rulebook.id} if rulebook else set())) > 1:
        raise ReadingError(f"{names}: a report has one rulebook, and here are {' and '.join(sorted(books))}.")
    if len(rides) > 1 and any(not os.path.isdir(place) for place in footage):
        raise ReadingError(f"{names}: there are {len(rides)} sources, so give --footage the folder that holds them.")
    book = book_named(books.pop(), rulebook)
    return [check_ride(ride, book) for ride in rides], book


def saved_files(given: Iterable[Path]) -> list[Path]:
    found = (sorted(path.rglob("[!.]*.jsonl")) if path.is_dir() else [path] for path in given)
    return list(dict.fromkeys(file for files in found for file in files))


def rides_of(readings: Iterable[Reading]) -> list[Ride]:
    """A ride for each source among the readings, taken to last from 0 until just after its last reading."""
    by_source: dict[str, list[Reading]] = {}
    for reading in sorted(readings, key=lambda reading: reading.start or 0):
        by_source.setdefault(reading.source, []).append(reading)
    rides = []
    for name, its in by_source.items():
        ends = [reading.end for reading in its if reading.end is not None]
        first, last = (0.0, max(ends) + 1) if ends else (None, None)
        rides.append(Ride(Source(name, (Path(name),)), its, first=first, last=last))
    return rides


def _with_footage(ride: Ride, saved: Path, footage: list[Path]) -> Ride:
    source = ride.source
    folders = [place for place in footage if place.is_dir()]
    paths = tuple(place for place in footage if not place.is_dir())
    if not paths:
        places = [
            [*(f / each for f in folders for each in (p, p.name)), p, saved.parent / p.name] for p in source.paths
        ]
        paths = tuple(next(filter(os.path.exists, each), each[-2]) for each in places)
    ride = replace(ride, source=replace(source, paths=paths))
    if ride.frames is None and ride.first is not None and (length := ride.source.last()):
        ride.last = max(length, *(reading.end or 0 for reading in ride.readings))
    return ride


def with_pictures(ride: Ride, warn: Warn, progress: Progress | None = None) -> Ride:
    """The ride with a picture for each reading that lacks one, cut from the one frame of its best view."""
    readings = list(ride.readings)
    lacking = [at for at, each in enumerate(readings) if not each.evidence.picture and is_placed(each, None)]
    try:
        for done, index in enumerate(lacking, 1):
            reading = readings[index]
            readings[index] = replace(reading, evidence=replace(reading.evidence, picture=_picture(ride, reading)))
            if progress:
                progress(done, len(lacking))
    except MediaError as error:
        warn(f"{error} Some readings have no picture: say where the footage is with --footage.")
    return replace(ride, readings=readings)


def _picture(ride: Ride, reading: Reading) -> bytes:
    x0, y0, x1, y1 = reading.box
    margin = round(max(x1 - x0, y1 - y0) * _MARGIN) + 4
    pixels = ride.source.frame_at(reading.time).pixels
    crop = pixels[max(y0 - margin, 0) : max(y1 + margin, 0), max(x0 - margin, 0) : max(x1 + margin, 0)]
    if not crop.size:
        return b""
    if (scale := _PICTURE_PX / max(crop.shape)) < 1:
        size_wh = max(1, round(crop.shape[1] * scale)), max(1, round(crop.shape[0] * scale))
        crop = cv2.resize(crop, size_wh, interpolation=cv2.INTER_AREA)
    return cv2.imencode(".jpg", crop)[1].tobytes()
