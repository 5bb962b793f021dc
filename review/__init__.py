"""Runs a ride or an archive through the recognizer, and checks it: sequence, cab signal, speed, corrections."""

from .api import read, read_rides
from .checks import check_ride
from .corrections import CorrectionError, apply_corrections
from .loading import load_rides, rides_of
from .logs import LogError, LogOptions, read_motion
from .outputs import OutputError

__all__ = [
    "CorrectionError",
    "LogError",
    "LogOptions",
    "OutputError",
    "apply_corrections",
    "check_ride",
    "load_rides",
    "read",
    "read_motion",
    "read_rides",
    "rides_of",
]
