"""Adds the light of lamps as a sensor takes it: in linear light, with a halo, clipped channel by channel."""

import math

import cv2
import numpy as np

from ..lamp import Lamp
from ..world.light import Light
from .paint import Picture, Pose

_GAMMA = 2.2
_TO_LINEAR = ((np.arange(256) / 255) ** _GAMMA).astype(np.float32)
_BEAM = math.radians(9)  # half-width of a signal's beam
_BLUR = 0.55  # pixels: the least radius that a point of light has in any camera
# Cameras and signals are both set so that a lit lamp can be seen, however far off its axis.
_LEAST_POWER = 0.7


def paint_lamp(picture: Picture, lamp: Lamp, pose: Pose, light: Light, time: float) -> None:
    level = lamp.level(time)
    if level < 0.01:
        return
    optics = lamp.optics
    across, up = (lamp.x + pose.aside) / pose.distance, (lamp.y - pose.eye) / pose.distance
    beam = optics.off_axis + (1 - optics.off_axis) * math.exp(-((math.hypot(across, up) / _BEAM) ** 2))
    power = max(optics.power * beam * light.exposure, min(_LEAST_POWER, optics.power))
    power *= level**3 * (1 - 0.7 * light.haze(pose.distance))
    true_radius = lamp.radius * pose.scale
    radius = math.hypot(true_radius, _BLUR)
    power *= (true_radius / radius) ** 2
    halo = radius * 1.15 + 0.5
    reach = min(halo * (2 + 2.5 * (power * light.bloom * 30) ** 0.4), 160 + radius)
    x, y = pose.point(lamp.x, lamp.y)
    x0, y0 = max(int(x - reach), 0), max(int(y - reach), 0)
    x1, y1 = min(int(x + reach) + 1, picture.shape[1]), min(int(y + reach) + 1, picture.shape[0])
    if x1 <= x0 or y1 <= y0:
        return
    dx = ((np.arange(x0, x1, dtype=np.float32) + 0.5 - x) / max(pose.squeeze, 0.5))[None]
    dy = (np.arange(y0, y1, dtype=np.float32) + 0.5 - y)[:, None]
    squared = dx * dx + dy * dy
    lens = np.clip(radius + 0.5 - np.sqrt(squared), 0, 1)
    if true_radius > 1.2:
        # The visor's side wall, or its roof when seen from above, cuts into the lens.
        wall = np.clip(np.array([across, max(-up, 0)]) * optics.visor * pose.scale, -radius * 0.9, radius * 0.9)
        lens *= np.clip(radius * 1.1 + 0.5 - np.sqrt((dx - float(wall[0])) ** 2 + (dy - float(wall[1])) ** 2), 0, 1)
        spot = (dx - optics.spot_at[0] * radius) ** 2 + (dy - optics.spot_at[1] * radius) ** 2
        lens *= 0.04 + 0.96 * np.exp(spot / -((optics.spot * radius) ** 2 + 0.6))
    if optics.lid:
        lens *= np.clip(dy * math.copysign(1, optics.lid) + radius * (1 - 2 * abs(optics.lid)) + 0.5, 0, 1)
    if optics.arrow is not None and true_radius > 2:
        ahead = dx * math.cos(optics.arrow) + dy * math.sin(optics.arrow)
        beside = np.abs(dy * math.cos(optics.arrow) - dx * math.sin(optics.arrow))
        barbs = np.where(ahead > -0.2 * radius, np.abs(ahead + beside - 0.75 * radius) * 0.7, radius)
        lens *= np.clip(radius * 0.17 + 0.5 - np.minimum(beside, barbs), 0, 1)
    if optics.spill and true_radius > 1.5:
        lens = np.maximum(lens, _spill(dx, dy, radius, optics.spill) * min(0.5, 0.7 / power))
    scatter = light.bloom * min(1.0, optics.spot) * (4 / (1 + squared / halo**2) ** 2.5)
    glow = (lens + scatter * np.clip(1 - squared / reach**2, 0, 1)) * power
    window = picture[y0:y1, x0:x1]
    linear = _TO_LINEAR[window] + glow[..., None].astype(np.float32) * np.array(lamp.spectrum, np.float32)
    window[:] = cv2.convertScaleAbs(cv2.pow(np.minimum(linear, 1), 1 / _GAMMA), alpha=255)


def _spill(dx: np.ndarray, dy: np.ndarray, radius: float, toward: tuple[float, float]) -> np.ndarray:
    """A tongue of light from the lens to the visor's tip, which narrows and fades on the way."""
    x, y = toward[0] * radius, toward[1] * radius
    along = np.clip((dx * x + dy * y) / (x * x + y * y + 1e-6), 0, 1)
    apart = np.hypot(dx - along * x, dy - along * y)
    return np.clip(radius * (1 - 0.55 * along) + 0.5 - apart, 0, 1) * (1 - 0.7 * along)
