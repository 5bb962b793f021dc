"""The paint, optics and flasher that all the heads of one signal share."""

from dataclasses import dataclass, replace

import numpy as np

from ..chance import Rng, between, pick, tinted
from ..lamp import Flasher, Lamp, Optics, sample_spectrum
from ..sketch import Color, Shape, Sketch, shade

_GLASS: dict[str, Color] = {"R": (0.2, 0.2, 1), "Y": (0.15, 0.7, 1), "G": (0.75, 0.9, 0.15)}
_ARCH = np.linspace(-0.25, np.pi + 0.25, 9)
_ARCH_POINTS = np.stack([np.cos(_ARCH), np.sin(_ARCH)], axis=1) * 0.62
_VISOR = np.concatenate([_ARCH_POINTS * 1.1, _ARCH_POINTS[::-1] * (0.95, 0.8)]).astype(np.float32)


@dataclass(frozen=True)
class Finish:
    face: Color  # backgrounds: black when new, brown or grey when faded or sunlit
    hood: Color
    steel: Color
    glass: float  # brightness of a dark lens, which the sun can raise
    stain: float  # how much of its own color a dark lens shows
    optics: Optics
    flasher: Flasher
    glint: float = 0.0  # brightness of the sun's reflection in each lens

    @staticmethod
    def sample(rng: Rng) -> "Finish":
        level = between(rng, 8, 50) if rng.random() < 0.68 else rng.uniform(50, 150)
        face = tinted(rng, level, 0.11)
        hood = shade(face, rng.uniform(0.25, 1.15))
        steel = tinted(rng, pick(rng, [rng.uniform(130, 215), rng.uniform(25, 130)], [0.65, 0.35]))
        glass = between(rng, 8, 45) if rng.random() < 0.85 else rng.uniform(45, 95)
        return Finish(face, hood, steel, glass, rng.random() ** 2 * 0.7, Optics.sample(rng), Flasher.sample(rng))

    def lens(self, sketch: Sketch, x: float, y: float, across: float, color: str = "", visor: bool = True) -> None:
        """An unlit lens under its visor."""
        blue, green, red = (self.glass * (1 + (c - 1) * self.stain) for c in _GLASS.get(color, (1, 1, 1)))
        sketch.disc(x, y, across * 1.22, shade(self.hood, 0.55))
        sketch.disc(x, y, across, (blue, green, red), 0.01)
        if self.glint:
            shine = (self.glint * 0.7, self.glint * 0.9, self.glint)
            sketch.oval(x + across * 0.12, y + across * 0.1, across * 0.3, across * 0.42, shine, 0.01)
        if visor:
            for color_at, depth in ((shade(self.hood, 0.5), 0.5), (shade(self.hood, 1.1, 6), 1.0)):
                sketch.shapes.append(Shape((_VISOR,), color_at, self.optics.visor * depth, 1, (across, across), (x, y)))

    def light(self, sketch: Sketch, rng: Rng, x: float, y: float, across: float, color: str, flashing: bool) -> None:
        optics = replace(self.optics, power=self.optics.power * between(rng, 0.7, 1.4))
        flasher = self.flasher if flashing else None
        sketch.lamps.append(Lamp(x, y, across / 2, color, sample_spectrum(rng, color), optics, flasher))
