"""Watches a video over RTSP for a long time, with outages, to show that nothing grows.

    python benchmarks/soak.py RIDE.mp4 [--minutes 20]

The camera is the tests' GStreamer server, killed and frozen in turn. A viewer polls the page, and mosquitto, where it
is installed, takes the events and is restarted at each outage. Linux only. Exits 1 if anything grew or was missed.
"""

import argparse
import getpass
import http.client
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle
from multiprocessing import get_context
from pathlib import Path

import av
import numpy as np
from av.video.reformatter import Colorspace
from wayside.live import Event, EventKind, Health, MqttPublisher, Watcher, WebServer
from wayside.media import Arrival, LiveSource, open_footage
from wayside.vision import Recognizer

RTSP_SERVER = Path(__file__).resolve().parents[1] / "tests" / "live" / "rtsp_server.py"
LOOP_SECONDS = 60  # of the video, which the camera repeats
OUTAGE_SECONDS = 3.5  # longer than it takes to notice one
RECOVERY_SECONDS = 10  # left after the last outage
VIEWER_SECONDS = 0.2
# How much the last third of the run may exceed the middle third. The first is left out as warm-up.
ALLOWED_GROWTH = {"megabytes": 20, "threads": 2, "files": 3, "delay_ms": 100}


@dataclass(frozen=True)
class Row:
    seconds: float
    frames: int
    dropped: int
    megabytes: float
    threads: int
    files: int
    delay_ms: float
    p99_ms: float


class Server:
    def __init__(self, *command: object) -> None:
        self._command = list(map(str, command))
        self.process = subprocess.Popen(self._command)

    def restart(self) -> None:
        self.close()
        self.process = subprocess.Popen(self._command)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()


class Timings:
    """Latency runs from a frame's arrival to its result. Delay adds how late it was against the stream's own clock."""

    def __init__(self) -> None:
        self.latencies: list[float] = []
        self.delays: list[float] = []
        self.least_offset = np.inf  # of this connection

    def note(self, arrival: Arrival) -> None:
        now, captured = time.monotonic(), arrival.frame.time or 0.0
        self.least_offset = min(self.least_offset, arrival.arrived - captured)
        self.latencies.append(1000 * (now - arrival.arrived))
        self.delays.append(1000 * (now - captured - self.least_offset))

    def forget_connection(self, event: Event) -> None:
        if event.kind is EventKind.SOURCE_LOST:
            self.least_offset = np.inf


def encode_as_camera(video: Path, target: Path, seconds: float) -> Fraction:
    """Cameras send no B-frames, and a key frame each second. Returns the frame rate."""
    with open_footage(video, end=2) as footage:
        frames = [(frame.time or 0.0, frame.size_wh) for frame in footage]
    rate = Fraction((len(frames) - 1) / (frames[-1][0] - frames[0][0])).limit_denominator(1001)
    options = {"preset": "veryfast", "bf": "0", "aud": "1", "g": str(round(rate))}
    with open_footage(video, end=seconds) as footage, av.open(target, "w", format="h264") as output:
        track = output.add_stream("libx264", rate, options=options)
        encoder = track.codec_context
        encoder.width, encoder.height = (side // 2 * 2 for side in frames[0][1])
        encoder.colorspace = Colorspace.ITU709
        for frame in footage:
            picture = av.VideoFrame.from_ndarray(frame.region((0, 0, encoder.width, encoder.height)), format="bgr24")
            output.mux(track.encode(picture.reformat(format="yuv420p", dst_colorspace=Colorspace.ITU709)))
        output.mux(track.encode(None))
    return rate


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def view(port: int, done: threading.Event) -> None:
    for path in cycle(["/state.json", "/picture.jpg", "/metrics"]):
        if done.wait(VIEWER_SECONDS):
            return
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=5)) as connection, suppress(OSError):
            connection.request("GET", path)
            connection.getresponse().read()


def disturb(camera: Server, broker: Server | None, times: np.ndarray, done: threading.Event) -> None:
    for index, at in enumerate(times):
        if done.wait(at - time.monotonic()):
            return
        frozen = index % 2
        camera.process.send_signal(signal.SIGSTOP if frozen else signal.SIGKILL)
        if done.wait(OUTAGE_SECONDS):
            return
        if frozen:
            camera.process.send_signal(signal.SIGCONT)
        else:
            camera.restart()
        if broker:
            broker.restart()


