"""Renders training tiles: signals and clutter over photographs, real lamps, and windows cut from whole scenes."""

import math
from collections.abc import Iterator
from dataclasses import replace

import cv2
import numpy as np

from ...rulebooks import Appearance, Family, Mount, SignFace
from ...rulebooks.parts import DARK, NOTHING, Look, Unit
from ...synthetic.camera.faults import harsh_faults
from ...synthetic.camera.paint import Picture, Pose, hidden_share
from ...synthetic.chance import Rng, any_color, between, pick, side, tinted, whole
from ...synthetic.hardware.finish import Finish
from ...synthetic.hardware.signals import Build, build_signal
from ...synthetic.hardware.signs import sample_speeds, sign_on_post
from ...synthetic.render import PartLabel, label, label_parts, paint, render
from ...synthetic.rides import standard_approach
from ...synthetic.sketch import Part, Sketch, size_of
from ...synthetic.world import clutter
from ...synthetic.world.layout import place_bracket
from ...synthetic.world.light import LIGHTS, WEATHERS, Light
from ...synthetic.world.scenery import TREE_KINDS, paint_tree
from ..crops import LARGEST
from .pasting import paste_lamp
from .photographs import Photographs, patch
from .rows import TILE, Role, Row, row
from .subjects import sample_cab_display, sample_subject
from .textures import backlit, texture

Tile = tuple[Picture, list[Row]]
Layer = tuple[Sketch, Pose]

# Pixels, as the root of width times height. Any smaller, a white lamp or a row of lamps is a speck like any other.
_SMALLEST = {Unit.COLOR: 4.2, Unit.ORBITAL: 5.0, Unit.MARKER: 8.0, Unit.SEMAPHORE: 18.0}
_SMALLEST_LUNAR, _SMALLEST_OTHER = 8.0, 10.0
_DIMMEST = 0.17  # share of daylight below which an unlit part cannot be made out
_WINDOWS_A_SCENE = 11
_COLLAGES_A_SCENE = 36


def tiles(rng: Rng, photographs: Photographs) -> Iterator[Tile]:
    """An endless stream."""
    while True:
        yield from _scene_windows(rng)
        for _ in range(_COLLAGES_A_SCENE):
            yield _collage(rng, photographs)


