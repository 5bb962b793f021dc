"""Anything that stands by the track, as plain data: flat shapes, lamps and labeled parts, in meters.

x runs to the right and y upward from the foot of the thing. `depth` is how far a shape stands out toward the viewer,
which gives visors and ladders their parallax.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..rulebooks import Mount
from ..rulebooks.parts import DARK, Look
from .glyphs import outline
from .lamp import Lamp

Color = tuple[float, float, float]  # blue, green, red from 0 to 255, as seen in daylight
Extent = tuple[float, float, float, float]  # left, bottom, right, top
Points = NDArray[np.float32]

_TURN = np.linspace(0, 2 * np.pi, 24, endpoint=False) + np.pi / 24
_CIRCLE = np.stack([np.cos(_TURN), np.sin(_TURN)], axis=1).astype(np.float32)
_QUADRANTS = np.sign(_CIRCLE)
_SQUARE = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]], np.float32)


class Shape(NamedTuple):
    """Its rings are stretched and then shifted, but only when all shapes are, in one operation."""

    rings: tuple[Points, ...]  # filled even-odd, so a second ring is a hole
    color: Color
    depth: float = 0.0
    shine: float = 1.0  # how strongly it returns a headlight; infinite for a thing that is lit from within
    stretch: tuple[float, float] = (1.0, 1.0)
    shift: tuple[float, float] = (0.0, 0.0)
    depths: tuple[float, ...] = ()  # of each corner, for a shape that does not face the viewer


class Layers(NamedTuple):
    """A sketch's shapes as arrays, for painting."""

    rings: list[list[slice]]  # of `Sketch.points`, for each shape
    starts: NDArray[np.int_]  # each shape's first point
    colors: NDArray[np.float64]
    shines: NDArray[np.float64]


@dataclass(frozen=True)
class Part:
    """A head, marker or sign face, with its label."""

    look: Look
    extent: Extent
    mount: Mount | None = None
    lamps: tuple[Lamp, ...] = ()  # those that are lit, or flash
    speeds: tuple[int, ...] = ()

    def look_at(self, time: float) -> Look:
        """The look at an instant: a flashing head is dark half of the time."""
        if self.lamps and max(lamp.level(time) for lamp in self.lamps) < 0.3:
            return Look(self.look.unit, DARK)
        return self.look


