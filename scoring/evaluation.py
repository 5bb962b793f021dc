"""Reads each item of a labelled set the way `wayside read` would, ready to be scored."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from ..datasets.labels import LabelError, LabelledFile, LampCrop
from ..media import Frame, MediaError, open_footage
from ..vision import Evidence, Reading, Recognizer
from ..workers import open_executor
from .matching import Comparison, Trial, compare
from .scores import Scores, score

_LONGEST_FRAME = 1.0  # seconds
_ROUNDING = 0.005  # times are written to a hundredth of a second
# Only lamps are scored, and perception knows no rulebook, so any book gives the same scores.
ANY_BOOK = "csx"


@dataclass(frozen=True)
class LabelledFrames(LabelledFile):
    """A clip that is a folder of numbered frames."""

    fps: float


Item = LabelledFile | LampCrop
ReadFrames = Callable[[Iterable[Frame], str], Iterable[Reading]]  # as `Recognizer.read_frames`


def score_items(items: Iterable[Item], *, workers: int = 1) -> Scores:
    """How well the shipped nets read these items, on so many processes. The first bad file raises its error."""
    with open_executor(workers) as executor:
        return score(list(executor.map(_compared, items)))


def _compared(item: Item) -> Comparison:
    trial = run_trial(item, _shipped().read_frames, threads=1, warn=lambda _: None)
    # The rest of a reading's evidence is large, and need not pickle.
    readings = tuple(replace(each, evidence=Evidence(trail=each.evidence.trail)) for each in trial.readings)
    return compare(replace(trial, readings=readings))


@cache
def _shipped() -> Recognizer:
    return Recognizer(ANY_BOOK, threads=1, warn=lambda _: None)


def run_trial(
    item: Item, read_frames: ReadFrames, *, threads: int | None = None, warn: Callable[[str], object] | None = None
) -> Trial:
    """The labels go only into the result: the recognizer is given nothing but frames."""
    if isinstance(item, LampCrop):
        frame, label = item.paste()
        return Trial(item.name, (label,), tuple(read_frames([frame], item.name)))
    last_time = 0.0

    def timed(frames: Iterable[Frame]) -> Iterator[Frame]:
        nonlocal last_time
        for frame in frames:
            last_time = frame.time or 0.0
            yield frame

    with open_footage(item.path, fps=_fps(item), threads=threads, warn=warn) as footage:
        if not footage.still and any(label.time is None for label in item.labels):
            raise LabelError(f'{item.path}: this is a video, so each of its labels needs "start", "time" and "end".')
        readings = tuple(read_frames(timed(footage), item.name))
        return Trial(item.name, item.labels, readings, None if footage.still else footage.duration or last_time)


def frame_at(item: Item, time: float | None) -> Frame:
    """The picture that was read, or a video's frame at this time."""
    if isinstance(item, LampCrop):
        return item.paste()[0]
    start = None if time is None else max(0.0, time - _LONGEST_FRAME)
    showing = None
    with open_footage(item.path, start=start, fps=_fps(item), threads=1, warn=lambda _: None) as footage:
        for frame in footage:
            if showing and time is not None and (frame.time or 0) > time + _ROUNDING:
                break
            showing = frame
    if showing is None:
        raise MediaError(f"{item.path}: there is no frame at {time} s. Check the label's time.")
    return showing


def _fps(item: Item) -> float | None:
    return item.fps if isinstance(item, LabelledFrames) else None
