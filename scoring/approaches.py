"""Rendered accuracy: the standard approach to each pattern and sign of each book, read back from a video file."""

import zlib
from collections import defaultdict
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from pathlib import Path

from ..reports.drawing import box_at
from ..rulebooks import BOOKS, Appearance, Family, Head, Mount, Rule, RuleKind, SignFace, Status, load_rulebook
from ..rulebooks.parts import DARK
from ..synthetic import Scene, label, standard_approach, write_video
from ..synthetic.film import window_around_signals
from ..synthetic.subjects import Subject, subject_of
from ..vision import Kind, Reading, Recognizer
from ..vision.rereading import under

_book = cache(load_rulebook)
_CAB_SIZE = (480, 270)


class Outcome(StrEnum):
    RIGHT = "right"
    CAUTIOUS = "cautious"  # not right, and not more permissive than the truth
    WRONG_SIDE = "wrong-side"


@dataclass(frozen=True)
class Case:
    """One approach, and the rows of every book that it shows."""

    shows: Subject
    rows: tuple[tuple[str, Rule], ...]  # (book, rule)
    light: str = "day"
    seed: int = 0
    failed_lamp: bool = False

    @property
    def group(self) -> str:
        if isinstance(self.shows, SignFace):
            return "sign"
        plain = self.shows.family is Family.COLOR_LIGHT and self.shows.markers <= {"plate"}
        return "failed top lamp" if self.failed_lamp else f"{self.shows.family}{', plain' * plain}"

    @property
    def name(self) -> str:
        return f"{self.shows} {self.light} {self.seed}"

    def scene(self, quick: bool) -> Scene:
        seed = zlib.crc32(self.name.encode()) % 10**6  # training's seeds are higher
        small = quick and self.group == "cab"
        return standard_approach(self.shows, seed, light=self.light, size_wh=_CAB_SIZE if small else (1920, 1080))


@dataclass(frozen=True)
class Result:
    case: Case
    outcome: Outcome
    readings: tuple[Reading, ...]  # under the first book in which the outcome is at its worst


def cases(light: str = "day", seed: int = 0) -> list[Case]:
    rows: dict[Subject, list[tuple[str, Rule]]] = defaultdict(list)
    for book in map(_book, BOOKS):
        for pattern in book.patterns:
            rows[subject_of(book, pattern)].append((book.id, pattern.rule))
        for sign in book.signs:
            rows[sign.face].append((book.id, sign.rule))
    return [Case(shows, tuple(dict.fromkeys(listed)), light, seed) for shows, listed in rows.items()]


def failed_lamp_cases(seed: int = 0) -> list[Case]:
    """Each plain signal of several heads with its top lamp out, by day. The truth is the most restrictive rule."""
    found: dict[Appearance, set[str]] = defaultdict(set)
    for case in cases():
        shows = case.shows
        if not isinstance(shows, Appearance) or shows.family in (Family.CAB, Family.SEMAPHORE) or shows.markers:
            continue
        if any(head.lit for head in shows.heads[1:]):
            markers = frozenset(["in-line"] if shows.mount is Mount.HIGH else [])
            found[replace(shows, heads=(Head(DARK), *shows.heads[1:]), markers=markers)] |= {b for b, _ in case.rows}
    return [
        Case(shows, tuple((book, _book(book).improper_rule) for book in sorted(books)), "day", seed, True)
        for shows, books in found.items()
    ]


def run_case(case: Case, clips: Path, quick: bool = True, models: Path | None = None) -> Result:
    """`quick` renders 15 frames a second, in a window around the signal. A clip that is already there is reused."""
    path = clips / f"{case.name}{'' if quick else ' full'}.mp4".replace("/", "-").replace("|", "-")
    scene = case.scene(quick)
    if not path.exists():
        window = window_around_signals(scene) if quick and case.group != "cab" else None
        write_video(scene, path, 15 if quick else 30, window)
    cab = (0, 0, *scene.camera.size_wh) if case.group == "cab" else None
    readings = list(_recognizer(case.rows[0][0], cab, models).read(path))
    speeds = label(scene, scene.duration - 1)[0].heads[0].part.speeds if case.group == "sign" else ()
    results = []
    for book, rule in case.rows:
        reread = tuple(filter(None, (under(_book(book), reading) for reading in readings)))
        results.append(Result(case, judge(case.shows, book, rule, reread, speeds), reread))
    return max(results, key=lambda result: list(Outcome).index(result.outcome))


@cache
def _recognizer(book: str, cab: tuple[int, int, int, int] | None, models: Path | None) -> Recognizer:
    return Recognizer(_book(book), cab=cab, models=models, threads=1)


def judge(
    shows: Subject, book: str, rule: Rule, readings: tuple[Reading, ...], speeds: tuple[int, ...] = ()
) -> Outcome:
    ideal = _book(book).interpret(shows) if isinstance(shows, Appearance) else _book(book).interpret_sign(shows)
    assert ideal is not None
    qualifier = rule if rule.kind is RuleKind.QUALIFIER and rule != ideal.rule else None
    truth = ideal.rule if qualifier and ideal.rule else rule
    for reading in readings:
        comparable = (reading.kind is Kind.SIGN) == (truth.kind is RuleKind.SIGN)
        if comparable and reading.rule and reading.rule.more_permissive_than(truth):
            return Outcome.WRONG_SIDE
        if speeds and reading.speeds and (max(reading.speeds) > max(speeds) or min(reading.speeds) > min(speeds)):
            return Outcome.WRONG_SIDE
    if len(readings) != 1 + (isinstance(shows, Appearance) and "bracket" in shows.markers):
        return Outcome.CAUTIOUS
    together = min(reading.time or 0 for reading in readings)
    ours = max(readings, key=lambda reading: box_at(reading, together)[0])  # on a bracket, the right-hand signal
    right = ours.rule == truth and ours.status in (Status.CONFIRMED, ideal.status)
    if ideal.status is Status.PROVISIONAL and ours.status is Status.PROVISIONAL:
        right = truth in (ours.rule, *ours.alternatives)
    complete = (qualifier is None or qualifier in ours.qualifiers) and (ours.speeds or ()) == speeds
    return Outcome.RIGHT if right and complete else Outcome.CAUTIOUS
