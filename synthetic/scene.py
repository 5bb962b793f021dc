"""A scene as plain data: a camera that rides along a track, and what stands beside it. Meters and seconds."""

import math
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..rulebooks import Appearance, SignFace
from .camera.paint import Pose
from .sketch import Sketch
from .style import Style
from .world.light import Light

MPH = 0.44704  # meters a second
NEAREST = 2.0  # meters; anything nearer has been passed
SIGNALS_SEEN_WITHIN = 700.0
_JOLT_SECONDS = 1.3  # from one to the next


@dataclass(frozen=True)
class Camera:
    """A pinhole camera that looks along the track. Sway, shake and jolts move its principal point."""

    size_wh: tuple[int, int] = (1920, 1080)
    view: float = 60.0  # degrees from side to side
    height: float = 3.4
    aside: float = 0.0  # to the right of the track's center
    ahead_at: tuple[float, float] = (0.5, 0.5)  # where straight ahead lies, in shares of the picture
    sway: float = 0.0  # radians, of the cab's slow rocking
    shake: float = 0.0  # radians, of a loose mount's rattle at 4 to 14 Hz
    jolt: float = 0.0  # radians, of a bounce that dies away, as over a rail joint

    @property
    def focal(self) -> float:
        """Pixels."""
        return self.size_wh[0] / 2 / math.tan(math.radians(self.view) / 2)

    def ahead(self, time: float) -> tuple[float, float]:
        """The pixel that is straight ahead as the cab sways."""
        x = self.sway * (math.sin(time * 3.1) + 0.4 * math.sin(time * 11.3 + 1))
        y = self.sway * (0.6 * math.sin(time * 7.7 + 2) + 0.3 * math.sin(time * 19))
        if self.shake:
            x += self.shake * (0.6 * math.sin(time * 27) + 0.4 * math.sin(time * 71 + 2))
            y += self.shake * (0.6 * math.sin(time * 39 + 1) + 0.4 * math.sin(time * 87))
        since = time % _JOLT_SECONDS
        y += self.jolt * math.exp(-4 * since) * math.sin(22 * since)
        focal = self.focal
        return self.ahead_at[0] * self.size_wh[0] + x * focal, self.ahead_at[1] * self.size_wh[1] + y * focal


@dataclass(frozen=True)
class Sensor:
    """What a camera's electronics do beyond the ordinary faults. By default, nothing."""

    readout: float = 0.0  # seconds that a rolling shutter takes from the top row to the bottom one
    bands: float = 0.0  # share of the light lost in the dark bands that roll through the picture
    exposure_drift: float = 0.0  # stops, either way
    balance_drift: float = 0.0  # share by which red and blue drift against each other
    cast: tuple[float, float, float] = (1.0, 1.0, 1.0)  # gains of blue, green and red
    crf: int = 23  # H.264's rate factor in `write_video`; 6 more is about half the bits


@dataclass(frozen=True)
class Windshield:
    """What stands between the camera and the line. By default, clear glass."""

    roof: float = 0.0  # share of the picture's height that the cab roof hides
    pillar: float = 0.0  # share of its width that a pillar hides: on the right, or if negative on the left
    wiper: float = 0.0  # seconds from one sweep to the next; 0 for no wiper
    drops: int | None = None  # how many there are at most; None leaves it to the weather


@dataclass(frozen=True)
class Viewpoint:
    """The camera's intrinsics and pose at one instant.

    A point x meters to the right of the camera, y below it and z ahead lands on the pixel (cx + fx x / z,
    cy + fy y / z), counted from the picture's top left corner. The camera is level and looks along the track.
    """

    fx: float
    fy: float
    cx: float
    cy: float
    along: float  # meters of track from the scene's start
    aside: float  # meters to the right of the track's center
    height: float  # meters over the rails
    heading: float  # radians turned to the right since the scene's start
    readout: float  # seconds; the middle row is taken at the frame's time

    def to_json(self) -> dict[str, Any]:
        return {name: round(float(value), 6) for name, value in asdict(self).items()}


@dataclass(frozen=True)
class Tree:
    kind: int
    tall: float


@dataclass(frozen=True)
class Placed:
    """One thing by the line. A signal or sign carries its truth in `shows`."""

    thing: Sketch | Tree
    along: float  # at time 0
    aside: float  # to the right of our track's center
    shows: Appearance | SignFace | None = None
    track: int = 0  # the track that it governs, counted to the right from ours
    during: tuple[float, float] = (-math.inf, math.inf)
    speed: float = 0.0  # its own, along the track
    seen_within: float = 330.0  # meters; not used for a signal or sign


@dataclass(frozen=True)
class Fixed:
    """A thing that keeps its place in the picture: burnt-in text, or a cab display."""

    sketch: Sketch
    at: tuple[float, float]  # pixels
    scale: float  # pixels a unit
    shows: Appearance | None = None
    during: tuple[float, float] = (-math.inf, math.inf)


