import math
from dataclasses import replace

import cv2
import numpy as np
import pytest
from wayside.rulebooks import Appearance
from wayside.synthetic import label, lamp_brightness, render, standard_approach
from wayside.synthetic.camera.glow import paint_lamp
from wayside.synthetic.camera.paint import Pose
from wayside.synthetic.lamp import Flasher, Lamp, Optics
from wayside.synthetic.world.light import Light

CLEAR_AIR = Light(visibility=1e12, bloom=0.0)
NARROW = Optics(power=0.8, off_axis=0.0, spot=9.0, visor=0.0, beam=math.radians(4))
LAMP = Lamp(0, 0, 0.1, "R", (0.0, 0.0, 1.0), NARROW)


def seen_from(degrees, distance=20.0):
    return Pose(20.5, 20.5, 1600 / distance, distance, distance * math.tan(math.radians(degrees)))


@pytest.mark.parametrize(("degrees", "share"), [(0, 1), (4, math.exp(-1)), (-4, math.exp(-1)), (8, math.exp(-4))])
def test_a_lamp_fades_off_its_beam(degrees, share):
    assert lamp_brightness(LAMP, seen_from(degrees), CLEAR_AIR) == pytest.approx(0.8 * share, rel=0.01)


@pytest.mark.parametrize(("degrees", "distance"), [(0, 20), (3, 20), (6, 20), (0, 300), (0, 600)])
def test_the_brightness_is_that_of_the_brightest_pixel(degrees, distance):
    picture, pose = np.zeros((41, 41, 3), np.uint8), seen_from(degrees, distance)
    paint_lamp(picture, LAMP, pose, CLEAR_AIR, 0)
    assert (picture[..., 2].max() / 255) ** 2.2 == pytest.approx(lamp_brightness(LAMP, pose, CLEAR_AIR), rel=0.03)
    assert not picture[..., :2].any()


def test_flashing_counts_only_at_a_given_time():
    lamp = replace(LAMP, flasher=Flasher(60))
    levels = [lamp_brightness(lamp, seen_from(0), CLEAR_AIR, time) for time in (None, 0.25, 0.75)]
    assert levels == pytest.approx([0.8, 0.8, 0], abs=0.01)


def test_a_clipped_lamp_keeps_its_color_in_the_halo():
    picture = np.zeros((41, 41, 3), np.uint8)
    bright = replace(LAMP, spectrum=(0.02, 0.02, 1.0), optics=replace(NARROW, power=20))
    paint_lamp(picture, bright, seen_from(0, 40), replace(CLEAR_AIR, bloom=0.02, bleach=0.05), 0)
    assert picture[20, 20].min() > 240
    assert picture[20, 28, 2] > 4 * int(picture[20, 28, 1])


def brightness_on_the_way(shows, seed, style):
    scene = standard_approach(shows, seed, style=style, weather="clear")
    found = [each for time in (1, 5.8) for each in label(scene, time)]
    return [lamp_brightness(each.sketch.lamps[0], each.pose, scene.light) for each in found]


@pytest.mark.parametrize("mount", ["high", "dwarf"])
def test_a_realistic_lamp_fades_but_stays_plain_to_the_end(mount):
    shows = Appearance.parse("R", mount=mount)
    far, near = np.array([brightness_on_the_way(shows, seed, "realistic") for seed in range(15)]).T
    assert near.min() > 0.5
    assert np.median(far / near) > 2


def test_a_randomized_lamp_may_be_dim_or_look_unlit_up_close():
    optics = [Optics.sample(np.random.default_rng(seed)) for seed in range(400)]
    far, near = (np.array([each.power * each.share_toward(slope, 0) for each in optics]) for slope in (0.01, 0.5))
    assert far.min() < 0.4 and far.max() > 40
    assert 0.02 < (near < 0.05).mean() < 0.2


@pytest.mark.parametrize("light", ["day", "dusk", "night"])
@pytest.mark.parametrize("seed", range(3))
def test_lamps_are_painted_where_and_as_they_are_labeled(light, seed):
    scene = standard_approach(Appearance.parse("G/Y/R"), seed, light=light, weather="clear")
    (found,) = label(scene, 4.5)
    assert [str(head.look) for head in found.heads] == ["color:G", "color:Y", "color:R"]
    for head, (low, high) in zip(found.heads, [(135, 185), (26, 62), (-15, 22)], strict=True):
        (lamp,) = head.part.lamps
        box = found.pose.box((lamp.x - 0.13, lamp.y - 0.13, lamp.x + 0.13, lamp.y + 0.13))
        mean = render(scene, 4.5, tuple(map(round, box))).mean(axis=(0, 1), keepdims=True).astype(np.float32)
        hue = cv2.cvtColor(mean, cv2.COLOR_BGR2HSV)[0, 0, 0]
        assert low <= (hue + 60) % 360 - 60 <= high


def test_a_flashing_lamp_is_labeled_dark_while_it_is_out():
    scene = standard_approach(Appearance.parse("FY"), 2)
    states = [label(scene, time)[0].heads[0].look.state for time in np.arange(0, 5, 0.05)]
    assert set(states) == {"Y", "D"}
    assert 4 <= "".join(states).count("DY") <= 6
