"""A check is one picture or clip with its truth. Chooses checks, and runs them on any number of processes."""

import math
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from time import process_time
from typing import Protocol, TypeVar

from PIL import Image

from ...media import Frame
from ...workers import open_executor
from ..error_sheet import card
from .cache import ClipCache, NotCached
from .playback import Player
from .tally import Tally


class Check(Protocol):
    """It must pickle. `name` tells it from the others of its row."""

    @property
    def section(self) -> str: ...
    @property
    def row(self) -> str: ...
    @property
    def name(self) -> str: ...

    def footage(self, cache: ClipCache) -> Path:
        """Its file, made if need be."""
        ...

    def score(self, footage: Path, player: Player) -> dict[str, Tally]:
        """What it adds to each row of its section."""
        ...

    def frame(self, footage: Path, time: float | None) -> Frame:
        """The picture in which a fault's boxes lie."""
        ...


AnyCheck = TypeVar("AnyCheck", bound=Check)


@dataclass(frozen=True)
class Result:
    """`rows` is None for a check whose footage is not in a read-only cache. `cards` pair a fault's kind and picture."""

    check: Check
    rows: dict[str, Tally] | None
    cards: tuple[tuple[str, Image.Image], ...] = ()
    processor_seconds: float = 0.0


def sample(checks: Sequence[AnyCheck], every: int) -> list[AnyCheck]:
    """One in `every` of each row, rounded up, in their order.

    They are chosen by a hash of the name. So rows with the same names keep the same ones, a sparser sample lies within
    a denser one, and a new case displaces at most one that is already in the cache.
    """
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, check in enumerate(checks):
        rows[check.section, check.row].append(index)
    ranked = (sorted(row, key=lambda index: zlib.crc32(checks[index].name.encode())) for row in rows.values())
    return [checks[index] for index in sorted(index for row in ranked for index in row[: math.ceil(len(row) / every)])]


def run_checks(
    checks: Iterable[Check], cache: ClipCache, player: Player | None, *, workers: int = 1, cards: bool = False
) -> Iterator[Result]:
    """The results in order. With no `player` the footage is only made. `cards` asks for a picture of each fault."""
    work = partial(_run, cache=cache, player=player, cards=cards)
    with open_executor(workers) as executor:
        yield from executor.map(work, checks) if workers > 1 else map(work, checks)


def _run(check: Check, cache: ClipCache, player: Player | None, cards: bool) -> Result:
    began = process_time()
    try:
        footage = check.footage(cache)
    except NotCached:
        return Result(check, None)
    rows = check.score(footage, player) if player else {}
    # A fault may stand in a row of its own and in a total.
    faults = dict.fromkeys(fault for tally in rows.values() for fault in tally.faults) if cards else ()
    drawn = tuple((fault.kind, card(fault, check.frame(footage, fault.time))) for fault in faults)
    return Result(check, rows, drawn, process_time() - began)
