"""Adds the light of lamps as a sensor takes it: in linear light, with a halo, clipped channel by channel."""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

from ..lamp import Lamp
from ..world.light import Light
from .paint import Picture, Pose

Plane = NDArray[np.floating]

_GAMMA = 2.2
_TO_LINEAR = ((np.arange(256) / 255) ** _GAMMA).astype(np.float32)
_BLUR = 0.55  # pixels: the least radius that a point of light has in any camera
_FAINTEST = 0.002  # of the clipping level; less light changes no pixel of a housing
_WIDEST_HALO = 140.0  # pixels
_SHARP_FROM = 1.2  # pixels of radius from which a lens shows any detail


def lamp_brightness(lamp: Lamp, pose: Pose, light: Light, time: float | None = None) -> float:
    """The light of a lamp's brightest pixel, as a linear share of the level at which the sensor clips.

    It counts the beam, the exposure, the haze and the blur of a lamp smaller than a pixel, and with `time` also
    flashing. Over 1 the core clips, 0.1 is dim but plain against a dark housing, and under 0.02 the lamp looks unlit.
    """
    level = 1.0 if time is None else lamp.level(time)
    true_radius = lamp.radius * pose.scale
    beam = lamp.optics.share_toward(*_sight_line(lamp, pose))
    spread = true_radius**2 / (true_radius**2 + _BLUR**2)
    return lamp.optics.power * beam * light.exposure * level**3 * (1 - 0.7 * light.haze(pose.distance)) * spread


def paint_lamp(picture: Picture, lamp: Lamp, pose: Pose, light: Light, time: float) -> None:
    power = lamp_brightness(lamp, pose, light, time)
    if power < _FAINTEST:
        return
    radius = math.hypot(lamp.radius * pose.scale, _BLUR)
    halo = (radius * 1.15 + 0.5) * light.halo
    scatter = 4 * light.bloom * min(1.0, lamp.optics.spot) / light.halo
    reach = radius + 1 + min(halo * (power * scatter / _FAINTEST) ** 0.2, _WIDEST_HALO)
    streak = min(light.streak * halo * power**0.3, _WIDEST_HALO) if power > 1 else 0.0
    along_x, along_y = math.sin(light.streak_angle), math.cos(light.streak_angle)
    reach_x, reach_y = reach + streak * abs(along_x), reach + streak * abs(along_y)
    x, y = pose.point(lamp.x, lamp.y)
    x0, y0 = max(int(x - reach_x), 0), max(int(y - reach_y), 0)
    x1, y1 = min(int(x + reach_x) + 1, picture.shape[1]), min(int(y + reach_y) + 1, picture.shape[0])
    if x1 <= x0 or y1 <= y0:
        return
    dx = (np.arange(x0, x1, dtype=np.float32) + float(0.5 - x))[None] / max(float(pose.squeeze), 0.5)
    dy = (np.arange(y0, y1, dtype=np.float32) + float(0.5 - y))[:, None]
    squared = dx * dx + dy * dy
    falling = 1 / (1 + squared * float(halo**-2))
    glow = falling * falling * np.sqrt(falling) * np.maximum(1 - squared * float(reach**-2), 0) * float(scatter)
    glow += _lens(lamp, pose, dx, dy, squared, radius, power)
    if streak:
        length = np.maximum(1 - np.abs(dx * along_x + dy * along_y) / float(streak + radius), 0)
        glow += length**3 * np.exp(np.square((dx * along_y - dy * along_x) / radius) * -1.5) * float(scatter)
    window = picture[y0:y1, x0:x1]
    glow *= float(power)
    white = np.maximum(glow - 1, 0) * float(light.bleach) if power > 1 else 0.0
    added = cv2.merge([glow * float(share) + white for share in lamp.spectrum])
    linear = np.minimum(cv2.add(cv2.LUT(window, _TO_LINEAR), added), 1)
    window[:] = cv2.convertScaleAbs(cv2.pow(linear, 1 / _GAMMA), alpha=255)


def _sight_line(lamp: Lamp, pose: Pose) -> tuple[float, float]:
    """The slopes, to the right and upward, at which the camera sees the lamp."""
    return (lamp.x + pose.aside) / pose.distance, (lamp.y - pose.eye) / pose.distance


def _lens(lamp: Lamp, pose: Pose, dx: Plane, dy: Plane, squared: Plane, radius: float, power: float) -> Plane:
    """How much of the lamp's peak each pixel of its lens shows."""
    optics, true_radius = lamp.optics, lamp.radius * pose.scale
    lens = _edge(radius - np.sqrt(squared))
    if true_radius > _SHARP_FROM:
        # The visor's side wall, or its roof when seen from above, cuts into the lens.
        across, up = _sight_line(lamp, pose)
        wall_x, wall_y = across * optics.visor * pose.scale, max(-up, 0) * optics.visor * pose.scale
        shift = math.hypot(wall_x, wall_y)
        if shift > 0.1 * radius:
            kept = min(1.0, 0.9 * radius / shift)
            wall_x, wall_y = float(wall_x * kept), float(wall_y * kept)
            lens *= _edge(radius * 1.1 - np.sqrt(np.square(dx - wall_x) + np.square(dy - wall_y)))
        # The hot spot lies behind the lens, so it too moves toward the far side.
        at_x, at_y = (
            float(at * radius + wall * 0.35) for at, wall in zip(optics.spot_at, (wall_x, wall_y), strict=True)
        )
        spot = np.exp((np.square(dx - at_x) + np.square(dy - at_y)) / float(-((optics.spot * radius) ** 2) - 0.6))
        lens *= spot * float(1 - optics.rim) + float(optics.rim)
    if optics.lid:
        lens *= _edge(dy * math.copysign(1, optics.lid) + float(radius * (1 - 2 * abs(optics.lid))))
    if optics.arrow is not None and true_radius > 2:
        ahead = dx * math.cos(optics.arrow) + dy * math.sin(optics.arrow)
        beside = np.abs(dy * math.cos(optics.arrow) - dx * math.sin(optics.arrow))
        barbs = np.where(ahead > -0.2 * radius, np.abs(ahead + beside - 0.75 * radius) * 0.7, radius)
        lens *= _edge(radius * 0.17 - np.minimum(beside, barbs))
    if optics.spill and true_radius > 1.5:
        lens = np.maximum(lens, _spill(dx, dy, radius, optics.spill) * float(min(0.5, 0.7 / power)))
    return lens


def _edge(inside: Plane) -> Plane:
    """The share of each pixel that is covered, from how far inside an edge its center lies."""
    return np.minimum(np.maximum(inside + 0.5, 0), 1, dtype=np.float32)


def _spill(dx: Plane, dy: Plane, radius: float, toward: tuple[float, float]) -> Plane:
    """A tongue of light from the lens to the visor's tip, which narrows and fades on the way."""
    x, y = float(toward[0] * radius), float(toward[1] * radius)
    along = np.clip((dx * x + dy * y) / (x * x + y * y + 1e-6), 0, 1)
    return _edge(radius * (1 - 0.55 * along) - np.hypot(dx - along * x, dy - along * y)) * (1 - 0.7 * along)
