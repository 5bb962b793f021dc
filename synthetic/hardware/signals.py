"""A whole signal from its appearance: heads, markers, and the mast or base under them."""

from dataclasses import dataclass, replace

from ...rulebooks import Appearance, Family, Mount, SignFace
from ...rulebooks.parts import DARK, Unit
from ..chance import Rng, child, pick, side, tinted
from ..sketch import Sketch, shade
from ..style import Style
from .cab import cab_display
from .color_heads import ColorBuild, color_head
from .finish import Finish
from .markers import PLATES, doll_arm, letter_light, marker
from .position_heads import cpl_head, position_head, quadrant_unit, semaphore_arm
from .signs import sign_on_post
from .structures import mast

SPACINGS = ("apart", "touching", "one-case")
_UNSEEN_SHARE = 0.12  # of plain randomized color lights, whose housings are lost against what lies behind them
_DWARF_TILT = 0.04  # slope by which a dwarf's beam is aimed up at the cab


@dataclass(frozen=True)
class Build:
    """The choices that an appearance leaves open. None is left to chance."""

    foot: float = 0.0  # height of the deck that the mast stands on
    style: str | None = None  # of a color light's heads: searchlight, vertical or tri-light
    field_side: int = 1  # the side away from the track, where a doll arm goes
    finish: Finish | None = None
    spacing: str | None = None  # of a color light's heads: apart, touching or one-case


def build_signal(
    rng: Rng, appearance: Appearance, build: Build | None = None, *, style: Style | str = Style.RANDOMIZED
) -> Sketch:
    """The signal with its origin on the ground under its mast. One seed gives the same hardware for every aspect.

    `style` draws the finish, and is not used where `build` gives one.
    """
    build = build or Build()
    if appearance.family is Family.CAB:
        return cab_display(rng, appearance, style)
    if "block-limit" in appearance.markers:
        return sign_on_post(rng, SignFace.BLOCK_LIMIT)
    finish = build.finish or Finish.sample(rng, style)
    high, wild = appearance.mount is Mount.HIGH, finish.style is Style.RANDOMIZED
    if not high:
        finish = _dwarf_finish(rng, finish)
    column, top = _stack_heads(child(rng), appearance, build, finish)
    plates, drop = _stack_plates(child(rng), appearance, high)
    if high:
        clear = rng.uniform(0.1, 0.5) if build.foot else max(rng.uniform(3.4, 5.2) - drop, 1.8)
    else:
        clear = rng.uniform(0.1, 0.25) + (rng.uniform(0.3, 0.9) if appearance.family is Family.PEDESTAL else 0)
    base = build.foot + clear + drop
    sketch, contrast, unseen = Sketch(), rng.uniform(0, 0.45), rng.random() < _UNSEEN_SHARE
    if wild and unseen and _lamps_tell_all(appearance):
        sketch.contrast = contrast
    if high:
        mast(child(rng), sketch, build.foot, base + top + rng.uniform(-0.3, 0.3), finish.steel)
    else:
        sketch.box(0, 0.04, rng.uniform(0.4, 0.6), 0.16, tinted(rng, rng.uniform(110, 190), 0.06 if wild else 0.015))
        sketch.box(0, (base + top * 0.7) / 2, rng.uniform(0.1, 0.2), base + top * 0.7, finish.steel, -0.1)
    if "doll" in appearance.markers:
        reach = build.field_side * rng.uniform(1.25, 1.6)
        sketch.place(doll_arm(child(rng), reach, finish), 0, base + rng.uniform(-0.9, 0))
    for letter in "CN":
        if f"{letter}-light" in appearance.markers:
            x, y = -build.field_side * rng.uniform(1.05, 1.3), base + rng.uniform(0, 0.6)
            sketch.bar(0, y, x, y, 0.07, finish.steel, -0.2)
            sketch.place(letter_light(child(rng), letter, finish), x, y)
    sketch.place(plates, 0, base)
    sketch.place(column, 0, base)
    return sketch


def _dwarf_finish(rng: Rng, finish: Finish) -> Finish:
    """A dwarf has short visors and looks upward, and many are left in aluminum paint."""
    optics = replace(finish.optics, visor=finish.optics.visor * 0.55, aim=(finish.optics.aim[0], -_DWARF_TILT))
    aluminum = tinted(rng, rng.uniform(90, 190), 0.06 if finish.style is Style.RANDOMIZED else 0.012)
    return replace(finish, optics=optics, face=aluminum if rng.random() < 0.3 else finish.face)


def _lamps_tell_all(appearance: Appearance) -> bool:
    """Whether the signal has nothing to show but steady, lit color lamps."""
    steady = all(head.state != DARK and not head.flashing for head in appearance.heads)
    return steady and appearance.family is Family.COLOR_LIGHT and not appearance.markers


