import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.vision.preparing.tint import without_tint

SKY, CLOUD, SUNSET, LEAVES, BALLAST = (230, 180, 130), (200, 200, 200), (90, 160, 220), (40, 120, 60), (95, 100, 105)


def bands(*colors):
    return np.repeat(np.repeat(np.array(colors, np.uint8)[:, None], 60, axis=0), 320, axis=1)


@pytest.mark.parametrize("seed", range(8))
def test_a_green_cast_is_taken_out_of_what_is_gray(seed):
    blue, red = np.random.default_rng(seed).uniform(0.72, 0.88, 2)
    tinted = cv2.transform(bands(CLOUD, LEAVES, BALLAST), np.diag([blue, 1, red]))
    b, g, r = without_tint(Frame.from_bgr(tinted)).pixels[0, 0].tolist()
    assert (b + r) / 2 == pytest.approx(g, rel=0.02) and g == CLOUD[1]


@pytest.mark.parametrize(
    "colors",
    [
        (SKY, LEAVES, BALLAST),
        (SUNSET, BALLAST),
        ((20, 130, 200), (8, 50, 80)),
        (CLOUD, *[LEAVES] * 6),
        (LEAVES, LEAVES, BALLAST),
        ((120, 220, 20), *[(4, 6, 4)] * 4),
        ((0, 0, 0),),
        ((255, 255, 255),),
    ],
    ids=[
        "noon",
        "sunset",
        "sodium lamps",
        "a forest",
        "a cutting with no sky",
        "a green glow at night",
        "black",
        "white",
    ],
)
def test_a_picture_with_no_cast_is_left_as_it_is(colors):
    assert (without_tint(Frame.from_bgr(bands(*colors))).pixels == bands(*colors)).all()
