import numpy as np
import pytest
from wayside.models.training.lures import lure
from wayside.models.training.rows import row
from wayside.rulebooks.parts import Look, Unit


def places(head):
    rng = np.random.default_rng(0)
    return {tuple(np.round(lure(head, rng)).tolist()) for _ in range(60)}


@pytest.mark.parametrize("lamps", [[], [(30, 70)]])
def test_a_color_light_lures_to_each_of_its_lenses_lit_or_not(lamps):
    head = row((20, 20, 40, 80), Look(Unit.COLOR, "R" if lamps else "D"), 30, lamps=lamps)
    assert places(head) == {(30, 30), (30, 50), (30, 70)}


def test_a_searchlight_has_one_lens():
    assert places(row((20, 20, 50, 50), Look(Unit.COLOR, "G"), 30, lamps=[(35, 35)])) == {(35, 35)}


def test_a_head_of_several_lamps_lures_to_each_that_is_lit_and_a_dark_one_to_its_middle():
    lamps = [(30, 70), (50, 50), (70, 30)]
    assert places(row((20, 20, 80, 80), Look(Unit.POSITION, "P45"), 45, lamps=lamps)) == set(lamps)
    assert places(row((20, 20, 80, 80), Look(Unit.POSITION, "D"), 45)) == {(50, 50)}


def test_the_reader_is_shown_one_lamp_of_a_disc_and_taught_the_way_to_the_whole():
    pytest.importorskip("torch", reason="needs the train extra")
    from wayside.models.training.reader_batches import _loosened
    from wayside.models.training.rows import ROW

    disc = row((35, 35, 65, 65), Look(Unit.CPL, "G"), 30, lamps=[(50, 39), (50, 61)])
    boxes, corrections = _loosened(np.array([disc] * 400, ROW), np.random.default_rng(0))
    on_a_lamp = (np.abs(np.abs(boxes[:, 1] - 50) - 11) < 3) & (boxes[:, 2] == boxes[:, 3])
    assert 0.2 < on_a_lamp.mean() < 0.4
    centers = boxes[:, :2] + corrections[:, :2] * boxes[:, 2:]
    assert np.median(np.abs(centers[on_a_lamp] - 50)) < 0.1
    assert np.median(boxes[on_a_lamp, 2] * np.exp(corrections[on_a_lamp, 2])) == pytest.approx(30, abs=0.5)
