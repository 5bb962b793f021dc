from functools import cache

import av
import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.media import Frame
from wayside.media.frame import Orientation
from wayside.media.rasters import DecodedRaster

from .card import card, read_all
from .forms import save_video, to_frame

SMOOTH = cv2.resize(np.random.default_rng(0).integers(60, 200, (3, 4, 3), np.uint8), (96, 64))


@cache
def raster(layout):
    return DecodedRaster(to_frame(SMOOTH, layout))


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    layout=st.sampled_from(["yuv420p", "yuv422p", "yuv444p", "yuv420p10le", "bgr24"]),
    turn=st.builds(Orientation, st.booleans(), st.booleans(), st.booleans()),
    corners=st.lists(st.integers(0, 64), min_size=4, max_size=4),
    shrink=st.sampled_from([1, 2, 4, 8]),
)
def test_a_region_is_the_average_of_that_part_of_the_upright_scene(layout, turn, corners, shrink):
    upright = SMOOTH.transpose(1, 0, 2) if turn.transpose else SMOOTH
    upright = upright[:: -1 if turn.mirror_y else 1, :: -1 if turn.mirror_x else 1]
    (x0, x1), (y0, y1) = sorted(corners[:2]), sorted(corners[2:])
    rows, columns = (y1 - y0) // shrink, (x1 - x0) // shrink
    part = upright[y0 : y0 + rows * shrink, x0 : x0 + columns * shrink]
    region = Frame(raster(layout), 0, upright.shape[1::-1], turn).region((x0, y0, x1, y1), shrink)
    assert (region.shape, region.dtype, region.flags.c_contiguous) == ((rows, columns, 3), np.uint8, True)
    assert np.abs(region - part.reshape(rows, shrink, columns, shrink, 3).mean(axis=(1, 3))).max(initial=0) < 5


@pytest.mark.parametrize("box", [(0, 0, 9, 9), (3, 5, 20, 31), (47, 31, 96, 64)])
def test_a_crop_equals_that_part_of_the_whole_picture(box):
    frame = Frame(DecodedRaster(to_frame(card())), 0, (96, 64))
    assert np.array_equal(frame.region(box), frame.pixels[box[1] : box[3], box[0] : box[2]])


@pytest.mark.parametrize(("planar", "packed"), [("yuv420p", "nv12"), ("yuv420p10le", "p010le")])
@pytest.mark.parametrize(("box", "shrink"), [((0, 0, 96, 64), 1), ((3, 5, 60, 41), 1), ((3, 5, 60, 41), 4)])
def test_a_hardware_decoders_layouts_show_the_same(planar, packed, box, shrink):
    for bgr, monochrome in [(card(), False), (shades(), True)]:
        stored = to_frame(bgr, planar)
        usual, other = (Frame(DecodedRaster(each), 0, (96, 64)) for each in (stored, stored.reformat(format=packed)))
        # OpenCV rounds an average of two channels the other way, and one level of chroma is up to three of blue.
        assert np.abs(other.region(box, shrink).astype(int) - usual.region(box, shrink)).max() <= 3
        assert other.monochrome == monochrome


def test_shrinking_averages_and_so_keeps_a_one_pixel_lamp():
    night = np.zeros((16, 16, 3), np.uint8)
    night[4, 4] = 240
    assert Frame.from_bgr(night, 0).region((0, 0, 16, 16), 4)[1, 1].tolist() == [15, 15, 15]


@pytest.mark.parametrize(("box", "shrink"), [((-1, 0, 5, 5), 1), ((0, 0, 97, 5), 1), ((0, 0, 9, 9), 3)])
def test_an_impossible_region_is_refused(box, shrink):
    with pytest.raises(ValueError, match=r"inside the 96x64|power of two"):
        Frame.from_bgr(card(), 0).region(box, shrink)


def test_arrays_from_a_caller_are_checked():
    assert Frame.from_bgr(np.full((4, 6), 9, np.uint8), 0).pixels.tolist() == [[[9] * 3] * 6] * 4
    with pytest.raises(ValueError, match="float32"):
        Frame.from_bgr(np.zeros((4, 6, 3), np.float32), 0)
    with pytest.raises(TypeError, match="NoneType"):
        Frame.from_bgr(None, 0)


def shades(tint=(1, 1, 1), lamp=None):
    bgr = (cv2.cvtColor(SMOOTH, cv2.COLOR_BGR2GRAY)[..., None] * np.array(tint)).astype(np.uint8)
    if lamp:
        bgr[21:23, 37:39] = lamp
    return bgr


@pytest.mark.parametrize(
    ("bgr", "monochrome"),
    [
        (shades(), True),
        (shades(lamp=(255, 255, 255)), True),
        (shades((1, 0.75, 1)), True),
        (shades((0.1, 0.1, 0.1), lamp=(30, 30, 220)), False),
        (shades((1, 0.75, 1), lamp=(90, 220, 30)), False),
        (shades((1, 0.8, 0.6)), False),
    ],
    ids=["gray", "white lamp", "infrared", "one small lamp at night", "a lamp in purple dusk", "blue sky"],
)
def test_monochrome(tmp_path, bgr, monochrome):
    (decoded,), _, _ = read_all(save_video(tmp_path, lambda _: bgr, 0.1, fps=10))
    assert decoded.monochrome == monochrome
    assert Frame.from_bgr(bgr, None).monochrome == monochrome


def test_video_without_chroma_is_monochrome():
    gray = av.VideoFrame.from_ndarray(np.full((64, 96), 100, np.uint8), format="gray")
    frame = Frame(DecodedRaster(gray), 0, (96, 64))
    assert frame.monochrome
    assert frame.pixels[0, 0].tolist() == [100, 100, 100]


def test_a_balanced_frame_keeps_its_gains_and_leaves_the_original_alone():
    frame = Frame.from_bgr(np.full((8, 8, 3), 100, np.uint8), 1.0)
    balanced = frame.balanced((0.5, 1, 1.5)).balanced((1, 1.2, 2)).replace(2.0)
    assert [each.region((2, 2, 4, 4), 2).tolist() for each in (balanced, frame)] == [[[[50, 120, 255]]], [[[100] * 3]]]
