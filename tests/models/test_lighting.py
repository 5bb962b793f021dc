import numpy as np
import pytest
from wayside.models.training.labelling import is_far_lamp
from wayside.models.training.lighting import lit_up
from wayside.models.training.rows import TILE_H, TILE_W, decoy


def on_the_sky(color):
    tile = np.full((TILE_H, TILE_W, 3), 220, np.uint8)
    tile[140:180, 70:90] = color
    return tile


def test_a_lamp_is_lit_only_on_the_dark_thing_and_nothing_far_from_it_changes():
    rng, tile = np.random.default_rng(0), on_the_sky(30)
    made = list(filter(None, (lit_up(tile, decoy(82, 158, 16, 16), rng) for _ in range(30))))
    assert len(made) > 20
    for picture, rows in made:
        x, y = rows["box"][0, :2].astype(int)
        assert tile[y, x].max() == 30 < picture[y, x].max()
        assert (picture[:90] == 220).all()


@pytest.mark.parametrize("color", [200, (20, 20, 180)], ids=["too light for a housing", "a tail light"])
def test_what_cannot_hold_a_signals_lamp_is_left_alone(color):
    assert lit_up(on_the_sky(color), decoy(80, 160, 16, 16), np.random.default_rng(0)) is None


@pytest.mark.parametrize(
    ("color", "half", "far_lamp"),
    [((60, 50, 250), 2, True), ((190, 250, 40), 2, True), ((250, 250, 250), 2, False), ((60, 50, 250), 20, False)],
)
def test_only_a_point_of_red_or_green_is_a_far_lamp(color, half, far_lamp):
    tile = np.full((TILE_H, TILE_W, 3), 40, np.uint8)
    tile[160 - half : 160 + half, 80 - half : 80 + half] = color
    assert is_far_lamp(tile, (80, 160, 12, 12)) == far_lamp
