"""Times one video three ways: decoding alone, Wayside, and a general detector. Only ratios within one run mean much."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from time import perf_counter
from typing import Any

import av
import cv2
import numpy as np

from ..media import join_footage
from ..media.containers import open_file
from ..models import ModelError
from ..vision import Evidence, Reading, Recognizer

_PEER_SECONDS = 6.0  # at native size it would take minutes over the whole video
_PEER_STRIDE, _PEER_SMALL = 32, 640


@dataclass(frozen=True)
class Timing:
    frames: int
    seconds: float

    @property
    def rate(self) -> float:
        return self.frames / self.seconds


@dataclass(frozen=True)
class Profile:
    timing: Timing
    played: float  # seconds of video
    stages: dict[str, float]  # seconds
    latencies: dict[int, float]  # seconds from a decoded frame to its result, by percentile
    peak_mb: float | None
    readings: list[Reading]


def _decoded(path: Path, threads: int | None) -> Iterator[av.VideoFrame]:
    with open_file(path) as container:
        track = container.streams.video[0]
        track.codec_context.thread_type, track.codec_context.thread_count = "AUTO", threads or 0
        yield from container.decode(track)


def time_decoding(path: Path, threads: int | None) -> Timing:
    began = perf_counter()
    return Timing(sum(1 for _ in _decoded(path, threads)), perf_counter() - began)


def profile(path: Path, book: str, settings: dict[str, Any], repeat: int = 1) -> Profile:
    """Call it in a fresh process, for the peak of memory to be its own."""
    recognizer, readings, latencies, played = Recognizer(book, **settings), [], [], 0.0
    began = perf_counter()
    with join_footage([path] * repeat, threads=settings.get("threads"), warn=lambda _: None) as footage:
        footage.decode_only(recognizer.wants)
        for frame in footage:
            arrived, played = perf_counter(), frame.time or 0.0
            readings += [replace(reading, evidence=Evidence()) for reading in recognizer.update(frame)]
            latencies.append(perf_counter() - arrived)
    readings += [replace(reading, evidence=Evidence()) for reading in recognizer.finish()]
    seconds, nets = perf_counter() - began, recognizer.seconds_by_net
    stages = {"waiting for the decoder": seconds - sum(latencies), **nets}
    stages["pixels, tracking and rules"] = sum(latencies) - sum(nets.values())
    percentiles = {share: float(np.percentile(latencies, share)) for share in (50, 90, 99, 100)}
    return Profile(Timing(len(latencies), seconds), played, stages, percentiles, _peak_mb(), readings)


def _peak_mb() -> float | None:
    status = Path("/proc/self/status")
    if status.exists():  # Linux's own count of the peak would include the parent's, from before the exec
        return next(int(line.split()[1]) for line in status.read_text().splitlines() if line.startswith("VmHWM")) / 1000
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


class Peer:
    """A detector in ONNX that takes one RGB picture as floats, as YOLO does."""

    def __init__(self, path: Path, threads: int | None) -> None:
        import onnxruntime

        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = threads or 0, 3
        try:
            self._session = onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
        except Exception as error:  # ONNX Runtime's errors share no base class
            raise ModelError(f"{path}: this is not a model that ONNX Runtime can open ({error}).") from None
        self._input, *others = self._session.get_inputs()
        if others or len(self._input.shape) != 4 or self._input.shape[1] != 3 or self._input.type != "tensor(float)":
            raise ModelError(f"{path}: a peer takes one picture as floats of shape (1, 3, height, width).")
        self._threads = threads

    def sizes(self, video_wh: tuple[int, int]) -> list[tuple[int, int]]:
        """The size that it was exported for, or else 640 pixels and the video's own."""
        h, w = self._input.shape[2:]
        if isinstance(h, int) and isinstance(w, int):
            return [(w, h)]
        zoomed = [np.array(video_wh) * zoom for zoom in (_PEER_SMALL / max(video_wh), 1)]
        return [(int(w), int(h)) for w, h in np.ceil(np.array(zoomed) / _PEER_STRIDE) * _PEER_STRIDE]

    def run(self, rgb: np.ndarray, size_wh: tuple[int, int]) -> None:
        """Detect in one picture, shrunk if need be and padded to this size."""
        if (zoom := min(size_wh[0] / rgb.shape[1], size_wh[1] / rgb.shape[0])) < 1:
            rgb = cv2.resize(rgb, (int(rgb.shape[1] * zoom), int(rgb.shape[0] * zoom)))
        padded = cv2.copyMakeBorder(rgb, 0, size_wh[1] - len(rgb), 0, size_wh[0] - rgb.shape[1], cv2.BORDER_REPLICATE)
        self._session.run(None, {self._input.name: cv2.dnn.blobFromImage(padded, 1 / 255)})

    def time(self, path: Path, size_wh: tuple[int, int]) -> Timing:
        """With its decoding and resizing, after one frame to warm up."""
        began, count = None, 0
        for frame in _decoded(path, self._threads):
            zoom = min(size_wh[0] / frame.width, size_wh[1] / frame.height)
            w, h = int(frame.width * zoom), int(frame.height * zoom)
            self.run(frame.to_ndarray(width=w, height=h, format="rgb24"), size_wh)
            began, count = began or perf_counter(), count + (began is not None)
            if perf_counter() - began > _PEER_SECONDS:
                break
        return Timing(count, perf_counter() - (began or 0))
