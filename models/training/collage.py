"""Tiles of rendered and real signals, with clutter, over photographs and textures."""

import math
from dataclasses import replace

from ...rulebooks import Family, Mount, SignFace
from ...rulebooks.parts import NOTHING, Unit
from ...synthetic.camera.faults import harsh_faults
from ...synthetic.camera.paint import Picture, paint_shapes
from ...synthetic.chance import Rng, between, pick, side, tinted, whole
from ...synthetic.hardware.finish import Finish
from ...synthetic.hardware.signals import Build, build_signal
from ...synthetic.hardware.signs import sample_speeds, sign_on_post
from ...synthetic.render import label_parts, paint
from ...synthetic.sketch import Part, Sketch, size_of
from ...synthetic.world import clutter
from ...synthetic.world.layout import place_bracket
from ...synthetic.world.light import LIGHTS, Light
from .augmentation import differs, mottle
from .doodles import doodle
from .labelling import Layer, signal_rows, span_meters
from .photographs import Photographs, patch
from .real_lamps import bare, scrap, set_lamp, stack
from .rows import TILE_H, TILE_W, TILE_WH, Tile, decoy
from .specimens import specimen
from .staging import LARGEST_SPAN, awkward, background, ballast, columns, foreground, posed
from .subjects import sample_cab_display, sample_subject


def collage(rng: Rng, photographs: Photographs) -> Tile:
    light = Light.sample(rng, pick(rng, LIGHTS, [0.76, 0.12, 0.12]))
    light = replace(light, bloom=between(rng, 0.004, 0.09), shutter=0)
    picture, time = background(rng, photographs, light), rng.uniform(0, 10)
    kind = pick(rng, ["signals", "real", "empty", "cab"], [0.64, 0.2 * bool(photographs.heads), 0.11, 0.05])
    layers = [_clutter(rng, light) for _ in range(whole(rng, 3, 5) if kind == "empty" else whole(rng, 0, 3))]
    places, largest = columns(rng)
    if kind == "cab":
        light = replace(light, ambient=(1, 1, 1))
        layers += _cab(rng)
    elif kind == "signals":
        layers += [layer for x in places for layer in _subject(rng, x, between(rng, largest / 4.2, largest))]
    subjects, empty = len(layers), picture.copy()
    layers += [foreground(rng) for _ in range(pick(rng, [0, 1, 2], [0.55, 0.27, 0.18]) * (kind != "real"))]
    rows = []
    for index, (sketch, pose) in enumerate(layers):
        _paint(picture, rng, (sketch, pose), light, time, photographs)
        covers = layers[index + 1 :]
        if index < subjects and (parts := label_parts(sketch, pose, time, covers, TILE_WH)):
            rows += signal_rows(parts, index, pose, light, time, covers, TILE_WH)
        for x0, y0, x1, y1 in (pose.box(part.extent) for part in sketch.parts if part.look == NOTHING):
            rows.append(decoy((x0 + x1) / 2, (y0 + y1) / 2, x1 - x0, y1 - y0))
    if photographs.backgrounds and rng.random() < 0.6:
        picture = mottle(picture, differs(picture, empty), patch(photographs.background(rng), rng, TILE_WH), rng)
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


def _clutter(rng: Rng, light: Light) -> Layer:
    if rng.random() < 0.12:
        sketch = clutter.overlay(rng)
    else:
        sketch = pick(rng, clutter.CLUTTER, [entry[1] for entry in clutter.CLUTTER])[0](rng, light.name != "day")
    focus = pick(rng, sketch.parts) if sketch.parts else Part(NOTHING, sketch.extent)
    scale = between(rng, 5, 36) / math.sqrt(math.prod(size_of(focus)))
    return posed(rng, sketch, TILE_W * rng.uniform(0.1, 0.9), TILE_H * rng.uniform(0.15, 0.85), scale, focus)


def _cab(rng: Rng) -> list[Layer]:
    display, panel = build_signal(rng, sample_cab_display(rng)), Sketch()
    scale = between(rng, 16, LARGEST_SPAN) / span_meters(display.parts)
    layer = posed(rng, display, TILE_W / 2, TILE_H / 2, scale, pick(rng, display.parts))
    panel.box(0, 0, rng.uniform(1.2, 6), rng.uniform(1.5, 6), tinted(rng, rng.uniform(25, 110)))
    return [(panel, layer[1]), layer] if rng.random() < 0.7 else [layer]


def _subject(rng: Rng, x: float, span: float, farther: bool = False) -> list[Layer]:
    shows, y = sample_subject(rng), TILE_H * rng.uniform(0.35, 0.65)
    if isinstance(shows, SignFace):
        sign = sign_on_post(rng, shows, sample_speeds(rng, shows))
        return [
            posed(rng, sign, x, y, between(rng, 10, 44) / math.sqrt(math.prod(size_of(sign.parts[0]))), sign.parts[0])
        ]
    if "bracket" in shows.markers:
        sketch = place_bracket(rng, {-1: shows, 0: shows}, 0, (0.0,))[1].thing
        assert isinstance(sketch, Sketch)
    else:
        finish = awkward(rng, Finish.sample(rng)) if shows.family is Family.COLOR_LIGHT else None
        sketch = build_signal(rng, shows, Build(field_side=side(rng), finish=finish))
    layer = posed(rng, sketch, x, y, span / span_meters(sketch.parts), pick(rng, sketch.parts))
    layers = [ballast(rng, layer[1]), layer] if shows.mount is Mount.DWARF and rng.random() < 0.7 else [layer]
    if span > 16 and not farther and rng.random() < 0.15:  # the next signal down the line
        return _subject(rng, x + span * rng.normal(0, 1.2), span * rng.uniform(0.2, 0.42), True) + layers
    return layers
