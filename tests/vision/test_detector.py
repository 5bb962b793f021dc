"""What the detector asks of the signal net, with both nets scripted."""

import numpy as np
import pytest
from wayside.media import Frame
from wayside.models.evidence import EvidenceModel
from wayside.models.finder import Candidate
from wayside.models.outputs import Group
from wayside.models.reader import CloseUp
from wayside.models.signal import Member, Overview
from wayside.rulebooks.parts import LOOKS
from wayside.vision.area import Area
from wayside.vision.detecting.detector import Detector
from wayside.vision.detection import Expected

BOX, SPAN = np.array([100, 100, 14, 14], np.float32), 20
FRAME = Frame.from_bgr(np.full((200, 200, 3), (200, 150, 100), np.uint8))


class Nets:
    """A reader that is so sure of one look, and a signal net that is sure of everything."""

    takes_whole_heads = False

    def __init__(self, look, presence):
        self.looks, self.overviews = np.zeros(len(LOOKS), np.float32), 0
        self.looks[[0, [str(each) for each in LOOKS].index(look)]] = 1 - presence, presence

    def read(self, _, boxes):
        return [CloseUp(BOX, self.looks, np.zeros(0), SPAN, np.zeros(3)) for _ in boxes]

    def look(self, _, x, y, span, least):
        self.overviews += 1
        head = Member(BOX, BOX, False, 0.95, np.zeros(len(LOOKS), np.float32), 1)
        return Overview(x, y, span, span, 0.999, np.eye(3)[0], 1.0, (head,), np.zeros((36, 12)))


@pytest.mark.parametrize(
    ("look", "presence", "score", "expected_at", "asked"),
    [
        ("color:D", 0.2, 0.15, None, False),
        ("color:D", 0.2, 0.15, SPAN, True),
        ("color:D", 0.99, 0.7, None, True),
        ("color:R", 0.5, 0.5, None, True),
    ],
    ids=["a doubtful dark thing", "the same where a signal is expected", "a plain dark head", "a doubtful red lamp"],
)
def test_the_signal_net_is_spared_only_what_could_not_be_followed(look, presence, score, expected_at, asked):
    nets, candidate = Nets(look, presence), Candidate(BOX, score, Group.LIT, expected_at)
    found = Detector(nets, nets, EvidenceModel.load()).detect(FRAME, Area.of(FRAME.size_wh), [candidate], [])
    assert (nets.overviews, len(found)) == (asked, asked)


class InLine(Nets):
    """The crop around a far lamp takes a near signal's lamp for a further head. The crop around that knows better."""

    NEAR = np.array([100, 60, 35, 35], np.float32)

    def read(self, _, boxes):
        return [CloseUp(box, self.looks, np.zeros(0), box[2] / 0.7, np.zeros(3)) for box in boxes]

    def look(self, _, x, y, span, least):
        far, near = (Member(box, box, False, 0.95, np.zeros(len(LOOKS), np.float32), 1) for box in (BOX, self.NEAR))
        true_span, members = (SPAN, (far, near)) if y > 80 else (50, (near,))
        return Overview(x, y, span, true_span, 0.999, np.eye(3)[0], 1.0, members, np.zeros((36, 12)))


def test_a_near_signal_is_not_lost_to_a_far_one_that_claims_its_lamp():
    nets, candidate = InLine("color:R", 0.99), Candidate(BOX, 0.9, Group.LIT)
    found = Detector(nets, nets, EvidenceModel.load()).detect(FRAME, Area.of(FRAME.size_wh), [candidate], [])
    assert [[head.box[1] for head in each.heads] for each in found if each.span > 40] == [[60]]


class Beside(InLine):
    """The crop around a light beside a signal shows no signal, though it takes in that signal's lamp."""

    OTHER = np.array([100, 140, 14, 14], np.float32)

    def look(self, _, x, y, span, least):
        lamp, other = (Member(b, b, False, 0.9, np.zeros(len(LOOKS), np.float32), 1) for b in (BOX, self.OTHER))
        chance, members = (0.1, (lamp, other)) if y > 120 else (0.999, (lamp,))
        return Overview(x, y, span, SPAN, chance, np.eye(3)[0], 1.0, members, np.zeros((36, 12)))


@pytest.mark.parametrize("recalled", [False, True])
def test_a_signal_is_not_judged_by_a_crop_around_something_beside_it(recalled):
    nets, area = Beside("color:R", 0.99), Area.of(FRAME.size_wh)
    detector, lamp = Detector(nets, nets, EvidenceModel.load()), Candidate(BOX, 0.5, Group.LIT)
    (before,) = detector.detect(FRAME.replace(1.0), area, [lamp], [])
    expected = [Expected(BOX[None], SPAN, 5, before, 1, np.zeros(2))] * recalled
    (found,) = detector.detect(FRAME.replace(1.1), area, [Candidate(nets.OTHER, 0.9, Group.LIT), lamp], expected)
    assert (found.chance, [head.box[1] for head in found.heads]) == (0.999, [100])
