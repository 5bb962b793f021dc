"""Ready scenes: the standard approach to one signal, a ride past several or none, and a ride over several tracks."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..rulebooks import Appearance, Family, Mount, SignFace
from ..rulebooks.parts import Unit
from .camera.conditions import sample_conditions
from .chance import Rng, pick, side, tinted, whole
from .errors import RenderError
from .hardware.cab import cab_display
from .scene import MPH, NEAREST, Camera, Fixed, Placed, Scene
from .sketch import Sketch
from .style import Style
from .subjects import check_drawable
from .world.land import Window
from .world.layout import place_bracket, place_mast, place_one, place_overhead, sample_camera, sample_tracks
from .world.light import Light
from .world.lineside import furnished

APPROACH_SECONDS = 6.0
_WELL_INSIDE, _NEAREST = 1.25, 4.0  # times the distance at which a head leaves the picture, and meters


def standard_approach(
    shows: Appearance | SignFace,
    seed: int = 0,
    *,
    light: str = "day",
    weather: str | None = None,
    size_wh: tuple[int, int] = (1920, 1080),
    view: float = 60.0,
    support: str | None = None,
    photograph: Path | None = None,
    style: Style | str = Style.REALISTIC,
    standing_at: float | None = None,
) -> Scene:
    """The last six seconds before one signal or sign leaves the picture. A cab display stands still and fills it.

    With `standing_at`, the train stands that many meters before the same signal for those six seconds.
    """
    if standing_at is not None and not standing_at >= NEAREST:
        raise RenderError(
            f"A train cannot see a signal from {standing_at:g} m. Stand at least {NEAREST:g} m before it."
        )
    rng = np.random.default_rng([10, seed])
    bare = replace(_bare(rng, seed, light, weather, size_wh, view, style), photograph=photograph)
    scene = approach(rng, bare, shows, support)
    if not scene.placed:
        return scene
    if standing_at is not None:
        ahead = next(placed.along for placed in scene.placed if placed.shows) - standing_at
        moved = tuple(replace(placed, along=placed.along - ahead) for placed in scene.placed)
        scene = replace(scene, speed=0.0, placed=moved, camera=replace(scene.camera, sway=0.0))
    return sample_conditions(rng, scene)


def _bare(
    rng: Rng, seed: int, light: str, weather: str | None, size_wh: tuple[int, int], view: float, style: Style | str
) -> Scene:
    """A camera in some light, with no line yet."""
    if style not in list(Style):
        raise RenderError(f"There is no style {style!r}. Give {' or '.join(Style)}.")
    if min(size_wh) < 1 or not 0 < view < 180:
        raise RenderError(f"No camera takes {size_wh[0]}x{size_wh[1]} pixels over {view:g} degrees.")
    camera, lighting = sample_camera(rng, size_wh, view), Light.sample(rng, light, weather, style)
    return Scene(seed, camera, lighting, duration=APPROACH_SECONDS, style=Style(style))


def approach(
    rng: Rng,
    scene: Scene,
    shows: Appearance | SignFace | None,
    support: str | None = None,
    ends_at: float | None = None,
) -> Scene:
    """Lay a line with one signal or sign, or none, before the camera of a bare scene.

    The scene ends as the signal leaves the picture, or else `ends_at` meters from it, with all of it still in view.
    """
    if isinstance(shows, Appearance):
        check_drawable(shows)
        if shows.family is Family.CAB:
            return replace(scene, fixed=tuple(_cab_close_up(rng, shows, scene)))
    markers = shows.markers if isinstance(shows, Appearance) else frozenset()
    slow = isinstance(shows, SignFace) or (shows and shows.mount is Mount.DWARF) or "block-limit" in markers
    speed = (rng.uniform(10, 25) if slow else rng.uniform(25, 60)) * MPH
    tracks = sample_tracks(rng, int(rng.random() < 0.35 or "bracket" in markers), int("doll" in markers))
    scene = replace(scene, speed=speed, tracks=tracks, curvature=_curvature(rng, 1500))
    if shows is None:
        return furnished(rng, scene, [])
    group = place_one(rng, shows, 0.0, tracks, support, scene.style)
    leaving = [distance for placed in group if placed.shows for distance in _leaves_at(scene.camera, placed)]
    along = (
        min(leaving) if ends_at is None else max(ends_at, max(leaving) * _WELL_INSIDE, _NEAREST)
    ) + speed * scene.duration
    return furnished(rng, scene, [replace(placed, along=placed.along + along) for placed in group])


def ride(
    signals: Sequence[Appearance | SignFace],
    seed: int = 0,
    *,
    seconds_apart: float = 6.0,
    light: str = "day",
    size_wh: tuple[int, int] = (1920, 1080),
    cab: Sequence[Appearance] = (),
    style: Style | str = Style.REALISTIC,
    weather: str = "clear",
    view: float = 60.0,
    support: str | None = None,
    curvature: float = 1 / 4000,
) -> Scene:
    """A ride at 40 mph past signals for our track. `cab` gives the cab display before the first and after each signal.

    `curvature` is one over the radius in meters. At 0, signals on one kind of `support` stand in line.
    """
    if not signals:
        raise RenderError("A ride needs a signal or a sign. For one with none, use empty_ride.")
    appearances = [shows for shows in signals if isinstance(shows, Appearance)]
    for shows in [*appearances, *cab]:
        check_drawable(shows)
    rng = np.random.default_rng([11, seed])
    speed, tracks = 40 * MPH, sample_tracks(rng, 1, int(any("doll" in shows.markers for shows in appearances)))
    passing = [seconds_apart * (n + 1) for n in range(len(signals))]
    duration = passing[-1] + (4.0 if cab else 0.0)
    scene = _bare(rng, seed, light, weather, size_wh, view, style)
    scene = replace(scene, speed=speed, duration=duration, tracks=tracks, curvature=curvature)
    placed = [
        placed
        for shows, at in zip(signals, passing, strict=True)
        for placed in place_one(rng, shows, speed * at, tracks, support, scene.style)
    ]
    x0, y0, x1, y1 = cab_region(size_wh)
    displays = [_panel(rng, ((x0 + x1) / 2, (y0 + y1) / 2), x1 - x0, y1 - y0)] if cab else []
    for shows, start, end in zip(cab, [-1.0, *passing], [*passing, duration + 1], strict=False):
        sketch = cab_display(np.random.default_rng([12, seed]), shows, style)
        displays.append(Fixed(sketch, displays[0].at, (y1 - y0) / 1.5, shows, (start, end)))
    return sample_conditions(rng, replace(furnished(rng, scene, placed), fixed=tuple(displays)))


def empty_ride(
    seed: int = 0,
    *,
    seconds: float = 30.0,
    light: str = "day",
    weather: str | None = None,
    size_wh: tuple[int, int] = (1920, 1080),
    view: float = 60.0,
    style: Style | str = Style.REALISTIC,
) -> Scene:
    """A ride at 25 to 60 mph past all that stands by a line, but for signals that face us and the books' signs."""
    rng = np.random.default_rng([14, seed])
    bare = replace(_bare(rng, seed, light, weather, size_wh, view, style), duration=seconds)
    return sample_conditions(rng, approach(rng, bare, None))


