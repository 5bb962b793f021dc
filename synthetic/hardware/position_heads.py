"""Heads that speak by position: position lights, their dwarfs and pedestals, B&O color position lights, semaphores."""

import math

import numpy as np

from ...rulebooks import Head, Mount
from ...rulebooks.parts import DARK, LIT, Look, Unit
from ..chance import Rng, pick
from ..sketch import Sketch, shade
from .finish import Finish

_DEGREES = {"P0": 0, "P45": 45, "P90": 90, "P135": 135}
_ROW_COLOR = {"P0": "R", "P45": "Y", "P90": "G", "P135": "L", "P1": "L"}
_CPL_ROW = {"R": "P0", "Y": "P45", "G": "P90", "L": "P135"}
# Clock position of an orbital, as steps across and up from the main head.
ORBITAL_PLACES = {10: (-1, 1), 12: (0, 1), 2: (1, 1), 8: (-1, -1), 6: (0, -1), 4: (1, -1)}


def _ends(row: str, reach: float) -> list[tuple[float, float]]:
    angle = math.radians(_DEGREES[row])
    x, y = reach * math.cos(angle), reach * math.sin(angle)
    return [(x, y), (-x, -y)]


def _row_color(state: str, lens_note: str, plain: str) -> str:
    if lens_note == "color" or (lens_note == "red-eye" and state == "P0"):
        return _ROW_COLOR[state]
    return plain


def position_head(rng: Rng, head: Head, lens_note: str, lower: bool, finish: Finish, across: float) -> Sketch:
    """Rows of three lamps through one center, or of two where they are colored."""
    sketch = Sketch()
    reach, lens = across * rng.uniform(0.33, 0.37), across * rng.uniform(0.1, 0.125)
    rows = [row for row in _DEGREES if rng.random() < 0.6 or row == head.state] or ["P90"]
    backing = pick(rng, ["disc", "cut", "none"], [0.35, 0.45, 0.2] if lower else [1, 0, 0])
    if backing == "disc":
        sketch.disc(0, 0, across, finish.face)
    for row in rows if backing != "disc" else []:
        (x0, y0), (x1, y1) = _ends(row, across * 0.47 if backing == "cut" else reach)
        sketch.bar(x0, y0, x1, y1, across * (0.33 if backing == "cut" else 0.05), finish.face)
    for x, y in [end for row in rows for end in _ends(row, reach)]:
        finish.lens(sketch, x, y, lens)
    if lens_note != "color" or head.state == "P1":
        finish.lens(sketch, 0, 0, lens)
    if head.state != DARK:
        color = _row_color(head.state, lens_note, "amber")
        places = [] if head.state == "P1" else _ends(head.state, reach)
        for x, y in [*places, (0.0, 0.0)] if color == "amber" or not places else places:
            finish.light(sketch, rng, x, y, lens, color, head.flashing)
    sketch.label(Look(Unit.POSITION, head.state), across, across, Mount.HIGH if across > 0.8 else Mount.CAB)
    return sketch


def quadrant_unit(rng: Rng, head: Head, lens_note: str, unit: Unit, finish: Finish, across: float) -> Sketch:
    """Four lamps, two lit: the quarter-round case of a position dwarf, or one unit in a pedestal's tall case."""
    sketch = Sketch()
    half = across / 2
    if unit is Unit.POSITION_DWARF:
        turn = np.linspace(0, np.pi / 2, 9)
        arc = np.stack([np.cos(turn), np.sin(turn)], axis=1) * across * 0.8 - half * 0.6
        sketch.polygon([(-half, -half), (half, -half), *arc, (-half, half)], finish.face)
    low, step, lens = -across * 0.27, across * 0.54, across * rng.uniform(0.18, 0.23)
    pivot, level, upright = (low, low), (low + step, low), (low, low + step)
    slant = (low + step * 0.76, low + step * 0.76)
    for x, y in (pivot, level, slant, upright):
        finish.lens(sketch, x, y, lens)
    pairs = {"P0": [pivot, level], "P45": [pivot, slant], "P90": [pivot, upright], "P135": [level, upright]}
    plain = pick(rng, ["white", "L", "amber"], [0.5, 0.3, 0.2])
    for x, y in [] if head.state == DARK else pairs.get(head.state, [pivot]):
        finish.light(sketch, rng, x, y, lens, _row_color(head.state, lens_note, plain), head.flashing)
    sketch.label(Look(unit, head.state), across, across, Mount.DWARF)
    return sketch


