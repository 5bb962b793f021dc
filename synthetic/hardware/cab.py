"""Cab signal displays: the stacked-window unit, the unit with two small heads, and the speed display unit."""

import math
from dataclasses import replace

import numpy as np

from ...rulebooks import Appearance, Head, Mount
from ...rulebooks.parts import STATES, Look, Unit
from ..chance import Rng, child, tinted, whole
from ..sketch import Color, Sketch, shade
from ..style import Style
from .color_heads import ColorBuild, color_head
from .finish import Finish
from .position_heads import position_head

# The windows of the stacked unit from the top; the second holds two small heads.
_WINDOWS = (("P90",), ("P45", "P90"), ("P45",), ("P135",))
_TOP_SPEED = 100  # mph at the end of the dial


def cab_display(rng: Rng, appearance: Appearance, style: Style | str = Style.RANDOMIZED) -> Sketch:
    """A display around its own center, drawn about a meter tall whatever its true size."""
    finish = Finish.sample(rng, style)
    optics = replace(finish.optics, power=rng.uniform(1.0, 3.5), off_axis=1.0, visor=0.01, spot=1.5)
    finish = replace(finish, face=tinted(rng, rng.uniform(8, 35)), optics=optics, glass=rng.uniform(10, 35), uneven=1.3)
    case = tinted(rng, rng.uniform(30, 130), 0.06 if finish.style is Style.RANDOMIZED else 0.02)
    states = tuple(head.state for head in appearance.heads)
    if states == ("SDU",):
        return _speed_display(rng, next(m for m in STATES[Unit.SDU] if m in appearance.markers), case)
    sketch = Sketch()
    if states in _WINDOWS and "color" not in appearance.markers:
        sketch.rounded(0, 0, 0.36, 1.3, 0.3, case)
        y = 0.6
        for window in _WINDOWS:
            for index in range(len(window)):
                head = appearance.heads[index] if window == states else Head("D")
                unit = position_head(child(rng), head, "", False, finish, 0.21)
                sketch.place(unit, 0, y - 0.11)
                y -= 0.215
            y -= 0.035
        return sketch
    sketch.rounded(0, 0, 0.55, 0.5 * len(states) + 0.05, 0.2, case)
    build = replace(ColorBuild.sample(rng, Mount.CAB, "searchlight"), width=0.38, lens=rng.uniform(0.15, 0.24))
    for index, head in enumerate(appearance.heads):
        if "color" in appearance.markers:
            unit = position_head(child(rng), head, "color", False, finish, 0.42)
        else:
            unit = color_head(child(rng), head, Mount.CAB, build, finish)
        sketch.place(unit, 0, 0.48 * ((len(states) - 1) / 2 - index))
    return sketch


def _speed_display(rng: Rng, state: str, case: Color) -> Sketch:
    sketch, font = Sketch(), whole(rng, 0, 5)
    green, white = (rng.uniform(40, 140), rng.uniform(200, 255), rng.uniform(20, 80)), (225.0, 225.0, 225.0)
    sweep = rng.uniform(250, 275)

    def at(mph: float, radius: float) -> tuple[float, float]:
        angle = math.radians(90 + sweep / 2 - sweep * mph / _TOP_SPEED)
        return radius * math.cos(angle), radius * math.sin(angle)

    def band(low: float, high: float, color: Color) -> None:
        steps = np.linspace(low, high, 20)
        sketch.polygon([at(s, 0.48) for s in steps] + [at(s, 0.4) for s in steps[::-1]], color, shine=math.inf)

    sketch.rounded(0, 0, 1.12, 1.12, rng.uniform(0.1, 0.6), case)
    sketch.disc(0, 0, 1.0, tinted(rng, rng.uniform(5, 28)))
    band(0, _TOP_SPEED, shade(white, rng.uniform(0.08, 0.2)))
    if state != "green-numerals":
        band(0, int(state.removeprefix("band-")), green)
    if state == "band-20":
        band(-4, 2, (30, 215, 250))
    for mph in range(0, _TOP_SPEED + 1, 10):
        sketch.bar(*at(mph, 0.35), *at(mph, 0.39), 0.012, white)
        if mph % 20 == 0:
            sketch.text(str(mph), *at(mph, 0.28), 0.12, 0.06, white, font, math.inf)
    speed = whole(rng, 0, 79)
    sketch.bar(*at(speed, 0.17), *at(speed, 0.38), 0.018, (60, 110, 240))
    sketch.text(str(speed), 0, 0, 0.3, 0.19, green if state == "green-numerals" else white, font, math.inf)
    sketch.label(Look(Unit.SDU, state), 1.0, 1.0, Mount.CAB)
    return sketch
