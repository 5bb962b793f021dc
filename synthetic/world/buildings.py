"""Buildings, road bridges, and the lights of streets and yards."""

import math

import numpy as np

from ..chance import Rng, any_color, between, pick, side, tinted, whole
from ..sketch import Color, Sketch, shade
from ..style import Style
from .decoys import decoy, decoy_lamp, paint_from

_WALLS = ((205, 210, 212), (70, 84, 135), (150, 172, 186), (140, 140, 138), (62, 72, 104), (165, 155, 142))
_NOTICES = ((30, 205, 240), (35, 30, 200), (60, 160, 30))
_LIT_WINDOWS = ((120, 200, 245), (90, 160, 215), (225, 235, 230), (50, 95, 140))
_DEEP = 6.0  # meters from a building's front to its back


def building(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A house, shed or warehouse, with windows and notices."""
    sketch, wall, wild = Sketch(), paint_from(rng, style, _WALLS), style is Style.RANDOMIZED
    w, h = (between(rng, 1, 12), between(rng, 1.3, 7)) if wild else (rng.uniform(6, 15), pick(rng, [3.2, 5.8, 8.4]))
    roof, rise = tinted(rng, rng.uniform(45, 105), 0.04), w * pick(rng, [0.02, 0.25]) * (h < 8)
    for hand in (-1, 1):
        sketch.wall(hand * w / 2, 0, h, -min(_DEEP, w), 0, shade(wall, 0.68))
        eave, back = hand * w * 0.54, -min(_DEEP, w)
        sketch.surface([(eave, h, 0), (0, h + rise, 0), (0, h + rise, back), (eave, h, back)], roof)
    sketch.polygon([(-w / 2, 0), (w / 2, 0), (w / 2, h), (0, h + rise), (-w / 2, h)], wall)
    sketch.box(0, 0.25, w, 0.5, shade(wall, 0.6))
    for hand in (-1, 1):
        sketch.bar(hand * w * 0.54, h, 0, h + rise, 0.22, shade(roof, 0.7))
    pane_w, pane_h, across = rng.uniform(0.5, 1.1), rng.uniform(0.7, 1.4), max(int(w / rng.uniform(1.8, 3)), 1)
    floors = np.arange(1.7, h - pane_h / 2, 2.6).tolist()
    panes = [(w * ((index + 0.5) / across - 0.5), y) for y in floors for index in range(across)]
    sketch.boxes(panes, pane_w + 0.14, pane_h + 0.14, paint_from(rng, style, _WALLS[:1]))
    sketch.boxes(panes, pane_w, pane_h, tinted(rng, between(rng, 15, 150 if wild else 70), 0.12 if wild else 0.03))
    for x, y in panes:
        if dark and rng.random() < 0.3:
            sketch.box(x, y, pane_w, pane_h, pick(rng, _LIT_WINDOWS), shine=math.inf)
        decoy(sketch, x, y, pane_w, pane_h)
    x, y, size = rng.uniform(-0.3, 0.3) * w, rng.uniform(0.3, 0.8) * h, rng.uniform(0.2, 0.8)
    if dark and rng.random() < 0.4:  # a porch or security light
        decoy_lamp(rng, sketch, x, y, 0.08, pick(rng, ["white", "amber", "L"]), between(rng, 0.7, 4))
    elif wild or not panes:
        sketch.box(x, y, size, size, pick(rng, [any_color(rng), *_NOTICES]))
        decoy(sketch, x, y, size, size)
    return sketch


def relay_house(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """The aluminum hut that stands near most signals."""
    sketch, wall, w = Sketch(), paint_from(rng, style, [(190, 188, 185)]), rng.uniform(1.8, 2.6)
    for hand in (-1, 1):
        sketch.wall(hand * w / 2, 0.2, 2.6, -2.5, 0, shade(wall, 0.72))
    sketch.polygon([(-w / 2, 0.2), (w / 2, 0.2), (w / 2, 2.6), (0, 2.8), (-w / 2, 2.6)], wall)
    sketch.box(0, 0.1, w * 0.9, 0.2, (50, 52, 55))
    sketch.box(0, 1.3, 0.9, 2.0, shade(wall, 0.86))
    sketch.box(0, 1.9, 0.35, 0.25, shade(wall, 0.4))
    decoy(sketch, 0, 1.9, 0.5, 0.5)
    return sketch


def overpass(rng: Rng, left: float, right: float, grass: Color, style: Style) -> Sketch:
    """A road bridge over the line, with piers at `left` and `right`."""
    sketch, under, far = Sketch(), rng.uniform(7.0, 8.0), max(-left, right) + 22
    concrete = paint_from(rng, style, [(150, 158, 162), (120, 130, 138)])
    sketch.surface([(-far, under, 0), (far, under, 0), (far, under, -9), (-far, under, -9)], shade(concrete, 0.3))
    for x in (left, right):
        sketch.wall(x - math.copysign(0.5, x), 0, under, -9, 0, shade(concrete, 0.5))
        sketch.box(x, under / 2, 1.0, under, shade(concrete, 0.8))
    sketch.box(0, under + 0.6, 2 * far, 1.2, paint_from(rng, style, [(78, 92, 74), (50, 60, 82), concrete]))
    sketch.box(0, under + 1.6, 2 * far, 0.9, concrete)
    for hand in (-1, 1):  # the embankments, which fall away from the bridge's ends
        ramp = [(far - 13, 0), (far - 1, under + 1.2), (far + 30, under + 0.6), (far + 170, 0)]
        sketch.polygon([(hand * x, y) for x, y in ramp], shade(grass, 0.85), shine=0.3)
    return sketch


def street_lamp(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    wild = style is Style.RANDOMIZED
    sketch, tall, steel = Sketch(), rng.uniform(3.5, 9), tinted(rng, rng.uniform(20, 170), 0.06 if wild else 0.02)
    reach = pick(rng, [0, side(rng) * rng.uniform(0.4, 2)], [0.5 if wild else 0.15, 0.5])
    w, h = (rng.uniform(0.5, 0.9), 0.2) if reach else (rng.uniform(0.3, 0.6), rng.uniform(0.3, 0.6))
    sketch.box(0, tall / 2, 0.12, tall, steel)
    sketch.bar(0, tall - 0.1, reach, tall + 0.1, 0.07, steel)
    sketch.rounded(reach, tall + 0.1, w, h, rng.random(), pick(rng, [steel, tinted(rng, 215, 0.02)]))
    decoy_lamp(rng, sketch, reach, tall, 0.16 * dark, pick(rng, ["white", "Y", "L", "amber"]), between(rng, 1, 10))
    return sketch


def yard_light(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A high mast with a row of floodlights."""
    sketch, tall, steel = Sketch(), rng.uniform(14, 26), tinted(rng, rng.uniform(90, 170), 0.02)
    count, color, power = whole(rng, 2, 5), pick(rng, ["Y", "amber", "white", "L"]), between(rng, 3, 14)
    places = [(0.8 * (index - (count - 1) / 2), tall) for index in range(count)]
    sketch.polygon([(-0.25, 0), (0.25, 0), (0.1, tall), (-0.1, tall)], steel)
    sketch.box(0, tall + 0.3, 0.8 * count, 0.1, steel)
    sketch.boxes(places, 0.55, 0.45, shade(steel, 0.7))
    for x, y in places:
        decoy_lamp(rng, sketch, x, y, 0.22 * dark, color, power)
    return sketch
