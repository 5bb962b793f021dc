from itertools import pairwise

import av
import numpy as np
import pytest
from wayside.media import join_footage, open_footage
from wayside.media.disposable import disposable_test

from .card import card
from .forms import ENCODER_OPTIONS, save_video

B_FRAMES = {"bf": "3", "b_strategy": "0"}
HEVC = ENCODER_OPTIONS["libx265"]["x265-params"] + ":bframes=3:b-adapt=0"


def moving(time):
    return np.roll(card(time), round(time * 90), axis=1)


def every_third(after, time):
    return int(after * 10 + 0.1) < int(time * 10 + 0.1)


def frames_of(path, wants=None, opener=open_footage, **options):
    with opener(path, warn=pytest.fail, **options) as footage:
        if wants:
            footage.decode_only(wants)
        return list(footage)


def skipped_of(path, **options):
    """How many frames were skipped, once it is shown that this changes nothing else."""
    whole, thinned = frames_of(path, **options), frames_of(path, every_third, **options)
    assert [frame.time for frame in thinned] == [frame.time for frame in whole]
    assert thinned[0].decoded
    assert all(frame.decoded for before, frame in pairwise(thinned) if every_third(before.time, frame.time))
    assert all(np.array_equal(a.pixels, b.pixels) for a, b in zip(thinned, whole, strict=True) if a.decoded)
    return sum(not frame.decoded for frame in thinned)


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(
    "form",
    [
        {"options": B_FRAMES},
        {"options": B_FRAMES, "name": "clip.ts"},
        {"options": B_FRAMES, "name": "clip.mkv", "variable": True},
        {"options": B_FRAMES | {"x264-params": "open-gop=1:slices=2:b-pyramid=none"}},
        {"codec": "libx265", "options": {"x265-params": HEVC}},
        {"codec": "libx265", "options": {"x265-params": HEVC + ":temporal-layers=3"}},
    ],
)
def test_frames_that_nothing_needs_are_not_decoded(tmp_path, form, threads):
    assert skipped_of(save_video(tmp_path, moving, 2, **form), threads=threads) >= 5


@pytest.mark.parametrize(
    "form",
    [{"options": {"bf": "0"}}, {"options": B_FRAMES, "name": "clip.avi"}, {"options": B_FRAMES, "interlaced": True}],
)
def test_other_video_is_decoded_whole(tmp_path, form):
    assert skipped_of(save_video(tmp_path, moving, 1, **form)) == 0


@pytest.mark.parametrize("start", [0.6, 0.63, 0.66, 0.7])
def test_the_first_frame_of_a_part_is_always_decoded(tmp_path, start):
    assert skipped_of(save_video(tmp_path, moving, 2, options=B_FRAMES), start=start)


def test_joined_files_are_asked_about_in_the_times_of_the_ride(tmp_path):
    assert skipped_of([save_video(tmp_path, moving, 32 / 30, options=B_FRAMES)] * 2, opener=join_footage)


def test_a_skipped_frame_says_why_it_has_no_pixels(tmp_path):
    frames = frames_of(save_video(tmp_path, moving, 1, options=B_FRAMES), every_third)
    with pytest.raises(ValueError, match="not wanted"):
        next(frame for frame in frames if not frame.decoded).region((0, 0, 8, 8))


@pytest.mark.parametrize(
    ("data", "disposable"),
    [
        ("00000002 0190", True),
        ("00000002 0605 00000002 0190", True),
        ("00000002 4190", False),  # a slice that is referred to
        ("00000002 6800 00000002 0190", False),  # parameters for later frames
        ("00000002 0190 00000002 4190", False),
        ("00000009 0190", False),
        ("00000002 0190 00000000 0000", False),
        ("00000002 0605", False),
    ],
)
def test_only_a_whole_packet_of_unreferenced_slices_is_disposable(tmp_path, data, disposable):
    with av.open(save_video(tmp_path, card, 0.1)) as container:
        assert disposable_test(container.streams.video[0])(av.Packet(bytes.fromhex(data))) is disposable
