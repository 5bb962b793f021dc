import cv2
import numpy as np
import pytest
from wayside.models.training.spots import bright_spot


@pytest.mark.parametrize("span", [14, 40])
def test_each_lamp_of_a_head_is_picked_and_neither_the_sky_nor_a_dull_lens(span):
    rng, tile = np.random.default_rng(0), np.full((200, 160, 3), 230, np.uint8)
    step, radius = round(span * 0.35), round(span * 0.07)
    cv2.circle(tile, (80, 100), span, (20, 20, 20), -1)
    for down, color in ((-step, (170, 250, 30)), (0, (70, 70, 70)), (step, (170, 250, 30))):
        cv2.circle(tile, (80, 100 + down), radius, color, -1)
    box = np.array([80.5, 100.5, span, span], np.float32)
    picked = np.array([bright_spot(tile, box, span, rng) for _ in range(30)]) - box[:2]
    assert np.abs(np.abs(picked) - (0, step)).max() <= radius + 0.5
    assert picked[:, 1].min() < 0 < picked[:, 1].max()
