"""The glow that the reader measures, with its net scripted."""

import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.models.outputs import LOOK
from wayside.models.reader import Reader
from wayside.rulebooks.parts import LOOKS


@pytest.mark.parametrize(("look", "counts"), [("position:P0", True), ("color:D", False)])
def test_a_lamp_at_the_rim_of_a_box_glows_only_for_a_head_with_several(look, counts):
    picture, reader = np.zeros((200, 200, 3), np.uint8), Reader()
    cv2.circle(picture, (100 + 23, 100), 2, (0, 0, 255), -1)
    said = reader.net(np.zeros((1, 48, 48, 3), np.uint8)) * 0
    said[0, LOOK.start + [str(each) for each in LOOKS].index(look)] = 9
    reader.net = lambda _: said
    (close,) = reader.read(Frame.from_bgr(picture), [np.array([100, 100, 40, 40], np.float32)])
    assert (close.glows[0] > 50) == counts
