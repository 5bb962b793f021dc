"""Compares each signal passed with the cab signal that follows it, by the rulebook's conformity chart."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..reports.ride import is_deleted
from ..reports.wording import clock, title
from ..rulebooks import Rule, Rulebook
from ..vision.reading import Kind, Reading
from .sequence import is_ours
from .spool import Spool

# A signal leaves the picture some 15 m before the engine passes it, which takes 3 s at 10 mph, and the cab
# equipment then needs a few seconds to answer the new block.
SETTLE_SECONDS = 6.0
# With less cab display than this after a signal's last sight, the recording may have stopped short of the signal.
MIN_AFTER_SECONDS = 2.0
# Where signals come close together, the comparison is made this long before the next one's last sight.
BEFORE_NEXT_SECONDS = 0.5


class _Cab(NamedTuple):
    start: float
    end: float
    title: str
    rules: tuple[Rule, ...]


def check_conformity(readings: Iterable[Reading], rulebook: Rulebook) -> Iterator[Reading]:
    """Yield all the readings of one ride in order of start, with any finding in the flags of the wayside signal.

    A cab reading settles only when the display changes, which may be an hour on, so nothing is yielded until
    `readings` has ended.
    """
    with Spool() as spool:
        cabs: list[_Cab] = []
        passed: dict[int, float] = {}
        for reading in readings:
            spool.add(reading)
            if reading.start is None or reading.end is None or is_deleted(reading):
                continue
            if reading.kind == Kind.CAB:
                cabs.append(_Cab(reading.start, reading.end, title(reading), candidates(reading, rulebook)))
            elif is_ours(reading):
                passed[reading.track] = max(reading.end, passed.get(reading.track, 0.0))
        cabs.sort(key=lambda cab: cab.start)
        following = dict(pairwise([*sorted(set(passed.values())), math.inf]))
        for reading in spool:
            flag = None
            if is_ours(reading) and reading.end == (time := passed[reading.track]):
                cab = _cab_after(cabs, time, following[time])
                flag = _finding(reading, cab, rulebook) if cab else None
            yield replace(reading, flags=(*reading.flags, flag)) if flag else reading


def _cab_after(cabs: list[_Cab], passed: float, next_passed: float) -> _Cab | None:
    moment = min(passed + SETTLE_SECONDS, next_passed - BEFORE_NEXT_SECONDS)
    index = bisect_right(cabs, moment, key=lambda cab: cab.start) - 1
    if index < 0:
        return None
    cab = cabs[index]
    answered = cab.start >= passed or min(cab.end, moment) >= passed + MIN_AFTER_SECONDS
    return cab if answered else None


def _finding(signal: Reading, cab: _Cab, rulebook: Rulebook) -> str | None:
    fixed = candidates(signal, rulebook)
    if not fixed or not cab.rules:
        return None  # an unreadable reading already says that it is one
    charted = [rules for rule in fixed if (rules := rulebook.conforming(rule)) is not None]
    # A speed display shows two cab signals alike, so doubt that could conform is not a mismatch.
    if any(rule in rules for rules in charted for rule in cab.rules):
        return None
    if not charted:
        return (
            f"cab-unlisted: the conformity chart of {rulebook.id} does not list {title(signal)}, "
            f"so the cab signal ({cab.title}) was not checked."
        )
    wanted = " or ".join(dict.fromkeys(rule.name for rules in charted for rule in rules))
    return (
        f"cab-mismatch: the cab showed {cab.title} after {title(signal)} was passed at {clock(signal.end or 0)}. "
        f"The conformity chart asks for {wanted}."
    )


def candidates(reading: Reading, rulebook: Rulebook) -> tuple[Rule, ...]:
    """The rules that the evidence allows, the reported one first, as the book words them today."""
    rules = (reading.rule, *reading.alternatives) if reading.rule else reading.alternatives
    return tuple(
        next((own for own in rulebook.rules if (own.number, own.name) == (rule.number, rule.name)), rule)
        for rule in rules
    )
