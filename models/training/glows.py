"""Tiles of bright lamps with next to no hardware, as a dwarf in a yard or any signal at night shows from afar.

A real one is seldom round: the cab shakes, the lamp lights its visor, and an encoder has its way with the rest. The
only such lights in the photographs are tail lights, so without these tiles the nets take a ragged red lamp for clutter.
"""

import math

import cv2
import numpy as np

from ...rulebooks.parts import Look, Unit
from ...synthetic.camera.faults import usual_faults
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, side
from ...synthetic.world.light import LIGHTS, Light
from .labelling import mark_faint
from .optics import Radiance, add_ragged_spot, add_spot, develop, radiance, spectrum, starved
from .photographs import Photographs
from .rows import TILE_H, TILE_W, Tile, row
from .staging import background

_SPANS = (9.0, 32.0)  # pixels
_PLACES = ((0.27, 0.25), (0.73, 0.75))  # as shares of the tile, far enough apart to be two signals
_BRIGHTEST_GROUND = 130  # gray level. Against the sky a head has an outline.
_STREET_LAMPS, _NEIGHBORS = 0.2, 0.3  # the chances of one in a signal's place, and of a farther signal beside it
Point = tuple[float, float]
Spot = tuple[Point, float, np.ndarray]  # with its radius and its light


def glows(rng: Rng, photographs: Photographs) -> Tile:
    light = Light.sample(rng, pick(rng, LIGHTS, [0.5, 0.25, 0.25]))
    picture, rows = _ground(rng, photographs, light), []
    lamps: list[Spot] = []
    for signal, (across, down) in enumerate(_PLACES):
        x, y, span = TILE_W * across + rng.normal(0, 4), TILE_H * down + rng.normal(0, 8), between(rng, *_SPANS)
        power, size, colors = between(rng, 2.5, 50), between(rng, 0.05, 0.18), _colors(rng, light)
        if rng.random() < _STREET_LAMPS:
            lamps.append(((x, y), span * size, _street_light(rng) * power))
            continue
        heads = [(x + rng.normal(0, 0.04) * span, y + n * span * rng.uniform(0.85, 2)) for n in range(len(colors))]
        if rng.random() < _NEIGHBORS:
            far, color = span * rng.uniform(0.35, 0.8), pick(rng, "RG")
            at = x + side(rng) * span * rng.uniform(0.7, 2), heads[-1][1] + span * rng.uniform(-0.5, 2.5)
            rows.append(_row(at, color, far, len(_PLACES) + signal, light))
            lamps.append((at, far * size, spectrum(rng, color) * power * between(rng, 0.15, 0.8)))
        for at, color in zip(heads, colors, strict=True):
            if rng.random() < 0.6:
                _shade(picture, rng, at, span)
            rows.append(_row(at, color, span, signal, light))
            lamps.append((at, span * size, spectrum(rng, color) * power * between(rng, 0.5, 1.8)))
    scene = radiance(picture, rng)
    for lamp in lamps:
        add_ragged_spot(scene, rng, *lamp)
    for _ in range(pick(rng, [0, 2, 6], [0.4, 0.35, 0.25]) * bool(rows)):
        _add_other_light(scene, rng, pick(rng, rows), rows)
    picture = pick(rng, [starved, usual_faults])(develop(_shaken(scene, rng), rng), rng)
    return picture, mark_faint(picture, rows)


def _row(at: Point, color: str, span: float, signal: int, light: Light) -> np.void:
    housing = (at[0] - span * 0.3, at[1] - span * 0.4, at[0] + span * 0.3, at[1] + span * 0.4)
    return row(housing, Look(Unit.COLOR, color), span, signal=signal, daylight=light.name != "night")


def _street_light(rng: Rng) -> np.ndarray:
    """From white to the orange of sodium."""
    return np.array([0.12, 0.42, 1]) ** rng.uniform(0, 1)


def _ground(rng: Rng, photographs: Photographs, light: Light) -> Picture:
    picture = background(rng, photographs, light)
    gain = min(rng.uniform(0.4, 1) * _BRIGHTEST_GROUND / (picture.mean() + 1), 1)
    gray = cv2.cvtColor(cv2.cvtColor(picture, cv2.COLOR_BGR2GRAY), cv2.COLOR_GRAY2BGR)
    vivid = rng.uniform(0.3, 1)
    return np.asarray(cv2.addWeighted(picture, gain * vivid, gray, gain * (1 - vivid), rng.uniform(0, 18)), np.uint8)


def _colors(rng: Rng, light: Light) -> list[str]:
    """After dark a lone yellow is most often a street lamp, and two greens may be one head."""
    if rng.random() < 0.75:
        return [pick(rng, "RYG", [0.72, 0.05 * (light.name == "day"), 0.23])]
    return list(pick(rng, ["RG", "RY", "RR", "GR", "YR", "YG"], [3, 2, 3, 2, 1, 0.5]))


def _shade(picture: Picture, rng: Rng, at: Point, span: float) -> None:
    """All that shows of a housing."""
    shade = np.zeros(picture.shape[:2], np.float32)
    size = span * between(rng, 0.45, 0.9), span * between(rng, 0.5, 1.2)
    cv2.ellipse(shade, ((at[0], at[1] + rng.normal(0, 0.1) * span), size, 0), rng.uniform(0.2, 0.85), -1)
    picture[:] = picture * (1 - cv2.GaussianBlur(shade, (0, 0), span * between(rng, 0.03, 0.15)))[..., None]


def _add_other_light(scene: Radiance, rng: Rng, near: np.void, rows: list[np.void]) -> None:
    """A white or a sodium lamp in the distance, or its gleam along a rail or a pole."""
    span = float(near["span"])
    x, y = near["box"][:2] + np.array([side(rng) * rng.uniform(0.7, 2.5), rng.normal(0, 1.5)]) * span
    turn, length = rng.uniform(0, math.pi), span * between(rng, 0.3, 1.5) * (rng.random() < 0.4)
    color = _street_light(rng) * between(rng, 0.2, 1.2 if length else 8)
    radius = span * between(rng, 0.03, 0.1)
    for far in np.arange(0, length + 1, 1.5).tolist():
        at = x + far * math.cos(turn), y + far * math.sin(turn)
        if all(abs(at[0] - each["box"][0]) > 0.6 * each["span"] for each in rows):
            add_spot(scene, rng, at, radius, color)


def _shaken(scene: Radiance, rng: Rng) -> Radiance:
    """Smeared before it clips, a lamp keeps its white core."""
    path = np.cumsum(rng.normal(0, between(rng, 0.2, 1.2), (5, 2)) + rng.normal(0, 0.5, 2), axis=0)
    kernel = np.zeros((9, 9), np.float32)
    np.add.at(kernel, tuple(np.rint(path - path.mean(axis=0) + 4).clip(0, 8).astype(int).T), 1 / len(path))
    return np.asarray(cv2.filter2D(scene, -1, kernel), np.float32)
