"""Frames in, readings out: find, read, track, judge flashing, and pick the governing signal."""

from .area import AreaError
from .reading import Action, Box, Evidence, Governs, Kind, Reading, ReadingError, Review
from .recognizer import Recognizer
from .steps import Seen, Step

__all__ = [
    "Action",
    "AreaError",
    "Box",
    "Evidence",
    "Governs",
    "Kind",
    "Reading",
    "ReadingError",
    "Recognizer",
    "Review",
    "Seen",
    "Step",
]
