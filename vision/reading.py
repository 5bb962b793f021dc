"""The one result type: what a signal, sign or cab display showed, when, and what that means."""

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from functools import cache
from typing import Any

from ..rulebooks import BOOKS, Appearance, Rule, Rulebook, SignFace, Status, Verdict, load_rulebook

SCHEMA = 1

Box = tuple[int, int, int, int]  # x0, y0, x1, y1 in pixels of the picture as displayed


class ReadingError(ValueError):
    """A saved reading that cannot be loaded. The message names the cause."""


class Kind(StrEnum):
    """What was read: a wayside signal, a wayside sign, or the cab signal display."""

    SIGNAL = "signal"
    SIGN = "sign"
    CAB = "cab"


class Governs(StrEnum):
    """Whose signal it is: that of the camera's own track, of another track, or not known."""

    OWN = "own"
    OTHER = "other"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Evidence:
    """What lets a person check a reading by eye. Its size is bounded, and it is not part of the JSON line."""

    picture: bytes = b""  # JPEG of the best view, with a margin around the box
    trail: tuple[tuple[float, Box], ...] = ()  # (time, box) in order; interpolate between them
    # For each head from the top, (time, state, how surely lit from 0 to 1). A gap in time is unobserved.
    lamps: tuple[tuple[tuple[float, str, float], ...], ...] = ()
    # The box of each head, marker or sign face at the best view, and its look, such as "color:R" or "marker:plate".
    parts: tuple[tuple[Box, str], ...] = ()
    verdict: Callable[[Rulebook], Verdict | None] | None = None  # on the same evidence, under any book


class Action(StrEnum):
    """What a reviewer did about a reading."""

    ACCEPTED = "accepted"
    CORRECTED = "corrected"
    DELETED = "deleted"
    ADDED = "added"


@dataclass(frozen=True)
class Review:
    """A reviewer's word on a reading. `original` is what the recognizer gave, for one that was corrected or deleted."""

    action: Action
    note: str = ""
    original: "Reading | None" = None
    id: str = ""  # tells one added reading from another


@dataclass(frozen=True, kw_only=True)
class Reading:
    """What one signal, sign or cab display showed, when, and what that means under `rulebook`.

    Times are seconds from the start of the source, and None for a still picture: `start` and `end` are first and last
    sight. A signal gives another reading under the same `track` each time its aspect changes. Where `status` is not
    confirmed, `rule` is the most restrictive that fits and `alternatives` holds the others.
    """

    source: str
    kind: Kind
    track: int
    start: float | None
    end: float | None
    time: float | None  # of the best view, where `box` lies
    box: Box
    appearance: Appearance | None  # the likeliest lamps; None for a sign and for an unreadable signal
    confidence: float
    governs: Governs
    status: Status
    rulebook: str
    rule: Rule | None
    basis: str | None = None
    alternatives: tuple[Rule, ...] = ()
    qualifiers: tuple[Rule, ...] = ()
    flashes_per_minute: int | None = None
    sign: SignFace | None = None
    speeds: tuple[int, ...] | None = None  # mph on a speed sign, highest first; empty when the numerals are unread
    flags: tuple[str, ...] = ()  # findings of the checks that compare readings; they never change one
    # The train's clock, place and speed at `end`, where a log gives them. A clock of unknown zone has no tzinfo.
    clock: datetime | None = None
    position: tuple[float, float] | None = None  # degrees of latitude and longitude
    mph: float | None = None
    review: Review | None = None
    evidence: Evidence = field(default=Evidence(), repr=False, compare=False)

    def to_json(self) -> dict[str, Any]:
        """The reading as one line of `--format jsonl`."""
        seen = self.appearance
        line: dict[str, Any] = {
            "schema": SCHEMA,
            "source": self.source,
            "kind": str(self.kind),
            "track": self.track,
            "start": _seconds(self.start),
            "end": _seconds(self.end),
            "time": _seconds(self.time),
            "box": list(self.box),
            "appearance": seen.to_json() if seen else None,
            "flashes_per_minute": self.flashes_per_minute,
            "confidence": round(self.confidence, 3),
            "governs": str(self.governs),
            "status": str(self.status),
            "rulebook": self.rulebook,
            "rule": self.rule.number if self.rule else None,
            "name": self.rule.name if self.rule else None,
            "indication": self.rule.indication if self.rule else None,
            "basis": self.basis,
            "alternatives": [{"rule": rule.number, "name": rule.name} for rule in self.alternatives],
            "qualifiers": [{"rule": rule.number, "name": rule.name} for rule in self.qualifiers],
            "flags": list(self.flags),
        }
        if self.sign is not None:
            line["sign"] = str(self.sign)
        if self.speeds is not None:
            line["speeds"] = {"passenger": max(self.speeds), "freight": min(self.speeds)} if self.speeds else "unread"
        if self.clock is not None:
            line["clock"] = self.clock.isoformat(timespec="milliseconds")
        if self.position is not None:
            line["position"] = {"latitude": self.position[0], "longitude": self.position[1]}
        if self.mph is not None:
            line["mph"] = self.mph
        if review := self.review:
            original = review.original and review.original.to_json()
            line["review"] = {"action": str(review.action), "note": review.note, "original": original, "id": review.id}
        return line

    @classmethod
    def from_json(cls, line: str | bytes | Mapping[str, Any], rulebook: Rulebook | None = None) -> "Reading":
        """The reading that `to_json` gave, as text or parsed. It has no `evidence`, which a line does not hold.

        A reading made under a book of your own needs that `rulebook`. Raises `ReadingError`.
        """
        try:
            return _parse(json.loads(line) if isinstance(line, str | bytes) else line, rulebook)
        except ReadingError:
            raise
        except json.JSONDecodeError as error:
            raise ReadingError(f"not valid JSON: {error.msg}.") from None
        except KeyError as error:
            raise ReadingError(f"not a reading, since it has no {error}.") from None
        except (ValueError, TypeError, AttributeError, OverflowError, RecursionError) as error:
            raise ReadingError(f"not a reading: {str(error).rstrip('.')}.") from None


