"""Spares the decoder the frames that neither the reader wants nor any other frame refers to."""

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush

import av

from .decoding import decode
from .disposable import disposable_test

# Given the time of an earlier frame and of this one, whether this one's pixels may be asked for.
Wants = Callable[[float, float], bool]

_REORDERED = 32  # packets among which the frame before any frame is found


@dataclass
class Demand:
    """What the reader of some footage asks of it. It may change that while another thread decodes."""

    wants: Wants | None = None  # None for every frame
    enough: bool = False


@dataclass(frozen=True)
class Undecoded:
    pts: int


Decoded = Iterator[tuple[av.VideoFrame | Undecoded | None, bool]]


def decode_wanted(packets: Iterable[av.Packet], track: av.VideoStream, wants: Callable[[int, int], bool]) -> Decoded:
    """As `decode`, with an `Undecoded` in the place of each frame that was skipped. `wants` is given timestamps."""
    is_disposable = disposable_test(track)
    skipped: list[int] = []  # a heap
    newest, sound = -math.inf, False
    # Interlaced video may have a packet for each field, and frames whose timestamps are faulty have no known place.
    regular: bool | None = None

    def kept() -> Iterator[av.Packet]:
        recent = deque[int](maxlen=_REORDERED)
        for packet in packets:
            if (pts := packet.pts) is None:
                yield packet
                continue
            fits = regular and pts > newest and pts not in recent and not (packet.is_corrupt or packet.is_discard)
            before = max((each for each in recent if each < pts), default=None)
            recent.append(pts)
            if fits and before is not None and is_disposable and is_disposable(packet) and not wants(before, pts):
                heappush(skipped, pts)
            else:
                yield packet

    for frame, is_sound in decode(kept(), track):
        if frame is not None:
            pts = -math.inf if frame.pts is None else frame.pts
            regular = regular is not False and pts > newest and not frame.interlaced_frame
            while skipped and (skipped[0] < pts or pts <= newest):
                yield Undecoded(heappop(skipped)), sound
            newest = pts
        sound = is_sound
        yield frame, sound
    while skipped:
        yield Undecoded(heappop(skipped)), sound
