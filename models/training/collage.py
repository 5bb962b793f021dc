"""Tiles of rendered and real signals, with clutter, over photographs and textures."""

import math
from dataclasses import replace

import cv2
import numpy as np

from ...rulebooks import Family, Mount, SignFace
from ...rulebooks.parts import NOTHING, Unit
from ...synthetic.camera.faults import harsh_faults
from ...synthetic.camera.paint import Picture, Pose, paint_shapes
from ...synthetic.chance import Rng, any_color, between, pick, side, tinted, whole
from ...synthetic.hardware.finish import Finish
from ...synthetic.hardware.signals import Build, build_signal
from ...synthetic.hardware.signs import sample_speeds, sign_on_post
from ...synthetic.render import label_parts, paint
from ...synthetic.sketch import Part, Sketch, size_of
from ...synthetic.world import clutter
from ...synthetic.world.layout import place_bracket
from ...synthetic.world.light import LIGHTS, Light
from ...synthetic.world.scenery import TREE_KINDS, paint_tree
from .augmentation import mottle
from .doodles import doodle
from .labelling import Layer, signal_rows, span_meters
from .photographs import Photographs, patch
from .real_lamps import bare, scrap, set_lamp, stack
from .rows import TILE_H, TILE_W, Tile, decoy
from .specimens import specimen
from .subjects import sample_cab_display, sample_subject
from .textures import backlit, texture

LARGEST_SPAN = 62.0  # pixels; a larger signal is read from a shrunken picture
_SIZE_WH = (TILE_W, TILE_H)


def collage(rng: Rng, photographs: Photographs) -> Tile:
    light = Light.sample(rng, pick(rng, LIGHTS, [0.76, 0.12, 0.12]))
    light = replace(light, bloom=between(rng, 0.004, 0.09), shutter=0)
    picture, time = _background(rng, photographs, light), rng.uniform(0, 10)
    kind = pick(rng, ["signals", "real", "empty", "cab"], [0.64, 0.2 * bool(photographs.heads), 0.11, 0.05])
    layers = [_clutter(rng, light) for _ in range(whole(rng, 3, 5) if kind == "empty" else whole(rng, 0, 3))]
    columns = pick(rng, [1, 2, 3], [0.3, 0.45, 0.25])
    places = [TILE_W * (index + 0.5 + rng.uniform(-0.08, 0.08)) / columns for index in range(columns)]
    largest = (LARGEST_SPAN, 34, 20)[columns - 1]
    if kind == "cab":
        light = replace(light, ambient=(1, 1, 1))
        layers += _cab(rng)
    elif kind == "signals":
        layers += [layer for x in places for layer in _subject(rng, x, between(rng, largest / 4.2, largest))]
    subjects, empty = len(layers), picture.copy()
    layers += [_foreground(rng) for _ in range(pick(rng, [0, 1, 2], [0.55, 0.27, 0.18]) * (kind != "real"))]
    rows = []
    for index, (sketch, pose) in enumerate(layers):
        _paint(picture, rng, (sketch, pose), light, time, photographs)
        covers = layers[index + 1 :]
        if index < subjects and (parts := label_parts(sketch, pose, time, covers, _SIZE_WH)):
            rows += signal_rows(parts, index, pose, light, time, covers, _SIZE_WH)
        for x0, y0, x1, y1 in (pose.box(part.extent) for part in sketch.parts if part.look == NOTHING):
            rows.append(decoy((x0 + x1) / 2, (y0 + y1) / 2, x1 - x0, y1 - y0))
    if photographs.backgrounds and rng.random() < 0.6:
        drawn = cv2.cvtColor(cv2.absdiff(picture, empty), cv2.COLOR_BGR2GRAY) > 0
        picture = mottle(picture, drawn, patch(photographs.background(rng), rng, _SIZE_WH), rng)
    for index, x in enumerate(places if kind == "real" else []):
        if (luck := rng.random()) < 0.13 and photographs.backgrounds:
            rows += scrap(picture, rng, photographs, x)
        elif luck < 0.3:
            rows += bare(picture, rng, photographs, x, index)
        else:
            rows += stack(picture, rng, photographs, x, largest, index)
    for y in (TILE_H * 0.25, TILE_H * 0.7) if kind == "empty" and rng.random() < 0.6 else ():
        rows.append(doodle(picture, rng, TILE_W * rng.uniform(0.3, 0.7), y))
    return harsh_faults(picture, rng), rows


