"""Serves the live page, the state and the metrics. Viewers only read snapshots, so none can hold up the loop."""

import json
import os
import socket
import socketserver
import sys
import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any, Self

import jinja2
from prometheus_client import CONTENT_TYPE_LATEST

from .access import Access
from .errors import LiveError
from .preview import Preview
from .watcher import Watcher

_IDLE_SECONDS = 10  # after which a silent or stuck viewer is hung up on
_MAX_CONNECTIONS = 64  # each holds a thread
_SHUTDOWN_POLL = 0.1
_POLICY = "default-src 'self' 'unsafe-inline' blob: data:"  # the page can load nothing from elsewhere


class WebServer:
    """A context manager. Port 0 picks a free one, which `url` then shows.

    Requests must carry `token` if there is one. Off loopback there always is: one is made up if none is given.
    """

    def __init__(self, watcher: Watcher, port: int, host: str = "127.0.0.1", *, token: str | None = None) -> None:
        try:
            self._server = _Server(watcher, host, port, token)
        except OSError as error:
            raise LiveError(
                f"Cannot serve on {host} port {port}: {error.strerror}. Choose another port or address."
            ) from None
        self.url = f"http://{f'[{host}]' if ':' in host else host}:{self._server.server_address[1]}/"
        self.token = self._server.access.token

    def __enter__(self) -> Self:
        serve = self._server.serve_forever
        threading.Thread(target=serve, args=(_SHUTDOWN_POLL,), name="wayside-web", daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._server.shutdown()
        self._server.server_close()


class _Server(socketserver.ThreadingTCPServer):
    """Not http.server's, which looks up the host's name and so hangs on a device with no DNS."""

    allow_reuse_address = os.name == "posix"  # on Windows it would let two servers share a port
    daemon_threads = True
    request_queue_size = _MAX_CONNECTIONS

    def __init__(self, watcher: Watcher, host: str, port: int, token: str | None) -> None:
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self.watcher, self.preview = watcher, Preview()
        templates = jinja2.Environment(loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")))
        self.page = templates.get_template("live.html").render().encode()
        self._places = threading.BoundedSemaphore(_MAX_CONNECTIONS)
        self._host, self._token = host, token
        super().__init__((host, port), _Handler)

    def server_activate(self) -> None:
        self.access = Access(self._host, self.socket.getsockname()[0], self._token)
        super().server_activate()

    def verify_request(self, request: Any, client_address: Any) -> bool:
        return self._places.acquire(blocking=False)

    def process_request_thread(self, request: Any, client_address: Any) -> None:
        try:
            super().process_request_thread(request, client_address)
        finally:
            self._places.release()

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), OSError):  # a viewer that goes away is no error
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: _Server  # pyright: ignore[reportIncompatibleVariableOverride]
    timeout = _IDLE_SECONDS

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        if refusal := self.server.access.refusal(self.headers["Host"], self.headers["Authorization"], query):
            self._send("text/plain; charset=utf-8", f"{refusal[1]}.\n".encode(), refusal[0])
            return
        watcher = self.server.watcher
        state = watcher.state
        pictures = {f"/signals/{entry.picture_name}": entry.reading.evidence.picture for entry in state.passed}
        match path:
            case "/":
                self._send("text/html; charset=utf-8", self.server.page)
            case "/state.json":
                body = state.to_json() | {"recent": [event.to_json() for event in state.recent]}
                body["signals"] = [entry.to_json() for entry in state.passed]
                self._send("application/json", json.dumps(body).encode())
            case "/metrics":
                self._send(CONTENT_TYPE_LATEST, watcher.metrics.render())
            case "/picture.jpg":
                if jpeg := self.server.preview.jpeg(state):
                    self._send("image/jpeg", jpeg)
                else:
                    self.send_error(HTTPStatus.SERVICE_UNAVAILABLE, "There is no live picture")
            case _ if pictures.get(path):
                self._send("image/jpeg", pictures[path])
            case _:
                self.send_error(HTTPStatus.NOT_FOUND, "Try /, /state.json, /picture.jpg or /metrics")

    def do_HEAD(self) -> None:
        self.do_GET()

    def _send(self, kind: str, body: bytes, status: HTTPStatus = HTTPStatus.OK) -> None:
        self.send_response(status)
        if status is HTTPStatus.UNAUTHORIZED:
            self.send_header("WWW-Authenticate", "Bearer")
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-store")
        self.send_header("Content-Security-Policy", _POLICY)
        self.send_header("X-Content-Type-Options", "nosniff")
        self.send_header("Referrer-Policy", "no-referrer")  # the address may hold the token
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        """A page makes a dozen requests a second, which would bury the warnings."""
