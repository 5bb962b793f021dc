"""A scene as plain data, and the renderer that turns it into pixels and labels."""

from .camera.glow import lamp_brightness
from .film import frames, write_video
from .portrait import portrait
from .render import Label, label, render
from .rides import ride, standard_approach
from .scene import Scene
from .style import Style
from .subjects import RenderError

__all__ = [
    "Label",
    "RenderError",
    "Scene",
    "Style",
    "frames",
    "label",
    "lamp_brightness",
    "portrait",
    "render",
    "ride",
    "standard_approach",
    "write_video",
]
