"""Scripted steps of a signal that stands in BOX for a second."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from wayside.rulebooks import Head, Status
from wayside.scoring.blame import Stage, blame
from wayside.scoring.target import Target

from ..reports.toy import reading

BOX, ELSEWHERE = (100, 100, 120, 160), (300, 100, 320, 160)
TOP, BOTTOM = (100, 100, 120, 130), (100, 130, 120, 160)
LAMPS = ((110, 110, 0.9), (110, 150, 0.9))


def target(heads="R/G", trail=((0.0, BOX), (1.0, BOX))):
    return Target(tuple(map(Head.parse, heads.split("/"))), trail)


def seen(heads, track=1, box=BOX, chance=0.9):
    return SimpleNamespace(track=track, box=box, heads=tuple(heads.split("/")), chance=chance)


def steps(*looks, candidates=LAMPS):
    return [SimpleNamespace(time=n / 10, candidates=candidates, detections=look) for n, look in enumerate(looks)]


def provisional(heads):
    return replace(reading(heads), status=Status.PROVISIONAL)


RIGHTLY = steps(*[[seen("R/G")]] * 6)
CASES = {
    "nothing proposed": (steps([], [], candidates=()), [], Stage.NOT_FOUND),
    "only another signal": (steps([seen("R/G", box=ELSEWHERE)], candidates=((310, 110, 1),)), [], Stage.NOT_FOUND),
    "one lamp never proposed": (steps([seen("G", box=BOTTOM)], candidates=LAMPS[1:]), [reading("G")], Stage.NOT_FOUND),
    "lamps that became no signal": (steps([], []), [], Stage.MISGROUPED),
    "a proposed lamp left out": (steps([seen("G", box=BOTTOM)]), [reading("G")], Stage.MISGROUPED),
    "split in two": (steps([seen("R", 1, TOP), seen("G", 2, BOTTOM)]), [], Stage.MISGROUPED),
    "a head too many": (steps([seen("R/G/G")]), [], Stage.MISGROUPED),
    "a wrong color": (steps([seen("R/Y")], [seen("R/Y")], [seen("R/G")]), [reading("R/Y")], Stage.MISREAD),
    "a lit head taken for dark": (steps([seen("D/G")]), [], Stage.MISREAD),
    "steady taken for flashing": (RIGHTLY, [reading("R/FG")], Stage.MISREAD),
    "right looks, a wrong sum": (RIGHTLY, [provisional("R/Y")], Stage.MISREAD),
    "a new track halfway": (steps(*[[seen("R/G", n // 3)] for n in range(6)]), [], Stage.LOST),
    "reported twice": (RIGHTLY, [reading("R/G"), reading("R/G", track=2)], Stage.LOST),
    "never reported": (RIGHTLY, [], Stage.WITHHELD),
    "never confirmed": (RIGHTLY, [provisional("R/G")], Stage.WITHHELD),
    "faint wrong looks": (steps([seen("R/G")], *[[seen("R/Y", chance=0.1)]] * 3), [], Stage.WITHHELD),
}


@pytest.mark.parametrize(("recorded", "readings", "stage"), CASES.values(), ids=CASES)
def test_the_first_stage_that_failed_is_blamed(recorded, readings, stage):
    assert blame(target(), recorded, readings) is stage


def test_a_flashing_head_may_be_dark_in_most_looks():
    recorded = steps([seen("R/D")], [seen("R/D")], [seen("R/G")])
    assert blame(target("R/FG"), recorded, []) is Stage.WITHHELD
    assert blame(target("R/G"), recorded, []) is Stage.MISREAD


def test_a_label_of_one_moment_follows_its_track():
    recorded = steps([seen("R/G")], [], *[[seen("R/Y", box=ELSEWHERE), seen("G", 2, ELSEWHERE)]] * 3)
    assert blame(target(trail=((0.0, BOX),)), recorded, []) is Stage.MISREAD


def test_a_still_has_one_step_and_no_time():
    step = SimpleNamespace(time=None, candidates=LAMPS, detections=[seen("R/G", chance=0.3)])
    assert blame(target(), [step], []) is Stage.WITHHELD
