"""The videos and stills that throughput.py times. Each is made when it is first asked for."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import av
import cv2
import numpy as np
from av.video.reformatter import Colorspace
from wayside.media import find_footage, open_footage, read_picture, write_picture
from wayside.media.containers import open_file
from wayside.rulebooks import Appearance
from wayside.scoring.accuracy.derived import CLIP_SECONDS, Zoom
from wayside.synthetic import Scene, render, ride
from wayside.synthetic.demo import demo_ride
from wayside.workers import atomic_path

FULL_HD, FOUR_K, FPS = (1920, 1080), (3840, 2160), 30
# At 40 mph a head is five pixels wide for the last 16 s or so, which is a fifth of this.
QUIET_SECONDS = 80.0
FOUR_K_SECONDS = 10.0
PICTURES = 12


@dataclass(frozen=True)
class Footage:
    """`real` is a folder of real pictures, and `seconds` cuts each video short."""

    folder: Path
    real: Path | None = None
    seconds: float | None = None

    def every_video(self) -> Iterator[tuple[str, Path]]:
        videos = {"signals nearly always in view": self.busy_ride, "a signal a fifth of the time": self.quiet_ride}
        for name, video in (videos | ({"real pictures, zooming": self.real_clip} if self.real else {})).items():
            yield name, video()
            yield f"{name}, no B-frames", self._without_b_frames(video())
        yield "4K", self._video("4k", lambda: self._rendered(demo_ride(FOUR_K), FOUR_K_SECONDS))

    def busy_ride(self) -> Path:
        return self._video("busy", lambda: self._rendered(demo_ride(FULL_HD)))

    def quiet_ride(self) -> Path:
        scene = ride([Appearance.parse("R/G/R")], seconds_apart=QUIET_SECONDS, size_wh=FULL_HD)
        return self._video("quiet", lambda: self._rendered(scene))

    def real_clip(self) -> Path:
        zoom, times = Zoom.keeping([], FULL_HD), np.arange(0, CLIP_SECONDS, 1 / FPS).tolist()
        pictures = map(read_picture, self.stills())
        frames = (cv2.warpAffine(picture, zoom.matrix(time), FULL_HD) for picture in pictures for time in times)
        return self._video("real", lambda: islice(frames, round(self.seconds * FPS) if self.seconds else None))

    def long_ride(self) -> Path:
        """The busy ride ten times over in one file, with its packets as they are."""
        source, path = self.busy_ride(), self._path("long")
        if not path.exists():
            with atomic_path(path) as draft, av.open(str(draft), "w") as output:
                with open_file(source) as first:
                    track = output.add_stream_from_template(first.streams.video[0])
                    length = first.streams.video[0].duration
                for lap in range(10):
                    with open_file(source) as container:
                        for packet in (each for each in container.demux(video=0) if each.dts is not None):
                            packet.pts, packet.dts = packet.pts + lap * length, packet.dts + lap * length
                            packet.stream = track
                            output.mux(packet)
        return path

    def stills(self) -> list[Path]:
        """1080p JPEG pictures, evenly chosen: real ones where they were given, or else frames of the busy ride."""
        if self.real:
            found = [path for path in find_footage(self.real) if path.suffix.lower() in (".jpg", ".jpeg")]
            found = [path for path in found if read_picture(path).shape[1::-1] == FULL_HD]
            if not found:
                raise SystemExit(f"{self.real}: it holds no 1080p JPEG pictures.")
            return found[:: max(1, len(found) // PICTURES)][:PICTURES]
        with open_footage(self.busy_ride()) as frames:
            step = max(1, round((frames.duration or 0) * FPS / PICTURES))
            paths = []
            for frame in islice(frames, 0, step * PICTURES, step):
                paths.append(self.folder / "stills" / f"{len(paths)}.jpg")
                write_picture(paths[-1], frame.pixels)
        return paths

    def _rendered(self, scene: Scene, most: float | None = None) -> Iterator[np.ndarray]:
        start = scene.duration - min(filter(None, (scene.duration, most, self.seconds)))
        return (render(scene, time) for time in np.arange(start, scene.duration, 1 / FPS).tolist())

    def _without_b_frames(self, source: Path) -> Path:
        def frames() -> Iterator[np.ndarray]:
            with open_footage(source) as footage:
                yield from (frame.pixels for frame in footage)

        return self._video(f"{source.stem} no-b", frames, bf="0")

    def _path(self, name: str) -> Path:
        return self.folder / f"{self.seconds or 'whole'}" / f"{name}.mp4"

    def _video(self, name: str, pictures: Callable[[], Iterable[np.ndarray]], **options: str) -> Path:
        path = self._path(name)
        if not path.exists():
            with atomic_path(path) as draft, av.open(str(draft), "w") as output:
                track = output.add_stream(
                    "libx264", FPS, options={"preset": "veryfast", "colorspace": "bt709"} | options
                )
                for index, picture in enumerate(pictures()):
                    if not index:
                        track.codec_context.height, track.codec_context.width = picture.shape[:2]
                    frame = av.VideoFrame.from_ndarray(picture, format="bgr24")
                    output.mux(track.encode(frame.reformat(format="yuv420p", dst_colorspace=Colorspace.ITU709)))
                output.mux(track.encode(None))
        return path