def _scene_windows(rng: Rng) -> Iterator[Tile]:
    light, weather = pick(rng, LIGHTS, [0.56, 0.17, 0.27]), pick(rng, WEATHERS, [0.5, 0.36, 0.07, 0.07])
    seed = whole(rng, 10**6, 10**9)  # low seeds are kept for measuring
    scene = standard_approach(sample_subject(rng), seed, light=light, weather=weather)
    for index in range(_WINDOWS_A_SCENE):
        time = scene.duration - between(rng, 0.25, 7) + 0.2
        parts = [part for found in label(scene, time) for part in found.parts if part.visible > 0.9]
        x, y, zoom = rng.uniform(300, 1620), rng.uniform(250, 800), pick(rng, [1, 2])
        if parts and index:
            x0, y0, x1, y1 = pick(rng, parts).box
            zoom = 2 ** max(0, math.ceil(math.log2(math.sqrt((x1 - x0) * (y1 - y0)) / LARGEST)))
            x, y = np.array([x0 + x1, y0 + y1]) / 2 + rng.uniform(-30, 30, 2) * zoom
        # The same scene through a camera with fewer pixels is much cheaper than a large window, shrunk.
        small = replace(scene, camera=replace(scene.camera, size_wh=(1920 // zoom, 1080 // zoom)))
        left, top = int(x / zoom) - TILE // 2, int(y / zoom) - TILE // 2
        window = (left, top, left + TILE, top + TILE)
        rows = [
            r for found in label(small, time, window) for r in _rows(found.parts, found.pose, scene.light, time, [])
        ]
        picture = render(small, time, window)
        yield harsh_faults(picture, rng) if rng.random() < 0.5 else _compressed(picture, rng), rows


def _compressed(picture: Picture, rng: Rng) -> Picture:
    data = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, whole(rng, 50, 92)])[1]
    return np.asarray(cv2.imdecode(data, cv2.IMREAD_COLOR), np.uint8)


def _collage(rng: Rng, photographs: Photographs) -> Tile:
    light = Light.sample(rng, pick(rng, LIGHTS, [0.8, 0.11, 0.09]))
    light = replace(light, bloom=between(rng, 0.004, 0.09), shutter=0)
    picture, time = _background(rng, photographs, light), rng.uniform(0, 10)
    kind = pick(rng, ["signals", "real", "empty", "cab"], [0.66, 0.16 * bool(photographs.lamps), 0.14, 0.04])
    layers = [_clutter(rng, light) for _ in range(whole(rng, 2, 4) if kind == "empty" else whole(rng, 0, 2))]
    if kind == "cab":
        layers.append(_posed(rng, build_signal(rng, sample_cab_display(rng)), TILE / 2, between(rng, 12, 50)))
        light = replace(light, ambient=(1, 1, 1))
    columns = whole(rng, 1, 3)
    places = [TILE * (index + 0.5 + rng.uniform(-0.15, 0.15)) / columns for index in range(columns)]
    if kind == "signals":
        layers += [layer for x in places for layer in _subject(rng, x, 24 if columns == 3 else LARGEST, light)]
    subjects = len(layers)
    layers += [_foreground(rng) for _ in range(pick(rng, [0, 1, 2], [0.6, 0.25, 0.15]))]
    for sketch, pose in layers[:subjects]:
        paint(picture, sketch, pose, light, time, rng.uniform(0, 0.22))
    rows = []
    for index, (sketch, pose) in enumerate(layers[:subjects]):
        covers = layers[index + 1 :]
        rows += _rows(label_parts(sketch, pose, time, covers, (TILE, TILE)), pose, light, time, covers)
        rows += [row(pose.box(part.extent), NOTHING) for part in sketch.parts if part.look == NOTHING]
    if kind == "real":
        largest = {1: 50, 2: 50, 3: 36}[columns]
        rows += [paste_lamp(picture, rng, photographs.lamp(rng), x, rng.uniform(55, 105), largest) for x in places]
    else:
        for sketch, pose in layers[subjects:]:
            paint(picture, sketch, pose, light, time)
    return harsh_faults(picture, rng), rows


def _background(rng: Rng, photographs: Photographs, light: Light) -> Picture:
    if light.name != "night" and rng.random() < 0.17:
        return texture(rng, TILE)
    if photographs.backgrounds and rng.random() < 0.8:
        picture = patch(photographs.background(rng), rng, TILE)
        picture = cv2.transform(backlit(picture, rng) if rng.random() < 0.2 else picture, np.diag(light.ambient))
    else:
        top, bottom = (
            (light.zenith, light.horizon) if rng.random() < 0.7 else (np.multiply(any_color(rng), light.ambient),) * 2
        )
        ramp = np.linspace(top, bottom, TILE * 3)[whole(rng, 0, TILE * 2) :][:TILE, None]
        picture = np.repeat(ramp.clip(0, 255).astype(np.uint8), TILE, axis=1)
    picture = np.asarray(picture, np.uint8)
    for _ in range(whole(rng, 1, 5) if rng.random() < 0.25 else 0):
        tall = between(rng, 130, 520)
        pose = Pose(rng.uniform(0, TILE), TILE / 2 + tall * rng.uniform(0.3, 0.8), 1, 100)
        paint_tree(picture, whole(rng, 0, TREE_KINDS - 1), tall, pose, light)
    return picture


def _posed(rng: Rng, sketch: Sketch, x: float, size: float, focus: Part | None = None) -> Layer:
    """Pose a sketch so that one of its parts is `size` pixels across, at `x` and near the middle."""
    focus = focus or (pick(rng, sketch.parts) if sketch.parts else Part(NOTHING, sketch.extent))
    left, bottom, right, top = focus.extent
    scale = size / math.sqrt(math.prod(size_of(focus)))
    distance = max(between(rng, 900, 2600) / scale, 6)
    turned = rng.random() < 0.15  # photographs are taken from any side
    aside = (
        distance * rng.uniform(-0.9, 0.9) if turned else float(np.clip(rng.normal(1.5, 3), -distance / 2, distance / 2))
    )
    eye = (bottom + top) / 2 + distance * rng.uniform(-0.4, 0.5) if turned else rng.uniform(1.6, 4)
    squeeze = 1 / math.hypot(1, aside / distance) if turned else 1.0
    pose = Pose(0, 0, scale, distance, aside, eye, squeeze, rng.normal(0, 0.025))
    at_x, at_y = pose.point((left + right) / 2, (bottom + top) / 2)
    return sketch, replace(pose, x=x - at_x, y=TILE * rng.uniform(0.32, 0.68) - at_y)


def _clutter(rng: Rng, light: Light) -> Layer:
    if rng.random() < 0.16:
        sketch = clutter.overlay(rng)
    else:
        sketch = pick(rng, clutter.CLUTTER, [entry[1] for entry in clutter.CLUTTER])[0](rng, light.name != "day")
    return _posed(rng, sketch, TILE * rng.uniform(0.15, 0.85), between(rng, 6, 40))


def _subject(rng: Rng, x: float, largest: float, light: Light) -> list[Layer]:
    shows = sample_subject(rng)
    if isinstance(shows, SignFace):
        return [_posed(rng, sign_on_post(rng, shows, sample_speeds(rng, shows)), x, between(rng, 10, largest + 4))]
    if "bracket" in shows.markers:
        sketch = place_bracket(rng, {-1: shows, 0: shows}, 0, (0.0,))[1].thing
        assert isinstance(sketch, Sketch)
    else:
        finish = _awkward(rng, Finish.sample(rng)) if shows.family is Family.COLOR_LIGHT else None
        sketch = build_signal(rng, shows, Build(field_side=side(rng), finish=finish))
    focus = pick(rng, sketch.parts)
    least = _SMALLEST.get(focus.look.unit, _SMALLEST_OTHER) + 0.3
    size = between(rng, least, largest) if rng.random() < 0.4 else between(rng, max(least, 11), largest)
    if largest == LARGEST and rng.random() < 0.05:  # the lenses of a head that is too large are not heads
        size = between(rng, LARGEST, 150)
    layer = _posed(rng, sketch, x, size, focus)
    return [_ballast(rng, shows, layer[1]), layer] if rng.random() < 0.7 else [layer]


def _awkward(rng: Rng, finish: Finish) -> Finish:
    """Now and then a lamp is masked, half hidden or dim, or lights its visor, or the sun shines into the head."""
    optics, luck = finish.optics, rng.random()
    if luck < 0.05:
        optics = replace(optics, arrow=rng.uniform(0, 6.3), spot=2.0)
    elif luck < 0.2:
        optics = replace(optics, lid=rng.uniform(0.25, 0.65) * pick(rng, [1, 1, -1]), spot=max(optics.spot, 1.0))
    elif luck < 0.28:
        optics = replace(optics, power=rng.uniform(0.45, 1.3), spot=max(optics.spot, 1.0))
    if rng.random() < 0.15:
        optics = replace(optics, spill=(rng.normal(0, 1.2), rng.uniform(-1.2, 0.3)), spot=min(optics.spot, 1.0))
    if rng.random() < 0.15:
        warm = np.array([rng.uniform(0.65, 0.9), rng.uniform(0.8, 0.95), 1.0]) * rng.uniform(70, 160)
        blue, green, red = warm.tolist()
        finish = replace(finish, face=(blue, green, red), glint=rng.uniform(90, 200) * (rng.random() < 0.5))
    return replace(finish, optics=optics)


def _ballast(rng: Rng, shows: Appearance, pose: Pose) -> Layer:
    """The ground around a dwarf's foot."""
    sketch, stone = Sketch(), tinted(rng, rng.uniform(55, 160))
    if shows.mount is Mount.DWARF:
        sketch.oval(0, 0, rng.uniform(1.2, 3), rng.uniform(0.5, 2.5), stone)
        rail = side(rng) * rng.uniform(0.7, 1.2)
        sketch.bar(rail - 0.6, 1.5, rail + 0.6, -1.5, 0.07, tinted(rng, rng.uniform(40, 200)))
    return sketch, pose


def _foreground(rng: Rng) -> Layer:
    """Wires and arms that cross in front, or a pole or a wiper that may hide a lamp."""
    sketch, thick = Sketch(), rng.random() < 0.22
    angle = rng.normal(math.pi / 2, 0.25) if thick else rng.uniform(0, math.pi)
    color = tinted(rng, between(rng, 15, 220))
    for _ in range(1 if thick else whole(rng, 1, 3)):
        x, y, dx, dy = rng.uniform(20, 140), rng.uniform(-140, -20), 200 * math.cos(angle), 200 * math.sin(angle)
        sketch.bar(x - dx, y - dy, x + dx, y + dy, between(rng, 5, 35) if thick else between(rng, 0.3, 2.2), color)
    return sketch, Pose(0, 0, 1, 30)


def _rows(parts: tuple[PartLabel, ...], pose: Pose, light: Light, time: float, covers: list[Layer]) -> list[Row]:
    return [row(p.box, p.look, _role(p, pose, light, time, covers), p.part) for p in parts]


def is_too_small(look: Look, size: float) -> bool:
    return size < (_SMALLEST_LUNAR if look == Look(Unit.COLOR, "L") else _SMALLEST.get(look.unit, _SMALLEST_OTHER))


def _role(found: PartLabel, pose: Pose, light: Light, time: float, covers: list[Layer]) -> Role:
    x0, y0, x1, y1 = found.box
    size, look, lamps = math.sqrt((x1 - x0) * (y1 - y0)), found.look, found.part.lamps
    lettered = look.unit in (Unit.MARKER, Unit.SIGN, Unit.SDU)
    if is_too_small(look, size):
        return Role.IGNORE
    if lamps and 0.12 < lamps[0].level(time) < 0.6:  # a filament halfway
        return Role.IGNORE
    if found.visible < 0.97 and lamps and look.state != DARK:
        boxes = [pose.box((p.x - p.radius, p.y - p.radius, p.x + p.radius, p.y + p.radius)) for p in lamps]
        hidden = [hidden_share(box, covers, (TILE, TILE)) for box in boxes]
        if max(hidden) > 0.6:
            return Role.HIDDEN if min(hidden) > 0.95 and 0 < x0 < x1 < TILE and 0 < y0 < y1 < TILE else Role.IGNORE
    shine = 3.0 if lettered and look.state not in ("doll", "bracket") else 1.0
    # A semaphore whose blade is lost in the dark is a color light to any camera.
    unlit = look.state == DARK or look.unit is Unit.SEMAPHORE or (lettered and look.state != "S")
    if found.visible < (0.72 if unlit else 0.5) or (unlit and light.gain(pose.distance, shine).max() < _DIMMEST):
        return Role.IGNORE
    return Role.TEACH
