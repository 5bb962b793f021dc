"""Renders one labelled sample of a plan."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ..rulebooks import Appearance, Family
from ..synthetic import Label, Scene, Style, Viewpoint, label, render
from ..synthetic.camera.conditions import sample_conditions
from ..synthetic.camera.cutout import cutout
from ..synthetic.camera.paint import Picture
from ..synthetic.chance import Rng, between, pick, whole
from ..synthetic.film import frame_times
from ..synthetic.rides import approach
from ..synthetic.world.layout import sample_camera
from ..synthetic.world.light import Light
from .annotation import Annotation
from .aspect import Aspect
from .camera import crop_viewpoint, locate
from .plan import Plan
from .recipe import Recipe

_LONGEST_FLASH = 1.3  # seconds


@dataclass(frozen=True)
class Shot:
    """One picture, in BGR, and every signal that shows in it."""

    time: float
    picture: Picture
    annotations: tuple[Annotation, ...]
    camera: Viewpoint | None = None  # None for a crop with no signal by the track


class Sample:
    """A scene: one picture of it, or with the format `mot` a clip. Nothing is drawn until it is asked for."""

    def __init__(self, plan: Plan, index: int) -> None:
        self._plan, self.index, self.split, self.aspect = plan, index, plan.split(index), plan.aspect(index)
        rng, recipe, photographs = self._rng(0), plan.recipe, plan.photographs[self.split]
        self.light, self.weather = pick(rng, recipe.light), pick(rng, recipe.weather)
        self.photograph: Path | None = pick(rng, photographs) if photographs else None

    @property
    def picture(self) -> Picture:
        return self._first.picture

    @property
    def annotations(self) -> tuple[Annotation, ...]:
        return self._first.annotations

    @property
    def camera(self) -> Viewpoint | None:
        """The intrinsics and pose of the camera that took `picture`."""
        return self._first.camera

    @cached_property
    def _first(self) -> Shot:
        return next(self.shots())

    def shots(self) -> Iterator[Shot]:
        """Its one picture, or a clip's frames."""
        recipe, rng, shows = self._plan.recipe, self._rng(1), self.aspect and self.aspect.shows
        camera = sample_camera(rng, recipe.size, rng.uniform(*recipe.view))
        camera = replace(camera, height=rng.uniform(*recipe.camera_height))
        seconds = recipe.seconds * (recipe.format == "mot")
        light, distance = Light.sample(rng, self.light, self.weather, recipe.style), between(rng, *recipe.distance)
        bare = Scene(whole(rng, 0, 2**52), camera, light, 0, seconds, photograph=self.photograph, faults=recipe.faults)
        bare = replace(bare, style=Style(recipe.style))
        if recipe.format == "crops":
            time, picture, labels = cutout(rng, bare, shows, distance, recipe.crop_size)
            by_the_track = (crop_viewpoint(found) for found in labels if found.distance is not None)
            yield self._shot(time, picture, labels, next(by_the_track, None))
            return
        scene = approach(rng, bare, shows, ends_at=distance)
        if scene.style is Style.RANDOMIZED and recipe.faults:
            scene = sample_conditions(self._rng(2), scene)
        if seconds:
            times = frame_times(scene, recipe.fps) or [0.0]
        else:  # a still catches a flashing lamp lit
            times = [_lit_at(scene)]
            scene = replace(
                scene, placed=tuple(replace(p, along=p.along + scene.speed * times[0]) for p in scene.placed)
            )
        for time in times:
            yield self._shot(time, render(scene, time), label(scene, time), scene.viewpoint(time))

    def to_json(self) -> dict[str, Any]:
        folder = self._plan.recipe.backgrounds
        background = folder and self.photograph and self.photograph.relative_to(folder.absolute()).as_posix()
        return {
            "index": self.index,
            "split": self.split,
            "light": self.light,
            "weather": self.weather,
            "background": background,
        }

    def labels_json(self) -> dict[str, Any]:
        """The camera and the signals of `picture`."""
        camera = self.camera and self.camera.to_json()
        return {"camera": camera, "signals": [each.to_json() for each in self.annotations]}

    def _rng(self, purpose: int) -> Rng:
        return np.random.default_rng([21, self._plan.recipe.seed, self.index, purpose])

    def _shot(self, time: float, picture: Picture, labels: list[Label], camera: Viewpoint | None) -> Shot:
        size_wh = picture.shape[1], picture.shape[0]
        shown = [(aspect, found) for found in labels if found.visible > 0 and (aspect := self._aspect_of(found))]
        signals = (Annotation(aspect, found, time, size_wh, locate(found, camera)) for aspect, found in shown)
        return Shot(time, picture, tuple(signals), camera)

    def _aspect_of(self, found: Label) -> Aspect | None:
        """A bracket post brings a second signal, whose rule is whatever the book makes of it."""
        if not found.track or not isinstance(found.shows, Appearance) or found.shows.family is Family.CAB:
            return self.aspect
        verdict = self._plan.book.interpret(found.shows)
        assert self.aspect is not None
        listed = verdict.rule in self._plan.categories and verdict.rule
        return Aspect.of(self._plan.book, listed, found.shows, verdict.basis or self.aspect.basis) if listed else None


def _lit_at(scene: Scene) -> float:
    sketches = [placed.thing for placed in scene.placed if placed.shows] + [fixed.sketch for fixed in scene.fixed]
    flashers = [lamp for sketch in sketches for lamp in getattr(sketch, "lamps", ()) if lamp.flasher]
    times = np.arange(0, _LONGEST_FLASH, 0.05).tolist()
    return max(times, key=lambda time: min((round(lamp.level(time), 1) for lamp in flashers), default=0))


def samples(recipe: Recipe, split: str | None = None) -> Iterator[Sample]:
    """The samples that `write_dataset` would write, in order, before their JPEG compression."""
    if split not in (None, "train", "val", "test"):
        raise ValueError(f"There is no split {split!r}. Give train, val or test.")
    plan = Plan.of(recipe)
    return (Sample(plan, index) for index in range(recipe.count) if split in (None, plan.split(index)))
