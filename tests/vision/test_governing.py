import numpy as np
import pytest
from wayside.vision.governing import Stand, governs
from wayside.vision.place import Approach

MAST, BRIDGE = 1.5, 4.5  # meters over the camera


@pytest.mark.parametrize(
    ("stand", "level_with", "expected"),
    [
        (None, [], "unknown"),
        (Stand(3.2, MAST), [], "own"),
        (Stand(7.6, MAST), [], "other"),
        (Stand(5.8, MAST), [], "unknown"),
        (Stand(5.8, MAST), [Stand(1.0, BRIDGE)], "other"),
        (Stand(-3.2, MAST), [], "unknown"),
        (Stand(-3.2, MAST), [Stand(7.6, MAST)], "own"),
        (Stand(-3.2, MAST), [Stand(3.2, MAST)], "other"),
        (Stand(0.8, BRIDGE), [Stand(5.2, BRIDGE), Stand(-3.6, BRIDGE)], "own"),
        (Stand(4.4, BRIDGE), [], "other"),
        (Stand(-3.6, BRIDGE), [], "other"),
        (Stand(7.6, MAST, doll=True), [], "own"),
        (Stand(3.2, MAST, doll=True), [], "other"),
        (Stand(4.5, BRIDGE, bracket=-1.1), [], "own"),
        (Stand(2.3, BRIDGE, bracket=1.1), [], "other"),
        (Stand(6.7, BRIDGE, bracket=1.1), [], "own"),
        (Stand(8.9, BRIDGE, bracket=-1.1), [], "other"),
    ],
)
def test_which_signal_is_ours(stand, level_with, expected):
    assert governs(stand, level_with) == expected


@pytest.mark.parametrize("seed", range(20))
def test_a_signal_is_placed_from_its_drift_on_any_curve_and_through_any_lens(seed):
    rng, approach = np.random.default_rng(seed), Approach()
    aside, height, focal = rng.uniform(-9, 9), rng.uniform(-3, 5), rng.uniform(900, 2400)
    curvature, yaw = rng.uniform(-1, 1) / 600, rng.uniform(-200, 200)
    for distance in np.linspace(140, 16, 90):
        scale = focal / distance
        approach.add(yaw + (aside + curvature * distance**2 / 2) * scale, 500 - height * scale, 0.8 * scale)
    place = approach.place(1 / 0.8)
    assert (place.aside, place.height) == pytest.approx((aside, height), abs=0.35)


def test_an_early_box_that_was_far_too_large_is_forgotten():
    approach = Approach()
    approach.add(-300, 40, 70)
    for scale in np.linspace(8, 70, 60):
        approach.add(3 * scale, 500 - 2 * scale, scale)
    assert approach.place(1.0).aside == pytest.approx(3, abs=0.1)


def test_what_does_not_grow_has_no_place():
    approach = Approach()
    for x in range(100):
        approach.add(x, 50, 30)
    assert approach.place(1.0) is None
