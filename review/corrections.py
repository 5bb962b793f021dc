"""Applies the file of corrections that a reviewer saves from the report."""

import json
import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, FiniteFloat, ValidationError

from ..reports.ride import TIME_SLACK, Ride
from ..reports.wording import clock
from ..rulebooks import Appearance, Family, NotationError, Rulebook, SignFace, Status, TextError, Verdict, read_text
from ..vision.reading import Action, Governs, Kind, Reading, Review
from . import compliance
from .checks import check_ride

FORMAT = 1
MAX_CORRECTIONS_BYTES = 16 * 2**20
_ANY_CASE = ("action", "kind", "governs", "sign")
_IN_VIEW_SECONDS = 2.0  # for which an added signal is taken to have been in sight, before its moment
_PAST_THE_END = 1.0  # seconds after the last frame that a player may still report


class CorrectionError(ValueError):
    """A file of corrections that cannot be applied. The message names the file, the entry and the cause."""


class _Entry(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    action: Literal["accept", "correct", "delete", "add", "restore"]
    source: str | None = None
    # Which reading: the first three for one that was read, and `id` for one that a reviewer added.
    kind: Kind = Kind.SIGNAL
    track: int | None = None
    start: FiniteFloat | None = None
    id: str = ""
    time: FiniteFloat | None = None
    end: FiniteFloat | None = None
    box: tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat] | None = None
    heads: str | None = None
    family: str | None = None
    mount: str | None = None
    markers: list[str] | str | None = None
    sign: SignFace | None = None
    governs: Governs | None = None
    note: str = ""


def apply_corrections(rides: Sequence[Ride], path: str | os.PathLike[str], rulebook: Rulebook) -> list[Ride]:
    """The rides as the reviewer left them, with the checks run again. Raises `CorrectionError`, and applies none.

    A corrected or deleted reading keeps the recognizer's own in `review.original`. Applying a file twice is the same
    as applying it once.
    """
    corrected = [replace(ride, readings=list(ride.readings)) for ride in rides]
    for number, raw in enumerate(_entries(Path(path), rulebook), 1):
        try:
            fields = {
                k: v.strip().lower() if k in _ANY_CASE and isinstance(v, str) else v for k, v in _keys(raw).items()
            }
            entry = _Entry.model_validate(fields)
            ride = _ride_of(entry, corrected)
            ride.readings = _applied(entry, ride, rulebook)
        except ValidationError as error:
            first = error.errors()[0]
            raise CorrectionError(f'{path}: entry {number}: "{first["loc"][0]}": {first["msg"].lower()}.') from None
        except (CorrectionError, NotationError) as error:
            raise CorrectionError(f"{path}: entry {number}: {error}") from None
    return [check_ride(ride, rulebook) for ride in corrected]


def _entries(path: Path, rulebook: Rulebook) -> list[object]:
    try:
        whole = json.loads(read_text(path, MAX_CORRECTIONS_BYTES))
    except TextError as error:
        raise CorrectionError(str(error)) from None
    except json.JSONDecodeError as error:
        raise CorrectionError(f"{path}, line {error.lineno}: not valid JSON: {error.msg}.") from None
    except (RecursionError, ValueError):
        whole = None
    whole = _keys(whole) if isinstance(whole, dict) else {}
    if not isinstance(entries := whole.get("corrections"), list):
        raise CorrectionError(f'{path}: it has no list of "corrections". Save it from the report again.')
    if whole.get("format") not in (FORMAT, str(FORMAT)):
        raise CorrectionError(f'{path}: its "format" is {whole.get("format")!r}, and this release reads {FORMAT}.')
    if (named := str(whole.get("rulebook", rulebook.id)).strip()).lower() != rulebook.id.lower():
        raise CorrectionError(f"{path}: it was made under {named}, and the readings under {rulebook.id}.")
    return entries


def _keys(raw: object) -> dict[str, Any]:
    if not isinstance(raw, dict):
        raise CorrectionError("expected an object in braces.")
    return {key.strip().lower(): value for key, value in raw.items() if value is not None}


def _ride_of(entry: _Entry, rides: list[Ride]) -> Ride:
    """The same video may have been named from another folder."""
    name = PureWindowsPath((entry.source or "").strip()).name
    found = [ride for ride in rides if entry.source in (None, ride.source.name)]
    found = found or [ride for ride in rides if PureWindowsPath(ride.source.name).name == name]
    if len(found) != 1:
        raise CorrectionError(f'"source" ({entry.source}) must name one of the sources that were read.')
    return found[0]


def _applied(entry: _Entry, ride: Ride, rulebook: Rulebook) -> list[Reading]:
    readings = list(ride.readings)
    if entry.action == "add" or (entry.id and entry.track is None):
        name = entry.id or f"{entry.time} {entry.box}"
        same = [reading for reading in readings if reading.review and reading.review.id == name]
        others = [reading for reading in readings if reading not in same]
        if entry.action in ("restore", "delete"):
            return others
        track = same[0].track if same else max((reading.track for reading in readings), default=0) + 1
        added = _added(entry, ride, Review(Action.ADDED, entry.note, id=name), track, rulebook)
        return [*others, replace(added, evidence=same[0].evidence) if same and same[0].box == added.box else added]
    for index, reading in enumerate(readings):
        original = replace((reading.review and reading.review.original) or reading, review=None)
        if not (reading.review and reading.review.action == Action.ADDED) and _is_named(original, entry):
            readings[index] = replace(_reviewed(original, entry, rulebook), evidence=reading.evidence)
            return readings
    when = "" if entry.start is None else f" that starts at {clock(entry.start)}"
    raise CorrectionError(
        f"{ride.source.name} has no {entry.kind} on track {entry.track}{when}. "
        "Apply the file to the report that it was saved from."
    )


