import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.vision.preparing.cuts import CutDetector


def cuts(*pictures):
    detector = CutDetector()
    return [detector.take(Frame.from_bgr(picture, index / 10)) for index, picture in enumerate(pictures)]


def scenery(seed, step=0, speed=1):
    """Patches of color that slide by."""
    patches = np.random.default_rng(seed).integers(30, 220, (6, 40, 3), np.uint8)
    return cv2.resize(patches, (2560, 360), interpolation=cv2.INTER_CUBIC)[:, step * speed :][:, :640].copy()


def toned(picture, gain=1.0, veil=0.0, gamma=1.0):
    return (255 * (picture / 255) ** gamma * gain + veil).clip(0, 255).astype(np.uint8)


@pytest.mark.parametrize("gray", [10, 90, 200, (40, 46, 53)])
def test_a_lamp_that_flashes_in_a_gray_scene_is_no_cut(gray):
    out = np.full((360, 640, 3), gray, np.uint8)
    lit = out.copy()
    lit[100:112, 300:312] = (0, 190, 255)
    assert not any(cuts(lit, out, lit, out))


@pytest.mark.parametrize("color", [(110, 100, 88), (42, 26, 20)], ids=["a dull day", "a blue night"])
def test_a_turn_to_infrared_and_back_is_a_cut(color):
    colored = np.full((360, 640, 3), color, np.uint8)
    gray = np.full_like(colored, color[1])
    assert cuts(colored, colored, gray, gray, colored) == [False, False, True, False, True]


def test_a_turn_to_infrared_is_a_cut_though_the_encoder_keeps_a_speck_of_color_for_a_while():
    *fading, gray = (np.full((360, 640, 3), (100 + by, 100 - by, 100 - by), np.uint8) for by in (24, 16, 8, 0))
    speck = gray.copy()
    speck[100:104, 300:304] = (70, 70, 150)
    assert cuts(*fading, speck, speck, speck, gray, gray) == [False] * 6 + [True, False]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "tone", [{}, {"gain": 0.5}, {"gain": 1.8}, {"gain": 0.65, "veil": 90}, {"gamma": 1.6}], ids=str
)
def test_a_jump_in_exposure_is_a_cut_only_if_the_scenery_changes_too(tone, seed):
    before = [scenery(seed, step) for step in range(5)]
    assert not any(cuts(*before, toned(scenery(seed, 5), **tone)))
    assert cuts(*before, toned(scenery(seed + 9), **tone)) == [False] * 5 + [True]


def test_a_fade_through_black_is_a_cut():
    out, back = ([toned(scenery(seed), gain) for gain in np.linspace(0, 1, 8)] for seed in (0, 1))
    assert any(cuts(*[scenery(0)] * 20, *out[::-1], *back))


@pytest.mark.parametrize("repeats", [1, 2, 5, 10])
def test_frames_that_are_repeated_make_no_cut_of_the_next(repeats):
    assert not any(cuts(*(scenery(0, step // repeats, speed=15) for step in range(40))))


def test_a_cut_from_a_picture_that_stands_still_is_one():
    assert cuts(*[scenery(0)] * 20, scenery(1)) == [False] * 20 + [True]
