"""Decides where and when the finder looks: everywhere in a still, and on a schedule in video."""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np

from ..media import Frame
from ..models.crops import LARGEST, Boxes
from ..models.finder import Candidate, Finder
from ..models.outputs import Group
from ..models.peaks import overlaps
from .area import Area
from .parts import Part
from .reading import Box
from .track import Track

_SWEEP_EVERY = 0.38  # seconds between searches of the whole picture
_NEAR_EVERY, _FAR_EVERY, _WEAK_EVERY = 0.12, 0.25, 0.5  # and of one signal's surroundings
_NEAR = 30.0  # pixels a meter, from which markers can be found
_MOST_SCALE = 64.0  # surroundings are shrunk to at most this many pixels a meter
_LEAST_SHRUNK = 24.0  # but no further than leaves a head this many pixels, as a dwarf's is small
_AROUND = (2.8, 3.2, 4.0)  # meters beside, above and below a signal's heads
_SWEEP_PIXELS = 560_000  # a larger picture is swept shrunken, and one tile of it in more detail
_STILL_PIXELS = 13_000_000
_TILE_WH = (640, 448)
_STRIP_PIXELS, _STRIP_OVERLAP = 700_000, 64  # the finder's memory grows with what it is handed at once
# The finder proposes freely and the reader decides. By group: lit heads, dark heads, markers, signs.
_LEAST_ANYWHERE = (0.2, 0.35, 1.0, 0.3)
_LEAST_AROUND = (0.18, 0.16, 0.2, 1.0)
_LEAST_IN_A_CAB = (0.04, 0.08, 1.0, 1.0)
_TALLEST_WINDOW = 1.4  # times its width, in a cab display; a taller box holds two
_DIAL_SCORE = 0.2
_LEAST_ANCHOR, _LEAST_OVERLAP = 0.12, 0.3
_MOST_IN_A_STILL, _MOST_IN_A_SWEEP, _MOST_AROUND, _MOST_SURROUNDINGS = 80, 6, 4, 3
_REFUSED_FOR = 1.0  # seconds for which a refused spot is not proposed again, so that others get their turn


class DialGuess(Candidate):
    """A place that the finder did not give. It counts only if a speed display is read there."""


@dataclass
class Finds:
    fresh: list[Candidate] = field(default_factory=list)
    # For each known part whose surroundings were searched, where the finder has it, if it does.
    anchors: dict[Part, Candidate | None] = field(default_factory=dict)


