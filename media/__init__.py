"""Timed, upright frames from files, pictures and cameras; video out."""

from .errors import EndedEarly, MediaError
from .folders import find_footage
from .footage import Footage, join_footage, open_footage
from .frame import Frame
from .live_source import Arrival, LiveSource, Outage
from .pictures import picture_size, read_picture, write_gif, write_picture
from .redaction import redact
from .trust import Trust
from .writer import VideoWriter

__all__ = [
    "Arrival",
    "EndedEarly",
    "Footage",
    "Frame",
    "LiveSource",
    "MediaError",
    "Outage",
    "Trust",
    "VideoWriter",
    "find_footage",
    "join_footage",
    "open_footage",
    "picture_size",
    "read_picture",
    "redact",
    "write_gif",
    "write_picture",
]
