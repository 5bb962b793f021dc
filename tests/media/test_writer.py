import av
import numpy as np
import pytest
from wayside.media import MediaError, VideoWriter

from .card import HEIGHT, WIDTH, card, color_error, read_all


def test_video_is_what_browsers_play_and_keeps_its_colors(tmp_path):
    path = tmp_path / "-a 1:2 é 信号.MP4"
    with VideoWriter(path, (WIDTH, HEIGHT), 30000 / 1001, crf=14) as writer:
        for _ in range(10):
            writer.write(card())
        assert not path.exists()
    with av.open(f"file:{path}") as container:
        track = container.streams.video[0].codec_context
        assert (track.name, track.pix_fmt) == ("h264", "yuv420p")
        assert (track.colorspace, track.color_primaries, track.color_trc, track.color_range) == (1, 1, 1, 1)
    assert path.read_bytes().index(b"moov") < path.read_bytes().index(b"mdat")
    frames, _, error = read_all(path)
    assert error is None
    assert [frame.time for frame in frames] == pytest.approx(np.arange(10) * 1.001 / 30)
    assert color_error(frames[5]) < 4


@pytest.mark.parametrize("name", ["a.mp4", "a.mkv"])
def test_given_times_are_kept_and_odd_sides_are_padded(tmp_path, name):
    times = [0, 0.02, 0.5, 0.53, 0.9]
    with VideoWriter(tmp_path / name, (WIDTH - 1, HEIGHT - 1), 30) as writer:
        for time in times:
            writer.write(card()[:-1, :-1], time)
    frames, _, error = read_all(tmp_path / name)
    assert error is None
    assert [frame.time for frame in frames] == pytest.approx(times, abs=0.001)
    assert frames[0].size_wh == (WIDTH, HEIGHT)


def test_a_failure_leaves_the_old_file_alone(tmp_path):
    (tmp_path / "a.mp4").write_text("old")
    with pytest.raises(ValueError, match="8x8 frame"), VideoWriter(tmp_path / "a.mp4", (WIDTH, HEIGHT), 30) as writer:
        writer.write(card())
        writer.write(card()[:8, :8])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("name", "count", "cause"),
    [("a.webm", 1, "End the name in .mp4"), ("file/a.mp4", 1, "cannot be written"), ("a.mp4", 0, "no frames")],
)
def test_video_that_cannot_be_written_says_why(tmp_path, name, count, cause):
    (tmp_path / "file").touch()
    with pytest.raises(MediaError, match=cause), VideoWriter(tmp_path / name, (WIDTH, HEIGHT), 30) as writer:
        for _ in range(count):
            writer.write(card())
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_the_same_pictures_give_the_same_bytes(tmp_path):
    rng = np.random.default_rng(0)
    still = rng.integers(0, 200, (41, 23, 3), np.uint8).repeat(16, 0).repeat(16, 1)
    written = set()
    for attempt in range(6):
        path = tmp_path / f"{attempt}.mp4"
        for size in range(10, 22):  # leave litter in freed memory, where the encoder's AVX-512 code may read it
            rng.bytes(2**size)
        with VideoWriter(path, still.shape[1::-1], 15) as video:
            for step in range(30):
                video.write(np.roll(still, step, axis=1), step / 15)
        written.add(path.read_bytes())
    assert len(written) == 1
