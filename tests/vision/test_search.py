import math
import threading

import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.models.crops import LARGEST
from wayside.models.finder import Candidate, Finder
from wayside.models.outputs import Group
from wayside.vision.area import Area
from wayside.vision.detection import Expected
from wayside.vision.searching.search import Search


class Squares:
    """A finder of one white square, which it sees only at the sizes that the real one knows."""

    def find(self, picture, _, shrink, corner):
        x, y, w, h = cv2.boundingRect((picture[..., 0] > 127).astype(np.uint8))
        box = np.array([x + w / 2, y + h / 2, w, h], np.float32) * shrink + (*corner, 0, 0)
        return [Candidate(box, 0.9, Group.LIT)] if 5 <= min(w, h) <= LARGEST else []


def found_at(x, y, side, fps, seconds, size_wh=(1920, 1080)):
    picture, search, times = np.zeros((*size_wh[::-1], 3), np.uint8), Search(Squares()), []
    picture[y : y + side, x : x + side] = 255
    for time in np.arange(0.25, seconds, 0.5).tolist():
        found = search.propose(Frame.from_bgr(picture, time), Area.of(size_wh), [], 1 / fps)
        assert all(np.abs(each.box[:2] - (x + side / 2, y + side / 2)).max() <= 1 + side / 5 for each in found)
        times += [time] * bool(found)
    return times


@pytest.mark.parametrize(
    ("x", "y", "side", "fps", "longest_wait"),
    [
        (40, 900, 24, 30, 0.5),
        (1800, 60, 300 // 4, 30, 0.5),
        (40, 900, 12, 30, 1),
        (960, 480, 6, 30, 1),
        (40, 900, 6, 5, 0.5),
    ],
    ids=["near", "very near", "far", "very far, in the middle", "very far, in slow video"],
)
def test_how_long_a_signal_can_go_unsearched(x, y, side, fps, longest_wait):
    assert np.diff([-0.25, *found_at(x, y, side, fps, 4), 4.25]).max() <= longest_wait


def test_every_place_is_searched_in_full_detail_within_seven_seconds():
    for x, y in np.random.default_rng(0).integers(0, (1914, 1074), (6, 2)).tolist():
        assert found_at(x, y, 6, 30, 7), (x, y)


@pytest.mark.parametrize(("size_wh", "found"), [((640, 368), True), ((1920, 1080), False)])
def test_only_a_small_picture_is_also_searched_enlarged(size_wh, found):
    assert bool(found_at(size_wh[0] // 2, size_wh[1] * 2 // 5, 3, 30, 1, size_wh)) == found


def test_a_speck_in_a_small_picture_is_followed_enlarged():
    picture, search, box = np.zeros((368, 640, 3), np.uint8), Search(Squares()), np.array([[101, 61, 3, 3]], np.float32)
    search.propose(Frame.from_bgr(picture, 0.15), Area.of((640, 368)), [], 1 / 30)
    picture[60:63, 100:103] = 255
    expected = Expected(box, 5, 2, None, 1, np.zeros(2))
    (peak,) = search.propose(Frame.from_bgr(picture, 0.3), Area.of((640, 368)), [expected], 1 / 30)
    assert (peak.box.tolist(), peak.span) == ([101.5, 61.5, 3, 3], 5)


def test_threads_share_a_stills_tiles_and_find_the_same():
    rng, picture, threads = np.random.default_rng(0), np.zeros((1080, 1920, 3), np.uint8), set()
    for x, y in rng.integers(20, (1900, 1060), (30, 2)).tolist():
        cv2.circle(picture, (x, y), 4, (60, 60, 255), -1)

    class Noted(Finder):
        def find(self, *given):
            threads.add(threading.current_thread())
            return super().find(*given)

    def places(count):
        found = Search(Noted(), threads=count).propose(Frame.from_bgr(picture), Area.of((1920, 1080)), [], math.inf)
        return [each.box.tolist() for each in found]

    alone = places(1)
    assert (len(alone) >= 20, threads) == (True, {threading.current_thread()})
    assert places(2) == alone
    assert len(threads) > 1