class Search:
    def __init__(self, finder: Finder, cab: bool = False) -> None:
        """The region of a `cab` display is small and known to hold one, so it is searched harder."""
        self._finder, self._cab = finder, cab
        self._least, self._level_step = (_LEAST_IN_A_CAB, 2) if cab else (_LEAST_ANYWHERE, 4)
        self._faintest = min(*self._least, _LEAST_ANCHOR)
        self._swept = -math.inf
        self._turn = count()
        self._refused: deque[tuple[float, Boxes]] = deque(maxlen=64)

    def everywhere(self, frame: Frame, area: Area) -> list[Candidate]:
        first = _shrink_to(area.bounds, _STILL_PIXELS)
        found = [c for shrink in _levels(area.bounds, first, 2) for c in self._find(frame, area.bounds, shrink)]
        return _best(found + (_dials(area.bounds) if self._cab else []), self._least, area, [], _MOST_IN_A_STILL)

    def around(self, frame: Frame, area: Area, track: Track, known: list[Boxes]) -> list[Candidate]:
        """More heads and markers of one signal."""
        return _best(self._surroundings(frame, area, track), _LEAST_AROUND, area, known, _MOST_AROUND)

    def propose(self, frame: Frame, area: Area, tracks: list[Track], time: float) -> Finds:
        """What is worth reading in this frame of a video."""
        finds, nearby = Finds(), []
        due = [track for track in tracks if time - track.searched >= _interval(track, time)]
        for track in sorted(due, key=lambda track: (not track.established, track.searched))[:_MOST_SURROUNDINGS]:
            nearby.append(self._surroundings(frame, area, track))
            finds.anchors |= _anchors(track.parts, nearby[-1])
        known = [(finds.anchors.get(part) or part).box for track in tracks for part in track.parts]
        known += [box for when, box in self._refused if time - when < _REFUSED_FOR]
        for found in nearby:
            finds.fresh += _best(found, _LEAST_AROUND, area, known + [c.box for c in finds.fresh], _MOST_AROUND)
        if time - self._swept >= _SWEEP_EVERY:
            self._swept = time
            known += [candidate.box for candidate in finds.fresh]
            found = self._sweep(frame, area.bounds) + (_dials(area.bounds) if self._cab else [])
            finds.fresh += _best(found, self._least, area, known, _MOST_IN_A_SWEEP)
        return finds

    def refuse(self, time: float, box: Boxes) -> None:
        self._refused.append((time, box))

    def _surroundings(self, frame: Frame, area: Area, track: Track) -> list[Candidate]:
        track.searched = frame.time or 0.0
        boxes, scale = np.array([part.box for part in track.leaders]), track.scale
        beside, above, below = (min(meters * scale, 7 * float(boxes[:, 2].max())) for meters in _AROUND)
        (x0, y0), (x1, y1) = boxes[:, :2].min(axis=0).tolist(), boxes[:, :2].max(axis=0).tolist()
        window = area.clip((x0 - beside - 16, y0 - above - 16, x1 + beside + 16, y1 + below + 16))
        if window is None:
            return []
        largest = max(part.size for part in track.leaders)
        halvings = min(math.ceil(math.log2(scale / _MOST_SCALE)), math.floor(math.log2(largest / _LEAST_SHRUNK)))
        shrink = 2 ** max(0, halvings)
        found = self._find(frame, window, shrink)
        while largest > LARGEST * shrink * 0.8:
            shrink *= 2
            found += self._find(frame, window, shrink)
        return found

    def _sweep(self, frame: Frame, bounds: Box) -> list[Candidate]:
        coarse = _shrink_to(bounds, _SWEEP_PIXELS)
        found = [c for shrink in _levels(bounds, coarse, self._level_step) for c in self._find(frame, bounds, shrink)]
        if coarse > 1:
            found += self._find(frame, _tile(bounds, coarse // 2, next(self._turn)), coarse // 2)
        return found

    def _find(self, frame: Frame, box: Box, shrink: int) -> list[Candidate]:
        x0, y0, x1, y1 = box[0] & ~1, box[1] & ~1, box[2], box[3]
        rows = max(_STRIP_PIXELS * shrink // max(x1 - x0, 1), 4 * _STRIP_OVERLAP) * shrink & ~1
        found = []
        for top in range(y0, max(y1 - _STRIP_OVERLAP * shrink, y0 + 1), rows - _STRIP_OVERLAP * shrink):
            picture = frame.region((x0, top, x1, min(top + rows, y1)), shrink)
            if picture.size:
                origin = np.array([x0, top, 0, 0], np.float32)
                found += [replace(c, box=c.box * shrink + origin) for c in self._finder.find(picture, self._faintest)]
        return [c for c in found if not self._cab or c.box[3] < _TALLEST_WINDOW * c.box[2]]


def _anchors(parts: list[Part], found: list[Candidate]) -> dict[Part, Candidate | None]:
    """Pair parts and candidates one to one, the best fits first."""
    anchors: dict[Part, Candidate | None] = dict.fromkeys(parts)
    found = [candidate for candidate in found if candidate.score >= _LEAST_ANCHOR]
    if found:
        union = overlaps(np.array([part.box for part in parts]), np.array([candidate.box for candidate in found]))[0]
        fits = (union > _LEAST_OVERLAP) * union * [candidate.score for candidate in found]
        while fits.max() > 0:
            row, column = np.unravel_index(fits.argmax(), fits.shape)
            anchors[parts[row]] = found[column]
            fits[row], fits[:, column] = 0, 0
    return anchors


def _dials(bounds: Box) -> list[Candidate]:
    """Where a speed display would be if it filled its region. The finder is taught to pass over dials."""
    x0, y0, x1, y1 = bounds
    sides = (min(x1 - x0, y1 - y0) * share for share in (0.85, 0.55, 0.35))
    boxes = (np.array([(x0 + x1) / 2, (y0 + y1) / 2, side, side], np.float32) for side in sides)
    return [DialGuess(box, _DIAL_SCORE, Group.LIT_HEAD) for box in boxes]


def _interval(track: Track, time: float) -> float:
    lost = time - track.last_seen
    if lost > 1.5:
        return math.inf  # a sweep will find it again
    if not track.favored:
        return _WEAK_EVERY if lost < _WEAK_EVERY else math.inf
    return _NEAR_EVERY if track.established and (track.scale > _NEAR or 0.15 < lost < 0.5) else _FAR_EVERY


def _shrink_to(box: Box, pixels: int) -> int:
    return 2 ** max(0, math.ceil(math.log((box[2] - box[0]) * (box[3] - box[1]) / pixels, 4)))


def _levels(box: Box, shrink: int, step: int) -> Iterator[int]:
    """Shrink until a part that fills the box is small enough for the finder."""
    yield shrink
    while min(box[2] - box[0], box[3] - box[1]) / shrink > LARGEST:
        shrink *= step
        yield shrink


def _tile(bounds: Box, shrink: int, turn: int) -> Box:
    """Far signals appear near the middle, so every other turn is the middle's. The rest go round the whole picture."""
    x0, y0, x1, y1 = bounds
    w, h = min(_TILE_WH[0] * shrink, x1 - x0), min(_TILE_WH[1] * shrink, y1 - y0)
    columns, rows = -(-(x1 - x0) // w), -(-(y1 - y0) // h)
    row, column = divmod(turn // 2 % (columns * rows), columns)
    across, down = (column / max(columns - 1, 1), row / max(rows - 1, 1)) if turn % 2 else (0.5, 0.42)
    left, top = x0 + int((x1 - x0 - w) * across), y0 + int((y1 - y0 - h) * down)
    return left, top, left + w, top + h


def _best(
    found: list[Candidate], least: tuple[float, ...], area: Area, known: list[Boxes], most: int
) -> list[Candidate]:
    """The best candidates, lit heads first among equals, without those that repeat another or a known box."""
    found = [c for c in found if c.score >= least[c.group] and area.shows(c.box)]
    found = sorted(found, key=lambda c: -c.score * (1.3 if c.group is Group.LIT_HEAD else 1))[: most * 6]
    if not found:
        return []
    boxes = np.array(known + [candidate.box for candidate in found])
    same = overlaps(boxes[len(known) :], boxes)[0] > 0.45
    kept = list(range(len(known)))
    for index in range(len(found)):
        if not same[index, kept].any():
            kept.append(len(known) + index)
    return [found[index - len(known)] for index in kept[len(known) :][:most]]
