"""What all clutter shares: its paints, its lamps, and the marks on whatever looks like a signal.

A `Part` with the look NOTHING marks the spot most like a signal. It is a hard negative for the nets, and never a label.
"""

from collections.abc import Sequence

from ...rulebooks.parts import NOTHING
from ..chance import Rng, any_color, pick, whole
from ..lamp import Lamp, Optics, sample_spectrum
from ..sketch import Color, Part, Sketch, shade
from ..style import Style

_CHARACTERS = "ABCDEFGHIJKLMNOPRSTUVWXYZabcdeghiklmnoprstuv0123456789 0123456789 :./-()"


def words(rng: Rng, least: int, most: int) -> str:
    return "".join(pick(rng, _CHARACTERS) for _ in range(whole(rng, least, most)))


def paint_from(rng: Rng, style: Style, usual: Sequence[Color]) -> Color:
    """One of the usual paints, a little faded, or in the randomized style most often any color."""
    if style is Style.RANDOMIZED and rng.random() < 0.75:
        return any_color(rng)
    return shade(pick(rng, usual), rng.uniform(0.8, 1.05))


def decoy(sketch: Sketch, x: float, y: float, w: float, h: float) -> None:
    sketch.parts.append(Part(NOTHING, (x - w / 2, y - h / 2, x + w / 2, y + h / 2)))


def decoy_lamp(rng: Rng, sketch: Sketch, x: float, y: float, radius: float, color: str, power: float) -> None:
    """A lamp that shines every way. One of no radius is out."""
    if radius:
        sketch.lamps.append(Lamp(x, y, radius, color, sample_spectrum(rng, color), Optics(power, 0.8, 2.0, visor=0.0)))
    decoy(sketch, x, y, max(radius * 6, 0.45), max(radius * 6, 0.45) * rng.uniform(1, 1.8))
