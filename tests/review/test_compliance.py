from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from wayside.reports import Motion, Ride, Source
from wayside.review import check_ride
from wayside.rulebooks import BOOKS, RuleKind, Speed, Status
from wayside.vision import Governs

from ..reports.toy import book, reading


def signal(name, passed, rulebook="csx", **changes):
    rule = next(rule for rule in book(rulebook).find(name) if rule.kind == RuleKind.SIGNAL)
    return reading("G", passed - 5, passed, **{"track": int(passed), "rule": rule, **changes})


def checked(readings, speeds, rulebook="csx", gap=(0, 0), last=300.0, until=300, **more):
    """`speeds` is one for the whole ride, or mph by second with straight lines between."""
    knots = speeds if isinstance(speeds, dict) else {0: speeds}
    times = np.array([time for time in range(until + 1) if not gap[0] < time < gap[1]], float)
    motion = Motion(np.column_stack([times, np.interp(times, list(knots), list(knots.values()))]), origin="a.csv")
    return check_ride(
        Ride(Source("cab.mp4", (Path("cab.mp4"),)), readings, 1, 0.0, last, None, motion, **more), book(rulebook)
    )


def flags(*arguments, **more):
    found = [flag for each in checked(*arguments, **more).readings for flag in each.flags]
    return [flag for flag in found if not flag.startswith("sequence")]


def kinds(*arguments, **more):
    return [flag.partition(":")[0] for flag in flags(*arguments, **more)]


@pytest.mark.parametrize(
    ("name", "speeds", "expected"),
    [
        ("Clear", 90, []),
        ("Approach", 60, []),
        ("Medium Clear", 32, []),
        ("Medium Clear", 32.5, ["overspeed"]),
        ("Limited Clear", 46, []),
        ("Restricting", 18, ["overspeed"]),
        ("Medium Clear", {100: 35, 102: 30}, []),  # down to it by the time that the engine is level
        ("Medium Clear", {105: 35, 110: 30}, ["overspeed"]),
        ("Stop", 20, ["stop-passed"]),
        ("Stop", {90: 10, 110: 0}, []),
        ("Stop", {90: 10, 100: 0.6}, []),  # a receiver at rest
        ("Stop", {90: 10, 100: 0, 200: 0, 210: 10}, ["stop-passed"]),
    ],
)
def test_at_the_signal(name, speeds, expected):
    assert kinds([signal(name, 100)], speeds) == expected


@pytest.mark.parametrize(
    ("speeds", "expected"),
    [
        (10, ["no-stop"]),
        ({70: 10, 80: 0, 85: 0, 95: 10}, []),
        ({0: 0, 5: 14}, ["no-stop"]),
        ({80: 0, 99: 25}, ["overspeed"]),
    ],
)
def test_stop_and_proceed(speeds, expected):
    assert kinds([signal("Stop and Proceed", 100, "conrail-1986")], speeds, "conrail-1986") == expected


def test_a_finding_gives_the_speed_the_limit_and_the_tolerance():
    ride = checked([signal("Medium Clear", 100)], 38, tolerance=5)
    assert ride.readings[0].flags == ("overspeed: 38.0 mph at Medium Clear, which allows 30 mph (tolerance 5 mph).",)
    assert (ride.readings[0].mph, ride.limits) == (38, [(100, 30)])
    assert check_ride(replace(ride, tolerance=8), book("csx")).readings[0].flags == ()


def test_the_limit_at_the_next_signal():
    (flag,) = flags([signal("Approach Medium", 50), signal("Clear", 100), signal("Clear", 150)], 40)
    assert flag.startswith("overspeed: 40.0 mph at Clear, where Approach Medium, passed at 0:50.0, allows 30 mph")
    assert kinds([signal("Approach Medium", 50), signal("Medium Clear", 100)], 40) == ["overspeed"]
    assert kinds([signal("Approach", 50), signal("Clear", 100)], 40) == []


def test_a_rule_that_lets_slowing_begin_at_the_signal():
    assert [kinds([signal("Medium Approach", 100, "csx-conrail")], mph, "csx-conrail") for mph in (40, 50)] == [
        [],
        ["overspeed"],
    ]


def test_only_the_aspect_at_passing_counts():
    waited = {80: 10, 90: 0, 150: 0, 160: 20}
    assert kinds([signal("Stop", 100), signal("Clear", 105, track=100)], 20) == []
    assert kinds([signal("Stop", 100), signal("Clear", 152)], waited) == []  # lost, and found again
    assert kinds([signal("Stop", 100)], 20, last=100.1) == []  # the video ends with it still ahead


def test_what_was_not_checked_is_said():
    others = [signal("Stop", 100, governs=Governs.OTHER), signal("Stop", 150, governs=Governs.UNKNOWN)]
    ride = checked([*others, signal("Clear", 200, rule=None, status=Status.UNREADABLE)], 40)
    assert [each.flags for each in ride.readings] == [(), (), ()]
    assert ride.notes[1] == "Not checked: 1 signal of unknown track, 1 signal that could not be read."
    assert "1 limit with no figure" in checked([signal("Diverging Clear", 100, "bnsf")], 70, "bnsf").notes[1]


def test_doubt_is_stated():
    doubtful = signal("Stop", 100, status=Status.PROVISIONAL, alternatives=book("csx").find("1291"))
    assert flags([doubtful], 12)[0].endswith("rests on a provisional reading, one of: Stop, Restricted Proceed.")
    medium = [signal("Medium Clear", 100)]
    assert flags(medium, 40, gap=(90, 120))[0].endswith("It rests on a gap of 30 s in the log.")
    assert flags(medium, 25, gap=(90, 120)) == ["speed-unchecked: the log has a gap of 30 s at Medium Clear."]
    assert flags(medium, 40, until=60) == ["speed-unchecked: the log does not cover Medium Clear."]
    assert kinds([signal("Stop", 100)], 20, until=101) == ["speed-unchecked"]
    assert checked(medium, 40, gap=(90, 120)).readings[0].mph is None


@pytest.mark.parametrize("name", BOOKS)
def test_every_figure_of_every_book_is_held(name):
    for rule in (rule for rule in book(name).rules if rule.kind == RuleKind.SIGNAL):
        limit = rule.approachable_at or rule.limits.passing
        figure = getattr(limit, "mph", None) or dict(book(name).mph).get(limit)
        if figure and limit != Speed.STOP_THEN_PROCEED:
            one = [reading("G", 95, 100, rule=rule)]
            assert (kinds(one, figure + 2, name), kinds(one, figure + 3, name)) == ([], ["overspeed"]), rule
