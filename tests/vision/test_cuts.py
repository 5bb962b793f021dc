import numpy as np
import pytest
from wayside.media import Frame
from wayside.vision.cuts import CutDetector


def cuts(*pictures):
    detector = CutDetector()
    return [detector.take(Frame.from_bgr(picture)) for picture in pictures]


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
