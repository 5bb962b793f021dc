"""What files and live streams share: the choice of track, decoding past damage, and the displayed shape."""

import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import av
from av.container import InputContainer
from av.error import FFmpegError
from av.stream import Disposition

from ..workers.cores import usable_cores
from .errors import MAX_VIDEO_PIXELS, MediaError, check_size
from .frame import UPRIGHT, Frame, Orientation
from .rasters import DecodedRaster

# Opening a container decodes a few frames to learn about it, so the limit has to reach that decoder too.
DECODER_OPTIONS = {"max_pixels": str(MAX_VIDEO_PIXELS)}
# Each decoding thread holds frames of its own, and more than this outrun the recognizer anyway.
_MAX_DECODER_THREADS = 4
# After damage, frames are patched with old pixels until the next key frame, and could show a lamp that has changed.
# Some streams heal gradually and have no key frames, so stop waiting after the longest usual key-frame interval.
_MAX_TAINTED_FRAMES = 300
# FFmpeg draws text files as video.
_TEXT_CODECS = {"ansi", "bintext", "xbin", "idf"}
# Pixel shapes beyond these come from a broken header, not from a lens.
_PIXEL_ASPECTS = (0.25, 4.0)


def choose_track(container: InputContainer, name: str, threads: int | None) -> av.VideoStream:
    """The main video track, set up for decoding: not cover art, nor a camera's small preview track."""
    art = Disposition.attached_pic | Disposition.timed_thumbnails
    tracks = [track for track in container.streams.video if not track.disposition & art]
    if not tracks:
        holds = "sound but no video" if container.streams.audio else "no video"
        raise MediaError(f"{name}: it holds {holds}. Give a video or a picture.")
    tracks = [track for track in tracks if track.codec_context is not None]
    if not tracks:
        raise MediaError(f"{name}: there is no decoder for its video. Export it as H.264 with the camera's software.")
    track = max(tracks, key=lambda track: (bool(track.disposition & Disposition.default), pixels_of(track)))
    decoder = track.codec_context
    if decoder.name in _TEXT_CODECS:
        raise MediaError(f"{name}: not a video or a picture.")
    check_size(name, decoder.width, decoder.height, MAX_VIDEO_PIXELS)
    decoder.options = dict(DECODER_OPTIONS)
    decoder.thread_type = "AUTO"
    decoder.thread_count = min(threads or usable_cores(), _MAX_DECODER_THREADS)
    return track


def pixels_of(track: av.VideoStream) -> int:
    return track.codec_context.width * track.codec_context.height


def decode(packets: Iterable[av.Packet], track: av.VideoStream) -> Iterator[tuple[av.VideoFrame | None, bool]]:
    """Each frame and whether it is sound; None where one was lost. An error in reading the container is raised."""
    tainted = 0
    suspect_pts: int | None = None
    for packet in packets:
        if not packet.size and packet.dts is not None:
            continue  # a placeholder for a dropped frame, which the decoder would take for the end
        if packet.is_corrupt and suspect_pts is None:
            suspect_pts = packet.pts
        try:
            frames = track.decode(packet)
        except FFmpegError:
            tainted = _MAX_TAINTED_FRAMES
            yield None, False
            continue
        for frame in frames:
            damaged = frame.is_corrupt or (suspect_pts is not None and frame.pts == suspect_pts)
            if suspect_pts is not None and (frame.pts is None or frame.pts >= suspect_pts):
                tainted, suspect_pts = _MAX_TAINTED_FRAMES, None
            if damaged:
                tainted = _MAX_TAINTED_FRAMES
            elif frame.key_frame:
                tainted = 0
            yield frame, not tainted
            tainted = max(tainted - 1, 0)


@dataclass(frozen=True)
class Display:
    """How a track is shown. Its first frame decides, so that boxes keep their meaning if the size changes later."""

    size_wh: tuple[int, int]
    orientation: Orientation

    @classmethod
    def of(cls, track: av.VideoStream, first: av.VideoFrame) -> "Display":
        aspect = float(track.sample_aspect_ratio or track.codec_context.sample_aspect_ratio or 1)
        if not _PIXEL_ASPECTS[0] <= aspect <= _PIXEL_ASPECTS[1]:
            aspect = 1
        width, height = max(round(first.width * aspect), 1), first.height
        turn = _orientation(first)
        return cls((height, width) if turn.transpose else (width, height), turn)

    def show(self, frame: av.VideoFrame, time: float) -> Frame:
        return Frame(DecodedRaster(frame), time, self.size_wh, self.orientation)


def _orientation(frame: av.VideoFrame) -> Orientation:
    matrix = frame.side_data.get("DISPLAYMATRIX")
    if matrix is None:
        return UPRIGHT
    # The stored point (p, q) is shown at (a p + c q, b p + d q).
    a, b, _, c, d = struct.unpack_from("5i", bytes(matrix))
    return Orientation(False, a < 0, d < 0) if abs(a) >= abs(b) else Orientation(True, c < 0, b < 0)
