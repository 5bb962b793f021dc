"""One flashing aspect, saved in each form that footage comes in, through the real nets."""

import pytest
from wayside.vision import Recognizer

from ..media.forms import PICTURE_FORMS, VIDEO_FORMS, save_numbered_frames
from .standing import limited_clear, picture, said

RECOGNIZER = Recognizer("csx", threads=1, warn=lambda _: None)
LIMITED_CLEAR = [("R/FG", "confirmed", "Limited Clear")]


@pytest.mark.parametrize("form", VIDEO_FORMS)
def test_every_video_form_reads_the_same(tmp_path, form):
    assert said(RECOGNIZER.read(VIDEO_FORMS[form](tmp_path, limited_clear, 3.6))) == LIMITED_CLEAR


def test_numbered_frames_read_the_same(tmp_path):
    assert said(RECOGNIZER.read(save_numbered_frames(tmp_path, limited_clear, 3.6), fps=15)) == LIMITED_CLEAR


@pytest.mark.parametrize("form", PICTURE_FORMS)
def test_every_picture_form_reads_the_same(tmp_path, form):
    path = PICTURE_FORMS[form](tmp_path, picture("R/G"))
    assert said(RECOGNIZER.read(path)) == [("R/G", "provisional", "Medium Clear")]
