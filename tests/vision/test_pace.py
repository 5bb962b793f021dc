import math

import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.vision.preparing.pace import Repeats

from .test_cuts import scenery


def repeats(pictures):
    """At ten looks a second."""
    detector = Repeats()
    return [detector.take(Frame.from_bgr(picture, index / 10)) for index, picture in enumerate(pictures)]


def noisy(picture, seed):
    return (picture + np.random.default_rng(seed).normal(0, 2, picture.shape)).clip(0, 255).astype(np.uint8)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("held", [2, 3, 5, 10])
def test_once_a_picture_has_jumped_its_repeats_are_known_through_an_encoders_noise(held, seed):
    found = repeats(noisy(scenery(seed, index // held, speed=12), index) for index in range(40))
    assert found == [index > held and index % held > 0 for index in range(40)]


@pytest.mark.parametrize("seed", range(3))
def test_a_train_that_comes_to_a_stand_repeats_nothing(seed):
    shifts = (np.array([[1, 0, -place], [0, 1, 0]]) for place in np.cumsum(np.linspace(3, -1, 100).clip(0)))
    assert not any(repeats(cv2.warpAffine(scenery(seed), shift, (400, 360)) for shift in shifts))


def test_key_frames_that_shift_the_tones_of_a_standing_picture_make_no_repeats():
    pulses = [cv2.resize(np.random.default_rng(n).uniform(-3, 3, (45, 80)), (640, 360)) for n in range(5)]
    assert not any(repeats((scenery(0) + pulses[i // 10][..., None]).clip(0, 255).astype(np.uint8) for i in range(50)))


@pytest.mark.parametrize("alternating", [False, True])
def test_large_lamps_that_flash_before_a_fixed_camera_repeat_nothing(alternating):
    def scene(index):
        lit = index // 5 % 2
        picture = cv2.circle(scenery(0) // 3, (200, 180), 70, (0, 0, 255 * lit), -1)
        return cv2.circle(picture, (440, 180), 70, (0, 0, 255 * (alternating and not lit)), -1)

    # The first switch of a pair looks like motion, until the second undoes it.
    assert not any(repeats(map(scene, range(40)))[10 * alternating :])


@pytest.mark.parametrize("jolted", [False, True])
def test_a_burnt_in_clock_does_not_make_a_standing_picture_a_repeat(jolted):
    def scene(index):
        picture = scenery(0, 12 * (jolted and index > 5))
        return cv2.putText(picture, f"12:00:{index // 10:02}", (20, 30), 0, 0.6, (255,) * 3, 2)

    assert not any(repeats(map(scene, range(120)))[20 * jolted :])


def test_a_stream_that_stalls_in_full_motion_repeats_its_last_picture():
    found = repeats(scenery(0, 10 if 10 < index < 20 else index, speed=12) for index in range(30))
    assert found == [11 < index < 20 for index in range(30)]


def test_a_wiper_that_parks_before_a_standing_train_makes_no_repeats():
    def scene(index):
        angle = math.radians(max(60 - 20 * index, 0))
        return cv2.line(
            scenery(0),
            (100, 350),
            (round(100 + 300 * math.cos(angle)), round(350 - 300 * math.sin(angle))),
            (0, 0, 0),
            14,
        )

    assert not any(repeats(map(scene, range(20))))


def test_a_picture_that_stays_is_looked_at_again():
    found = repeats(scenery(0, min(index // 5, 2), speed=12) for index in range(40))
    assert all(found[11:21])
    assert not any(found[23:])


@pytest.mark.parametrize("held", [1, 5])
def test_a_change_of_size_is_no_motion(held):
    assert not any(repeats([scenery(0)] * held + [scenery(0)[:200]] * 10))
