import threading

import av
import numpy as np
import pytest
from wayside.media import EndedEarly, open_footage

from .card import HEIGHT, WIDTH, card, color_error, is_lit, read_all, shows_lit
from .forms import HDR, MJPEG, VIDEO_FORMS, add_cover, add_sound, save_video


def assert_flashes_on_time(frames):
    assert frames
    assert [shows_lit(frame) for frame in frames] == [is_lit(frame.time) for frame in frames]


@pytest.mark.parametrize("form", VIDEO_FORMS)
def test_every_form_shows_the_same_card_at_the_same_times(tmp_path, form):
    frames, warnings, error = read_all(VIDEO_FORMS[form](tmp_path, card, 1.2))
    assert error is None
    assert len(warnings) == (form == "raw-h264")
    assert {frame.size_wh for frame in frames} == {(WIDTH - 1, HEIGHT - 1) if form == "odd-size" else (WIDTH, HEIGHT)}
    times = np.array([frame.time for frame in frames])
    assert times[0] == pytest.approx(0, abs=0.002)
    assert 1.09 < times[-1] < 1.2
    assert 0.016 < np.diff(times).min() <= np.diff(times).max() < 0.101
    assert_flashes_on_time(frames)
    assert max(color_error(frame) for frame in frames[::8]) < (10 if form in ("hlg", "pq") else 5)
    assert not frames[0].monochrome


@pytest.mark.parametrize(("size_wh", "matrix"), [((720, 480), "601"), ((1280, 720), "709"), ((3840, 2160), "709")])
def test_untagged_color_is_taken_as_players_take_it(tmp_path, size_wh, matrix):
    path = save_video(tmp_path, card, 0.1, fps=10, size_wh=lambda *_: size_wh, matrix=matrix, tagged=False)
    (frame,), _, _ = read_all(path)
    assert frame.size_wh == size_wh
    assert frame.region((0, 0, 8, 8)).mean(axis=(0, 1)) == pytest.approx(card()[0, 0], abs=4)


@pytest.mark.parametrize("transfer", ["pq", "hlg"])
def test_a_red_lamp_brighter_than_white_stays_red(tmp_path, transfer):
    lamp = np.full((64, 64, 3), (40, 110, 255), np.uint8)
    # Several frames: given only one, x265 can put out a wild decoding time.
    path = save_video(tmp_path, lambda _: lamp, 0.3, **HDR, transfer=transfer, white_nits=900)
    (frame, *_), _, _ = read_all(path)
    assert frame.pixels[32, 32].tolist() == pytest.approx((40, 110, 255), abs=10)


@pytest.mark.parametrize("name", ["clip.mkv", "clip.avi"])
def test_a_tag_that_is_not_utf_8_does_no_harm(tmp_path, name):
    path = save_video(tmp_path, card, 0.2, name=name)
    data = path.read_bytes()
    assert b"Lavf" in data
    path.write_bytes(data.replace(b"Lavf", b"L\xe4\xfff"))
    frames, _, error = read_all(path)
    assert (len(frames), error) == (6, None)


def test_interlaced_motion_is_not_combed(tmp_path):
    def bar(time):
        bgr = np.zeros((64, 96, 3), np.uint8)
        bgr[:, 8 + round(time * 600) :][:, :8] = 255
        return bgr

    frames, _, _ = read_all(save_video(tmp_path, bar, 0.3, name="clip.ts", interlaced=True))
    assert np.abs(frames[1].pixels.astype(int) - bar(1 / 30)).max() < 40


def test_raw_video_warns_once_and_takes_a_given_rate(tmp_path):
    path = save_video(tmp_path, card, 1, name="clip.h264", fps=15)
    _, (warning,), _ = read_all(path)
    assert "clip.h264: it has no timestamps" in warning
    assert "15 frames a second" in warning
    frames, warnings, _ = read_all(path, fps=5)
    assert [frame.time for frame in frames] == pytest.approx(np.arange(15) / 5)
    assert warnings == []


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("form", ["mp4", "mkv", "ts", "late-start-ts", "avi-h264", "raw-h264", "rotated-90", "gif"])
def test_start_and_end_keep_the_times_of_the_source(tmp_path, form, threads):
    frames, _, error = read_all(VIDEO_FORMS[form](tmp_path, card, 3), start=1.3, end=2.2, threads=threads)
    assert error is None
    assert frames[0].time == pytest.approx(1.3, abs=0.002 if form != "gif" else 0.07)
    assert 2.13 < frames[-1].time < 2.2
    assert_flashes_on_time(frames)
    assert color_error(frames[0]) < 5


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"start": 5}, "ends at 1.0 s, before the start at 5 s"),
        ({"start": 0.5, "end": 0.2}, "before the end"),
        ({"start": -1}, "0 or more"),
        ({"fps": 0}, "above 0"),
    ],
)
@pytest.mark.parametrize("form", ["mp4", "ts", "mkv"])
def test_an_impossible_part_is_refused(tmp_path, form, options, cause):
    frames, _, error = read_all(VIDEO_FORMS[form](tmp_path, card, 1), **options)
    assert not frames
    assert cause in str(error)


