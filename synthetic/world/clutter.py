"""Things by the line that are not signals, drawn so that the nets learn to pass them by."""

import math
from dataclasses import replace
from typing import Protocol

import numpy as np

from ..chance import Rng, any_color, between, pick, side, tinted, whole
from ..hardware.backs import back_of_dwarf, back_of_signal
from ..hardware.finish import Finish
from ..hardware.structures import truss
from ..sketch import Sketch, shade
from ..style import Style
from .buildings import building, relay_house, street_lamp, yard_light
from .decoys import decoy, decoy_lamp, paint_from, words
from .trains import train

_CAR_PAINTS = ((215, 215, 215), (35, 35, 36), (150, 148, 146), (95, 92, 90), (40, 36, 135), (115, 65, 35))


def pole(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A pole line, with insulators and sometimes a transformer."""
    sketch, tall, wood = Sketch(), rng.uniform(6, 11), tinted(rng, rng.uniform(25, 140), 0.15)
    sketch.bar(0, 0, rng.normal(0, 0.1), tall, rng.uniform(0.16, 0.3), wood)
    for arm in range(whole(rng, 0, 3)):
        y, reach = tall - 0.4 - 0.7 * arm, rng.uniform(0.6, 1.5)
        sketch.box(0, y, 2 * reach, 0.1, wood)
        for x in np.linspace(-reach, reach, whole(rng, 2, 6)):
            sketch.oval(float(x), y + 0.13, 0.1, 0.18, tinted(rng, rng.uniform(40, 200)))
    if rng.random() < 0.5:
        x, y = side(rng) * rng.uniform(0, 0.45), tall - rng.uniform(1, 3)
        sketch.rounded(x, y, 0.5, 0.85, rng.uniform(0, 0.5), tinted(rng, rng.uniform(30, 170)))
        decoy(sketch, x, y, 0.5, 0.85)
    return sketch


def catenary(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A catenary mast whose arm reaches to the left, with insulators, droppers and fittings."""
    sketch, tall = Sketch(), rng.uniform(7, 9.5)
    steel, reach = tinted(rng, rng.uniform(40, 190), 0.12), rng.uniform(3, 4.5)
    if rng.random() < 0.4:
        truss(sketch, 0, 0, 0, tall, 0.45, steel)
    else:
        sketch.box(0, tall / 2, rng.uniform(0.2, 0.35), tall, steel)
    if rng.random() < 0.3:
        reach = rng.uniform(7, 14)
        truss(sketch, 0, tall - 0.4, -reach, tall - 0.4, rng.uniform(0.3, 0.7), steel)
    for _ in range(whole(rng, 2, 4)):
        y0, y1, far = rng.uniform(5.3, tall), rng.uniform(5.6, tall), reach * rng.uniform(0.7, 1)
        sketch.bar(0, y0, -far, y1, rng.uniform(0.03, 0.09), steel)
        share = rng.uniform(0.1, 0.95)
        x, y, w, h = -far * share, y0 + (y1 - y0) * share, rng.uniform(0.15, 0.55), rng.uniform(0.15, 0.6)
        paint = pick(rng, [(30, 45, 110), tinted(rng, rng.uniform(15, 80)), any_color(rng)])
        sketch.rounded(x, y, w, h, rng.random(), paint)
        sketch.bar(x, y, x + rng.normal(0, 0.2), y - rng.uniform(0.3, 1.5), 0.04, steel)
        decoy(sketch, x, y, max(w, 0.35), max(h, 0.35))
    if rng.random() < 0.3:  # tensioning weights
        sketch.box(0.35, 3, 0.32, 1.2, tinted(rng, rng.uniform(30, 150)))
        decoy(sketch, 0.35, 3, 0.4, 1.2)
    return sketch


def signal_back(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A signal for the other direction."""
    return back_of_signal(rng, style) if rng.random() < 0.75 else back_of_dwarf(rng, style)


def crossing_flasher(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A pair of red lamps that take turns, under a crossbuck."""
    sketch, finish, y = Sketch(), Finish.sample(rng, style), rng.uniform(2.3, 2.9)
    sketch.box(0, 2.1, 0.13, 4.2, finish.steel)
    for sign in (-1, 1):
        sketch.bar(-0.45 * sign, y + 0.55, 0.45 * sign, y + 1.45, 0.22, (235, 235, 235))
    sketch.box(0, y, 0.9, 0.08, finish.steel)
    ringing, across = rng.random() < 0.75, rng.uniform(0.5, 0.62)
    for sign in (-1, 1):
        turn = replace(finish.flasher, phase=finish.flasher.phase + (sign + 1) / 4, duty=0.5)
        sketch.disc(0.38 * sign, y, across, finish.face)
        finish.lens(sketch, 0.38 * sign, y, 0.27, "R")
        if ringing:
            replace(finish, flasher=turn).light(sketch, rng, 0.38 * sign, y, 0.27, "R", True)
        decoy(sketch, 0.38 * sign, y, across, across)
    if rng.random() < 0.6:  # a striped gate, whose angle is a semaphore's
        angle, stripe = pick(rng, [0.0, 1.5, rng.uniform(0, 1.5)]), rng.uniform(0.35, 0.6)
        angle = angle if style is Style.RANDOMIZED else 1.5  # lowered, it lies along the track and hardly shows
        dx, dy = stripe * math.cos(angle), stripe * math.sin(angle)
        for n in range(12):
            color = (40, 40, 200) if n % 2 else (235, 235, 235)
            sketch.bar(0.8 + n * dx, 1 + n * dy, 0.8 + (n + 1) * dx, 1 + (n + 1) * dy, 0.13, color)
        decoy(sketch, 0.8 + 6 * dx, 1 + 6 * dy, 1.6, 1.6)
    return sketch


def vehicle(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A car or truck from the front or from behind."""
    sketch, paint = Sketch(), paint_from(rng, style, _CAR_PAINTS)
    w, h = rng.uniform(1.6, 2.4), pick(rng, [rng.uniform(1.4, 1.8), rng.uniform(2.2, 3.4)], [0.75, 0.25])
    sketch.box(0, 0.2, w * 0.95, 0.4, (18, 18, 18))
    sketch.rounded(0, h * 0.62, w * 0.85, h * 0.75, 0.5, paint)
    sketch.rounded(0, 0.68, w, 0.75, 0.4, paint)
    sketch.rounded(0, h * 0.8, w * 0.72, h * 0.24, 0.4, tinted(rng, rng.uniform(15, 90)))
    sketch.box(0, 0.55, 0.45, 0.12, pick(rng, [(225, 225, 225), (30, 200, 230)]))
    sketch.text(words(rng, 6, 7), 0, 0.55, 0.42, 0.08, (20, 20, 20))
    decoy(sketch, 0, 0.55, 0.45, 0.16)
    color, power, lit = (
        pick(rng, ["R", "white", "L"], [0.55, 0.3, 0.15]),
        between(rng, 0.7, 8),
        dark or rng.random() < 0.5,
    )
    for x in (-w * 0.38, w * 0.38):
        sketch.rounded(x, 0.85, 0.3, 0.16, 0.6, (30, 25, 160) if color == "R" else (200, 200, 200))
        decoy_lamp(rng, sketch, x, 0.85, 0.08 * lit, color, power)
    return sketch


def other_sign(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """Road signs, whistle posts, mileposts and notices: none of the books' signs."""
    sketch, y, s, font = Sketch(), rng.uniform(1, 3.5), rng.uniform(0.4, 0.95), whole(rng, 0, 5)
    white, black, red, blue = tinted(rng, 228), tinted(rng, 25), (35, 35, 200), (170, 70, 20)
    sketch.box(0, y / 2, rng.uniform(0.05, 0.12), y, tinted(rng, rng.uniform(30, 200)))
    w = h = s
    match whole(rng, 0 if style is Style.RANDOMIZED else 3, 7):
        case 0:
            sketch.disc(0, y, s, pick(rng, [red, blue, black, white]))
            sketch.disc(0, y, s * rng.uniform(0.7, 0.9), pick(rng, [white, blue, red]))
            sketch.text(words(rng, 0, 2), 0, y, s * 0.55, s * 0.4, pick(rng, [black, white]), font)
        case 1:
            up = side(rng)
            for size, paint in ((s, pick(rng, [red, black, white])), (s * 0.7, pick(rng, [white, (30, 200, 235)]))):
                corners = [(-size / 2, y - up * size * 0.3), (size / 2, y - up * size * 0.3), (0, y + up * size * 0.6)]
                sketch.polygon(corners, paint)
            sketch.text(words(rng, 1, 1), 0, y, s * 0.3, s * 0.25, black, font)
        case 2:
            for size, paint in (
                (s / 2, pick(rng, [white, black])),
                (s * 0.42, pick(rng, [blue, white, (30, 200, 235)])),
            ):
                sketch.polygon([(0, y + size), (size, y), (0, y - size), (-size, y)], paint)
            sketch.text(pick(rng, "+TYXI<>! "), 0, y, s * 0.4, s * 0.4, black, font)
        case 3:
            w, h = s * 0.3, s * 2
            bands = pick(rng, [(red, white), (black, white), (black, (30, 200, 235))])
            for index in range(8):
                sketch.box(0, y + h * (index - 3.5) / 8, w, h / 8, bands[index % 2])
        case 4:
            w = s * rng.uniform(0.6, 1.1)
            ground, ink = pick(rng, [(white, black), (black, white), (blue, white), ((30, 200, 235), black)])
            sketch.box(0, y, w, h, ground)
            sketch.text(pick(rng, "WXVHTKMEFZ"), 0, y, w * 0.7, h * 0.65, ink, font)
        case 5:  # a milepost or an asset's tag; a white one would be a number plate in all but place
            w, number = s * rng.uniform(1, 2.2), str(whole(rng, 1, 199))
            ground = pick(rng, [(30, 200, 235), (70, 190, 230), (40, 150, 220), blue])
            sketch.box(0, y, w, h, ground)
            tail = f".{whole(rng, 0, 9)}" if rng.random() < 0.6 else pick(rng, "ABCEHKLRTW")
            sketch.text(number + tail, 0, y, w * 0.8, h * 0.55, white if ground == blue else black, font)
        case _:
            w, lines = s * between(rng, 0.7, 3), whole(rng, 2, 5)
            ground = pick(rng, [any_color(rng), white, blue, black, (60, 130, 20), (30, 200, 235)])
            sketch.box(0, y, w, h, ground)
            for line in range(lines):
                ink = black if sum(ground) > 350 else white
                sketch.text(words(rng, 5, 12), 0, y + h * ((line + 0.5) / lines - 0.5), w * 0.85, h * 0.5 / lines, ink)
    decoy(sketch, 0, y, w, h)
    return sketch


def person(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    sketch, coat = Sketch(), pick(rng, [any_color(rng), tinted(rng, 30), (20, 120, 250), (40, 230, 215)])
    legs = tinted(rng, rng.uniform(15, 110), 0.2)
    for sign in (-1, 1):
        sketch.bar(sign * 0.1, 0.9, sign * rng.uniform(0.05, 0.22), 0, 0.16, legs)
        sketch.oval(sign * 0.14, 0.04, 0.14, 0.1, any_color(rng))
    sketch.rounded(0, 1.15, 0.52, 0.72, 0.5, coat)
    sketch.oval(0, 1.64, 0.25, 0.3, pick(rng, [coat, tinted(rng, 35, 0.2)]))
    sketch.oval(0, 1.61, 0.15, 0.19, shade((130, 160, 215), rng.uniform(0.4, 1.1)))
    decoy(sketch, 0, 1.45, 0.5, 0.8)
    return sketch


def junk(rng: Rng, dark: bool, style: Style = Style.RANDOMIZED) -> Sketch:
    """A heap of boxes, bars and spots of paint: cabinets, fences, bicycles and whatever else a platform holds."""
    sketch, size = Sketch(), between(rng, 0.8, 3)
    for _ in range(whole(rng, 5, 22)):
        x, y = rng.normal(0, size / 2), abs(rng.normal(0, size))
        w, h = between(rng, 0.08, 0.7) * size, between(rng, 0.08, 0.7) * size
        paint = any_color(rng) if rng.random() < 0.45 else tinted(rng, between(rng, 10, 230))
        if rng.random() < 0.45:
            sketch.bar(x, y, x + rng.normal(0, size / 2) * whole(rng, 0, 1), y * rng.random(), w * 0.15, paint)
        else:
            sketch.rounded(x, y, w, h, rng.random() ** 3, paint)
            decoy(sketch, x, y, w * 1.4, h * 1.4)
    return sketch


def overlay(rng: Rng) -> Sketch:
    """Burnt-in text, a logo or a dial around the origin, in units of one line of text."""
    sketch, font = Sketch(), whole(rng, 0, 5)
    ink = pick(rng, [(255, 255, 255), (40, 230, 250), (20, 20, 20), any_color(rng)], [0.65, 0.1, 0.1, 0.15])
    if rng.random() < 0.55:
        if rng.random() < 0.25:
            sketch.box(0, 0, 16, 1.7, tinted(rng, rng.uniform(0, 60)), shine=math.inf)
        for line in range(whole(rng, 1, 3)):
            sketch.text(words(rng, 4, 18), 0, -1.7 * line, 15, 1, ink, font, math.inf)
        decoy(sketch, rng.normal(0, 1), 0, rng.uniform(1, 4), 1.5)
        return sketch
    radius = rng.uniform(1, 4)
    if rng.random() < 0.75:
        sketch.disc(0, 0, radius * rng.uniform(2.3, 3.4), tinted(rng, between(rng, 5, 200)), shine=math.inf)
    numerals = radius * rng.uniform(0.16, 0.32)
    for index, angle in enumerate(np.linspace(-0.6, 3.74, whole(rng, 0, 10))):
        x, y = -radius * math.cos(angle), radius * math.sin(angle)
        sketch.text(str(index * 20), x, y, numerals * 2.3, numerals, ink, font, math.inf)
    turn, bright = rng.uniform(0, 6.3), pick(rng, [(30, 30, 230), (30, 140, 250), any_color(rng)])
    reach = radius * rng.uniform(0.7, 1.2)
    sketch.bar(0, 0, reach * math.cos(turn), reach * math.sin(turn), radius * between(rng, 0.05, 0.35), bright)
    sketch.disc(0, 0, radius * rng.uniform(0.15, 0.55), tinted(rng, between(rng, 3, 120)), shine=math.inf)
    decoy(sketch, 0, 0, radius * 1.5, radius * 1.5)
    return sketch


class Maker(Protocol):
    """Draws one thing. `dark` turns its lights on."""

    def __call__(self, rng: Rng, dark: bool, style: Style = ...) -> Sketch: ...


# (maker, how common, nearest and farthest meters from the outer track)
CLUTTER: tuple[tuple[Maker, float, float, float], ...] = (
    (pole, 2, 4.5, 12),
    (catenary, 2, 3.0, 4.0),
    (signal_back, 1.3, 2.8, 3.8),
    (crossing_flasher, 0.7, 4.0, 6.0),
    (vehicle, 1.3, 7, 25),
    (train, 0.5, 9, 14),
    (street_lamp, 1.3, 5, 25),
    (building, 2, 11, 35),
    (relay_house, 0.4, 4.5, 7),
    (yard_light, 0.4, 9, 40),
    (other_sign, 2, 3.2, 9),
    (person, 0.7, 3.5, 9),
    (junk, 2, 7, 18),
)
