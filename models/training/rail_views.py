"""Views along a line for the rail net, with where our track lies in each.

The renderer knows one kind of track, and a net taught by it alone finds no other. So most views are painted here:
ballast, ties, rails and the camera all vary far beyond what is real, over and under pieces of photographs.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import cv2
import numpy as np

from ...media import Frame
from ...rulebooks import Appearance
from ...synthetic import Scene, multiple_track, render, standard_approach
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, any_color, between, pick, side, tinted, whole
from ...synthetic.style import Style
from ...synthetic.world.noise import fractal
from ..outputs import STRIDE
from ..rails import CLOSE, GAUGE, NEAR, SIZE_WH, SKY, Floats, rail_picture
from .photographs import Photographs, patch

_W, _H = SIZE_WH
_ROWS = np.arange(STRIDE / 2, _H, STRIDE, dtype=np.float64)
_FINE = 2  # times the net's size at which a view is painted
_GROUND_WH, _GROUND_METERS = (512, 96), (32.0, 7.2)  # the ground from above; it repeats along the line
_LEAST_SCALE = 1.4  # pixels a meter, under which two rails are one line
_VIEWS_A_SCENE, _PAINTED_A_SCENE, _EMPTY_A_SCENE = 4, 18, 1
_SIGNALS = [Appearance.parse("G/R"), Appearance.parse("R", mount="dwarf")]
_FIRST_SEED = 1_000_000  # those below are for measuring


@dataclass(frozen=True, eq=False)
class RailView:
    """For each row of the net's maps, our track's center and the pixels in a meter: 0 where it is not seen."""

    picture: Picture
    centers: Floats
    scales: Floats
    beside: tuple[bool, ...] = (False,) * 4  # as in the net's maps


@dataclass(frozen=True)
class _Line:
    """Our track before a camera, in the net's pixels."""

    ahead: tuple[float, float]
    focal: float
    height: float  # meters of the camera over the rails, times the picture's stretch
    aside: float
    curvature: float
    easing: float = 0.0  # change of curvature a meter

    def scale(self, rows: Floats) -> Floats:
        return np.maximum((rows - self.ahead[1]) / self.height, 0.2)

    def center(self, rows: Floats) -> Floats:
        distance = self.focal / (scale := self.scale(rows))
        bend = (self.curvature / 2 + self.easing * np.minimum(distance, 150) / 6) * distance**2
        return self.ahead[0] + (bend - self.aside) * scale

    def view(self, picture: Picture, tracks: tuple[float, ...], seen: tuple[float, float] = (0, _H)) -> RailView:
        centers, scales = self.center(_ROWS), self.scale(_ROWS)
        shown = (scales > _LEAST_SCALE) & (np.abs(centers - _W / 2) < _W / 2 - STRIDE)
        beside = tuple(any(0 < track / reach < 1 for track in tracks) for reach in (-NEAR, -CLOSE, CLOSE, NEAR))
        return RailView(picture, centers, scales * (shown & (seen[0] < _ROWS) & (seen[1] > _ROWS)), beside)


def rail_views(rng: Rng, photographs: Photographs) -> Iterator[RailView]:
    """Rendered views, painted ones, and a few with no track, without end."""
    while True:
        scene = _scene(rng)
        yield from (_rendered(rng, scene) for _ in range(_VIEWS_A_SCENE))
        yield from (_painted(rng, photographs) for _ in range(_PAINTED_A_SCENE))
        for _ in range(_EMPTY_A_SCENE):
            yield RailView(_scenery(rng, photographs, SIZE_WH), _ROWS * 0, _ROWS * 0)


def _scene(rng: Rng) -> Scene:
    seed, light = whole(rng, _FIRST_SEED, 2**31), pick(rng, ["day", "dusk", "night"], [0.7, 0.15, 0.15])
    style, size_wh = pick(rng, list(Style)), (960, 540)
    if rng.random() < 0.7:
        return multiple_track(_SIGNALS, seed, size_wh, light=light, style=style)
    return standard_approach(_SIGNALS[0], seed, light=light, size_wh=size_wh, style=style)


