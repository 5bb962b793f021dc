"""Renders a test clip, and saves beside it what the scene says it shows. A cached clip so outlives its renderer."""

import json
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import cv2
import numpy as np

from ...rulebooks import Appearance, Family, Mount, SignFace
from ...rulebooks.parts import Unit
from ...synthetic import (
    Label,
    Scene,
    empty_ride,
    label,
    multiple_track,
    ride,
    standard_approach,
    window_around_signals,
    with_conditions,
    write_video,
)
from ...synthetic.chance import pick
from ...workers import atomic_path
from ..target import Target
from .cache import ClipCache, code_digest

_CODE = ("synthetic/**/*.py", "scoring/accuracy/filming.py", "media/writer.py")
_RIDE_SECONDS = 15.0
_IN_LINE_SECONDS, _IN_LINE_BEND = 6.0, 1 / 3000  # between two signals; and the most curvature, in 1/m
_IN_SIGHT = 0.5  # share of a part that must show


@dataclass(frozen=True)
class TrueSignal:
    """A signal, sign or cab display in a clip. Its sizes are the largest that it reaches."""

    shows: Appearance | SignFace
    track: int
    target: Target
    speeds: tuple[int, ...] = ()
    hidden_markers: frozenset[str] = frozenset()  # those that never come into sight
    pixels_a_meter: float = 100.0
    lamp_pixels: float = 20.0  # across


@dataclass(frozen=True)
class Shot:
    """All that decides a clip: the standard approach to `shows`, or with None a ride past no signal.

    Unless `whole`, an approach is rendered only in the window that its signal passes through.
    """

    shows: Appearance | SignFace | None
    seed: int
    light: str = "day"
    weather: str | None = None
    size_wh: tuple[int, int] = (1920, 1080)
    view: float = 60.0
    standing_at: float | None = None  # meters
    fps: float = 15
    whole: bool = False
    spoiled_by: str | None = None  # one of the renderer's conditions

    @property
    def in_cab(self) -> bool:
        """Whether it shows a cab display, which fills the picture."""
        return isinstance(self.shows, Appearance) and self.shows.family is Family.CAB

    def clip(self, cache: ClipCache) -> Path:
        """Its video, rendered if need be."""
        recipe = repr(vars(self) | {"shows": str(self.shows)})
        windowed = not (self.whole or self.in_cab or self.shows is None)
        return rendered_clip(cache, f"{self.shows or 'ride'} {self.light}", recipe, self._scene, self.fps, windowed)

    def _scene(self) -> Scene:
        if self.shows is None:
            return empty_ride(self.seed, seconds=_RIDE_SECONDS, light=self.light, size_wh=self.size_wh)
        scene = standard_approach(
            self.shows,
            self.seed,
            light=self.light,
            weather=self.weather,
            size_wh=self.size_wh,
            view=self.view,
            standing_at=self.standing_at,
        )
        return with_conditions(scene, self.spoiled_by) if self.spoiled_by else scene


@dataclass(frozen=True)
class Crowd:
    """The approach to several signals drawn from `choices`: side by side, or one with another in line behind it."""

    choices: tuple[Appearance, ...]
    seed: int
    light: str
    in_line: bool
    fps: float = 15

    def clip(self, cache: ClipCache) -> Path:
        """Its video, rendered if need be."""
        recipe = repr(vars(self) | {"choices": [str(each) for each in self.choices]})
        return rendered_clip(cache, f"crowd {self.light}", recipe, self._scene, self.fps, True)

    def _scene(self) -> Scene:
        if not self.in_line:
            return multiple_track(self.choices, self.seed, light=self.light)
        rng, high = np.random.default_rng([15, self.seed]), [each for each in self.choices if each.mount is Mount.HIGH]
        both, bend = [pick(rng, high), pick(rng, high)], rng.uniform(-1, 1) * _IN_LINE_BEND
        scene = ride(both, self.seed, seconds_apart=_IN_LINE_SECONDS, light=self.light, curvature=bend)
        return replace(scene, duration=_IN_LINE_SECONDS)


def rendered_clip(
    cache: ClipCache, name: str, recipe: str, scene: Callable[[], Scene], fps: float, windowed: bool = False
) -> Path:
    """A scene's video, rendered if need be. `recipe` must hold all that decides it, and `truth_of` takes the path."""
    return cache.fetch(name, recipe, code_digest(*_CODE), ".mp4", lambda path: _film(scene(), path, fps, windowed))


def _film(scene: Scene, path: Path, fps: float, windowed: bool) -> None:
    cv2.setNumThreads(1)
    window = window_around_signals(scene) if windowed else None
    views: dict[int, list[tuple[float, Label]]] = defaultdict(list)
    for index in range(round(scene.duration * fps)):
        for found in label(scene, index / fps, window):
            views[found.identity].append((index / fps, found))
    with atomic_path(path.with_suffix(".json"), durable=False) as draft:
        draft.write_text(json.dumps([_described(each) for each in views.values()]))
    write_video(scene, path, fps, window)


def _described(views: list[tuple[float, Label]]) -> dict[str, Any]:
    first = views[0][1]
    markers = [part for _, found in views for part in found.parts if part.look.unit is Unit.MARKER]
    in_sight = {part.look.state for part in markers if part.visible >= _IN_SIGHT}
    scale = max((found.pose.scale for _, found in views if found.visible >= _IN_SIGHT), default=0.0)
    radius = min((lamp.radius for head in first.heads for lamp in head.part.lamps), default=0.0)
    return {
        "shows": first.shows.to_json() if isinstance(first.shows, Appearance) else str(first.shows),
        "track": first.track,
        "trail": [(time, [round(edge, 1) for edge in found.box]) for time, found in views],
        "speeds": first.heads[0].part.speeds,
        "hidden_markers": sorted({part.look.state for part in markers} - in_sight),
        "pixels_a_meter": scale,
        "lamp_pixels": 2 * radius * scale,
    }


def truth_of(clip: Path) -> list[TrueSignal]:
    """Every signal and sign that comes into a clip's picture."""
    return [_signal(**each) for each in json.loads(clip.with_suffix(".json").read_text())]


def _signal(shows: Any, trail: list[Any], speeds: list[int], hidden_markers: list[str], **plain: Any) -> TrueSignal:
    if isinstance(shows, str):
        shows, heads = SignFace(shows), ()
    else:
        shows = Appearance.parse(shows["heads"], shows["family"], shows["mount"], shows["markers"])
        heads = shows.heads
    target = Target(heads, tuple((time, tuple(box)) for time, box in trail))
    return TrueSignal(shows, target=target, speeds=tuple(speeds), hidden_markers=frozenset(hidden_markers), **plain)
