"""Sets a live stream's timestamps against the wall clock, to tell fresh frames from stale ones."""

import math
from enum import Enum

# Seconds that a frame may be later than the promptest of its connection. Network jitter is well below this.
MAX_LAG = 1.0
# A camera's clock may run slow by this share, as when it stamps 29.97 frames a second as 30.
_MAX_DRIFT = 0.002
# A step back of more seconds than this is a clock that was reset. A smaller one is a frame out of order.
_RESET = 0.5


class Fault(Enum):
    STOPPED = "the stream's timestamps have stopped"
    LATE = "the stream has fallen behind, as when the network or the processor is too slow for it"


class StreamClock:
    """Serves one connection. Times keep the spacing of the stamps, and begin at the first frame's arrival."""

    def __init__(self, earliest: float = 0.0) -> None:
        self._earliest = earliest
        self._stamp: float | None = None
        self._shift = 0.0
        self._arrived = 0.0
        self._least_lag = math.inf

    def place(self, stamp: float, arrived: float) -> float | Fault:
        """The frame's time on the scale of `arrived`, or why it must not be used.

        The first frame is never used: only the second shows that the source is running.
        """
        previous = self._stamp
        if previous is None or stamp < previous - _RESET:
            floor = self._earliest if previous is None else previous + self._shift
            self._stamp, self._shift, self._least_lag = stamp, max(arrived, floor) - stamp, math.inf
            self._lag(stamp, arrived)
            return Fault.STOPPED
        if stamp <= previous:
            return Fault.STOPPED
        self._stamp = stamp
        return Fault.LATE if self._lag(stamp, arrived) > MAX_LAG else stamp + self._shift

    def _lag(self, stamp: float, arrived: float) -> float:
        self._least_lag = min(self._least_lag + _MAX_DRIFT * (arrived - self._arrived), arrived - stamp)
        self._arrived = arrived
        return arrived - stamp - self._least_lag
