"""One worker's part of a long video. It is read on past its end, until a later part is found to hold the same."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..media import Footage, Frame
from ..models import ModelError
from ..reports.ride import Source
from ..vision.checkpoint import Checkpoint
from ..vision.reading import Reading
from .board import Board, key_of
from .readers import FrameReader, ReaderFactory, describe_failure

# Seconds after a part's start. What it finds in them was probably in view before, and its cut detector has to settle.
_WARM_UP = 3.0


@dataclass(frozen=True)
class Mark:
    """A checkpoint, and how many readings and frames the part had by then."""

    checkpoint: Checkpoint
    readings: int
    frames: int


@dataclass
class Findings:
    """All that a part saw, with its own track numbers."""

    readings: list[Reading] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    frames: int = 0
    first: float | None = None
    last: float | None = None
    error: str | None = None
    final: bool = True  # whether it went as far as the source can be read
    successor: int | None = None  # the later part that it was found to agree with


@dataclass(frozen=True)
class Part:
    """`seams` are the times at which all the source's parts start, and `number` is this one's place among them."""

    source: Source
    factory: ReaderFactory
    threads: int | None
    board: Board
    seams: tuple[float, ...]
    number: int

    def read(self) -> Findings:
        if not self.board.begin(self.number):
            return Findings(final=False)
        found, source = Findings(), replace(self.source, start=self.seams[self.number])
        reader = self.factory(warn=found.warnings.append)
        try:
            with source.open(self.threads, found.warnings.append) as footage:
                footage.decode_only(reader.wants)
                for reading in reader.read_frames(self._frames(footage, reader, found), source.name):
                    found.readings.append(reading)  # one by one, since the marks count them
        except ModelError:
            raise
        except Exception as error:
            found.error = describe_failure(source, error)
        return found

    def _frames(self, footage: Footage, reader: FrameReader, found: Findings) -> Iterator[Frame]:
        relay = _Relay(self)
        for frame in footage:
            if not found.final:
                continue  # the footage is stopping, and has yet to give its warnings
            after, found.last, found.frames = found.last, frame.time, found.frames + 1
            if after is None:
                found.first = frame.time
                # A recognizer searches its first frame more fully than one pass would here.
                yield Frame(None, frame.time, frame.size_wh) if self.number else frame
                continue
            yield frame
            if checkpoint := reader.checkpoint(after, frame):
                found.marks.append(Mark(checkpoint, len(found.readings), found.frames))
                if not relay.goes_on_after(checkpoint):
                    found.final, found.successor = False, relay.successor
                    footage.stop()


class _Relay:
    """Posts one part's checkpoints for the earlier parts, and compares them with those of the later ones."""

    def __init__(self, part: Part) -> None:
        self.successor: int | None = None
        self._part, self._needed = part, part.number == 0
        self._mine: set[bytes] = set()
        self._theirs: dict[bytes, int] = {}
        self._offsets: dict[int, int] = {}

    def goes_on_after(self, checkpoint: Checkpoint) -> bool:
        board, seams, number, key = self._part.board, self._part.seams, self._part.number, key_of(checkpoint)
        if not board.is_open:
            return False
        if number and checkpoint.since >= seams[number] + _WARM_UP:
            board.post(number, key)
            self._needed = True
        reached = range(number + 1, bisect_right(seams, checkpoint.time))
        if not reached:
            return True
        if not self._needed:  # it has tracked one thing throughout, as from a standing train, so none can hand over
            return False
        self._mine.add(key)
        news = [key]
        for later in reached:
            if later not in self._offsets:
                board.take_if_waiting(later)
            keys, self._offsets[later] = board.posted(later, self._offsets.get(later, 0))
            self._theirs |= dict.fromkeys(keys, later)
            news += keys
        self.successor = next(
            (self._theirs[each] for each in news if each in self._mine and each in self._theirs), None
        )
        return self.successor is None
