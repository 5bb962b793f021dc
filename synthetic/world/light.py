"""The light and weather of a scene."""

import math
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..chance import Rng, between, pick
from ..errors import RenderError
from ..sketch import Color
from ..style import Style, is_wild

LIGHTS = ("day", "dusk", "night")
WEATHERS = ("clear", "overcast", "fog", "rain")
_HEADLIGHT_REACH = 45.0  # meters at which a headlight has fallen to half
_MOST_SHINE = 10.0

Meters = TypeVar("Meters", float, NDArray[np.float64])


@dataclass(frozen=True)
class Light:
    name: str = "day"
    weather: str = "clear"
    ambient: Color = (1.0, 1.0, 1.0)  # scales a daylight color
    zenith: Color = (225, 165, 110)
    horizon: Color = (240, 225, 205)
    visibility: float = 5000.0  # meters
    headlight: float = 0.0
    exposure: float = 1.0  # how much brighter a lamp comes out than by day
    bloom: float = 0.02  # share of a lamp's light that the lens and the air scatter into a halo
    shutter: float = 0.001  # seconds
    halo: float = 1.0  # width of a lamp's halo, against that of clean glass in clear air
    streak: float = 0.0  # length, in halos, of the smear that a wiped windshield draws through a bright lamp
    streak_angle: float = 0.0  # radians from upright
    bleach: float = 0.0  # share of the light over the clipping level that leaks into every channel, and whitens a core

    def gain(self, distance: float, shine: NDArray[np.float64] | float = 1.0) -> NDArray[np.float64]:
        """What daylight colors are multiplied by at a distance, for each `shine`."""
        beam = self.beam(distance)
        if isinstance(shine, float | int):
            lit = [min(level + beam * min(shine, _MOST_SHINE), max(level, 1)) for level in self.ambient]
            return np.ones(3) if math.isinf(shine) else np.array(lit)
        shines, ambient = np.asarray(shine)[..., None], np.array(self.ambient)
        if not beam:
            return np.where(np.isinf(shines), 1.0, ambient)
        lit = np.minimum(ambient + beam * np.minimum(shines, _MOST_SHINE), np.maximum(ambient, 1))
        return np.where(np.isinf(shines), 1.0, lit)

    def beam(self, distance: Meters) -> Meters:
        """The headlight's light straight ahead."""
        return self.headlight / (1 + (distance / _HEADLIGHT_REACH) ** 2)

    def cone(self, distance: Meters, aside: Meters) -> Meters:
        """The share of that light which falls `aside` meters from the track."""
        return 1 / (1 + (aside / (2.5 + 0.09 * distance)) ** 2)

    def haze(self, distance: float) -> float:
        return 1 - math.exp(-distance / self.visibility)

    def matrix(self, gain: NDArray[np.float64], distance: float) -> NDArray[np.float64]:
        """For `cv2.transform`: lights daylight colors by `gain`, and fades them into the haze."""
        haze = self.haze(distance)
        (blue, green, red), lift = (gain * (1 - haze)).tolist(), [level * haze for level in self.horizon]
        return np.array([[blue, 0, 0, lift[0]], [0, green, 0, lift[1]], [0, 0, red, lift[2]]])

    @staticmethod
    def sample(
        rng: Rng, name: str = "day", weather: str | None = None, style: Style | str = Style.RANDOMIZED
    ) -> "Light":
        if name not in LIGHTS or weather not in (None, *WEATHERS):
            wrong, allowed = (name, LIGHTS) if name not in LIGHTS else (weather, WEATHERS)
            raise RenderError(f"There is no light or weather {wrong!r}. Give {', '.join(allowed)}.")
        wild = is_wild(rng, style)
        drawn = pick(rng, WEATHERS[:2], [0.6, 0.4])
        weather = weather or drawn
        warm = rng.uniform(-0.1, 0.18) if wild else rng.uniform(-0.02, 0.05)
        gray = rng.uniform(185, 250)
        zenith, horizon = np.array([gray * 0.93, gray * 0.9, gray * 0.87]), np.array([gray, gray, gray * 0.98])
        if weather == "clear":
            zenith = rng.uniform(205, 250) * np.array([1, 0.75, 0.52]) ** rng.uniform(0.7, 1.5 if wild else 1.2)
            horizon = rng.uniform(228, 250) * np.array([1, 0.95, 0.9]) ** rng.uniform(0.5, 1.6)
        level, headlight, exposure, bloom, shutter = rng.uniform(0.8, 1.15), 0.0, 1.0, between(rng, 0.008, 0.03), 0.001
        if name == "dusk":
            level, headlight, exposure, shutter = (
                rng.uniform(0.33, 0.6),
                rng.uniform(0.1, 0.3),
                between(rng, 1.3, 2.5),
                0.004,
            )
            glow = (rng.uniform(0.7 if wild else 1.05, 1.3), 1.3, rng.uniform(1.3, 1.75))
            zenith, horizon = zenith * level * (1.2, 1.05, 1), horizon * level * glow
            warm = rng.uniform(-0.15, 0.2) if wild else rng.uniform(-0.1, 0.08)
        elif name == "night":
            level, headlight, exposure, shutter = (
                rng.uniform(0.04, 0.12),
                rng.uniform(0.6, 1.0),
                between(rng, 2.5, 6),
                0.008,
            )
            zenith, horizon = zenith * level * (0.9, 0.7, 0.65), horizon * level * 1.4
        visibility = {"fog": between(rng, 130, 400), "rain": between(rng, 400, 1200)}.get(
            weather, between(rng, 1500, 6000)
        )
        halo, streak, streak_angle = rng.uniform(1, 1.25), 0.0, rng.normal(0, 0.08)
        if wild:
            bloom, halo = between(rng, 0.004, 0.08), between(rng, 0.9, 2.4)
            exposure *= between(rng, 0.6, 2.2) if name != "day" else 1.0
            streak = between(rng, 1.5, 7) * (rng.random() < (0.04 if name == "day" else 0.25))
            streak_angle += rng.uniform(0, math.pi) * (rng.random() < 0.35)
        elif name == "night":  # a wide aperture, and nothing to hide the glare
            bloom, halo = bloom * 2, halo * 1.4
        if weather in ("fog", "rain"):
            bloom, halo = bloom * 2, halo * 1.3
        bleach = bloom / halo * rng.uniform(0, 6 if wild else 2.5)
        ambient = (level * (1 - warm), level, level * (1 + warm))
        sky = [(float(b), float(g), float(r)) for b, g, r in np.clip([zenith, horizon], 0, 255)]
        glare = (bloom, shutter, halo, streak, streak_angle, bleach)
        return Light(name, weather, ambient, sky[0], sky[1], visibility, headlight, exposure, *glare)
