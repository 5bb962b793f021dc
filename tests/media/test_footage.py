import numpy as np
import pytest
from wayside.media import EndedEarly, MediaError, find_footage, join_footage

from .card import HEIGHT, WIDTH, card, is_lit, read_all, shows_lit
from .forms import PICTURE_FORMS, save_numbered_frames, save_video


def test_numbered_frames_are_one_sequence_in_natural_order(tmp_path):
    frames, warnings, error = read_all(save_numbered_frames(tmp_path, card, 2), fps=15, start=0.2)
    assert (warnings, error) == ([], None)
    assert [frame.time for frame in frames] == pytest.approx(np.arange(3, 30) / 15)
    assert [shows_lit(frame) for frame in frames] == [is_lit(frame.time) for frame in frames]


def test_a_bad_numbered_frame_leaves_a_gap(tmp_path):
    folder = save_numbered_frames(tmp_path, card, 0.4, fps=10)
    (folder / "frame2.png").write_bytes(b"")
    frames, (warning,), _ = read_all(folder, fps=10)
    assert [frame.time for frame in frames] == [0, 0.1, 0.3]
    assert "skipped 1 of 4 frames" in warning
    assert "frame2.png: the file is empty" in warning


def test_footage_is_found_below_a_folder_in_natural_order(tmp_path):
    wanted = ["a2.MP4", "A10.mts", "day 2/x.JPG", "day 10/x.heic"]
    for name in [*wanted, "notes.txt", "._a2.MP4", ".trash/b.mp4"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert find_footage(tmp_path) == [tmp_path / name for name in wanted]
    with pytest.raises(MediaError, match="nowhere: the folder cannot be listed"):
        find_footage(tmp_path / "nowhere")


def save_parts(folder, suffix):
    """One ride in three files, cut in mid-flash. The last has another size."""
    return [
        save_video(folder, lambda time, at=at: card(time + at), 0.8, name=f"{at}.{suffix}", size_wh=size_wh)
        for at, size_wh in [(0, None), (0.8, None), (1.6, lambda *_: (192, 128))]
    ]


@pytest.mark.parametrize("suffix", ["mp4", "ts", "h264"])
@pytest.mark.parametrize(("start", "end", "indices"), [(None, None, range(72)), (1, 2, range(30, 60))])
def test_joined_files_have_continuous_times(tmp_path, suffix, start, end, indices):
    frames, _, error = read_all(save_parts(tmp_path, suffix), join_footage, start=start, end=end)
    assert error is None
    assert [frame.time for frame in frames] == pytest.approx(np.array(indices) / 30, abs=0.002)
    assert [shows_lit(frame) for frame in frames] == [is_lit(frame.time) for frame in frames]
    assert {frame.size_wh for frame in frames} == {(WIDTH, HEIGHT)}


def test_a_bad_file_in_a_ride_is_a_gap_and_is_reported_at_the_end(tmp_path):
    parts = save_parts(tmp_path, "mp4")
    parts[1].write_bytes(b"")
    frames, _, error = read_all(parts, join_footage)
    assert len(frames) == 48
    assert frames[24].time - frames[23].time > 5
    assert isinstance(error, EndedEarly)
    assert "0.8.mp4: the file is empty" in str(error)


def test_stills_cannot_be_joined(tmp_path):
    _, _, error = read_all([PICTURE_FORMS["png"](tmp_path, card())], join_footage)
    assert "still.png: a still picture cannot be joined" in str(error)
