import signal
import threading
import time
from datetime import UTC, datetime

import numpy as np
import pytest
from wayside.media import EndedEarly

from ..media.forms import save_video
from .parts import FPS, Watching, wait_for
from .scripted import CLEAR, showing


def test_each_change_is_one_event_and_a_black_picture_ends_the_aspect(tmp_path):
    watching = Watching(save_video(tmp_path, showing("GR-G", 0.2), 0.8, fps=20))
    began = time.monotonic()
    watching.run()
    assert time.monotonic() - began >= 0.75  # played at its own pace
    lines = [event.to_json() for event in watching.events]
    assert [(line["event"], line["name"], line["end"]) for line in lines] == [
        ("reading", "Clear", 0),
        ("reading", "Stop", 0.2),
        ("gone", "Stop", 0.35),
        ("reading", "Clear", 0.6),
        ("gone", "Clear", 0.75),
    ]
    assert {(line["source"], line["track"]) for line in lines} == {(str(tmp_path / "clip.mp4"), 1)}
    assert abs(datetime.now(UTC) - datetime.fromisoformat(lines[-1]["utc"])).total_seconds() < 60
    assert (watching.watcher.state.health, watching.watcher.state.current) == ("offline", None)


def test_a_file_never_drops_frames_for_a_slow_reader(tmp_path):
    watching = Watching(save_video(tmp_path, showing("G"), 0.25, fps=60), delay=0.05)
    watching.run()
    assert watching.recognizer.times == pytest.approx(np.arange(15) / 60)
    assert watching.source.dropped == 0


def test_a_file_cut_short_ends_its_readings_and_then_says_so(tmp_path):
    path = save_video(tmp_path, showing("G"), 0.6, name="clip.ts")
    path.write_bytes(path.read_bytes()[:-100])
    watching = Watching(path)
    with pytest.raises(EndedEarly):
        watching.run()
    watching.expect("reading", "gone")


def test_a_slow_reader_gets_the_newest_frame_with_its_capture_time(camera):
    with Watching(camera.start().url, delay=0.25) as watching:
        watching.wait_for_frames(12)
    times, arrivals = np.array(watching.recognizer.times[2:12]), np.array(watching.arrivals[2:12])
    assert np.diff(times) * FPS == pytest.approx(np.rint(np.diff(times) * FPS), abs=0.01)
    # Read in turn, these frames would span 0.6 s of the 2.25 s or more that they took.
    assert times[-1] - times[0] == pytest.approx(arrivals[-1] - arrivals[0], abs=0.5)
    assert times[-1] - times[0] > 1.7
    assert watching.source.dropped >= 20


def expect_outage(watching, cause):
    watching.wait_for_frames(3)
    cause()
    began = datetime.now(UTC)
    lost, gone = watching.expect("source-lost", "gone")
    assert (gone.utc - began).total_seconds() < 3
    assert (watching.watcher.state.health, watching.watcher.state.current) == ("lost", None)
    return lost.reason


def test_a_camera_that_is_late_killed_frozen_and_restarted(camera):
    with Watching(camera.url) as watching:
        assert watching.expect("source-lost")[0].reason == "connection refused"
        camera.start()
        watching.expect("source-back", "reading")

        assert expect_outage(watching, camera.kill)
        camera.start()
        watching.expect("source-back", "reading")

        assert "no picture" in expect_outage(watching, camera.freeze)
        camera.thaw()
        watching.expect("source-back", "reading")
        assert watching.watcher.state.current.rule == CLEAR
    assert watching.recognizer.finishes == 3
    assert np.diff(watching.recognizer.times).min() > 0


def test_stopped_timestamps_are_an_outage_that_reconnecting_does_not_hide(camera):
    with Watching(camera.start().url) as watching:
        watching.expect("reading")
        assert "timestamps have stopped" in expect_outage(watching, lambda: camera.send(signal.SIGUSR1))
        time.sleep(3)  # long enough for a new connection to the same stuck camera
        assert len(watching.events) == 3


def test_the_state_goes_blank_when_the_loop_is_held_up(long_clear):
    watching, release = Watching(long_clear), threading.Event()
    watching.listeners.append(lambda _: release.wait())
    with watching:
        watching.expect("reading")
        wait_for(lambda: watching.watcher.state.health == "stalled")
        assert watching.watcher.state.current is None
        assert b"wayside_current_aspect{" not in watching.watcher.metrics.render()
        release.set()
        wait_for(lambda: watching.watcher.state.current)
