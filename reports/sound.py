"""Gives a silent video the sound of the files it was made from, in step with its pictures."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import av
import numpy as np
from av.container import InputContainer
from av.error import FFmpegError
from numpy.typing import NDArray

from ..media.containers import open_file

RATE = 48_000  # stereo AAC at this rate plays in every browser, which a camera's PCM or AC-3 does not
# Timestamps jitter by a few milliseconds. A slip of more than this is a gap or an overlap, and would show.
MAX_SLIP = RATE // 25
_SEEK_MARGIN = 2  # seconds before the sound that is wanted, in which the decoder settles

Samples = NDArray[np.float32]  # two rows: left and right


def has_sound(path: Path) -> bool:
    with suppress(FFmpegError, OSError), open_file(path) as container:
        return _track(container) is not None
    return False


def add_sound(silent: Path, target: Path, parts: list[tuple[Path, float]]) -> None:
    """Copy `silent` to `target` with sound. Each part is a file and the time in `silent` at which that file begins."""
    options = {} if target.suffix.lower() == ".mkv" else {"movflags": "+faststart"}
    with open_file(silent) as video, av.open(f"file:{target}", "w", container_options=options) as out:
        pictures = out.add_stream_from_template(video.streams.video[0])
        sound = out.add_stream("aac", RATE, layout="stereo")
        blocks = _in_step(parts)
        written, until = 0, 0.0
        for packet in video.demux(video.streams.video[0]):
            if packet.pts is None or packet.time_base is None:
                continue
            until = max(until, float((packet.pts + (packet.duration or 0)) * packet.time_base))
            packet.stream = pictures
            out.mux(packet)
            while written < until * RATE and (block := next(blocks, None)) is not None:
                frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(block), "fltp", "stereo")
                frame.sample_rate, frame.pts = RATE, written
                out.mux(sound.encode(frame))
                written += frame.samples
        out.mux(sound.encode(None))


def _in_step(parts: list[tuple[Path, float]]) -> Iterator[Samples]:
    """Unbroken sound from time zero, with silence in the gaps and overlaps left out."""
    position = 0
    for path, offset in parts:
        fresh = True
        for time, block in _decode(path, max(0.0, -offset)):
            slip = 0 if time is None else round((time + offset) * RATE) - position
            if fresh or abs(slip) > MAX_SLIP:
                for done in range(0, slip, MAX_SLIP):
                    yield np.zeros((2, min(MAX_SLIP, slip - done)), np.float32)
                position += max(slip, 0)
                block = block[:, max(-slip, 0) :]
            if block.size:
                fresh = False
                position += block.shape[1]
                yield block


def _decode(path: Path, skip: float) -> Iterator[tuple[float | None, Samples]]:
    """The sound of one file with its times. Damage leaves a gap, and the pictures have already told of it."""
    with suppress(FFmpegError, OSError), open_file(path) as container:
        if (track := _track(container)) is None:
            return
        origin = (container.start_time or 0) / av.time_base
        if skip > _SEEK_MARGIN and container.format.name.startswith(("mov", "matroska")):  # those have an index
            container.seek(round((origin + skip - _SEEK_MARGIN) * av.time_base))
        form, resampler = None, av.AudioResampler()
        for packet in container.demux(track):
            if packet.pts is not None and packet.time_base and packet.pts * packet.time_base - origin < skip - 1:
                continue
            with suppress(FFmpegError):
                for frame in track.decode(packet):
                    if form != (form := (frame.format.name, frame.layout.name, frame.sample_rate)):
                        resampler = av.AudioResampler("fltp", "stereo", RATE)
                    for block in resampler.resample(frame):
                        yield (
                            None if block.time is None else block.time - origin,
                            np.asarray(block.to_ndarray(), np.float32),
                        )


def _track(container: InputContainer) -> av.AudioStream | None:
    return next((track for track in container.streams.audio if track.codec_context is not None), None)
