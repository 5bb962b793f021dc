"""When a lamp that the reader calls lit has dimmed so far that it is out, on scripted looks."""

import pytest

from .scripted import Shown, Signal, play


def read(lit, other, **more):
    """The lamp shows each for half of every second."""
    (reading,), _ = play(lambda time: Signal([lit if time % 1 < 0.5 else other]), 6, **more)
    return reading.appearance.notation


@pytest.mark.parametrize(("sky", "expected"), [(0, "FG"), (60, "G")], ids=["the lamp", "the crop"])
def test_a_glow_that_falls_because_the_crop_has_more_sky_is_no_flash(sky, expected):
    lit, dim = Shown({"color:G": 1}, glows=(0, 0, 130)), Shown({"color:G": 1}, glows=(0, 0, 40), surround=(0, 0, sky))
    assert read(lit, dim) == expected


def test_a_lamp_between_two_colors_does_not_flash_as_it_is_called_one_and_the_other():
    looks = {"color:Y": 1}, {"color:Y": 0.45, "color:G": 0.55}
    assert read(*(Shown(each, glows=(0, 120, 35)) for each in looks)) == "Y"


def test_a_red_lamp_of_the_next_head_does_not_make_a_row_flash():
    with_red, without = (Shown({"position:P45": 1}, glows=(red, 20, 0)) for red in (120, 5))
    assert read(with_red, without, rulebook="csx-conrail") == "P45"