def _is_named(reading: Reading, entry: _Entry) -> bool:
    same_start = abs((reading.start or 0) - (entry.start or 0)) <= TIME_SLACK
    return (reading.kind, reading.track) == (entry.kind, entry.track) and same_start


def _reviewed(original: Reading, entry: _Entry, rulebook: Rulebook) -> Reading:
    if entry.action == "restore":
        return original
    if entry.action == "accept":
        return replace(original, review=Review(Action.ACCEPTED, entry.note))
    # Findings on speed were about the old reading, and come back only if there is a log to check the new one by.
    bare = replace(original, flags=tuple(flag for flag in original.flags if not flag.startswith(compliance.KINDS)))
    if entry.action == "delete":
        gone = _with_verdict(bare, Verdict(Status.UNREADABLE, None))
        blank = {"appearance": None, "sign": None, "speeds": None, "flashes_per_minute": None, "confidence": 0.0}
        return replace(gone, **blank, governs=Governs.UNKNOWN, review=Review(Action.DELETED, entry.note, original))
    if not (entry.heads or entry.sign or entry.governs or entry.markers is not None or entry.family or entry.mount):
        raise CorrectionError('a correction needs "heads", "markers", "sign" or "governs".')
    return replace(_as_seen(bare, entry, rulebook), review=Review(Action.CORRECTED, entry.note, original))


def _added(entry: _Entry, ride: Ride, review: Review, track: int, rulebook: Rulebook) -> Reading:
    if not (entry.heads or entry.sign):
        raise CorrectionError('an added signal needs "heads", such as "R/G", or a "sign".')
    start = time = end = None
    if ride.first is not None:
        if (time := entry.time) is None:
            raise CorrectionError('an added signal needs a "time", in seconds of the video.')
        start = max(time - _IN_VIEW_SECONDS, 0) if entry.start is None else entry.start
        end = time if entry.end is None else entry.end
        if not 0 <= start <= time <= end:
            raise CorrectionError('"start", "time" and "end" must be in that order, from 0.')
        if ride.last is not None and ride.frames and time > ride.last + _PAST_THE_END:
            raise CorrectionError(f"{clock(time)} is after the last frame that was read, at {clock(ride.last)}.")
    x0, y0, x1, y1 = map(round, entry.box or (0, 0, 0, 0))
    if entry.box and not (x0 < x1 and y0 < y1):
        raise CorrectionError('"box" is empty. Give two corners, x0, y0, x1, y1.')
    blank = Reading(
        source=ride.source.name,
        kind=Kind.SIGNAL,
        track=track,
        start=start,
        end=end,
        time=time,
        box=(x0, y0, x1, y1),
        appearance=None,
        confidence=1.0,
        governs=Governs.OWN,
        status=Status.UNREADABLE,
        rulebook=rulebook.id,
        rule=None,
        review=review,
    )
    return _as_seen(blank, entry, rulebook)


def _as_seen(reading: Reading, entry: _Entry, rulebook: Rulebook) -> Reading:
    """The reviewer says what showed, and the rulebook what that means. What the entry leaves out stays as it was."""
    reading, was = replace(reading, governs=entry.governs or reading.governs), reading.appearance
    if entry.sign:
        if (verdict := rulebook.interpret_sign(entry.sign)) is None:
            raise CorrectionError(f"{rulebook.id} has no {entry.sign} sign.")
        speeds = reading.speeds if entry.sign == reading.sign else None
        seen = {"kind": Kind.SIGN, "appearance": None, "sign": entry.sign, "speeds": speeds, "flashes_per_minute": None}
        return replace(_with_verdict(reading, verdict), **seen, confidence=1.0)
    if not (entry.heads or entry.family or entry.mount or entry.markers is not None):
        return reading
    if not (heads := entry.heads or (was and was.notation)):
        raise CorrectionError('its lamps were not read, so give "heads" too.')
    lamps = Appearance.parse(
        heads,
        entry.family or (was.family if was else "color-light"),
        entry.mount or (was.mount if was else "high"),
        entry.markers if entry.markers is not None else was.markers if was else (),
    )
    return replace(
        _with_verdict(reading, rulebook.interpret(lamps)),
        kind=Kind.CAB if lamps.family == Family.CAB else Kind.SIGNAL,
        appearance=lamps,
        sign=None,
        speeds=None,
        flashes_per_minute=reading.flashes_per_minute if "F" in lamps.notation else None,
        confidence=1.0,
    )


def _with_verdict(reading: Reading, verdict: Verdict) -> Reading:
    meaning = {key: getattr(verdict, key) for key in ("status", "rule", "basis", "alternatives", "qualifiers")}
    return replace(reading, **meaning)
