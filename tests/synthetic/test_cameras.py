from dataclasses import replace

import cv2
import numpy as np
import pytest
from wayside.rulebooks import Appearance
from wayside.synthetic import (
    CONDITIONS,
    Camera,
    Scene,
    Sensor,
    Windshield,
    label,
    render,
    standard_approach,
    with_conditions,
    write_video,
)
from wayside.synthetic.scene import Placed
from wayside.synthetic.sketch import Sketch

SMALL = (640, 360)
MAGENTA = (255, 0, 255)


def approach(heads="G/R", seed=0):
    return replace(standard_approach(Appearance.parse(heads), seed, size_wh=SMALL, support="mast"), faults=0)


def gray_wall(**sensor):
    wall = Sketch()
    wall.box(0, 0, 99, 99, (120, 120, 120))
    return Scene(0, Camera((64, 360)), placed=(Placed(wall, 3, 0),), faults=0, sensor=Sensor(**sensor))


def test_a_roof_hides_the_top_head_first_and_labels_say_so():
    scene = approach()
    top, bottom = label(scene, 5.3)[0].heads
    edge = (top.box[1] + top.box[3]) / 2
    halfway, lower = (replace(scene, windshield=Windshield(roof=row / 360)) for row in (edge, bottom.box[1]))
    assert [head.visible for head in label(halfway, 5.3)[0].heads] == pytest.approx([0.5, 1], abs=0.06)
    assert [head.visible for head in label(lower, 5.3)[0].heads] == pytest.approx([0, 1], abs=0.06)
    assert np.ptp(render(halfway, 5.3)[: int(edge) - 1]) < 5


@pytest.mark.parametrize(("pillar", "hidden"), [(0.5, True), (-0.4, False)])
def test_a_pillar_hides_its_own_side(pillar, hidden):
    assert (label(replace(approach(), windshield=Windshield(pillar=pillar)), 5) == []) == hidden


def test_labels_hide_a_head_by_as_much_as_the_wiper_covers_it():
    clear = replace(approach("G"), speed=0.0)
    clear = replace(clear, placed=tuple(replace(p, along=15) for p in clear.placed if p.shows))
    wiped, shares = with_conditions(clear, "wipers"), []
    for time in np.arange(0, 1.6, 0.01).tolist():
        window = tuple(map(round, label(clear, time)[0].box))
        visible = sum(found.visible for found in label(wiped, time))
        if visible < 1 or round(time * 100) % 10 == 0:
            covered = (render(wiped, time, window) != render(clear, time, window)).any(axis=2).mean()
            assert 1 - visible == pytest.approx(covered, abs=0.2)
        shares.append(visible)
    assert np.count_nonzero(np.diff(np.less(shares, 0.7))) == 4  # across and back
    assert np.mean(np.equal(shares, 1)) > 0.85


def test_a_rolling_shutter_leans_a_near_post_by_its_speed():
    post = Sketch()
    post.box(0, 3, 0.1, 6, MAGENTA)
    scene = Scene(0, Camera(SMALL), speed=25, placed=(Placed(post, 12, 4),), faults=0, sensor=Sensor(readout=0.03))
    picture, focal = render(scene), scene.camera.focal
    for row in (70, 180, 320):
        columns = np.flatnonzero((picture[row, :, 0] > 200) & (picture[row, :, 1] < 60))
        distance = 12 - 25 * 0.03 * (row / 360 - 0.5)
        assert columns.mean() + 0.5 == pytest.approx(320 + focal * 4 / distance, abs=1)


@pytest.mark.parametrize("time", [5.2, 5.31, 5.47])
def test_a_lamp_lies_where_its_label_says_under_shake_and_a_rolling_shutter(time):
    scene = with_conditions(approach("R"), "shake", "rolling-shutter")
    (found,) = label(scene, time)
    x0, y0, x1, y1 = map(round, found.box)
    _, green, red = cv2.split(render(scene, time)[y0:y1, x0:x1].astype(np.int16))
    y, x = np.argwhere(red - green > 80).mean(axis=0) + 0.5
    lamp = found.sketch.lamps[0]
    assert (x0 + x, y0 + y) == pytest.approx(found.pose.point(lamp.x, lamp.y), abs=1)


def test_a_jolt_moves_the_picture_up_and_down_by_most_of_its_angle_and_dies_away():
    camera = Camera(jolt=0.03)
    across, down = np.abs(np.array([camera.ahead(step / 100) for step in range(130)]) - (960, 540)).T / camera.focal
    assert not across.any()
    assert 0.02 < down.max() < 0.03
    assert down[100:].max() < 0.001


def test_shake_moves_the_picture_by_about_its_angle():
    camera = Camera(shake=0.004)
    offsets = np.array([camera.ahead(frame / 30) for frame in range(300)]) - (960, 540)
    assert np.abs(offsets).max(axis=0) == pytest.approx([0.004 * camera.focal] * 2, rel=0.1)


def test_exposure_drifts_by_the_stops_given():
    levels = np.array([render(gray_wall(exposure_drift=1), time)[0, 0] for time in np.arange(0, 30, 0.25).tolist()])
    stops = 2.2 * np.log2(levels / 120)
    assert (stops.min(), stops.max()) == pytest.approx((-1, 1), abs=0.12)
    assert np.ptp(levels, axis=1).max() == 0


def test_white_balance_drifts_in_red_against_blue():
    blue, green, red = np.array([render(gray_wall(balance_drift=0.1), t / 4)[0, 0] for t in range(32)], int).T
    assert (np.ptp(green), np.ptp(red)) == (0, 24)
    assert np.abs(blue + red - 240).max() <= 1


def test_bands_take_the_share_of_light_given_and_roll():
    first, later = (render(gray_wall(bands=0.6), time)[:, 0, 0] for time in (0, 0.1))
    assert (first.max(), (first.min() / 120) ** 2.2) == pytest.approx((120, 0.4), abs=0.02)
    assert abs(int(first[:109].argmin()) - int(later[:109].argmin())) > 10


def test_rain_gathers_on_the_glass_until_the_wiper_passes():
    dry = replace(approach(), windshield=Windshield(wiper=3, drops=0))
    wet = replace(dry, windshield=Windshield(wiper=3, drops=200))
    early, late = ((render(wet, time) != render(dry, time)).any(axis=2).mean() for time in (3.3, 3.1))
    assert late > 0.01 > 5 * early


def test_a_low_bit_rate_makes_a_much_smaller_file(tmp_path):
    scene = replace(standard_approach(Appearance.parse("G"), size_wh=(320, 180)), duration=0.5)
    write_video(scene, tmp_path / "usual.mp4")
    write_video(with_conditions(scene, "low-bit-rate"), tmp_path / "low.mp4")
    assert (tmp_path / "usual.mp4").stat().st_size > 2 * (tmp_path / "low.mp4").stat().st_size


def test_conditions_add_up_and_only_randomized_scenes_have_their_own():
    scene = with_conditions(approach(), *CONDITIONS)
    assert (scene.sensor.readout, scene.sensor.bands, scene.windshield.roof) == (0.025, 0.6, 0.25)
    for style, any_has in (("realistic", False), ("randomized", True)):
        scenes = [standard_approach(Appearance.parse("G"), seed, style=style) for seed in range(10)]
        assert any((s.sensor, s.windshield, s.camera.shake) != (Sensor(), Windshield(), 0) for s in scenes) == any_has
