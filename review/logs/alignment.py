"""Finds the logs of a ride, and makes one `Motion` of them."""

import math
import os
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from ...reports.motion import MAX_STEP_SECONDS, METERS_A_SECOND, Motion, Table, east_and_north
from ...reports.ride import Source, Warn, log_warning
from ...reports.wording import clock, count
from ...rulebooks import TextError, read_text
from .gopro import read_embedded
from .records import Log, LogError, LogOptions, parse_zone
from .timing import localized, video_times

MAX_LOG_BYTES = 64 * 2**20  # ten hours of NMEA at ten fixes a second
_ENDINGS = (".gpx", ".nmea", ".nma", ".csv", ".tsv")
_MAX_MPH = 250.0
_LEAST_STEP = 0.45  # seconds between the records that are kept: a train's speed changes slowly
_MARGIN = 120.0  # seconds of log kept on each side of the ride, for a stop made just outside it
_BASELINE = 1.0  # seconds to each side, at least, over which a speed is taken from positions


def find_logs(video: Path) -> list[Path]:
    """The logs beside a video that bear its name, as cab.gpx does for cab.mp4. The first is the one used."""
    names = [video.stem + spelled for ending in _ENDINGS for spelled in (ending, ending.upper())]
    found = [path for name in names if os.path.isfile(path := video.parent / name) and not _holds_readings(path)]
    return [path for index, path in enumerate(found) if not any(map(path.samefile, found[:index]))]


def _holds_readings(path: Path) -> bool:
    """As after `wayside read cab.mp4 --format csv > cab.csv`, which leaves the file empty while the video is read."""
    try:
        with path.open("rb") as file:
            begins = file.read(32).removeprefix(b"\xef\xbb\xbf")
    except OSError:
        return False  # reading it names the cause
    return not begins or begins.startswith(b"source,kind,track")


def read_motion(source: Source, options: LogOptions | None = None, warn: Warn = log_warning) -> Motion | None:
    """The train's motion during a ride, or None if it has no log. Raises `LogError` for a log that cannot be used."""
    options = options or LogOptions()
    if options.path is None and not options.search and options.clock is None:
        return None
    parts = source.parts()[:1] if options.path else source.parts()
    pieces = [(begins, piece) for video, begins in parts if (piece := _piece(video, begins, options, warn))]
    if not pieces:
        if options.offset is not None or options.units:
            raise LogError(f"{source.name}: no log was found beside it. Name one with --log.")
        return None
    # A log may outlast its own file, and then runs on until the next file that has one.
    starts = [begins for begins, piece in pieces if piece.origin]
    speeds, places = [np.empty((0, 2))], [np.empty((0, 3))]
    for begins, piece in pieces:
        first = begins if starts and begins > starts[0] else -math.inf
        last = min((start for start in starts if start > begins), default=math.inf)
        speeds.append(_within(piece.speeds, first, last))
        places.append(_within(piece.places, first, last))
    origins = [piece.origin for _, piece in pieces if piece.origin]
    motion = Motion(
        np.concatenate(speeds),
        np.concatenate(places),
        tuple(anchor for _, piece in pieces for anchor in piece.clocks),
        "".join(origins[:1]) + f", and {count(len(origins) - 1, 'more file')}" * (len(origins) > 1),
    )
    return _trimmed(motion, source, warn) if origins else motion


def _piece(video: Path, begins: float, options: LogOptions, warn: Warn) -> Motion | None:
    """The motion that goes with one file of the ride, in the ride's seconds."""
    paths = [Path(options.path)] if options.path else find_logs(video) if options.search else []
    if len(paths) > 1:
        warn(f"{video}: of the logs beside it, {paths[0].name} is used. Choose another with --log.")
    embedded = read_embedded(video) if options.search else None
    log = _parse(paths[0], options) if paths else embedded
    start: datetime | None = options.clock + timedelta(seconds=begins) if options.clock else None
    start = start or (log and log.clock) or (embedded and embedded.clock)
    if log is None or not log.records:
        start = start and localized(start, parse_zone(options.zone) if options.zone else None, str(video))
        return Motion(clocks=((begins, start),)) if start else None
    if log.faults:
        warn(f"{log.name}: {count(len(log.faults), 'record')} left out. The first: {log.faults[0]}.")
    if (
        log.starts_untimed
        and isinstance(log.records[0].when, datetime)
        and (options.offset, log.offset) != (None, None)
    ):
        warn(f"{log.name}: its first records have no time, so the offset counts from {log.records[0].when}.")
    times, start = video_times(log, replace(options, offset=None) if log is embedded else options, video, start)
    rows = np.array([(time + begins, *record[1:]) for time, record in zip(times, log.records, strict=True)], float)
    speeds, places = _tables(log.name, rows[np.argsort(rows[:, 0], kind="stable")], warn)
    described = [log.description] if len(speeds) else ["worked out from its positions"]
    if isinstance(log.records[0].when, float) and not log.timed_by_video and options.offset is log.offset is None:
        described.append("with its seconds taken as the video's")
    speeds = speeds if len(speeds) else _speeds_from(places)
    if len(speeds) < 2:
        raise LogError(f"{log.name}: it has too few records to give a speed. Export the whole ride.")
    origin = ", ".join(filter(None, [Path(log.name).name, *described]))
    return Motion(speeds.round(2), places.round(6), ((begins, start),) if start else (), origin)


