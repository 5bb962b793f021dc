"""Tiles of color lights as cab cameras mostly show them: small, glowing, and with little of the hardware to be seen."""

from collections.abc import Callable
from dataclasses import replace

import cv2
import numpy as np

from ...rulebooks import Appearance, Family, Head, Mount
from ...rulebooks.parts import DARK, LOOKS
from ...synthetic.camera.faults import harsh_faults, usual_faults
from ...synthetic.camera.paint import Picture, paint_shapes
from ...synthetic.chance import Rng, between, pick, side, whole
from ...synthetic.hardware.finish import Finish
from ...synthetic.hardware.signals import Build, build_signal
from ...synthetic.render import label_parts
from ...synthetic.sketch import shade
from ...synthetic.world.light import LIGHTS, Light
from ..crops import LAMP_SPANS
from .augmentation import differs, mottle
from .grafts import place_beside
from .labelling import Layer, mark_faint, signal_rows, span_meters
from .optics import Radiance, add_ragged_spot, add_spot, add_stain, develop, radiance, spectrum, starved
from .paintwork import add_ironwork, paint_mast
from .photographs import Photographs, patch
from .real_lamps import stack
from .rows import IS_COLOR, IS_DARK, IS_LAMP, ROW, TILE_H, TILE_WH, Role, Rows, Tile, decoy
from .staging import awkward, background, columns, posed

_FAR_SPANS, _OFF_BEAM_SPANS, _WASHED_OUT_SPANS = (7.0, 20.0), (10.0, 34.0), (15.0, 50.0)  # pixels


def exposure(rng: Rng, photographs: Photographs) -> Tile:
    light = Light.sample(rng, pick(rng, LIGHTS, [0.68, 0.22, 0.1]))
    picture, (places, largest), far = background(rng, photographs, light), columns(rng), rng.random() < 0.45
    spans = [between(rng, *_FAR_SPANS) if far else between(rng, largest / 2.5 + 2, largest) for _ in places]
    layers = [_signal(rng, x, span, far, light) for x, span in zip(places, spans, strict=True)]
    signals = []
    for index, (sketch, pose) in enumerate(layers):
        signals.append(rows := _rows((sketch, pose), index, light))
        plain = rng.uniform(0.05, 0.6) if far and rng.random() < 0.7 else 1.0
        picture = _with_hardware(picture, rng, (sketch, pose), light, photographs, plain)
        if len(rows) and light.name == "day" and rng.random() < 0.3:
            paint_mast(picture, rows, rng)
        if plain < 1:
            rows["role"][~IS_LAMP[rows["look"]]] = Role.IGNORE
            rows["mount"] = -1
    scene, all_rows = radiance(picture, rng), np.concatenate(signals)
    for (sketch, pose), rows in zip(layers, signals, strict=True):
        power, size = between(rng, 3, 70) if far else between(rng, 0.6, 45), between(rng, 0.55, 1.3 + far)
        for lamp in sketch.lamps:
            color = spectrum(rng, lamp.color) * power * between(rng, 0.55, 1.8)
            add_spot(scene, rng, pose.point(lamp.x, lamp.y), lamp.radius * pose.scale * size, color)
        if not far and light.name == "day" and power > 1.5 and rng.random() < 0.4:
            _glints(scene, rng, rows, all_rows)
    white = [_white_lamp(scene, rng, all_rows) for _ in range(pick(rng, [0, 1, 3], [0.6, 0.25, 0.15]))]
    faults = harsh_faults if rng.random() < 0.35 else usual_faults
    return faults(develop(scene, rng), rng), [*all_rows, *(each for each in white if each is not None)]


