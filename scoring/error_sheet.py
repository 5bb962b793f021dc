"""One picture of every miss, misreading and false alarm, each enlarged with its surroundings and captioned."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..datasets.labels import Corners
from ..media import Frame
from ..reports.drawing import box_at
from ..reports.wording import clock, printable, shown
from .matching import Comparison, Outcome

VIEW = 200  # pixels a side
CAPTION = 54
GAP = 6
FALSE_ALARM = "false alarm"
_CONTEXT = 2.5  # a view is this many times the longer side of its box
_LEAST_VIEW = 48  # source pixels: enough around a tiny lamp to tell what it is fixed to
_LEAST_COLUMNS = 7
_GROUND = (24, 26, 30)
_LABEL_INK, _READING_INK = "#4cb3ff", "#ff70c8"  # no lamp has these colors
_ORDER = (Outcome.WRONG_SIDE, Outcome.MISREAD, Outcome.UNREADABLE, Outcome.MISSED, FALSE_ALARM)


@dataclass(frozen=True)
class Fault:
    kind: str
    name: str
    time: float | None
    label_box: Corners | None
    reading_box: Corners | None
    detail: str


def faults(comparison: Comparison) -> Iterator[Fault]:
    name, video = comparison.trial.name, comparison.trial.seconds is not None
    for finding in comparison.findings:
        if finding.outcome != Outcome.RIGHT:
            label, reading = finding.label, finding.reading
            detail = f"label {'/'.join(map(str, label.heads))}" + (f", read {shown(reading)}" if reading else "")
            box = box_at(reading, label.time) if reading else None
            yield Fault(str(finding.outcome), name, label.time if video else None, label.box, box, detail)
    for reading in comparison.false_alarms:
        detail = f"read {shown(reading)}, confidence {reading.confidence:.2f}"
        yield Fault(FALSE_ALARM, name, reading.time, None, reading.box, detail)


class ErrorSheet:
    """Collects a card a fault, and lays them out with the worst kind first."""

    def __init__(self) -> None:
        self._cards: list[tuple[int, Image.Image]] = []

    def add(self, comparison: Comparison, frame_at: Callable[[float | None], Frame]) -> None:
        frame, frame_time = None, None
        for fault in faults(comparison):
            if frame is None or fault.time != frame_time:
                frame, frame_time = frame_at(fault.time), fault.time
            self._cards.append((_ORDER.index(fault.kind), _card(fault, frame)))

    def picture(self) -> np.ndarray:
        """The sheet in BGR."""
        cards = [card for _, card in sorted(self._cards, key=lambda pair: pair[0])]
        columns = max(2, min(len(cards), _LEAST_COLUMNS), math.isqrt(len(cards)))
        step_x, step_y, top = VIEW + GAP, VIEW + CAPTION + GAP, 30
        size = (columns * step_x + GAP, top + math.ceil(len(cards) / columns) * step_y)
        sheet = Image.new("RGB", size, _GROUND)
        pen, font = ImageDraw.Draw(sheet), ImageFont.load_default(14)
        pen.text((GAP, 7), f"Faults: {len(cards)}", "white", font)
        pen.text((120, 7), "label", _LABEL_INK, font)
        pen.text((170, 7), "reading", _READING_INK, font)
        for index, card in enumerate(cards):
            sheet.paste(card, (GAP + index % columns * step_x, top + index // columns * step_y))
        return cv2.cvtColor(np.asarray(sheet), cv2.COLOR_RGB2BGR)


def _card(fault: Fault, frame: Frame) -> Image.Image:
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
    card = Image.new("RGB", (VIEW, VIEW + CAPTION), _GROUND)
    card.paste(view)
    pen, font = ImageDraw.Draw(card), ImageFont.load_default(12)
    where = printable(fault.name) + ("" if fault.time is None else f" at {clock(fault.time)}")
    while font.getlength(where) > VIEW:
        where = f"...{where[4:]}"  # the end of a name tells most
    heading = f"{fault.kind.upper()}, {min(box[2] - box[0], box[3] - box[1]):.0f} px"
    for line, (text, ink) in enumerate(((heading, "white"), (fault.detail, "white"), (where, "#a8b0ba"))):
        pen.text((0, VIEW + 3 + 16 * line), text, ink, font)
    return card
