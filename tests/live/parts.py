"""Real servers on loopback that a test can kill, freeze and restart, and a watcher running beside the test."""

import getpass
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import threading
import time
import urllib.request
from contextlib import suppress
from pathlib import Path

import pytest
from wayside.live import Watcher
from wayside.media import LiveSource

from ..media.forms import save_video
from .scripted import ScriptedRecognizer, showing

SYSTEM_PYTHON = "/usr/bin/python3"
PATIENCE = 40  # seconds; only a failing test waits this long
FPS = 15


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


class Part:
    def __init__(self):
        # Bound but not listening: connections are refused, and no parallel test can be given the port while it is down.
        self._reservation = socket.socket()
        self._reservation.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._reservation.bind(("127.0.0.1", 0))
        self.port = self._reservation.getsockname()[1]
        self.command, self._process = [], None

    def start(self):
        self._process = subprocess.Popen(list(map(str, self.command)), stdout=subprocess.DEVNULL)
        wait_for(self._listening)
        return self

    def _listening(self):
        assert self._process.poll() is None, f"{self.command} has ended"
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
            return True

    def send(self, number):
        self._process.send_signal(number)

    def freeze(self):
        self.send(signal.SIGSTOP)

    def thaw(self):
        self.send(signal.SIGCONT)

    def kill(self):
        if self._process:
            self._process.kill()
            self._process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        self._reservation.close()


class Camera(Part):
    def __init__(self, folder, password=None, certificate=None):
        probe = [SYSTEM_PYTHON, "-c", "import gi; gi.require_version('GstRtspServer', '1.0')"]
        if not Path(SYSTEM_PYTHON).exists() or subprocess.run(probe, capture_output=True).returncode:
            pytest.skip("needs Debian's python3-gi, gir1.2-gst-rtsp-server-1.0 and gstreamer1.0-plugins-good")
        super().__init__()
        options = {"bf": "0", "aud": "1", "g": "5"}
        clip = save_video(folder, showing("G"), 1, name="camera.h264", fps=FPS, options=options)
        self.command = [SYSTEM_PYTHON, Path(__file__).with_name("rtsp_server.py"), clip, self.port, FPS]
        self.command += filter(None, [password, certificate])
        self.url = f"{'rtsps' if certificate else 'rtsp'}://127.0.0.1:{self.port}/cab"


class Broker(Part):
    def __init__(self, folder, anonymous=True, certificate=None):
        program = shutil.which("mosquitto", path=f"{os.environ.get('PATH')}:/usr/sbin")
        if not program:
            pytest.skip("needs Debian's mosquitto")
        super().__init__()
        settings = [f"listener {self.port} 127.0.0.1", f"user {getpass.getuser()}", "log_dest none"]
        settings.append(f"allow_anonymous {str(anonymous).lower()}")
        settings += [f"certfile {certificate}", f"keyfile {certificate}"] if certificate else []
        (folder / "mosquitto.conf").write_text("\n".join(settings) + "\n")
        self.command = [program, "-c", folder / "mosquitto.conf"]
        self.url = f"{'mqtts' if certificate else 'mqtt'}://127.0.0.1:{self.port}"


class Watching:
    """A context manager that runs a watcher in a thread and keeps its events."""

    def __init__(self, source, delay=0.0):
        self.recognizer, self.source = ScriptedRecognizer(delay=delay), LiveSource(source)
        self.watcher = Watcher(self.recognizer, self.source)
        self.events, self.arrivals, self.listeners = [], [], []
        self._read = 0
        self._thread = threading.Thread(target=self.run, daemon=True)

    def run(self):
        self.watcher.run(self.events.append, *self.listeners, on_frame=self._note)

    def _note(self, arrival):
        self.arrivals.append(arrival.arrived)

    def expect(self, *kinds):
        """Wait for the next events, which must be of these kinds."""
        first, self._read = self._read, self._read + len(kinds)
        events = wait_for(lambda: len(self.events) >= self._read and self.events[first : self._read])
        assert [event.kind for event in events] == list(kinds), events
        return events

    def wait_for_frames(self, count):
        wanted = len(self.arrivals) + count
        wait_for(lambda: len(self.arrivals) >= wanted)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self.watcher.stop()
        self._thread.join(PATIENCE)
        assert not self._thread.is_alive()


class Command:
    """`wayside watch` with the scripted recognizer, as a process."""

    def __init__(self, *arguments, stdout=subprocess.PIPE, env=None):
        command = [sys.executable, Path(__file__).with_name("scripted.py"), "watch", "--rulebook", "csx", *arguments]
        env = {**os.environ, "PYTHONUNBUFFERED": "", **(env or {})}
        self.process = subprocess.Popen(
            list(map(str, command)), stdout=stdout, stderr=subprocess.PIPE, text=True, env=env
        )
        self._time_limit = threading.Timer(2 * PATIENCE, self.process.kill)  # so that no read waits forever

    def next_event(self):
        return json.loads(self.process.stdout.readline())

    def served_url(self):
        return next(line for line in self.process.stderr if line.startswith("Serving")).split()[1]

    def __enter__(self):
        self._time_limit.start()
        return self

    def __exit__(self, *error):
        self._time_limit.cancel()
        self.process.kill()
        self.process.__exit__(*error)


def fetch(url):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=PATIENCE) as response:
        return response.read()