@dataclass(eq=False)
class Sketch:
    """A drawing in the making, back to front. Once painted it must not change."""

    shapes: list[Shape] = field(default_factory=list)
    lamps: list[Lamp] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    contrast: float = 1.0  # of its shapes against a dark background; at 0 they cannot be seen there at all

    def polygon(self, points: object, color: Color, depth: float = 0.0, shine: float = 1.0) -> None:
        self.shapes.append(Shape((np.asarray(points, np.float32),), color, depth, shine))

    def surface(self, corners: Sequence[tuple[float, float, float]], color: Color, shine: float = 1.0) -> None:
        """A polygon whose corners (x, y, depth) need not lie at one depth."""
        ring, depths = np.array(corners, np.float32)[:, :2], tuple(corner[2] for corner in corners)
        self.shapes.append(Shape((ring,), color, 0.0, shine, depths=depths))

    def wall(self, x: float, bottom: float, top: float, back: float, front: float, color: Color) -> None:
        """An upright rectangle that runs along the track. A headlight only grazes it."""
        self.surface([(x, bottom, back), (x, top, back), (x, top, front), (x, bottom, front)], color, 0.4)

    def wire(self, path: Sequence[tuple[float, float, float]], color: Color) -> None:
        """The thinnest line that can be drawn through points (x, y, depth)."""
        self.surface([*path, *path[::-1]], color, 0.2)

    def box(self, x: float, y: float, w: float, h: float, color: Color, depth: float = 0.0, shine: float = 1.0) -> None:
        """A rectangle around its center."""
        self.shapes.append(Shape((_SQUARE,), color, depth, shine, (w / 2, h / 2), (x, y)))

    def boxes(
        self, centers: list[tuple[float, float]], w: float, h: float, color: Color, depth: float = 0, shine: float = 1
    ) -> None:
        """Equal rectangles that do not overlap, as one shape, which paints more quickly than many."""
        if centers:
            rings = (_SQUARE * (w / 2, h / 2) + np.array(centers)[:, None]).astype(np.float32)
            self.shapes.append(Shape(tuple(rings), color, depth, shine))

    def oval(
        self, x: float, y: float, w: float, h: float, color: Color, depth: float = 0.0, shine: float = 1.0
    ) -> None:
        self.shapes.append(Shape((_CIRCLE,), color, depth, shine, (w / 2, h / 2), (x, y)))

    def disc(self, x: float, y: float, across: float, color: Color, depth: float = 0.0, shine: float = 1.0) -> None:
        self.oval(x, y, across, across, color, depth, shine)

    def rounded(self, x: float, y: float, w: float, h: float, roundness: float, color: Color, depth: float = 0) -> None:
        """A rectangle whose corners run from square (0) to half circles (1)."""
        radius = roundness * min(w, h) / 2
        self.polygon(_CIRCLE * radius + _QUADRANTS * (w / 2 - radius, h / 2 - radius) + (x, y), color, depth)

    def bar(self, x0: float, y0: float, x1: float, y1: float, width: float, color: Color, depth: float = 0.0) -> None:
        scale = width / 2 / max(math.hypot(x1 - x0, y1 - y0), 1e-6)
        dx, dy = (y0 - y1) * scale, (x1 - x0) * scale
        self.polygon([(x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)], color, depth)

    def text(
        self, words: str, x: float, y: float, w: float, h: float, color: Color, font: int = 0, shine: float = 1.0
    ) -> None:
        """Capitals `h` high around a center, squeezed where they would be wider than `w`."""
        rings, width = outline(words, font)
        if rings:
            self.shapes.append(Shape(tuple(rings), color, 0.0, shine, (min(h, w / width), h), (x, y)))

    def label(self, look: Look, w: float, h: float, mount: Mount | None = None, speeds: tuple[int, ...] = ()) -> None:
        """Label all that is drawn so far as one part, `w` by `h` around the origin."""
        self.parts.append(Part(look, (-w / 2, -h / 2, w / 2, h / 2), mount, tuple(self.lamps), speeds))

    def place(self, other: "Sketch", x: float, y: float) -> None:
        """Draw another sketch in front, with its origin at (x, y)."""
        self.shapes += [
            Shape(*shape[:5], (shape.shift[0] + x, shape.shift[1] + y), shape.depths) for shape in other.shapes
        ]
        self.lamps += [lamp.moved(x, y) for lamp in other.lamps]
        for part in other.parts:
            left, bottom, right, top = part.extent
            lamps = tuple(lamp.moved(x, y) for lamp in part.lamps)
            self.parts.append(replace(part, extent=(left + x, bottom + y, right + x, top + y), lamps=lamps))

    @cached_property
    def points(self) -> Points:
        """Every corner of every ring as (x, y, depth), so that one operation projects them all."""
        rings = [ring for shape in self.shapes for ring in shape.rings]
        if not rings:
            return np.zeros((1, 3), np.float32)
        moves = np.array([(*s.stretch, *s.shift, s.depth) for s in self.shapes for _ in s.rings], np.float32)
        moves = np.repeat(moves, [len(ring) for ring in rings], axis=0)
        moves[:, 2:4] += np.concatenate(rings) * moves[:, :2]
        for shape, start in zip(self.shapes, self.layers.starts.tolist(), strict=True):
            if shape.depths:
                moves[start : start + len(shape.depths), 4] = shape.depths
        return np.ascontiguousarray(moves[:, 2:])

    @cached_property
    def layers(self) -> Layers:
        rings = np.cumsum([0] + [len(ring) for shape in self.shapes for ring in shape.rings]).tolist()
        spans, first = [], 0
        for shape in self.shapes:
            spans.append([slice(rings[n], rings[n + 1]) for n in range(first, first + len(shape.rings))])
            first += len(shape.rings)
        colors = np.array([shape.color for shape in self.shapes], np.float64).reshape(-1, 3)
        return Layers(spans, np.array([s[0].start for s in spans]), colors, np.array([s.shine for s in self.shapes]))

    @cached_property
    def extent(self) -> Extent:
        (left, bottom, _), (right, top, _) = self.points.min(axis=0).tolist(), self.points.max(axis=0).tolist()
        return left, bottom, right, top

    @cached_property
    def depths(self) -> tuple[float, float]:
        """Of its farthest and its nearest corner."""
        return float(self.points[:, 2].min()), float(self.points[:, 2].max())


def size_of(part: Part) -> tuple[float, float]:
    left, bottom, right, top = part.extent
    return right - left, top - bottom


def shade(color: Color, factor: float, lift: float = 0.0) -> Color:
    return (color[0] * factor + lift, color[1] * factor + lift, color[2] * factor + lift)