def off_beam(rng: Rng, photographs: Photographs) -> Tile:
    """By day and from the side, a lamp is a dull dot of color in a plain housing, and one duller than the next.

    Red and yellow are kept the brighter, since rust and sunlit lenses have their hues."""
    light = Light.sample(rng, "day")
    picture, (places, largest) = background(rng, photographs, light), columns(rng)
    spans = [min(between(rng, *_OFF_BEAM_SPANS), largest) for _ in places]
    layers, rows = [_signal(rng, x, span, False, light) for x, span in zip(places, spans, strict=True)], []
    for index, (sketch, pose) in enumerate(layers):
        if len(own := _rows((sketch, pose), index, light)):
            rows += list(own)
            picture = _with_hardware(picture, rng, (sketch, pose), light, photographs, 1)
            if rng.random() < 0.4:
                paint_mast(picture, own, rng)
    scene = radiance(picture, rng)
    for sketch, pose in layers:
        power, size = between(rng, 0.35, 3), between(rng, 0.45, 1)
        for lamp in sketch.lamps:
            color = spectrum(rng, lamp.color) * power * between(rng, 0.4, 1.5) * (1 if lamp.color == "G" else 2)
            add_spot(scene, rng, pose.point(lamp.x, lamp.y), max(lamp.radius * pose.scale * size, 0.8), color)
    return usual_faults(develop(scene, rng), rng), rows


def washed_out(rng: Rng, photographs: Photographs) -> Tile:
    """Under a bright sky a cheap camera shows a lamp as a pale speck, and its color as a stain over the housing."""
    light = Light.sample(rng, "day")
    picture, (places, largest) = background(rng, photographs, light), columns(rng)
    picture = _against_the_sky(picture, rng) if rng.random() < 0.55 else picture
    spans = [min(between(rng, *_WASHED_OUT_SPANS), largest) for _ in places]
    layers, signals = [_signal(rng, x, span, False, light) for x, span in zip(places, spans, strict=True)], []
    for index, (sketch, pose) in enumerate(layers):
        signals.append(rows := _rows((sketch, pose), index, light))
        picture = _with_hardware(picture, rng, (sketch, pose), light, photographs, rng.uniform(0.7, 1))
        if len(rows) and rng.random() < 0.6:
            paint_mast(picture, rows, rng)
        for head in rows[IS_COLOR[rows["look"]]]:
            picture = add_ironwork(picture, head, rng)
    scene, all_rows = radiance(picture, rng) * np.float32(between(rng, 0.8, 2.2)), np.concatenate(signals)
    for (sketch, pose), rows, span in zip(layers, signals, spans, strict=True):
        power, size, pale = between(rng, 0.9, 7), between(rng, 0.5, 1), rng.uniform(0, 0.7) ** 2
        for lamp in sketch.lamps:
            at, color = pose.point(lamp.x, lamp.y), spectrum(rng, lamp.color)
            core = color + pale * (0.5 if lamp.color in "RY" else 1)
            radius = max(lamp.radius * pose.scale * size, 0.9)
            add_ragged_spot(scene, rng, at, radius, core * power * between(rng, 0.5, 1.6))
            add_stain(scene, at, span * rng.uniform(0.18, 0.45), color * between(rng, 0.02, 0.16))
        if rng.random() < 0.4:
            _glints(scene, rng, rows, all_rows)
    picture = starved(develop(_battered(scene, rng, min(spans)), rng), rng)
    return picture, mark_faint(picture, list(all_rows), stained=True)


def sunlit(rng: Rng, photographs: Photographs) -> Tile:
    """A low sun behind the camera shows every unlit lens in its own color. The lit one outshines it, if not by much."""
    light = Light.sample(rng, "day")
    picture, (places, largest) = background(rng, photographs, light), columns(rng)
    spans = [min(between(rng, *_WASHED_OUT_SPANS), largest) for _ in places]
    layers = [_signal(rng, x, span, False, light, _in_the_sun) for x, span in zip(places, spans, strict=True)]
    signals = []
    for index, (sketch, pose) in enumerate(layers):
        signals.append(_rows((sketch, pose), index, light))
        picture = _with_hardware(picture, rng, (sketch, pose), light, photographs, rng.uniform(0.75, 1))
    scene, all_rows = radiance(picture, rng), np.concatenate(signals)
    for (sketch, pose), rows in zip(layers, signals, strict=True):
        power, size = between(rng, 0.7, 5), between(rng, 0.55, 1)
        for lamp in sketch.lamps:
            color = spectrum(rng, lamp.color) * power * between(rng, 0.7, 1.5) * (1 if lamp.color == "G" else 2)
            add_ragged_spot(scene, rng, pose.point(lamp.x, lamp.y), max(lamp.radius * pose.scale * size, 0.9), color)
        for _ in range(whole(rng, 1, 2)):
            _glints(scene, rng, rows, all_rows)
    picture = pick(rng, [starved, usual_faults])(develop(_battered(scene, rng, min(spans)), rng), rng)
    return picture, mark_faint(picture, list(all_rows), stained=True)


