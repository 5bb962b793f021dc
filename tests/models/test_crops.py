import numpy as np
import pytest
from wayside.media import Frame
from wayside.models.crops import ACROSS, DOWN, PART, part_crop, signal_crop


def with_a_spot(x, y, radius):
    picture = np.zeros((1400, 700, 3), np.uint8)
    picture[y - radius : y + radius, x - radius : x + radius] = 255
    return Frame.from_bgr(picture)


def middle_of_the_spot(crop):
    rows, columns = np.nonzero(crop[..., 0] > 140)
    return columns.mean() + 0.5, rows.mean() + 0.5


@pytest.mark.parametrize("span", [12, 30, 100])
@pytest.mark.parametrize(("across", "down"), [(0, 0), (1, -3), (-0.5, 4)])
def test_a_place_in_a_signal_crop_leads_back_to_the_picture(span, across, down):
    frame = with_a_spot(350 + round(across * span), 700 + down * span, span // 4)
    column, row = middle_of_the_spot(signal_crop(frame, 350, 700, span))
    assert (ACROSS.to_units(column), DOWN.to_units(row)) == pytest.approx((across, down), abs=0.1)
    assert DOWN.to_pixel(down) == pytest.approx(row, abs=1)


@pytest.mark.parametrize("side", [8, 40, 300])
def test_a_part_is_in_the_middle_of_its_crop_at_any_size(side):
    crop = part_crop(with_a_spot(350, 700, side // 4), np.array([350, 700, side, side], np.float32))
    assert middle_of_the_spot(crop) == pytest.approx((PART.pixels / 2,) * 2, abs=0.6)
    assert (crop[24, :, 0] > 140).sum() == pytest.approx(15, abs=2)
