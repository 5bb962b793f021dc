import numpy as np
import pytest
from wayside.models.training.grafts import graft, place_beside
from wayside.models.training.rows import ROW, TILE_H, TILE_W, row
from wayside.rulebooks.parts import Look, Unit

RED = Look(Unit.COLOR, "R")


def scrap(gray):
    return np.full((80, 80, 3), gray, np.uint8), np.array([40, 40, 14, 14], np.float32)


@pytest.mark.parametrize("seed", range(40))
def test_clutter_is_never_set_over_a_lamp(seed):
    rng = np.random.default_rng(seed)
    span, tile = rng.uniform(8, 40), np.zeros((TILE_H, TILE_W, 3), np.uint8)
    heights = (110, 110 + span * rng.uniform(1, 2.5))
    boxes = [(80 - span * 0.3, y - span * 0.4, 80 + span * 0.3, y + span * 0.4) for y in heights]
    rows = np.array([row(box, RED, span, signal=0) for box in boxes], ROW)
    for _ in range(8):
        if (at := place_beside(rows, rows[0], (TILE_W, TILE_H), rng)) is not None:
            graft(tile, at, span, scrap(200), rng)
    assert tile.any()
    assert not any(tile[round(y), 80].any() for y in heights)


def test_a_scrap_of_the_night_is_left_out():
    tile = np.zeros((TILE_H, TILE_W, 3), np.uint8)
    graft(tile, np.array([80, 160], np.float32), 20, scrap(30), np.random.default_rng(0))
    assert not tile.any()
