"""The main path without its nets: a test says what each look saw."""

from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np
from wayside.media import Frame
from wayside.models.evidence import EvidenceModel, trusted
from wayside.models.flash import Flash
from wayside.models.reader import CloseUp
from wayside.models.signal import Overview
from wayside.rulebooks import load_rulebook
from wayside.rulebooks.parts import LOOKS
from wayside.vision.area import Area
from wayside.vision.detection import Detection, Part
from wayside.vision.interpreting.interpreter import Context
from wayside.vision.pipeline import Pipeline

SIZE_WH = (1920, 1080)
PITCH = 1.6  # spans between heads
_PICTURE = np.full((*SIZE_WH[::-1], 3), (200, 150, 100), np.uint8)
_FLASH, _NAMES = Flash(), [str(look) for look in LOOKS]


@dataclass
class Shown:
    """One head: the chance of each of its looks, and that it is there; its side in spans; its red, yellow and green."""

    looks: dict[str, float]
    chance: float = 0.99
    side: float = 0.7
    glows: tuple = (0, 0, 0)
    surround: tuple = (0, 0, 0)


@dataclass
class Signal:
    """`heads` are from the top; None is one that was not found. Above `roof` pixels nothing can be seen."""

    heads: list
    x: float = 1200
    y: float = 500
    span: float = 40
    roof: float = -1e9
    markers: list = field(default_factory=list)

    def detection(self):
        shown = [(index * PITCH, head) for index, head in enumerate(self.heads) if head]
        shown += [(len(self.heads) * PITCH - 0.4, Shown({f"marker:{name}": 1})) for name in self.markers]
        parts = [self._part(self.y + down * self.span, head) for down, head in shown]
        parts = tuple(part for part in parts if part.box[1] > self.roof)
        return parts and Detection(parts, self.span, tuple(self._overview(part.box[1]) for part in parts))

    def _part(self, y, head):
        head = Shown({f"color:{head}": 1}) if isinstance(head, str) else head
        looks = np.array([head.looks.get(name, 1e-6) for name in _NAMES], np.float32)
        box = np.array([self.x, y, head.side * self.span, head.side * self.span], np.float32)
        return Part(
            box,
            box,
            head.chance,
            looks / looks.sum(),
            CloseUp(box, looks, np.zeros(0), self.span, np.array(head.glows), np.array(head.surround)),
            {"reader": 3.0, "finder": 1.5},
            {},
        )

    def _overview(self, y):
        return _Overview(self.x, y, self.span, self.span, 0.999, np.array([1.0, 0, 0]), 1.0, (), np.array(self.roof))


class Placed(Signal):
    """Each part is a look, where it lies from the top one, and its size, in spans. A lamp of the usual size is 0.7."""

    def detection(self):
        found = Signal([look for look, *_ in self.heads], span=self.span).detection()
        boxes = [np.array((30 + x, 12 + y, size, size), np.float32) * self.span for _, x, y, size in self.heads]
        parts = (
            replace(part, box=box, housing=box, close_up=replace(part.close_up, span=box.item(2) / 0.7))
            for part, box in zip(found.parts, boxes, strict=True)
        )
        return replace(found, parts=tuple(parts))


@dataclass
class Face:
    """A sign, of which the reader is this sure."""

    face: str
    chance: float = 0.99
    x: float = 1200
    span: float = 30

    def detection(self):
        found = Signal([Shown({f"sign:{self.face}": 1}, self.chance)], self.x, span=self.span).detection()
        (part,) = found.parts
        return Detection((replace(part, words=part.words | {"reader": trusted(self.chance)}),), found.span)


class _Overview(Overview):
    def opens_toward(self, x, y):
        return self.shows(x, y)

    def shows(self, x, y):
        return float(y > self.hidden)


class _Script:
    """Stands in for both the search and the detector."""

    def __init__(self, scene):
        self._scene = scene

    def propose(self, *_):
        return []

    def detect(self, frame, *_):
        shown = self._scene(frame.time)
        return [found for each in (shown if isinstance(shown, list) else [shown]) if (found := each.detection())]


def play(scene, seconds, fps=12, night=False, rulebook="csx"):
    """The final readings, and what was in view at each frame."""
    script, readings, in_view = _Script(scene), [], []
    context = Context(load_rulebook(rulebook), EvidenceModel.load(), _FLASH, "", count(1))
    pipeline = Pipeline(script, script, context, False, lambda *_: None)
    for time in np.arange(0, seconds, 1 / fps).tolist():
        readings += pipeline.update(Frame.from_bgr(_PICTURE, time), Area.of(SIZE_WH), 1 / fps, night)
        in_view.append(pipeline.in_view(time))
    return [each.reading for each in readings + pipeline.finish() if each.reading], in_view


def approaching(heads, time, aside=3.0, **more):
    """At 20 m/s from 130 m, with its top head 5 m over the camera."""
    span = 1660 / (130 - 20 * time)
    return Signal(heads, 960 + aside * span, 540 - 5 * span, span, **more)