def _lone_letter(appearance: Appearance) -> str | None:
    """The letter of a C or N light that stands alone."""
    return next((m for m in "CN" if m in appearance.markers), None) if appearance.notation == "FL" else None


def _stack_plates(rng: Rng, appearance: Appearance, high: bool) -> tuple[Sketch, float]:
    """The plates, hanging from the origin, and how far down they reach."""
    sketch, drop = Sketch(), 0.0
    names = [name for name in PLATES if name in appearance.markers and name != _lone_letter(appearance)]
    for name in names if rng.random() < 0.5 else names[::-1]:
        plate, height = marker(rng, name)
        drop += rng.uniform(0.15, 0.55 if drop else 0.9) if high else rng.uniform(0.03, 0.08)
        sketch.place(plate, rng.normal(0, 0.04) * high, -drop - height / 2)
        drop += height
    return sketch, drop


def _stack_heads(rng: Rng, appearance: Appearance, build: Build, finish: Finish) -> tuple[Sketch, float]:
    """The heads, standing on the origin, and how far up they reach."""
    family, mount, count = appearance.family, appearance.mount, len(appearance.heads)
    high = mount is Mount.HIGH
    note = next((m for m in ("color", "red-eye") if m in appearance.markers), "")
    wild, size = finish.style is Style.RANDOMIZED, rng.random()
    # A dark lower head is proper only as an offset unit, on the other side of the mast (rule 1280).
    must = "staggered" in appearance.markers or any(head.state == DARK for head in appearance.heads[1:])
    may = rng.random() < 0.15 and build.spacing in (None, "apart")
    offset = (must or may) and "in-line" not in appearance.markers
    drawn = pick(rng, SPACINGS, [0.52, 0.24, 0.24] if wild else [0.86, 0.09, 0.05] if high else [0.4, 0.45, 0.15])
    if build.spacing not in (None, *SPACINGS):
        raise ValueError(f"Heads cannot be spaced {build.spacing!r}. Give {', '.join(SPACINGS)}.")
    spacing = (build.spacing or drawn) if family is Family.COLOR_LIGHT and not (offset and high) else "apart"
    color_build = ColorBuild.sample(rng, mount, build.style, finish.style, spacing != "apart")
    pitch, gap = rng.uniform(1.25, 2.15) * high, rng.uniform(0.15, 0.5) if high else rng.uniform(0.02, 0.07)
    joint = rng.uniform(0, 0.12 if high else 0.02)
    if spacing != "apart":
        pitch, gap = 0.0, joint
    hang = side(rng) * (rng.uniform(0.38, 0.52) if offset else pick(rng, [0, rng.uniform(0.2, 0.45)], [0.7, 0.3]))
    units: list[tuple[Sketch, float]] = []
    for index, head in enumerate(appearance.heads):
        own, x = child(rng), 0.0
        if letter := _lone_letter(appearance):
            unit = letter_light(own, letter, finish)
        elif family is Family.COLOR_LIGHT:
            unit = color_head(own, head, mount, color_build, finish)
            x = (-hang if offset and index else hang) * high
        elif family is Family.CPL:
            unit = cpl_head(own, head, mount, finish)
        elif family is Family.SEMAPHORE:
            unit, pivot = semaphore_arm(own, head, mount, finish, 1.05 + 0.2 * size if high else 0.4 + 0.1 * size)
            x = -pivot
        elif family is Family.PEDESTAL:
            unit = quadrant_unit(own, head, note, Unit.PEDESTAL, finish, 0.38 + 0.08 * size)
        elif high:
            unit = position_head(own, head, note, index > 0, finish, 1.25 + 0.15 * size)
        else:
            unit = quadrant_unit(own, head, note, Unit.POSITION_DWARF, finish, 0.42 + 0.12 * size)
        units.append((unit, x))
    column, top, last = Sketch(), 0.0, None
    for unit, x in reversed(units):
        below, above = min(p.extent[1] for p in unit.parts), max(p.extent[3] for p in unit.parts)
        y = -below if last is None else max(top + gap - below, last + pitch)
        if high:
            column.bar(0, y, x * (family is Family.COLOR_LIGHT), y, 0.08, finish.steel, -0.2)
        column.place(unit, x, y)
        top, last = y + above, y
    case = Sketch()
    if family is Family.PEDESTAL:
        case.rounded(
            0, top / 2 + 0.04, (0.38 + 0.08 * size) * 1.12, top + 0.22, rng.uniform(0.3, 0.8), shade(finish.face, 0.9)
        )
    elif spacing == "one-case" and count > 1:
        case.rounded(units[0][1], top / 2, color_build.width, top, color_build.roundness, finish.face)
    case.place(column, 0, 0)
    return case, top