def noisy_card(time):
    """Frames of about equal size, so that half the bytes are half the time."""
    bgr = card(time)
    bgr[:6] = np.random.default_rng(round(time * 1000)).integers(0, 255, (6, WIDTH, 3))
    return bgr


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("keep", [0, 12], ids=["unreadable", "garbled"])
def test_damage_is_skipped_up_to_the_next_key_frame_and_counted(tmp_path, keep, threads):
    path = save_video(tmp_path, noisy_card, 3, options={"bf": "0"})
    with av.open(path) as container:
        position, size = [(packet.pos, packet.size) for packet in container.demux(video=0)][35]
    data = bytearray(path.read_bytes())
    data[position + keep : position + size] = b"\xff" * (size - keep)
    path.write_bytes(data)
    frames, (warning,), error = read_all(path, threads=threads)
    assert error is None
    assert [round(frame.time * 30) for frame in frames] == [*range(35), *range(45, 90)]
    assert "clip.mp4: skipped 0.33 s of damaged or missing video, first at 1.2 s" in warning
    assert_flashes_on_time(frames)


@pytest.mark.parametrize("form", ["ts", "mkv", "avi-mjpeg", "hevc"])
def test_a_bad_stretch_of_the_card_is_read_past(tmp_path, form):
    settings = {"options": {"g": "15"}, "container_options": {"cluster_time_limit": "400"} if form == "mkv" else {}}
    path = VIDEO_FORMS[form](tmp_path, noisy_card, 4, **settings)
    data = bytearray(path.read_bytes())
    first, last = len(data) * 40 // 100, len(data) * 48 // 100
    data[first:last] = bytes(last - first)
    path.write_bytes(data)
    frames, warnings, error = read_all(path)
    assert error is None
    assert frames[-1].time == pytest.approx(4 - 1 / 30, abs=0.002)
    assert ["skipped" in warning for warning in warnings] == [True]
    assert_flashes_on_time(frames)


def test_a_size_change_and_a_clock_reset_are_read_through(tmp_path):
    first = save_video(tmp_path, card, 1, name="a.ts")
    second = save_video(tmp_path, card, 1, name="b.ts", size_wh=lambda width, height: (2 * width, 2 * height))
    first.write_bytes(first.read_bytes() + second.read_bytes())
    frames, warnings, error = read_all(first)
    assert error is None
    assert frames[-1].time == pytest.approx(59 / 30, abs=0.002)
    assert len(frames) >= 57
    assert {frame.size_wh for frame in frames} == {(WIDTH, HEIGHT)}
    assert color_error(frames[-1]) < 5
    assert_flashes_on_time(frames)
    assert sum("changes to 192x128 at 1.0 s" in warning for warning in warnings) == 1
    assert sum("start again at 1.0 s" in warning for warning in warnings) == 1


@pytest.mark.parametrize(
    ("form", "first_times"),
    [("ts", (0, 0, 0)), ("ts", (3600, 0, 1)), ("ts", (30, 10, 10)), ("mts", (1, 1, 1)), ("mpeg2", (0, 0, 0))],
)
def test_streams_joined_end_to_end_are_one_recording(tmp_path, form, first_times):
    whole = tmp_path / "whole.ts"
    for part, first_time in enumerate(first_times):
        path = VIDEO_FORMS[form](tmp_path, lambda time, at=1.2 * part: card(at + time), 1.2, first_time=first_time)
        with whole.open("ab") as file:
            file.write(path.read_bytes())
    with open_footage(whole) as footage:
        assert footage.duration == pytest.approx(3.6, abs=0.002)
    for start in (0, 0.7, 1.2, 2, 3.1):
        frames, warnings, error = read_all(whole, start=start)
        assert error is None
        assert [frame.time for frame in frames] == pytest.approx(np.arange(round(30 * start), 108) / 30, abs=0.002)
        assert_flashes_on_time(frames)
        assert ["start again" in warning for warning in warnings] == [True] * (start < 2.4)


