"""Markers: number plates, letter plates, the triangle, the illuminated S, doll arms, and C and N lights."""

import math

from ...rulebooks import Mount
from ...rulebooks.parts import LIT, NOTHING, STATES, Look, Unit
from ..chance import Rng, pick, tinted, whole
from ..lamp import Lamp, Optics, sample_spectrum
from ..sketch import Color, Sketch
from .finish import Finish

YELLOW: Color = (30, 200, 235)
REFLECTIVE = 4.0  # sheeting returns a headlight this many times better than paint
# No net has a class for D, DV and L, so their parts have the look NOTHING and get no label.
PLATES = (*(name for name in STATES[Unit.MARKER] if name not in ("doll", "bracket")), "D", "DV", "L")


def marker(rng: Rng, name: str) -> tuple[Sketch, float]:
    """One plate around its own center, and its height."""
    sketch = Sketch()
    white, black, font = tinted(rng, rng.uniform(190, 250), 0.03), tinted(rng, rng.uniform(10, 40)), whole(rng, 0, 5)
    w = h = rng.uniform(0.3, 0.42)
    ground, ink = pick(rng, [(white, black), (black, white)], [0.6, 0.4])
    if name == "plate":
        w, h = _number_plate(rng, sketch, ground, ink, font)
    elif name == "triangle":
        w = h = w * 1.35
        points = pick(rng, [[(-1, -1), (1, -1), (0, 1)], [(-1, -1), (1, -1), (-1, 1)]], [0.7, 0.3])
        sketch.polygon([(x * w / 2, y * h / 2) for x, y in points], YELLOW, shine=REFLECTIVE)
    elif name == "L":
        w = h = w * 1.5
        sketch.polygon([(-w / 2, -h / 2), (w / 2, -h / 2), (0, h / 2)], YELLOW, shine=REFLECTIVE)
        sketch.text("L", 0, -h * 0.18, w * 0.4, h * 0.42, black, font, REFLECTIVE)
    elif name == "S":
        sketch.rounded(0, 0, w, h, rng.random(), black)
        sketch.text("S", 0, 0, w * 0.7, h * 0.68, pick(rng, [(255, 255, 255), (190, 240, 255)]), font, math.inf)
    elif len(name) > 1:
        w = h * (0.5 + 0.42 * len(name))
        ground, ink = (ground, ink) if name == "APP" else (YELLOW if name == "DV" else white, black)
        sketch.box(0, 0, w, h, ground, shine=REFLECTIVE)
        sketch.text(name, 0, 0, w * 0.86, h * 0.66, ink, font, REFLECTIVE)
    else:
        ground, ink = {"A": (black, white), "G": pick(rng, [(YELLOW, black), (white, black)], [0.8, 0.2])}.get(
            name, (ground, ink)
        )
        if rng.random() < 0.6 or name in "AG":
            sketch.disc(0, 0, w, ground, shine=REFLECTIVE)
        else:
            sketch.box(0, 0, w, h, ground, shine=REFLECTIVE)
        sketch.text(name, 0, 0, w * 0.65, h * rng.uniform(0.55, 0.68), ink, font, REFLECTIVE)
    sketch.label(Look(Unit.MARKER, name) if name in STATES[Unit.MARKER] else NOTHING, w, h)
    return sketch, h


def _number_plate(rng: Rng, sketch: Sketch, ground: Color, ink: Color, font: int) -> tuple[float, float]:
    digits = str(whole(rng, 100, 9999) if rng.random() < 0.85 else whole(rng, 10, 99))
    tall = rng.uniform(0.13, 0.19)
    if rng.random() < 0.25:
        w, h = tall * 1.4, tall * (1.15 * len(digits) + 0.3)
        sketch.box(0, 0, w, h, ground, shine=REFLECTIVE)
        for index, digit in enumerate(digits):
            sketch.text(digit, 0, tall * 1.15 * ((len(digits) - 1) / 2 - index), w, tall * 0.92, ink, font, REFLECTIVE)
        return w, h
    if rng.random() < 0.25:
        digits = f"{digits[:-1]}{pick(rng, '.-')}{digits[-1]}"
    w, h = tall * (0.68 * len(digits) + 0.5), tall * rng.uniform(1.4, 1.8)
    sketch.box(0, 0, w, h, ground, shine=REFLECTIVE)
    sketch.text(digits, 0, 0, w * 0.88, tall, ink, font, REFLECTIVE)
    return w, h


def letter_light(rng: Rng, letter: str, finish: Finish) -> Sketch:
    """A white letter on a black oval, over a flashing white lamp."""
    sketch = Sketch()
    w = rng.uniform(0.4, 0.5)
    h = w * rng.uniform(1.9, 2.2)
    sketch.box(0, 0, 0.07, h * 0.6, finish.steel)
    sketch.oval(0, h / 2 - w * 0.58, w * 0.95, w * 1.16, tinted(rng, rng.uniform(10, 45)))
    sketch.text(letter, 0, h / 2 - w * 0.58, w * 0.62, w * 0.66, (235, 235, 235), whole(rng, 0, 5), REFLECTIVE)
    sketch.disc(0, w * 0.42 - h / 2, w * 0.84, finish.face)
    finish.lens(sketch, 0, w * 0.42 - h / 2, w * 0.38)
    finish.light(sketch, rng, 0, w * 0.42 - h / 2, w * 0.38, pick(rng, ["L", "white"]), True)
    sketch.label(Look(Unit(f"{letter}-light"), LIT), w, h, Mount.HIGH)
    return sketch


def doll_arm(rng: Rng, reach: float, finish: Finish) -> Sketch:
    """A stub post on an arm `reach` meters to the side of a mast at the origin."""
    post, h = Sketch(), rng.uniform(0.9, 1.25)
    post.box(0, -0.05, 0.11, h - 0.1, finish.steel)
    post.polygon([(-0.08, h / 2 - 0.16), (0.08, h / 2 - 0.16), (0, h / 2)], finish.steel)
    fitting = pick(rng, ["lamp", "reflector", "none"], [0.55, 0.3, 0.15])
    if fitting != "none":
        post.disc(0, h * 0.15, 0.27, finish.face)
        post.disc(0, h * 0.15, 0.14, (170, 50, 20), shine=REFLECTIVE)
    post.label(Look(Unit.MARKER, "doll"), h * 0.6, h)
    if fitting == "lamp":
        post.lamps.append(Lamp(0, h * 0.15, 0.06, "blue", sample_spectrum(rng, "blue"), Optics(1.5, 0.6)))
    sketch = Sketch()
    sketch.bar(0, 0, reach, 0, 0.09, finish.steel)
    sketch.bar(0, -0.6, reach, 0, 0.05, finish.steel)
    sketch.place(post, reach, h / 2)
    return sketch
