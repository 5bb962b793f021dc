"""How often a source really gives a new picture. A slow recorder's export repeats each, and a stalled stream one."""

import math
from collections import deque

import cv2
import numpy as np

from ...media import Frame
from ...models.flash import LEAST_LOOKS_A_SECOND

LONGEST_REPEAT = 1.2  # seconds. A picture that is held for longer cannot be told from a cut to a standing train.
_NOISE = 7  # gray levels, by which an encoder's key frame can change the thumbnail of a standing picture
_MOVED, _FAINTLY_MOVED = 0.002, 0.008  # of a thumbnail: more than the tick of a burnt-in clock changes
_REPEATED = 0.1  # of the last jump. A train that creeps on changes the picture by more.
_SLOW = 1 / LEAST_LOOKS_A_SECOND
_SLOW_FRAMES, _SLOW_SECONDS = 8, 1.9  # in a row, either of which shows that the rate is too low


class Repeats:
    """A train does not stop at a stroke. So a picture that has just jumped on, and now stands, is being repeated."""

    def __init__(self) -> None:
        self.held = 0.0  # seconds for which the picture before the last frame's was repeated, if that frame was new
        self._shown: deque[np.ndarray] = deque(maxlen=2)
        self._since, self._jump, self._slow, self._repeated = -math.inf, 0.0, False, False

    def take(self, frame: Frame) -> bool:
        """Look at the next frame, and tell whether it is a repeat, which shows nothing of its own time."""
        small, time = cv2.cvtColor(frame.thumbnail, cv2.COLOR_BGR2GRAY).astype(np.int16), frame.time or 0.0
        changes = [small - each for each in self._shown if each.shape == small.shape]
        last, wait = np.abs(changes[-1]) if changes else np.full(small.shape, math.inf), time - self._since
        changed, lately = float(last.mean()), 0 <= wait < LONGEST_REPEAT
        if last.max() <= _NOISE and (not self._jump or changed < self._jump * _REPEATED):
            # In fast video a look may fall on a short repeat, and the next would come too late if it were left out.
            self._repeated = lately and self._jump > 0 and (self._slow or wait > _SLOW)
            self.held = 0.0
            return self._repeated
        # From both, since a flasher brings back the picture before.
        moved = bool(changes) and all(map(self._is_motion, changes))
        self._slow = wait > _SLOW
        self._jump = changed if moved and lately and (self._slow or _is_all_over(last)) else 0.0
        self.held, self._since, self._repeated = wait if self._repeated else 0.0, time, False
        self._shown.append(small)
        return False

    def _is_motion(self, change: np.ndarray) -> bool:
        """A lamp's glow only brightens a picture or darkens it. After repeats less will do, as at night."""
        if self._repeated and (np.abs(change) > _NOISE / 2).mean() > _FAINTLY_MOVED:
            return True
        return min((change > _NOISE).mean(), (change < -_NOISE).mean()) > _MOVED


def _is_all_over(change: np.ndarray) -> bool:
    """Whether half of the picture's sixteenths changed. A wiper, which does stop at a stroke, changes fewer."""
    for axis, length in enumerate(change.shape):
        change = np.maximum.reduceat(change, np.arange(4) * length // 4, axis)
    return bool((change > _NOISE).sum() >= 8)


class SlowGaps:
    """Notices when pictures come too seldom to judge flashing."""

    def __init__(self) -> None:
        self._gaps: list[float] = []

    def add(self, gap: float) -> bool:
        """Take the seconds between two pictures, and tell whether enough slow ones have come in a row."""
        self._gaps = [*self._gaps[-_SLOW_FRAMES:], gap] if _SLOW < gap < math.inf else []
        return len(self._gaps) >= (2 if sum(self._gaps) >= _SLOW_SECONDS else _SLOW_FRAMES)
