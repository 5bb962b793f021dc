"""A scene over time: as frames, as a video file, and as the window that holds its signals."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..media import MediaError, VideoWriter
from ..media.pictures import PICTURE_SUFFIXES
from .camera.paint import Picture
from .chance import pick
from .errors import RenderError
from .render import label, render
from .scene import Scene
from .world.land import Window

_MARGIN = 90  # pixels around a signal's path
_FRAMES_A_FLASH, _FLASHES_A_LOOP = 12, 4


def frame_times(scene: Scene, fps: float) -> list[float]:
    return [index / fps for index in range(round(scene.duration * fps))]


def frames(scene: Scene, fps: float = 30, window: Window | None = None) -> Iterator[tuple[float, Picture]]:
    """Each frame's time in seconds, and its picture as BGR."""
    return ((time, render(scene, time, window)) for time in frame_times(scene, fps))


def write_video(
    scene: Scene,
    path: Path,
    fps: float = 30,
    window: Window | None = None,
    *,
    preset: str = "veryfast",
    on_frame: Callable[[], object] = lambda: None,
) -> None:
    """Write the scene, or the part of it inside `window`, as H.264."""
    x0, y0, x1, y1 = window or (0, 0, *scene.camera.size_wh)
    with VideoWriter(path, (x1 - x0, y1 - y0), fps, crf=scene.sensor.crf, preset=preset) as video:
        for time, picture in frames(scene, fps, window):
            video.write(picture, time)
            on_frame()


def window_around_signals(scene: Scene) -> Window:
    """The part of the picture through which the scene's signals pass. It is much quicker to render than the whole."""
    times = [*np.linspace(0, scene.duration - 0.5, 4), *np.linspace(scene.duration - 0.4, scene.duration, 5)]
    labels = [found for time in times for found in label(scene, time)]
    boxes = np.array([found.pose.box(part.extent) for found in labels for part in found.sketch.parts])
    if not len(boxes):
        raise RenderError("The scene shows no signal or sign to put a window around.")
    x0, y0 = (boxes[:, :2].min(axis=0) - _MARGIN).clip(0, scene.camera.size_wh).astype(int).tolist()
    x1, y1 = (boxes[:, 2:].max(axis=0) + _MARGIN).clip(0, scene.camera.size_wh).astype(int).tolist()
    return x0 & ~1, y0 & ~1, x1 & ~1, y1 & ~1


def still_time(scene: Scene) -> float:
    """The last moment at which the signals are well inside the picture, in plain view, with flashing lamps lit."""
    w, h = scene.camera.size_wh
    for time in np.arange(scene.duration, 0, -0.05).tolist():
        parts = [part for found in label(scene, time) for part in found.parts]
        inside = all(0 < p.box[0] < p.box[2] < w * 0.92 and h * 0.04 < p.box[1] < p.box[3] < h * 0.96 for p in parts)
        lit = all(lamp.level(time) > 0.9 for part in parts for lamp in part.part.lamps)
        if parts and inside and lit and all(part.visible > 0.9 for part in parts):
            return time
    return 0.0


def close_up(scene: Scene) -> tuple[list[Picture], float]:
    """Frames of the signal seen from a standing train, and their rate. They loop on a whole number of flashes."""
    at = still_time(scene)
    moved = tuple(
        replace(placed, along=placed.along + (placed.speed - scene.speed) * at, speed=0.0) for placed in scene.placed
    )
    standing = replace(scene, speed=0.0, placed=moved, camera=replace(scene.camera, sway=0.0, shake=0.0))
    rates = [lamp.flasher.per_minute for found in label(standing) for lamp in found.sketch.lamps if lamp.flasher]
    fps = _FRAMES_A_FLASH * (rates[0] if rates else 60) / 60
    window = window_around_signals(standing)
    return [render(standing, index / fps, window) for index in range(_FRAMES_A_FLASH * _FLASHES_A_LOOP)], fps


def photograph_from(folder: Path, seed: int) -> Path:
    paths = sorted(path for path in folder.rglob("*") if path.suffix.lower() in PICTURE_SUFFIXES)
    if not paths:
        raise MediaError(f"{folder}: {'it holds no pictures' if folder.is_dir() else 'there is no such folder'}.")
    return pick(np.random.default_rng(seed), paths)
