"""A short annotated clip of each finding, to show to someone who does not have the whole video."""

import os
import re
from dataclasses import replace
from pathlib import Path

from .ride import Ride, Warn, log_warning
from .video import write_video
from .wording import clock, flag_kind

# Around the signal's last sight: enough to watch it approached, and passed.
SECONDS_BEFORE, SECONDS_AFTER = 8.0, 4.0


def write_clips(
    folder: str | os.PathLike[str], ride: Ride, *, warn: Warn = log_warning, prefix: str = ""
) -> list[Path]:
    """Write an MP4 for each flagged reading, named as `cab-0m24.5-overspeed.mp4` after `prefix`, and list them.

    Only those seconds of the video are decoded. Raises `MediaError` if it is not at hand.
    """
    written: list[Path] = []
    for reading in ride.readings:
        if reading.flags and reading.end is not None:
            start, end = max(reading.end - SECONDS_BEFORE, ride.first or 0), reading.end + SECONDS_AFTER
            end = min(end, ride.last) if ride.error and ride.last else end  # short of the fault
            moment = "h".join(clock(reading.end).rsplit(":", 1)[0].split(":")) + "m" + clock(reading.end)[-4:]
            kind = re.sub(r"\W+", "-", flag_kind(reading.flags[0]))[:30]
            path = Path(folder) / f"{prefix}{ride.source.paths[0].stem[:50]}-{moment}-{kind}.mp4"
            if path not in written:
                part = Ride(replace(ride.source, start=start, end=end), ride.readings, first=start, last=end)
                write_video(path, part, warn=warn)
                written.append(path)
    return written
