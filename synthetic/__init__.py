"""A scene as plain data, and the renderer that turns it into pixels and labels."""

from .camera.conditions import CONDITIONS, with_conditions
from .camera.glow import lamp_brightness
from .errors import RenderError
from .film import frames, window_around_signals, write_video
from .portrait import portrait
from .render import Label, label, render
from .rides import empty_ride, multiple_track, ride, standard_approach
from .scene import Camera, Scene, Sensor, Viewpoint, Windshield
from .style import Style
from .subjects import subject_of

__all__ = [
    "CONDITIONS",
    "Camera",
    "Label",
    "RenderError",
    "Scene",
    "Sensor",
    "Style",
    "Viewpoint",
    "Windshield",
    "empty_ride",
    "frames",
    "label",
    "lamp_brightness",
    "multiple_track",
    "portrait",
    "render",
    "ride",
    "standard_approach",
    "subject_of",
    "window_around_signals",
    "with_conditions",
    "write_video",
]
