"""Spares the nets between surveys of one signal: while the same lamps shine, what they last said still holds."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import cv2
import numpy as np

from ...media import Frame
from ...models.crops import Boxes, apart, holds, moved
from ...models.finder import Candidate
from ...models.outputs import Group
from .. import settings
from ..detection import IS_LAMP, Expected, Part, box_around
from .grouping import Cluster


def recall(frame: Frame, expected: Expected, candidates: Sequence[Candidate]) -> Cluster | None:
    """The last look, laid on this frame. None unless the finder has found each of its lit heads again, and no
    other lamp so close that it would pass for one of them."""
    last, zoom, peaks = expected.recent, expected.zoom, [each for each in candidates if each.group is Group.LIT]
    lit = [head for head in last.heads if head.lit >= settings.LIKELY] if last else []
    if not (last and lit and peaks):
        return None
    guess = moved(lit[0].box, zoom, *expected.shift)
    offset = (_nearest(peaks, guess).box - guess)[:2]
    shift = expected.shift + offset
    places = {part: moved(part.box, zoom, *shift) for part in last.parts}
    found = {head: _nearest(peaks, places[head]) for head in lit}
    miss = max(apart(found[head].box, places[head]) for head in lit)
    if math.hypot(*offset) > expected.error or miss > settings.SAME_PART / 2 * expected.span:
        return None
    lamps = (found[head] for head in lit if head.looks @ IS_LAMP > 0.5)
    if any(_is_crowded(lamp, peaks, found.values(), expected.span) for lamp in lamps):
        return None
    cluster = Cluster(True, last.surveyed)
    cluster.overviews, cluster.span = [each.moved(zoom, shift) for each in last.overviews], last.span * zoom
    for part, member in zip(last.parts, last.members, strict=True):
        # What a changed part shows is for the reader to say anew.
        cluster.members.append(recalled := replace(member.moved(zoom, shift), logits=member.logits * 0))
        box = np.concatenate([(found[part].box if part in found else places[part])[:2], places[part][2:]])
        if part.is_marker or (_shines_as_before(frame, part, box) if part in found else _stays_dark(part, box, peaks)):
            cluster.unchanged[recalled] = replace(part, box=box, housing=moved(part.housing, zoom, *shift))
    return cluster


def tone(frame: Frame, lamp: Boxes) -> tuple[float, ...]:
    """The mean color of a lamp's lens."""
    lens = frame.region(box_around([lamp * (1, 1, 0.5, 0.5) + (0, 0, 1, 1)], frame.size_wh))
    return cv2.mean(lens)[:3] if lens.size else (0, 0, 0)


def _is_crowded(lamp: Candidate, peaks: list[Candidate], known: Collection[Candidate], span: float) -> bool:
    """A weak peak beside a strong one is an unlit lens."""
    strong = (each for each in peaks if each.score > lamp.score / 2 and each not in known)
    return any(settings.SAME_LAMP < apart(each.box, lamp.box) / span < settings.SAME_PART * 1.2 for each in strong)


def _shines_as_before(frame: Frame, part: Part, box: Boxes) -> bool:
    """A tone that is all but gray, as of a pinpoint in a large lens, would stay the same if the lamp changed."""
    if (before := part.tone) is None:
        return False
    return math.dist(tone(frame, box), before) < settings.SAME_TONE * math.hypot(*before) < max(before) - min(before)


def _stays_dark(part: Part, box: Boxes, lit_peaks: list[Candidate]) -> bool:
    housing = np.concatenate([box[:2], np.maximum(box[2:], part.housing[2:])])
    return part.lit < settings.DOUBT and not any(holds(housing, peak.box, 1.2) for peak in lit_peaks)


def _nearest(peaks: list[Candidate], box: Boxes) -> Candidate:
    return min(peaks, key=lambda peak: apart(peak.box, box))
