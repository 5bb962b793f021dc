"""Turns the renderer's labels into rows, teaching only what the finished pixels really show."""

import math
from collections.abc import Sequence

import cv2
import numpy as np

from ...rulebooks import Mount
from ...rulebooks.parts import DARK, LOOKS, Look, Unit
from ...synthetic.camera.paint import Picture, Pose, hidden_share
from ...synthetic.render import PartLabel, label
from ...synthetic.scene import Scene
from ...synthetic.sketch import Part, Sketch, size_of
from ...synthetic.world.light import Light
from ..crops import DWARF_METERS
from .rows import IS_LAMP, Role, row

Layer = tuple[Sketch, Pose]

# Pixels, as the root of width times height. Any smaller, a part is a speck like any other.
_SMALLEST = {Unit.COLOR: 3.2, Unit.ORBITAL: 3.5, Unit.MARKER: 7.0, Unit.SIGN: 10.0, Unit.SDU: 10.0}
_SMALLEST_OTHER, _SMALLEST_BLADE = 5.5, 14.0
_DIMMEST = 0.17  # share of daylight below which an unlit part cannot be made out
HUES = {"R": (0, -1, 1), "Y": (-1, 0.5, 0.5), "G": (0.2, 0.8, -1), "L": (0.25, 0.15, 0.1)}
# Gray levels: of the faintest and of a bright lamp over its surroundings, and across the flattest other part.
_FAINTEST, _BRIGHT, _FLATTEST = 20, 70, 45
_GLOWING, _FAR_LAMP = 170, 18  # the least gray level, and the most pixels across the box, of a far lamp


def span_meters(parts: Sequence[Part]) -> float:
    """The meters of a signal or sign in one span."""
    head = max((part for part in parts if part.mount), key=lambda part: size_of(part)[0], default=None)
    if head is None or head.mount is Mount.HIGH:
        return 1.0
    return DWARF_METERS if head.mount is Mount.DWARF else 1.3 * size_of(head)[0]


def signal_rows(
    parts: Sequence[PartLabel],
    signal: int,
    pose: Pose,
    light: Light,
    time: float,
    covers: Sequence[Layer],
    size_wh: tuple[int, int],
) -> list[np.void]:
    """The rows of one signal or sign."""
    span, rows = pose.scale * span_meters([found.part for found in parts]), []
    daylight = bool(light.gain(pose.distance).max() >= _DIMMEST)
    for found in parts:
        part, look, box = found.part, found.look, found.box
        lamp = pose.point(part.lamps[0].x, part.lamps[0].y) if part.lamps else None
        if lamp and look.unit is Unit.SEMAPHORE and not (daylight and box[2] - box[0] >= _SMALLEST_BLADE):
            # Where its blade is lost, a semaphore is a color light to any camera.
            look, box = Look(Unit.COLOR, look.state[-1]), (*np.subtract(lamp, span / 4), *np.add(lamp, span / 4))
        made = row(box, look, span, lamp=lamp, signal=signal, mount=part.mount, speeds=part.speeds, daylight=daylight)
        too_small = is_too_small(look, math.sqrt(made["box"][2] * made["box"][3]))
        made["role"] = Role.IGNORE if too_small else _role(found, pose, light, time, list(covers), size_wh)
        rows.append(made)
    return rows


def scene_rows(scene: Scene, time: float, window: tuple[int, int, int, int]) -> list[np.void]:
    size_wh = (window[2] - window[0], window[3] - window[1])
    return [
        made
        for each in label(scene, time, window)
        for made in signal_rows(each.parts, each.identity, each.pose, scene.light, time, each.covers, size_wh)
    ]


def is_too_small(look: Look, size: float) -> bool:
    return size < _SMALLEST.get(look.unit, _SMALLEST_OTHER)


def mark_faint(picture: Picture, rows: list[np.void], stained: bool = False) -> list[np.void]:
    """A part that is lost in glare, haze or the dark would teach that any smudge is one.

    A lamp that has `stained` its whole box is held to what lies beyond that."""
    for each in rows:
        if each["role"] == Role.TEACH and each["look"]:
            (x, y), lamp = each["box"][:2].tolist(), IS_LAMP[each["look"]]
            w, h = (each["box"][2:] * (2 if stained and lamp else 1)).tolist()
            around = cv2.getRectSubPix(picture, (round(w) + 4, round(h) + 4), (x - 0.5, y - 0.5)).astype(np.float32)
            if lamp and not _shines(around, LOOKS[each["look"]].state):
                each["role"] = Role.FAINT
            elif not lamp and np.ptp(cv2.blur(around, (2, 2)), axis=(0, 1)).max() < _FLATTEST:
                each["role"] = Role.IGNORE
    return rows


def is_far_lamp(picture: Picture, box: Sequence[float]) -> bool:
    """Whether a box holds a small point of red or green light. No picture can tell that from a far signal's."""
    x, y, w, h = box
    if (side := round(math.sqrt(w * h))) > _FAR_LAMP:
        return False
    around = cv2.getRectSubPix(picture, (side + 6, side + 6), (x - 0.5, y - 0.5)).astype(np.float32)
    rim = np.concatenate([around[0], around[-1], around[:, 0], around[:, -1]])
    inside = around[(margin := side // 4 + 2) : -margin, margin:-margin].reshape(-1, 3)
    hues = [((inside @ HUES[color]).max(), np.percentile(rim @ HUES[color], 85)) for color in "RG"]
    bright = inside.max() > max(_GLOWING, np.percentile(rim.max(axis=1), 70) + _BRIGHT)
    return bool(bright and any(peak > max(_BRIGHT * 0.8, 2.2 * beside) for peak, beside in hues))


def _shines(around: np.ndarray, color: str) -> bool:
    rim = len(around) // 4
    hue, gray = around @ np.array(HUES[color], np.float32), around.max(axis=2)
    # Against the sky a lamp outshines only its own housing, which may be a small part of the box.
    over = [float(each[rim:-rim, rim:-rim].max() - np.percentile(each, low)) for each, low in ((hue, 35), (gray, 12))]
    return over[1] >= _FAINTEST and over[0] >= _FAINTEST * (2 if color in "YL" else 1) / (1 + (over[1] >= _BRIGHT))


def _role(
    found: PartLabel, pose: Pose, light: Light, time: float, covers: list[Layer], size_wh: tuple[int, int]
) -> Role:
    look, lamps = found.look, found.part.lamps
    if lamps and 0.12 < lamps[0].level(time) < 0.6:  # a filament halfway
        return Role.FAINT
    if lamps and look.state != DARK and look.unit is not Unit.SEMAPHORE:
        if found.visible > 0.97:
            return Role.TEACH
        boxes = [pose.box((p.x - p.radius, p.y - p.radius, p.x + p.radius, p.y + p.radius)) for p in lamps]
        hidden = [hidden_share(box, covers, size_wh) for box in boxes]
        return Role.HIDDEN if min(hidden) > 0.95 else Role.FAINT if max(hidden) > 0.6 else Role.TEACH
    lettered = look.unit in (Unit.MARKER, Unit.SIGN) and look.state not in ("doll", "bracket")
    lit_within = look.state == "S" or look.unit in (Unit.SDU, Unit.SEMAPHORE)
    dim = not lit_within and light.gain(pose.distance, 3.0 if lettered else 1.0).max() < _DIMMEST
    return Role.IGNORE if dim or found.visible < 0.72 else Role.TEACH
