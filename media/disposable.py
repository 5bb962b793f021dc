"""Tells from a packet's headers that no other frame is predicted from it, so that it can be left undecoded.

FFmpeg's own `skip_frame` does not say which packets it dropped, and under it a damaged packet passes without an error.
"""

from collections.abc import Callable, Iterator
from functools import partial

import av

_START_CODE = b"\x00\x00\x01"
# Types of NAL unit, from table 7-1 of ITU-T H.264 and of H.265. The extras are delimiters, filler and messages.
_H264_SLICE, _H264_EXTRAS = 1, (6, 9, 12)
_HEVC_UNREFERENCED, _HEVC_EXTRAS = (0, 2, 4, 6, 8), (35, 38, 39, 40)
# Places in the configuration records of ISO/IEC 14496-15, which MP4 and Matroska files hold.
_AVCC_LENGTH, _HVCC_LENGTH_AND_LAYERS = 4, 21

IsDisposable = Callable[[av.Packet], bool]


def disposable_test(track: av.VideoStream) -> IsDisposable | None:
    """None for a codec whose frames must all be decoded."""
    codec, record = track.codec_context.name, track.codec_context.extradata or b""
    is_record = record[:1] == b"\x01"
    if codec == "h264":
        return partial(_in_h264, (record[_AVCC_LENGTH] & 3) + 1 if is_record and len(record) > _AVCC_LENGTH else 0)
    if codec == "hevc" and is_record and len(record) > _HVCC_LENGTH_AND_LAYERS:
        bits = record[_HVCC_LENGTH_AND_LAYERS]
        return partial(_in_hevc, (bits & 3) + 1, bits >> 3 & 7)
    return None


def _in_h264(length_bytes: int, packet: av.Packet) -> bool:
    """The bits above the type are all 0 where nothing refers to the slice."""
    return {first for first, _ in _headers(packet, length_bytes) if first not in _H264_EXTRAS} == {_H264_SLICE}


def _in_hevc(length_bytes: int, layers: int, packet: av.Packet) -> bool:
    """A frame that its own temporal layer does not refer to may yet serve a higher one."""
    units = [(first >> 1, second) for first, second in _headers(packet, length_bytes) if first >> 1 not in _HEVC_EXTRAS]
    return bool(units) and all(kind in _HEVC_UNREFERENCED and layer == layers for kind, layer in units)


def _headers(packet: av.Packet, length_bytes: int) -> Iterator[tuple[int, int]]:
    """The first two bytes of each unit, or -1 for a broken one. With no `length_bytes`, start codes part them."""
    if not length_bytes:
        before, *units = bytes(packet).split(_START_CODE)
        if any(before):
            yield -1, -1
        yield from ((unit[0], unit[1]) if len(unit) > 1 else (-1, -1) for unit in units)
        return
    data, at = memoryview(packet), 0
    while at < len(data):
        start = at + length_bytes
        at = start + int.from_bytes(data[at:start], "big")
        if not start + 2 <= at <= len(data):
            yield -1, -1
            return
        yield data[start], data[start + 1]
