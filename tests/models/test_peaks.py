import numpy as np
import pytest
from wayside.models.outputs import FINDER_CHANNELS, STRIDE, Group
from wayside.models.peaks import peaks


def folded(maps):
    channels, rows, columns = maps.shape
    squares = maps.reshape(channels, rows // 2, 2, columns // 2, 2)
    return squares.transpose(0, 2, 4, 1, 3).reshape(-1, rows // 2, columns // 2)


@pytest.mark.parametrize("form", [np.asarray, folded])
@pytest.mark.parametrize("seed", range(4))
def test_a_peak_is_found_where_it_was_put_whether_or_not_the_maps_are_folded(form, seed):
    rng, maps = np.random.default_rng(seed), np.full((FINDER_CHANNELS, 10, 14), -9, np.float32)
    row, column, group = rng.integers((10, 13, len(Group))).tolist()
    maps[group, row, column : column + 2] = 0, -1
    maps[len(Group) :, row, column] = 0.25, -0.25, np.log(2), np.log(3)
    (box,), (score,), (found,) = peaks(form(maps), 0.12)
    assert box / STRIDE == pytest.approx((column + 0.75, row + 0.25, 2, 3))
    assert (score, found) == (0.5, group)
