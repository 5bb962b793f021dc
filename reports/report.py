"""The HTML report: one file that needs no network, in which each reading can be checked by eye and corrected."""

import base64
import hashlib
import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

import cv2

from ..rulebooks import Appearance, Family, Mount, Rulebook, SignFace, Status
from ..vision.reading import Action, Governs, Kind, Reading
from ..workers import atomic_path
from . import lamp_plot, ride_plots, saved, wording
from .ride import Ride, is_deleted

if TYPE_CHECKING:
    import jinja2

DRAWING_PX = 300  # twice its size on the page, for sharp screens
_LIT, _UNLIT = 0.25, 0.75  # moments in the middle of each half of a drawing's flash
_LANES = ("Our track", "Track unknown", "Other tracks", "Signs", "Cab", "Deleted")

Subject = Appearance | SignFace


@dataclass(frozen=True)
class _Card:
    number: int
    reading: Reading
    subject: Subject | None  # what the book draws for its rule
    drawing: int | None


def write_report(path: str | os.PathLike[str], rides: Iterable[Ride], rulebook: Rulebook) -> None:
    """Write the page that `--report` gives. It holds the rides whole, and `wayside.review.load_rides` loads them."""
    report = Report(Path(path), rulebook)
    for ride in rides:
        report.add(ride)
    report.write()


class Report:
    """Collects rides, then writes them as one page."""

    def __init__(self, path: Path, rulebook: Rulebook) -> None:
        self._path, self._rulebook = path, rulebook
        self._rides: list[dict[str, Any]] = []
        self._cards: list[_Card] = []
        self._drawings: dict[Subject, int] = {}  # each is stored once, however many readings show it

    def add(self, ride: Ride, annotated: Path | None = None) -> None:
        cards = [self._card(number, reading) for number, reading in enumerate(ride.readings, len(self._cards) + 1)]
        lanes = {lane: [card for card in cards if _lane(card.reading) == lane] for lane in _LANES}
        route = ride_plots.plot_route(ride)
        data = saved.save_ride(ride, self._path)
        data |= {"videos": self._videos(ride, annotated), "route": route and route.points}
        lanes = {lane: marks for lane, marks in lanes.items() if marks}
        plots = {"speed": ride_plots.plot_speed(ride), "route": route}
        self._rides.append({"ride": ride, "cards": cards, "lanes": lanes, "data": data, **plots})
        self._cards += cards

    def write(self, unread: int = 0) -> None:
        """`unread` counts the sources that a stopped run did not reach."""
        readings = [card.reading for card in self._cards]
        statuses = Counter(reading.status for reading in readings)
        data = {
            "format": saved.FORMAT,
            "rulebook": self._rulebook.id,
            "key": self._key(),
            "aspects": _aspects(self._rulebook),
            "rides": [ride["data"] for ride in self._rides],
        }
        page = _template().generate(
            rulebook=self._rulebook,
            rides=self._rides,
            unread=unread,
            total=len(readings),
            statuses={status: statuses[status] for status in Status if statuses[status]},
            findings=[(card, flag) for card in self._cards for flag in card.reading.flags],
            flagged=sum(bool(reading.flags) for reading in readings),
            rules=sorted(Counter(map(_rule_label, readings)).items()),
            drawings=[_drawn(subject) for subject in self._drawings],
            markers=_markers(self._rulebook, readings),
            data=data,
        )
        with atomic_path(self._path) as draft, draft.open("w", encoding="utf-8") as file:
            file.writelines(page)

    def _card(self, number: int, reading: Reading) -> _Card:
        subject = book_aspect(reading, self._rulebook)
        drawing = None if subject is None else self._drawings.setdefault(subject, len(self._drawings))
        return _Card(number, reading, subject, drawing)

    def _key(self) -> str:
        """Names the page's work in the browser's storage. It stays the same when corrections are applied."""
        readings = (card.reading for card in self._cards)
        read = (
            (r.review and r.review.original) or r for r in readings if not r.review or r.review.action != Action.ADDED
        )
        marks = sorted(ascii((r.source, r.track, r.to_json()["start"], tuple(map(int, r.box)))) for r in read)
        names = [ride["ride"].source.name for ride in self._rides]
        return hashlib.sha256(ascii([self._rulebook.id, names, marks]).encode()).hexdigest()[:16]

    def _videos(self, ride: Ride, annotated: Path | None) -> list[list[dict[str, Any]]]:
        """The ways to play the ride, best first. Each is a list of files, with the ride's time at which each begins."""
        originals = [(path, begins) for path, begins in ride.source.parts() if not path.is_dir()]
        ways = [[(annotated, ride.source.start or 0.0)]] if annotated else []
        ways = [] if ride.first is None else [*ways, originals]
        return [[{"urls": self._urls(path), "begins": begins} for path, begins in way] for way in ways if way]

    def _urls(self, video: Path) -> list[str]:
        """Where the video is now, and then beside the report, where a user may have put it since."""
        places = dict.fromkeys([saved.relative_to_page(video, self._path), video.name])
        return [quote(os.fsencode(place)) for place in places]


