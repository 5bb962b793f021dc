"""Readings into tables, CSV, subtitles, annotated video, HTML and labels. It never runs a net."""

from .clips import write_clips
from .drawing import draw_readings
from .handover import to_pandas, to_supervision
from .labels import write_labels
from .lines import read_jsonl, write_csv, write_jsonl
from .motion import Motion
from .report import write_report
from .ride import Ride, Source
from .subtitles import write_subtitles
from .table import print_table
from .video import write_video

__all__ = [
    "Motion",
    "Ride",
    "Source",
    "draw_readings",
    "print_table",
    "read_jsonl",
    "to_pandas",
    "to_supervision",
    "write_clips",
    "write_csv",
    "write_jsonl",
    "write_labels",
    "write_report",
    "write_subtitles",
    "write_video",
]
