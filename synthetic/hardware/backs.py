"""Signals for the other direction, seen from behind: lamp cases, brackets and the mast hide part of each background."""

from ...rulebooks.parts import NOTHING
from ..chance import Rng, pick, side, whole
from ..sketch import Part, Sketch, shade
from ..style import Style
from .finish import Finish
from .structures import mast


def back_of_signal(rng: Rng, style: Style, foot: float = 0.0) -> Sketch:
    """A high signal on a deck `foot` meters up, or on the ground. Each head is a part with the look NOTHING."""
    sketch, finish = Sketch(), Finish.sample(rng, style)
    low, pitch = foot + rng.uniform(0.8, 1.2) if foot else rng.uniform(3.5, 5.2), rng.uniform(1.35, 2.1)
    round_heads = rng.random() < 0.5
    w, h = (rng.uniform(0.75, 1.3),) * 2 if round_heads else (rng.uniform(0.5, 0.72), rng.uniform(0.9, 1.3))
    back = pick(rng, [finish.face, shade(finish.steel, 0.85)])
    case = pick(rng, [finish.steel, shade(finish.face, 1.2, 14)], [0.7, 0.3])
    heights, x = [low + pitch * index for index in range(whole(rng, 1, 3))], pick(rng, [0, -0.3, 0.3])
    roundness = 1.0 if round_heads or rng.random() < 0.5 else rng.random()
    for y in heights:
        sketch.rounded(x, y, w, h, roundness, back, -0.4)
        _case(sketch, x, y, 0.34, 0.42 if round_heads else h * 0.72, 1 if round_heads else 3, case)
        sketch.bar(0, y - 0.25, x, y - 0.25, 0.09, finish.steel, -0.2)
        sketch.parts.append(Part(NOTHING, (x - w / 2, y - h / 2, x + w / 2, y + h / 2)))
    mast(rng, sketch, foot, heights[-1] + 0.6, finish.steel)
    return sketch


def back_of_dwarf(rng: Rng, style: Style) -> Sketch:
    sketch, finish, doors = Sketch(), Finish.sample(rng, style), whole(rng, 1, 4)
    w, h = rng.uniform(0.25, 0.38), doors * rng.uniform(0.22, 0.3)
    sketch.box(0, 0.04, rng.uniform(0.4, 0.6), 0.16, (150, 155, 158))
    sketch.bar(side(rng) * 0.3, 0, 0, 0.3, 0.04, (30, 30, 30))
    _case(sketch, 0, 0.15 + h / 2, w, h, doors, pick(rng, [finish.steel, shade(finish.face, 1.2, 14)]))
    sketch.parts.append(Part(NOTHING, (-w / 2, 0.15, w / 2, 0.15 + h)))
    return sketch


def _case(
    sketch: Sketch, x: float, y: float, w: float, h: float, doors: int, paint: tuple[float, float, float]
) -> None:
    """A lamp case with a door and a latch for each lamp."""
    middles = [y + h * ((index + 0.5) / doors - 0.5) for index in range(doors)]
    sketch.box(x, y, w, h, shade(paint, 0.6), -0.3)
    sketch.boxes([(x, middle) for middle in middles], w * 0.9, h / doors * 0.88, paint, -0.3)
    sketch.boxes([(x + w * 0.36, middle) for middle in middles], 0.04, 0.08, shade(paint, 0.4), -0.3)
