"""Tells from a container's own structure that its end is missing, which FFmpeg passes over in silence."""

import struct
from pathlib import Path
from typing import BinaryIO

_TS_SYNC = 0x47
# Packet length, and where the sync byte stands in it: plain, AVCHD with its time code, and with error correction.
_TS_PACKETS = ((188, 0), (192, 4), (204, 0))
_MATROSKA_SEGMENT = 0x18538067


def is_cut_short(path: Path, container_format: str) -> bool:
    check = {"mov": _mp4, "matroska": _matroska, "avi": _avi, "mpegts": _transport_stream}.get(
        container_format.split(",")[0]
    )
    if check is None or not path.is_file():
        return False
    with path.open("rb") as file:
        return check(file, path.stat().st_size)


def lacks_index(path: Path) -> bool:
    """Whether this is an MP4 or MOV file whose index, written last, never was."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        boxes = _mp4_boxes(file, path.stat().st_size)
    return (b"ftyp" in boxes or b"mdat" in boxes) and not boxes.get(b"moov")


def _mp4_boxes(file: BinaryIO, size: int) -> dict[bytes, bool]:
    """The kinds of top-level box, and whether the last of each kind is whole."""
    boxes, position = {}, 0
    while position + 8 <= size:
        file.seek(position)
        length, kind, long_length = struct.unpack(">I4sQ", file.read(16).ljust(16, b"\0"))
        length = {0: size - position, 1: long_length}.get(length, length)
        if length < 8:
            break
        position += length
        boxes[kind] = position <= size
    return boxes


def _mp4(file: BinaryIO, size: int) -> bool:
    boxes = _mp4_boxes(file, size)  # cameras append private data that is no box, so judge only the known ones
    return not all(boxes.get(kind, True) for kind in (b"mdat", b"moof"))


def _matroska(file: BinaryIO, size: int) -> bool:
    while file.tell() < size:
        element, length = _ebml_number(file), _ebml_number(file)
        if element is None or length is None:
            return True
        marker = 1 << (length.bit_length() - 1)
        if length == 2 * marker - 1:
            continue  # of unknown length, as written while recording: walk through what is inside
        if file.seek(length - marker, 1) > size:
            return True
        if element == _MATROSKA_SEGMENT:
            break
    return False


def _ebml_number(file: BinaryIO) -> int | None:
    """A number with its marker bit, whose place in the first byte gives the count of bytes."""
    first = file.read(1)
    if first in (b"", b"\0"):
        return None
    more = 8 - first[0].bit_length()
    rest = file.read(more)
    return int.from_bytes(first + rest, "big") if len(rest) == more else None


def _avi(file: BinaryIO, size: int) -> bool:
    while len(header := file.read(8)) == 8 and header.startswith(b"RIFF"):
        length = int.from_bytes(header[4:], "little")
        if not length or file.seek(length, 1) > size:
            return True
    return False


def _transport_stream(file: BinaryIO, size: int) -> bool:
    """A whole stream ends with whole packets."""
    file.seek(max(size - 1024, 0))
    tail = file.read()
    return not any(
        len(tail) >= 2 * length and tail[sync - length] == tail[sync - 2 * length] == _TS_SYNC
        for length, sync in _TS_PACKETS
    )
