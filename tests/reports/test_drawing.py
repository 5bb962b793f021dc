from dataclasses import replace

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import ImageDraw
from wayside.reports import draw_readings
from wayside.reports.drawing import box_at
from wayside.rulebooks import Status
from wayside.vision.reading import Evidence

from .toy import BOX, PAINT, picture, reading


def test_the_lamp_is_outlined_left_uncovered_and_enlarged():
    before = picture("G")
    drawn = draw_readings(before, [reading("G")])
    x0, y0, x1, y1 = BOX
    assert (before == picture("G")).all()
    assert (drawn[y0:y1, x0:x1] == PAINT["G"]).all()
    assert tuple(drawn[y0, x0 - 3]) == (0xFF, 0xB3, 0x4C)  # the blue of "confirmed"
    assert (drawn[100:] == PAINT["G"]).all(axis=2).sum() > 2 * (x1 - x0) * (y1 - y0)


def test_the_card_tells_the_rule_the_status_and_any_flag(monkeypatch):
    written = []
    monkeypatch.setattr(ImageDraw.ImageDraw, "text", lambda _pen, _at, text, *_, **__: written.append(text))
    draw_readings(np.zeros((720, 1280, 3), np.uint8), [reading("R", status=Status.PROVISIONAL, flags=("look here",))])
    assert written == ["Stop", "Rule 1292  \u00b7  R", "PROVISIONAL  \u00b7  our track", "! look here"]


def test_a_saved_reading_with_no_trail_is_boxed_only_at_its_best_view():
    saved = reading("G", 0, 4, evidence=Evidence(cv2.imencode(".jpg", picture("R"))[1].tobytes()))
    outlined = [(draw_readings(picture("G"), [saved], time)[:100] != picture("G")[:100]).any() for time in (1, 2)]
    assert outlined == [False, True]


def test_a_card_moves_aside_for_a_signal():
    before = np.random.default_rng(0).integers(0, 255, (360, 640, 3), np.uint8)
    drawn = draw_readings(before, [reading(box=(20, 310, 40, 340))])
    assert (drawn[310:340, 20:40] == before[310:340, 20:40]).all()


@pytest.mark.parametrize(("time", "x0"), [(None, 200), (0, 10), (1, 10), (1.5, 15), (3, 30), (9, 30)])
def test_the_box_follows_the_trail(time, x0):
    moving = reading(evidence=Evidence(trail=((1, (10, 0, 20, 10)), (3, (30, 0, 40, 10)))))
    assert box_at(moving, time)[0] == x0


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.integers(1, 400), st.integers(1, 400), st.lists(st.tuples(*[st.integers(-20, 420)] * 4), max_size=6))
def test_any_picture_and_any_boxes(width, height, boxes):
    wordy = replace(reading().rule, name="Très long " * 30)
    readings = [reading(box=box, rule=wordy) for box in boxes]
    assert draw_readings(np.zeros((height, width, 3), np.uint8), readings).shape == (height, width, 3)
