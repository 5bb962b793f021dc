"""Turns a scene at one instant into pixels and labels."""

import math
from dataclasses import dataclass, replace

import cv2
import numpy as np

from ..rulebooks import Appearance, SignFace
from ..rulebooks.parts import NOTHING, Look, Unit
from .camera.faults import ordinary_faults
from .camera.glow import paint_lamp
from .camera.paint import Picture, PixelBox, Pose, hidden_share, paint_shapes
from .scene import Placed, Scene, Tree
from .sketch import Part, Sketch
from .world.land import Window, paint_land
from .world.light import Light
from .world.scenery import paint_tree

_FARTHEST = 700.0  # meters
_FARTHEST_CLUTTER = 330.0
_WEAR = 0.1
INDOORS = Light(visibility=1e12, bloom=0.006)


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
    covers: tuple[tuple[Sketch, Pose], ...] = ()  # all that stands nearer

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


def render(scene: Scene, time: float = 0.0, window: Window | None = None) -> Picture:
    """The picture, or the part of it inside `window`, as BGR."""
    window = window or (0, 0, *scene.camera.size_wh)
    picture = paint_land(scene, time, window)
    for _, placed, pose in _in_view(scene, time, window):
        if isinstance(placed.thing, Tree):
            paint_tree(picture, placed.thing.kind, placed.thing.tall, pose, scene.light)
            continue
        paint(picture, placed.thing, pose, scene.light, time, _WEAR * (placed.shows is not None))
        if placed.shows is not None:
            _smear(picture, scene, placed.thing, pose, np.subtract(scene.camera.ahead(time), window[:2]))
    if scene.light.weather == "rain":
        _paint_rain(picture, scene, time, window)
    for _, sketch, pose in _fixed(scene, time, window):
        paint(picture, sketch, pose, INDOORS, time)
    noise = np.random.default_rng([scene.seed, round(time * 1000) % 2**32])
    return ordinary_faults(picture, scene.seed, noise, scene.faults, scene.light.name != "day")


def paint(picture: Picture, sketch: Sketch, pose: Pose, light: Light, time: float, wear: float = 0.0) -> None:
    paint_shapes(picture, sketch, pose, light, wear)
    for lamp in sketch.lamps:
        paint_lamp(picture, lamp, pose, light, time)


def label(scene: Scene, time: float = 0.0, window: Window | None = None) -> list[Label]:
    """The labels of `render`'s picture, in its pixels. They come from the scene and never from the pixels."""
    window = window or (0, 0, *scene.camera.size_wh)
    size_wh = (window[2] - window[0], window[3] - window[1])
    layers = [(n, p.thing, pose, p.shows, p.track, pose.distance) for n, p, pose in _in_view(scene, time, window)]
    layers += [
        (len(scene.placed) + n, sketch, pose, scene.fixed[n].shows, 0, None)
        for n, sketch, pose in _fixed(scene, time, window)
    ]
    labels = []
    for index, (identity, sketch, pose, shows, track, distance) in enumerate(layers):
        if shows is None or isinstance(sketch, Tree):
            continue
        covers = [(_crown(thing) if isinstance(thing, Tree) else thing, at) for _, thing, at, *_ in layers[index + 1 :]]
        parts = label_parts(sketch, pose, time, covers, size_wh)
        if any(part.visible > 0 for part in parts):
            labels.append(Label(identity, shows, track, distance, parts, sketch, pose, tuple(covers)))
    return labels


def label_parts(
    sketch: Sketch, pose: Pose, time: float, covers: list[tuple[Sketch, Pose]], size_wh: tuple[int, int]
) -> tuple[PartLabel, ...]:
    boxes = [(part, pose.box(part.extent)) for part in sketch.parts if part.look != NOTHING]
    return tuple(
        PartLabel(part, part.look_at(time), box, 1 - hidden_share(box, covers, size_wh)) for part, box in boxes
    )


def _in_view(scene: Scene, time: float, window: Window) -> list[tuple[int, Placed, Pose]]:
    """From far to near, in the window's pixels."""
    found = []
    for index, placed in enumerate(scene.placed):
        distance = placed.along - scene.speed * time
        pose = scene.pose(placed, time) if distance < (_FARTHEST if placed.shows else _FARTHEST_CLUTTER) else None
        if pose is None:
            continue
        thing = placed.thing
        left, bottom, right, top = (
            (-thing.tall / 2, 0, thing.tall / 2, thing.tall) if isinstance(thing, Tree) else thing.extent
        )
        x0, y0, x1, y1 = pose.box((left - 1, bottom - 1, right + 1, top + 1))
        if x1 > window[0] and x0 < window[2] and y1 > window[1] and y0 < window[3]:
            found.append((index, placed, replace(pose, x=pose.x - window[0], y=pose.y - window[1])))
    return sorted(found, key=lambda item: -item[2].distance)


def _fixed(scene: Scene, time: float, window: Window) -> list[tuple[int, Sketch, Pose]]:
    return [
        (index, fixed.sketch, Pose(fixed.at[0] - window[0], fixed.at[1] - window[1], fixed.scale, 1e4))
        for index, fixed in enumerate(scene.fixed)
        if fixed.during[0] <= time < fixed.during[1]
    ]


def _crown(tree: Tree) -> Sketch:
    """All that a tree may cover: what is seen through its twigs counts as hidden."""
    sketch = Sketch()
    sketch.oval(0, tree.tall * 0.55, tree.tall * 0.95, tree.tall * 0.9, (0, 0, 0))
    sketch.box(0, tree.tall * 0.1, tree.tall * 0.03, tree.tall * 0.2, (0, 0, 0))
    return sketch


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


def _paint_rain(picture: Picture, scene: Scene, time: float, window: Window) -> None:
    """Drops on the windshield, each a small blurred patch, until the wiper's next pass."""
    rng = np.random.default_rng([scene.seed, int(time / 1.7) % 2**32])
    w, h = scene.camera.size_wh
    for x, y, size in rng.random((60, 3)) * (w, h, 1) - (window[0], window[1], 0):
        radius = int((0.002 + 0.005 * size) * w) + 1
        drop = picture[
            max(int(y) - radius, 0) : max(int(y) + radius, 0), max(int(x) - radius, 0) : max(int(x) + radius, 0)
        ]
        if drop.shape[:2] == (2 * radius, 2 * radius):
            mask = cv2.circle(np.zeros(drop.shape[:2], np.uint8), (radius, radius), radius - 1, (255,), -1)
            cv2.copyTo(cv2.convertScaleAbs(cv2.blur(drop, (radius, radius)), alpha=1.08), mask, drop)
