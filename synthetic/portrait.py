"""A clean drawing of one aspect, as a rulebook would print it."""

from dataclasses import replace

import numpy as np

from ..rulebooks import Appearance, Mount, SignFace
from .camera.glow import paint_lamp
from .camera.paint import Picture, Pose, paint_shapes
from .hardware.finish import Finish
from .hardware.signals import Build, build_signal
from .hardware.signs import SPEED_FACES, sign_on_post
from .lamp import Flasher, Optics
from .style import Style
from .world.light import Light

_PAPER = (244, 238, 232)
_FINISH = Finish((24, 24, 24), (52, 52, 52), (150, 150, 150), 46, 0.0, Optics(1.25, 1.0, 9.0, visor=0.0), Flasher(60))
_LADDER_DEPTH = -0.45  # meters; ladders and platforms lie behind it, and a rulebook prints none
_WHITE = (1.0, 1.0, 1.0)
_INKS = {"R": (0.01, 0.01, 1.0), "Y": (0.0, 0.55, 1.0), "G": (0.22, 0.7, 0.0), "amber": (0.2, 0.7, 1.0)}


def portrait(subject: Appearance | SignFace, height_px: int = 160, time: float = 0.0) -> Picture:
    """The subject on a plain ground. A flashing lamp is lit in the first half of each second."""
    rng = np.random.default_rng(4)
    if isinstance(subject, SignFace):
        sketch, under = sign_on_post(rng, subject, (45,) if subject in SPEED_FACES else ()), 0.4
    else:
        sketch = build_signal(
            rng, subject, Build(style="searchlight", finish=_FINISH, spacing="apart"), style=Style.REALISTIC
        )
        sketch = replace(sketch, shapes=[shape for shape in sketch.shapes if shape.depth > _LADDER_DEPTH])
        under = {Mount.HIGH: 1.0, Mount.DWARF: 0.4, Mount.CAB: 0.1}[subject.mount]
    left, _, right, top = sketch.extent
    bottom = min(part.extent[1] for part in sketch.parts) - under
    scale = float(height_px * 0.94 / max(top - bottom, 2.6 * under))
    width = max(height_px // 2, int((right - left) * scale + height_px * 0.1))
    picture = np.full((height_px, width, 3), _PAPER, np.uint8)
    pose = Pose(float(width - (left + right) * scale) / 2, height_px + bottom * scale, scale, 1e4)
    light = Light(visibility=1e12, bloom=0.002)
    paint_shapes(picture, sketch, pose, light)
    for lamp in sketch.lamps:
        ink = _INKS.get(lamp.color, lamp.spectrum if lamp.color == "blue" else _WHITE)
        paint_lamp(picture, replace(lamp, spectrum=ink, optics=_FINISH.optics), pose, light, time)
    return picture
