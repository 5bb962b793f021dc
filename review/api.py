"""What `wayside read` does, in one call."""

import os
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from .. import vision
from ..media import MediaError
from ..reports.ride import Ride, Warn, log_warning
from ..rulebooks import Rulebook
from .logs import LogOptions
from .outputs import Outputs, OutputWriter
from .reviewer import Reviewer
from .sources import find_sources

Place = str | os.PathLike[str]


def read(footage: Place | Iterable[Place], rulebook: str | Path | Rulebook, **options: Any) -> list[vision.Reading]:
    """Read videos, pictures or folders under a rulebook, run the checks, and return the readings.

        readings = wayside.read("cab.mp4", "csx", report="cab.html")

    It takes the options of `read_rides`, and raises as that does.
    """
    return [reading for ride in read_rides(footage, rulebook, **options) for reading in ride.readings]


def read_rides(
    footage: Place | Iterable[Place],
    rulebook: str | Path | Rulebook,
    *,
    start: float | None = None,
    end: float | None = None,
    fps: float | None = None,
    join: bool = False,
    log: Place | LogOptions | None = None,
    report: Place | None = None,
    subtitles: Place | None = None,
    video: Place | None = None,
    labels: Place | None = None,
    warn: Warn = log_warning,
    **recognizer: Any,
) -> list[Ride]:
    """Read and check each source, write the files asked for, and return a ride for each source.

    The options are those of `wayside read`, with times in seconds. `log` is a file or a `LogOptions`, and any others,
    such as `region`, `cab` and `threads`, go to `Recognizer`. A source that fails is told of through `warn`, and its
    ride has an `error` beside what was read before it. Raises `MediaError` if nothing at all could be read, and
    `OutputError` before reading if a file could not be written.
    """
    inputs = [Path(footage)] if isinstance(footage, str | os.PathLike) else list(map(Path, footage))
    sources, errors = find_sources(inputs, join=join, start=start, end=end, fps=fps)
    named = {"report": report, "subtitles": subtitles, "video": video, "labels": labels}
    outputs = Outputs(**{option: Path(place) for option, place in named.items() if place is not None})
    outputs.check(sources)
    threads = recognizer.get("threads")
    reviewer = Reviewer(
        partial(vision.Recognizer, rulebook, **recognizer),
        warn=warn,
        cab=recognizer.get("cab") is not None,
        threads=threads,
        log=log if isinstance(log, LogOptions) else LogOptions(path=log),
    )
    rides: list[Ride] = []
    with OutputWriter(outputs, reviewer.rulebook, warn=warn, threads=threads, sources=len(sources)) as files:
        for source in sources:
            with reviewer.review(source, deliver=lambda _reading: None) as ride:
                rides.append(replace(ride, readings=list(ride.readings)))
                files.add(ride, stopped=reviewer.interruption is not None)
    errors += [ride.error for ride in rides if ride.error]
    if errors and not any(ride.frames for ride in rides):
        raise MediaError(" ".join(errors))
    for error in errors:
        warn(error)
    return rides