def cab_region(size_wh: tuple[int, int]) -> Window:
    """Where `ride` puts the cab display."""
    h = size_wh[1]
    return 0, int(h * 0.68), int(h * 0.3), h


def multiple_track(
    appearances: Sequence[Appearance],
    seed: int = 0,
    size_wh: tuple[int, int] = (1920, 1080),
    *,
    light: str = "day",
    style: Style | str = Style.REALISTIC,
) -> Scene:
    """The approach to one location on two to four tracks, with signals drawn from `appearances` for each track."""
    rng = np.random.default_rng([13, seed])
    scene = _bare(rng, seed, light, None, size_wh, 60.0, style)
    count = whole(rng, 2, 4)
    left = whole(rng, 0, count - 1)
    tracks, indices = sample_tracks(rng, left, count - 1 - left), range(-left, count - left)
    kind = pick(rng, ["bridge", "cantilever", "dwarfs", "masts", "bracket", "doll"][: 6 if count == 2 else 3])
    mount = Mount.DWARF if kind == "dwarfs" else Mount.HIGH
    signals = {track: pick(rng, [a for a in appearances if a.mount is mount]) for track in indices}
    speed = (rng.uniform(10, 25) if kind == "dwarfs" else rng.uniform(25, 60)) * MPH
    along = speed * APPROACH_SECONDS + 5
    if kind in ("dwarfs", "masts"):
        hands = dict(zip(indices, (-1, 1), strict=True)) if kind == "masts" else {}
        placed = [place_mast(rng, signals[t], along, tracks, t, hands.get(t, 1), scene.style) for t in indices]
    elif kind == "bracket":
        placed = place_bracket(rng, signals, along, tracks, scene.style)
    elif kind == "doll":
        shows = replace(signals[indices[0]], markers=signals[indices[0]].markers | {"doll"})
        placed = [place_mast(rng, shows, along, tracks, indices[0], style=scene.style)]
    else:
        placed = place_overhead(rng, signals, along, tracks, kind, scene.style)
    scene = replace(scene, speed=speed, tracks=tracks, curvature=_curvature(rng, 500))
    return sample_conditions(rng, furnished(rng, scene, placed, trains=False))


def _curvature(rng: Rng, tightest: float) -> float:
    return side(rng) * rng.random() / tightest * (rng.random() < 0.6)


def _leaves_at(camera: Camera, placed: Placed) -> list[float]:
    """The distances at which the middle of each head goes out of the picture."""
    assert isinstance(placed.thing, Sketch)
    (w, h), (x, y) = camera.size_wh, camera.ahead_at
    distances = []
    for part in placed.thing.parts:
        if part.look.unit not in (Unit.MARKER, Unit.NOTHING):
            left, bottom, right, top = part.extent
            across, up = placed.aside - camera.aside + (left + right) / 2, (bottom + top) / 2 - camera.height
            reach = (across / (w * (1 - x)), -across / (w * x), up / (h * y), -up / (h * (1 - y)))
            distances.append(camera.focal * max(reach))
    return distances


def _panel(rng: Rng, at: tuple[float, float], w: float, h: float) -> Fixed:
    panel = Sketch()
    panel.box(0, 0, w, h, tinted(rng, rng.uniform(25, 110)))
    return Fixed(panel, at, 1.0)


def _cab_close_up(rng: Rng, shows: Appearance, scene: Scene) -> list[Fixed]:
    w, h = scene.camera.size_wh
    at = (w * rng.uniform(0.45, 0.55), h * rng.uniform(0.47, 0.53))
    return [
        _panel(rng, at, 2 * w, 2 * h),
        Fixed(cab_display(rng, shows, scene.style), at, h * rng.uniform(0.4, 0.65), shows),
    ]
