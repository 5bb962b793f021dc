"""Turns a scene at one instant into pixels and labels."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import cv2
import numpy as np

from ..rulebooks import Appearance, SignFace
from ..rulebooks.parts import NOTHING, Look, Unit
from .camera.faults import ordinary_faults
from .camera.glow import paint_lamp
from .camera.paint import Picture, PixelBox, Pose, hidden_share, paint_shapes
from .camera.sensor import apply_sensor
from .camera.windshield import obstacles, paint_drops
from .scene import Placed, Scene, Tree
from .sketch import Part, Sketch
from .world.land import Window, paint_land
from .world.light import Light
from .world.scenery import paint_tree, tree_outline

_WEAR = 0.1
_FLAT = 1e4  # meters: so far that a thing in the cab shows no parallax
INDOORS = Light(visibility=1e12, bloom=0.006)

Layer = tuple[Sketch, Pose]


@dataclass(frozen=True)
class PartLabel:
    part: Part
    look: Look  # at this instant
    box: PixelBox  # whole, also where it runs out of the picture
    visible: float  # share of the box that is in the picture and not behind something


@dataclass(frozen=True)
class Label:
    """One signal, sign or cab display that reaches into the picture."""

    identity: int  # the same in every frame of a scene
    shows: Appearance | SignFace
    track: int
    distance: float | None  # None for a cab display
    parts: tuple[PartLabel, ...]
    sketch: Sketch
    pose: Pose
    covers: tuple[Layer, ...] = ()  # all that stands nearer and may hide a part of it

    @property
    def heads(self) -> tuple[PartLabel, ...]:
        """The parts but for the markers, from the top."""
        return tuple(sorted((p for p in self.parts if p.look.unit is not Unit.MARKER), key=lambda p: p.box[1]))

    @property
    def box(self) -> PixelBox:
        boxes = np.array([head.box for head in self.heads])
        return (*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist())

    @property
    def visible(self) -> float:
        return float(np.mean([head.visible for head in self.heads]))


class _InView(NamedTuple):
    identity: int  # its place in `Scene.placed`
    placed: Placed
    reach: PixelBox  # holds all of it, in the window's pixels


def render(scene: Scene, time: float = 0.0, window: Window | None = None) -> Picture:
    """The picture, or the part of it inside `window` (x0, y0, x1, y1), as BGR."""
    window = window or (0, 0, *scene.camera.size_wh)
    picture, corner = paint_land(scene, time, window), window[:2]
    for _, placed, _ in _in_view(scene, time, window):
        thing, pose = placed.thing, scene.pose(placed, time, corner)
        if pose is None:
            continue
        if isinstance(thing, Tree):
            paint_tree(picture, thing.kind, thing.tall, pose, _light_beside(scene.light, placed, pose))
        elif placed.shows is None:
            paint(picture, thing, pose, _light_beside(scene.light, placed, pose), time)
        else:
            paint(picture, thing, pose, scene.light, time, _WEAR)
            _smear(picture, scene, thing, pose, np.subtract(scene.camera.ahead(time), corner))
    paint_drops(picture, scene, time, corner)
    for sketch, pose in [*_obstacles(scene, time, window), *(layer for _, layer in _fixed(scene, time, window))]:
        paint(picture, sketch, pose, INDOORS, time)
    noise = np.random.default_rng([scene.seed, round(time * 1000) % 2**32])
    picture = apply_sensor(picture, scene, time, window[1])
    return ordinary_faults(picture, scene.seed, noise, scene.faults, scene.light.name != "day")


def paint(picture: Picture, sketch: Sketch, pose: Pose, light: Light, time: float, wear: float = 0.0) -> None:
    paint_shapes(picture, sketch, pose, light, wear)
    for lamp in sketch.lamps:
        paint_lamp(picture, lamp, pose, light, time)


def label(scene: Scene, time: float = 0.0, window: Window | None = None) -> list[Label]:
    """The labels of `render`'s picture, in its pixels. They come from the scene and never from the pixels."""
    window = window or (0, 0, *scene.camera.size_wh)
    size_wh, corner = (window[2] - window[0], window[3] - window[1]), window[:2]
    in_view, fixed = _in_view(scene, time, window), _fixed(scene, time, window)
    in_cab = [*_obstacles(scene, time, window), *(layer for _, layer in fixed)]
    labels = []
    for rank, (index, placed, reach) in enumerate(in_view):
        pose = scene.pose(placed, time, corner) if placed.shows else None
        if pose is None or placed.shows is None or isinstance(placed.thing, Tree):
            continue
        nearer = [_layer(scene, o.placed, time, corner) for o in in_view[rank + 1 :] if _overlap(reach, o.reach)]
        covers = [*filter(None, nearer), *in_cab]
        parts = label_parts(placed.thing, pose, time, covers, size_wh)
        labels.append(Label(index, placed.shows, placed.track, pose.distance, parts, placed.thing, pose, (*covers,)))
    for rank, (index, (sketch, pose)) in enumerate(fixed):
        if shows := scene.fixed[index].shows:
            covers = [layer for _, layer in fixed[rank + 1 :]]
            parts = label_parts(sketch, pose, time, covers, size_wh)
            labels.append(Label(len(scene.placed) + index, shows, 0, None, parts, sketch, pose, (*covers,)))
    return [found for found in labels if any(part.visible > 0 for part in found.parts)]


