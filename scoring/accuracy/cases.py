"""Which clips the table renders: the sweep of every appearance, the envelope, crowds, and rides past nothing."""

import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import product
from typing import Any

from ...rulebooks import BOOKS, Appearance, Family, Head, Mount, Rule, SignFace, Status
from ...synthetic import CONDITIONS, subject_of
from .filming import Crowd, Shot
from .playback import book_named
from .rendered import RenderedCheck

SECTIONS = ("sweep", "envelope", "spoiled", "crowded", "rides")
LIGHTS = ("day", "dusk", "night")
ENVELOPE: dict[str, dict[str, Any]] = {
    "720p": {"size_wh": (1280, 720)},
    "480p": {"size_wh": (854, 480)},
    "20 degree view": {"view": 20.0},
    "110 degree view": {"view": 110.0},
    "standing at 50 m": {"standing_at": 50.0},
    "standing at 120 m": {"standing_at": 120.0},
    "fog": {"weather": "fog"},
    "rain": {"weather": "rain"},
    **{f"{fps} fps": {"fps": fps} for fps in (1, 2, 5, 10, 30, 60)},
}
COMMON_BOOK = "csx"
COMMON = (
    *(Appearance.parse(heads) for heads in ("G/R/R", "Y/R/R", "R/R/R", "R/G/R", "R/Y/R", "R/FG/R", "R/L")),
    *(Appearance.parse(heads, markers=["plate"]) for heads in ("G", "Y", "R", "Y/G", "Y/FG")),
)
_DWARFS = tuple(Appearance.parse(heads, mount="dwarf") for heads in ("R", "Y", "G", "L", "G/R", "Y/R"))
_CROWDS = 16  # for each light and arrangement
_RIDES = 40  # for each light, which makes ten minutes
_RIDE: dict[str, Any] = {"size_wh": (1280, 720), "fps": 10}
_CAB_SIZE = (480, 270)
_SEEDS_A_USE = 500_000  # training's seeds start at twice this

_Rules = tuple[tuple[str, Rule], ...]


class Use(StrEnum):
    """Look at the failures of development seeds, and publish the figures of test seeds."""

    DEVELOPMENT = "development"
    TEST = "test"


@dataclass(frozen=True)
class Seeds:
    """Gives each case a seed that is its own and lasts. Another `draw` gives every case a fresh scene."""

    use: Use = Use.DEVELOPMENT
    draw: int = 0

    def of(self, name: str) -> int:
        """The seed of the case with this name."""
        return zlib.crc32(f"{name} {self.draw}".encode()) % _SEEDS_A_USE + _SEEDS_A_USE * (self.use is Use.TEST)


def rendered_checks(seeds: Seeds, whole: bool = False) -> list[RenderedCheck]:
    """Every rendered check. `whole` renders the sweep as whole pictures at 30 frames a second."""
    spoiled = {name: {"spoiled_by": name} for name in CONDITIONS}
    common = [*_common("envelope", ENVELOPE, seeds), *_common("spoiled", spoiled, seeds)]
    return [*_sweep(seeds, whole), *common, *_crowds(seeds), *_rides(seeds)]


def _sweep(seeds: Seeds, whole: bool) -> Iterator[RenderedCheck]:
    listed = _listed()
    cases = sorted(((_group(shows), shows, rules) for shows, rules in listed.items()), key=lambda case: case[0])
    failed = [("failed top lamp", shows, rules) for shows, rules in _failed_lamps(listed).items()]
    for light in LIGHTS:
        # In the dark an unlit head leaves nothing to see.
        for group, shows, rules in cases + failed * (light == "day"):
            name = f"{shows}, {light}"
            shot = Shot(shows, seeds.of(name), light)
            if whole:
                shot = replace(shot, fps=30, whole=True)
            elif shot.in_cab:
                shot = replace(shot, size_wh=_CAB_SIZE)
            yield RenderedCheck("sweep", f"{light}, {group}", name, shot, rules, light)


def _common(section: str, conditions: dict[str, dict[str, Any]], seeds: Seeds) -> Iterator[RenderedCheck]:
    for condition, settings in conditions.items():
        for shows in COMMON:
            name, rule = f"{shows}, {condition}", book_named(COMMON_BOOK).interpret(shows).rule
            assert rule is not None
            shot = Shot(shows, seeds.of(name), **settings)
            yield RenderedCheck(section, condition, name, shot, ((COMMON_BOOK, rule),))


def _crowds(seeds: Seeds) -> Iterator[RenderedCheck]:
    for (row, in_line), light in product((("side by side", False), ("in line", True)), LIGHTS):
        for number in range(1, _CROWDS + 1):
            name = f"{row} {number}, {light}"
            crowd = Crowd(COMMON + _DWARFS, seeds.of(name), light, in_line)
            yield RenderedCheck("crowded", f"{row}, {light}", name, crowd, ((COMMON_BOOK, None),), row)


def _rides(seeds: Seeds) -> Iterator[RenderedCheck]:
    for light in ("day", "night"):
        for number in range(1, _RIDES + 1):
            name = f"ride {number}, {light}"
            yield RenderedCheck("rides", f"no signal, {light}", name, Shot(None, seeds.of(name), light, **_RIDE))


def _listed() -> dict[Appearance | SignFace, _Rules]:
    """Each distinct appearance and sign, with its rule in every book that lists it."""
    rules: dict[Appearance | SignFace, list[tuple[str, Rule]]] = defaultdict(list)
    for book in map(book_named, BOOKS):
        for pattern in book.patterns:
            rules[subject_of(book, pattern)].append((book.id, pattern.rule))
        for sign in book.signs:
            rules[sign.face].append((book.id, sign.rule))
    return {shows: tuple(dict.fromkeys(each)) for shows, each in rules.items()}


def _failed_lamps(listed: dict[Appearance | SignFace, _Rules]) -> dict[Appearance, _Rules]:
    """Each plain signal of several heads with its top lamp out, in the books where that makes it improper."""
    failed: dict[Appearance, dict[str, Rule]] = defaultdict(dict)
    for shows, rules in listed.items():
        if not isinstance(shows, Appearance) or shows.family in (Family.CAB, Family.SEMAPHORE) or shows.markers:
            continue
        markers = frozenset(["in-line"] if shows.mount is Mount.HIGH else [])
        broken = replace(shows, heads=(Head("D"), *shows.heads[1:]), markers=markers)
        for book, _ in rules if any(head.lit for head in broken.heads) else ():
            verdict = book_named(book).interpret(broken)
            if verdict.status is Status.IMPROPER and verdict.rule:
                failed[broken][book] = verdict.rule
    return {shows: tuple(rules.items()) for shows, rules in failed.items()}


def _group(shows: Appearance | SignFace) -> str:
    if isinstance(shows, SignFace):
        return "sign"
    marked = shows.family is Family.COLOR_LIGHT and not shows.markers <= {"plate"}
    return f"{shows.family}{' with markers' * marked}"
