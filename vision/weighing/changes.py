"""Notices when a head really changes, as against early doubt that resolves, a flash, or an LED that beats."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ...models.crops import apart
from ...models.flash import Flash
from ...models.outputs import Rhythm
from ...rulebooks.parts import LOOKS, Look
from .. import settings
from .evidence import History
from .lamps import rhythm_of

_NEARER = 1.3  # times the span


def changed_at(history: History, flash: Flash, longest_dark: float) -> float | None:
    """The time of a change since the history began, once it is certain."""
    near = history.spans >= settings.SPAN_FOR_CHANGES
    if not near.any() or history.found.max() < settings.SURE:
        return None
    return _state_change(history) or _switch(history, near, longest_dark) or _rhythm_change(history, flash)


def came_apart(before: Sequence[History], after: Sequence[History]) -> bool:
    """Whether what seemed a change was one head turning out to be two close lamps, the new one in its old color."""
    known = {each.slot for each in before}
    return any(
        apart(old.slot.box, new.slot.box) < 2 * settings.SAME_PART
        and latest_look(new) == LOOKS[int(old.chances.argmax())]
        for old, new in product(before, after)
        if new.slot not in known and new.samples
    )


def latest_look(history: History) -> Look | None:
    """What a lamp has plainly shown in its last two lit looks. That is a candidate at once, before it is a change."""
    last = np.flatnonzero(history.lit > 0.5)[-2:]
    mean = history.looks[last].min(axis=0, initial=1)
    return LOOKS[int(mean.argmax())] if len(last) and mean.max() >= settings.SURE else None


def _state_change(history: History) -> float | None:
    """A lamp changes at a stroke. What passes through doubt as it nears was only seen wrongly from afar."""
    firm = (history.lit > settings.SURE) & (history.looks.max(axis=1) > settings.SURE)
    looks, times, spans = history.looks[firm].argmax(axis=1), history.times[firm], history.spans[firm]
    others = np.flatnonzero(looks != looks[-1:])
    if not len(others):
        return None
    last = others[-1]
    old = times[(looks == looks[last]) & (times <= times[last])]
    held = min(old[-1] - old[0], times[-1] - times[last + 1]) >= settings.HOLD and len(old) > last / 2
    sudden = times[last + 1] - times[last] < settings.STALE / 2 or spans[last + 1] < spans[last] * _NEARER
    same_kind = LOOKS[looks[last]].unit is LOOKS[looks[-1]].unit
    return (
        float(times[last + 1]) if held and sudden and same_kind and spans[last] >= settings.SPAN_FOR_CHANGES else None
    )


def _switch(history: History, near: np.ndarray, longest_dark: float) -> float | None:
    """A lamp that has gone out for good, or has come on after being dark for long."""
    lit = history.times[history.lit > settings.SURE]
    if len(lit) < 2 or lit[-1] - lit[0] < settings.HOLD:
        return None
    glimmer = history.times[history.lit > 0.5]
    # By day a head that was not found at all, and from farther off, may have been lit and lost in glare or clutter.
    as_near = history.spans * _NEARER > history.spans[np.searchsorted(history.times, glimmer[0])]
    known = as_near | history.night | (history.found >= settings.EVIDENCE)
    for unlit, at in ((history.times > glimmer[-1], glimmer[-1] + 1e-3), (history.times < glimmer[0], glimmer[0])):
        dark = history.times[unlit & near & known & (history.dark > 0.5)]
        if len(dark) > (unlit & near).sum() / 2 and dark[-1] - dark[0] > longest_dark:
            return float(at)
    return None


def _rhythm_change(history: History, flash: Flash) -> float | None:
    now = float(history.times[-1])
    turn = now - settings.RHYTHM_SECONDS
    out = history.times[(history.dark > 0.5) & (history.times > turn - settings.STALE)]
    if not len(out):
        return None
    old, new = history.during(turn - settings.RHYTHM_SECONDS, turn), history.during(turn)
    if history.times[0] > turn - settings.RHYTHM_SECONDS * 0.8 or not old.samples or old.spans.min() < settings.SHARP:
        return None
    still_lit = new.lit[new.times > now - settings.STALE].max() > 0.5
    if not still_lit or {rhythm_of(old, flash), after := rhythm_of(new, flash)} != {Rhythm.STEADY, Rhythm.FLASHING}:
        return None
    return float(out[-1 if after is Rhythm.STEADY else 0])
