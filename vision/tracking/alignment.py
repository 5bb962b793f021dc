"""Lays a track's slots over a detection's parts, to tell whether they are one signal and which part is which."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...models.crops import LAMP_SPANS
from ...rulebooks.parts import Unit
from .. import settings
from ..detection import Detection, Part
from .motion import Fix
from .track import Slot, Track

_UNPAIRED, _OTHER_LOOK = 2.5, 3.0  # costs, in squared deviations, of a head with no partner and of one that changed
_STIFFNESS = 0.3  # spans squared: heads must stand farther apart than this for their gap to set the span
_FASTEST_GROWTH = 0.7  # as a log, in a second
_REACH = 2  # times the gate, within which a detection that is a track's may be paired with it
Point = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Alignment:
    detection: Detection
    cost: float  # in squared deviations
    fix: Fix
    pairs: dict[Slot, Part]
    on_the_spot: bool  # within one deviation of where the track was expected


def place_error(track: Track, time: float, span: float, width: int) -> float:
    """The standard deviation, in pixels, of where a track is expected."""
    drift = settings.DRIFT[not track.motion.known] + settings.SPEED_ERROR * track.motion.speed
    return (settings.PLACE_ERROR + drift * min(time - track.last_seen, 2)) * span + settings.SHAKE * width


def align(track: Track, detection: Detection, time: float, size_wh: tuple[int, int]) -> Alignment | None:
    """The best way to pair them, or None where there is none within the gate."""
    last, gap = track.motion.last, time - track.last_seen
    expected = track.motion.predict(time) or last
    growth = math.log(detection.span / expected.span)
    growth_cost = (growth / (settings.SPAN_ERROR + _FASTEST_GROWTH * min(gap, 2) * (1 if growth > 0 else 0.15))) ** 2
    if track.is_sign == bool(detection.overviews) or growth_cost > settings.GATE:
        return None
    # A crop that shows no signal has no scale.
    trust = min(detection.chance * detection.lead.chance / settings.LIKELY, 1)
    span = expected.span * math.exp(growth * min(0.15 + gap, 1) * trust)
    # Until its own motion is known, a thing that grows is taken to move away from the middle of the picture.
    (w, h), spread = size_wh, max(span / last.span, 1)
    steady = expected.place, complex(w / 2 + (last.x - w / 2) * spread, h / 2 + (last.y - h / 2) * spread)
    guesses = [(at.real, at.imag) for each in steady for at in (each, each + track.motion.jolt)]
    error, heads, found, origins = place_error(track, time, span, w), track.heads, [], []
    # A look that mixes up two signals in line may be surest of the other's heads, so doubtful heads are tried too.
    doubtful = [p for p in detection.parts if settings.EVIDENCE <= p.chance < settings.LIKELY and not p.is_marker]
    gated = False
    for slot in heads:
        for part in (*detection.heads, *doubtful):
            mine, theirs = _comparable(slot, part)
            origin = theirs[0] - mine[0] * span, theirs[1] - mine[1] * span
            cost = growth_cost + (min(math.dist(guess, origin) for guess in guesses) / error) ** 2
            tried = any(math.dist(origin, other) < settings.SAME_PART * span / 2 for other in origins)
            if cost < settings.GATE * _REACH and not tried:
                origins.append(origin)
                pairs, misfit, changes = _pair(track, detection, origin, span)
                # A signal may change or seem to shrink, or move as was not foreseen. What does both is another signal.
                unlike = max(changes, 0) + growth_cost * (growth < 0)
                gated |= cost + changes + 2 * math.sqrt(unlike * (cost - growth_cost)) < settings.GATE
                places = (np.add(origin, each.box[:2] * span) for each in heads if each not in pairs)
                unseen = sum(not (0 <= x < w and 0 <= y < h) for x, y in places)
                to_pair = len(heads) - unseen + len(detection.heads)
                found.append((_tapered(cost) + misfit + changes + _UNPAIRED * to_pair, cost - growth_cost, pairs))
    if not gated:
        return None
    total, offset, pairs = min(found, key=lambda each: each[0])
    # Where a signal is hidden or out, whatever lies near is half taken for it, and must not drag its track away.
    own = {slot: part for slot, part in pairs.items() if not slot.stranger} or pairs
    again = {part: part.lit * float(slot.lately @ part.looks) for slot, part in own.items()}
    sure = min(max(part.chance * max(same, detection.chance) for part, same in again.items()) / settings.EVIDENCE, 1)
    fit = _refit(own, time, span)
    x, y = expected.x + (fit.x - expected.x) * sure, expected.y + (fit.y - expected.y) * sure
    fix = Fix(time, x, y, expected.span * (fit.span / expected.span) ** sure)
    # Any dark thing fits a lamp that may have gone out, so the same lamp seen again is the better fit.
    total -= _OTHER_LOOK * max(again.values())
    # A track that could be anywhere fits anything, and so explains it less well.
    return Alignment(detection, total + 4 * math.log(error / span), fix, pairs, offset < 1)


def _tapered(cost: float) -> float:
    """As under a Student distribution with four degrees of freedom: it levels off, since a cab can jump."""
    return 6 * math.log1p(cost / 4)


def rejoin(track: Track, found: Alignment, piece: Detection) -> Alignment | None:
    """A signal can come apart in one look. None unless the piece is on a head that the track would otherwise lack."""
    whole, (pairs, _, _) = found.detection, _pair(track, piece, (found.fix.x, found.fix.y), found.fix.span)
    pairs = {slot: part for slot, part in pairs.items() if slot not in found.pairs}
    if not any(pairs.get(slot) is piece.lead for slot in track.heads):
        return None
    parts = tuple(sorted((*whole.parts, *pairs.values()), key=lambda part: part.box[1]))
    joined = Detection(parts, whole.span, whole.overviews + piece.overviews, monochrome=whole.monochrome)
    return replace(found, detection=joined, pairs=found.pairs | pairs)


def _comparable(slot: Slot, part: Part) -> tuple[Point, Point]:
    """A lamp is placed most exactly, but it is elsewhere in its head when it shows another color or none."""
    same = part.look.unit is not Unit.COLOR or (part.lit > 0.5 and slot.lately @ part.looks > 0.2)
    mine, theirs = (slot.box, part.box) if same else (slot.housing, part.housing)
    return (mine.item(0), mine.item(1)), (theirs.item(0), theirs.item(1))


def _pair(track: Track, detection: Detection, origin: Point, span: float) -> tuple[dict[Slot, Part], float, float]:
    """The pairs, the cost of their places less that of leaving them unpaired, and that of their lamps' changes."""
    options, slots = [], [(slot, slot.box.tolist(), slot.housing.tolist()) for slot in track.slots]
    for part in detection.parts:
        lamp, housing = (
            ((b.item(0) - origin[0]) / span, (b.item(1) - origin[1]) / span) for b in (part.box, part.housing)
        )
        for slot, (x, y, _, h), whole in slots:
            if slot.is_marker != part.is_marker:
                continue
            # A lamp or marker that looks as before is the same even well off its place: spans err, above all close by.
            same = max(part.lit, part.is_marker) * part.chance * slot.standing * float(slot.lately @ part.looks)
            reach = (0.4 + 0.1 * math.hypot(x, y) + 0.25 * max(h - LAMP_SPANS, 0)) * (1 + same)
            apart = min(math.dist(lamp, (x, y)), math.dist(housing, whole[:2]) + 0.1) / reach
            if apart < 1:
                options.append((apart - 0.5 * (part.chance + slot.standing + same), apart * (1 + same), slot, part))
    pairs: dict[Slot, Part] = {}
    misfit = changes = 0.0
    for _, apart, slot, part in sorted(options, key=lambda option: option[0]):
        if slot not in pairs and part not in pairs.values():
            pairs[slot] = part
            surely = min(part.chance, slot.standing)
            misfit += surely * (apart**2 - 2 * _UNPAIRED)
            changes += surely * _OTHER_LOOK * part.lit * (1 - float(slot.lately @ part.looks))
    return pairs, misfit, changes


def _refit(pairs: dict[Slot, Part], time: float, expected: float) -> Fix:
    """The place and span that fit the pairs best. The gaps between heads tell growth better than any net."""
    mine, theirs = (np.array(each) for each in zip(*(_comparable(*pair) for pair in pairs.items()), strict=True))
    weights = np.array(
        [(part.chance * (0.2 + part.lit) * (slot.standing + 0.05)) + 1e-6 for slot, part in pairs.items()]
    )
    weights /= weights.max()
    center, middle = weights @ mine / weights.sum(), weights @ theirs / weights.sum()
    span = (weights @ ((mine - center) * (theirs - middle)).sum(axis=1) + expected * _STIFFNESS) / (
        weights @ ((mine - center) ** 2).sum(axis=1) + _STIFFNESS
    )
    x, y = (middle - center * span).tolist()
    return Fix(time, x, y, min(max(float(span), expected / 1.5), expected * 1.5))