def _paint(picture: Picture, rng: Rng, layer: Layer, light: Light, time: float, photographs: Photographs) -> None:
    """A third of the color lights that can have them get real lamps."""
    (sketch, pose), wear = layer, rng.uniform(0, 0.22)
    plain = any(part.look.unit is Unit.COLOR for part in sketch.parts) and light.name != "night"
    steady = all(lamp.color in ("R", "Y", "G") and not lamp.flasher for lamp in sketch.lamps)
    if not (plain and steady and photographs.heads and rng.random() < 0.33):
        return paint(picture, sketch, pose, light, time, wear)
    paint_shapes(picture, sketch, pose, light, wear)
    for lamp in sketch.lamps:
        head, radius = specimen(rng, photographs, lamp.color, glowing=0.7), lamp.radius * pose.scale + 0.3
        set_lamp(picture, rng, head, lamp.color, *pose.point(lamp.x, lamp.y), radius)


def _background(rng: Rng, photographs: Photographs, light: Light) -> Picture:
    if light.name != "night" and rng.random() < 0.12:
        return np.vstack([texture(rng, TILE_W) for _ in range(TILE_H // TILE_W)])
    if photographs.backgrounds and rng.random() < 0.85:
        # The mined negatives lie in the busiest places, so signals must stand there too.
        patches = (patch(photographs.background(rng), rng, _SIZE_WH) for _ in range(pick(rng, [1, 4])))
        picture = max(patches, key=lambda each: cv2.absdiff(each[:, 3:], each[:, :-3]).mean())
        picture = cv2.transform(backlit(picture, rng) if rng.random() < 0.2 else picture, np.diag(light.ambient))
    else:
        top, bottom = (
            (light.zenith, light.horizon) if rng.random() < 0.7 else (np.multiply(any_color(rng), light.ambient),) * 2
        )
        ramp = np.linspace(top, bottom, TILE_H * 2)[whole(rng, 0, TILE_H) :][:TILE_H, None]
        picture = np.repeat(ramp.clip(0, 255).astype(np.uint8), TILE_W, axis=1)
    picture = np.asarray(picture, np.uint8)
    for _ in range(whole(rng, 1, 3) if rng.random() < 0.15 else 0):
        tall = between(rng, 200, 600)
        pose = Pose(rng.uniform(0, TILE_W), TILE_H / 2 + tall * rng.uniform(0.3, 0.8), 1, 100)
        paint_tree(picture, whole(rng, 0, TREE_KINDS - 1), tall, pose, light)
    return picture


def _posed(rng: Rng, sketch: Sketch, x: float, y: float, scale: float, focus: Part) -> Layer:
    """Pose a sketch at `scale` pixels a meter, with one of its parts at (x, y)."""
    left, bottom, right, top = focus.extent
    distance = max(between(rng, 900, 2600) / scale, 6)
    turned = rng.random() < 0.12  # photographs are taken from any side
    aside = distance * rng.uniform(-0.8, 0.8) if turned else np.clip(rng.normal(1.5, 3), -distance / 2, distance / 2)
    eye = (bottom + top) / 2 + distance * rng.uniform(-0.4, 0.5) if turned else rng.uniform(1.6, 4)
    squeeze = 1 / math.hypot(1, aside / distance) if turned else 1.0
    pose = Pose(0, 0, scale, distance, float(aside), eye, squeeze, rng.normal(0, 0.025))
    at_x, at_y = pose.point((left + right) / 2, (bottom + top) / 2)
    return sketch, replace(pose, x=x - at_x, y=y - at_y)


def _clutter(rng: Rng, light: Light) -> Layer:
    if rng.random() < 0.12:
        sketch = clutter.overlay(rng)
    else:
        sketch = pick(rng, clutter.CLUTTER, [entry[1] for entry in clutter.CLUTTER])[0](rng, light.name != "day")
    focus = pick(rng, sketch.parts) if sketch.parts else Part(NOTHING, sketch.extent)
    scale = between(rng, 5, 36) / math.sqrt(math.prod(size_of(focus)))
    return _posed(rng, sketch, TILE_W * rng.uniform(0.1, 0.9), TILE_H * rng.uniform(0.15, 0.85), scale, focus)


def _cab(rng: Rng) -> list[Layer]:
    display, panel = build_signal(rng, sample_cab_display(rng)), Sketch()
    scale = between(rng, 16, LARGEST_SPAN) / span_meters(display.parts)
    layer = _posed(rng, display, TILE_W / 2, TILE_H / 2, scale, pick(rng, display.parts))
    panel.box(0, 0, rng.uniform(1.2, 6), rng.uniform(1.5, 6), tinted(rng, rng.uniform(25, 110)))
    return [(panel, layer[1]), layer] if rng.random() < 0.7 else [layer]


def _subject(rng: Rng, x: float, span: float, farther: bool = False) -> list[Layer]:
    shows, y = sample_subject(rng), TILE_H * rng.uniform(0.35, 0.65)
    if isinstance(shows, SignFace):
        sign = sign_on_post(rng, shows, sample_speeds(rng, shows))
        return [
            _posed(rng, sign, x, y, between(rng, 10, 44) / math.sqrt(math.prod(size_of(sign.parts[0]))), sign.parts[0])
        ]
    if "bracket" in shows.markers:
        sketch = place_bracket(rng, {-1: shows, 0: shows}, 0, (0.0,))[1].thing
        assert isinstance(sketch, Sketch)
    else:
        finish = _awkward(rng, Finish.sample(rng)) if shows.family is Family.COLOR_LIGHT else None
        sketch = build_signal(rng, shows, Build(field_side=side(rng), finish=finish))
    layer = _posed(rng, sketch, x, y, span / span_meters(sketch.parts), pick(rng, sketch.parts))
    layers = [_ballast(rng, layer[1]), layer] if shows.mount is Mount.DWARF and rng.random() < 0.7 else [layer]
    if span > 16 and not farther and rng.random() < 0.15:  # the next signal down the line
        return _subject(rng, x + span * rng.normal(0, 1.2), span * rng.uniform(0.2, 0.42), True) + layers
    return layers


def _awkward(rng: Rng, finish: Finish) -> Finish:
    """Now and then a lamp is masked, half hidden or dim, or lights its visor, or the sun shines into the head."""
    optics, luck = finish.optics, rng.random()
    if luck < 0.04:
        optics = replace(optics, arrow=rng.uniform(0, 6.3), spot=2.0)
    elif luck < 0.16:
        optics = replace(optics, lid=rng.uniform(0.25, 0.65) * pick(rng, [1, 1, -1]), spot=max(optics.spot, 1.0))
    elif luck < 0.24:
        optics = replace(optics, power=rng.uniform(0.45, 1.3), spot=max(optics.spot, 1.0))
    if rng.random() < 0.15:
        optics = replace(optics, spill=(rng.normal(0, 1.2), rng.uniform(-1.2, 0.3)), spot=min(optics.spot, 1.0))
    if rng.random() < 0.15:
        warm = np.array([rng.uniform(0.65, 0.9), rng.uniform(0.8, 0.95), 1.0]) * rng.uniform(70, 160)
        blue, green, red = warm.tolist()
        finish = replace(finish, face=(blue, green, red), glint=rng.uniform(90, 200) * (rng.random() < 0.5))
    return replace(finish, optics=optics)


def _ballast(rng: Rng, pose: Pose) -> Layer:
    """The ground around a dwarf's foot."""
    sketch, rail = Sketch(), side(rng) * rng.uniform(0.7, 1.2)
    sketch.oval(0, 0, rng.uniform(1.2, 3), rng.uniform(0.5, 2.5), tinted(rng, rng.uniform(55, 160)))
    sketch.bar(rail - 0.6, 1.5, rail + 0.6, -1.5, 0.07, tinted(rng, rng.uniform(40, 200)))
    return sketch, pose


def _foreground(rng: Rng) -> Layer:
    """Wires and arms that cross in front, or a pole or a wiper that may hide a lamp."""
    sketch, thick = Sketch(), rng.random() < 0.25
    angle = rng.normal(pick(rng, [0, math.pi / 2]), 0.25) if thick else rng.uniform(0, math.pi)
    color = tinted(rng, between(rng, 15, 220))
    for _ in range(1 if thick else whole(rng, 1, 4)):
        x, y, dx, dy = rng.uniform(20, 140), rng.uniform(-260, -60), 400 * math.cos(angle), 400 * math.sin(angle)
        sketch.bar(x - dx, y - dy, x + dx, y + dy, between(rng, 4, 30) if thick else between(rng, 0.3, 2.2), color)
    return sketch, Pose(0, 0, 1, 30)