def book_named(name: str, given: Rulebook | None = None) -> Rulebook:
    """The book that saved readings name: `given` if it is that one, and otherwise the shipped one."""
    if given and given.id == name:
        return given
    if name not in BOOKS:
        raise ReadingError(f"read under the rulebook {name!r}, which is not a shipped one. Give its file as well.")
    return _shipped(name)


_shipped = cache(load_rulebook)


def _parse(line: Mapping[str, Any], given: Rulebook | None) -> Reading:
    if not isinstance(line, Mapping):
        raise TypeError("expected an object in braces")
    if line["schema"] != SCHEMA:
        raise ReadingError(f"its schema is {line['schema']!r}, and this release reads {SCHEMA}. Upgrade Wayside.")
    book = book_named(line["rulebook"], given)
    seen, speeds, place, review = (line.get(key) for key in ("appearance", "speeds", "position", "review"))
    start, time, end = (_number(line[key]) for key in ("start", "time", "end"))
    if len({start is None, time is None, end is None}) > 1:
        raise ValueError("start, time and end must all be numbers or all be null")
    if speeds is not None:
        speeds = (
            () if speeds == "unread" else tuple(dict.fromkeys(int(speeds[key]) for key in ("passenger", "freight")))
        )
    if review:
        original = _parse(review["original"], book) if review.get("original") else None
        review = Review(Action(review["action"]), str(review.get("note", "")), original, str(review.get("id", "")))
    x0, y0, x1, y1 = map(int, line["box"])
    return Reading(
        source=str(line["source"]),
        kind=Kind(line["kind"]),
        track=int(line["track"]),
        start=start,
        end=end,
        time=time,
        box=(x0, y0, x1, y1),
        appearance=Appearance.parse(seen["heads"], seen["family"], seen["mount"], seen["markers"]) if seen else None,
        confidence=_number(line["confidence"]) or 0.0,
        governs=Governs(line["governs"]),
        status=Status(line["status"]),
        rulebook=book.id,
        rule=None if line["rule"] is None else _rule(line, book),
        basis=line.get("basis"),
        alternatives=tuple(_rule(each, book) for each in line.get("alternatives") or ()),
        qualifiers=tuple(_rule(each, book) for each in line.get("qualifiers") or ()),
        flashes_per_minute=line.get("flashes_per_minute"),
        sign=SignFace(line["sign"]) if line.get("sign") else None,
        speeds=speeds,
        flags=tuple(map(str, line.get("flags") or ())),
        clock=datetime.fromisoformat(line["clock"]) if line.get("clock") else None,
        position=(float(place["latitude"]), float(place["longitude"])) if place else None,
        mph=_number(line.get("mph")),
        review=review or None,
    )


def _rule(saved: Mapping[str, Any], book: Rulebook) -> Rule:
    """The book's rule, in the words that were saved: the book may have been reworded since."""
    number, name = str(saved["rule"]), str(saved["name"])
    numbered = [rule for rule in book.rules if rule.number == number]
    found = [rule for rule in numbered if rule.name == name] or numbered
    if len(found) != 1:
        raise ReadingError(f"{book.id} has no rule {number} {name}. Give the rulebook that it was read under.")
    return replace(found[0], name=name, indication=str(saved.get("indication") or found[0].indication))


def _number(value: Any) -> float | None:
    if value is not None and not math.isfinite(float(value)):
        raise ValueError(f"{value} is not a number")
    return None if value is None else float(value)


def _seconds(time: float | None) -> float | None:
    return None if time is None else round(time, 3)