def _in_the_sun(rng: Rng, finish: Finish) -> Finish:
    blue, green, red = (np.array([0.55, 0.75, 1]) ** rng.uniform(0, 1.3) * between(rng, 35, 160)).tolist()
    glass, stain, glint = between(rng, 50, 165), rng.uniform(0.15, 0.75), rng.uniform(150, 255) * (rng.random() < 0.7)
    face = (blue, green, red)
    return replace(finish, face=face, hood=shade(face, rng.uniform(0.4, 1.1)), glass=glass, stain=stain, glint=glint)


def real_exposure(rng: Rng, photographs: Photographs) -> Tile:
    """Real heads with brighter lamps, often against a sky into which those lamps melt."""
    picture, (places, largest) = background(rng, photographs, Light.sample(rng)), columns(rng)
    if rng.random() < 0.5:
        picture = _against_the_sky(picture, rng)
    rows = [each for index, x in enumerate(places) for each in stack(picture, rng, photographs, x, largest, index)]
    scene, power = radiance(picture, rng) + np.float32(between(rng, 0.002, 0.2)), between(rng, 0.3, 8)
    for each in (each for each in rows if not IS_DARK[each["look"]]):
        color = spectrum(rng, LOOKS[each["look"]].state) + rng.uniform(0, 0.5) ** 2
        radius = float(each["span"]) * rng.uniform(0.1, 0.2)
        add_spot(scene, rng, each["box"][:2].tolist(), radius, color * power * between(rng, 0.6, 1.7))
    return usual_faults(develop(scene, rng), rng), rows


def _against_the_sky(picture: Picture, rng: Rng) -> Picture:
    sky = rng.uniform(205, 255) * np.array([1, 0.86, 0.7]) ** rng.uniform(-0.25, 1) ** 3
    return np.asarray(cv2.addWeighted(np.full_like(picture, sky), 1, picture, rng.uniform(-0.3, 0), 0), np.uint8)


