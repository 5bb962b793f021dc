"""Which heads are a signal's own, on scripted looks."""

import numpy as np
import pytest

from .scripted import Placed, Shown, play


def lamps(scene):
    readings, _ = play(lambda time: Placed([(look, x, y, 0.7) for look, x, y in scene(time)]), 4)
    return [each.appearance.notation for each in readings]


def lesser(color):
    return Shown({f"color:{color}": 1}, 0.97)


@pytest.mark.parametrize(
    ("aside", "expected"),
    [
        (lambda _: 0.8, "R/L/R"),
        (lambda time: 0.8 - 0.4 * time, "R/L"),
        (lambda time: 0.4 * time - 0.8, "R/L"),
        (lambda time: 0.5 * (time < 2), "R/L/R"),
    ],
    ids=["staggered", "sliding left", "sliding right", "moved once"],
)
def test_a_lamp_that_keeps_sliding_under_a_signal_is_a_farther_ones(aside, expected):
    assert lamps(lambda time: [("R", 0, 0), ("L", 0, 1.6), (lesser("R"), aside(time), 3.2)]) == [expected]


def test_no_head_is_given_up_where_the_surest_may_be_the_stranger():
    def scene(time):
        return [(lesser("R"), 0.8 - 0.4 * time, 0), ("Y", 0, 1.6), (lesser("R"), 0.8 - 0.4 * time, 3.2)]

    assert lamps(scene) == ["R/Y/R"]


@pytest.mark.parametrize("seed", range(6))
def test_a_cab_that_shakes_and_leans_into_a_curve_costs_no_head(seed):
    rng = np.random.default_rng(seed)
    roll = np.radians(rng.choice([-1, 1]) * rng.uniform(1, 2))  # in a second

    def scene(time):
        heads = ("R", 0), (lesser("R"), 2), (lesser("Y"), 4)
        return [(look, y * roll * time + rng.normal(0, 0.04), y) for look, y in heads]

    assert lamps(scene) == ["R/R/Y"]


def farther(time, look="R"):
    """A part 60 m beyond a signal that nears at 20 m/s from 120 m. At first it lies in line under two heads."""
    size = (120 - 20 * time) / (180 - 20 * time)
    return look, 4.5 * size - 3, 5 - 2.7 * size, 0.7 * size


def test_a_lamp_that_falls_behind_as_the_signal_nears_is_a_farther_ones():
    (reading,), _ = play(lambda time: Placed([("R", 0, 0, 0.7), ("R", 0, 1.6, 0.7), farther(time, lesser("G"))]), 5)
    assert reading.appearance.notation == "R/R"
    assert reading.box[3] < (12 + 2.4) * 40
    assert all(box[3] < (12 + 2.4) * 40 for _, box in reading.evidence.trail)


def test_a_small_lamp_that_keeps_its_place_is_a_head():
    (reading,), _ = play(lambda _: Placed([("R", 0, 0, 0.7), ("R", 0, 1.6, 0.7), (lesser("G"), 0, 3.2, 0.4)]), 4)
    assert reading.appearance.notation == "R/R/G"


def test_of_two_signals_in_line_the_track_keeps_the_nearer_though_the_farther_is_surer():
    near = [(lesser("R"), 0, 0, 0.7), (lesser("R"), 0, 1.6, 0.7)]
    (reading,), in_view = play(lambda time: Placed([*near, farther(time, "G")]), 5)
    assert [each.appearance.notation for each in (reading, *in_view[-1])] == ["R/R", "R/R"]


@pytest.mark.parametrize(
    ("until", "rule"), [(0, "Restricted Proceed"), (5, "Stop")], ids=["its own", "a farther one's"]
)
def test_only_its_own_plate_lets_a_train_pass_a_red_signal(until, rule):
    def scene(time):
        _, x, y, size = farther(min(time, until))
        return Placed([("R", 0, 0, 0.7), (Shown({"marker:plate": 1}), x, y - 2, size)])

    (reading,), _ = play(scene, 5)
    assert reading.rule.name == rule


@pytest.mark.parametrize(("aside", "expected"), [(0, ["Y/G/R", "Y/G/G"]), (2.3, ["Y/G"])], ids=["its own", "another's"])
def test_only_its_own_lamp_changes_a_signals_aspect(aside, expected):
    assert lamps(lambda time: [("Y", 0, 0), ("G", 0, 1.6), (lesser("RG"[time > 2]), aside, 3.2)]) == expected


@pytest.mark.parametrize(("aside", "size", "count"), [(0, 0.5, 2), (1, 0.7, 2), (1, 0.5, 1)])
def test_a_lamp_that_comes_out_smaller_and_off_the_mast_ends_no_reading(aside, size, count):
    heads = [("R", 0, 0, 0.7), (lesser("Y"), aside, 1.6, size)]
    readings, _ = play(lambda time: Placed(heads[: 1 + (time > 6)]), 8)
    assert len(readings) == count
