import json
import shutil
import signal
import socket
import time
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.error import HTTPError
from urllib.parse import urlsplit

import cv2
import numpy as np
import pytest
from prometheus_client.parser import text_string_to_metric_families
from wayside.live import LiveError, WebServer

from .parts import PATIENCE, Command, Watching, fetch
from .scripted import CLEAR


def scrape(url):
    families = text_string_to_metric_families(fetch(url + "metrics").decode())
    return {(sample.name, *sample.labels.values()): sample.value for family in families for sample in family.samples}


def test_the_state_the_picture_and_the_metrics_follow_the_source(camera):
    with Watching(camera.start().url) as watching, WebServer(watching.watcher, 0) as server:
        assert server.url.startswith("http://127.0.0.1:")
        watching.expect("reading")
        watching.wait_for_frames(2)
        state = json.loads(fetch(server.url + "state.json"))
        assert (state["health"], state["current"]["name"], len(state["in_view"])) == ("live", "Clear", 1)
        assert state["valid_until"] > state["utc"]
        picture = cv2.imdecode(np.frombuffer(fetch(server.url + "picture.jpg"), np.uint8), cv2.IMREAD_COLOR)
        assert picture[48, 80].tolist() == pytest.approx((0, 255, 0), abs=40)
        assert (picture[..., 0] > 150).sum() > 100  # the annotation, on a picture with no blue of its own
        metrics = scrape(server.url)
        assert metrics["wayside_source_up",] == metrics["wayside_current_aspect", "Clear", "281", "confirmed"] == 1
        assert min(metrics["wayside_frames_total",], metrics["wayside_latency_seconds_count",]) >= 2

        camera.kill()
        watching.expect("source-lost", "gone")
        state = json.loads(fetch(server.url + "state.json"))
        assert (state["health"], state["current"], state["in_view"]) == ("lost", None, [])
        assert [event["event"] for event in state["recent"]] == ["gone", "source-lost", "reading"]
        metrics = scrape(server.url)
        assert (metrics["wayside_source_up",], metrics["wayside_events_total", "source-lost"]) == (0, 1)
        assert not [key for key in metrics if key[0] == "wayside_current_aspect"]
        for path, code in [("picture.jpg", "503"), ("elsewhere", "404")]:
            with pytest.raises(HTTPError, match=code):
                fetch(server.url + path)


def test_stuck_viewers_hold_up_neither_the_reading_nor_other_viewers(long_clear):
    with Watching(long_clear) as watching, WebServer(watching.watcher, 0) as server, ExitStack() as viewers:
        watching.expect("reading")
        for request in [b"", b"GET /pict", b"GET /picture.jpg HTTP/1.1\r\n\r\n"] * 3:
            viewers.enter_context(socket.create_connection(("127.0.0.1", urlsplit(server.url).port))).sendall(request)
        began = time.monotonic()
        watching.wait_for_frames(3)
        assert json.loads(fetch(server.url + "state.json"))["current"]["name"] == "Clear"
        assert time.monotonic() - began < 10  # before the server has hung up on any of them


def ask(url, method="GET", **headers):
    address = urlsplit(url)
    with closing(HTTPConnection("127.0.0.1", address.port, timeout=PATIENCE)) as connection:
        connection.request(method, f"{address.path}?{address.query}", headers=headers)
        response = connection.getresponse()
        return response.status, response.headers, response.read()


def test_a_name_that_a_web_page_has_pointed_here_is_refused(long_clear):
    with WebServer(Watching(long_clear).watcher, 0) as server:
        for path in ("", "state.json", "metrics", "picture.jpg"):
            for host in ("rebound.example:80", "localhost.rebound.example", "127.0.0.1.rebound.example"):
                assert ask(server.url + path, Host=host)[0] == 403
        for host in ("localhost:9000", "LOCALHOST", "127.0.0.1", "[::1]:8080"):
            assert ask(server.url, Host=host)[0] == 200


def test_head_is_get_without_the_body(long_clear):
    with WebServer(Watching(long_clear).watcher, 0) as server:
        with socket.create_connection(("127.0.0.1", urlsplit(server.url).port)) as connection:
            connection.sendall(b"HEAD / HTTP/1.0\r\n\r\n")
            answer = connection.makefile("rb").read()
        assert answer.startswith(b"HTTP/1.0 200") and answer.endswith(b"\r\n\r\n")
        assert b"Content-Length: %d" % len(fetch(server.url)) in answer


@pytest.mark.parametrize(("host", "given"), [("0.0.0.0", None), ("127.0.0.1", "open+sesame")])
def test_off_loopback_or_when_one_is_given_every_request_needs_the_token(long_clear, host, given):
    with WebServer(Watching(long_clear).watcher, 0, host, token=given) as server:
        assert server.token == given or len(server.token) >= 20
        for path in ("", "state.json", "metrics", "picture.jpg", "?token=", "?token=%C3%A9", "signals/a.jpg"):
            assert ask(server.url + path)[0] == ask(server.url + path, "HEAD", Authorization="Bearer x")[0] == 401
        assert ask(f"{server.url}state.json?token={server.token}", Host="cab.example")[0] == 200
        assert ask(server.url + "metrics", Authorization=f"Bearer {server.token}")[0] == 200


def test_a_guessable_token_is_refused(long_clear):
    with pytest.raises(LiveError, match="at least 8"):
        WebServer(Watching(long_clear).watcher, 0, token="abc")


def test_a_port_in_use_is_named(long_clear):
    watcher = Watching(long_clear).watcher
    with WebServer(watcher, 0) as first, pytest.raises(LiveError, match=r"port \d+: .* Choose another port"):
        WebServer(watcher, urlsplit(first.url).port)


def test_the_page_drops_the_aspect_when_the_source_or_the_server_goes_away(camera):
    playwright = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("needs Debian's chromium")

    def expect(health, aspect):
        playwright.expect(page.locator("#health")).to_have_text(health, timeout=1000 * PATIENCE)
        playwright.expect(page.locator("#aspect")).to_have_text(aspect, timeout=1000 * PATIENCE)
        playwright.expect(page.locator("#picture")).to_be_visible(visible=health == "Live", timeout=1000 * PATIENCE)

    with playwright.sync_playwright() as driver, Command(camera.start().url, "--serve", 0) as command:
        page, url, requests, errors = (
            driver.chromium.launch(executable_path=chromium).new_page(),
            command.served_url(),
            [],
            [],
        )
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", errors.append)
        page.goto(url)
        expect("Live", "Clear")
        assert page.inner_text("#indication") == CLEAR.indication  # its markup stays text
        assert "281 Clear" in page.inner_text("#recent")

        camera.kill()
        expect("Source lost", "No aspect")
        camera.start()
        expect("Live", "Clear")
        command.process.send_signal(signal.SIGSTOP)
        expect("Server unreachable", "No aspect")
        command.process.send_signal(signal.SIGCONT)
        expect("Live", "Clear")
        command.process.kill()
        expect("Server unreachable", "No aspect")
    assert not errors
    assert all(request.removeprefix("blob:").startswith(url) for request in requests)
