"""Weighs each head of a signal against the others, which no head's own history can do."""

import math
from dataclasses import replace

import numpy as np

from .. import settings
from ..detection import IS_LAMP, IS_LIT
from .evidence import History

_LEAST_WORTH = 0.02  # of a look, so that no history is left with none
_FAINT_COLOR = 3.0  # gray levels, which noise gives


def in_company(histories: list[History]) -> list[History]:
    """The same histories, each with what its signal's other heads say of it."""
    return _with_pallor(_beside_the_surest(histories))


def _beside_the_surest(histories: list[History]) -> list[History]:
    """A look speaks of a signal's other heads as far as it found the surest one, unless that was hidden or taken
    for another part. In glare all fade, and a track that has slipped by one head sees each in the next one's place."""
    heads = [each for each in histories if not each.slot.is_marker]
    if len(heads) < 2:
        return histories
    surest = max(heads, key=lambda each: each.weights @ (each.found * (1 + each.looks @ IS_LIT)))
    missed = (1 - (surest.found / (surest.found.max() + 1e-9)) ** 2) * np.nan_to_num(surest.shown) * ~surest.regrouped
    worth = dict(zip(surest.times.tolist(), (1 - missed * (1 - _LEAST_WORTH)).tolist(), strict=True))
    return [each if each is surest or each.slot.is_marker else replace(each, worth=worth) for each in histories]


def _with_pallor(histories: list[History]) -> list[History]:
    """One signal's lamps are alike in strength, and a sunlit lens is paler. Of only two, either may be the odd one."""
    heads = [each for each in histories if not each.slot.is_marker and each.found.max() >= settings.DOUBT]
    shares = {each: float(each.mean @ IS_LAMP) for each in heads} if len(heads) > 2 else {}
    sure = [each for each in shares if shares[each] * each.presence >= settings.SURE]

    def paler(history: History) -> float:
        others = sorted(each.color for each in sure if each is not history)[-2:]
        ratio = (others[0] + _FAINT_COLOR) / (history.color + _FAINT_COLOR) if len(others) == 2 else 1
        return shares[history] * max(math.log(ratio * settings.DIMMED[0] ** 0.5), 0)

    return [replace(each, paler=by) if each in shares and (by := paler(each)) else each for each in histories]