def measure(source: LiveSource, timings: Timings, seconds: float, interval: float) -> list[Row]:
    print("minute  frames  dropped  memory MB  threads  open files  median delay ms  99% latency ms")
    began, rows, first, dropped = time.monotonic(), [], 0, 0
    for elapsed in np.linspace(0, seconds, max(round(seconds / interval), 3) + 1)[1:]:
        time.sleep(max(began + elapsed - time.monotonic(), 0))
        last = len(timings.delays)
        row = Row(
            elapsed,
            last - first,
            source.dropped - dropped,
            int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6,
            len(os.listdir("/proc/self/task")),
            len(os.listdir("/proc/self/fd")),
            float(np.median(timings.delays[first:last] or [np.nan])),
            float(np.percentile(timings.latencies[first:last] or [np.nan], 99)),
        )
        print(
            f"{elapsed / 60:6.1f}  {row.frames:6}  {row.dropped:7}  {row.megabytes:9.0f}  {row.threads:7}  "
            f"{row.files:10}  {row.delay_ms:15.0f}  {row.p99_ms:14.0f}",
            flush=True,
        )
        rows.append(row)
        first, dropped = last, dropped + row.dropped
    return rows


def judge(rows: list[Row], timings: Timings, events: Counter[EventKind], outages: int, health: Health) -> list[str]:
    if not timings.latencies:
        return ["no frame was read"]
    percentiles = np.percentile(timings.latencies, [50, 90, 99, 100])
    print("\nArrival to result, ms: 50% {:.1f}, 90% {:.1f}, 99% {:.1f}, worst {:.1f}".format(*percentiles))
    print(
        f"{len(timings.latencies)} frames, {outages} outages caused;", ", ".join(f"{n} {k}" for k, n in events.items())
    )
    faults = []
    if events[EventKind.SOURCE_BACK] < outages or health is not Health.LIVE:
        faults.append("an outage was not reported, or not recovered from")
    third = len(rows) // 3
    for name, allowed in ALLOWED_GROWTH.items():
        values = [getattr(row, name) for row in rows]
        growth = np.median(values[-third:]) - np.median(values[third:-third])
        if not growth <= allowed:
            faults.append(f"{name} grew by {growth:.0f}")
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("video", type=Path)
    parser.add_argument("--minutes", type=float, default=20)
    parser.add_argument("--rulebook", default="csx")
    parser.add_argument("--threads", type=int)
    arguments = parser.parse_args()
    seconds = 60 * arguments.minutes
    recognizer = Recognizer(arguments.rulebook, threads=arguments.threads)

    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:  # keeps the encoder's memory out of ours
            clip = folder / "camera.h264"
            rate = pool.submit(encode_as_camera, arguments.video, clip, min(seconds, LOOP_SECONDS)).result()
        port = free_port()
        camera = stack.enter_context(closing(Server("/usr/bin/python3", RTSP_SERVER, clip, port, float(rate))))
        source = LiveSource(f"rtsp://127.0.0.1:{port}/cab", threads=arguments.threads)
        watcher, timings, events = Watcher(recognizer, source), Timings(), Counter[EventKind]()
        listeners = [timings.forget_connection, lambda event: events.update([event.kind])]

        broker = None
        if mosquitto := shutil.which("mosquitto", path=f"{os.environ['PATH']}:/usr/sbin"):
            port = free_port()
            settings = f"listener {port} 127.0.0.1\nallow_anonymous true\nlog_dest none\nuser {getpass.getuser()}\n"
            (folder / "mosquitto.conf").write_text(settings)
            broker = stack.enter_context(closing(Server(mosquitto, "-c", folder / "mosquitto.conf")))
            publisher = MqttPublisher(watcher, f"mqtt://127.0.0.1:{port}", warn=lambda _: None)
            listeners.append(stack.enter_context(publisher))
        else:
            print("mosquitto is not installed, so MQTT is left out.")
        port = free_port()
        stack.enter_context(WebServer(watcher, port))

        done = threading.Event()
        stack.callback(done.set)
        stack.callback(watcher.stop)
        threading.Thread(target=lambda: watcher.run(*listeners, on_frame=timings.note), daemon=True).start()
        deadline = time.monotonic() + 30
        while watcher.state.health is not Health.LIVE:
            if time.monotonic() > deadline:
                sys.exit(f"The camera did not start: {watcher.state.reason}.")
            time.sleep(0.1)
        events.clear()
        # One a minute, early in it, so that each row is taken with the source back.
        outages = np.arange(min(15, seconds / 5), seconds - OUTAGE_SECONDS - RECOVERY_SECONDS, 60)
        threading.Thread(target=disturb, args=(camera, broker, outages + time.monotonic(), done), daemon=True).start()
        threading.Thread(target=view, args=(port, done), daemon=True).start()
        rows = measure(source, timings, seconds, 60)
        faults = judge(rows, timings, events, len(outages), watcher.state.health)
    print("Not flat: " + "; ".join(faults) if faults else "Memory, threads, open files and delay are flat.")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