def _parse(path: Path, options: LogOptions) -> Log:
    # Imported here, so that a ride with no log does not wait for the libraries of three formats.
    from .delimited import parse_delimited
    from .gpx import parse_gpx
    from .nmea import SENTENCE, parse_nmea

    try:
        text = read_text(path, MAX_LOG_BYTES)
    except TextError as error:
        raise LogError(str(error)) from None
    if not text.strip():
        raise LogError(f"{path}: the file is empty. Export it again.")
    if text.lstrip().startswith("<"):
        log = parse_gpx(str(path), text)
    elif SENTENCE.search(text):
        log = parse_nmea(str(path), text)
    else:
        log = parse_delimited(str(path), text, options)
    if sum(record.mph is not None or record.latitude is not None for record in log.records) <= len(log.faults):
        cause = (
            f"too little of it can be read: {log.faults[0]}" if log.faults else "it has no record of a speed or a place"
        )
        raise LogError(f"{path}: {cause}. Export it again.")
    return log


def _tables(name: str, rows: Table, warn: Warn) -> tuple[Table, Table]:
    """Receivers with no fix write a speed of -1, and a place of 0, 0."""
    steps = np.diff(rows[:, 0])
    if 2 * (steps == 0).sum() > len(steps) and steps[steps > 0].min(initial=math.inf) > MAX_STEP_SECONDS:
        raise LogError(f"{name}: its times have lost their seconds, as a spreadsheet may do. Export it again.")
    speeds, places = rows[rows[:, 1] >= 0][:, :2], rows[~np.isnan(rows[:, 2]) & rows[:, 2:].any(axis=1)][:, [0, 2, 3]]
    if len(wild := speeds[speeds[:, 1] > _MAX_MPH]):
        if 2 * len(wild) > len(speeds):
            raise LogError(f"{name}: it gives {wild[0, 1]:.0f} mph, which no train reaches. Check its units.")
        warn(f"{name}: {count(len(wild), 'speed')} above {_MAX_MPH:.0f} mph left out.")
    if not (np.abs(places[:, 1:]) <= (90, 180)).all():
        warn(f"{name}: its positions are not degrees of latitude and longitude, and are left out.")
        places = places[:0]
    return _thinned(speeds[speeds[:, 1] <= _MAX_MPH]), _thinned(places)


def _thinned(table: Table) -> Table:
    kept, last = [], -math.inf
    for index, time in enumerate(table[:, 0].tolist()):
        if time - last >= _LEAST_STEP:
            kept.append(index)
            last = time
    return table[kept]


def _speeds_from(places: Table) -> Table:
    """From a fix on each side, where no gap lies between: across one, only the mean speed is known."""
    times, own = places[:, 0], np.arange(len(places))
    before = (np.searchsorted(times, times - _BASELINE, "right") - 1).clip(0)
    after = np.searchsorted(times, times + _BASELINE).clip(max=len(times) - 1)
    before, after = (np.where(abs(times[side] - times) > MAX_STEP_SECONDS, own, side) for side in (before, after))
    seconds = times[after] - times[before]
    meters = np.hypot(*east_and_north(places[after, 1:] - places[before, 1:], places[:, 1]).T)
    speeds = np.column_stack([times, meters / np.maximum(seconds, _LEAST_STEP) / METERS_A_SECOND])
    return speeds[(seconds > 0) & (speeds[:, 1] <= _MAX_MPH)]


def _within(table: Table, first: float, last: float) -> Table:
    return table[(first <= table[:, 0]) & (table[:, 0] < last)]


def _trimmed(motion: Motion, source: Source, warn: Warn) -> Motion:
    first, last = source.start or 0.0, source.last()
    begins, ends = float(motion.speeds[0, 0]), float(motion.speeds[-1, 0])
    name = motion.origin.partition(", ")[0]
    if ends < first or (last is not None and begins > last):
        apart = f"ends {clock(first - ends)} before" if ends < first else f"begins {clock(begins - (last or 0))} after"
        raise LogError(
            f"{name}: it does not cover {source.name}: it {apart} the video. Check --clock, --log-zone or --log-offset."
        )
    if not motion.covers(first) or (last is not None and not motion.covers(last)):
        covered = f"{clock(max(begins, first))} to {clock(min(ends, last or ends))}"
        warn(f"{name}: it covers only {covered} of {source.name}, so speed is not checked in the rest.")
    # One record beyond the margin is kept, so that a long gap stays a gap and is not taken for the log's end.
    span = first - _MARGIN, (math.inf if last is None else last) + _MARGIN
    speeds, places = (
        table[max(int(np.searchsorted(table[:, 0], span[0])) - 1, 0) : np.searchsorted(table[:, 0], span[1]) + 1]
        for table in (motion.speeds, motion.places)
    )
    return replace(motion, speeds=speeds, places=places)
