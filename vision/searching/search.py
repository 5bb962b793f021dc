"""Decides where the finder looks: around each signal that is expected, and everywhere else on a schedule."""

import math
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import compress

import cv2
import numpy as np

from ...media import Frame
from ...models.crops import LARGEST, Crop, shrink_for
from ...models.finder import Candidate, Finder
from ...models.outputs import Group
from .. import settings
from ..area import Area
from ..detection import Expected
from ..reading import Box
from .schedule import sweep_number

_TILE_WH, _OVERLAP = (704, 608), 64  # pixels; the finder's memory grows with what it is handed at once
_LEFT_TO_FINER = 0.55  # of the largest size that the finder knows
_ENLARGED = 0.5  # as a shrink
_OTHER_SIZE = 1.8  # the ratio from which two boxes on one spot are two guesses, as of a row of lamps and its middle one


class Search:
    def __init__(self, finder: Finder, cab: bool = False, threads: int = 1) -> None:
        """`threads` share a picture's tiles."""
        self._finder, self._cab, self._threads = finder, cab, threads
        self._turn = -math.inf

    def propose(self, frame: Frame, area: Area, expected: Sequence[Expected], gap: float) -> list[Candidate]:
        """What is worth reading in a frame that comes `gap` seconds after the one before it."""
        found = _distinct([candidate for each in expected for candidate in self._around(frame, area, each)], area)
        if (turn := sweep_number(frame.time or 0.0)) == self._turn:
            return found
        self._turn, share = turn, min(gap / settings.WHOLE_SWEEP_GAP, 1)
        swept = sorted(self._sweep(frame, area.bounds, share), key=_rank)
        fresh = _distinct(found + swept[: settings.CANDIDATES[1] * 5], area)[len(found) :]
        leads = [each for each in fresh if each.group is not Group.MARKER]
        markers = [each for each in fresh if each.group is Group.MARKER]
        most = round(np.interp(share**2, (0, 1), settings.CANDIDATES))
        return found + leads[:most] + markers + (_dials(area.bounds) if self._cab else [])

    def _around(self, frame: Frame, area: Area, expected: Expected) -> list[Candidate]:
        """The finder's peaks near a signal, and then its heads where they were expected, since unlit they have none."""
        boxes, span = expected.boxes, expected.span
        reach = np.array([1.2, 2.4]) * span + min(2 * expected.error, 6 * span) + 12
        window = area.clip((*(boxes[:, :2].min(axis=0) - reach), *(boxes[:, :2].max(axis=0) + reach)))
        size = float(np.sqrt(boxes[:, 2] * boxes[:, 3]).max())
        shrink = _ENLARGED if size < settings.SPECK and _is_small(frame) else shrink_for(size, LARGEST * 0.9)
        found = sorted(self._find(frame, window, shrink), key=_rank)[: len(boxes) + 3] if window else []
        near = [np.hypot(*(boxes[:, :2] - each.box[:2]).T).min() < 0.5 * span + expected.error for each in found]
        pairs = zip(found, near, strict=True)
        found = [replace(each, span=span) if ours else each for each, ours in pairs if ours or not expected.recent]
        return found + [Candidate(box, 0.0, Group.UNLIT, span) for box in boxes]

    def _sweep(self, frame: Frame, bounds: Box, share: float) -> Iterator[Candidate]:
        """Every scale of the picture, but in fast video only a share of those that are large."""
        w, h = bounds[2] - bounds[0], bounds[3] - bounds[1]
        shrink = finest = shrink_for(math.sqrt(w * h), math.sqrt(settings.MOST_PIXELS))
        least, (turn, coarse) = 0.0, divmod(self._turn, 2)
        if _is_small(frame):
            tiles = self._find_each(frame, _tiles(bounds, _ENLARGED, share, self._turn), _ENLARGED)
            yield from (each for found in tiles for each in found if each.size < settings.SPECK)
        while w * h > settings.SWEEP_PIXELS * shrink**2:
            tiles = _tiles(bounds, shrink, share, turn) if share == 1 or not coarse else []
            yield from (each for found in self._find_each(frame, tiles, shrink) for each in found if each.size >= least)
            # The finder overrates the size of a speck, so what a scale has searched whole is left to it.
            least, shrink = LARGEST * shrink * _LEFT_TO_FINER * (share == 1), shrink * 2
        # The tiles and the finest scale that is searched whole take turns. A signal so small is still far off.
        shrink *= 2 if shrink > finest and share < 1 and not coarse else 1
        picture, origin = _region(frame, bounds, shrink)
        while picture.size:
            yield from (each for each in self._find_in(picture, origin, shrink) if each.size >= least)
            if min(picture.shape[:2]) <= LARGEST:
                return
            least, shrink, picture = LARGEST * shrink * _LEFT_TO_FINER, shrink * 2, _halved(picture)

    def _find_each(self, frame: Frame, boxes: list[Box], shrink: float) -> list[list[Candidate]]:
        if self._threads == 1:
            return [self._find(frame, box, shrink) for box in boxes]
        with ThreadPoolExecutor(self._threads) as pool:
            return list(pool.map(lambda box: self._find(frame, box, shrink), boxes))

    def _find(self, frame: Frame, box: Box, shrink: float) -> list[Candidate]:
        return self._find_in(*_region(frame, box, shrink), shrink)

    def _find_in(self, picture: Crop, origin: tuple[int, int], shrink: float) -> list[Candidate]:
        return self._finder.find(picture, settings.WORTH_READING, shrink, origin) if picture.size else []


