import numpy as np
import pytest
from wayside.models.chances import expit
from wayside.models.evidence import by_kind, chance_of
from wayside.scoring.calibration import FIRST_GUESS, Examples, fitted


def test_the_fit_finds_the_weights_that_made_the_examples():
    rng, true = np.random.default_rng(0), {"bias": -1.0, "member if lamp": 2.0, "reader if lamp": 0.0}
    inputs = [by_kind({"member": member, "reader": reader}, lamp=1) for member, reader in rng.normal(0, 2, (6000, 2))]
    parts = [
        (each, rng.random() < expit(true["bias"] + true["member if lamp"] * each["member if lamp"]), 1)
        for each in inputs
    ]
    found = fitted(Examples(parts), FIRST_GUESS).part
    found["bias"] += found.pop("lamp")  # all are lamps
    assert found == pytest.approx(true, abs=0.15)


def test_a_reader_that_is_never_wrong_in_the_examples_cannot_overrule_a_sure_signal_net():
    rng = np.random.default_rng(0)
    parts = [
        (by_kind({"member": rng.normal(way, 1), "reader": 2.0 * way}, lamp=1), way > 0, 1) for way in [1, -1] * 2000
    ]
    weights = fitted(Examples(parts), FIRST_GUESS).part
    assert chance_of(weights, by_kind({"member": 2, "reader": -2}, lamp=1)) > 0.5


def test_chances_that_are_too_sure_are_softened():
    rng = np.random.default_rng(0)
    states = [({"variety": 0.0}, np.array([0.99, 0.01, 0, 0]), int(rng.random() < 0.09)) for _ in range(4000)]
    assert fitted(Examples(states=states), FIRST_GUESS).sharpness["bias"] == pytest.approx(0.5, abs=0.06)
