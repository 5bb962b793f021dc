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
