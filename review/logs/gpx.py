"""GPX, as phones and GPS units export it."""

import re
from contextlib import suppress

import gpxpy
from gpxpy.gpx import GPXException, GPXTrackPoint

from .records import Log, LogError, Record, Units


def parse_gpx(name: str, text: str) -> Log:
    if "<!ENTITY" in text:
        raise LogError(f"{name}: it defines XML entities, which no GPX log needs. Export it again.")
    try:
        gpx = gpxpy.parse(re.sub(r"^\s*<\?xml[^>]*>", "", text))  # the text is decoded, whatever it declares
    except (GPXException, ValueError) as error:
        raise LogError(f"{name}: not valid GPX: {str(error).rstrip('.')}. Export it again.") from None
    log = Log(name)
    points = [point for track in gpx.tracks for segment in track.segments for point in segment.points]
    for number, point in enumerate(points, 1):
        if point.time is None:
            log.leave_out(f"point {number} has no time")
        elif point.type_of_gpx_fix == "none":
            log.records.append(Record(point.time))
        else:
            log.records.append(Record(point.time, _mph(point), point.latitude, point.longitude))
    return log


def _mph(point: GPXTrackPoint) -> float | None:
    """GPX 1.0 has a speed in meters a second. In 1.1 each maker keeps the same in an extension of its own."""
    inner = (element for extension in point.extensions for element in extension.iter())
    stated = [point.speed, *(each.text for each in inner if str(each.tag).rpartition("}")[2].lower() == "speed")]
    for speed in stated:
        with suppress(ValueError):
            if speed is not None:
                return float(speed) * Units.MS.in_mph
    return None