def _is_small(frame: Frame) -> bool:
    return math.prod(frame.size_wh) <= settings.SWEEP_PIXELS


def _region(frame: Frame, box: Box, shrink: float) -> tuple[Crop, tuple[int, int]]:
    """And its corner, which lies on a chroma sample."""
    x0, y0 = box[0] & ~1, box[1] & ~1
    picture = frame.region((x0, y0, *box[2:]), math.ceil(shrink))
    if shrink < 1 and picture.size:
        picture = cv2.resize(picture, None, fx=1 / shrink, fy=1 / shrink, interpolation=cv2.INTER_CUBIC)
    return np.asarray(picture, np.uint8), (x0, y0)


def _halved(picture: Crop) -> Crop:
    h, w = (side // 2 for side in picture.shape[:2])
    return np.asarray(cv2.resize(picture[: 2 * h, : 2 * w], (w, h), interpolation=cv2.INTER_AREA), np.uint8)


def _rank(candidate: Candidate) -> float:
    """Lamps first."""
    return -candidate.score * (1 if candidate.group is Group.LIT else 0.5)


def _tiles(bounds: Box, shrink: float, share: float, turn: float) -> list[Box]:
    """Far signals appear near the middle, so it is searched each time. The other tiles take turns."""
    corner, size = np.array(bounds[:2]), np.subtract(bounds[2:], bounds[:2])
    tile, overlap = np.minimum(np.multiply(_TILE_WH, shrink), size), _OVERLAP * shrink
    counts = np.ceil((size - overlap) / np.maximum(tile - overlap, 1)).clip(1).astype(int)
    places = [(x, y) for y in np.linspace(0, 1, counts[1]) for x in np.linspace(0, 1, counts[0])]
    if share < 1:
        taken = math.floor(share * len(places) * turn), math.floor(share * len(places) * (turn + 1))
        places = [(0.5, 0.42), *(places[index % len(places)] for index in range(*taken))]
    starts = [(corner + (size - tile) * place).astype(int).tolist() for place in places]
    return [(x, y, x + int(tile[0]), y + int(tile[1])) for x, y in starts]


def _dials(bounds: Box) -> list[Candidate]:
    """Where a speed display would be if it filled its region. The finder is taught to pass over dials."""
    x0, y0, x1, y1 = bounds
    sides = (min(x1 - x0, y1 - y0) * share for share in (0.85, 0.55, 0.35))
    return [Candidate(np.array([(x0 + x1) / 2, (y0 + y1) / 2, s, s], np.float32), 0.0, Group.SIGN) for s in sides]


def _distinct(found: list[Candidate], area: Area) -> list[Candidate]:
    """Without those outside the area, and those that repeat an earlier one."""
    found = [each for each in found if area.shows(each.box)]
    boxes = np.array([each.box for each in found]).reshape(-1, 4)
    sizes, apart = np.sqrt(boxes[:, 2] * boxes[:, 3]), np.maximum(*(abs(at[:, None] - at) for at in boxes.T[:2]))
    smaller, larger = np.minimum.outer(sizes, sizes), np.maximum.outer(sizes, sizes)
    same, kept = (apart < 0.35 * smaller + 1) & (larger < _OTHER_SIZE * smaller), np.ones(len(found), bool)
    for earlier, later in np.argwhere(np.triu(same, 1)).tolist():
        kept[later] &= not kept[earlier]
    return list(compress(found, kept))
