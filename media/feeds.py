"""One connection to a camera, a stream or a file: its frames, timed by the source's own clock."""

import math
import re
import threading
import time
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import av
import cv2
from av.container import InputContainer
from av.error import ExitError, FFmpegError, HTTPForbiddenError, HTTPUnauthorizedError, ProtocolNotFoundError
from av.format import Flags

from .containers import open_input
from .decoding import DECODER_OPTIONS, Display, choose_track, decode, pixels_of
from .errors import MediaError, describe
from .footage import Warn, open_footage
from .frame import Frame
from .redaction import redact

# Seconds. A stream's first picture waits for a key frame, which some cameras send only every ten seconds.
_OPEN_TIMEOUT, _FIRST_FRAME_TIMEOUT, _READ_TIMEOUT = 5.0, 15.0, 3.0
_PROBE_MICROSECONDS = 500_000  # FFmpeg's default would study the stream for 5 s before giving a frame
# Decoding several frames at once delays each by a frame a thread, so do it only for pictures larger than this.
_SINGLE_FRAME_PIXELS = 1920 * 1088
_SEGMENTED_FORMATS = ("hls", "dash")
_SEGMENT_TIMEOUT = 20.0  # a segmented stream is silent for the length of a segment


class Interrupted(Exception):
    """The connection failed in a way that another try may mend. The message is the cause alone."""


@dataclass(frozen=True)
class Feed:
    frames: Generator[Frame, None, None]
    close: Callable[[], None]
    paced: bool = False  # the frames come faster than they play, and must be held back
    finite: bool = False  # its end is the end of a recording, not an outage


def choose_feed(source: str, threads: int | None, warn: Warn, stop: threading.Event) -> Callable[[], Feed]:
    """What connects to this kind of source."""
    if source.isdecimal() and not Path(source).is_file():
        return partial(_camera, int(source))
    if re.match(r"[A-Za-z][\w+.-]*://|pipe:", source) or source.lower().endswith(".sdp"):
        return partial(_stream, source, threads, stop)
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


def _stream(url: str, threads: int | None, stop: threading.Event) -> Feed:
    options = {**DECODER_OPTIONS, "analyzeduration": str(_PROBE_MICROSECONDS), "fpsprobesize": "0"}
    if url.lower().startswith("rtsp"):
        # Over UDP, each lost packet would cost the frames up to the next key frame.
        options |= {"rtsp_flags": "prefer_tcp", "allowed_media_types": "video"}
    if url.lower().endswith(".sdp") and "://" not in url:
        options["protocol_whitelist"] = "file,udp,rtp"
    timeout = _SEGMENT_TIMEOUT if re.search(r"\.(m3u8|mpd)\b", url, re.IGNORECASE) else _READ_TIMEOUT
    try:
        container = open_input(url, options, timeout=(_OPEN_TIMEOUT, timeout))
    except ProtocolNotFoundError:
        raise MediaError(f"{redact(url)}: this kind of address is not known. Try rtsp:// or http://.") from None
    except (FFmpegError, OSError) as error:
        raise _interrupted(error) from None
    try:
        track = choose_track(container, redact(url), threads)
    except MediaError as error:
        container.close()
        raise Interrupted(str(error).removeprefix(f"{redact(url)}: ").rstrip(".")) from None
    if pixels_of(track) <= _SINGLE_FRAME_PIXELS:
        track.codec_context.thread_type = "SLICE"
    segmented = container.format.name in _SEGMENTED_FORMATS
    # A recording has a length, and a size too unless it is in segments: live FLV may claim a length.
    finite = bool(container.duration) and (segmented or bool(container.size))
    frames = _stream_frames(container, track, timeout, finite, stop)
    return Feed(frames, container.close, paced=finite or segmented, finite=finite)


def _stream_frames(
    container: InputContainer, track: av.VideoStream, timeout: float, finite: bool, stop: threading.Event
) -> Generator[Frame, None, None]:
    kind = container.format
    # FFmpeg makes up times at 25 frames a second for these, whatever the camera's rate.
    untimed = not finite and (
        kind.flags & Flags.no_timestamps.value or kind.name == "mpjpeg" or kind.name.endswith("_pipe")
    )
    deadline = time.monotonic() + _FIRST_FRAME_TIMEOUT

    def packets() -> Iterator[av.Packet]:
        for packet in container.demux():  # every track: sound that goes on would hide that the video has stopped
            if stop.is_set() or time.monotonic() > deadline:
                raise Interrupted("the stream carries no pictures")
            if packet.stream.index == track.index:
                yield packet

    display, newest = None, -math.inf
    try:
        for frame, sound in decode(packets(), track):
            if frame is None or not sound or not (untimed or frame.pts is not None):
                continue
            display = display or Display.of(track, frame)
            stamp = time.monotonic() if untimed else float((frame.pts or 0) * (track.time_base or 0))
            yield display.show(frame, stamp)
            if stamp != newest:
                newest, deadline = stamp, time.monotonic() + timeout
    except (FFmpegError, OSError) as error:
        raise _interrupted(error) from None


def _interrupted(error: Exception) -> Interrupted:
    if isinstance(error, ExitError):  # PyAV's time-out
        return Interrupted("the source does not answer")
    if isinstance(error, HTTPUnauthorizedError | HTTPForbiddenError):
        return Interrupted("the source refuses the user name or password")
    return Interrupted(describe(error))
