from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from wayside.models.rails import Rails
from wayside.vision.placing.governing import Stand, Tracks, governs
from wayside.vision.placing.place import Approach
from wayside.vision.tracking.motion import Fix

from .scripted import approaching, play

MAST, BRIDGE = 1.5, 4.5  # meters over the camera
DWARF = -2.8
SINGLE, BETWEEN = Tracks(False, False, False, False), Tracks(True, True, True, True)
LEFTMOST, RIGHTMOST = Tracks(False, False, True, True), Tracks(True, True, False, False)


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
        (Stand(0.8, BRIDGE, doubt=1.0), [], "own"),
        (Stand(0.8, BRIDGE, doubt=2.5), [], "unknown"),
        (Stand(4.4, BRIDGE, doubt=2.5), [], "unknown"),
        (Stand(5.8, MAST, tracks=SINGLE), [], "own"),
        (Stand(4.4, BRIDGE, tracks=SINGLE), [], "own"),
        (Stand(12, MAST, tracks=SINGLE), [], "other"),
        (Stand(-3.2, MAST, tracks=LEFTMOST), [], "own"),
        (Stand(-2.2, DWARF, tracks=BETWEEN), [Stand(6.6, DWARF)], "unknown"),
        (Stand(2.9, DWARF, tracks=BETWEEN), [], "own"),
        (Stand(4.4, MAST, tracks=BETWEEN), [], "unknown"),
        (Stand(3.2, MAST, doll=None, tracks=SINGLE), [], "own"),
        (Stand(3.2, MAST, doll=None, tracks=RIGHTMOST), [], "unknown"),
        (Stand(7.6, MAST, doll=None, tracks=LEFTMOST), [], "unknown"),
        (Stand(2.2, MAST, tracks=RIGHTMOST), [Stand(4.7, MAST)], "unknown"),
        (Stand(4.7, MAST, tracks=RIGHTMOST), [Stand(2.2, MAST)], "unknown"),
        (Stand(2.2, MAST), [Stand(4.7, MAST, bracket=-1.2)], "other"),
        (Stand(6.6, BRIDGE), [Stand(9.1, BRIDGE, bracket=-1.2)], "own"),
        (Stand(7.7, BRIDGE, bracket=0.1), [], "unknown"),
        (Stand(5.4, BRIDGE, bracket=-1.2, tracks=LEFTMOST), [], "unknown"),
        (Stand(4.7, BRIDGE, bracket=-1.2, tracks=RIGHTMOST), [], "own"),
        (Stand(6.6, BRIDGE, doll=None, tracks=LEFTMOST), [], "unknown"),
        (Stand(5.8, MAST, tracks=LEFTMOST), [Stand(-3.2, MAST)], "other"),
        (Stand(6.6, MAST), [Stand(-15, MAST)], "own"),
        (Stand(7.4, MAST), [Stand(-11.5, MAST)], "other"),
        (Stand(11.5, MAST), [Stand(-24, MAST)], "other"),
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


def curve(radius, focal=1660):
    """Seen from half a meter right of the center, out to 110 m."""
    return Rails((960, 540), (0.5, 3.4), focal**2 / 2 / radius, focal / 110, 6.0, (0.99, 0.6, 0.02, 0.02))


def seen(aside, distance, radius, focal=1660):
    scale = focal / distance
    return Fix(0, 960 + (aside - 0.5 + distance**2 / 2 / radius) * scale, 540 - 2 * scale, scale)


def test_one_look_at_the_rails_places_a_signal_that_a_curve_has_carried_across_the_picture():
    approach = Approach()
    approach.add_rails(curve(-300), seen(3.2, 60, -300))
    place = approach.place(1.0)
    assert (place.aside, place.height) == pytest.approx((3.2, 2))
    assert place.tracks == (True, None, False, False)


@pytest.mark.parametrize("size_error", [0.87, 1.15])
def test_on_a_curve_the_doubt_covers_a_head_of_another_size(size_error):
    approach = Approach()
    approach.add_rails(curve(400), seen(0.8, 80, 400))
    place = approach.place(size_error)
    assert 0.5 < abs(place.aside - 0.8) < place.doubt


def test_a_signal_beyond_the_rails_in_sight_has_no_place():
    approach = Approach()
    approach.add_rails(curve(5000), seen(3.2, 200, 5000))
    assert approach.place(1.0) is None


@pytest.mark.parametrize(("height", "over"), [(2.0, True), (0.2, False), (-2.5, False)])
def test_however_far_off_a_signal_over_the_horizon_is_known_to_be(height, over):
    approach, fix = Approach(), seen(3.2, 220, 5000)
    assert not approach.over_horizon
    approach.add_rails(curve(5000), replace(fix, y=540 - height * fix.span))
    assert approach.over_horizon == over


def test_where_the_rails_and_the_drift_disagree_it_is_unknown():
    approach = Approach()
    for distance in np.linspace(120, 20, 60):
        fix = seen(7.6, distance, 5000)
        approach.add(fix.x, fix.y, fix.span)
    approach.add_rails(curve(5000), seen(3.2, 20, 5000))
    place = approach.place(1.0)
    assert governs(Stand(place.aside, place.height, doubt=place.doubt), []) == "unknown"


@pytest.mark.parametrize(("apart", "expected"), [(0.0, "own"), (4.4, "unknown")])
def test_heads_over_two_tracks_that_were_read_as_one_signal_are_not_called_ours(apart, expected):
    def scene(time):
        found = approaching(["G", "R"], time, aside=0.3).detection()
        upper, lower = found.parts
        box = lower.box + np.array([apart * found.span, 0, 0, 0], np.float32)
        return SimpleNamespace(detection=lambda: replace(found, parts=(upper, replace(lower, box=box, housing=box))))

    assert [reading.governs for reading in play(scene, 5.3)[0]] == [expected]
