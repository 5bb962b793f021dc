"""Readings into tables, CSV, subtitles, annotated video and HTML. It never runs a net."""

from .drawing import draw_readings
from .table import print_table

__all__ = ["draw_readings", "print_table"]