def book_aspect(reading: Reading, rulebook: Rulebook) -> Subject | None:
    """Of the book's own aspects for the reading's rule, the one most like what was seen."""
    if reading.sign:
        return reading.sign
    rules = {(rule.number, rule.name) for rule in ([reading.rule] if reading.rule else reading.alternatives)}
    listed = [
        aspect for row in rulebook.patterns if (row.rule.number, row.rule.name) in rules and (aspect := row.appearance)
    ]
    if (seen := reading.appearance) is None or not listed:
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


def _aspects(rulebook: Rulebook) -> list[dict[str, Any]]:
    """What a reviewer can pick from, each with the rule that the book gives it."""
    listed = dict.fromkeys(aspect for row in rulebook.patterns if (aspect := row.appearance))
    signals = [(rulebook.interpret(aspect), aspect.to_json()) for aspect in listed]
    # Most patterns hold with a number plate too. Those are looked up, but would double the list to pick from.
    plated = dict.fromkeys(replace(aspect, markers=aspect.markers | {"plate"}) for aspect in listed)
    signals += [(rulebook.interpret(each), each.to_json() | {"hidden": True}) for each in plated if each not in listed]
    faces = dict.fromkeys(sign.face for sign in rulebook.signs)
    signs = [(verdict, {"sign": str(face)}) for face in faces if (verdict := rulebook.interpret_sign(face))]
    return [{"rule": wording.one_line(str(verdict.rule or "Undecided")), **seen} for verdict, seen in signals + signs]


def _markers(rulebook: Rulebook, readings: list[Reading]) -> list[str]:
    sets = [*(row.markers for row in rulebook.patterns), *(r.appearance.markers for r in readings if r.appearance)]
    return sorted({"plate", *dict(rulebook.qualifiers)}.union(*sets), key=lambda marker: (marker != "plate", marker))


def _lane(reading: Reading) -> str:
    if is_deleted(reading):
        return "Deleted"
    if reading.kind != Kind.SIGNAL:
        return "Cab" if reading.kind == Kind.CAB else "Signs"
    return {Governs.OWN: "Our track", Governs.UNKNOWN: "Track unknown", Governs.OTHER: "Other tracks"}[reading.governs]


def _rule_label(reading: Reading) -> str:
    return wording.one_line(str(reading.rule)) if reading.rule else wording.title(reading)


def _drawn(subject: Subject) -> list[str]:
    """One picture of a steady aspect, or the two of a flashing one."""
    from ..synthetic import portrait  # only a report needs the renderer

    pictures = (cv2.imencode(".png", portrait(subject, DRAWING_PX, time))[1].tobytes() for time in (_LIT, _UNLIT))
    return [base64.b64encode(picture).decode() for picture in dict.fromkeys(pictures)]


def _plots(reading: Reading) -> dict[str, Any] | None:
    times = [time for head in reading.evidence.lamps for time, _, _ in head]
    if reading.start is None or not times or min(times) == max(times):
        return None
    start, end = min(times), max(times)
    heads = [lamp_plot.plot_head(head, start, end) for head in reading.evidence.lamps]
    return {"start": start, "end": end, "heads": heads}


def _template() -> "jinja2.Template":
    import jinja2  # a run with no report starts sooner without it

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.globals.update(words=wording, lamp_plot=lamp_plot, plots=_plots, rule_label=_rule_label)
    environment.globals.update(families=list(Family), mounts=list(Mount), route_wh=ride_plots.ROUTE_WH)
    return environment.get_template("report.html")
