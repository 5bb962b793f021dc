"""One signal or sign followed through time: its parts move as one body."""

import math

import numpy as np

from ..models.crops import Boxes
from ..models.reader import Sighting
from ..rulebooks.parts import Unit
from .motion import Fix, Motion
from .parts import Part
from .reading import Box

# How fast a part's place within its signal follows what is seen: by the finder, and by the reader alone.
_FOUND_GAIN, _READ_GAIN = 0.4, 0.1
_MOST_GROWTH = 0.25  # in one look, as a log; a box that differs by more is another cut of the head
_PLAIN, _FOUND = 0.8, 0.3  # presence, and the finder's score
_BY_SPACING, _LEAST_GAP = 0.6, 1.3  # a share, and head sizes
_FIRM = 0.55  # share of the best head's hits, or of its score from the finder
_ESTABLISHED_HITS = 6
_LONG_LOST = 1.2  # seconds; a flasher is dark for less


class Track:
    def __init__(self, part: Part, fixed: bool = False) -> None:
        x, y = part.box[:2].tolist()
        self.fix = Fix(part.last_seen, x, y, part.size)
        self.motion = Motion(self.fix, fixed)
        self.parts: list[Part] = []
        self.start = part.last_seen
        self.searched = -math.inf  # when its surroundings last were
        self.favored = True  # or else it is likely clutter, and gets less time
        self.adopt(part)

    def adopt(self, part: Part) -> None:
        part.offset = self._offset_of(part.box)
        self.parts.append(part)

    def move(self, part: Part, box: Boxes) -> None:
        part.box, part.offset = box, self._offset_of(box)

    def _offset_of(self, box: Boxes) -> Boxes:
        return (box - np.array([self.fix.x, self.fix.y, 0, 0], np.float32)) / self.fix.size

    def _place(self, fix: Fix) -> None:
        self.fix = fix
        for part in self.parts:
            part.box = part.offset * fix.size + np.array([fix.x, fix.y, 0, 0], np.float32)

    def advance(self, time: float) -> bool:
        """Move the parts to where they should now be. False once the signal must be behind the camera."""
        fix = self.motion.predict(time)
        if fix:
            self._place(fix)
        return fix is not None

    def correct(self, seen: dict[Part, Sighting]) -> None:
        """Move the whole signal by what was seen of it, so that its dark and hidden parts come along."""
        if not seen:
            return
        weights = np.array([s.presence**2 * (0.4 if p.unit is Unit.MARKER else 1) for p, s in seen.items()])
        weights *= [1 if sighting.found else _READ_GAIN / _FOUND_GAIN for sighting in seen.values()]
        weights /= weights.sum()
        growth = np.log([sighting.size / part.size for part, sighting in seen.items()]).clip(
            -_MOST_GROWTH, _MOST_GROWTH
        )
        size = self.fix.size * math.exp(
            weights @ growth * (1 - _BY_SPACING) + self._spread(seen, weights @ growth) * _BY_SPACING
        )
        x, y = np.dot(weights, [s.box[:2] - p.offset[:2] * size for p, s in seen.items()]).tolist()
        self.fix = Fix(self.fix.time, x, y, size, any(sighting.found for sighting in seen.values()))
        self.motion.add(self.fix)
        for part, sighting in seen.items():
            gain = _FOUND_GAIN if sighting.found else _READ_GAIN
            part.offset = (part.offset + (self._offset_of(sighting.box) - part.offset) * gain).astype(np.float32)
        self._place(self.fix)

    def _spread(self, seen: dict[Part, Sighting], otherwise: float) -> float:
        """Growth as the gap between heads shows it, as a log. The edge of a pale head is much harder to see."""
        core = sorted((part for part in self.core if part in seen), key=lambda part: part.box[1])
        if len(core) < 2 or core[-1].box[1] - core[0].box[1] < _LEAST_GAP * core[0].size:
            return otherwise
        top, bottom = core[0], core[-1]
        ratio = (seen[bottom].box[1] - seen[top].box[1]) / (bottom.box[1] - top.box[1])
        return float(np.clip(math.log(max(ratio, 0.1)), -_MOST_GROWTH, _MOST_GROWTH))

    @property
    def leaders(self) -> list[Part]:
        """The parts but for the markers."""
        return [part for part in self.parts if part.unit is not Unit.MARKER] or self.parts

    @property
    def core(self) -> list[Part]:
        """The leaders but for the doubtful and the long lost, which must not decide where the signal is."""
        lately = self.last_seen - _LONG_LOST
        leaders = [part for part in self.leaders if part.last_seen >= lately]
        leaders = [part for part in leaders if part.presence >= _PLAIN] or leaders
        hits, found = max(part.hits for part in leaders), max(part.found for part in leaders)
        return [part for part in leaders if part.hits >= _FIRM * hits or part.found >= _FIRM * found]

    @property
    def last_seen(self) -> float:
        return max(part.last_seen for part in self.leaders)

    @property
    def established(self) -> bool:
        return any(part.hits >= _ESTABLISHED_HITS for part in self.leaders)

    @property
    def plain(self) -> bool:
        """Whether both nets have made something of it."""
        return any(part.presence >= _PLAIN and part.best_found >= _FOUND for part in self.leaders)

    @property
    def promise(self) -> float:
        return max(part.presence * part.found for part in self.leaders)

    @property
    def scale(self) -> float:
        """Pixels a meter."""
        leaders = self.core
        return sum(part.scale * part.hits for part in leaders) / sum(part.hits for part in leaders)


def box_around(parts: list[Part], size_wh: tuple[int, int]) -> Box:
    boxes = np.array([part.box for part in parts])
    x0, y0 = (boxes[:, :2] - boxes[:, 2:] / 2).min(axis=0).clip(0, size_wh).round().astype(int).tolist()
    x1, y1 = (boxes[:, :2] + boxes[:, 2:] / 2).max(axis=0).clip(0, size_wh).round().astype(int).tolist()
    return x0, y0, x1, y1
