import numpy as np
import pytest
from wayside.models.training.exposures import exposure
from wayside.models.training.labelling import HUES, mark_faint
from wayside.models.training.optics import add_spot, develop, spectrum
from wayside.models.training.photographs import Photographs
from wayside.models.training.rows import IS_LAMP, Role


@pytest.mark.parametrize("color", "RYG")
def test_a_bright_lamp_keeps_a_ring_of_its_color_and_most_often_has_a_pale_core(color):
    rng, pale = np.random.default_rng(0), []
    for _ in range(30):
        light = np.full((64, 64, 3), 0.01, np.float32)
        add_spot(light, rng, (32, 32), 4, spectrum(rng, color) * 30)
        picture = develop(light, rng).astype(float)
        assert (picture @ HUES[color]).max() > 40
        pale.append(picture[32, 32].min() > 0.7 * picture[32, 32].max())
    assert np.mean(pale) > 0.5


def test_most_labelled_lamps_shine_where_their_rows_say():
    rng, roles = np.random.default_rng(0), []
    for _ in range(25):
        rows = mark_faint(*exposure(rng, Photographs()))
        roles += [each["role"] for each in rows if IS_LAMP[each["look"]]]
    assert roles.count(Role.TEACH) > 0.75 * len(roles) > 25