def cpl_head(rng: Rng, head: Head, mount: Mount, finish: Finish) -> Sketch:
    """The main disc, with lamps close to its rim around a blank hub, and the orbitals that it has."""
    high = mount is Mount.HIGH
    across = rng.uniform(0.95, 1.1) if high else rng.uniform(0.45, 0.56)
    reach, lens = across * rng.uniform(0.34, 0.37), across * rng.uniform(0.17, 0.2)
    rise = across * (rng.uniform(1.05, 1.5) if high else rng.uniform(0.72, 0.85))
    spread = across * (rng.uniform(0.55, 0.75) if high else rng.uniform(0.42, 0.52))
    whole_head, orbitals = Sketch(), Sketch()
    for clock, (right, up) in ORBITAL_PLACES.items():
        lit = head.orbital if head.orbital and head.orbital.clock == clock else None
        if rng.random() > 0.3 and not lit:
            continue
        whole_head.bar(0, 0, 0, up * rise, 0.07, finish.steel, -0.2)
        whole_head.bar(0, up * rise, right * spread, up * rise, 0.06, finish.steel, -0.2)
        orbital, size = Sketch(), across * rng.uniform(0.38, 0.46)
        orbital.disc(0, 0, size, finish.face)
        finish.lens(orbital, 0, 0, lens)
        if lit:
            finish.light(orbital, rng, 0, 0, lens, "Y" if lit.color == "Y" else "white", lit.flashing)
        orbital.label(Look(Unit.ORBITAL, LIT if lit else DARK), size, size, mount)
        orbitals.place(orbital, right * spread, up * rise)
    main = Sketch()
    main.disc(0, 0, across, finish.face)
    main.disc(0, 0, across * 0.26, shade(finish.face, 1.1, rng.uniform(8, 40)), 0.03)
    for color, row in _CPL_ROW.items():
        for x, y in _ends(row, reach) if rng.random() < 0.8 or color == head.state else []:
            finish.lens(main, x, y, lens, color)
    for x, y in [] if head.state == DARK else _ends(_CPL_ROW[head.state], reach):
        finish.light(main, rng, x, y, lens, head.state, head.flashing)
    main.label(Look(Unit.CPL, head.state), across, across, mount)
    whole_head.place(orbitals, 0, 0)
    whole_head.place(main, 0, 0)
    return whole_head


def semaphore_arm(rng: Rng, head: Head, mount: Mount, finish: Finish, length: float) -> tuple[Sketch, float]:
    """An upper-quadrant arm, boxed with the quarter that it sweeps, and where its mast stands in that box."""
    sketch = Sketch()
    across = length * 1.55
    pivot = np.array([-across * 0.3, -across * 0.3])
    angle = math.radians(int(head.state[1:-1]))
    along, up = np.array([math.cos(angle), math.sin(angle)]), np.array([-math.sin(angle), math.cos(angle)])

    def on_arm(points: list[tuple[float, float]]) -> list[object]:
        return [pivot + (along * a + up * b) * length for a, b in points]

    # Rule 1280: the shape and color of a blade mean nothing.
    paint, band = pick(
        rng,
        [
            ((35, 35, 190), (225, 225, 225)),
            ((40, 190, 225), (25, 25, 25)),
            ((30, 30, 30), (220, 220, 220)),
            ((150, 150, 150), (30, 30, 30)),
        ],
        [0.42, 0.42, 0.08, 0.08],
    )
    half, tip = rng.uniform(0.075, 0.105), pick(rng, [0.0, 0.08, -0.08])
    sketch.polygon(on_arm([(0.2, 0.07), (1.15, half), (1.15 + tip, 0), (1.15, -half), (0.2, -0.07)]), paint, 0.05)
    stripe = [(0.85, half), (0.97, half), (0.97 + tip, 0), (0.97, -half), (0.85, -half), (0.85 + tip, 0)]
    sketch.polygon(on_arm(stripe), band, 0.05)
    fan = [(0.36 * math.cos(t), 0.36 * math.sin(t)) for t in np.linspace(0.3, -1.9, 8)]
    sketch.polygon(on_arm([(-0.08, 0.08), *fan]), finish.face, 0.05)
    for turn, color in ((0, "R"), (-math.pi / 4, "Y"), (-math.pi / 2, "G")):
        x, y = pivot + 0.26 * length * np.array([math.cos(angle + turn), math.sin(angle + turn)])
        finish.lens(sketch, x, y, length * 0.14, color, visor=False)
    finish.light(sketch, rng, pivot[0] + 0.26 * length, pivot[1], length * 0.14, head.state[-1], head.flashing)
    sketch.label(Look(Unit.SEMAPHORE, head.state), across, across, mount)
    return sketch, float(pivot[0])
