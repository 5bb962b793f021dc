"""Sources other than RTSP, which tests/live covers."""

import itertools
import time
from contextlib import suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, SimpleHTTPRequestHandler

import cv2
import numpy as np
import pytest
from wayside.media import Arrival, LiveSource, MediaError, Outage

from .card import card, color_error
from .forms import PICTURE_FORMS, save_video
from .servers import serving


def test_an_mjpeg_camera_is_timed_by_arrival():
    class Camera(BaseHTTPRequestHandler):
        def do_GET(self):
            jpeg = cv2.imencode(".jpg", card())[1].tobytes()
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Type: multipart/x-mixed-replace;boundary=next\r\n\r\n")
            with suppress(OSError):
                while True:
                    header = f"--next\r\nContent-Type: image/jpeg\r\nContent-Length: {len(jpeg)}\r\n\r\n"
                    self.wfile.write(header.encode() + jpeg + b"\r\n")
                    time.sleep(0.1)

    with serving(Camera) as url, LiveSource(url + "/video") as source:
        first, *_, last = itertools.islice(source, 12)
    assert last.frame.time - first.frame.time == pytest.approx(last.arrived - first.arrived, abs=0.2)
    assert color_error(last.frame) < 6


@pytest.mark.parametrize("name", ["clip.mkv", "clip.m3u8"])
def test_a_recording_at_a_url_plays_once_at_its_own_pace(tmp_path, name):
    save_video(tmp_path, card, 1, name=name)
    with serving(partial(SimpleHTTPRequestHandler, directory=tmp_path)) as url, LiveSource(f"{url}/{name}") as source:
        arrivals = list(itertools.islice(source, 40))
    assert [arrival.frame.time for arrival in arrivals] == pytest.approx(np.arange(30) / 30, abs=0.002)
    assert arrivals[-1].arrived - arrivals[0].arrived > 0.8


@pytest.mark.parametrize(("source", "device"), [("0", 0), (2, 2), ("/dev/video1", "/dev/video1")])
def test_a_local_camera_that_is_unplugged_is_retried_ever_more_slowly(monkeypatch, source, device):
    tries = []

    class Capture:
        def __init__(self, asked):
            assert asked == device
            tries.append(time.monotonic())
            self.left = {1: 5, 3: 1000}.get(len(tries), 0)

        def isOpened(self):
            return self.left > 0

        def read(self):
            time.sleep(0.02)
            self.left -= 1
            return self.left > 0, card()

        def set(self, *_):
            return True

        def release(self):
            self.left = 0

    monkeypatch.setattr(cv2, "VideoCapture", Capture)
    with LiveSource(source) as live:
        items = itertools.dropwhile(lambda item: isinstance(item, Arrival), live)
        outage, back = itertools.islice(items, 2)
    assert outage == Outage("the camera stopped giving pictures")
    assert color_error(back.frame) == 0
    assert (np.diff(tries) >= [0.25, 0.5]).all()


@pytest.mark.parametrize(
    ("source", "cause"),
    [("nonsense://a:hunter2@127.0.0.1/", "not known"), ("a:hunter2@127.0.0.1/cab", "such as rtsp://"), (None, "still")],
)
def test_what_no_retry_can_mend_is_an_error(tmp_path, source, cause):
    with (
        pytest.raises(MediaError, match=cause) as caught,
        LiveSource(source or PICTURE_FORMS["png"](tmp_path, card())) as live,
    ):
        next(iter(live))
    assert "hunter2" not in str(caught.value)
