"""One picture of every miss, misreading and false alarm, each enlarged with its surroundings and captioned."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..datasets.labels import Corners
from ..media import Frame
from ..reports.drawing import box_at
from ..reports.wording import clock, printable, shown
from ..vision.reading import Reading
from .matching import Comparison, Finding, Outcome

VIEW = 200  # pixels a side
CAPTION = 54
GAP = 6
FALSE_ALARM = "false alarm"
ON_THE_WAY = "wrong-side on the way"  # in `in_view()`, but not in a final reading
CAUTIOUS = "cautious"  # not right by its rule or status, and not more permissive than the truth
_CONTEXT = 2.5  # a view is this many times the longer side of its box
_LEAST_VIEW = 48  # source pixels: enough around a tiny lamp to tell what it is fixed to
_LEAST_COLUMNS = 7
_GROUND = (24, 26, 30)
_LABEL_INK, _READING_INK = "#4cb3ff", "#ff70c8"  # no lamp has these colors
_ORDER = (Outcome.WRONG_SIDE, ON_THE_WAY, Outcome.MISREAD, Outcome.UNREADABLE, Outcome.MISSED, CAUTIOUS, FALSE_ALARM)


@dataclass(frozen=True)
class Fault:
    """One failure. Its boxes lie in the frame at `time`, and `stage` is where in the recognizer it arose."""

    kind: str
    name: str
    time: float | None
    label_box: Corners | None
    reading_box: Corners | None
    detail: str
    stage: str | None = None

    def __str__(self) -> str:
        when = "" if self.time is None else f" at {self.time:.1f} s"
        return f"{self.kind}: {printable(self.name)}{when}: {self.detail}" + (f" [{self.stage}]" if self.stage else "")


def severity(kind: str) -> int:
    """Sorts the kinds of fault from the worst."""
    return _ORDER.index(kind)


def fault_of(name: str, finding: Finding) -> Fault:
    """The fault of a labelled signal that was not read right."""
    label, reading = finding.label, finding.reading
    detail = f"label {'/'.join(map(str, label.heads))}" + (f", read {shown(reading)}" if reading else "")
    box = box_at(reading, label.time) if reading else None
    return Fault(str(finding.outcome), name, label.time, label.box, box, detail)


def false_alarm(name: str, reading: Reading) -> Fault:
    """The fault of a reading where there is no signal."""
    detail = f"read {shown(reading)}, confidence {reading.confidence:.2f}"
    return Fault(FALSE_ALARM, name, reading.time, None, reading.box, detail)


def faults(comparison: Comparison) -> Iterator[Fault]:
    """Every fault in one picture or video."""
    name, video = comparison.trial.name, comparison.trial.seconds is not None
    for finding in comparison.findings:
        if finding.outcome != Outcome.RIGHT:
            yield replace(fault_of(name, finding), time=finding.label.time if video else None)
    yield from (false_alarm(name, reading) for reading in comparison.false_alarms)


class ErrorSheet:
    """Collects a card a fault, and lays them out with the worst kind first."""

    def __init__(self) -> None:
        self._cards: list[tuple[int, Image.Image]] = []

    def add(self, comparison: Comparison, frame_at: Callable[[float | None], Frame]) -> None:
        """Draw a card for each fault of one picture or video."""
        frame, frame_time = None, None
        for fault in faults(comparison):
            if frame is None or fault.time != frame_time:
                frame, frame_time = frame_at(fault.time), fault.time
            self.put(fault.kind, card(fault, frame))

    def put(self, kind: str, drawn: Image.Image) -> None:
        """Take a card that is already drawn."""
        self._cards.append((severity(kind), drawn))

    def picture(self) -> np.ndarray:
        """The sheet in BGR."""
        cards = [drawn for _, drawn in sorted(self._cards, key=lambda pair: pair[0])]
        columns = max(2, min(len(cards), _LEAST_COLUMNS), math.isqrt(len(cards)))
        step_x, step_y, top = VIEW + GAP, VIEW + CAPTION + GAP, 30
        size = (columns * step_x + GAP, top + math.ceil(len(cards) / columns) * step_y)
        sheet = Image.new("RGB", size, _GROUND)
        pen, font = ImageDraw.Draw(sheet), ImageFont.load_default(14)
        pen.text((GAP, 7), f"Faults: {len(cards)}", "white", font)
        pen.text((120, 7), "label", _LABEL_INK, font)
        pen.text((170, 7), "reading", _READING_INK, font)
        for index, drawn in enumerate(cards):
            sheet.paste(drawn, (GAP + index % columns * step_x, top + index // columns * step_y))
        return cv2.cvtColor(np.asarray(sheet), cv2.COLOR_RGB2BGR)


def card(fault: Fault, frame: Frame) -> Image.Image:
    """A fault enlarged with its surroundings, and captioned."""
    box = fault.label_box or fault.reading_box
    assert box is not None
    side = max(_LEAST_VIEW, _CONTEXT * max(box[2] - box[0], box[3] - box[1]))
    scale, left, top = VIEW / side, (box[0] + box[2] - side) / 2, (box[1] + box[3] - side) / 2
    # Square pixels, not smoothed ones: the question is often what the few pixels of a lamp really hold.
    matrix = np.array([[scale, 0, (0.5 - left) * scale - 0.5], [0, scale, (0.5 - top) * scale - 0.5]])
    flags = cv2.INTER_NEAREST if scale > 1 else cv2.INTER_LINEAR
    view = Image.fromarray(
        cv2.cvtColor(cv2.warpAffine(frame.pixels, matrix, (VIEW, VIEW), flags=flags), cv2.COLOR_BGR2RGB)
    )
    for corners, ink, margin in ((fault.label_box, _LABEL_INK, 3), (fault.reading_box, _READING_INK, 5)):
        if corners:
            x0, y0, x1, y1 = ((value - origin) * scale for value, origin in zip(corners, (left, top) * 2, strict=True))
            ImageDraw.Draw(view).rectangle((x0 - margin, y0 - margin, x1 + margin, y1 + margin), outline=ink)
    drawn = Image.new("RGB", (VIEW, VIEW + CAPTION), _GROUND)
    drawn.paste(view)
    pen, font = ImageDraw.Draw(drawn), ImageFont.load_default(12)
    where = printable(fault.name) + ("" if fault.time is None else f" at {clock(fault.time)}")
    while font.getlength(where) > VIEW:
        where = f"...{where[4:]}"  # the end of a name tells most
    heading = f"{fault.kind.upper()}, {min(box[2] - box[0], box[3] - box[1]):.0f} px"
    heading += f", {fault.stage}" if fault.stage else ""
    for line, (text, ink) in enumerate(((heading, "white"), (fault.detail, "white"), (where, "#a8b0ba"))):
        pen.text((0, VIEW + 3 + 16 * line), text, ink, font)
    return drawn
