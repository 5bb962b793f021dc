"""Adds up looks. A still is a track with one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...models.chances import logit
from ...models.evidence import EvidenceModel, Inputs, by_kind, chance_of, trusted, weigh
from ...rulebooks.parts import DARK, LOOKS, STATES, Unit
from .. import settings
from ..detection import IS_LAMP, IS_LIT
from ..tracking.track import Sample, Slot, Track

Series = NDArray[np.float64]
COLUMNS = {unit: [index for index, look in enumerate(LOOKS) if look.unit is unit] for unit in STATES}
_IN_UNIT = np.array([[look.unit is unit for unit in STATES] for look in LOOKS], np.float32)
_GLOWS = "RYG"
# The hues that each look can have. Of a row of lamps only the level one can be red, so other red is another head's.
_OWN_HUES = {"R": "R", "Y": "Y", "G": "G", "P45": "YG", "P90": "YG", "P135": "YG"}
_HUES = np.array([[hue in _OWN_HUES.get(look.state, _GLOWS) for hue in _GLOWS] for look in LOOKS])
_NO_GLOW = np.zeros(3, np.float32)
_MANY_LOOKS, _WITHOUT_GROWTH = 30, 0.3  # beyond which more say no more; and their worth if all are from one place


def weight(size: Series, sharp: float = settings.SHARP) -> Series:
    """How much a look counts. Nearer is better only up to a point, past which a lamp is off its beam."""
    return np.minimum(size / sharp, 1) ** 2


def best_share(values: Series, weights: Series, share: float) -> float:
    """The mean of the highest values, over that share of the weight: a lamp may be out or hidden at other times."""
    return float(_best(values, weights, share) @ values)


def _best(values: Series, weights: Series, share: float) -> Series:
    order, counted = np.argsort(-values), np.empty(len(values))
    counted[order] = np.diff(np.minimum(np.cumsum(weights[order]), share * weights.sum()), prepend=0)
    return counted / max(counted.sum(), 1e-12)


def _plenty(count: float) -> float:
    """From 0 for one look, to 1 for many."""
    return math.log(min(count, _MANY_LOOKS), _MANY_LOOKS)


def _variety(count: float, spans: Series) -> float:
    """It is 1 only for many looks over an approach. Looks from one place repeat each other's mistakes."""
    return _plenty(count) * min(_WITHOUT_GROWTH + float(np.ptp(np.log(spans))), 1)


def signal_inputs(track: Track, model: EvidenceModel) -> Inputs:
    """What the chance that a track is a signal is fitted to: its better looks, and how often it was missed."""
    looks = track.looks
    rows = np.array([list(look.detection.inputs.values()) for look in looks])
    odds = rows @ [model.signal[name] for name in looks[0].detection.inputs]
    spans = np.array([look.fix.span for look in looks])
    counted = _best(odds, weight(spans), settings.PRESENT_SHARE)
    missed = sum(looks[0].fix.time < time < track.last_seen for time in track.misses)
    best = dict(zip(looks[0].detection.inputs, (counted @ rows).tolist(), strict=True))
    # The best of many looks flatter clutter. A signal, as it nears, comes to convince both nets.
    variety = _variety(len(looks), spans)
    agreed = min(best[f"{net} if lamp"] + best[f"{net} if other"] for net in ("signal", "reader"))
    return best | {
        "missed": missed / (missed + len(looks)),
        "lost at once": (track.missed > 0) * (1 - _plenty(len(looks))),
        "variety": variety,
        "agreed with variety": variety * agreed,
        "marker with variety": variety * float(counted @ [look.detection.marked for look in looks]) ** 2,
    }


