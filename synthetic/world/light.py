"""The light and weather of a scene."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..chance import Rng, between, pick
from ..sketch import Color
from ..style import Style, is_wild

LIGHTS = ("day", "dusk", "night")
WEATHERS = ("clear", "overcast", "fog", "rain")
_HEADLIGHT_REACH = 38.0  # meters at which a headlight has fallen to half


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
        shine = np.asarray(shine, np.float64)[..., None]
        beam = self.headlight / (1 + (distance / _HEADLIGHT_REACH) ** 2)
        ambient = np.array(self.ambient)
        lit = np.minimum(ambient + beam * np.minimum(shine, 10), np.maximum(ambient, 1))
        return np.where(np.isinf(shine), 1.0, lit)

    def haze(self, distance: float) -> float:
        return 1 - math.exp(-distance / self.visibility)

    def matrix(self, gain: NDArray[np.float64], distance: float) -> NDArray[np.float64]:
        """For `cv2.transform`: lights daylight colors by `gain`, and fades them into the haze."""
        haze = self.haze(distance)
        return np.column_stack([np.diag(gain * (1 - haze)), np.array(self.horizon) * haze])

    @staticmethod
    def sample(
        rng: Rng, name: str = "day", weather: str | None = None, style: Style | str = Style.RANDOMIZED
    ) -> "Light":
        wild = is_wild(rng, style)
        drawn = pick(rng, WEATHERS[:2], [0.6, 0.4])
        weather = weather or drawn
        warm = rng.uniform(-0.1, 0.18) if wild else rng.uniform(-0.02, 0.05)
        grey = rng.uniform(185, 250)
        zenith, horizon = np.array([grey * 0.93, grey * 0.9, grey * 0.87]), np.array([grey, grey, grey * 0.98])
        if weather == "clear":
            zenith = np.array([rng.uniform(215, 255), rng.uniform(140, 185), rng.uniform(70, 135)])
            horizon = np.array([rng.uniform(235, 255), rng.uniform(215, 240), rng.uniform(190, 225)])
        level, headlight, exposure, bloom, shutter = rng.uniform(0.8, 1.15), 0.0, 1.0, between(rng, 0.008, 0.03), 0.001
        if name == "dusk":
            level, headlight, exposure, shutter = (
                rng.uniform(0.33, 0.6),
                rng.uniform(0.1, 0.3),
                between(rng, 1.3, 2.5),
                0.004,
            )
            zenith, horizon = zenith * level, horizon * level * (rng.uniform(0.7, 1.3), 1.2, rng.uniform(1.2, 1.7))
            warm = rng.uniform(-0.15, 0.2) if wild else rng.uniform(-0.1, 0.08)
        elif name == "night":
            level, headlight, exposure, shutter = (
                rng.uniform(0.04, 0.12),
                rng.uniform(0.35, 0.7),
                between(rng, 2.5, 6),
                0.008,
            )
            zenith, horizon = zenith * level * 0.6, horizon * level * 1.2
        visibility = {"fog": between(rng, 130, 400), "rain": between(rng, 400, 1200)}.get(
            weather, between(rng, 1500, 6000)
        )
        halo, streak, streak_angle = rng.uniform(1, 1.25), 0.0, rng.normal(0, 0.08)
        if wild:
            bloom, halo = between(rng, 0.004, 0.08), between(rng, 0.9, 2.4)
            exposure *= between(rng, 0.6, 2.2) if name != "day" else 1.0
            streak = between(rng, 1.5, 7) * (rng.random() < (0.04 if name == "day" else 0.25))
            streak_angle += rng.uniform(0, math.pi) * (rng.random() < 0.35)
        if weather in ("fog", "rain"):
            bloom, halo = bloom * 2, halo * 1.3
        bleach = bloom / halo * rng.uniform(0, 6 if wild else 2.5)
        ambient = (level * (1 - warm), level, level * (1 + warm))
        sky = [(float(b), float(g), float(r)) for b, g, r in np.clip([zenith, horizon], 0, 255)]
        glare = (bloom, shutter, halo, streak, streak_angle, bleach)
        return Light(name, weather, ambient, sky[0], sky[1], visibility, headlight, exposure, *glare)
