"""What signals stand on: masts, bridges, cantilevers and bracket posts."""

import numpy as np

from ...rulebooks.parts import Look, Unit
from ..chance import Rng, side
from ..sketch import Color, Sketch, shade

BRACKET_REACH = 1.25  # meters from a bracket post to each of its masts


def mast(rng: Rng, sketch: Sketch, bottom: float, top: float, steel: Color) -> None:
    """A mast at x = 0, most often with a ladder, and with a case at its foot when it stands on the ground."""
    width, lean, ladder, case = rng.uniform(0.11, 0.17), side(rng) * rng.uniform(0, 0.45), rng.random(), rng.random()
    if ladder < 0.7:
        for rail in (-0.18, 0.18):
            sketch.bar(lean + rail, bottom, lean + rail, top - 0.4, 0.028, shade(steel, 0.8), -0.5)
        rungs = [(lean, y) for y in np.arange(bottom + 0.3, top - 0.4, 0.38).tolist()]
        sketch.boxes(rungs, 0.36, 0.022, shade(steel, 0.8), -0.5)
    if ladder < 0.25 and top - bottom > 4:  # a maintainer's platform, with its railing
        floor, reach, rail = top - rng.uniform(1.6, 2.6), rng.uniform(0.4, 0.6), shade(steel, 0.85)
        sketch.box(0, floor, 2 * reach, 0.07, shade(steel, 0.6), -0.6)
        sketch.boxes([(0, floor + 0.5), (0, floor + 1)], 2 * reach, 0.03, rail, -0.6)
        sketch.boxes([(-reach, floor + 0.5), (reach, floor + 0.5)], 0.03, 1, rail, -0.6)
    sketch.box(0, (bottom + top) / 2, width, top - bottom, steel, -0.2)
    sketch.box(width * 0.3, (bottom + top) / 2, width * 0.4, top - bottom, shade(steel, 0.65), -0.2)
    sketch.polygon([(-width * 0.6, top), (width * 0.6, top), (0, top + 0.22)], steel, -0.2)
    if bottom == 0:
        sketch.box(0, 0.12, 0.6, 0.24, (150, 155, 158))
        if case < 0.4:
            sketch.box(0, 0.75, 0.5, 1.05, shade(steel, 0.92))


def truss(sketch: Sketch, x0: float, y0: float, x1: float, y1: float, deep: float, steel: Color) -> None:
    """Two chords `deep` apart with a zigzag between them."""
    start, end = np.array([x0, y0]), np.array([x1, y1])
    length = float(np.linalg.norm(end - start))
    out = np.array([y0 - y1, x1 - x0]) / length * deep / 2
    steps = max(2, round(length / deep))
    for step in range(steps):
        flip = 1 if step % 2 else -1
        a, b = (
            start + (end - start) * step / steps + out * flip,
            start + (end - start) * (step + 1) / steps - out * flip,
        )
        sketch.bar(a[0], a[1], b[0], b[1], deep * 0.06, shade(steel, 0.8), -0.4)
    for chord in (out, -out):
        a, b = start + chord, end + chord
        sketch.bar(a[0], a[1], b[0], b[1], deep * 0.11, steel, -0.4)


def gantry(rng: Rng, left: float, right: float, deck: float, steel: Color, legs: tuple[float, ...]) -> Sketch:
    """A signal bridge, or with one leg a cantilever. `deck` is the height of the girder's top."""
    sketch, deep = Sketch(), rng.uniform(0.6, 1.1)
    latticed = rng.random() < 0.55
    for x in legs:
        if latticed:
            truss(sketch, x, 0, x, deck, deep * 0.7, steel)
        else:
            sketch.box(x, deck / 2, 0.35, deck, steel, -0.4)
    truss(sketch, left, deck - deep / 2, right, deck - deep / 2, deep, steel)
    if rng.random() < 0.6:
        sketch.bar(left, deck + 1, right, deck + 1, 0.035, steel, -0.9)
        for x in np.arange(left, right, 1.5):
            sketch.box(float(x), deck + 0.5, 0.035, 1, steel, -0.9)
    return sketch


def bracket_post(rng: Rng, deck: float, steel: Color) -> Sketch:
    """A post with a cross-deck for two masts. The braced joint under the deck is what is labeled."""
    joint, brace = Sketch(), rng.uniform(1.0, 1.4)
    joint.box(0, brace / 2 - 0.1, 2 * BRACKET_REACH + 0.4, rng.uniform(0.15, 0.25), steel)
    for sign in (-1, 1):
        joint.bar(0, -brace / 2, sign * BRACKET_REACH, brace / 2 - 0.1, rng.uniform(0.07, 0.11), shade(steel, 0.85))
    joint.label(Look(Unit.MARKER, "bracket"), 2 * BRACKET_REACH + 0.4, brace)
    sketch = Sketch()
    sketch.box(0, deck / 2, rng.uniform(0.22, 0.36), deck, steel)
    sketch.place(joint, 0, deck - brace / 2)
    return sketch
