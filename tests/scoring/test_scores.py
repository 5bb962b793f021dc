import io
from dataclasses import replace

import numpy as np
import pytest
from rich.console import Console
from wayside.datasets.labels import Label
from wayside.media import Frame
from wayside.rulebooks import Appearance, Head, SignFace, Status
from wayside.scoring.error_sheet import ErrorSheet, faults
from wayside.scoring.matching import Trial, compare
from wayside.scoring.score_table import print_scores
from wayside.scoring.scores import Rate, Share, score
from wayside.vision.reading import Evidence, Governs, Kind, Reading

HERE, AWAY = (100, 100, 110, 130), (20, 20, 30, 50)


def label(heads, box=HERE, **more):
    return Label(box, tuple(map(Head.parse, heads.split("/"))), **more)


def reading(heads, box=HERE, **more):
    family = "position-light" if heads and "P" in heads else "color-light"
    plain = Reading(
        source="a",
        kind=Kind.SIGNAL,
        track=1,
        start=None,
        end=None,
        time=None,
        box=box,
        appearance=heads and Appearance.parse(heads, family),
        confidence=0.9,
        governs=Governs.UNKNOWN,
        status=Status.PROVISIONAL if heads else Status.UNREADABLE,
        rulebook="csx",
        rule=None,
    )
    return replace(plain, **more)


def picture(labels, readings):
    return compare(Trial("a.png", tuple(labels), tuple(readings)))


@pytest.mark.parametrize(
    ("true", "read", "outcome"),
    [
        ("G", ["D/G/D"], "right"),
        ("R/FG", ["R/G"], "right"),
        ("Y", ["R"], "misread"),
        ("G/R", ["G"], "misread"),
        ("R", ["D"], "misread"),
        ("R", ["L"], "wrong-side"),
        ("R/G", ["G"], "wrong-side"),
        ("R", ["R/G"], "wrong-side"),
        ("P0", ["P45"], "wrong-side"),
        ("R", ["R", "Y"], "wrong-side"),
        ("R", [None], "unreadable"),
        ("R", [None, "R"], "right"),
        ("R", [], "missed"),
    ],
)
def test_outcomes(true, read, outcome):
    assert picture([label(true)], map(reading, read)).findings[0].outcome == outcome


@pytest.mark.parametrize(
    ("box", "matches"), [((101, 101, 104, 104), True), ((0, 0, 400, 400), True), ((107, 100, 117, 130), False)]
)
def test_either_box_must_hold_the_center_of_the_other(box, matches):
    assert (not picture([label("R")], [reading("R", box)]).false_alarms) is matches


def test_one_reading_finds_one_signal_and_an_unsure_label_counts_for_nothing():
    both = picture([label("R"), label("R", (112, 100, 122, 130))], [reading("R", (95, 100, 120, 130))])
    assert [finding.outcome for finding in both.findings] == ["right", "missed"]
    unsure = picture([label("R", sure=False), label("R", AWAY, sure=False)], [reading("G")])
    assert (unsure.findings, unsure.false_alarms) == ((), ())


def test_in_video_the_box_is_taken_at_the_time_of_the_label_and_flashing_counts():
    true = label("FG", start=1, time=2, end=3)
    trail = Evidence(trail=((1.0, (90, 100, 100, 130)), (3.0, (110, 100, 120, 130))))
    passing = reading("G", AWAY, start=1, end=3, time=3, evidence=trail)
    earlier = reading(None, AWAY, start=0.5, end=1, time=1)
    later = reading("G", start=8, end=9, time=9, track=2)
    result = compare(Trial("a.mp4", (true,), (earlier, passing, later), seconds=30))
    assert (result.findings[0].outcome, result.findings[0].repeats, result.false_alarms) == ("misread", 1, (later,))
    assert score([result]).false_a_minute.lit.value == 2


@pytest.fixture
def mixed():
    sign = reading(None, AWAY, kind=Kind.SIGN, sign=SignFace.RED, status=Status.PROVISIONAL)
    return [
        picture([label("R")], [reading("R"), reading("G", AWAY)]),
        picture([label("R")], [reading("Y")]),
        picture([label("G/R", (0, 0, 50, 120))], []),
        picture([label("D")], [reading("D")]),
        picture([], [reading("G"), reading("D"), sign]),
        picture([], []),
    ]


def test_scores_add_up(mixed):
    scores = score(mixed)
    assert (scores.lit.found, scores.lit.right, scores.lit.wrong_side) == (Share(2, 3), Share(1, 3), Share(1, 3))
    assert scores.dark.right == Share(1, 1)
    assert {name: each.right for name, each in scores.by_color.items()} == {"red": Share(1, 2), "green": Share(0, 1)}
    assert {name: each.found.count for name, each in scores.by_size.items()} == {"6-11 px": 2, "48 px or more": 0}
    assert (scores.false_in_empty_pictures.lit, scores.false_in_empty_pictures.any_status) == (Rate(1, 2), Rate(3, 2))
    assert scores.false_in_all_pictures.lit == Rate(2, 6)
    assert scores.confusion == {"R": {"R": 1, "Y": 1, "missed": 1}, "G": {"missed": 1}}
    assert scores.to_json()["false_a_minute"]["lit"] == {"count": 0, "of": 0, "value": None, "interval": None}
    text = io.StringIO()
    print_scores(scores, Console(file=text, width=80))
    assert "2 = 67% (21-94)" in text.getvalue()


def test_intervals_match_the_textbook_values():
    assert Share(81, 263).interval == pytest.approx((0.2553, 0.3662), abs=1e-4)
    assert Share(0, 20).interval == pytest.approx((0, 0.1611), abs=1e-4)
    assert Rate(0, 1).interval == pytest.approx((0, 3.8415), abs=1e-4)


def test_the_sheet_holds_every_fault_enlarged_and_the_worst_first(mixed):
    kinds = [fault.kind for comparison in mixed for fault in faults(comparison)]
    assert sorted(kinds) == ["false alarm"] * 4 + ["missed", "wrong-side"]
    sheet = ErrorSheet()
    for index, comparison in enumerate(mixed):
        pixels = np.zeros((200, 200, 3), np.uint8)
        pixels[100:130, 100:110] = (0, 0, 255) if index == 1 else 0
        sheet.add(comparison, lambda _, pixels=pixels: Frame.from_bgr(pixels))
    red = np.argwhere((sheet.picture() == (0, 0, 255)).all(axis=2))
    assert len(red) > 4 * 30 * 10 and red[:, 1].max() < 200
