"""Timed, upright frames from files, pictures and cameras; video out."""

from .errors import EndedEarly, MediaError
from .folders import find_footage
from .footage import Footage, join_footage, open_footage
from .frame import Frame
from .pictures import read_picture, write_gif, write_picture
from .writer import VideoWriter

__all__ = [
    "EndedEarly",
    "Footage",
    "Frame",
    "MediaError",
    "VideoWriter",
    "find_footage",
    "join_footage",
    "open_footage",
    "read_picture",
    "write_gif",
    "write_picture",
]