@dataclass(eq=False)
class History:
    """One slot's samples over some stretch of time."""

    slot: Slot
    samples: Sequence[Sample]
    model: EvidenceModel
    further: float = 0.0  # how far it would be a third head, or a fourth
    paler: float = 0.0  # than two other lamps of its signal, as a log
    worth: dict[float, float] = field(default_factory=dict)  # of the look at each time, unless it counts in full

    @staticmethod
    def of(slot: Slot, model: EvidenceModel, start: float = -math.inf) -> "History":
        return History(slot, slot.samples, model).during(start)

    def during(self, start: float, end: float = math.inf) -> "History":
        return replace(self, samples=[sample for sample in self.samples if start <= sample.time <= end])

    @cached_property
    def _columns(self) -> Series:
        rows = [(s.time, s.span, s.shown, s.night, s.part.chance if s.part else 0, s.regrouped) for s in self.samples]
        return np.array(rows, float).reshape(-1, 6).T

    @property
    def times(self) -> Series:
        return self._columns[0]

    @property
    def spans(self) -> Series:
        return self._columns[1]

    @property
    def shown(self) -> Series:
        return self._columns[2]

    @property
    def night(self) -> NDArray[np.bool_]:
        return self._columns[3] > 0

    @property
    def found(self) -> Series:
        return self._columns[4]

    @cached_property
    def sizes(self) -> Series:
        return self.spans * math.sqrt(self.slot.box[2] * self.slot.box[3])

    @cached_property
    def looks(self) -> Series:
        return np.array([sample.looks for sample in self.samples]).reshape(-1, len(LOOKS))

    @cached_property
    def lit(self) -> Series:
        """How surely it was seen lit, in each look. In one crop a sunlit lens can pass for lit, but beside the looks
        around it, it has lost most of its color."""
        # A faint lamp is in doubt in every look, and is not out for that.
        enough = settings.LIKELY * self.found.max(initial=settings.LIKELY) ** 2
        lit = self.looks @ IS_LIT * np.minimum(self.found / enough, 1)
        hues = np.where(_HUES[self.looks.argmax(axis=1)], lit @ self._glows, -np.inf).argmax(axis=1)
        for hue in set(hues[lit > 0.5].tolist()):
            lit = lit * ~self._dimmed(hue, lit > 0.5, hues == hue)
        return lit

    def _dimmed(self, hue: int, lit: NDArray[np.bool_], in_hue: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Beside the looks in that hue both before and after it, so a color light that changes is not."""
        glows = self._glows[:, hue]
        # A wider crop has more of the sky, which takes from a glow and nothing from the lamp.
        levels = glows + [s.part.close_up.surround[hue] if s.part else 0 for s in self.samples]
        full, highest = (self._bridged(each * (lit & in_hue)) for each in (glows, levels))
        lost = np.minimum(full - glows, highest - levels)
        return lit & (lost > full * (1 - settings.DIMMED[0])) & (full >= settings.DIMMED[1])

    @cached_property
    def _glows(self) -> NDArray[np.floating]:
        return np.array([s.part.close_up.glows if s.part else _NO_GLOW for s in self.samples]).reshape(-1, 3)

    @property
    def hue(self) -> str:
        """Whichever of red, yellow and green it glows in most, whatever its kind."""
        return _GLOWS[(self.lit * self.weights @ self._glows).argmax()]

    @cached_property
    def color(self) -> float:
        """How many gray levels of it a color lamp has while it is lit."""
        weights = self.weights * self.found * (self.looks @ IS_LAMP)
        return max(float((weights @ self._glows).max() / (weights.sum() + 1e-12)), 0)

    @property
    def glimpsed(self) -> bool:
        """Whether video has shown it no better than a still would."""
        return bool(np.ptp(self.times[self.found >= self.found.max() / 2]) < settings.GLANCE)

    def _bridged(self, series: NDArray[np.floating]) -> Series:
        """With a flasher's gaps filled: the lesser of the highest value shortly before, and shortly after."""
        edges = np.searchsorted(self.times, self.times + np.array([[-1], [1]]) * settings.LONGEST_FLASH_GAP).tolist()
        values, spans = series.tolist(), enumerate(zip(*edges, strict=True))
        return np.array([min(max(values[a : i + 1]), max(values[i:b])) for i, (a, b) in spans])

    @cached_property
    def dark(self) -> Series:
        """And dark. At night a signal that is not seen at all is all that dark looks like."""
        return (1 - self.lit) * np.where(np.isnan(self.shown), self.night, self.shown) * ~self.regrouped

    @property
    def regrouped(self) -> NDArray[np.bool_]:
        return self._columns[5] > 0

    @property
    def _is_lettered(self) -> bool:
        return self.slot.look.unit in (Unit.MARKER, Unit.SIGN)

    @cached_property
    def weights(self) -> Series:
        sharp = settings.SHARP_MARKER if self._is_lettered else settings.SHARP
        worth = [self.worth.get(time, 1.0) for time in self.times.tolist()]
        # Whether two lamps are two heads or one is told by the nearest looks, as any form is.
        plain = np.where(self.regrouped, weight(self.spans, settings.SPAN_FOR_FORM), 1)
        return weight(self.sizes, sharp) * np.nan_to_num(self.shown) * worth * plain

    @cached_property
    def variety(self) -> float:
        return _variety(self.weights.sum() / self.weights.max(), self.spans)

    @cached_property
    def presence_inputs(self) -> Inputs:
        """The best of many looks flatter what is not there. A flasher, though, is found only while it is lit."""
        best = best_share(self.found, self.weights, settings.PRESENT_SHARE)
        since = np.maximum.accumulate(self.found) >= min(best, self.found.max()) / 2  # until then it was too far off
        mean = min(best_share(self._bridged(self.found), self.weights * since, 1), best)
        more = {"best": trusted(best), "seldom": trusted(best) - trusted(mean), "plain": float(self.mean.max()) - 1}
        marker = self.variety * self._is_lettered
        lit, dark = ((self.variety - marker) * share for share in (self.lit_chance, 1 - self.lit_chance))
        inputs = by_kind(more | {"further": self.further}, lit=lit, dark=dark, marker=marker)
        # From afar any plate passes for a marker. It is the reader that tells, once it is near enough for lettering.
        read, weights = [s.part.words["reader"] if s.part else 0 for s in self.samples], self.weights * self.found
        inputs |= {"reader if marker": marker * weights @ read / (weights.sum() + 1e-12), "paler": self.paler}
        return {"best": logit(best), **inputs}

    @cached_property
    def presence(self) -> float:
        """The chance that the part is there, and this signal's."""
        return chance_of(self.model.slot, self.presence_inputs)

    @cached_property
    def mean(self) -> Series:
        """The mean chance of each look. Of a lit head, only the lit looks tell its kind and state.

        Its form gets plainer as it nears, and so does whether a lamp is white or only washed out. Which color a lamp
        has does not, so the nearest looks have no more say in that.
        """
        mean = (weights := self.weights * self.found) @ self.looks + 1e-12
        lit = (weights * weight(self.spans, settings.SPAN_FOR_FORM) @ self.looks + 1e-12) * IS_LIT
        lit[IS_LAMP] = mean[IS_LAMP] * lit[IS_LAMP].sum() / mean[IS_LAMP].sum()
        unlit, share = mean * ~IS_LIT, best_share(self.looks @ IS_LIT, weights, settings.LIT_SHARE)
        return share * lit / lit.sum() + (1 - share) * unlit / unlit.sum()

    @cached_property
    def chances(self) -> Series:
        """The chance of each look, if the part is there."""
        raised = self.mean.clip(0) ** max(self._power, 1)
        return raised / raised.sum()

    @cached_property
    def lit_chance(self) -> float:
        return float(self.chances @ IS_LIT)

    @cached_property
    def _power(self) -> float:
        return weigh(self.model.sharpness, {"variety": self.variety})

    @cached_property
    def units(self) -> dict[Unit, float]:
        return dict(zip(STATES, (self.chances @ _IN_UNIT).tolist(), strict=True))

    @property
    def unit(self) -> Unit:
        return max(self.units, key=self.units.__getitem__)

    def likely_looks(self) -> dict[str, float]:
        chances = zip(map(str, LOOKS), self.chances.tolist(), strict=True)
        return _ranked({look: chance for look, chance in chances if chance >= settings.DOUBT})

    def shares(self, unit: Unit) -> dict[str, float]:
        """The chance of each state but dark, if the part is of this kind and lit. The likeliest comes first."""
        states = {s: self.mean[column] for s, column in zip(STATES[unit], COLUMNS[unit], strict=True) if s != DARK}
        total = sum(states.values()) + 1e-30
        raised = {state: float(chance / total + 1e-9) ** self._power for state, chance in states.items()}
        return _ranked({state: chance / sum(raised.values()) for state, chance in raised.items()})


def _ranked(chances: dict[str, float]) -> dict[str, float]:
    return dict(sorted(chances.items(), key=lambda item: -item[1]))
