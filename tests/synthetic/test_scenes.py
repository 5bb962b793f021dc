import math
from dataclasses import replace

import cv2
import numpy as np
import pytest
from wayside.rulebooks import BOOKS, Appearance, Family, load_rulebook
from wayside.synthetic import Scene, empty_ride, label, multiple_track, render, ride, standard_approach, subject_of
from wayside.synthetic.camera.paint import Pose, silhouette
from wayside.synthetic.scene import Camera, Placed, Tree
from wayside.synthetic.sketch import Sketch
from wayside.synthetic.world.light import Light
from wayside.synthetic.world.scenery import TREE_KINDS, paint_tree, tree_outline
from wayside.synthetic.world.trains import train_on_the_left

SMALL = (640, 360)
CLEAR = Appearance.parse("G/R")


@pytest.mark.parametrize("style", ["realistic", "randomized"])
def test_a_seed_gives_one_picture_and_another_seed_another(style):
    first, again, other = (render(standard_approach(CLEAR, s, size_wh=SMALL, style=style), 5) for s in (0, 0, 1))
    assert np.array_equal(first, again)
    assert cv2.absdiff(first, other).mean() > 10


@pytest.mark.parametrize(("size_wh", "view"), [((1920, 1080), 60), ((854, 480), 110), ((3840, 2160), 20)])
def test_a_head_has_the_size_that_a_pinhole_gives(size_wh, view):
    (found,) = label(standard_approach(CLEAR, 1, size_wh=size_wh, view=view), 3)
    left, _, right, _ = found.heads[0].part.extent
    x0, _, x1, _ = found.heads[0].box
    assert 0.25 < right - left < 1.2  # meters, from a bare housing to a wide background
    assert x1 - x0 == pytest.approx((right - left) * size_wh[0] / 2 / math.tan(math.radians(view / 2)) / found.distance)


def test_the_viewpoint_projects_a_lamp_onto_its_pixel():
    scene = replace(standard_approach(Appearance.parse("R"), 2), curvature=0.0)
    camera, placed, (found,) = scene.viewpoint(4), scene.placed[label(scene, 4)[0].identity], label(scene, 4)
    lamp = placed.thing.lamps[0]
    x, y, z = placed.aside + lamp.x - camera.aside, camera.height - lamp.y, placed.along - camera.along
    assert found.pose.point(lamp.x, lamp.y) == pytest.approx(
        (camera.cx + camera.fx * x / z, camera.cy + camera.fy * y / z)
    )


def test_nothing_hides_the_signal_of_a_realistic_approach():
    for seed in range(60):
        scene = standard_approach(Appearance.parse("G", mount=["high", "dwarf"][seed % 2]), seed)
        assert [found.visible for time in (0, 2, 4, 5.5) for found in label(scene, time)] == [1] * 4, seed


def test_a_hidden_signal_is_not_labeled_as_visible():
    scene, wall = standard_approach(Appearance.parse("R"), 1, size_wh=SMALL), Sketch()
    wall.box(0, 10, 60, 20, (90, 90, 90))
    assert label(scene, 4)[0].visible == 1
    assert label(replace(scene, placed=(*scene.placed, Placed(wall, scene.speed * 4 + 8, 0))), 4) == []


@pytest.mark.parametrize("kind", range(0, TREE_KINDS, 5))
def test_a_tree_paints_almost_nothing_outside_the_outline_that_labels_use(kind):
    picture = np.full((200, 200, 3), (255, 0, 255), np.uint8)
    paint_tree(picture, kind, 1, Pose(100, 200, 200, 50), Light())
    painted = cv2.absdiff(picture, np.full_like(picture, (255, 0, 255))).max(axis=2) > 100
    outline = silhouette(tree_outline(kind), Pose(100, 200, 200, 50), [], (0, 0, 200, 200))
    assert painted.sum() > 1000
    assert (painted & (outline == 0)).sum() < 0.05 * painted.sum()


