"""The paint, optics and flasher that all the heads of one signal share."""

from dataclasses import dataclass, replace

import numpy as np

from ..chance import Rng, between, pick, tinted
from ..lamp import Flasher, Lamp, Optics, sample_spectrum
from ..sketch import Color, Shape, Sketch, shade
from ..style import Style, is_wild

_GLASS: dict[str, Color] = {"R": (0.2, 0.2, 1), "Y": (0.15, 0.7, 1), "G": (0.75, 0.9, 0.15)}
_ARCH = np.linspace(-0.25, np.pi + 0.25, 9)
_ARCH_POINTS = np.stack([np.cos(_ARCH), np.sin(_ARCH)], axis=1) * 0.62
_VISOR = np.concatenate([_ARCH_POINTS * 1.1, _ARCH_POINTS[::-1] * (0.95, 0.8)]).astype(np.float32)
_RUST: Color = (48, 62, 88)


@dataclass(frozen=True)
class Finish:
    """How one signal is painted and lit. Its `style` also governs the shapes of the heads that are built with it."""

    face: Color  # backgrounds: black when new, brown or gray when faded or sunlit
    hood: Color
    steel: Color
    glass: float  # brightness of a dark lens, which the sun can raise
    stain: float  # how much of its own color a dark lens shows
    optics: Optics
    flasher: Flasher
    glint: float = 0.0  # brightness of the sun's reflection in each lens
    style: Style = Style.REALISTIC
    uneven: float = 1.3  # ratio by which one lamp may be brighter or dimmer than the signal's others
    shadow: tuple[float, float] | None = None  # where the sun throws a visor's shadow, in visor lengths

    @staticmethod
    def sample(rng: Rng, style: Style | str = Style.RANDOMIZED) -> "Finish":
        wild, optics, flasher = is_wild(rng, style), Optics.sample(rng, style), Flasher.sample(rng)
        shadow = (rng.uniform(-0.7, 0.7), -rng.uniform(0.3, 0.9)) if rng.random() < 0.5 else None
        if not wild:
            face = tinted(rng, between(rng, 14, 40) if rng.random() < 0.75 else rng.uniform(40, 68), 0.025)
            hood, glass = shade(face, rng.uniform(0.6, 1.15)), between(rng, 12, 42)
            stain = rng.uniform(0, 0.3)
            return Finish(face, hood, sample_steel(rng), glass, stain, optics, flasher, shadow=shadow)
        face = tinted(rng, between(rng, 6, 50) if rng.random() < 0.68 else rng.uniform(50, 150), 0.11)
        hood = shade(face, rng.uniform(0.25, 1.15))
        if rng.random() < 0.12:  # a low sun shines into the head
            level = rng.uniform(70, 190)
            face = (level * rng.uniform(0.55, 0.9), level * rng.uniform(0.72, 0.92), level)
        steel = sample_steel(rng, Style.RANDOMIZED)
        glass = between(rng, 6, 45) if rng.random() < 0.85 else rng.uniform(45, 95)
        stain, glint = rng.random() ** 2 * 0.7, rng.uniform(70, 170) * (rng.random() < 0.06)
        uneven = pick(rng, [1.4, 2.5])
        return Finish(face, hood, steel, glass, stain, optics, flasher, glint, Style.RANDOMIZED, uneven, shadow)

    def lens(self, sketch: Sketch, x: float, y: float, across: float, color: str = "", visor: bool = True) -> None:
        """An unlit lens under its visor."""
        blue, green, red = (self.glass * (1 + (c - 1) * self.stain) for c in _GLASS.get(color, (1, 1, 1)))
        if visor and self.shadow:
            dx, dy = (min(self.optics.visor, across) * step * 0.5 for step in self.shadow)
            sketch.oval(x + dx / 2, y + dy / 2, across * 1.25 + abs(dx), across * 1.25 - dy, shade(self.face, 0.55))
        sketch.disc(x, y, across * 1.22, shade(self.hood, 0.55))
        sketch.disc(x, y, across, (blue, green, red), 0.01)
        if self.glint:
            shine = (self.glint * 0.7, self.glint * 0.9, self.glint)
            sketch.oval(x + across * 0.12, y + across * 0.1, across * 0.3, across * 0.42, shine, 0.01)
        # A visor is a row of arches, close enough to look solid from the side.
        arches = 0 if not visor else 2 if self.optics.visor < 0.22 else 4
        for index in range(1, arches + 1):
            paint = shade(self.hood, 1.1, 6) if index == arches else shade(self.hood, 0.5)
            depth = self.optics.visor * index / arches
            sketch.shapes.append(Shape((_VISOR,), paint, depth, 1, (across, across), (x, y)))

    def light(self, sketch: Sketch, rng: Rng, x: float, y: float, across: float, color: str, flashing: bool) -> None:
        optics = replace(self.optics, power=self.optics.power * between(rng, 1 / self.uneven, self.uneven))
        spectrum = sample_spectrum(rng, color, self.style)
        sketch.lamps.append(Lamp(x, y, across / 2, color, spectrum, optics, self.flasher if flashing else None))


def sample_steel(rng: Rng, style: Style | str = Style.REALISTIC) -> Color:
    """Masts and bridges are aluminum or galvanized, and now and then black or rusty."""
    if Style(style) is Style.RANDOMIZED:
        return tinted(rng, pick(rng, [rng.uniform(130, 225), rng.uniform(25, 130)], [0.65, 0.35]))
    bright, dark = tinted(rng, rng.uniform(135, 200), 0.012), tinted(rng, rng.uniform(30, 60), 0.02)
    return pick(rng, [bright, dark, shade(_RUST, rng.uniform(0.8, 1.3))], [0.8, 0.12, 0.08])
