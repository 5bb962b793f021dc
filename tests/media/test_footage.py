import numpy as np
import pytest
from PIL import Image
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


def test_a_card_or_a_network_drive_gives_only_its_footage(tmp_path):
    wanted = ["DCIM/100APPLE/IMG_1.jpg", "DCIM/100APPLE/IMG_1.MOV", "DCIM/Movie/a.mp4", "DCIM/Movie/b_thumb.jpg"]
    wanted += ["PRIVATE/M4ROOT/CLIP/C0001.MP4", "Sub/a.mp4"]
    litter = ["$RECYCLE.BIN/S-1-5/$R1.mp4", "System Volume Information/a.mp4", "#recycle/a.mp4", "LOST.DIR/1.mp4"]
    litter += ["DCIM/@eaDir/a.mp4/SYNOPHOTO_THUMB_M.jpg", "__MACOSX/a.mp4", ".Trashes/501/a.mp4", "MISC/THM/1.jpg"]
    litter += ["PRIVATE/M4ROOT/THMBNL/C0001T01.JPG", "PRIVATE/M4ROOT/SUB/C0001S03.MP4"]
    beside = ["a.jpg", "a.mp4.jpg", "a-poster.png", "a.THM", "a.LRV", "a.xml", "._a.mp4", "Folder.jpg", "Thumbs.db"]
    for name in [*wanted, *litter, *(f"DCIM/Movie/{name}" for name in beside)]:
        (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        Image.new("L", (1920, 1080) if "IMG" in name else (320, 180)).save(path, "JPEG")
    assert find_footage(tmp_path) == [tmp_path / name for name in wanted]


@pytest.mark.parametrize(
    "recorded",
    [
        "GX010007.MP4 GX020007.MP4 GX100007.MP4 GX010008.MP4 GH010009.MP4 GH020009.MP4",
        "GOPR0007.MP4 GP010007.MP4 GP020007.MP4 GOPR0008.MP4 GP010008.MP4",
        "NO20240301-235900-000009F.MP4 EV20240302-000000-000010F.MP4 NO20240302-000100-000011F.MP4",
        "20240301_120000_NF.mp4 20240301_120100_EF.mp4 20240301_120000_NR.mp4 20240301_120100_ER.mp4",
        "2024_0301_120000_001F.MP4 RO/2024_0301_120100_003F.MP4 2024_0301_120200_005F.MP4 2024_0301_120000_002R.MP4",
        "Normal/FILE20240301-120000.MP4 Event/EMER20240301-120100.MP4 Normal/FILE20240301-120200.MP4",
        "2024-03-01_12-00-00-front.mp4 2024-03-01_12-01-00-front.mp4 2024-03-01_12-00-00-back.mp4",
    ],
)
def test_the_parts_of_a_recording_are_found_in_their_true_order(tmp_path, recorded):
    paths = [tmp_path / name for name in recorded.split()]
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        path.touch()
    assert find_footage(tmp_path) == paths


def test_chapters_that_a_wildcard_has_shuffled_get_a_warning(tmp_path):
    paths = [save_video(tmp_path, card, 0.1, name=f"GX{number}.MP4") for number in ("010007", "010008", "020007")]
    assert "not given in the order of recording" in read_all(paths, join_footage)[1][0]
    assert read_all(find_footage(tmp_path), join_footage)[1] == []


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
