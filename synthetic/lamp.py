"""A lamp as data: where it is, its color as a camera's sensor takes it, and when it is lit."""

import math
from dataclasses import dataclass, replace

from .chance import Rng, between

Spectrum = tuple[float, float, float]  # linear blue, green, red; the strongest is 1


@dataclass(frozen=True)
class Flasher:
    per_minute: float
    phase: float = 0.0  # share of a cycle that has passed at time 0; a cycle starts lit
    duty: float = 0.5
    fade: float = 0.0  # seconds for a filament to heat or cool; 0 for an LED

    def level(self, time: float) -> float:
        period = 60 / self.per_minute
        into = (time + self.phase * period) % period
        on = self.duty * period
        if self.fade == 0:
            return float(into < on)
        return 1 - math.exp(-into / self.fade) if into < on else math.exp(-(into - on) / self.fade * 1.5)

    @staticmethod
    def sample(rng: Rng) -> "Flasher":
        fade = rng.uniform(0.02, 0.07) * (rng.random() < 0.6)
        return Flasher(rng.uniform(48, 68), rng.random(), rng.uniform(0.45, 0.6), fade)


@dataclass(frozen=True)
class Optics:
    """How the lamps of one signal are built."""

    power: float = 4.0  # on its axis, in units of the sensor's clipping level by day
    off_axis: float = 0.3  # share of the power left far off the axis
    spot: float = 1.0  # radius of the hot spot, in lens radii
    spot_at: tuple[float, float] = (0.0, 0.0)
    visor: float = 0.2  # meters
    arrow: float | None = None  # direction in radians of an arrow-shaped mask, as on road signals
    lid: float = 0.0  # share of the lens hidden from above by its hood, or if negative from below, as by snow
    spill: tuple[float, float] | None = None  # where the lamp lights the inside of its visor, in lens radii

    @staticmethod
    def sample(rng: Rng) -> "Optics":
        spot = between(rng, 0.35, 0.8) if rng.random() < 0.3 else between(rng, 0.8, 2.5)
        at = (rng.normal(0, 0.17), rng.normal(0, 0.17))
        return Optics(between(rng, 1.3, 22), rng.uniform(0.2, 0.8), spot, at, rng.uniform(0.08, 0.3))


@dataclass(frozen=True)
class Lamp:
    x: float
    y: float
    radius: float
    color: str  # R, Y, G, L, or a name that only the renderer knows
    spectrum: Spectrum
    optics: Optics
    flasher: Flasher | None = None

    def level(self, time: float) -> float:
        return 1.0 if self.flasher is None else self.flasher.level(time)

    def moved(self, x: float, y: float) -> "Lamp":
        return replace(self, x=self.x + x, y=self.y + y)


def sample_spectrum(rng: Rng, color: str) -> Spectrum:
    """The weak channels are what a bright lamp clips into: red goes orange, then yellow, then white."""
    a, b, rare = rng.random(3)
    match color:
        case "R":
            return (0.006 * 22**a, 0.012 * 7**b, 1.0)
        case "Y":
            return (0.008 * 14**a, 0.27 + 0.45 * b, 1.0)
        case "G" if rare < 0.2:  # the yellower green of some LEDs
            return (0.02 * 10**a, 1.0, 0.04 * 8**b)
        case "G":
            return (0.22 + 0.72 * a, 1.0, 0.012 * 12**b)
        case "L":
            return (1.0, 0.8 + 0.18 * a, (0.8 + 0.18 * a) * (0.72 + 0.33 * b))
        case "white":
            return (0.55 + 0.45 * a, 0.82 + 0.16 * a, 1.0)
        case "amber":  # the pale, fog-piercing yellow of position lights
            return (0.1 + 0.25 * a, 0.55 + 0.27 * b, 1.0)
        case "blue":
            return (1.0, 0.02 + 0.1 * a, 0.01 + 0.05 * b)
        case _:
            raise ValueError(f"no lamp has the color {color!r}")
