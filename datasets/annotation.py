"""The labels of one signal in one picture, taken from the scene."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..rulebooks import Appearance, Rule
from ..synthetic import Label
from ..synthetic.camera.paint import Picture, PixelBox, hidden_share, silhouette
from ..synthetic.lamp import Lamp
from .aspect import Aspect

_HALF = 0.5  # of a lamp must show, and of its full light must be on


@dataclass(frozen=True)
class LampLabel:
    head: int  # from the top
    color: str
    box: PixelBox
    level: float  # of its light, from 0 to 1
    visible: bool
    flashes_per_minute: float | None
    phase: float | None  # share of a cycle that had passed at time 0; a cycle starts lit

    @property
    def lit(self) -> bool:
        return self.level >= _HALF

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"box": rounded(self.box), "level": round(self.level, 3), "lit": self.lit}


@dataclass(frozen=True)
class Annotation:
    """Boxes are x0, y0, x1, y1 in pixels. `box` lies around the heads, and is cut to the picture."""

    aspect: Aspect
    label: Label = field(repr=False)
    time: float
    size_wh: tuple[int, int]
    position: tuple[float, float, float] | None = None  # the middle of its heads in the camera's axes, in meters

    @property
    def rule(self) -> Rule:
        return self.aspect.rule

    @cached_property
    def box(self) -> PixelBox:
        return self.cut(self.label.box)

    @cached_property
    def lamps(self) -> tuple[LampLabel, ...]:
        """Those that are lit or flash, head by head from the top."""
        return tuple(self._lamp(n, lamp) for n, head in enumerate(self.label.heads) for lamp in head.part.lamps)

    def mask(self) -> tuple[Picture, tuple[int, int]]:
        """The pixels that show its heads, as ones, and where that array's corner lies in the picture."""
        x0, y0, x1, y1 = (
            math.floor(self.box[0]),
            math.floor(self.box[1]),
            math.ceil(self.box[2]),
            math.ceil(self.box[3]),
        )
        heads = np.zeros((y1 - y0, x1 - x0), np.uint8)
        for head in self.label.heads:
            left, top, right, bottom = map(round, self.cut(head.box))
            heads[top - y0 : bottom - y0, left - x0 : right - x0] = 1
        return heads & silhouette(self.label.sketch, self.label.pose, list(self.label.covers), (x0, y0, x1, y1)), (
            x0,
            y0,
        )

    def to_json(self) -> dict[str, Any]:
        shows, label = self.aspect.shows, self.label
        seen = shows.to_json() if isinstance(shows, Appearance) else {"sign": str(shows)}
        return {
            "id": label.identity + 1,
            "rule": self.rule.number,
            "name": self.rule.name,
            "qualifiers": [str(rule) for rule in self.aspect.qualifiers],
            "basis": str(self.aspect.basis),
            "appearance": seen,
            "speeds": list(label.heads[0].part.speeds),
            "box": rounded(self.box),
            "visible": round(label.visible, 3),
            "distance": label.distance and round(label.distance, 2),
            "position": self.position and [round(float(meters), 3) for meters in self.position],
            "track": label.track,
            "governs": "other" if label.track else "own",
            "needs_clip": self.aspect.needs_clip,
            "look_alikes": [str(rule) for rule in self.aspect.look_alikes],
            "parts": [
                {"look": str(part.look), "box": rounded(self.cut(part.box)), "visible": round(part.visible, 3)}
                for part in sorted(label.parts, key=lambda part: part.box[1])
                if part.visible > 0
            ],
            "lamps": [lamp.to_json() for lamp in self.lamps],
        }

    def cut(self, box: PixelBox) -> PixelBox:
        """The part of a box that is in the picture."""
        x0, y0, x1, y1 = (min(max(edge, 0.0), side) for edge, side in zip(box, self.size_wh * 2, strict=True))
        return x0, y0, x1, y1

    def _lamp(self, head: int, lamp: Lamp) -> LampLabel:
        box = self.label.pose.box(
            (lamp.x - lamp.radius, lamp.y - lamp.radius, lamp.x + lamp.radius, lamp.y + lamp.radius)
        )
        visible = (
            self.label.heads[head].visible == 1 or hidden_share(box, list(self.label.covers), self.size_wh) < _HALF
        )
        rate, phase = (
            (round(lamp.flasher.per_minute, 3), round(lamp.flasher.phase, 4)) if lamp.flasher else (None, None)
        )
        return LampLabel(head, lamp.color, box, lamp.level(self.time), visible, rate, phase)


def rounded(box: PixelBox) -> list[float]:
    return [round(float(edge), 2) for edge in box]
