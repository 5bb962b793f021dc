"""The videos and stills that throughput.py times. Each is made when it is first asked for, and kept."""

import hashlib
import math
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

import av
import cv2
import numpy as np
from av.container import OutputContainer
from av.video.reformatter import Colorspace
from wayside.media import find_footage, open_footage, picture_size, read_picture, write_picture
from wayside.media.containers import open_file
from wayside.rulebooks import Appearance
from wayside.scoring.accuracy.derived import CLIP_SECONDS, Zoom
from wayside.synthetic import Scene, empty_ride, render, ride
from wayside.synthetic.demo import demo_ride
from wayside.workers import atomic_path

FULL_HD, FOUR_K, FPS = (1920, 1080), (3840, 2160), 30
LAPS = 10
PICTURES = 8
# The lengths of the other videos, as shares of the busy ride's.
QUIET_SHARE, REAL_SHARE, FOUR_K_SHARE = 4 / 3, 0.8, 0.2
IN_VIEW = 0.2  # of the quiet ride


@dataclass(frozen=True)
class Footage:
    """`seconds` is the length of the busy ride, and `real` is a folder of real pictures."""

    folder: Path
    seconds: float
    real: Path | None = None

    def busy_ride(self, b_frames: bool = True) -> Path:
        return self._video("busy", lambda: _last(demo_ride(FULL_HD), self.seconds), b_frames)

    def quiet_ride(self, b_frames: bool = True) -> Path:
        """A line with all but signals beside it, and then a cut to the approach of one."""
        seconds = self.seconds * QUIET_SHARE
        empty = empty_ride(seconds=seconds * (1 - IN_VIEW), weather="clear", size_wh=FULL_HD)
        approach = ride([Appearance.parse("R/G/R")], seconds_apart=seconds * IN_VIEW, size_wh=FULL_HD)
        return self._video("quiet", lambda: chain(_last(empty), _last(approach)), b_frames)

    def real_clip(self, b_frames: bool = True) -> Path:
        """A zoom into each of a few real pictures."""
        seconds, zoom = self.seconds * REAL_SHARE, Zoom.keeping([], FULL_HD)
        paths, times = self._real_pictures(math.ceil(seconds / CLIP_SECONDS)), np.arange(0, CLIP_SECONDS, 1 / FPS)
        frames = (cv2.warpAffine(each, zoom.matrix(t), FULL_HD) for each in map(read_picture, paths) for t in times)
        chosen = hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:8]
        return self._video(f"real-{chosen}", lambda: islice(frames, round(seconds * FPS)), b_frames)

    def four_k(self, b_frames: bool = True) -> Path:
        return self._video("4k", lambda: _last(demo_ride(FOUR_K), self.seconds * FOUR_K_SHARE), b_frames)

    def long_ride(self) -> Path:
        """The busy ride ten times over in one file, with its packets as they are."""
        source, path = self.busy_ride(), self._path("long.mp4")
        if not path.exists():
            with atomic_path(path) as draft, av.open(str(draft), "w") as output:
                with open_file(source) as first:
                    track = output.add_stream_from_template(first.streams.video[0])
                    length = first.streams.video[0].duration or 0
                for lap in range(LAPS):
                    with open_file(source) as container:
                        for packet in container.demux(video=0):
                            if packet.pts is None or packet.dts is None:
                                continue
                            packet.pts, packet.dts = packet.pts + lap * length, packet.dts + lap * length
                            packet.stream = track
                            output.mux(packet)
        return path

    def stills(self) -> list[Path]:
        """1080p JPEG pictures, evenly chosen: real ones where they were given, or else frames of the busy ride."""
        if self.real:
            return self._real_pictures(PICTURES)
        paths = [self._path(f"stills/{number}.jpg") for number in range(PICTURES)]
        if not paths[-1].exists():
            with open_footage(self.busy_ride()) as frames:
                evenly = islice(frames, 0, None, max(1, int(self.seconds * FPS / PICTURES)))
                for path, frame in zip(paths, evenly, strict=False):
                    write_picture(path, frame.pixels)
        return [path for path in paths if path.exists()]

    def _real_pictures(self, most: int) -> list[Path]:
        assert self.real
        found = [path for path in find_footage(self.real) if path.suffix.lower() in (".jpg", ".jpeg")]
        found = [path for path in found if picture_size(path) == FULL_HD]
        if not found:
            raise SystemExit(f"{self.real}: it holds no 1080p JPEG pictures.")
        return found[:: max(1, len(found) // most)][:most]

    def _path(self, name: str) -> Path:
        return self.folder / f"{self.seconds:g}s" / name

    def _video(self, name: str, pictures: Callable[[], Iterable[np.ndarray]], b_frames: bool) -> Path:
        """Both forms are encoded at once, from the same pictures."""
        paths = {True: self._path(f"{name}.mp4"), False: self._path(f"{name}-no-b.mp4")}
        if not all(map(os.path.exists, paths.values())):
            with ExitStack() as stack:
                tracks = [_open_track(stack, path, with_b) for with_b, path in paths.items()]
                for index, picture in enumerate(pictures()):
                    frame = av.VideoFrame.from_ndarray(picture, format="bgr24")
                    frame = frame.reformat(format="yuv420p", dst_colorspace=Colorspace.ITU709)
                    frame.pts = index
                    for output, track in tracks:
                        if not index:
                            track.codec_context.height, track.codec_context.width = picture.shape[:2]
                        output.mux(track.encode(frame))
                for output, track in tracks:
                    output.mux(track.encode(None))
        return paths[b_frames]


def _open_track(stack: ExitStack, path: Path, b_frames: bool) -> tuple[OutputContainer, av.VideoStream]:
    output = stack.enter_context(av.open(str(stack.enter_context(atomic_path(path))), "w"))
    options = {"preset": "veryfast", "colorspace": "bt709", "bf": "3" if b_frames else "0"}
    # One thread gives one slice a frame, and so the same file on any number of cores.
    return output, output.add_stream("libx264", FPS, options=options | {"threads": "1"})


def _last(scene: Scene, seconds: float = math.inf) -> Iterator[np.ndarray]:
    start = max(scene.duration - seconds, 0)
    return (render(scene, start + index / FPS) for index in range(round((scene.duration - start) * FPS)))
