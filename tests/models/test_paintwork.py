import numpy as np
import pytest
from wayside.models.training.paintwork import paint_fitting, place_on_mast
from wayside.models.training.rows import ROW, TILE_H, TILE_W, row
from wayside.rulebooks.parts import Look, Unit


@pytest.mark.parametrize("span", [12, 24, 48])
def test_paint_shows_where_it_was_placed_and_never_on_a_lamp(span):
    rng, lamps = np.random.default_rng(span), [(80, 90), (80, 90 + 2 * span)]
    boxes = [(x - span / 2, y - span / 2, x + span / 2, y + span / 2) for x, y in lamps]
    rows = np.array([row(box, Look(Unit.COLOR, "G"), span, signal=0) for box in boxes], ROW)
    places = [at for _ in range(40) if (at := place_on_mast(rows, rows[0], (TILE_W, TILE_H), rng)) is not None]
    shows = []
    for at in places:
        tile = np.full((TILE_H, TILE_W, 3), (235, 200, 170), np.uint8)
        change = tile.astype(int)
        paint_fitting(tile, at, span, rows, rng)
        change, (x, y) = np.abs(tile - change).max(axis=2), at.astype(int)
        shows.append(change[y, x] > 20)
        assert max(change[y - 1 : y + 2, x - 1 : x + 2].max() for x, y in lamps) <= 2
    assert len(places) > 30
    assert np.mean(shows) > 0.8
