import math
from dataclasses import replace

import cv2
import numpy as np
import pytest
from wayside.rulebooks import BOOKS, Appearance, load_rulebook
from wayside.synthetic import RenderError, label, portrait, render, standard_approach
from wayside.synthetic.film import still_time
from wayside.synthetic.scene import Placed
from wayside.synthetic.sketch import Sketch
from wayside.synthetic.subjects import check_drawable, subject_of

SMALL = (640, 360)


def lamp_pixels(picture, found, head=0):
    lamp = found.heads[head].part.lamps[0]
    x0, y0, x1, y1 = found.pose.box((lamp.x - 0.12, lamp.y - 0.12, lamp.x + 0.12, lamp.y + 0.12))
    return picture[round(y0) : round(y1), round(x0) : round(x1)].reshape(-1, 3).astype(int)


@pytest.mark.parametrize("name", BOOKS)
def test_every_pattern_of_a_book_is_drawn_with_its_heads(name):
    book = load_rulebook(name)
    for shows in {subject_of(book, pattern) for pattern in book.patterns}:
        check_drawable(shows)
        assert portrait(shows, 60).std() > 5, shows


def test_a_seed_gives_one_picture_and_another_seed_another():
    first, again, other = (render(standard_approach(Appearance.parse("G"), s, size_wh=SMALL), 5) for s in (0, 0, 1))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("seed", range(6))
def test_a_head_has_the_size_that_a_pinhole_gives(seed):
    scene = standard_approach(Appearance.parse("G/R"), seed)
    (found,) = label(scene, 3)
    left, _, right, _ = found.heads[0].part.extent
    x0, _, x1, _ = found.heads[0].box
    assert 0.3 < right - left < 1.2  # meters, from a bare housing to a wide background
    assert x1 - x0 == pytest.approx((right - left) * 960 / math.tan(math.radians(30)) / found.distance, rel=0.02)


@pytest.mark.parametrize("seed", range(4))
def test_lamps_are_painted_where_and_as_they_are_labelled(seed):
    scene = standard_approach(Appearance.parse("G/R"), seed, size_wh=(1280, 720), weather="clear")
    time = still_time(scene)
    picture, (found,) = render(scene, time), label(scene, time)
    (_, green, red), (_, lower_green, lower_red) = (lamp_pixels(picture, found, n).mean(axis=0) for n in (0, 1))
    assert [str(head.look) for head in found.heads] == ["color:G", "color:R"]
    assert green > red + 10
    assert lower_red > lower_green + 10


def test_a_flashing_lamp_is_labelled_dark_while_it_is_out():
    scene = standard_approach(Appearance.parse("FY"), 2)
    states = [label(scene, time)[0].heads[0].look.state for time in np.arange(0, 5, 0.05)]
    assert set(states) == {"Y", "D"}
    assert 4 <= "".join(states).count("DY") <= 6


def test_a_hidden_signal_is_not_labelled_as_visible():
    scene, wall = standard_approach(Appearance.parse("R"), 1, size_wh=SMALL), Sketch()
    wall.box(0, 10, 60, 20, (90, 90, 90))
    assert label(scene, 4)[0].visible > 0.9
    assert label(replace(scene, placed=(*scene.placed, Placed(wall, scene.speed * 4 + 8, 0))), 4) == []


def test_a_window_is_that_part_of_the_whole_picture():
    scene = replace(standard_approach(Appearance.parse("Y/G"), 3, size_wh=SMALL), faults=0)
    assert cv2.absdiff(render(scene, 5)[40:200, 300:560], render(scene, 5, (300, 40, 560, 200))).mean() < 2


@pytest.mark.parametrize(
    ("heads", "family", "mount", "markers", "says"),
    [
        ("P0/P0/P0", "pedestal", "dwarf", [], "at most 2"),
        ("G", "color-light", "dwarf", ["doll"], "cannot have doll. It can have"),
        ("P1", "position-light", "dwarf", [], "It shows P0"),
        ("P0", "position-light", "high", ["red-eye", "color"], "not both"),
    ],
)
def test_an_impossible_signal_is_refused_with_what_is_allowed(heads, family, mount, markers, says):
    with pytest.raises(RenderError, match=says):
        standard_approach(Appearance.parse(heads, family, mount, markers))