def _rendered(rng: Rng, scene: Scene) -> RailView:
    ahead_at, view = (rng.uniform(0.42, 0.58), rng.uniform(0.4, 0.62)), between(rng, 40, 90)
    camera = replace(scene.camera, view=view, ahead_at=ahead_at, aside=rng.uniform(-0.8, 0.8))
    scene, time = replace(scene, camera=camera, curvature=_curvature(rng)), rng.uniform(0, scene.duration)
    (w, h), (x, y) = camera.size_wh, camera.ahead(time)
    across, down = _W / w, _H / (h * (1 - SKY))
    ahead = (x * across, (y - h * SKY) * down)
    line = _Line(ahead, camera.focal * across, camera.height * down / across, camera.aside, scene.curvature)
    return line.view(rail_picture(Frame.from_bgr(render(scene, time))), scene.tracks)


def _curvature(rng: Rng) -> float:
    return side(rng) * rng.random() ** 1.5 / 220 * (rng.random() < 0.75)


def _painted(rng: Rng, photographs: Photographs) -> RailView:
    ahead, focal = (_W * rng.normal(0.5, 0.06), _H * rng.uniform(0.02, 0.66)), between(rng, 130, 620)
    aside, easing = np.clip(rng.normal(0, 0.5), -1.2, 1.2), rng.normal(0, 2e-5) * (rng.random() < 0.4)
    line = _Line(ahead, focal, between(rng, 1.7, 4.8), aside, _curvature(rng), easing)
    tracks = [0.0]
    for hand in (-1, 1):
        gaps = [pick(rng, [rng.uniform(3.5, 5.2), rng.uniform(6.5, 10)], [0.75, 0.25]) for _ in range(3)]
        tracks += (hand * np.cumsum(gaps)[: pick(rng, range(4), [0.45, 0.33, 0.14, 0.08])]).tolist()
    picture = cv2.resize(_scenery(rng, photographs, SIZE_WH), None, fx=_FINE, fy=_FINE)
    picture = np.asarray(picture, np.uint8)
    top = ahead[1] + line.height * focal / between(rng, 70, 900)  # a crest or a cutting ends the line
    top = min(top, (ahead[1] + _H) / 2)
    _lay_ground(rng, picture, line, tracks, top, photographs)
    _lay_rails(rng, picture, line, tracks, top)
    bottom = _H * (1 - rng.uniform(0.03, 0.2) * (rng.random() < 0.2))
    _obstruct(rng, picture, line, bottom)
    small = np.asarray(cv2.resize(picture, SIZE_WH, interpolation=cv2.INTER_AREA), np.uint8)
    return line.view(_lighted(rng, small, line), tuple(tracks), (top, bottom))


