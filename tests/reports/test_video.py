import av
import numpy as np
import pytest
from wayside.media import open_footage

from .commands import read
from .toy import GROUND, SIZE_WH, film, picture


def film_with_beep(path, lamps, beep, codec="aac", rate=44100, begins=0):
    """A tenth of a second of tone at `beep`, in a file whose clock starts at `begins`."""
    with av.open(path, "w") as out:
        pictures = out.add_stream("libx264", 10, options={"preset": "ultrafast"})
        pictures.codec_context.width, pictures.codec_context.height = SIZE_WH
        sound = out.add_stream(codec, rate, layout="mono")
        for index in range(10 * len(lamps)):
            frame = av.VideoFrame.from_ndarray(picture(lamps[index // 10]), "bgr24")
            frame.pts = 10 * begins + index
            out.mux(pictures.encode(frame))
            tone = np.sin(np.arange(rate // 10, dtype=np.float32) / 8) * (index == round(10 * beep)) / 2
            samples = av.AudioFrame.from_ndarray(tone[None], "fltp", "mono")
            samples.sample_rate, samples.pts = rate, frame.pts * rate // 10
            out.mux(sound.encode(samples))
        out.mux(pictures.encode(None) + sound.encode(None))
    return path


def beeps(path):
    with av.open(path) as container:
        assert container.streams.audio[0].codec_context.name == "aac"
        frames = list(container.decode(audio=0))
    loud = np.concatenate([f.time + np.flatnonzero(abs(f.to_ndarray()[0]) > 0.1) / f.sample_rate for f in frames])
    return list(loud[np.diff(loud, prepend=-9) > 0.3])


def frames(path):
    """The time of each frame, and whether it has a card."""
    with open_footage(path, threads=1) as footage:
        return [(f.time, bool(abs(f.pixels[130:170, 10:100].astype(int) - GROUND).mean() > 20)) for f in footage]


def test_each_frame_keeps_its_time_and_is_annotated_only_while_the_signal_shows(tmp_path):
    times = [0, 0.1, 0.15, 0.6, 0.7, 1.3, 1.34]
    source = film(tmp_path / "cab.mp4", "..GGG..", 25, times)
    assert read(source, "--video", tmp_path / "out.mp4").exit_code == 0
    found, carded = zip(*frames(tmp_path / "out.mp4"), strict=True)
    assert found == pytest.approx(times, abs=1e-3)
    assert carded == (False, False, True, True, True, False, False)


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("a.mp4", {}),
        ("a.mov", {"codec": "pcm_s16le", "rate": 8000}),
        ("a.ts", {"codec": "ac3", "rate": 48000, "begins": 70}),
    ],
)
def test_the_sound_stays_in_step(tmp_path, name, form):
    source, copy = film_with_beep(tmp_path / name, ".G.", 1.0, **form), tmp_path / "é: out.mp4"
    assert read(source, "--video", copy).exit_code == 0
    first_carded = next(time for time, carded in frames(copy) if carded)
    assert beeps(copy) == pytest.approx([first_carded], abs=0.03)
    assert sorted(tmp_path.iterdir()) == [source, copy]


def test_a_part_of_a_joined_ride_has_the_sound_of_each_file(tmp_path):
    parts = [film_with_beep(tmp_path / "1.mp4", ".G", 1.5), film(tmp_path / "2.mp4", "G")]
    parts.append(film_with_beep(tmp_path / "3.mp4", "G..", 0.5))
    assert read(*parts, "--join", "--start", 1, "--end", 5, "--video", tmp_path / "out.mkv").exit_code == 0
    assert beeps(tmp_path / "out.mkv") == pytest.approx([0.5, 2.5], abs=0.04)
    with av.open(tmp_path / "out.mkv") as container:
        assert container.duration / av.time_base == pytest.approx(4, abs=0.15)


def test_a_late_part_has_its_own_sound(tmp_path):
    source = film_with_beep(tmp_path / "a.mp4", "....G", 4.5)
    assert read(source, "--start", 3.5, "--video", tmp_path / "out.mp4").exit_code == 0
    assert beeps(tmp_path / "out.mp4") == pytest.approx([1], abs=0.03)


def test_a_recording_cut_short_is_annotated_as_far_as_it_goes(tmp_path):
    source = film(tmp_path / "cab.mp4", "GY" * 6)
    source.write_bytes(source.read_bytes()[:-500])
    result = read(source, "--video", tmp_path / "out.mp4")
    assert (result.exit_code, result.stderr.count("cut short")) == (1, 1)
    assert 5 < len(frames(tmp_path / "out.mp4")) < 60
