"""The HTML report: one file that needs no network, in which each reading can be checked by eye."""

import base64
import math
import os
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

import cv2
import jinja2

from ..review.reviewer import Ride
from ..rulebooks import Appearance, Rulebook, SignFace, Status
from ..synthetic import portrait
from ..vision.reading import Governs, Kind, Reading
from ..workers import atomic_path
from . import lamp_plot, wording

DRAWING_PX = 300  # twice its size on the page, for sharp screens
_LIT, _UNLIT = 0.25, 0.75  # moments in the middle of each half of a drawing's flash
_TICK_SECONDS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600)
_MAX_TICKS = 10
_LANES = ("Our track", "Track unknown", "Other tracks", "Signs", "Cab")

Subject = Appearance | SignFace


@dataclass(frozen=True)
class _Card:
    number: int
    reading: Reading
    subject: Subject | None  # what the book draws for its rule
    drawing: int | None


class Report:
    """Collects rides, then writes them as one page."""

    def __init__(self, path: Path, rulebook: Rulebook) -> None:
        self._path, self._rulebook = path, rulebook
        self._rides: list[dict[str, Any]] = []
        self._cards: list[_Card] = []
        self._drawings: dict[Subject, int] = {}  # each is stored once, however many readings show it

    def add(self, ride: Ride, annotated: Path | None = None) -> None:
        cards = [self._card(reading) for reading in ride.readings]
        lanes = {lane: [card for card in cards if _lane(card.reading) == lane] for lane in _LANES}
        self._rides.append(
            {
                "name": ride.source.name,
                "error": ride.error,
                "cards": cards,
                "first": ride.first,
                "seconds": ride.seconds,
                "ticks": _ticks(ride.first or 0, ride.last or 0),
                "lanes": {lane: marks for lane, marks in lanes.items() if marks},
                "videos": self._videos(ride, annotated) if ride.first is not None else [],
            }
        )

    def write(self) -> None:
        readings = [card.reading for card in self._cards]
        statuses = Counter(reading.status for reading in readings)
        page = _template().generate(
            rulebook=self._rulebook,
            rides=self._rides,
            total=len(readings),
            statuses={status: statuses[status] for status in Status if statuses[status]},
            flagged=sum(bool(reading.flags) for reading in readings),
            rules=sorted(Counter(map(_rule_label, readings)).items()),
            drawings=[_drawn(subject) for subject in self._drawings],
        )
        with atomic_path(self._path) as draft, draft.open("w", encoding="utf-8") as file:
            file.writelines(page)

    def _card(self, reading: Reading) -> _Card:
        subject = book_aspect(reading, self._rulebook)
        drawing = None if subject is None else self._drawings.setdefault(subject, len(self._drawings))
        self._cards.append(card := _Card(len(self._cards) + 1, reading, subject, drawing))
        return card

    def _videos(self, ride: Ride, annotated: Path | None) -> list[list[dict[str, Any]]]:
        """The ways to play the ride, best first. Each is a list of files, with the ride's time at which each begins."""
        originals = [(path, begins) for path, begins in ride.source.parts() if not path.is_dir()]
        ways = [[(annotated, ride.source.start or 0.0)]] if annotated else []
        return [
            [{"urls": self._urls(path), "begins": begins} for path, begins in way] for way in [*ways, originals] if way
        ]

    def _urls(self, video: Path) -> list[str]:
        """Where the video is now, and then beside the report, where a user may have put it since."""
        try:
            relative = Path(os.path.relpath(video, self._path.parent)).as_posix()
        except ValueError:  # on another drive
            relative = video.name
        return [quote(os.fsencode(place)) for place in dict.fromkeys([relative, video.name])]


def book_aspect(reading: Reading, rulebook: Rulebook) -> Subject | None:
    """Of the book's own aspects for the reading's rule, the one most like what was seen."""
    if reading.sign:
        return reading.sign
    seen, rules = reading.appearance, [reading.rule] if reading.rule else reading.alternatives
    listed = [row.appearance for row in rulebook.patterns if row.appearance and row.rule in rules]
    if seen is None or not listed:
        return None
    return max(
        listed,
        key=lambda aspect: (
            aspect.family == seen.family,
            aspect.mount == seen.mount,
            len(aspect.heads) == len(seen.heads),
            sum((a.state == b.state) + (a == b) for a, b in zip(aspect.heads, seen.heads, strict=False)),
            -len(aspect.markers ^ seen.markers),
        ),
    )


def _lane(reading: Reading) -> str:
    if reading.kind != Kind.SIGNAL:
        return "Cab" if reading.kind == Kind.CAB else "Signs"
    return {Governs.OWN: "Our track", Governs.UNKNOWN: "Track unknown", Governs.OTHER: "Other tracks"}[reading.governs]


def _rule_label(reading: Reading) -> str:
    return wording.one_line(str(reading.rule)) if reading.rule else wording.title(reading)


def _ticks(first: float, last: float) -> list[int]:
    span = last - first
    step = next((s for s in _TICK_SECONDS if span / s <= _MAX_TICKS), 3600 * math.ceil(span / 3600 / _MAX_TICKS))
    return list(range(math.ceil(first / step) * step, math.floor(last) + 1, step))


def _drawn(subject: Subject) -> list[str]:
    """One picture of a steady aspect, or the two of a flashing one."""
    pictures = (cv2.imencode(".png", portrait(subject, DRAWING_PX, time))[1].tobytes() for time in (_LIT, _UNLIT))
    return [_base64(picture) for picture in dict.fromkeys(pictures)]


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def _plots(reading: Reading) -> dict[str, Any] | None:
    times = [time for head in reading.evidence.lamps for time, _, _ in head]
    if reading.start is None or not times or min(times) == max(times):
        return None
    start, end = min(times), max(times)
    heads = [lamp_plot.plot_head(head, start, end) for head in reading.evidence.lamps]
    return {"start": start, "end": end, "heads": heads}


def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    names = {"words": wording, "lamp_plot": lamp_plot, "plots": _plots, "rule_label": _rule_label, "base64": _base64}
    return environment.get_template("report.html", globals=names)
