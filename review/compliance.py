"""Holds the train's speed against the limits of our signals. A finding is a pointer for a person, not a verdict."""

import logging
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..reports.motion import STANDING_MPH, Motion
from ..reports.ride import Ride, is_deleted
from ..reports.wording import clock, count, one_line, title
from ..rulebooks import Limit, Rule, Rulebook, Speed, Status
from ..vision.reading import Evidence, Governs, Kind, Reading
from .conformity import candidates
from .sequence import is_ours, stands_aside
from .spool import Spool

KINDS = ("overspeed", "stop-passed", "no-stop", "speed-unchecked")
# A signal leaves the picture some 15 m before the engine is level with it. By twice that, it has been passed.
PASSED_METERS = 30.0
STOP_PASSED_METERS = 50.0  # further, since a train may draw right up to a Stop signal
STOP_WITHIN_METERS = 400.0  # before a signal, in which a stop counts as made for it
SLACK_SECONDS = 1.0  # by which a log and a video may be out of step
_SAME_PLACE_METERS = 15.0
_STILL_IN_VIEW_SECONDS = 0.25  # a signal last seen this near the end of the footage was not passed in it

_LOG = logging.getLogger("wayside")


class _Signal(NamedTuple):
    reading: Reading  # its last aspect
    time: float  # of its last sight
    rules: tuple[Rule, ...]


class _Cap(NamedTuple):
    mph: int
    rule: Rule
    set_by: _Signal


def check_compliance(readings: Iterable[Reading], ride: Ride, rulebook: Rulebook) -> Iterator[Reading]:
    """Yield all the readings of a ride that has speeds, in order of start, and fill in its `limits` and `notes`.

    Nothing is yielded until `readings` has ended, since only then is it known which signals were passed.
    """
    assert ride.motion is not None
    with Spool() as spool:
        last: dict[int, _Signal] = {}
        unplaced: set[int] = set()
        for reading in readings:
            spool.add(reading)
            if reading.end is None or is_deleted(reading):
                continue
            if is_ours(reading) and (reading.track not in last or reading.end >= last[reading.track].time):
                light = replace(reading, evidence=Evidence())
                last[reading.track] = _Signal(light, reading.end, candidates(reading, rulebook))
            elif reading.kind == Kind.SIGNAL and reading.governs == Governs.UNKNOWN:
                unplaced.add(reading.track)
        check = _Check(ride, ride.motion, rulebook)
        flags = dict(check.run(sorted(last.values(), key=lambda signal: signal.time)))
        ride.limits, ride.notes = check.limits, check.notes(len(unplaced - set(last)))
        for reading in spool:
            flag = flags.get((reading.track, reading.end)) if is_ours(reading) else None
            yield replace(reading, flags=(*reading.flags, flag)) if flag else reading


