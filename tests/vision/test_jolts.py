import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.vision.preparing.cuts import CutDetector
from wayside.vision.preparing.jolts import Jolts, shifted


def land(seed, size_wh=(960, 540)):
    coarse = np.random.default_rng(seed).integers(20, 230, (36, 64, 3), np.uint8)
    return cv2.resize(coarse, size_wh, interpolation=cv2.INTER_CUBIC)


def jolts(*pictures):
    detector = Jolts()
    return [detector.take(Frame.from_bgr(picture, index / 10)) for index, picture in enumerate(pictures)]


@pytest.mark.parametrize("seed", range(6))
def test_a_jolt_is_measured_to_a_pixel_or_two_and_is_no_cut(seed):
    rng, still = np.random.default_rng(seed), land(seed)
    by = rng.uniform(12, 40) * np.exp(2j * np.pi * rng.random())
    pictures = still, still, still, shifted(still, by)
    found, cuts = jolts(*pictures), CutDetector()
    assert found[:3] == [0, 0, 0]
    assert abs(found[3] - by) < 2
    assert not any(cuts.take(Frame.from_bgr(pictures[n], n / 10), found[n]) for n in range(4))


def test_a_jolt_that_the_whole_picture_does_not_bear_out_is_no_cut():
    still, cuts = land(0), CutDetector()
    assert not any(cuts.take(Frame.from_bgr(still, step / 10), 90 * (step == 3)) for step in range(4))


def test_the_steady_drift_of_a_curve_is_no_jolt_nor_part_of_one():
    found = jolts(*(shifted(land(0), 8 * step + 20j * (step == 15)) for step in range(16)))
    assert not any(found[10:15])
    assert abs(found[15] - 20j) < 2


@pytest.mark.parametrize("seed", range(4))
def test_other_scenery_is_no_jolt(seed):
    assert not any(jolts(land(seed), land(seed), land(seed + 9), np.zeros_like(land(0)), land(seed)))


def test_a_tiny_picture_or_a_change_of_size_is_no_jolt():
    assert not any(jolts(land(0), land(0, (640, 360)), land(0, (3, 2)), land(1, (3, 2))))