def _scenery(rng: Rng, photographs: Photographs, size_wh: tuple[int, int]) -> Picture:
    """The upper half of a photograph, since the lower may show a track. With none, clouds of color."""
    if photographs.backgrounds:
        photograph = photographs.background(rng)
        return patch(photograph[: len(photograph) // 2 + 1], rng, size_wh)
    clouds = fractal(rng, size_wh, 32)[..., None] * rng.uniform(5, 50, 3) + any_color(rng)
    return clouds.clip(0, 255).astype(np.uint8)


def _ground(rng: Rng, tracks: list[float], photographs: Photographs) -> Picture:
    """From above: fields, ballast, ties, and the roads, ditches and platforms that run beside a line."""
    w, h = _GROUND_WH
    across = (np.arange(w) + 0.5 - w / 2) * _GROUND_METERS[0] / w
    nearest = np.abs(across[:, None] - tracks).min(axis=1)[:, None]
    stone = np.array(tinted(rng, between(rng, 45, 225), 0.1)) * (0.94, 1, 1.06)
    field = pick(rng, [stone, np.array([0.5, 1, 0.85]) * between(rng, 30, 150), np.array(any_color(rng))])
    colors = field + (stone - field) * np.clip((rng.uniform(1.4, 3.6) - nearest) * between(rng, 0.8, 6), 0, 1)
    for _ in range(whole(rng, 0, 5)):
        strip = (np.abs(across - rng.normal(0, 6))[:, None] < between(rng, 0.06, 1.6)) & (nearest > 1.5)
        colors = np.where(strip, tinted(rng, between(rng, 25, 245), 0.12), colors)
    colors = colors * np.where(nearest < rng.uniform(0.3, 0.7), np.exp(rng.normal(-0.05, 0.22)), 1)
    rust = np.exp(-(((nearest - GAUGE / 2) / rng.uniform(0.1, 0.6)) ** 2)) * rng.uniform(0, 0.45)
    colors = colors * (1 - rust * (1, 0.8, rng.uniform(0.3, 0.9)))
    shade = np.exp(rng.normal(0, 0.45) * (rng.random() < 0.85))
    ties = np.where(nearest < rng.uniform(1.1, 1.35), colors * shade, colors)
    both = np.stack([colors, ties]).clip(0, 255).astype(np.uint8)
    ground = both[(np.arange(h) % 8 < whole(rng, 2, 4)).astype(int)]
    grain = cv2.cvtColor(_scenery(rng, photographs, _GROUND_WH), cv2.COLOR_BGR2GRAY).astype(np.float32)
    grain = (grain - grain.mean()) / (grain.std() + 8) * rng.uniform(0, 0.22)
    grain += (rng.random((h, w), np.float32) - 0.5) * rng.uniform(0.1, 0.9)
    shades = cv2.cvtColor(cv2.convertScaleAbs(grain.clip(-0.9), alpha=128, beta=128), cv2.COLOR_GRAY2BGR)
    return np.asarray(cv2.multiply(ground, shades, scale=1 / 128), np.uint8)


def _lay_ground(rng: Rng, picture: Picture, line: _Line, tracks: list[float], top: float, photos: Photographs) -> None:
    target, (w, h) = picture[int(top * _FINE) :], _GROUND_WH
    rows = (np.arange(int(top * _FINE), len(picture)) + 0.5) / _FINE
    scale, columns = line.scale(rows), (np.arange(_W * _FINE, dtype=np.float32) + 0.5) / _FINE
    across = (columns - line.center(rows).astype(np.float32)[:, None]) / scale.astype(np.float32)[:, None]
    distance, ground = line.focal / scale, _ground(rng, tracks, photos)
    # Ties blur into the ballast with distance, and with speed. The blurred copy lies under the sharp one.
    sharp = np.abs(np.gradient(distance)) < between(rng, 0.05, 0.5)
    along = (distance / _GROUND_METERS[1] + rng.random()) % 1 * (h - 1) + h * ~sharp
    maps = (
        across * (w / _GROUND_METERS[0]) + (w - 1) / 2,
        cv2.repeat(along.astype(np.float32)[:, None], 1, len(columns)),
    )
    copies = np.concatenate([ground, cv2.blur(ground, (2, 16))])
    laid = cv2.remap(copies, *maps, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    ragged = cv2.resize(rng.normal(0, rng.uniform(0, 0.35), (12, 40)).astype(np.float32), across.shape[::-1])
    left, right = min(tracks) - between(rng, 2, 14), max(tracks) + between(rng, 2, 14)
    cv2.copyTo(laid, cv2.inRange(across + ragged, np.array(left), np.array(right)), target)


def _lay_rails(rng: Rng, picture: Picture, line: _Line, tracks: list[float], top: float) -> None:
    """Each rail is a dark side and a head that may shine. Some lines have guard rails, or a turnout."""
    rows = line.ahead[1] + np.geomspace(top - line.ahead[1], _H - line.ahead[1], 24)
    scale, center = line.scale(rows), line.center(rows)
    paths = [np.full(len(rows), track) for track in tracks]
    for _ in range(pick(rng, range(3), [0.72, 0.2, 0.08])):
        distance = line.focal / scale
        past = np.maximum((distance - rng.uniform(8, 70)) * side(rng), 0)
        paths.append(pick(rng, tracks) + side(rng) * np.minimum(past**2 / between(rng, 300, 1200), 4.4))
    rails = [path + hand * GAUGE / 2 for path in paths for hand in (-1, 1)]
    rails += [paths[0] + hand * rng.uniform(0.3, 0.55) for hand in (-1, 1)] * (rng.random() < 0.08)
    level = float(picture[-_H // 4 :, _W // 2 : -_W // 2].mean())
    web = np.array([0.8, 0.95, 1.2]) ** rng.uniform(0, 1.5) * level * rng.uniform(0.15, 0.75)
    head = tinted(rng, pick(rng, [rng.uniform(level, 255), level * rng.uniform(0.3, 0.7)], [0.7, 0.3]), 0.08)
    drawn, lean = picture.copy(), rng.normal(0, 0.035)
    for half, shift, color in ((rng.uniform(0.03, 0.1), lean, web.tolist()), (rng.uniform(0.012, 0.04), 0, head)):
        for rail in rails:
            xs = np.concatenate(
                [center + (rail + shift - half) * scale, (center + (rail + shift + half) * scale)[::-1]]
            )
            ring = np.column_stack([xs.clip(-4 * _W, 5 * _W), np.concatenate([rows, rows[::-1]])]) * _FINE - 0.5
            cv2.fillPoly(drawn, [(ring * 16).astype(np.int32)], color, cv2.LINE_AA, 4)
    # Far rails are thinner than the pixel that they are drawn with.
    solid = line.scale(np.arange(len(picture)) / _FINE) / between(rng, 3, 14)
    solid = np.repeat((solid.clip(0.25, 1) * rng.uniform(0.55, 1)).astype(np.float32)[:, None], _W * _FINE, 1)
    picture[:] = cv2.blendLinear(drawn, picture, solid, 1 - solid)


def _obstruct(rng: Rng, picture: Picture, line: _Line, bottom: float) -> None:
    """Poles, wires, a road crossing, a wiper and the cab's nose."""

    def stroke(start: tuple[float, float], end: tuple[float, float], width: float, level: float) -> None:
        ends = [(round(x * _FINE), round(y * _FINE)) for x, y in (start, end)]
        cv2.line(picture, ends[0], ends[1], tinted(rng, level, 0.1), max(round(width * _FINE), 1))

    for _ in range(whole(rng, 0, 7)):
        row = np.array([line.ahead[1] + line.height * between(rng, 2, 20)])
        scale = line.scale(row).item()
        x = line.center(row).item() + side(rng) * rng.uniform(2.2, 9) * scale
        stroke((x, row.item()), (x, row.item() - between(rng, 1, 9) * scale), 0.25 * scale, between(rng, 15, 230))
    for _ in range(whole(rng, 0, 4) * (rng.random() < 0.4)):
        stroke(line.ahead, (rng.uniform(0, _W), -20), 0.3, between(rng, 20, 120))
    if rng.random() < 0.12:
        row = rng.uniform(line.ahead[1] + 8, _H)
        stroke((0, row), (_W, row + rng.normal(0, 2)), (row - line.ahead[1]) * rng.uniform(0.03, 0.15), 90)
    if rng.random() < 0.15:
        stroke((rng.uniform(0, _W), _H), (rng.uniform(0, _W), rng.uniform(0, _H)), rng.uniform(1.5, 6), 20)
    picture[round(bottom * _FINE) :] = np.array(any_color(rng)) * rng.random()


def _lighted(rng: Rng, picture: Picture, line: _Line) -> Picture:
    """Shadows across the line, haze or darkness toward the horizon, and a soft lens."""
    cells = (whole(rng, 3, 30), whole(rng, 2, 14))
    shadows = cv2.resize(rng.standard_normal(cells, np.float32), SIZE_WH, interpolation=cv2.INTER_CUBIC)
    gain = 1 - rng.random() ** 2 * 0.75 * (shadows * between(rng, 0.4, 5)).clip(0, 1)
    distance = line.focal / line.scale(np.arange(float(_H)))
    clear = np.exp(-np.minimum(distance, 200) / between(rng, 90, 4000)).astype(np.float32)[:, None]
    exposure = min(math.exp(rng.normal(-0.2, 0.45)), 1.5)
    haze = np.asarray((1 - clear) * pick(rng, [5, 200], [0.4, 0.6]) * min(exposure, 1), np.float32)
    lit = picture * cv2.merge([gain * clear * exposure] * 3) + haze[..., None]
    return np.asarray(cv2.GaussianBlur(cv2.convertScaleAbs(lit), (3, 3), between(rng, 0.2, 0.7)), np.uint8)
