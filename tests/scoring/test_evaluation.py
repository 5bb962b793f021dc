import numpy as np
import pytest
from wayside.datasets.labels import Label, LabelError, LabelledFile
from wayside.media import VideoWriter, write_picture
from wayside.rulebooks import Head
from wayside.scoring.evaluation import frame_at, run_trial, score_items


@pytest.fixture
def ride(tmp_path):
    """Two seconds that grow 10 levels brighter a frame."""
    with VideoWriter(tmp_path / "ride.mp4", (64, 48), 10) as writer:
        for index in range(20):
            writer.write(np.full((48, 64, 3), 10 * index, np.uint8))
    return LabelledFile(tmp_path / "ride.mp4", "ride.mp4", ())


def test_a_video_is_timed_and_a_picture_is_not(ride, tmp_path):
    times = []

    def read_frames(frames, source):
        times.extend(frame.time for frame in frames)
        return []

    write_picture(tmp_path / "a.png", np.zeros((8, 8, 3), np.uint8))
    assert run_trial(ride, read_frames).seconds == pytest.approx(2, abs=0.11)
    assert run_trial(LabelledFile(tmp_path / "a.png", "a.png", ()), read_frames).seconds is None
    assert len(times) == 21 and times[-1] is None


def test_a_video_label_needs_times(ride):
    with pytest.raises(LabelError, match="this is a video"):
        run_trial(LabelledFile(ride.path, ride.name, (Label((0, 0, 4, 4), (Head("R"),)),)), lambda *_: [])


@pytest.mark.parametrize(("time", "level"), [(1.2, 120), (2.0, 190)])
def test_the_frame_at_a_time(ride, time, level):
    assert frame_at(ride, time).pixels.mean() == pytest.approx(level, abs=4)


def test_items_are_scored_on_other_processes(tmp_path):
    write_picture(tmp_path / "gray.png", np.full((64, 64, 3), 128, np.uint8))
    items = [LabelledFile(tmp_path / "gray.png", "gray.png", (Label((10, 10, 20, 40), (Head("R"),)),))] * 3
    found = score_items(items, workers=2).lit.found
    assert (found.count, found.of) == (0, 3)
