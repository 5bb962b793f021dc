"""What each stage saw in one frame, for those who diagnose a reading."""

from dataclasses import dataclass

from ..media import Frame
from ..models.finder import Candidate
from .detection import box_around
from .reading import Box
from .tracking.track import Track


@dataclass(frozen=True)
class Seen:
    """One look at one thing that may be a signal."""

    track: int  # the tracker's own number, which counts clutter too, and so is not a reading's
    box: Box  # around the heads
    heads: tuple[str, ...]  # the likeliest state of each, from the top
    chance: float  # that it is a signal, by this look alone


@dataclass(frozen=True)
class Step:
    """One frame that the recognizer looked at."""

    time: float | None
    candidates: tuple[tuple[float, float, float], ...]  # x, y and score of each lamp or part that the finder proposed
    detections: tuple[Seen, ...]

    @staticmethod
    def of(frame: Frame, candidates: list[Candidate], tracks: list[Track]) -> "Step":
        found = tuple((float(each.box[0]), float(each.box[1]), each.score) for each in candidates if each.score)
        return Step(frame.time, found, tuple(_seen(track, frame.size_wh) for track in tracks))


def _seen(track: Track, size_wh: tuple[int, int]) -> Seen:
    detection = track.looks[-1].detection
    box = box_around([head.housing for head in detection.heads], size_wh)
    return Seen(track.identity, box, tuple(head.look.state for head in detection.heads), detection.chance)
