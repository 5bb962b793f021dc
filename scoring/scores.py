"""Adds up how a labelled set was read: shares and rates, each with its 95% confidence interval."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from .matching import COLORS, Comparison, Finding, Outcome, heads_read, lit, rank

SCHEMA = 1
_Z = 1.959964  # the normal quantile of a 95% interval
_SIZE_STEPS = (6, 12, 24, 48)  # pixels; each is the same head at half the distance
_SIZES = ("under 6 px", "6-11 px", "12-23 px", "24-47 px", "48 px or more")
NO_HEAD = "none"


@dataclass(frozen=True)
class Share:
    count: int
    of: int

    @property
    def value(self) -> float | None:
        return self.count / self.of if self.of else None

    @property
    def interval(self) -> tuple[float, float] | None:
        """Wilson's score interval, which stays honest at 0% and 100% of a small set."""
        if not self.of:
            return None
        middle = self.count + _Z**2 / 2
        reach = _Z * math.sqrt(self.count * (self.of - self.count) / self.of + _Z**2 / 4)
        return max(0.0, (middle - reach) / (self.of + _Z**2)), min(1.0, (middle + reach) / (self.of + _Z**2))


@dataclass(frozen=True)
class Rate:
    """A count of events over `of` pictures or minutes."""

    count: int
    of: float

    @property
    def value(self) -> float | None:
        return self.count / self.of if self.of else None

    @property
    def interval(self) -> tuple[float, float] | None:
        """The score interval of a Poisson count."""
        if not self.of:
            return None
        middle, reach = self.count + _Z**2 / 2, _Z * math.sqrt(self.count + _Z**2 / 4)
        return max(0.0, middle - reach) / self.of, (middle + reach) / self.of


@dataclass(frozen=True)
class Recall:
    """Of some sure signals, those with a reading of any status, those read right, and those read wrong-side."""

    found: Share
    right: Share
    wrong_side: Share


@dataclass(frozen=True)
class FalseAlarms:
    lit: Rate
    any_status: Rate  # dark and unreadable signals and signs too


@dataclass(frozen=True)
class Scores:
    lit: Recall
    dark: Recall
    by_color: dict[str, Recall]  # of the top lit head
    by_size: dict[str, Recall]
    repeats: int  # readings beyond one a signal
    false_in_empty_pictures: FalseAlarms
    false_in_all_pictures: FalseAlarms
    false_a_minute: FalseAlarms
    confusion: dict[str, dict[str, int]]  # heads, by what the label says and then by what was read

    def to_json(self) -> dict[str, Any]:
        return {"schema": SCHEMA, **_plain(self)}


def score(comparisons: Sequence[Comparison]) -> Scores:
    findings = [finding for comparison in comparisons for finding in comparison.findings]
    shining = [finding for finding in findings if lit(finding.label.heads)]
    pictures = [each for each in comparisons if each.trial.seconds is None]
    empty = [each for each in pictures if not each.trial.labels]
    videos = [each for each in comparisons if each.trial.seconds is not None]
    return Scores(
        lit=_recall(shining),
        dark=_recall([finding for finding in findings if not lit(finding.label.heads)]),
        by_color=_grouped(shining, COLORS, lambda finding: rank(lit(finding.label.heads)[0])),
        by_size=_grouped(shining, _SIZES, _size_class),
        repeats=sum(finding.repeats for finding in findings),
        false_in_empty_pictures=_false_alarms(empty, len(empty)),
        false_in_all_pictures=_false_alarms(pictures, len(pictures)),
        false_a_minute=_false_alarms(videos, sum(each.trial.seconds or 0 for each in videos) / 60),
        confusion=_confusion(findings),
    )


def _recall(findings: Sequence[Finding]) -> Recall:
    counts, total = Counter(finding.outcome for finding in findings), len(findings)
    found = total - counts[Outcome.MISSED]
    return Recall(Share(found, total), Share(counts[Outcome.RIGHT], total), Share(counts[Outcome.WRONG_SIDE], total))


def _grouped(findings: Sequence[Finding], names: Sequence[str], group: Callable[[Finding], int]) -> dict[str, Recall]:
    groups = {name: [each for each in findings if group(each) == index] for index, name in enumerate(names)}
    return {name: _recall(members) for name, members in groups.items() if members}


def _size_class(finding: Finding) -> int:
    x0, y0, x1, y1 = finding.label.box
    return bisect_right(_SIZE_STEPS, min(x1 - x0, y1 - y0))


def _false_alarms(comparisons: Iterable[Comparison], exposure: float) -> FalseAlarms:
    alarms = [reading for comparison in comparisons for reading in comparison.false_alarms]
    return FalseAlarms(Rate(sum(bool(heads_read(each)) for each in alarms), exposure), Rate(len(alarms), exposure))


def _confusion(findings: Iterable[Finding]) -> dict[str, dict[str, int]]:
    table: dict[str, Counter[str]] = {}
    for finding in findings:
        true = [head.state for head in lit(finding.label.heads)]
        read = heads_read(finding.reading) if finding.reading else None
        states = [str(finding.outcome)] * len(true) if read is None else [head.state for head in read]
        for labelled, given in zip_longest(true, states, fillvalue=NO_HEAD):
            table.setdefault(labelled, Counter())[given] += 1
    return {labelled: dict(row) for labelled, row in table.items()}


def _plain(value: Any) -> Any:
    if isinstance(value, Share | Rate):
        interval = value.interval and [round(end, 4) for end in value.interval]
        figure = None if value.value is None else round(value.value, 4)
        return {"count": value.count, "of": round(value.of, 4), "value": figure, "interval": interval}
    if isinstance(value, Scores | Recall | FalseAlarms):
        return _plain(vars(value))
    return {key: _plain(item) for key, item in value.items()} if isinstance(value, dict) else value