@pytest.mark.parametrize("seed", range(6))
def test_a_window_is_that_part_of_the_whole_picture(seed):
    light, style = ["day", "night"][seed % 2], ["realistic", "randomized"][seed // 3]
    scene = replace(standard_approach(CLEAR, seed, size_wh=SMALL, light=light, style=style), faults=0)
    x0, y0 = np.random.default_rng(seed).integers(0, (380, 200)).tolist()
    whole, part = render(scene, 5)[y0 : y0 + 160, x0 : x0 + 260], render(scene, 5, (x0, y0, x0 + 260, y0 + 160))
    assert cv2.absdiff(whole, part).mean() < 1


def test_a_standing_train_sees_the_same_signal_from_the_distance_given():
    moving, standing = standard_approach(CLEAR, 3), standard_approach(CLEAR, 3, standing_at=120)
    (first,), (last,) = label(standing, 0), label(standing, 6)
    assert first.distance == pytest.approx(120)
    assert first.box == last.box
    assert first.sketch.parts == label(moving, 3)[0].sketch.parts


@pytest.mark.parametrize("seed", range(3))
def test_a_long_empty_ride_passes_lights_and_has_no_label(seed):
    scene = empty_ride(seed, seconds=180, light="night")
    assert sum(len(placed.thing.lamps) for placed in scene.placed if not isinstance(placed.thing, Tree)) > 10
    assert not any(label(scene, time) for time in range(0, 180, 3))


def test_signals_stand_in_line_on_straight_track():
    near, far = sorted(label(ride([CLEAR] * 2, support="mast", curvature=0), 0), key=lambda found: found.distance)
    assert far.distance == pytest.approx(2 * near.distance)
    assert abs(far.pose.aside - near.pose.aside) < 1


def test_each_track_under_a_bridge_has_its_own_signal():
    shown = [CLEAR, Appearance.parse("R", mount="dwarf")]
    scenes = [multiple_track(shown, seed) for seed in range(12)]
    overhead = [s for s in scenes if all(p.thing.extent[1] > 5.5 for p in s.placed if p.shows)]
    assert overhead
    for scene in overhead:
        from_the_left = [found.track for found in sorted(label(scene, 3), key=lambda found: found.box[0])]
        assert from_the_left == [n - scene.tracks.index(0) for n in range(len(scene.tracks))]


def test_a_bracket_carries_two_whole_signals():
    found = label(standard_approach(Appearance.parse("R/Y/G", markers=["bracket"])), 3)
    assert {each.track: each.shows.notation for each in found} == {-1: "R/R/R", 0: "R/Y/G"}


@pytest.mark.parametrize("name", BOOKS)
def test_a_ride_passes_signals_of_every_kind_in_a_book(name):
    book = load_rulebook(name)
    subjects = [subject_of(book, row) for row in book.patterns]
    kinds = {(s.family, s.mount, s.markers): s for s in subjects if s.family is not Family.CAB}
    scene = ride(list(kinds.values()), seconds_apart=4)
    for index, shows in enumerate(kinds.values()):
        ours = [found for found in label(scene, 4 * index + 1) if found.track == 0]
        assert min(ours, key=lambda found: found.distance).shows == shows


def test_the_headlight_shows_a_plate_farther_than_a_mast_and_not_beside_the_line():
    def level(along, aside, shine):
        board = Sketch()
        board.box(0, 3.4, 4, 4, (200, 200, 200), shine=shine)
        night = Light("night", ambient=(0.05,) * 3, visibility=1e12, headlight=0.8)
        scene = Scene(0, Camera(SMALL), night, placed=(Placed(board, along, aside),), faults=0)
        return int(render(scene)[180, round(320 + aside * scene.camera.focal / along), 0])

    assert level(30, 3, 1) > 3 * level(120, 3, 1)
    assert level(120, 3, 4) > 2.5 * level(120, 3, 1)
    assert level(30, 3, 1) > 3 * level(30, 15, 1)


def test_a_car_of_another_train_stays_in_the_picture_while_it_is_passed():
    car = train_on_the_left(np.random.default_rng(0), 0, -4.1, False, "realistic")[1]
    bare = Scene(0, Camera(SMALL), faults=0)
    beside = replace(bare, placed=(replace(car, along=10),))  # its near end is 7 m behind the camera
    changed = (render(beside) != render(bare)).any(axis=2)[200]
    far_end = 320 - (4.1 - 1.55) * bare.camera.focal / 10
    assert changed[0] and np.flatnonzero(changed).max() == pytest.approx(far_end, abs=2)
