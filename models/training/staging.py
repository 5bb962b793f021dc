"""Sets a tile's stage: its background, the places and poses of its subjects, and what crosses in front."""

import math
from dataclasses import replace

import cv2
import numpy as np

from ...synthetic.camera.paint import Picture, Pose
from ...synthetic.chance import Rng, any_color, between, pick, side, tinted, whole
from ...synthetic.hardware.finish import Finish
from ...synthetic.sketch import Part, Sketch
from ...synthetic.world.light import Light
from ...synthetic.world.scenery import TREE_KINDS, paint_tree
from .labelling import Layer
from .photographs import Photographs, patch
from .rows import TILE_H, TILE_W, TILE_WH
from .textures import backlit, texture

LARGEST_SPAN = 62.0  # pixels; a larger signal is read from a shrunken picture


def columns(rng: Rng) -> tuple[list[float], float]:
    """Where one to three subjects stand across the tile, and the largest span at which they fit."""
    count = pick(rng, [1, 2, 3], [0.3, 0.45, 0.25])
    places = [TILE_W * (index + 0.5 + rng.uniform(-0.08, 0.08)) / count for index in range(count)]
    return places, (LARGEST_SPAN, 34, 20)[count - 1]


def background(rng: Rng, photographs: Photographs, light: Light) -> Picture:
    if light.name != "night" and rng.random() < 0.12:
        return np.vstack([texture(rng, TILE_W) for _ in range(TILE_H // TILE_W)])
    if photographs.backgrounds and rng.random() < 0.85:
        # The mined negatives lie in the busiest places, so signals must stand there too.
        patches = (patch(photographs.background(rng), rng, TILE_WH) for _ in range(pick(rng, [1, 4])))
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


def posed(rng: Rng, sketch: Sketch, x: float, y: float, scale: float, focus: Part) -> Layer:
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


def awkward(rng: Rng, finish: Finish) -> Finish:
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


def ballast(rng: Rng, pose: Pose) -> Layer:
    """The ground around a dwarf's foot."""
    sketch, rail = Sketch(), side(rng) * rng.uniform(0.7, 1.2)
    sketch.oval(0, 0, rng.uniform(1.2, 3), rng.uniform(0.5, 2.5), tinted(rng, rng.uniform(55, 160)))
    sketch.bar(rail - 0.6, 1.5, rail + 0.6, -1.5, 0.07, tinted(rng, rng.uniform(40, 200)))
    return sketch, pose


def foreground(rng: Rng) -> Layer:
    """Wires and arms that cross in front, or a pole or a wiper that may hide a lamp."""
    sketch, thick = Sketch(), rng.random() < 0.25
    angle = rng.normal(pick(rng, [0, math.pi / 2]), 0.25) if thick else rng.uniform(0, math.pi)
    color = tinted(rng, between(rng, 15, 220))
    for _ in range(1 if thick else whole(rng, 1, 4)):
        x, y, dx, dy = rng.uniform(20, 140), rng.uniform(-260, -60), 400 * math.cos(angle), 400 * math.sin(angle)
        sketch.bar(x - dx, y - dy, x + dx, y + dy, between(rng, 4, 30) if thick else between(rng, 0.3, 2.2), color)
    return sketch, Pose(0, 0, 1, 30)
