"""Color-light heads: searchlight, vertical and tri-light, high and dwarf. Each is drawn around its own center."""

from dataclasses import dataclass

from ...rulebooks import Head, Mount
from ...rulebooks.parts import DARK, Look, Unit
from ..chance import Rng, pick, whole
from ..sketch import Sketch, shade
from .finish import Finish

STYLES = ("searchlight", "vertical", "tri-light")


@dataclass(frozen=True)
class ColorBuild:
    """What the heads of one signal have in common. Lengths are meters."""

    style: str
    lens: float
    pitch: float
    width: float
    roundness: float
    long_hood: bool
    case: bool  # the lamp case shows against the background

    @staticmethod
    def sample(rng: Rng, mount: Mount, style: str | None = None) -> "ColorBuild":
        drawn = pick(rng, STYLES, [0.33, 0.5, 0.17] if mount is Mount.HIGH else [0.35, 0.65, 0])
        style = style or drawn
        roundness = pick(rng, [1.0, rng.uniform(0.05, 0.6)])
        if mount is not Mount.HIGH:
            lens = rng.uniform(0.13, 0.18)
            width = lens * (rng.uniform(1.8, 2.7) if style == "searchlight" else rng.uniform(1.5, 2.0))
            return ColorBuild(style, lens, lens * rng.uniform(1.3, 1.5), width, roundness, False, False)
        lens = rng.uniform(0.17, 0.23)
        width = rng.uniform(0.74, 1.0)
        if style == "vertical":
            width = rng.uniform(0.52, 0.75) if rng.random() < 0.8 else rng.uniform(0.33, 0.5)
        elif style == "searchlight" and rng.random() < 0.3:
            lens = rng.uniform(0.23, 0.36)
        pitch = lens * rng.uniform(1.25, 1.6)
        return ColorBuild(style, lens, pitch, width, roundness, rng.random() < 0.25, rng.random() < 0.4)


def color_head(rng: Rng, head: Head, mount: Mount, build: ColorBuild, finish: Finish) -> Sketch:
    sketch = Sketch()
    if build.style == "vertical":
        places, height = _vertical(rng, sketch, mount, build, finish)
    else:
        places, height = _round(sketch, mount, build, finish)
    # Lamp order varies between railroads, so a lamp's place must tell nothing of its color.
    lit = whole(rng, 0, len(places) - 1)
    for index, (x, y) in enumerate(places):
        glass = pick(rng, "RYG")
        finish.lens(sketch, x, y, build.lens, head.state if index == lit else glass, not build.long_hood)
    if head.state != DARK:
        finish.light(sketch, rng, *places[lit], build.lens, head.state, head.flashing)
    sketch.label(Look(Unit.COLOR, head.state), build.width, height, mount)
    return sketch


def _round(sketch: Sketch, mount: Mount, build: ColorBuild, finish: Finish) -> tuple[list[tuple[float, float]], float]:
    sketch.box(0, 0, build.lens * 1.7, build.lens * 2, shade(finish.steel, 0.7), -0.3)
    if mount is Mount.HIGH:
        sketch.disc(0, 0, build.width, finish.face)
    else:
        sketch.rounded(0, 0, build.width, build.width, max(build.roundness, 0.4), finish.face)
    if build.case:
        sketch.disc(0, 0, min(build.lens * 2, build.width * 0.7), shade(finish.face, 0.8, 4))
    if build.style == "searchlight":
        return [(0.0, 0.0)], build.width
    reach = build.pitch * 0.62
    return [(-reach * 0.87, reach / 2), (reach * 0.87, reach / 2), (0.0, -reach)], build.width


def _vertical(
    rng: Rng, sketch: Sketch, mount: Mount, build: ColorBuild, finish: Finish
) -> tuple[list[tuple[float, float]], float]:
    high = mount is Mount.HIGH
    count = pick(rng, [1, 2, 3, 4], [0.1, 0.22, 0.6, 0.08] if high else [0.35, 0.35, 0.3, 0])
    stack = build.pitch * (count - 1)
    height = stack + build.width * (rng.uniform(0.85, 1.15) if high else 0.95)
    # Some backgrounds run on past the lamps, for a route indicator or a spare unit.
    spare = rng.uniform(0.2, 1.3) * pick(rng, [0, 1, -1], [0.75, 0.19, 0.06]) * high
    height += abs(spare)
    places = [(0.0, spare / 2 + stack / 2 - build.pitch * index) for index in range(count)]
    sketch.box(0, spare / 2, build.lens * 1.5, stack + build.lens * 1.6, shade(finish.steel, 0.7), -0.25)
    sketch.rounded(0, 0, build.width, height, build.roundness, finish.face)
    if abs(spare) > 0.5:
        panel = shade(finish.face, rng.uniform(0.3, 1.1))
        middle = (build.width * 0.25 + abs(spare) / 2 - height / 2) * (1 if spare > 0 else -1)
        sketch.box(0, middle, build.width * 0.6, abs(spare) * 0.65, panel)
    if build.case:
        sketch.box(0, spare / 2, build.lens * 1.45, stack + build.lens * 1.5, shade(finish.face, 0.65))
    if build.long_hood:
        for depth, factor in ((0.3, 1.2), (0.15, 0.8), (0.0, 0.4)):
            size = (build.lens * 1.6, stack + build.lens * 1.7)
            sketch.rounded(0, spare / 2, *size, 0.7, shade(finish.hood, factor), depth)
    return places, height
