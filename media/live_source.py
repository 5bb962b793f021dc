"""A camera, stream or file as a supply of fresh frames, which notices outages and reconnects by itself."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from .connecting import choose_feed
from .feed import Feed, Interrupted, Refused
from .footage import Warn
from .frame import Frame
from .redaction import redact
from .stream_clock import MAX_LAG, Fault, StreamClock
from .trust import Trust

# Seconds without a usable frame that count as an outage. This leaves a second to report it within three.
SILENCE = 2.0
# Seconds between tries. The longest is short, since every second of waiting is a second unwatched.
_FIRST_RETRY, _LONGEST_RETRY = 0.25, 5.0
_STEADY = 10.0  # a connection that lasted this many seconds starts the back-off afresh
_CLOSE_WAIT = 1.0  # for a thread that may be stuck on a dead connection, until its time-out


@dataclass(frozen=True)
class Arrival:
    """A fresh frame from a live source."""

    frame: Frame
    arrived: float  # time.monotonic() when it left the decoder


@dataclass(frozen=True)
class Outage:
    """Frames have stopped, for this `reason`. What was seen before it is no longer current."""

    reason: str


class LiveSource:
    """A context manager that iterates over arrivals, with one `Outage` each time they stop.

    `source` is a camera index or device, a URL, or a file. A slow consumer gets the newest frame and the others count
    as `dropped`, except that a recording waits for it. Frame times are seconds since the start, and rise across
    reconnections. Only a recording ends by itself. What no retry can mend is raised as `MediaError`.
    `trust` says which TLS certificates to accept: by default, those that the system does.
    """

    def __init__(
        self,
        source: str | int | Path,
        *,
        threads: int | None = None,
        warn: Warn | None = None,
        trust: Trust | None = None,
    ) -> None:
        self.name = redact(str(source))
        self.dropped = 0
        self._stop = threading.Event()
        self._warn = warn or logging.getLogger("wayside").warning
        self._connect = choose_feed(str(source), threads, trust or Trust(), self._warn, self._stop)
        self._thread = threading.Thread(target=self._run, name="wayside-source", daemon=True)
        self._changed = threading.Condition()  # guards the four below, and the count of drops
        self._newest: Arrival | None = None
        self._outage: Outage | None = None
        self._heard: float | None = None  # when the last usable frame came; None while none is expected
        self._lost: str | None = None  # the cause last given for an outage that goes on
        self._ended = False
        self._error: BaseException | None = None
        self._fault: Fault | None = None
        self._began = self._time = 0.0

    def __enter__(self) -> Self:
        self._began = time.monotonic()
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._thread.join(_CLOSE_WAIT)

    def stop(self) -> None:
        """End the iteration. Any thread may call this."""
        self._stop.set()
        with self._changed:
            self._changed.notify_all()

    def __iter__(self) -> Iterator[Arrival | Outage]:
        while item := self._take():
            yield item

    def _take(self) -> Arrival | Outage | None:
        with self._changed:
            while not self._stop.is_set():
                if self._outage:
                    outage, self._outage = self._outage, None
                    return outage
                if self._newest:
                    arrival, self._newest = self._newest, None
                    self._changed.notify_all()
                    return arrival
                if self._error:
                    raise self._error
                if self._ended:
                    break
                left = None if self._heard is None else self._heard + SILENCE - time.monotonic()
                if left is not None and left <= 0:
                    self._lose(self._fault.value if self._fault else f"no picture has come for {SILENCE:g} s")
                else:
                    self._changed.wait(left)
        return None

    def _lose(self, reason: str) -> None:
        with self._changed:
            self.dropped += self._newest is not None
            self._newest = self._heard = None
            if not self._lost:
                self._lost, self._outage = reason, Outage(reason)
            self._changed.notify_all()

    def _offer(self, frame: Frame, at: float, lossless: bool) -> None:
        with self._changed:
            now = time.monotonic()
            if not lossless and self._heard is not None and now - self._heard > SILENCE:
                self._lose(f"no picture has come for {SILENCE:g} s")  # while the consumer was too busy to notice
            self.dropped += self._newest is not None
            self._newest, self._heard, self._lost = Arrival(frame.replace(at), now), now, None
            self._time, self._fault = at, None
            self._changed.notify_all()
            if lossless:
                self._heard = None
                self._changed.wait_for(lambda: self._newest is None or self._stop.is_set())
                self._heard = time.monotonic()
                self._changed.notify_all()

    def _run(self) -> None:
        try:
            self._keep_connected()
        except BaseException as error:
            self._error = error
        with self._changed:
            self._ended = True
            self._changed.notify_all()

    def _keep_connected(self) -> None:
        retry = _FIRST_RETRY
        while not self._stop.is_set():
            tried, first_time = time.monotonic(), self._time
            try:
                with closing(self._connect()) as feed, closing(feed.frames):
                    pass_on = self._play if feed.paced else self._follow
                    pass_on(feed)
                if feed.finite or self._stop.is_set():
                    return
                self._lose("the stream has closed")
            except Interrupted as error:
                if isinstance(error, Refused) and self._lost not in (None, str(error)):
                    self._lost = str(error)  # as when a camera has finished starting, and turns us away
                    self._warn(f"{self.name}: {error}.")
                self._lose(self._fault.value if self._fault else str(error))
            self._fault = None
            if self._time > first_time and time.monotonic() - tried > _STEADY:
                retry = _FIRST_RETRY
            self._stop.wait(retry)
            retry = min(2 * retry, _LONGEST_RETRY)

    def _follow(self, feed: Feed) -> None:
        """Pass on frames as they come. Connecting again is the only way to shed a backlog."""
        clock, usable = StreamClock(self._time), None
        for frame in feed.frames:
            if self._stop.is_set():
                return
            now = time.monotonic()
            placed = clock.place(frame.time or 0.0, now - self._began)
            if not isinstance(placed, Fault):
                usable = now
                self._offer(frame, placed, lossless=False)
            elif usable is None:
                usable = now
            else:
                self.dropped += 1
                self._fault = placed
                if now - usable > SILENCE:
                    raise Interrupted(placed.value)

    def _play(self, feed: Feed) -> None:
        """Pass on frames at the pace of their times."""
        origin = None
        for frame in feed.frames:
            stamp = frame.time or 0.0
            if origin is None:
                shift = 0.0 if feed.finite and not self._time else max(time.monotonic() - self._began, self._time)
                origin = (stamp, time.monotonic(), shift)
            elapsed = stamp - origin[0]
            wait = origin[1] + elapsed - time.monotonic()
            if not feed.finite and not -SILENCE - MAX_LAG < wait < _STEADY:
                raise Interrupted(Fault.LATE.value if wait < 0 else "the stream's clock has jumped")
            if self._stop.wait(max(wait, 0)):
                return
            self._offer(frame, origin[2] + elapsed, lossless=feed.finite)
