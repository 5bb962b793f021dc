import cv2
import numpy as np
import pytest
from wayside.datasets.part_labels import PartBox
from wayside.models.training.labelling import mark_faint
from wayside.models.training.own_tiles import labelled_rows
from wayside.models.training.rows import Role, row
from wayside.rulebooks.parts import Look, Unit

RED, GREEN = Look(Unit.COLOR, "R"), Look(Unit.COLOR, "G")


def test_a_users_boxes_give_lamps_at_their_own_centers_and_signals_by_where_they_stand():
    picture = np.full((300, 300, 3), 40, np.uint8)
    for center, color in (((60, 85), (40, 40, 255)), ((60, 115), (160, 255, 30)), ((240, 85), (40, 40, 255))):
        cv2.circle(picture, center, 4, color, -1)
    parts = [PartBox((50, 50, 70, 95), RED), PartBox((50, 105, 70, 150), GREEN), PartBox((230, 50, 250, 95), RED)]
    rows = labelled_rows(picture, parts)
    assert rows["box"][:, :2] == pytest.approx(np.array([(60, 85), (60, 115), (240, 85)]), abs=1.5)
    assert rows["signal"][0] == rows["signal"][1] != rows["signal"][2]


@pytest.mark.parametrize(("color", "role"), [((40, 40, 220), Role.TEACH), ((40, 40, 50), Role.FAINT)])
def test_a_lamp_that_does_not_show_is_not_taught_as_lit(color, role):
    picture = cv2.circle(np.full((60, 60, 3), 40, np.uint8), (30, 30), 3, color, -1)
    assert mark_faint(picture, [row((20, 10, 40, 50), RED, 30, lamp=(30, 30))])[0]["role"] == role