class _Check:
    def __init__(self, ride: Ride, motion: Motion, rulebook: Rulebook) -> None:
        self._motion, self._rulebook, self._tolerance = motion, rulebook, ride.tolerance
        self._footage_ends = math.inf if ride.last is None else ride.last
        self.limits: list[tuple[float, int]] = []
        self._checked = self._unread = self._without_figure = 0

    def run(self, signals: list[_Signal]) -> Iterator[tuple[tuple[int, float | None], str]]:
        earlier: list[_Signal] = []  # the last first
        for signal, following in pairwise([*signals, None]):
            assert signal is not None
            if self._found_again(signal, following) or signal.time > self._footage_ends - _STILL_IN_VIEW_SECONDS:
                continue
            aside = stands_aside(signal.reading, self._rulebook)
            finding = self._finding(signal, [] if aside else earlier)
            _LOG.debug("%s at %s: %s", title(signal.reading), clock(signal.time), finding or "no finding on speed")
            if finding:
                yield (signal.reading.track, signal.time), finding
            earlier = earlier if aside else [signal, *earlier[:1]]

    def notes(self, unplaced: int) -> list[str]:
        left_out = (
            (unplaced, "signal", "of unknown track"),
            (self._unread, "signal", "that could not be read"),
            (self._without_figure, "limit", "with no figure in mph in the rulebook"),
        )
        listed = ", ".join(f"{count(number, noun)} {why}" for number, noun, why in left_out if number)
        return [
            f"Speed is from {self._motion.origin}. It was held against {count(self._checked, 'signal')} of our track, "
            f"with a tolerance of {self._tolerance:g} mph.",
            *[f"Not checked: {listed}."] * bool(listed),
        ]

    def _found_again(self, signal: _Signal, following: _Signal | None) -> bool:
        """Whether the next track is the same signal, lost and found again while the train stood at it."""
        if following is None or (following.reading.start or 0) < signal.time:
            return False
        motion = self._motion
        known = (
            motion.covers(signal.time) and motion.covers(following.time) and not motion.gap(signal.time, following.time)
        )
        return known and motion.meters_at(following.time) - motion.meters_at(signal.time) < _SAME_PLACE_METERS

    def _finding(self, signal: _Signal, earlier: list[_Signal]) -> str | None:
        motion, time = self._motion, signal.time
        caps = sorted(self._caps(signal, earlier), key=lambda cap: cap.mph)
        stop, stop_first = (self._passing(signal, speed) for speed in (Speed.STOP, Speed.STOP_THEN_PROCEED))
        self._unread += not signal.rules
        self._checked += bool(signal.rules) and motion.covers(time)
        if not (caps or stop):
            return None
        self.limits.append((time, 0 if stop or stop_first else caps[0].mph))
        if not motion.covers(time):
            return f"speed-unchecked: the log does not cover {title(signal.reading)}."
        passed = motion.time_after(time, STOP_PASSED_METERS if stop else PASSED_METERS)
        start, end = time - SLACK_SECONDS, (passed or motion.speeds[-1, 0]) + SLACK_SECONDS
        finding, rests_on = None, signal
        if stop:
            finding = self._stop_passed(signal, stop, start, end) if passed else None
        elif stop_first and passed:
            approach = motion.time_after(time, -STOP_WITHIN_METERS) or -math.inf
            since = max([approach, *(each.time for each in earlier[:1])])
            if finding := self._no_stop(stop_first, since, end):
                start = since
        if not finding and caps and (mph := motion.slowest(time - SLACK_SECONDS, end)) > caps[0].mph + self._tolerance:
            finding, rests_on = self._overspeed(signal, caps[0], mph), caps[0].set_by
        gap = motion.gap(start, end)
        if finding:
            return finding + _doubt(rests_on) + f" It rests on a gap of {gap:.0f} s in the log." * bool(gap)
        if gap:
            return f"speed-unchecked: the log has a gap of {gap:.0f} s at {title(signal.reading)}."
        if (stop or stop_first) and not passed and motion.speeds[-1, 1] > STANDING_MPH:
            return f"speed-unchecked: the log ends at {title(signal.reading)}, with the train still moving."
        return None

    def _passing(self, signal: _Signal, speed: Speed) -> Rule | None:
        return next((rule for rule in signal.rules if rule.limits.passing == speed), None)

    def _caps(self, signal: _Signal, earlier: list[_Signal]) -> Iterator[_Cap]:
        """What may hold at this signal: its own limit, and those that the two before it set for here.

        To be ready to stop here is no limit, unless this signal itself turns out to ask for a stop.
        """
        limits: list[tuple[Limit, Rule, _Signal]] = []
        for rule in signal.rules:
            passing = Speed.RESTRICTED if rule.limits.passing == Speed.STOP_THEN_PROCEED else rule.limits.passing
            limits.append((rule.approachable_at or passing, rule, signal))
        for step, before in enumerate(earlier, 1):
            limits += [(rule.limits[step], rule, before) for rule in before.rules]
        figures = [self._rulebook.mph_of(limit) for limit, _, _ in limits]
        self._without_figure += any(
            mph is None and limit != Speed.NORMAL for mph, (limit, _, _) in zip(figures, limits, strict=True)
        )
        yield from (_Cap(mph, rule, owner) for mph, (_, rule, owner) in zip(figures, limits, strict=True) if mph)

    def _stop_passed(self, signal: _Signal, rule: Rule, start: float, end: float) -> str:
        mph, name = self._motion.slowest(start, end), one_line(rule.name)
        if mph > STANDING_MPH:
            return f"stop-passed: the train passed {name} without stopping, at {mph:.0f} mph or more."
        return (
            f"stop-passed: the train stood at {name} and then passed it. It may have had permission, or the signal may "
            f"have cleared after it was last seen, at {clock(signal.time)}."
        )

    def _no_stop(self, rule: Rule, since: float, end: float) -> str | None:
        if (mph := self._motion.slowest(since, end)) <= STANDING_MPH:
            return None
        late = "" if self._motion.covers(since) else " The log begins too late to rule out a stop further back."
        return f"no-stop: the train did not stop for {one_line(rule.name)}. Its lowest speed was {mph:.0f} mph.{late}"

    def _overspeed(self, signal: _Signal, cap: _Cap, mph: float) -> str:
        name, tolerance = one_line(cap.rule.name), f"(tolerance {self._tolerance:g} mph)"
        if cap.set_by is signal:
            return f"overspeed: {mph:.1f} mph at {name}, which allows {cap.mph} mph {tolerance}."
        return (
            f"overspeed: {mph:.1f} mph at {title(signal.reading)}, where {name}, passed at {clock(cap.set_by.time)}, "
            f"allows {cap.mph} mph {tolerance}. A better aspect here may have lifted that limit."
        )


def _doubt(signal: _Signal) -> str:
    status, others = signal.reading.status, ", ".join(one_line(rule.name) for rule in signal.rules)
    if status == Status.CONFIRMED:
        return ""
    article = "a" if status == Status.PROVISIONAL else "an"
    return f" It rests on {article} {status} reading{f', one of: {others}' * (len(signal.rules) > 1)}."
