"""Connects to a URL: a stream, a recording, or an address that gives one picture for each request."""

import errno
import math
import re
import threading
import time
from collections.abc import Generator, Iterator
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import av
from av.container import InputContainer
from av.error import ExitError, FFmpegError, HTTPForbiddenError, HTTPUnauthorizedError, ProtocolNotFoundError
from av.format import Flags

from .containers import open_input
from .decoding import DECODER_OPTIONS, Display, choose_track, decode, pixels_of
from .errors import MediaError, describe
from .feed import Feed, Interrupted, Refused
from .footage import Warn
from .frame import Frame
from .hardware import open_accelerated
from .playlists import PartFetcher
from .redaction import redact
from .trust import Trust

# Seconds. A stream's first picture waits for a key frame, which some cameras send only every ten seconds.
_OPEN_TIMEOUT, _FIRST_FRAME_TIMEOUT, _READ_TIMEOUT = 5.0, 15.0, 3.0
_PROBE_MICROSECONDS = 500_000  # FFmpeg's default would study the stream for 5 s before giving a frame
_LEAST_PROBE_BYTES = 32
# Decoding several frames at once delays each by a frame a thread, so do it only for pictures larger than this.
_SINGLE_FRAME_PIXELS = 1920 * 1088
_SEGMENTED_FORMATS = ("hls", "dash")
_SEGMENT_TIMEOUT = 20.0  # a segmented stream is silent for the length of a segment
# Seconds between requests for a picture. Many cameras renew theirs only once a second, so asking more often would make
# a flashing lamp pass for a steady one.
_POLL_INTERVAL = 0.5
_TLS_PORTS = {"https": 443, "rtsps": 322, "rtmps": 443}


class Stream:
    """One address, to be connected to as often as it fails."""

    def __init__(self, url: str, threads: int | None, trust: Trust, warn: Warn, stop: threading.Event) -> None:
        self._url, self._threads, self._trust, self._stop = url, threads, trust, stop
        self._warn, self._in_software = warn, False
        self._scheme = url.partition(":")[0].lower()
        try:
            parts = urlsplit(url)
            self._host, self._port = parts.hostname or "", parts.port
        except ValueError:  # as with punctuation in a password, which FFmpeg may yet make sense of
            self._host, self._port = "", None
        self._segmented = bool(re.search(r"\.(m3u8|mpd)\b", url, re.IGNORECASE))

    def connect(self) -> Feed:
        container = self._open()
        kind = container.format.name
        if kind in _SEGMENTED_FORMATS and not self._segmented:  # the address did not show it
            container.close()
            self._segmented = True
            return self.connect()
        if self._scheme in ("http", "https") and _holds_pictures(container):
            container.close()
            self._in_software = True  # a device takes longer to set up than one picture to decode
            return Feed(self._poll(), lambda: None)
        # A recording has a length, and a size too unless it is in segments: live FLV may claim a length.
        segmented = kind in _SEGMENTED_FORMATS
        finite = bool(container.duration) and (segmented or bool(container.size))
        frames = self._frames(container, self._choose_track(container), finite)
        return Feed(frames, container.close, paced=finite or segmented, finite=finite)

    @property
    def _timeout(self) -> float:
        return _SEGMENT_TIMEOUT if self._segmented else _READ_TIMEOUT

    def _open(self, **more: str) -> InputContainer:
        url, settings = self._url, dict[str, Any]()
        options = {**DECODER_OPTIONS, "analyzeduration": str(_PROBE_MICROSECONDS), "fpsprobesize": "0", **more}
        options |= self._trust.ffmpeg_options(self._host)  # for plain addresses too, which may redirect
        if self._scheme.startswith("rtsp"):
            # Over UDP, each lost packet would cost the frames up to the next key frame.
            options |= {"rtsp_flags": "prefer_tcp", "allowed_media_types": "video"}
        if url.lower().endswith(".sdp") and "://" not in url:
            options["protocol_whitelist"] = "file,udp,rtp"
        if self._segmented and self._scheme == "https":
            options |= {"http_persistent": "0", "http_multiple": "0"}
            settings["io_open"] = PartFetcher(self._trust, _OPEN_TIMEOUT)
        opener = partial(open_input, url, options, timeout=(_OPEN_TIMEOUT, self._timeout), **settings)
        began = time.monotonic()
        try:
            container, fallback = (opener(), None) if self._in_software else open_accelerated(opener)
        except ProtocolNotFoundError:
            raise MediaError(f"{redact(url)}: this kind of address is not known. Try rtsp:// or http://.") from None
        except (FFmpegError, OSError) as error:
            # The RTSP client calls an answer that never came invalid data.
            raise self._interrupted(error, silent=time.monotonic() - began >= _OPEN_TIMEOUT) from None
        if fallback:
            self._in_software = True
            self._warn(f"{redact(url)}: {fallback}")
        return container

    def _choose_track(self, container: InputContainer) -> av.VideoStream:
        name = redact(self._url)
        try:
            track = choose_track(container, name, self._threads)
        except MediaError as error:
            container.close()
            raise Interrupted(str(error).removeprefix(f"{name}: ").rstrip(".")) from None
        if pixels_of(track) <= _SINGLE_FRAME_PIXELS or _holds_pictures(container):
            track.codec_context.thread_type = "SLICE"
        return track

    def _poll(self) -> Generator[Frame, None, None]:
        """Ask again whenever an answer ends. An endless run of bare JPEGs is one such answer."""
        due = 0.0
        while not self._stop.wait(max(due - time.monotonic(), 0)):
            due, given = time.monotonic() + _POLL_INTERVAL, False
            # Pictures held back for study would come late, and be taken for new.
            with self._open(probesize=str(_LEAST_PROBE_BYTES)) as container:
                for frame in self._frames(container, self._choose_track(container), finite=False):
                    given = True
                    yield frame
            if not given:
                raise Interrupted("the picture is damaged")

    def _frames(self, container: InputContainer, track: av.VideoStream, finite: bool) -> Generator[Frame, None, None]:
        kind = container.format
        # FFmpeg makes up times at 25 frames a second for these, whatever the camera's rate.
        untimed = not finite and (
            kind.flags & Flags.no_timestamps.value or kind.name == "mpjpeg" or _holds_pictures(container)
        )
        deadline = time.monotonic() + _FIRST_FRAME_TIMEOUT

        def packets() -> Iterator[av.Packet]:
            for packet in container.demux():  # every track: sound that goes on would hide that the video has stopped
                if self._stop.is_set() or time.monotonic() > deadline:
                    raise Interrupted("the stream carries no pictures")
                if packet.stream is not None and packet.stream.index == track.index:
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
                    newest, deadline = stamp, time.monotonic() + self._timeout
        except (FFmpegError, OSError) as error:
            raise self._interrupted(error) from None

    def _interrupted(self, error: FFmpegError | OSError, silent: bool = False) -> Interrupted:
        if isinstance(error, HTTPUnauthorizedError | HTTPForbiddenError):
            return Refused("the source refuses the user name or password")
        if silent or isinstance(error, ExitError):  # PyAV's time-out
            return Interrupted("the source does not answer")
        if error.errno == errno.EIO and self._scheme in _TLS_PORTS and self._host:
            fault = self._trust.diagnose(self._host, self._port or _TLS_PORTS[self._scheme])
            return Refused(fault) if fault else Interrupted(describe(error))
        return Interrupted(describe(error))


def _holds_pictures(container: InputContainer) -> bool:
    return container.format.name == "image2" or container.format.name.endswith("_pipe")
