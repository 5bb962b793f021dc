"""What speaks for or against a head beyond the surest, on scripted looks."""

import pytest
from wayside.rulebooks import Appearance, load_rulebook

from .scripted import Placed, Shown, Signal, play
from .standing import said


def notation(scene, seconds):
    (reading,), _ = play(scene, seconds)
    return reading.appearance.notation


def test_looks_in_glare_do_not_count_against_the_fainter_head():
    def scene(time):
        return Signal([Shown({"color:R": 1}, 0.9), "G"] if time < 0.8 else [None, Shown({"color:G": 1}, 0.3)])

    assert notation(scene, 5) == "R/G"


def test_plain_looks_do_count_against_it():
    assert notation(lambda time: Signal([Shown({"color:R": 1}, 0.9) if time < 0.8 else None, "G"]), 5) == "G"


def lamp(color, levels, chance=0.99):
    return Shown({f"color:{color}": 1}, chance, glows=tuple(levels * (hue == color) for hue in "RYG"))


@pytest.mark.parametrize("seconds", [0.05, 2])
@pytest.mark.parametrize(
    ("heads", "expected"),
    [
        ([lamp("G", 60), lamp("R", 8, 0.85), lamp("G", 80)], "G/G"),
        ([lamp("G", 60), lamp("R", 50, 0.85), lamp("G", 80)], "G/R/G"),
        ([lamp("G", 10), lamp("R", 8, 0.85), lamp("G", 80)], "G/R/G"),
        ([lamp("R", 8, 0.85), lamp("G", 80)], "R/G"),
        ([lamp("R", 90), lamp("R", 80), Shown({"color:L": 1}, 0.85)], "R/R/L"),
    ],
    ids=["a sunlit lens", "a lamp like the others", "two pale ones", "one of only two", "a lunar"],
)
def test_a_lamp_far_paler_than_two_others_is_likelier_a_sunlit_lens(heads, expected, seconds):
    assert notation(lambda _: Signal(heads), seconds) == expected


def test_a_pale_red_over_two_plain_lamps_still_keeps_them_from_clear():
    (reading,), _ = play(lambda _: Signal([lamp("R", 8, 0.85), lamp("G", 60), lamp("R", 80)]), 2)
    assert (reading.status, reading.rule.name) == ("provisional", "Medium Clear")


@pytest.mark.parametrize(
    ("x", "y", "expected"),
    [(0.55, -0.4, "G/G"), (1.5, -1.8, "G/G"), (0.55, -1.3, "R/G/G")],
    ids=["beside the top", "far off the mast", "staggered"],
)
def test_a_doubtful_lamp_that_is_not_on_the_mast_is_no_head(x, y, expected):
    lamps = sorted([("G", 0, 0, 0.7), ("G", 0, 1.2, 0.7), (Shown({"color:R": 1}, 0.8), x, y, 0.7)], key=lambda p: p[2])
    assert notation(lambda _: Placed(lamps), 0.05) == expected


@pytest.mark.parametrize(("heads", "rule"), [("RRR", "Restricted Proceed"), ("YRRR", "Stop")])
def test_the_plate_of_what_may_be_two_signals_in_line_permits_nothing(heads, rule):
    assert said(play(lambda _: Signal(list(heads), markers=["plate"]), 2)[0])[0][2] == rule


@pytest.mark.parametrize(("y", "rule"), [(1.3, "Restricted Proceed"), (-3, "Stop")])
def test_a_plate_high_over_a_signal_is_not_its_own(y, rule):
    parts = sorted([("R", 0, 0, 0.7), (Shown({"marker:plate": 1}), 0, y, 0.7)], key=lambda part: part[2])
    assert said(play(lambda _: Placed(parts), 2)[0])[0][2] == rule


@pytest.mark.parametrize(("duty", "status"), [(0.55, "confirmed"), (1, "provisional")], ids=["flashing", "steady"])
def test_a_lamp_that_is_all_but_surely_a_head_is_one_if_it_flashes(duty, status):
    lower = Shown({"color:G": 1}, 0.92)
    (reading,), _ = play(lambda time: Signal(["R", lower if time % 1 < duty else Shown({"color:D": 1}, 0.92)]), 6)
    assert reading.status == status


def test_a_lamp_in_doubt_may_be_a_flasher_until_its_rhythm_is_known():
    faint = Shown({"color:Y": 1}, 0.3)
    (reading,), _ = play(lambda time: Signal(["R", faint if time > 1.2 else None, "G"]), 2, rulebook="cror")
    flashing = load_rulebook("cror").interpret(Appearance.parse("R/FY/G")).rule
    assert flashing in (reading.rule, *reading.alternatives)
