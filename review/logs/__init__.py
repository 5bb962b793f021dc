"""A train's clock, place and speed, from a GPX, NMEA or CSV log or from a GoPro's own telemetry."""

from .alignment import find_logs, read_motion
from .records import DateOrder, LogError, LogOptions, Units

__all__ = ["DateOrder", "LogError", "LogOptions", "Units", "find_logs", "read_motion"]
