"""The stream of training tiles: windows cut from whole scenes, collages, exposures, and real lamps where they stand."""

from collections.abc import Iterator
from dataclasses import replace

import cv2
import numpy as np

from ...rulebooks import Appearance, Mount
from ...synthetic import Style
from ...synthetic.camera.faults import harsh_faults
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, whole
from ...synthetic.render import label, render
from ...synthetic.rides import empty_ride, multiple_track, standard_approach
from ...synthetic.scene import Scene
from ...synthetic.world.light import LIGHTS, WEATHERS
from ..crops import shrink_for
from .collage import collage
from .exposures import exposure, off_beam, real_exposure
from .labelling import mark_faint, scene_rows, span_meters
from .photographs import Photographs
from .real_lamps import in_place
from .rows import TILE_H, TILE_W, Tile
from .specimens import specimen
from .staging import LARGEST_SPAN
from .subjects import sample_subject

FIRST_SEED = 10**6  # lower seeds are kept for measuring
# For each scene:
_WINDOWS, _COLLAGES, _EXPOSURES, _OFF_BEAM, _REAL = 6, 13, 6, 3, 4
Aim = tuple[float, float, int]  # a place in a 1080p picture, and the times by which that is shrunk


def tiles(rng: Rng, photographs: Photographs) -> Iterator[Tile]:
    """An endless stream."""
    while True:
        made = [*_scene_windows(rng), *(collage(rng, photographs) for _ in range(_COLLAGES))]
        made += [exposure(rng, photographs) for _ in range(_EXPOSURES)]
        made += [off_beam(rng, photographs) for _ in range(_OFF_BEAM)]
        made += [real_exposure(rng, photographs) for _ in range(_REAL // 2 * bool(photographs.heads))]
        for _ in range(_REAL * bool(photographs.heads)):
            picture, rows = in_place(rng, specimen(rng, photographs, around=5))
            made.append((harsh_faults(picture, rng) if rng.random() < 0.6 else picture, rows))
        yield from ((picture, mark_faint(picture, rows)) for picture, rows in made)


def sample_scene(rng: Rng) -> Scene:
    """An approach that no measurement uses."""
    light, weather = pick(rng, LIGHTS, [0.46, 0.19, 0.35]), pick(rng, WEATHERS, [0.5, 0.34, 0.08, 0.08])
    seed = whole(rng, FIRST_SEED, 10**9)
    if rng.random() < 0.12:
        shown = [Appearance.parse("/".join(pick(rng, "RRYGL") for _ in range(count))) for count in (1, 2, 2, 3, 3)]
        return multiple_track([*shown, *(replace(each, mount=Mount.DWARF) for each in shown[:3])], seed, light=light)
    return standard_approach(sample_subject(rng), seed, light=light, weather=weather, style=pick(rng, list(Style)))


def sample_empty_scene(rng: Rng) -> Scene:
    """A ride past no signal, which no measurement uses."""
    light, style = pick(rng, LIGHTS, [0.35, 0.2, 0.45]), pick(rng, list(Style))
    return empty_ride(whole(rng, FIRST_SEED, 10**9), seconds=20, light=light, style=style)


def _scene_windows(rng: Rng) -> Iterator[Tile]:
    scene = sample_scene(rng)
    for index in range(_WINDOWS):
        time = scene.duration - between(rng, 0.3, 9) + 0.2
        aim = aim_at_signal(scene, time, rng) if index else None
        picture, rows = window(scene, time, aim or (rng.uniform(300, 1620), rng.uniform(300, 700), pick(rng, [1, 2])))
        yield harsh_faults(picture, rng) if rng.random() < 0.35 else compressed(picture, rng), rows


def aim_at_signal(scene: Scene, time: float, rng: Rng) -> Aim | None:
    found = [each for each in label(scene, time) if each.visible > 0.5]
    if not found:
        return None
    signal = pick(rng, found)
    span = signal.pose.scale * span_meters([part.part for part in signal.parts])
    zoom = shrink_for(span, LARGEST_SPAN * rng.uniform(0.55, 1)) * pick(rng, [1, 2], [1, 0.15 * (span > 12)])
    x, y = np.reshape(signal.box, (2, 2)).mean(axis=0) + rng.uniform(-25, 25, 2) * zoom
    return x, y, zoom


def window(scene: Scene, time: float, aim: Aim) -> Tile:
    """The same scene through a camera with fewer pixels is much cheaper than a large window, shrunk."""
    zoom = aim[2]
    small = replace(scene, camera=replace(scene.camera, size_wh=(1920 // zoom, 1080 // zoom)))
    left, top = window_corner(aim)
    box = (left, top, left + TILE_W, top + TILE_H)
    return render(small, time, box), scene_rows(small, time, box)


def window_corner(aim: Aim) -> tuple[int, int]:
    x, y, zoom = aim
    return int(x / zoom) - TILE_W // 2, int(y / zoom) - TILE_H // 2


def compressed(picture: Picture, rng: Rng) -> Picture:
    data = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, whole(rng, 45, 92)])[1]
    return np.asarray(cv2.imdecode(data, cv2.IMREAD_COLOR), np.uint8)
