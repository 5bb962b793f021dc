"""A lamp as data: where it is, its color as a camera's sensor takes it, and when it is lit."""

import math
from dataclasses import dataclass, replace

from .chance import Rng, between, pick
from .style import Style, is_wild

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
    off_axis: float = 0.3  # share of the power that is not in the narrow beam, but spread for a close view
    spot: float = 1.0  # radius of the hot spot, in lens radii
    spot_at: tuple[float, float] = (0.0, 0.0)
    visor: float = 0.2  # meters
    arrow: float | None = None  # direction in radians of an arrow-shaped mask, as on road signals
    lid: float = 0.0  # share of the lens hidden from above by its hood, or if negative from below, as by snow
    spill: tuple[float, float] | None = None  # where the lamp lights the inside of its visor, in lens radii
    beam: float = math.radians(9)  # angle off its axis at which the narrow beam has fallen to 1/e
    spread: float = math.inf  # the same for the rest of the light
    aim: tuple[float, float] = (
        0.0,
        0.0,
    )  # slopes, to the right and upward, at which a camera on the beam sees the lamp
    rim: float = 0.04  # brightness of the lens outside its hot spot, as a share of the spot's

    def share_toward(self, across: float, up: float) -> float:
        """The share of `power` that reaches a camera which sees the lamp at these slopes, to the right and upward."""
        angle = math.atan(math.hypot(across - self.aim[0], up - self.aim[1]))
        narrow, wide = (math.exp(-((angle / width) ** 2)) for width in (self.beam, self.spread))
        return (1 - self.off_axis) * narrow + self.off_axis * wide

    @staticmethod
    def sample(rng: Rng, style: Style | str = Style.RANDOMIZED) -> "Optics":
        """Realistic optics keep a lamp plain to the edge of a 60 degree view. Randomized ones may look unlit there."""
        wild, at = is_wild(rng, style), (rng.normal(0, 0.13), rng.normal(0, 0.13))
        if wild:
            power = pick(
                rng, [between(rng, 0.25, 1.5), between(rng, 1.5, 12), between(rng, 12, 60)], [0.22, 0.56, 0.22]
            )
            off_axis = pick(rng, [between(rng, 0.01, 0.15), rng.uniform(0.15, 0.8)], [0.3 * (power > 1.5), 0.7])
            spot = between(rng, 0.22, 0.6) if rng.random() < 0.4 else between(rng, 0.6, 2.5)
            beam, spread, astray = between(rng, 2, 14), between(rng, 20, 90), 0.02
            visor, rim = between(rng, 0.07, 0.45), between(rng, 0.004, 0.08)
        else:
            power = between(rng, 4, 20)
            off_axis = between(rng, 1.3, 3) / power
            spot = between(rng, 0.45, 0.8) if rng.random() < 0.5 else between(rng, 0.8, 2.0)
            beam, spread, astray = rng.uniform(2.5, 6), rng.uniform(36, 55), 0.005
            visor, rim = rng.uniform(0.14, 0.34), between(rng, 0.02, 0.08)
        aim = (rng.normal(0.01, astray), rng.normal(0.01, astray))
        beam, spread = math.radians(beam), math.radians(spread)
        return Optics(power, off_axis, spot, at, visor, beam=beam, spread=spread, aim=aim, rim=rim)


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


def sample_spectrum(rng: Rng, color: str, style: Style = Style.RANDOMIZED) -> Spectrum:
    """The weak channels are what a bright lamp clips into: red goes orange, then yellow, then white."""
    a, b, rare = rng.random(3)
    match color:
        case "R" if style is Style.REALISTIC:
            return (0.008 * 2.8**a, 0.012 * 2.8**b, 1.0)
        case "Y" if style is Style.REALISTIC:
            return (0.012 * 4**a, 0.33 + 0.25 * b, 1.0)
        case "G" if style is Style.REALISTIC:
            return (0.22 + 0.4 * a, 1.0, 0.018 * 4**b)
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
