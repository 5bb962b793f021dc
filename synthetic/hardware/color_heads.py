"""Color-light heads: searchlight, vertical and tri-light, high and dwarf. Each is drawn around its own center."""

from dataclasses import dataclass

from ...rulebooks import Head, Mount
from ...rulebooks.parts import DARK, Look, Unit
from ..chance import Rng, pick, tinted, whole
from ..sketch import Color, Sketch, shade
from ..style import Style
from .finish import Finish

HOUSINGS = ("searchlight", "vertical", "tri-light")
# Lamps from the top. A railroad keeps to one order, but railroads differ, so a lamp's place never tells its color.
_ORDERS, _ORDER_SHARES = ("GYRL", "GYLR", "RYGL", "YGRL", "GRYL"), (0.55, 0.15, 0.14, 0.1, 0.06)
_TRIANGLE = ((0.87, 0.5), (-0.87, 0.5), (0.0, -1.0))

Places = list[tuple[float, float]]


@dataclass(frozen=True)
class ColorBuild:
    """What the heads of one signal have in common. Lengths are meters."""

    housing: str
    lens: float
    pitch: float
    width: float
    roundness: float
    long_hood: bool
    case: bool  # the lamp case shows against the background
    order: str | None = None  # of the colors from the top; None for any order in each head
    margin: float = 1.0  # of background over and under the lamps, in half widths
    border: Color | None = None  # painted around the background
    spare: float = 0.0  # chance that a background runs on past its lamps

    @staticmethod
    def sample(
        rng: Rng, mount: Mount, housing: str | None = None, style: Style = Style.REALISTIC, close: bool = False
    ) -> "ColorBuild":
        """`close` heads touch or share one case, so they have little background between them."""
        if housing not in (None, *HOUSINGS):
            raise ValueError(f"No color light is built as {housing!r}. Give {', '.join(HOUSINGS)}.")
        high, wild = mount is Mount.HIGH, style is Style.RANDOMIZED
        drawn = pick(rng, HOUSINGS, [0.33, 0.5, 0.17] if high and not close else [0.25, 0.75, 0])
        housing, order = housing or drawn, None if wild else pick(rng, _ORDERS, _ORDER_SHARES)
        roundness = pick(rng, [1.0, rng.uniform(0.05, 0.6)], [0.3, 0.7] if close or not high else [0.65, 0.35])
        if not high:
            lens = rng.uniform(0.1 if wild else 0.13, 0.18)
            width = lens * (rng.uniform(1.8, 2.7) if housing == "searchlight" else rng.uniform(1.5, 2.0))
            return ColorBuild(housing, lens, lens * rng.uniform(1.3, 1.5), width, roundness, False, False, order, 0.95)
        lens, width = rng.uniform(0.12 if wild else 0.19, 0.23), rng.uniform(0.74 if wild else 0.84, 1.0)
        if housing == "vertical":
            bare = rng.random() < (0.35 if wild or close else 0.08)  # a lamp case with no background
            width = lens * rng.uniform(1.5, 2.3) if bare else rng.uniform(0.5, 0.75)
        elif housing == "searchlight" and wild and rng.random() < 0.3:
            lens = rng.uniform(0.23, 0.36)
        pitch = max(lens, 0.17) * rng.uniform(1.25, 1.6)
        margin = rng.uniform(pitch / width, max(pitch / width, 0.9)) if close else rng.uniform(0.85, 1.15)
        border = tinted(rng, rng.uniform(150, 245)) if wild and rng.random() < 0.1 else None
        long_hood, case = rng.random() < 0.3, rng.random() < 0.4
        return ColorBuild(
            housing, lens, pitch, width, roundness, long_hood, case, order, margin, border, 0.25 * (wild and not close)
        )


def color_head(rng: Rng, head: Head, mount: Mount, build: ColorBuild, finish: Finish) -> Sketch:
    sketch = Sketch()
    if build.housing == "vertical":
        places, height = _vertical(rng, sketch, mount, build, finish)
    else:
        places, height = _round(sketch, mount, build, finish)
    colors, lit = _glasses(rng, head.state, len(places), build.order)
    own_visors = not (build.long_hood and build.housing != "searchlight")
    for (x, y), color in zip(places, colors, strict=True):
        finish.lens(sketch, x, y, build.lens, color, own_visors)
    if head.state != DARK:
        finish.light(sketch, rng, *places[lit], build.lens, head.state, head.flashing)
    sketch.label(Look(Unit.COLOR, head.state), build.width, height, mount)
    return sketch