def label_parts(
    sketch: Sketch, pose: Pose, time: float, covers: list[Layer], size_wh: tuple[int, int]
) -> tuple[PartLabel, ...]:
    boxes = [(part, pose.box(part.extent)) for part in sketch.parts if part.look != NOTHING]
    return tuple(
        PartLabel(part, part.look_at(time), box, 1 - hidden_share(box, covers, size_wh)) for part, box in boxes
    )


def _in_view(scene: Scene, time: float, window: Window) -> list[_InView]:
    """From far to near."""
    distance, boxes = scene.reach(time)
    inside = (boxes[:, 2:] > window[:2]).all(axis=1) & (boxes[:, :2] < window[2:]).all(axis=1) & (distance > 0)
    order = np.flatnonzero(inside)[np.argsort(-distance[inside], kind="stable")]
    reaches = (boxes[order] - [*window[:2], *window[:2]]).tolist()
    return [_InView(index, scene.placed[index], reach) for index, reach in zip(order.tolist(), reaches, strict=True)]


def _overlap(one: PixelBox, other: PixelBox) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _layer(scene: Scene, placed: Placed, time: float, corner: tuple[int, int]) -> Layer | None:
    thing, pose = placed.thing, scene.pose(placed, time, corner)
    if pose is None:
        return None
    return (
        (tree_outline(thing.kind), replace(pose, scale=pose.scale * thing.tall))
        if isinstance(thing, Tree)
        else (thing, pose)
    )


def _fixed(scene: Scene, time: float, window: Window) -> list[tuple[int, Layer]]:
    return [
        (index, (fixed.sketch, Pose(fixed.at[0] - window[0], fixed.at[1] - window[1], fixed.scale, _FLAT)))
        for index, fixed in enumerate(scene.fixed)
        if fixed.during[0] <= time < fixed.during[1]
    ]


def _obstacles(scene: Scene, time: float, window: Window) -> list[Layer]:
    return [(sketch, Pose(-window[0], -window[1], 1, _FLAT)) for sketch in obstacles(scene, time)]


def _light_beside(light: Light, placed: Placed, pose: Pose) -> Light:
    """The light on a thing that may stand outside the headlight's cone."""
    if not light.headlight:
        return light
    return replace(light, headlight=light.headlight * float(light.cone(pose.distance, max(abs(placed.aside) - 3, 0))))


def _smear(picture: Picture, scene: Scene, sketch: Sketch, pose: Pose, ahead: np.ndarray) -> None:
    """Motion blur, where it matters: on a near signal, which moves away from the point straight ahead."""
    left, bottom = np.min([part.extent[:2] for part in sketch.parts], axis=0)
    right, top = np.max([part.extent[2:] for part in sketch.parts], axis=0)
    x0, y0, x1, y1 = pose.box((left - 0.2, bottom - 0.2, right + 0.2, top + 0.2))
    dx, dy = (
        (np.array([x0 + x1, y0 + y1]) / 2 - ahead) * scene.speed * scene.light.shutter * scene.faults / pose.distance
    )
    reach = math.ceil(math.hypot(dx, dy) / 2 - 0.6)
    region = picture[max(int(y0), 0) : max(int(y1), 0), max(int(x0), 0) : max(int(x1), 0)]
    if reach > 0 and region.size:
        kernel = np.zeros((2 * reach + 1, 2 * reach + 1), np.float32)
        cv2.line(
            kernel, (round(reach - dx / 2), round(reach - dy / 2)), (round(reach + dx / 2), round(reach + dy / 2)), (1,)
        )
        region[:] = cv2.filter2D(region, -1, kernel / kernel.sum())
