"""Two green lamps in line, which may be two heads or one, with both nets scripted."""

from dataclasses import replace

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

from .scripted import Shown, Signal, approaching, play

SPAN = 20
LAMPS = [np.array([100, y, 14, 14], np.float32) for y in (90, 110)]
DISC = np.array([100, 100, 24, 24], np.float32)
FRAME = Frame.from_bgr(np.full((200, 200, 3), (20, 15, 10), np.uint8))


class Nets:
    """Around either lamp they see two heads. Around both, each sees what it is told to."""

    takes_whole_heads = False

    def __init__(self, reader_sees, net_sees):
        self._reader_sees, self._net_sees = reader_sees, net_sees

    def read(self, _, boxes):
        names = [self._reader_sees if box[1] == DISC[1] else "color:G" for box in boxes]
        looks = [np.array([str(look) == name for look in LOOKS], np.float32) + 1e-6 for name in names]
        return [
            CloseUp(box, each, np.zeros(0), SPAN, *np.zeros((2, 3))) for box, each in zip(boxes, looks, strict=True)
        ]

    def look(self, _, x, y, span, least):
        boxes = self._net_sees if y == DISC[1] else LAMPS
        heads = tuple(Member(box, box, False, 0.8, np.zeros(len(LOOKS), np.float32), 1) for box in boxes)
        return Overview(x, y, span, SPAN, 0.999, np.eye(3)[0], 0.0, heads, np.zeros((36, 12)))


@pytest.mark.parametrize(
    ("reader_sees", "net_sees", "expected"),
    [
        ("cpl:G", [DISC], ["cpl:G"]),
        ("position:P90", [DISC], ["position:P90"]),
        ("nothing:", [DISC], ["color:G", "color:G"]),
        ("cpl:G", LAMPS, ["color:G", "color:G"]),
        ("cpl:G", [DISC, LAMPS[0]], ["color:G", "color:G"]),
    ],
    ids=["a disc", "a row", "the reader objects", "the signal net objects", "the signal net is in doubt"],
)
def test_two_greens_are_one_head_only_if_both_nets_say_so(reader_sees, net_sees, expected):
    nets, candidates = Nets(reader_sees, net_sees), [Candidate(box, 0.8, Group.LIT) for box in LAMPS]
    (found,) = Detector(nets, nets, EvidenceModel.load()).detect(FRAME, Area.of(FRAME.size_wh), candidates, [])
    assert [str(head.look) for head in found.heads] == expected


class AsOneHead(Signal):
    """Its two lamps, taken for a disc between them."""

    def detection(self):
        found = super().detection()
        upper, lower = (part.box for part in found.parts)
        box = np.array([*(upper[:2] + lower[:2]) / 2, *[1.2 * (lower[1] - upper[1])] * 2], np.float32)
        return replace(found, parts=(replace(self._part(0, Shown({"cpl:G": 1})), box=box, housing=box),))


@pytest.mark.parametrize("share", [0.35, 0.5, 0.65])
def test_steady_lamps_that_are_grouped_now_one_way_and_now_another_do_not_flash(share):
    def scene(time):
        return (AsOneHead if time % 1 < share else Signal)(["G", "G"])

    _, in_view = play(scene, 6)
    heads = [head for shown in in_view for each in shown for head in each.appearance.heads]
    assert heads
    assert not any(head.flashing for head in heads)


def test_a_disc_whose_lamps_pass_for_two_heads_until_it_is_near_is_confirmed():
    class WithItsLamps(AsOneHead):
        def detection(self):
            (upper, lower), found = Signal.detection(self).parts, super().detection()
            return replace(found, parts=(upper, *found.parts, lower))

    def scene(time):
        near = WithItsLamps(**vars(approaching([Shown({"color:G": 1}, 0.3)] * 2, time)))
        return near if time > 4.3 else approaching(["G", "G"], time)

    (reading,), _ = play(scene, 5.4)
    assert (reading.appearance.family, reading.appearance.notation, reading.status) == ("cpl", "G", "confirmed")


def test_unlit_things_beside_a_lit_row_do_not_make_it_a_color_light():
    unlit = Shown({"color:D": 1}, 0.7)
    (reading,), _ = play(lambda _: Signal([Shown({"position:P90": 1}), unlit, unlit]), 3, rulebook="csx-conrail")
    assert (reading.appearance.family, reading.appearance.heads[0].state) == ("position-light", "P90")