def _glasses(rng: Rng, state: str, count: int, order: str | None) -> tuple[list[str], int]:
    """The color of each of a head's lenses, and which of them shows `state`."""
    if order is None:
        colors, lit = [pick(rng, "RYG") for _ in range(count)], whole(rng, 0, count - 1)
        colors[lit] = state
        return colors, lit
    needed = list(dict.fromkeys([state] * (state in order) + ["R", *pick(rng, ["YG", "GY"]), "L"]))[:count]
    colors = sorted(needed, key=order.index)
    return colors, colors.index(state) if state in colors else 0


def _background(sketch: Sketch, height: float, roundness: float, build: ColorBuild, finish: Finish) -> None:
    if build.border:
        sketch.rounded(0, 0, build.width, height, roundness, build.border)
    inset = build.width * 0.16 * bool(build.border)
    sketch.rounded(0, 0, build.width - inset, height - inset, roundness, finish.face)


def _long_hood(sketch: Sketch, y: float, w: float, h: float, roundness: float, finish: Finish) -> None:
    """One hood over all the lamps, lighter toward its open end."""
    for share, factor in ((1.0, 1.25), (0.66, 0.9), (0.33, 0.65), (0.0, 0.4)):
        sketch.rounded(0, y, w, h, roundness, shade(finish.hood, factor), share * (0.12 + finish.optics.visor))


def _round(sketch: Sketch, mount: Mount, build: ColorBuild, finish: Finish) -> tuple[Places, float]:
    sketch.box(0, 0, build.lens * 1.7, build.lens * 2, shade(finish.steel, 0.7), -0.3)
    _background(sketch, build.width, 1.0 if mount is Mount.HIGH else max(build.roundness, 0.4), build, finish)
    if build.case:
        sketch.disc(0, 0, min(build.lens * 2, build.width * 0.7), shade(finish.face, 0.8, 4))
    if build.housing == "searchlight":
        return [(0.0, 0.0)], build.width
    reach = build.pitch * 0.62
    if build.long_hood:
        across = 2 * reach + build.lens * 1.3
        _long_hood(sketch, 0, across, across, 1.0, finish)
    return [(x * reach, y * reach) for x, y in _TRIANGLE], build.width


def _vertical(rng: Rng, sketch: Sketch, mount: Mount, build: ColorBuild, finish: Finish) -> tuple[Places, float]:
    count = pick(rng, [1, 2, 3, 4], [0.1, 0.25, 0.57, 0.08] if mount is Mount.HIGH else [0.35, 0.35, 0.3, 0])
    stack = build.pitch * (count - 1)
    # Some backgrounds run on past the lamps, for a route indicator or a spare unit.
    spare = rng.uniform(0.2, 1.3) * pick(rng, [1, -1], [0.76, 0.24]) * (rng.random() < build.spare)
    height = stack + build.width * build.margin + abs(spare)
    places = [(0.0, spare / 2 + stack / 2 - build.pitch * index) for index in range(count)]
    sketch.box(0, spare / 2, build.lens * 1.5, stack + build.lens * 1.3, shade(finish.steel, 0.7), -0.25)
    _background(sketch, height, build.roundness, build, finish)
    if abs(spare) > 0.5:
        panel = shade(finish.face, rng.uniform(0.3, 1.1))
        middle = (build.width * 0.25 + abs(spare) / 2 - height / 2) * (1 if spare > 0 else -1)
        sketch.box(0, middle, build.width * 0.6, abs(spare) * 0.65, panel)
    if build.case:
        sketch.box(0, spare / 2, build.lens * 1.45, stack + build.lens * 1.3, shade(finish.face, 0.65))
    if build.long_hood:
        _long_hood(sketch, spare / 2, build.lens * 1.5, stack + build.lens * 1.5, 0.7, finish)
    return places, height
