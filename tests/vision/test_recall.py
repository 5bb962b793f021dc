from dataclasses import replace

import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.models.finder import Candidate
from wayside.models.outputs import Group
from wayside.models.signal import Member
from wayside.vision.detecting.recall import recall, tone
from wayside.vision.detection import Expected

from .scripted import PITCH, Signal

SPAN, RED, GREEN = 40, (30, 30, 240), (170, 240, 20)


def shining(*colors, down=0):
    picture = np.full((300, 200, 3), 25, np.uint8)
    for index, color in enumerate(colors):
        cv2.circle(picture, (100, round(100 + down + index * PITCH * SPAN)), 6, color, -1)
    return Frame.from_bgr(picture)


def recalled(frame, lamps=(0, PITCH), lower="G", was=GREEN):
    """A red over another head was seen, and the camera has since jolted by three pixels."""
    last = Signal(["R", lower], x=100, y=100).detection()
    parts = tuple(replace(part, tone=tone(shining(RED, was), part.box)) for part in last.parts)
    members = tuple(Member(part.box, part.box, False, 0.9, np.zeros(1, np.float32), 1) for part in parts)
    last = replace(last, parts=parts, members=members)
    expected = Expected(np.array([head.box for head in last.heads]), SPAN, 10.0, last, 1.0, np.zeros(2))
    peaks = [Candidate(np.array([100, 103 + down * SPAN, 28, 28], np.float32), 0.8, Group.LIT) for down in lamps]
    return recall(frame, expected, peaks)


@pytest.mark.parametrize(("lamps", "serves"), [((0, PITCH), True), ((PITCH,), False), ((0, 2 * PITCH), False)])
def test_a_look_serves_again_only_while_all_its_lamps_shine(lamps, serves):
    assert (recalled(shining(RED, GREEN, down=3), lamps) is not None) == serves


@pytest.mark.parametrize(("third", "serves"), [(0.1, True), (0.3, False)], ids=["the same lamp", "one that touches it"])
def test_a_look_does_not_serve_once_another_lamp_could_pass_for_one_of_its_own(third, serves):
    assert (recalled(shining(RED, GREEN, down=3), (0, PITCH, third)) is not None) == serves


@pytest.mark.parametrize(
    ("lower", "spared"),
    [(GREEN, ["R", "G"]), (RED, ["R"]), ((20, 200, 240), ["R"]), ((85, 120, 10), ["R"])],
    ids=["the same", "red", "yellow", "a flasher going out"],
)
def test_a_lamp_whose_color_has_moved_is_read_again(lower, spared):
    unchanged = recalled(shining(RED, lower, down=3)).unchanged.values()
    assert [part.look.state for part in unchanged] == spared
    assert next(iter(unchanged)).box[1] == 103


def test_a_lamp_whose_lens_is_all_but_gray_is_read_in_every_look():
    gray = (50, 53, 50)
    assert [part.look.state for part in recalled(shining(RED, gray, down=3), was=gray).unchanged.values()] == ["R"]


@pytest.mark.parametrize(("lamps", "spared"), [((0,), ["R", "D"]), ((0, PITCH + 0.2), ["R"])], ids=["out", "coming on"])
def test_a_dark_head_is_read_again_once_a_lamp_shows_in_it(lamps, spared):
    unchanged = recalled(shining(RED, down=3), lamps, lower="D").unchanged.values()
    assert [part.look.state for part in unchanged] == spared
