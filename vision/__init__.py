"""Frames in, readings out: find, read, track, judge flashing, and pick the governing signal."""

from .area import AreaError
from .reading import Box, Evidence, Governs, Kind, Reading
from .recognizer import Recognizer

__all__ = ["AreaError", "Box", "Evidence", "Governs", "Kind", "Reading", "Recognizer"]
