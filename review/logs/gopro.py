"""The GPS stream of a GoPro's telemetry track, in GPMF (github.com/gopro/gpmf-parser).

PyAV takes the payloads out of the file. They are unpacked here, since the Python packages for GPMF either have no
build for ARM devices or bring a mapping stack with them.
"""

import struct
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median
from typing import NamedTuple

from av.error import FFmpegError

from ...media.containers import open_file
from .records import Log, Record, Units

_SUFFIXES = (".mp4", ".mov", ".lrv", ".360")
_HEADER = struct.Struct(">4scBH")  # key, type, bytes a sample, samples
_FORMATS = str.maketrans("lLsS", "iIhH")  # GPMF's whole numbers, as `struct` spells them
_LOCKED = 2  # a fix in two dimensions
_MAX_DILUTION = 10.0  # of precision; above this a fix is poor
_DAY_ZERO = datetime(2000, 1, 1, tzinfo=UTC)


class _Item(NamedTuple):
    kind: str
    body: bytes


class _Fix(NamedTuple):
    share: float  # of the way through its payload
    latitude: float
    longitude: float
    speed: float  # meters a second over the ground
    clock: datetime | None


def read_embedded(path: Path) -> Log | None:
    """What a video says of itself: its GPS track, and the clock time at its start if it gives one with a zone."""
    if path.suffix.lower() not in _SUFFIXES or not path.is_file():
        return None
    log, starts = Log(str(path), description="its GoPro telemetry", timed_by_video=True), list[float]()
    with suppress(FFmpegError, OSError), open_file(path) as container:  # reading the pictures names the damage
        with suppress(KeyError, ValueError):
            log.clock = datetime.fromisoformat(container.metadata["com.apple.quicktime.creationdate"])
        tracks = [each for each in container.streams.data if "GoPro MET" in each.metadata.get("handler_name", "")]
        for packet in container.demux(tracks[0]) if tracks else ():
            if packet.pts is None or packet.time_base is None:
                continue
            begins, lasts = (float(ticks * packet.time_base) for ticks in (packet.pts, packet.duration or 0))
            try:
                for fix in fixes(bytes(packet)):
                    time = begins + fix.share * lasts
                    log.records.append(Record(time, fix.speed * Units.MS.in_mph, fix.latitude, fix.longitude))
                    starts += [fix.clock.timestamp() - time] if fix.clock else []
            except (struct.error, KeyError, ValueError, IndexError, ArithmeticError):
                log.faults.append(f"the telemetry at {begins:.0f} s is damaged")
    if starts:
        log.clock = datetime.fromtimestamp(round(median(starts), 3), UTC)
    return log if log.records or log.clock else None


def stated_start(path: Path) -> str | None:
    """The creation time, as a hint only: cameras write local time as if it were UTC, or the time of the end."""
    if path.is_file():
        with suppress(FFmpegError, OSError, KeyError), open_file(path) as container:
            return container.metadata["creation_time"][:19]
    return None


def fixes(payload: bytes) -> list[_Fix]:
    """The good fixes of one payload. HERO11 writes GPS9 beside the older GPS5, and later cameras write it alone."""
    devices = (item.body for key, item in _items(payload) if key == b"DEVC")
    streams = [dict(_items(item.body)) for device in devices for key, item in _items(device) if key == b"STRM"]
    for key, unpack in ((b"GPS9", _gps9), (b"GPS5", _gps5)):
        for stream in streams:
            if key in stream:
                return list(unpack(stream))
    return []


def _items(data: bytes) -> Iterator[tuple[bytes, _Item]]:
    at = 0
    while at + _HEADER.size <= len(data):
        key, kind, size, repeat = _HEADER.unpack_from(data, at)
        at += _HEADER.size
        yield key, _Item(kind.decode("latin-1"), data[at : at + size * repeat])
        at += -(-size * repeat // 4) * 4


def _numbers(item: _Item) -> list[float]:
    return [number for (number,) in struct.iter_unpack(f">{item.kind.translate(_FORMATS)}", item.body)]


def _scaled(stream: dict[bytes, _Item], key: bytes, kinds: str) -> list[list[float]]:
    scales = _numbers(stream[b"SCAL"])
    scales *= len(kinds) if len(scales) == 1 else 1
    rows = struct.iter_unpack(f">{kinds.translate(_FORMATS)}", stream[key].body)
    return [[value / scale for value, scale in zip(row, scales, strict=True)] for row in rows]


def _gps5(stream: dict[bytes, _Item]) -> Iterator[_Fix]:
    if _numbers(stream[b"GPSF"])[0] < _LOCKED or _numbers(stream[b"GPSP"])[0] / 100 > _MAX_DILUTION:
        return
    clock = datetime.strptime(stream[b"GPSU"].body.decode(), "%y%m%d%H%M%S.%f").replace(tzinfo=UTC)
    rows = _scaled(stream, b"GPS5", "lllll")
    for index, (latitude, longitude, _, speed, _) in enumerate(rows):
        yield _Fix(index / len(rows), latitude, longitude, speed, None if index else clock)


def _gps9(stream: dict[bytes, _Item]) -> Iterator[_Fix]:
    rows = _scaled(stream, b"GPS9", stream[b"TYPE"].body.decode().rstrip("\0"))
    for index, (latitude, longitude, _, speed, _, days, seconds, dilution, lock) in enumerate(rows):
        if lock >= _LOCKED and dilution <= _MAX_DILUTION:
            yield _Fix(index / len(rows), latitude, longitude, speed, _DAY_ZERO + timedelta(days, seconds))
