import cv2
import numpy as np
import pytest
from wayside.models.training.exposures import exposure, off_beam, washed_out
from wayside.models.training.glows import glows
from wayside.models.training.labelling import HUES, mark_faint
from wayside.models.training.optics import add_spot, develop, spectrum
from wayside.models.training.paintwork import add_ironwork, paint_mast
from wayside.models.training.photographs import Photographs
from wayside.models.training.rows import IS_HEAD, IS_LAMP, Role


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


@pytest.mark.parametrize("make", [exposure, off_beam, glows, washed_out])
def test_most_labelled_lamps_shine_where_their_rows_say(make):
    rng, roles = np.random.default_rng(0), []
    for _ in range(25):
        rows = mark_faint(*make(rng, Photographs()))
        roles += [each["role"] for each in rows if IS_LAMP[each["look"]]]
    assert roles.count(Role.TEACH) > 0.75 * len(roles) > 25


def test_paint_on_a_mast_stays_below_every_part_of_its_signal():
    rng, painted = np.random.default_rng(0), 0
    for _ in range(25):
        picture, rows = off_beam(rng, Photographs())
        own, blank = np.array([each for each in rows if each["signal"] == 0]), np.zeros_like(picture)
        if len(own) and IS_HEAD[own["look"]].any():
            paint_mast(blank, own, rng)
            lowest = (own["housing"][:, 1] + own["housing"][:, 3] / 2).max()
            assert not blank[: max(int(lowest), 0)].any()
            painted += blank.any()
    assert painted > 10


def test_ironwork_lies_around_a_head_and_seldom_on_its_lamp():
    rng, around, on_lamp = np.random.default_rng(0), [], []
    for _ in range(40):
        picture, rows = off_beam(rng, Photographs())
        for head in [each for each in rows if IS_LAMP[each["look"]] and each["span"] > 20][:1]:
            drawn = add_ironwork(np.zeros_like(picture), head, rng).max(axis=2)
            around.append(drawn.any())
            on_lamp.append(cv2.getRectSubPix(drawn, (1, 1), (head["box"][:2] - 0.5).tolist()).item() > 30)
    assert np.mean(around) > 0.8
    assert np.mean(on_lamp) < 0.15
