"""One look at one whole signal or sign, and where the next is expected."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from ..models.chances import Chances
from ..models.crops import Boxes
from ..models.evidence import Inputs, by_kind, trusted
from ..models.reader import CloseUp
from ..models.signal import Member, Overview
from ..rulebooks.parts import DARK, LOOKS, Look, Unit
from . import settings
from .reading import Box

IS_LIT = np.array([look.unit not in (Unit.NOTHING, Unit.MARKER, Unit.SIGN) and look.state != DARK for look in LOOKS])
IS_LAMP, _IS_YELLOW, IS_WHITE = (
    np.array([look.unit is Unit.COLOR and look.state in states for look in LOOKS]) for states in ("RYG", "Y", "L")
)
IS_ORBITAL = IS_WHITE | (IS_LIT & [look.unit is Unit.ORBITAL for look in LOOKS])  # or passes for a lit one
_LAMPS = frozenset(compress(LOOKS, IS_LAMP))
STANDS_ALONE = (Unit.SIGN, Unit.SDU)
GREEN = Look(Unit.COLOR, "G")
TWO_GREENS = (Look(Unit.CPL, "G"), Look(Unit.POSITION, "P90"))  # heads that can show just two green lamps in line


@dataclass(frozen=True, eq=False)
class Part:
    """A head, marker or sign face in one frame."""

    box: Boxes  # around a color light's lamp, and around the whole of any other part
    housing: Boxes
    chance: float  # that it is there, and this signal's
    looks: Chances  # over LOOKS, if it is
    close_up: CloseUp
    words: Inputs  # what each net said of it, as log-odds
    inputs: Inputs  # what `chance` is fitted to
    tone: tuple[float, ...] | None = None  # the mean color of a lamp that was plainly read

    @cached_property
    def look(self) -> Look:
        return LOOKS[int(self.looks.argmax())]

    @cached_property
    def lit(self) -> float:
        return float(self.looks @ IS_LIT)

    @property
    def is_marker(self) -> bool:
        return self.look.unit is Unit.MARKER


@dataclass(frozen=True, eq=False)
class Detection:
    parts: tuple[Part, ...]  # from the top
    span: float
    overviews: tuple[Overview, ...] = ()  # none for a sign or a speed display
    meters: float = 1.0  # in a sign's span, which is the size of its face
    members: tuple[Member, ...] = ()  # what the signal net said of the parts,
    surveyed: float = -math.inf  # and when
    monochrome: bool = False

    @cached_property
    def inputs(self) -> Inputs:
        """What the chance that it is a signal is fitted to."""
        lead = self.lead
        second = max((p.chance * p.lit for p in self.parts if p is not lead), default=0.0)
        words = lead.words | {"signal": trusted(self.chance)}
        # By day a gray camera's white lamp may be of any color. At night it is likelier a street lamp.
        return look_inputs(words, lead.looks, self.span, second, self.monochrome * self.daylight)

    @cached_property
    def lead(self) -> Part:
        """The part that says most for it."""
        return max(
            (p for p in self.parts if not p.is_marker), key=lambda p: p.chance * (1 + p.lit) + p.words["reader"] / 99
        )

    @cached_property
    def heads(self) -> list[Part]:
        """The likely ones, or a sign's face."""
        return [p for p in self.parts if p is self.lead or (p.chance >= settings.LIKELY and not p.is_marker)]

    @cached_property
    def chance(self) -> float:
        """That it is a signal, by the signal net alone; or that it is a sign, by the reader."""
        return max((each.chance for each in self.overviews), default=self.lead.chance)

    @cached_property
    def marked(self) -> float:
        """That it has a marker."""
        return max((part.chance for part in self.parts if part.is_marker), default=0.0)

    @cached_property
    def daylight(self) -> float:
        return float(np.mean([each.daylight for each in self.overviews])) if self.overviews else 1.0

    @cached_property
    def mounts(self) -> Chances:
        mounts, weights = [each.mounts for each in self.overviews], [each.chance + 1e-6 for each in self.overviews]
        return np.average(mounts, axis=0, weights=weights) if mounts else np.eye(3, dtype=np.float32)[0]

    def plainly_as(self, other: "Detection") -> bool:
        """Whether it has the same heads, and no doubt of any."""
        chances = (p.chance for p in self.parts if not p.is_marker and p.chance > settings.WORTH_READING)
        sure = min(self.chance, *chances, 1) >= settings.SURE
        return sure and [head.look for head in self.heads] == [head.look for head in other.heads]

    def shows(self, x: float, y: float) -> float:
        """The chance that a part at this place would have been seen."""
        return max((each.shows(x, y) for each in self.overviews), default=0.0)

    def opens_toward(self, x: float, y: float) -> float:
        """The chance that nothing is seen to hide this place, however far off it is."""
        return max((each.opens_toward(x, y) for each in self.overviews), default=0.0)


@dataclass(frozen=True, eq=False)
class Expected:
    """Where the tracker has the heads of one signal, give or take `error` pixels.

    `recent` is its last look, if that may serve again. Its places, times `zoom` and plus `shift`, are expected now.
    """

    boxes: Boxes
    span: float
    error: float
    recent: Detection | None
    zoom: float
    shift: np.ndarray


def reach_between(one: Look, other: Look) -> float:
    """The spans within which two parts that look so are one."""
    return settings.SAME_LAMP if one in _LAMPS and other in _LAMPS else settings.SAME_PART


def look_inputs(words: Inputs, looks: Chances, span: float, second_head: float, white_is_color: float) -> Inputs:
    """From what the three nets said of a signal's leading part, and how surely it has another that is lit."""
    words = {net: words[net] for net in ("signal", "reader", "finder")}
    words |= {"span": math.log(min(span / settings.SHARP, 2)), "second head": second_head}
    lamp = float(looks @ (IS_LAMP + IS_WHITE * white_is_color))
    return by_kind(words, lamp=lamp, other=1 - lamp) | {
        "yellow": float(looks @ _IS_YELLOW),
        "lit": float(looks @ IS_LIT),
    }


def box_around(boxes: Sequence[Boxes], size_wh: tuple[int, int]) -> Box:
    edges = [(x - w / 2, y - h / 2, x + w / 2, y + h / 2) for x, y, w, h in (box.tolist() for box in boxes)]
    sides = zip((min, min, max, max), zip(*edges, strict=True), size_wh * 2, strict=True)
    x0, y0, x1, y1 = (min(max(round(outermost(edge)), 0), limit) for outermost, edge, limit in sides)
    return x0, y0, x1, y1
