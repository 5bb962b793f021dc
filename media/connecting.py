"""Tells what kind of live source a name stands for, and connects to local cameras and files."""

import re
import threading
import time
from collections.abc import Callable, Generator
from functools import partial
from pathlib import Path

import cv2

from .errors import MediaError
from .feed import Feed, Interrupted
from .footage import Warn, open_footage
from .frame import Frame
from .redaction import redact
from .streams import Stream
from .trust import Trust


def choose_feed(
    source: str, threads: int | None, trust: Trust, warn: Warn, stop: threading.Event
) -> Callable[[], Feed]:
    """What connects to this kind of source."""
    if source.isdecimal() and not Path(source).is_file():
        return partial(_camera, int(source))
    if re.match(r"[A-Za-z][\w+.-]*://|pipe:", source) or source.lower().endswith(".sdp"):
        return Stream(source, threads, trust, warn, stop).connect
    # Under /dev even if it is not there yet: a camera may be plugged in later.
    if source.startswith("/dev/") and not re.match(r"/dev/(stdin|fd/|shm/)", source):
        return partial(_camera, source)
    if redact(source) != source and not Path(source).exists():
        raise MediaError(f"{redact(source)}: no such file. A stream's address begins with its scheme, such as rtsp://.")
    return partial(_file, source, threads, warn)


def _file(path: str, threads: int | None, warn: Warn) -> Feed:
    footage = open_footage(path, threads=threads, warn=warn)
    if footage.still:
        raise MediaError(f"{path}: a still picture cannot be watched. Use 'wayside read'.")
    return Feed((frame for frame in footage), footage.close, paced=True, finite=True)


def _camera(device: int | str) -> Feed:
    level = cv2.utils.logging.getLogLevel()
    cv2.utils.logging.setLogLevel(cv2.utils.logging.LOG_LEVEL_SILENT)  # or each retry prints several lines
    try:
        camera = cv2.VideoCapture(device)
    finally:
        cv2.utils.logging.setLogLevel(level)
    if not camera.isOpened():
        camera.release()
        raise Interrupted("the camera cannot be opened: it is unplugged or in use, or this user may not read it")
    # Drivers start at 640x480, where a distant lamp vanishes. They pick the nearest mode that they have,
    # and over USB 2 only a compressed one keeps the frame rate.
    camera.set(cv2.CAP_PROP_FOURCC, cv2.VideoWriter.fourcc(*"MJPG"))
    camera.set(cv2.CAP_PROP_FRAME_WIDTH, 1920)
    camera.set(cv2.CAP_PROP_FRAME_HEIGHT, 1080)

    def frames() -> Generator[Frame, None, None]:
        while True:
            delivered, bgr = camera.read()
            if not delivered:
                raise Interrupted("the camera stopped giving pictures")
            yield Frame.from_bgr(bgr, time.monotonic())

    return Feed(frames(), camera.release)