CUT_FORMS = {
    "mp4": {"container_options": {"movflags": "faststart"}},
    "mp4-fragmented": {"container_options": {"movflags": "frag_keyframe+empty_moov+delay_moov"}},
    "mkv": {"name": "clip.mkv"},
    "mkv-streamed": {"name": "clip.mkv", "container_options": {"live": "1"}},
    "avi": {"name": "clip.avi", **MJPEG},
    "ts": {"name": "clip.ts"},
    "raw-h264": {"name": "clip.h264"},
}


@pytest.mark.parametrize("form", CUT_FORMS)
def test_a_file_cut_short_gives_its_frames_and_then_says_where_it_ended(tmp_path, form):
    path = save_video(tmp_path, noisy_card, 4, **CUT_FORMS[form])
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 6 // 10 | 1])
    frames, _, error = read_all(path)
    assert isinstance(error, EndedEarly)
    assert 1.8 < frames[-1].time < 2.6
    assert_flashes_on_time(frames)
    assert str(error).startswith(f"{path}: the recording is cut short at 2.")
    assert read_all(path, end=1)[2] is None


def test_a_file_whose_end_is_zeros_is_cut_short(tmp_path):
    path = save_video(tmp_path, noisy_card, 4, **CUT_FORMS["mp4"])
    data = path.read_bytes()
    path.write_bytes(data[: len(data) // 2].ljust(len(data), b"\0"))
    frames, _, error = read_all(path)
    assert frames
    assert isinstance(error, EndedEarly)
    assert "of 4.0 s" in str(error)


def test_a_last_frame_held_for_long_is_not_a_cut(tmp_path):
    source = save_video(tmp_path, card, 1, options={"bf": "0"})
    with av.open(source) as container, av.open(tmp_path / "held.mp4", "w") as output:
        track = output.add_stream_from_template(container.streams.video[0])
        packets = [packet for packet in container.demux() if packet.size]
        packets[-1].duration *= 150
        for packet in packets:
            packet.stream = track
            output.mux(packet)
    with open_footage(tmp_path / "held.mp4") as footage:
        assert footage.duration > 5
        assert len(list(footage)) == 30


@pytest.mark.parametrize("form", ["mp4", "mkv", "ts", "avi-h264", "raw-h264", "gif"])
def test_random_damage_gives_ordered_frames_or_a_named_error(tmp_path, form):
    path = VIDEO_FORMS[form](tmp_path, card, 0.7)
    whole, chance = np.frombuffer(path.read_bytes(), np.uint8), np.random.default_rng(0)
    for _ in range(25):
        data = whole.copy()
        data[chance.integers(len(data), size=8)] = chance.integers(256, size=8)
        path.write_bytes(data[: chance.integers(len(data) // 2, 2 * len(data))].tobytes())
        frames, _, error = read_all(path, threads=1)
        assert frames or str(error).startswith(f"{path}: ")
        assert (np.diff([frame.time for frame in frames]) > 0).all()
        assert all(frame.region((0, 0, 1, 1)).shape == (1, 1, 3) for frame in frames[::10])


def sound_only(path):
    with av.open(path, "w") as output:
        for fill in [add_cover(output, 1), add_sound(output, 1)]:
            fill()


def no_index(path):
    save_video(path.parent, noisy_card, 1, name=path.name)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])


@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("a.mp4", lambda path: None, "no such file"),
        ("a.jpg", lambda path: None, "no such file"),
        ("a.mp4", lambda path: path.touch(), "the file is empty"),
        ("a.png", lambda path: path.touch(), "the file is empty"),
        ("a.mp4", sound_only, "sound but no video"),
        ("a.mp4", no_index, "has no index"),
        ("a.mp4", lambda path: path.write_text("notes\n" * 200), "not a video"),
        ("a.txt", lambda path: path.write_text("notes\n" * 2000), "not a video"),
        ("a.h264", lambda path: path.write_text("notes\n" * 200), "not a video"),
        ("a.jpg", lambda path: path.write_text("notes"), "not a picture"),
        ("a", lambda path: path.mkdir(), "--fps"),
    ],
)
def test_what_is_not_footage_gets_one_line_with_the_name_and_the_cause(tmp_path, name, make, cause):
    make(tmp_path / name)
    frames, warnings, error = read_all(tmp_path / name)
    assert (frames, warnings) == ([], [])
    assert str(error).startswith(f"{tmp_path / name}: ")
    assert cause in str(error)
    assert "\n" not in str(error)


def test_leaving_early_ends_the_decoding_thread(tmp_path):
    with open_footage(save_video(tmp_path, card, 2)) as footage:
        assert footage.duration == pytest.approx(2)
        assert not footage.still
        next(iter(footage))
        assert "wayside-decode" in [thread.name for thread in threading.enumerate()]
    assert "wayside-decode" not in [thread.name for thread in threading.enumerate()]
