"""Plays footage to the recognizer, and records all that it says: its readings, what is in view, and each step."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from ...media import Frame
from ...reports.drawing import box_at
from ...rulebooks import load_rulebook
from ...vision import Box, Evidence, Reading, Recognizer, Step
from ..blame import Stage, blame
from ..target import Target

book_named = cache(load_rulebook)


@dataclass(frozen=True)
class Playback:
    """`moments` are what `in_view()` gave after each frame, each with that frame's time and its box then."""

    readings: tuple[Reading, ...]
    moments: tuple[Reading, ...] = ()
    steps: tuple[Step, ...] = ()
    seconds: float | None = None  # None for a picture

    def blame(self, target: Target, readings: Iterable[Reading]) -> Stage | None:
        """The stage at which a signal with these readings was lost, or None where no step was recorded."""
        return blame(target, self.steps, list(readings)) if self.steps else None


@dataclass(frozen=True)
class Player:
    """The recognizer with its default settings, on one thread. `models` is a folder of other nets."""

    models: Path | None = None

    def play(self, frames: Iterable[Frame], book: str = "csx", cab: Box | None = None) -> Playback:
        """The recognizer is given pixels and times, and not even the footage's name."""
        recognizer, steps = _recognizer(self.models, book, cab)
        list(recognizer.read_frames([]))  # starts afresh, so that no result depends on the order of the checks
        steps.clear()
        readings, moments, times = list[Reading](), list[Reading](), list[float]()
        for frame in frames:
            readings += recognizer.update(frame)
            if frame.time is not None:
                times.append(frame.time)
                moments += [_at(reading, frame.time) for reading in recognizer.in_view()]
        readings += recognizer.finish()
        seconds = (times[-1] - times[0]) * len(times) / max(1, len(times) - 1) if times else None
        return Playback(tuple(readings), tuple(moments), tuple(steps), seconds)


@cache
def _recognizer(models: Path | None, book: str, cab: Box | None) -> tuple[Recognizer, list[Step]]:
    steps: list[Step] = []
    made = Recognizer(book_named(book), models=models, threads=1, cab=cab, warn=lambda _: None, observer=steps.append)
    return made, steps


def _at(reading: Reading, time: float) -> Reading:
    evidence = Evidence(verdict=reading.evidence.verdict)
    return replace(reading, start=time, end=time, time=time, box=box_at(reading, time), evidence=evidence)
