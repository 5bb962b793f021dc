from dataclasses import replace

import numpy as np
import pytest
from wayside.media import Frame
from wayside.models.rails import RailFinder, fit_rails
from wayside.synthetic import Camera, Scene, render

FINDER = RailFinder()
FOCAL, AHEAD, HEIGHT, ASIDE, RADIUS = 1100, (650, 340), 3.2, 0.4, 400  # of a camera of 1280x720


def center(distance):
    return AHEAD[0] + (distance**2 / 2 / RADIUS - ASIDE) * FOCAL / distance


def maps(strays=()):
    """What a faultless net would give, but that in the rows of `strays` it takes a track two meters off."""
    made = np.full((6, 36, 80), -30, np.float32)
    for row in range(14, 36):
        scale = (720 * (0.2 + 0.8 * (row + 0.5) / 36) - AHEAD[1]) / HEIGHT
        x = center(FOCAL / scale) + 2 * scale * (row in strays)
        made[0, row], made[1, row] = 9 - (np.arange(80) + 0.5 - x / 16) ** 2, np.log(scale / 4)
    return made


@pytest.mark.parametrize("strays", [(), (20, 21, 30)])
def test_the_curve_and_the_camera_are_fitted_through_the_rows_that_agree(strays):
    rails = fit_rails(maps(strays), (1280, 720))
    assert rails.camera == pytest.approx((ASIDE, HEIGHT), abs=0.05)
    assert rails.at(FOCAL / 50) == pytest.approx((center(50), AHEAD[1] + HEIGHT * FOCAL / 50), abs=2)


def test_rows_that_do_not_lie_on_one_curve_give_no_track():
    assert fit_rails(maps(range(14, 36, 2)), (1280, 720)) is None


@pytest.mark.parametrize(
    ("size_wh", "curvature", "tracks", "beside"),
    [
        ((1280, 720), 0, (0.0,), [False, False, False, False]),
        ((1280, 720), 1 / 400, (-4.3, 0.0), [True, True, False, False]),
        ((640, 480), -1 / 400, (0.0, 4.3), [False, False, True, True]),
        ((1920, 1080), 1 / 900, (-4.3, 0.0, 4.3, 8.6), [True, True, True, True]),
    ],
)
def test_our_track_is_found_among_others(size_wh, curvature, tracks, beside):
    scene = Scene(3, replace(Camera(size_wh), aside=0.4), tracks=tracks, curvature=curvature)
    rails, scale = FINDER.find(Frame.from_bgr(render(scene))), scene.camera.focal / 40
    assert (rails.at(scale)[0] - size_wh[0] / 2) / scale == pytest.approx(scene.drift(40), abs=0.4)
    assert [chance > 0.5 for chance in rails.beside] == beside


@pytest.mark.parametrize("shape", [(1, 1, 3), (3, 900, 3), (360, 640, 3)])
def test_noise_of_any_shape_shows_no_track(shape):
    assert FINDER.find(Frame.from_bgr(np.random.default_rng(0).integers(0, 255, shape, np.uint8))) is None


def test_augmentation_moves_the_labels_with_the_picture():
    pytest.importorskip("torch", reason="needs the train extra")
    from wayside.models.training.rail_net import moved
    from wayside.models.training.rail_views import RailView

    picture, rng = np.zeros((144, 320, 3), np.uint8), np.random.default_rng(0)
    picture[80:84, 118:122] = 200
    view = RailView(picture, np.full(36, 120.0), 9.0 * (np.arange(36) == 20), (True, True, False, False))
    for each in (moved(view, rng) for _ in range(8)):
        (row,) = np.flatnonzero(each.scales)
        ys, xs = np.nonzero(each.picture.max(axis=2) > each.picture.max() / 2)
        assert (xs.mean() + 0.5, ys.mean() + 0.5) == pytest.approx((each.centers[row], row * 4 + 2), abs=0.6)
        assert each.beside[0] == (xs.mean() < 160)
