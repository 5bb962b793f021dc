"""What is made of the signal net's maps."""

import numpy as np
import pytest
from wayside.media import Frame
from wayside.models import outputs
from wayside.models.chances import logit
from wayside.models.crops import ACROSS, DOWN
from wayside.models.signal import SignalNet

ROWS, COLUMNS = DOWN.pixels // outputs.STRIDE, ACROSS.pixels // outputs.STRIDE


def members(heat):
    """What is listed where the net gives these cells these chances of a head."""
    maps = np.zeros((outputs.SIGNAL_MAPS, ROWS, COLUMNS), np.float32)
    maps[outputs.MEMBER] = -20
    for cell, chance in heat.items():
        maps[(outputs.MEMBER.start, *cell)] = logit(chance)
    net = SignalNet()
    net.net = lambda _: np.append(np.zeros(outputs.SIGNAL_COLUMNS, np.float32), maps)[None]
    found = net.look(Frame.from_bgr(np.zeros((200, 200, 3), np.uint8)), 100, 100, 10, 0.1).members
    return [(each.chance, each.mass) for each in found if each.chance > 0.1]


@pytest.mark.parametrize(("row", "column"), [(0, 0), (9, 5), (ROWS - 2, COLUMNS - 1)])
def test_a_peak_that_is_shared_between_cells_is_one_part_with_the_mass_of_both(row, column):
    assert members({(row, column): 0.5}) == [pytest.approx((0.5, 0.5), abs=1e-3)]
    assert members({(row, column): 0.5, (row + 1, column): 0.4}) == [pytest.approx((0.5, 0.9), abs=1e-3)]
