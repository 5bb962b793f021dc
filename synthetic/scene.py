"""A scene as plain data: a camera that rides along a track, and what stands beside it. Meters and seconds."""

import math
from dataclasses import dataclass, field
from pathlib import Path

from ..rulebooks import Appearance, SignFace
from .camera.paint import Pose
from .sketch import Sketch
from .style import Style
from .world.light import Light

MPH = 0.44704  # meters a second


@dataclass(frozen=True)
class Camera:
    size_wh: tuple[int, int] = (1920, 1080)
    view: float = 60.0  # degrees from side to side
    height: float = 3.4
    aside: float = 0.0  # to the right of the track's center
    ahead_at: tuple[float, float] = (0.5, 0.5)  # where straight ahead lies, in shares of the picture
    sway: float = 0.0  # radians

    @property
    def focal(self) -> float:
        """Pixels."""
        return self.size_wh[0] / 2 / math.tan(math.radians(self.view) / 2)

    def ahead(self, time: float) -> tuple[float, float]:
        """The pixel that is straight ahead as the cab sways."""
        sway = self.sway * self.focal
        return (
            self.ahead_at[0] * self.size_wh[0] + sway * (math.sin(time * 3.1) + 0.4 * math.sin(time * 11.3 + 1)),
            self.ahead_at[1] * self.size_wh[1] + sway * (0.6 * math.sin(time * 7.7 + 2) + 0.3 * math.sin(time * 19)),
        )


@dataclass(frozen=True)
class Tree:
    kind: int
    tall: float


@dataclass(frozen=True)
class Placed:
    """One thing by the line. A signal or sign carries its truth in `shows`."""

    thing: Sketch | Tree
    along: float
    aside: float  # to the right of our track's center
    shows: Appearance | SignFace | None = None
    track: int = 0  # the track that it governs, counted to the right from ours
    during: tuple[float, float] = (-math.inf, math.inf)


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

    def drift(self, distance: float) -> float:
        """How far our track's center lies to the right of the line of sight, that far ahead."""
        return self.curvature * distance * distance / 2 - self.camera.aside

    def pose(self, placed: Placed, time: float) -> Pose | None:
        """Where a thing lands in the whole picture, or None once it is passed."""
        distance = placed.along - self.speed * time
        if distance < 2.0 or not placed.during[0] <= time < placed.during[1]:
            return None
        scale = self.camera.focal / distance
        x, y = self.camera.ahead(time)
        across = placed.aside + self.drift(distance)
        off_axis = across - self.curvature * distance * distance  # it faces along its own stretch of track
        return Pose(x + across * scale, y + self.camera.height * scale, scale, distance, off_axis, self.camera.height)
