"""What the detector asks of the signal net, with both nets scripted."""

from dataclasses import replace

import numpy as np
import pytest
from wayside.media import Frame
from wayside.models.crops import apart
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
        return [CloseUp(BOX, self.looks, np.zeros(0), SPAN, *np.zeros((2, 3))) for _ in boxes]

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
        return [CloseUp(box, self.looks, np.zeros(0), box[2] / 0.7, *np.zeros((2, 3))) for box in boxes]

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


class Neighbors(InLine):
    """The crop around a signal's lamp half takes in one lamp of a neighbor, whose own crops show only its two."""

    LENT, OTHER = (np.array([122, y, 14, 14], np.float32) for y in (115, 135))

    def look(self, _, x, y, span, least):
        chances = ((BOX, 0.9), (self.LENT, 0.4)) if x < 110 else ((self.LENT, 0.8), (self.OTHER, 0.8))
        members = tuple(Member(box, box, False, chance, np.zeros(len(LOOKS), np.float32), 1) for box, chance in chances)
        return Overview(x, y, span, SPAN, 0.999, np.eye(3)[0], 1.0, members, np.zeros((36, 12)))


def test_a_recalled_signal_is_not_lost_to_a_neighbor_that_lent_it_a_lamp():
    nets, area = Neighbors("color:R", 0.99), Area.of(FRAME.size_wh)
    detector, lamp = Detector(nets, nets, EvidenceModel.load()), Candidate(BOX, 0.9, Group.LIT, SPAN)
    (before,) = detector.detect(FRAME.replace(1.0), area, [lamp], [])
    peaks = [lamp, *(Candidate(box, 0.5, Group.LIT) for box in (nets.LENT, nets.OTHER))]
    found = detector.detect(FRAME.replace(1.1), area, peaks, [Expected(BOX[None], SPAN, 5, before, 1, np.zeros(2))])
    assert [100, 100] in [each.lead.box[:2].tolist() for each in found]


class Lamps(Nets):
    """Every crop shows these lamps, each a color and a place, and the reader reads the nearest."""

    def __init__(self, *lamps):
        self.lamps = [(np.array([x, y, 14, 14], np.float32), _surely(f"color:{color}")) for color, x, y in lamps]

    def read(self, _, boxes):
        nearest = (min(self.lamps, key=lambda lamp: apart(lamp[0], box)) for box in boxes)
        return [CloseUp(box, looks, np.zeros(0), SPAN, *np.zeros((2, 3))) for box, looks in nearest]

    def look(self, _, x, y, span, least):
        members = tuple(Member(box, box, False, 0.8, looks * 9, 1) for box, looks in self.lamps)
        return Overview(x, y, span, SPAN, 0.999, np.eye(3)[0], 1.0, members, np.zeros((36, 12)))

    def found(self, *peaks):
        boxes = [np.array([*peak, 14, 14], np.float32) for peak in peaks] or [box for box, _ in self.lamps]
        candidates = [Candidate(box, 0.9, Group.LIT) for box in boxes]
        found = Detector(self, self, EvidenceModel.load()).detect(FRAME, Area.of(FRAME.size_wh), candidates, [])
        return sorted("/".join(head.look.state for head in each.heads) for each in found)


def _surely(name):
    return np.array([0.999 if str(each) == name else 1e-6 for each in LOOKS], np.float32)


@pytest.mark.parametrize("second", "RY")
def test_the_lamps_of_heads_that_touch_are_two(second):
    assert Lamps(("R", 100, 100), (second, 100, 106), ("G", 100, 124)).found() == [f"R/{second}/G"]


def test_a_peak_between_two_lamps_is_not_read_for_both():
    assert Lamps(("R", 100, 100), ("Y", 100, 108), ("G", 100, 124)).found((100, 103), (100, 124)) == ["R/Y/G"]


def test_a_lamp_is_not_read_at_the_peak_of_one_that_touches_it():
    class Overlooked(Lamps):
        def look(self, *crop):
            return replace(found := super().look(*crop), members=found.members[:1])

    nets, area = Overlooked(("R", 100, 100), ("Y", 100, 106)), Area.of(FRAME.size_wh)
    peaks = [Candidate(np.array(box, np.float32), 0.9, Group.LIT) for box in ([100, 100, 16, 16], [100, 106, 14, 14])]
    (found,) = Detector(nets, nets, EvidenceModel.load()).detect(FRAME, area, peaks, [])
    assert found.lead.box[1] == 100


@pytest.mark.parametrize(("x", "y", "expected"), [(137, 103, ["G", "R"]), (118, 130, ["R/G"])], ids=["level", "lower"])
def test_a_lamp_level_with_a_head_and_well_aside_is_another_signal(x, y, expected):
    assert Lamps(("R", 100, 100), ("G", x, y)).found() == expected


class Windows(Lamps):
    """The signal net takes the unlit one for a mere lens."""

    def look(self, *crop):
        lit, unlit = (found := super().look(*crop)).members
        return replace(found, members=(lit, replace(unlit, chance=0.25)))


@pytest.mark.parametrize(("cab", "heads"), [(True, 2), (False, 1)])
def test_an_unlit_window_in_a_cab_displays_box_is_its_own(cab, heads):
    nets, candidate = Windows(("R", 100, 100), ("D", 100, 116)), Candidate(BOX, 0.9, Group.LIT)
    (found,) = Detector(nets, nets, EvidenceModel.load(), cab).detect(FRAME, Area.of(FRAME.size_wh), [candidate], [])
    assert len(found.heads) == heads


class Rows(InLine):
    """A crop around one lamp of a cab display's row takes it for a small signal, though less surely."""

    def look(self, _, x, y, span, least):
        box, chance = (BOX, 0.7) if y > 80 else (self.NEAR, 0.999)
        head = Member(box, box, False, 0.95, np.zeros(len(LOOKS), np.float32), 1)
        return Overview(x, y, span, span, chance, np.eye(3)[0], 1.0, (head,), np.zeros((36, 12)))


def test_a_cab_displays_span_is_not_drawn_toward_that_of_one_lamp():
    nets, peaks = Rows("color:R", 0.99), [Candidate(Rows.NEAR, 0.9, Group.LIT), Candidate(BOX, 0.5, Group.LIT)]
    (found,) = Detector(nets, nets, EvidenceModel.load(), True).detect(FRAME, Area.of(FRAME.size_wh), peaks, [])
    assert found.span == pytest.approx(50)
