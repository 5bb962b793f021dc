import cv2
import numpy as np
import pytest
from wayside.models.training.encoding import as_still, as_video


@pytest.mark.parametrize("compress", [as_still, as_video])
def test_compression_leaves_a_lamp_in_its_place_and_its_color(compress):
    rng = np.random.default_rng(0)
    for _ in range(12):
        x, y, channel = int(rng.integers(15, 145)), int(rng.integers(15, 305)), int(rng.integers(1, 3))
        tile = rng.integers(20, 40, (320, 160, 3), np.uint8)
        cv2.circle(tile, (x, y), 5, (np.eye(3)[channel] * 240).tolist(), -1)
        result = compress(tile, rng)
        assert result.shape == tile.shape
        assert (result != tile).any()
        assert np.argwhere(result[..., channel] > 130).mean(axis=0) == pytest.approx((y, x), abs=0.7)
        assert result[y, x, channel] > 2 * result[y, x, 3 - channel].astype(int)
