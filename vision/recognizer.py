"""Frames in, readings out."""

import logging
import math
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np

from ..media import Frame, open_footage
from ..models.evidence import EvidenceModel
from ..models.finder import Candidate, Finder
from ..models.flash import LEAST_LOOKS_A_SECOND, Flash
from ..models.rails import RailFinder
from ..models.reader import Reader
from ..models.signal import SignalNet
from ..rulebooks import Rulebook, load_rulebook
from ..workers.cores import usable_cores
from . import settings
from .area import Area
from .checkpoint import Checkpoint, Numbers
from .detecting.detector import Detector
from .explanation import Explanation
from .interpreting.interpreter import Context, Decision
from .pipeline import Pipeline
from .preparing.cuts import CutDetector
from .preparing.jolts import Jolts
from .preparing.pace import Repeats, SlowGaps
from .preparing.tint import without_tint
from .reading import Box, Kind, Reading
from .searching.schedule import look_due, sweep_number
from .searching.search import Search
from .steps import Step
from .tracking.track import Track

_LOG = logging.getLogger("wayside")
_MOST_SEARCH_THREADS = 2  # each holds the finder's maps of a tile


class Recognizer:
    """Reads signals under one rulebook. It sees pixels and times only, and serves one source at a time.

    `region` confines the search, `ignore` lists boxes to leave out, and `cab` is the box of a cab signal display.
    `threads` bounds every pool, OpenCV's process-wide one among them. `explain` is a folder in which to save what
    each stage saw and decided, and `observer` is called with a `Step` for each frame that is looked at.
    """

    def __init__(
        self,
        rulebook: str | Path | Rulebook,
        *,
        models: str | os.PathLike[str] | None = None,
        threads: int | None = None,
        provider: str | None = None,
        region: Box | None = None,
        ignore: Iterable[Box] = (),
        cab: Box | None = None,
        warn: Callable[[str], None] = _LOG.warning,
        explain: str | os.PathLike[str] | None = None,
        observer: Callable[[Step], None] | None = None,
    ) -> None:
        self.rulebook = rulebook if isinstance(rulebook, Rulebook) else load_rulebook(rulebook)
        self._threads, self._warn, self._explain, self._observer = threads, warn, explain, observer
        self._region, self._ignore, self._cab = region, tuple(ignore), cab
        for_nets = max(1, (threads or 1) // 2)  # the rest decode
        if threads:
            cv2.setNumThreads(for_nets)
        self._finder, self._reader = Finder(models, for_nets, provider), Reader(models, for_nets, provider)
        self._signal, self._flash = SignalNet(models, for_nets, provider), Flash(models, provider)
        self._model, self._rails = EvidenceModel.load(models), RailFinder(models, provider)
        self._restart("")

    def read(
        self,
        path: str | os.PathLike[str],
        *,
        start: float | None = None,
        end: float | None = None,
        fps: float | None = None,
    ) -> Iterator[Reading]:
        """Read a video, a picture, or with `fps` a folder of numbered frames. Raises `MediaError` for a bad file."""
        with open_footage(Path(path), start=start, end=end, fps=fps, threads=self._threads, warn=self._warn) as footage:
            footage.decode_only(self.wants)
            yield from self.read_frames(footage, os.fspath(path))

    def read_frames(self, frames: Iterable[Frame], source: str = "") -> Iterator[Reading]:
        """Yield readings as they settle. If `frames` fails, what was read so far comes before the error."""
        self._restart(source)
        try:
            for frame in frames:
                yield from self.update(frame)
        except Exception:
            yield from self.finish()
            raise
        yield from self.finish()

    def update(self, frame: Frame | np.ndarray, time: float | None = None) -> list[Reading]:
        """Take the next frame and return the readings that it settles. One with no time is read as a still."""
        if not isinstance(frame, Frame):
            frame = Frame.from_bgr(frame, time)
        elif time is not None:
            frame = frame.replace(time)
        if frame.time is None:
            return self._read_still(frame)
        if not math.isfinite(frame.time):
            raise ValueError(f"A frame's time must be a number of seconds, not {frame.time}.")
        wanted = frame.decoded and self.wants(self._time, frame.time)
        gap, self._time = frame.time - self._time, frame.time
        self._check_rate(self._frame_gaps, gap)
        if not wanted or self._repeats.take(frame):
            return []
        self._check_rate(self._picture_gaps, self._repeats.held)
        jolt = self._jolts.take(frame)
        settled = self._settle() if self._cuts.take(frame, jolt) or gap < 0 else []
        gap = max(abs(gap), self._repeats.held)
        settled += self._readings(self._look(self._pipelines, frame, gap, self._cuts.night, jolt))
        following = any(each.track.credit > 0 for pipeline in self._pipelines for each in pipeline.tracked)
        self._idle_in = None if following else sweep_number(frame.time)
        return settled

    def wants(self, after: float, time: float) -> bool:
        """Whether a frame at `time`, with the one before it at `after`, may be looked at. Any thread may ask ahead.

        While nothing is followed, there is no look until the next sweep.
        """
        return look_due(after, time) and (after > time or sweep_number(time) != self._idle_in)

    def checkpoint(self, after: float, frame: Frame) -> Checkpoint | None:
        """What is held once this frame has been taken, if it was swept. The frame before it was at `after`."""
        if not frame.decoded or sweep_number(after) == sweep_number(self._time):
            return None
        tracked = [each for pipeline in self._pipelines for each in pipeline.tracked]
        return Checkpoint.of(frame, tracked, self._numbers.issued)

    def in_view(self) -> list[Reading]:
        """What is showing as of the last frame, nearest first. A signal that is hidden or goes dark drops out."""
        return [reading for pipeline in self._pipelines for reading in pipeline.in_view(self._time)]

    def finish(self) -> list[Reading]:
        """Settle the signals that are still in view. The next frame starts afresh, under new track numbers."""
        self._time, self._idle_in = -math.inf, None
        self._repeats, self._jolts, self._cuts = Repeats(), Jolts(), CutDetector()
        return self._settle()

    @property
    def seconds_by_net(self) -> dict[str, float]:
        """The time spent in each net so far."""
        nets = (self._finder, self._reader, self._signal, self._flash, self._rails)
        return {each.net.name: each.net.seconds for each in nets}

    def _restart(self, source: str) -> None:
        self._numbers = Numbers()
        self._context = Context(self.rulebook, self._model, self._flash, source, self._numbers, rails=self._rails)
        self._explanation = None if self._explain is None else Explanation(Path(self._explain), source)
        self._pipelines = self._new_pipelines(self._context)
        self._frame_gaps, self._picture_gaps, self._warned = SlowGaps(), SlowGaps(), False
        self.finish()

    def _settle(self) -> list[Reading]:
        readings = self._readings([decision for pipeline in self._pipelines for decision in pipeline.finish()])
        self._pipelines = self._new_pipelines(self._context)
        return sorted(readings, key=lambda reading: reading.end or 0)

    def _read_still(self, frame: Frame) -> list[Reading]:
        pipelines = self._new_pipelines(replace(self._context, still=True))
        self._look(pipelines, frame, math.inf, False, 0)
        readings = self._readings([decision for pipeline in pipelines for decision in pipeline.finish()])
        return sorted(readings, key=lambda reading: (reading.kind is Kind.CAB, reading.box))

    def _look(self, pipelines: list[Pipeline], frame: Frame, gap: float, night: bool, jolt: complex) -> list[Decision]:
        frame, pairs = without_tint(frame), zip(pipelines, self._areas(frame), strict=True)
        return [each for pipeline, area in pairs if area for each in pipeline.update(frame, area, gap, night, jolt)]

    def _new_pipelines(self, context: Context) -> list[Pipeline]:
        """The wayside's and the cab display's. With a still no decoder is at work, so the search has its cores."""
        threads = min(self._threads or usable_cores(), _MOST_SEARCH_THREADS) if context.still else 1
        in_cab = replace(context, model=context.model.expecting(settings.CAB_ODDS))
        return [
            Pipeline(Search(self._finder, cab, threads), detector, in_cab if cab else context, cab, self._trace)
            for cab in (False, True)
            for detector in [Detector(self._reader, self._signal, self._model, cab)]
        ]

    def _areas(self, frame: Frame) -> list[Area | None]:
        if self._cab is None:
            return [Area.of(frame.size_wh, self._region, self._ignore), None]
        cab, wayside = (
            Area.of(frame.size_wh, self._cab),
            Area.of(frame.size_wh, self._region, (*self._ignore, self._cab)),
        )
        return [None if cab.bounds == wayside.bounds else wayside, cab]

    def _trace(self, frame: Frame, candidates: list[Candidate], tracks: list[Track]) -> None:
        for listener in filter(None, (self._observer, self._explanation and self._explanation.add_step)):
            listener(Step.of(frame, candidates, tracks))

    def _readings(self, decisions: list[Decision]) -> list[Reading]:
        for decision in decisions if self._explanation else []:
            assert self._explanation
            self._explanation.add_decision(decision)
        return [decision.reading for decision in decisions if decision.reading]

    def _check_rate(self, gaps: SlowGaps, gap: float) -> None:
        if gaps.add(gap) and not self._warned:
            self._warned = True
            self._warn(
                f"{self._context.source or 'the source'}: {1 / gap:.2g} frames a second are too few to judge "
                f"flashing, which takes {math.ceil(LEAST_LOOKS_A_SECOND)}. "
                "Readings that depend on it stay provisional."
            )
