"""A scene as plain data, and the renderer that turns it into pixels and labels."""

from .film import frames, write_video
from .portrait import portrait
from .render import Label, label, render
from .rides import ride, standard_approach
from .scene import Scene
from .subjects import RenderError

__all__ = [
    "Label",
    "RenderError",
    "Scene",
    "frames",
    "label",
    "portrait",
    "render",
    "ride",
    "standard_approach",
    "write_video",
]