def _battered(scene: Radiance, rng: Rng, span: float) -> Radiance:
    """No outline is left quite round or straight, and nothing moves by more than a twentieth of a span or so."""
    cells = [round(side / span / rng.uniform(0.15, 0.4)) for side in scene.shape[:2]]
    moves = rng.normal(0, span * rng.uniform(0.005, 0.03), (*cells, 2)).astype(np.float32)
    across, down = np.meshgrid(*(np.arange(side, dtype=np.float32) for side in TILE_WH))
    dx, dy = cv2.split(cv2.resize(moves, TILE_WH, interpolation=cv2.INTER_CUBIC))
    moved = cv2.remap(scene, across + dx, down + dy, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    return np.asarray(moved, np.float32)


def _signal(
    rng: Rng, x: float, span: float, far: bool, light: Light, finish: Callable[[Rng, Finish], Finish] = awkward
) -> Layer:
    """After dark a far yellow lamp is most often a street lamp, so it is not taught as a signal."""
    mount = Mount.DWARF if rng.random() < (0.35 if far else 0.1) else Mount.HIGH
    count = min(pick(rng, [1, 2, 3], [0.7, 0.24, 0.06] if far else [0.35, 0.45, 0.2]), 2 + (mount is Mount.HIGH))
    weights = [5, 0.8 * (light.name == "day"), 3.4, 0, 0] if far else [3.6, 2.6, 3.2, 0.35, 0.3]
    heads = tuple(Head(pick(rng, [*"RYGL", DARK], weights)) for _ in range(count))
    markers = frozenset(name for name, chance in (("in-line", 0.8), ("plate", 0.3)) if rng.random() < chance)
    shows = Appearance(Family.COLOR_LIGHT, mount, heads, markers - ({"in-line"} if mount is Mount.DWARF else set()))
    sketch = build_signal(rng, shows, Build(field_side=side(rng), finish=finish(rng, Finish.sample(rng))))
    y = TILE_H * rng.uniform(0.3, 0.7)
    return posed(rng, sketch, x, y, span / span_meters(sketch.parts), pick(rng, sketch.parts))


def _rows(layer: Layer, signal: int, light: Light) -> Rows:
    """Of a signal that nothing covers. One that lies outside the tile has none."""
    parts = label_parts(*layer, 0, [], TILE_WH)
    return np.array(signal_rows(parts, signal, layer[1], light, 0, [], TILE_WH) if parts else [], ROW)


def _with_hardware(
    picture: Picture, rng: Rng, layer: Layer, light: Light, photographs: Photographs, plain: float
) -> Picture:
    """`plain` is how far it stands out from its background. The sun may reach only its top or its bottom."""
    painted = picture.copy()
    paint_shapes(painted, *layer, light, rng.uniform(0, 0.22))
    drawn = differs(painted, picture)
    if light.name == "day" and rng.random() < 0.2:
        _, top, _, bottom = layer[1].box(layer[0].parts[0].extent)
        edge = (np.arange(TILE_H) - rng.uniform(top, 2 * bottom - top)) * pick(rng, [-1, 1], [0.7, 0.3])
        sun = np.clip(edge / between(rng, 1, 8), 0, 1)[:, None, None] * drawn[..., None]
        warm = np.array([rng.uniform(0.6, 1), rng.uniform(0.82, 1), 1]) * rng.uniform(40, 130)
        painted = (painted + sun * (warm + painted * rng.uniform(0, 1))).clip(0, 255).astype(np.uint8)
    if photographs.backgrounds and rng.random() < 0.7:
        painted = mottle(painted, drawn, patch(photographs.background(rng), rng, TILE_WH), rng)
    return np.asarray(cv2.addWeighted(painted, plain, picture, 1 - plain, 0), np.uint8)


def _glints(scene: Radiance, rng: Rng, rows: Rows, all_rows: Rows) -> None:
    """The sun on unlit lenses, visors and fittings: pale, and dimmer than the lamps beside them."""
    heads = rows[IS_COLOR[rows["look"]]]
    for head in heads[rng.integers(len(heads), size=whole(rng, 1, 4))] if len(heads) else ():
        span, housing = float(head["span"]), head["housing"]
        x, y = housing[:2] + rng.normal(0, (0.04, 0.1)) * span + (0, rng.uniform(-0.75, 0.75) * housing[3])
        lamps = all_rows["box"][IS_LAMP[all_rows["look"]], :2]
        if (np.hypot(*(lamps - (x, y)).T) > 0.27 * span).all():
            tint = spectrum(rng, "white") + spectrum(rng, pick(rng, "RYG", [3, 1, 1])).clip(0) * rng.uniform(0, 1.3)
            add_spot(scene, rng, (x, y), span * rng.uniform(0.03, 0.1), tint / tint.max() * between(rng, 0.12, 0.7))


def _white_lamp(scene: Radiance, rng: Rng, rows: Rows) -> np.void | None:
    """A platform or yard lamp that happens to be near a signal."""
    if not len(rows) or (at := place_beside(rows, head := pick(rng, list(rows)), TILE_WH, rng)) is None:
        return None
    span, (x, y) = float(head["span"]), at.tolist()
    x += side(rng) * span * rng.uniform(0.6, 2)
    if (np.abs(rows["box"][:, :2] - (x, y)) < 0.7 * span).all(axis=1).any():
        return None
    add_spot(scene, rng, (x, y), span * between(rng, 0.04, 0.2), spectrum(rng, "white") * between(rng, 1, 20))
    return decoy(x, y, span * LAMP_SPANS, span * LAMP_SPANS)
