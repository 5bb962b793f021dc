"""Tells a signal's own heads from those of a farther signal that was in line with it for a while."""

import numpy as np

from . import settings
from .evidence import History

_STAGES, _LEAST_LOOKS = 3, 3  # into which the looks are split; and in each


def on_one_mast(parts: list[History]) -> list[History]:
    """Those that stand with the surest, and do not slide by under it."""
    if not parts:
        return []
    surest = max(parts, key=lambda each: each.presence)
    near = [each for each in parts if _within_reach(each, surest)]
    sliding = [each for each in near if each is not surest and _slides(each, surest)]
    # What is farther is nearer the horizon. So where anything slides by over it, the surest may be the stranger.
    if any(each.slot.box[1] < surest.slot.box[1] for each in sliding):
        return near
    return [each for each in near if each not in sliding]


def _within_reach(history: History, surest: History) -> bool:
    """The surer a head, the farther off it may be."""
    aside, along = abs(history.slot.box[:2] - surest.slot.box[:2])
    widest = settings.STAGGER + history.presence**2 * (settings.WIDEST - settings.STAGGER)
    return aside <= widest and along <= settings.HEAD_PITCH[1] * (settings.USUAL_HEADS + history.presence**2)


def _slides(history: History, other: History) -> bool:
    """The heads of one mast keep their places across it. A slot that has passed to another lamp moves only once."""
    theirs = {sample.time: sample.part.housing.item(0) for sample in other.samples if sample.part}
    both = (sample for sample in history.samples if sample.time in theirs)
    offsets = [(sample.part.housing.item(0) - theirs[sample.time]) / sample.span for sample in both if sample.part]
    if len(offsets) < _STAGES * _LEAST_LOOKS:
        return False
    steps = np.diff([np.median(stage) for stage in np.array_split(offsets, _STAGES)])
    leeway = settings.SLIDE + settings.ROLL * abs(history.slot.box[1] - other.slot.box[1])
    return bool(max(steps.min(), -steps.max()) > leeway)
