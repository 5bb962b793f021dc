import numpy as np
import pytest
from wayside.models.chances import expit
from wayside.scoring.calibration import FIRST_GUESS, Examples, fitted


def test_the_fit_finds_the_weights_that_made_the_examples():
    rng, true = np.random.default_rng(0), {"bias": -1.0, "member if lamp": 2.0, "reader if lamp": 0.0}
    inputs = [{"member if lamp": member, "reader if lamp": reader} for member, reader in rng.normal(0, 2, (6000, 2))]
    parts = [
        (each, rng.random() < expit(true["bias"] + true["member if lamp"] * each["member if lamp"]), 1)
        for each in inputs
    ]
    assert fitted(Examples(parts), FIRST_GUESS).part == pytest.approx(true, abs=0.15)


def test_chances_that_are_too_sure_are_softened():
    rng = np.random.default_rng(0)
    states = [({"variety": 0.0}, np.array([0.99, 0.01, 0, 0]), int(rng.random() < 0.09)) for _ in range(4000)]
    assert fitted(Examples(states=states), FIRST_GUESS).sharpness["bias"] == pytest.approx(0.5, abs=0.06)