@dataclass(frozen=True)
class Scene:
    """All that `render` and `label` need. Change a field with `dataclasses.replace`."""

    seed: int
    camera: Camera = field(default_factory=Camera)
    light: Light = field(default_factory=Light)
    speed: float = 0.0
    duration: float = 0.0
    tracks: tuple[float, ...] = (0.0,)  # centers, to the right of ours
    curvature: float = 0.0  # one over the radius; positive bends to the right
    placed: tuple[Placed, ...] = ()
    fixed: tuple[Fixed, ...] = ()
    photograph: Path | None = None  # stands in for sky and land
    faults: float = 1.0  # strength of the camera's faults; 1 is ordinary
    style: Style = Style.REALISTIC
    season: str = "summer"
    sensor: Sensor = field(default_factory=Sensor)
    windshield: Windshield = field(default_factory=Windshield)

    def drift(self, distance: float) -> float:
        """How far our track's center lies to the right of the line of sight, that far ahead."""
        return self.curvature * distance * distance / 2 - self.camera.aside

    def viewpoint(self, time: float = 0.0) -> Viewpoint:
        camera, along = self.camera, self.speed * time
        place = (along, camera.aside, camera.height, along * self.curvature)
        return Viewpoint(camera.focal, camera.focal, *camera.ahead(time), *place, self.sensor.readout)

    def row_time(self, row: float, time: float) -> float:
        """When a rolling shutter takes a row of the frame of `time`."""
        return time + self.sensor.readout * (min(max(row / self.camera.size_wh[1], 0), 1) - 0.5)

    def pose(self, placed: Placed, time: float, corner: tuple[float, float] = (0, 0)) -> Pose | None:
        """Where a thing lands, in pixels from the picture's `corner`, or None once it is passed."""
        if not placed.during[0] <= time < placed.during[1]:
            return None
        pose = self._pose(placed, time, corner)
        if pose is None or not self.sensor.readout:
            return pose
        # The thing is taken when the shutter reaches its top, and leans by how fast it crosses the picture.
        top = placed.thing.tall if isinstance(placed.thing, Tree) else placed.thing.extent[3]
        at, step = self.row_time(corner[1] + pose.y - top * pose.scale, time), self.sensor.readout / 10
        pose, later = self._pose(placed, at, corner), self._pose(placed, at + step, corner)
        if pose is None or later is None:
            return None
        shear = (later.x - pose.x) * 10 / self.camera.size_wh[1]
        return replace(pose, x=pose.x + shear * top * pose.scale, shear=shear)

    def _pose(self, placed: Placed, time: float, corner: tuple[float, float]) -> Pose | None:
        distance = placed.along + (placed.speed - self.speed) * time
        if distance < NEAREST:
            return None
        scale, height = self.camera.focal / distance, self.camera.height
        x, y = self.camera.ahead(time)
        across = placed.aside + self.drift(distance)
        off_axis = across - self.curvature * distance * distance  # it faces along its own stretch of track
        return Pose(x + across * scale - corner[0], y + height * scale - corner[1], scale, distance, off_axis, height)

    def reach(self, time: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """For each placed thing, its distance and a box in the picture that holds it and its glow, if it is in range.

        The distance is NaN for a thing that is passed, or too far to see.
        """
        along, speed, aside, within, left, bottom, right, top, back, front = self._bounds
        distance = along + (speed - self.speed) * time
        across = aside + self.curvature * distance * distance / 2 - self.camera.aside
        scales = self.camera.focal / np.maximum([distance - back, distance - front], 1)
        xs = np.array([across + left, across + right])[:, None] * scales
        ys = (self.camera.height - np.array([top, bottom]))[:, None] * scales
        low, high = (xs[0].min(axis=0), ys[0].min(axis=0)), (xs[1].max(axis=0), ys[1].max(axis=0))
        boxes = np.column_stack([*low, *high]) + self.camera.ahead(time) * 2
        rattle = 2 * (self.camera.shake + self.camera.jolt) * self.camera.focal * bool(self.sensor.readout)
        boxes += np.array([-1, -1, 1, 1]) * rattle
        return np.where((distance >= NEAREST) & (distance < within), distance, np.nan), boxes

    @cached_property
    def _bounds(self) -> NDArray[np.float64]:
        rows = []
        for placed in self.placed:
            thing = placed.thing
            if isinstance(thing, Tree):
                size = (-thing.tall / 2, 0, thing.tall / 2, thing.tall, 0, 0)
            else:
                (left, bottom, right, top), glow = thing.extent, 3.0 if thing.lamps else 0.3
                size = (left - glow, bottom - 0.3, right + glow, top + glow, *thing.depths)
            within = SIGNALS_SEEN_WITHIN if placed.shows else placed.seen_within
            rows.append((placed.along, placed.speed, placed.aside, within, *size))
        return np.array(rows, np.float64).reshape(-1, 10).T
