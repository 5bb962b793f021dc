"""Names the stage of the recognizer at which a signal was lost, from the truth and what each stage saw."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from enum import StrEnum

from ..rulebooks import Status
from ..vision import Reading, Seen, Step
from .matching import heads_read, holds
from .target import Target

_DARK = "D"
# A second track, or a second detection in the same look, matters once it has this share of the looks.
_SUBSTANTIAL = 0.25


class Stage(StrEnum):
    """In the order of the data flow."""

    NOT_FOUND = "not found"  # the finder never proposed all of its lit lamps
    MISGROUPED = "misgrouped"  # its lamps were proposed, but not made into one signal with those heads
    MISREAD = "misread"  # a head, its flashing or a marker was given the wrong state
    LOST = "lost by the tracker"  # seen rightly, but under several tracks
    WITHHELD = "withheld"  # seen rightly on one track, but not reported, or not confirmed


def blame(target: Target, steps: Sequence[Step], readings: Sequence[Reading]) -> Stage:
    """The first stage that failed, for a signal that was not read right. `readings` are those of this signal."""
    looks = _looks(target, steps)
    lit = [head.state for head in target.heads if head.lit]
    if not looks:
        return _ungrouped(target, steps, len(lit))
    if sum(len(look) > 1 for look in looks) >= _SUBSTANTIAL * len(looks):
        return Stage.MISGROUPED
    best = [max(look, key=lambda seen: seen.chance) for look in looks]
    heads = _usual_heads(target, best)
    seen_lit = [state for state in heads if state != _DARK]
    if target.heads and seen_lit != lit:
        counted_rightly = len(heads) == len(target.heads) or len(seen_lit) == len(lit)
        return Stage.MISREAD if counted_rightly else _ungrouped(target, steps, len(lit))
    longest = max(Counter(seen.track for seen in best).values())
    if len({reading.track for reading in readings}) > 1 or longest <= (1 - _SUBSTANTIAL) * len(best):
        return Stage.LOST
    return Stage.MISREAD if any(_mistaken(target, reading) for reading in readings) else Stage.WITHHELD


def _looks(target: Target, steps: Sequence[Step]) -> list[list[Seen]]:
    """The detections of this signal, in each step that has any."""
    every = [(index, step.time, seen) for index, step in enumerate(steps) for seen in step.detections]
    looks: dict[int, list[Seen]] = defaultdict(list)
    claimed = target.claims([(time, seen.track, seen.box) for _, time, seen in every])
    for (index, _, seen), ours in zip(every, claimed, strict=True):
        if ours:
            looks[index].append(seen)
    return list(looks.values())


def _ungrouped(target: Target, steps: Sequence[Step], lit_heads: int) -> Stage:
    places = ((target.box_at(step.time), step.candidates) for step in steps)
    most = max((sum(holds(box, (x, y)) for x, y, _ in found) for box, found in places if box), default=0)
    return Stage.NOT_FOUND if most < max(1, lit_heads) else Stage.MISGROUPED


def _usual_heads(target: Target, looks: Sequence[Seen]) -> tuple[str, ...]:
    """What most looks say, weighed by their chances. A flashing head is rightly dark in about half of them."""
    votes: dict[tuple[str, ...], float] = defaultdict(float)
    for seen in looks:
        heads = seen.heads
        if len(heads) == len(target.heads):
            pairs = zip(heads, target.heads, strict=True)
            heads = tuple(true.state if true.flashing and state == _DARK else state for state, true in pairs)
        votes[heads] += seen.chance
    return max(votes, key=votes.__getitem__)


def _mistaken(target: Target, reading: Reading) -> bool:
    """Whether a reading that is not right says something untrue, and does not merely hold back."""
    read = heads_read(reading)
    if reading.status in (Status.CONFIRMED, Status.IMPROPER):
        return True
    return read is not None and [head.state for head in read] != [head.state for head in target.heads if head.lit]
