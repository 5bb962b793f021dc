"""Transport and program streams that were joined end to end, so that their timestamps start again."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import av

JOINABLE_FORMATS = ("mpegts", "mpeg")
TICKS_A_SECOND = 90_000
_WRAP = 1 << 33  # ticks after which the clock turns over, in 26.5 hours
_DISORDER = TICKS_A_SECOND // 5  # a smaller step back is a packet out of order
_PARSER_DELAY = 2  # packets before a join that FFmpeg may mark as damaged by it
_PROBES = 256  # places at which a file's clock is sampled. A part shorter than the step between them can be missed.
_PROBE_BYTES, _PROBE_READS = 1 << 16, 16  # 1 MB holds a frame of any usual stream
# ITU-T H.222.0: a video packet's start, length and flags, then its presentation time and perhaps its decoding time.
_STAMP = re.compile(
    rb"\x00\x00\x01[\xe0-\xef]..[\x80-\xbf](?:[\x80-\xbf].([\x21-\x2f]....)|[\xc0-\xff]......([\x11-\x1f]....))", re.S
)


def has_restarts(path: Path) -> bool:
    """Whether the clock steps back anywhere, from samples: going through a whole file takes as long as copying it."""
    size, stamps = path.stat().st_size, []
    with path.open("rb") as file:
        for probe in range(_PROBES):
            file.seek(size * probe // _PROBES)
            for _ in range(_PROBE_READS):
                if found := _STAMP.search(file.read(_PROBE_BYTES)):
                    stamps.append(_ticks(found[1] or found[2]))
                    break
    return any(_is_restart(earlier, later) for earlier, later in pairwise(stamps))


def _ticks(field: bytes) -> int:
    bits = int.from_bytes(field, "big")  # 3, 15 and 15 bits, with a marker bit after each
    return (bits >> 33 & 0x7) << 30 | (bits >> 17 & 0x7FFF) << 15 | bits >> 1 & 0x7FFF


def _is_restart(earlier: int, later: int) -> bool:
    """FFmpeg may take a restart for the clock's turning over, and so show it as a step of a day ahead."""
    return (later - earlier + _WRAP // 2) % _WRAP - _WRAP // 2 < -_DISORDER


class RunningClock:
    """Moves each part's timestamps on to where the part before it ended. `joins` gathers the ticks at which they do."""

    def __init__(self, frame_ticks: int) -> None:
        self.joins: list[int] = []
        self._end = 0  # of the last frame so far
        self._frame_ticks = frame_ticks

    def follow(self, packets: Iterable[av.Packet]) -> Iterator[av.Packet]:
        shift, previous, held = 0, None, deque[av.Packet]()
        for packet in packets:
            if packet.pts is not None:
                decoded = packet.pts if packet.dts is None else packet.dts
                if previous is not None and _is_restart(previous, decoded):
                    shift = self._end - packet.pts
                    self.joins.append(self._end)
                    for suspect in (*held, packet):  # the break in the packet counter is the join's, not damage
                        suspect.is_corrupt = False
                previous = decoded
                packet.pts, packet.dts = packet.pts + shift, decoded + shift
                self._end = max(self._end, packet.pts + (packet.duration or self._frame_ticks))
            held.append(packet)
            if len(held) > _PARSER_DELAY:
                yield held.popleft()
        yield from held


def from_key_frame(packets: Iterable[av.Packet], ticks: float) -> Iterator[av.Packet]:
    """Pass over the packets before the last key frame at or before `ticks`, where no seek can be trusted to find it."""
    rest, held = iter(packets), []
    for packet in rest:
        due = packet.pts is not None and packet.pts > ticks
        if packet.is_keyframe and not due:
            held.clear()
        held.append(packet)
        if due:
            break
    yield from held
    yield from rest
