"""Snapshot addresses, slow feeds, live HLS, certificates, and the causes given for a source that fails."""

import itertools
import re
import socket
import threading
import time
from contextlib import suppress
from functools import partial
from http.server import BaseHTTPRequestHandler, SimpleHTTPRequestHandler

import cv2
import numpy as np
import pytest
from wayside.media import Arrival, LiveSource, MediaError, Outage, Trust, streams

from .card import card, color_error, shows_lit
from .forms import save_video
from .servers import Authority, serving


def take(url, count, trust=None):
    with LiveSource(url, trust=trust) as source:
        (time_limit := threading.Timer(20, source.stop)).start()
        items = list(itertools.islice(source, count))
        time_limit.cancel()
    return items


def files(folder):
    class Files(SimpleHTTPRequestHandler):
        def do_GET(self):
            if not self.path.startswith("/old/"):
                return super().do_GET()
            self.send_response(302)
            self.send_header("Location", "/clip.m3u8")
            self.end_headers()

    return partial(Files, directory=folder)


@pytest.mark.parametrize(
    ("path", "kind"), [("snapshot.jpg", ".jpg"), ("cgi-bin/still?channel=1", ".jpg"), ("a", ".png")]
)
def test_an_address_that_gives_one_picture_is_polled(path, kind):
    requests = []

    class Camera(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(time.monotonic())
            picture = cv2.imencode(kind, card(len(requests) / 2))[1].tobytes()
            self.wfile.write(f"HTTP/1.0 200 OK\r\nContent-Length: {len(picture)}\r\n\r\n".encode() + picture)

    with serving(Camera) as url:
        first, second = take(f"{url}/{path}", 2)
    assert shows_lit(first.frame) != shows_lit(second.frame)
    assert second.frame.time - first.frame.time == pytest.approx(second.arrived - first.arrived, abs=0.2)
    assert color_error(second.frame) < 6
    assert requests[-1] - requests[0] >= 0.9


def test_an_mjpeg_feed_of_one_frame_a_second_is_followed_with_no_outage():
    class Camera(BaseHTTPRequestHandler):
        def do_GET(self):
            jpeg = cv2.imencode(".jpg", cv2.resize(card(), (480, 320)))[1].tobytes()
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Type: multipart/x-mixed-replace;boundary=next\r\n\r\n")
            with suppress(OSError):
                while True:
                    self.wfile.write(b"--next\r\nContent-Length: %d\r\nContent-Type: image/jpeg\r\n\r\n" % len(jpeg))
                    self.wfile.write(jpeg + b"\r\n")
                    time.sleep(1)

    with serving(Camera) as url:
        first, second = take(url + "/video", 2)
    assert second.frame.time - first.frame.time == pytest.approx(1, abs=0.5)


@pytest.mark.parametrize("secure", [False, True])
def test_live_hls_is_followed_as_its_playlist_moves_on(tmp_path, secure):
    save_video(tmp_path, card, 8, name="clip.m3u8", fps=10, options={"g": "5"}, container_options={"hls_time": "0.5"})
    asked = []

    class Live(SimpleHTTPRequestHandler):
        def do_GET(self):
            if self.path != "/live.m3u8":
                return super().do_GET()
            asked.append(time.monotonic())
            first = int((asked[-1] - asked[0]) / 0.5)
            head = f"HTTP/1.0 200 OK\r\n\r\n#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:{first}\n"
            self.wfile.write((head + "".join(f"#EXTINF:0.5,\nclip{first + n}.ts\n" for n in range(3))).encode())

    authority = Authority(tmp_path)
    with serving(partial(Live, directory=tmp_path), secure and authority.issue()) as url:
        arrivals = take(url + "/live.m3u8", 22, Trust(authority.file))  # the first playlist holds 15 frames
    assert {type(arrival) for arrival in arrivals} == {Arrival}
    assert arrivals[-1].frame.time - arrivals[0].frame.time > 2
    assert np.diff([arrival.frame.time for arrival in arrivals]).min() == pytest.approx(0.1)


@pytest.mark.parametrize("name", ["clip.mkv", "clip.m3u8", "old/a.m3u8", "still.jpg"])
def test_a_certificate_is_checked_unless_its_host_is_named(tmp_path, name):
    save_video(tmp_path, card, 0.2, name="clip.mkv")
    save_video(tmp_path, card, 1, name="clip.m3u8", fps=5)
    cv2.imwrite(tmp_path / "still.jpg", card())
    authority = Authority(tmp_path)
    with serving(files(tmp_path), authority.issue()) as url:
        for trust in (None, Trust(insecure_hosts=["camera.example"])):
            assert "certificate is not trusted (unable to get local issuer" in take(f"{url}/{name}", 1, trust)[0].reason
        for trust in (Trust(authority.file), Trust(insecure_hosts=["127.0.0.1"])):
            assert color_error(take(f"{url}/{name}", 1, trust)[0].frame) < 6


@pytest.mark.parametrize("scheme", ["https", "rtsps"])
def test_a_certificate_for_another_host_is_refused(tmp_path, scheme):
    authority = Authority(tmp_path)
    with serving(files(tmp_path), authority.issue("camera.example")) as url:
        (outage,) = take(url.replace("https", scheme) + "/cab", 1, Trust(authority.file))
    assert re.match(r"its certificate is not trusted \(IP address mismatch.*--insecure-host 127.0.0.1$", outage.reason)


def test_the_systems_certificates_are_trusted(tmp_path, monkeypatch):
    authority = Authority(tmp_path)
    monkeypatch.setenv("SSL_CERT_FILE", str(authority.file))
    with serving(files(tmp_path), authority.issue()) as url:
        assert isinstance(take(f"{url}/{save_video(tmp_path, card, 0.2, name='clip.mkv').name}", 1)[0], Arrival)


def test_the_segments_of_a_playlist_are_checked_too(tmp_path):
    playlist = save_video(tmp_path, card, 1, name="clip.m3u8", fps=5)
    ours, other = Authority(tmp_path), Authority(tmp_path, "other")
    with serving(files(tmp_path), ours.issue()) as url, serving(files(tmp_path), other.issue()) as elsewhere:
        playlist.write_text(playlist.read_text().replace("clip0", f"{elsewhere}/clip0"))
        assert isinstance(take(url + "/clip.m3u8", 1, Trust(ours.file))[0], Outage)
        (both := tmp_path / "both.pem").write_text(ours.file.read_text() + other.file.read_text())
        assert isinstance(take(url + "/clip.m3u8", 1, Trust(both))[0], Arrival)


@pytest.mark.parametrize(("content", "cause"), [(None, "no such file"), ("notes", "holds no certificate")])
def test_a_bad_ca_file_is_named(tmp_path, content, cause):
    if content:
        (tmp_path / "ca.pem").write_text(content)
    with pytest.raises(MediaError, match=f"ca.pem: .*{cause}"):
        Trust(tmp_path / "ca.pem")


@pytest.mark.parametrize("scheme", ["rtsp", "rtsps", "http"])
def test_a_server_that_accepts_and_stays_silent_is_called_that(monkeypatch, scheme):
    monkeypatch.setattr(streams, "_OPEN_TIMEOUT", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as server:
        assert take(f"{scheme}://127.0.0.1:{server.getsockname()[1]}/cab", 1) == [Outage("the source does not answer")]


def test_a_refusal_that_comes_during_an_outage_is_told_once():
    answers, warnings = [503], []

    class Camera(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_error(answers[-1])
            answers.append(403)
            if len(answers) > 4:
                source.stop()

    with serving(Camera) as url, (source := LiveSource(url, warn=warnings.append)):
        (outage,) = source
    assert "password" not in outage.reason
    assert warnings == [f"{url}: the source refuses the user name or password."]
