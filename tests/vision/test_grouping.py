import numpy as np
import pytest
from wayside.models.finder import Candidate
from wayside.models.outputs import Group
from wayside.models.signal import Member, Overview
from wayside.vision.detecting.grouping import Cluster, without_rivals

from .scripted import Signal

SPAN = 40


def box(y, x=100):
    return np.array([x, y, 28, 28], np.float32)


def overview(y, chance, heads):
    members = tuple(Member(box(at), box(at), False, sure, np.zeros(1, np.float32), 1) for at, sure in heads.items())
    return Overview(100, y, SPAN, SPAN, chance, np.eye(3)[0], 1.0, members, np.zeros((36, 12)))


def test_each_head_is_vetted_once_and_a_fitting_does_not_cast_doubt_on_its_signal():
    cluster = Cluster(False, 0)
    cluster.add(overview(100, 0.99, {100: 0.9, 220: 0.4}), 0)
    assert cluster.unvetted_head().box[1] == 220
    cluster.add(overview(220, 0.02, {220: 0.5}), 0)
    assert cluster.unvetted_head() is None
    assert {float(each.box[1]): each.vetted for each in cluster.heads} == {100: 0.99, 220: 0.02}
    assert cluster.chance == 0.99


@pytest.mark.parametrize(("first", "vetted"), [(0.4, 0.99), (0.95, 0)], ids=["a doubtful crop", "a sure crop"])
def test_a_head_that_sees_none_of_the_others_is_doubted_only_beside_a_sure_signal(first, vetted):
    cluster = Cluster(False, 0)
    cluster.add(overview(100, first, {100: 0.9, 220: 0.6}), 0)
    cluster.vet(cluster.unvetted_head(), overview(220, 0.99, {220: 0.9}), 0)
    assert cluster.overviews[-1].chance == vetted


def test_a_lamp_that_two_spans_claim_stays_with_the_likelier():
    found = {}
    for chance, signal in ((0.3, Signal(["G"], span=12)), (0.99, Signal(["G", "R"])), (0.3, Signal(["Y"], x=300))):
        cluster = Cluster(False, 0)
        cluster.add(overview(100, chance, {}), 0)
        found[cluster] = signal.detection()
    assert [len(each.heads) for each in without_rivals(found)] == [2, 1]


@pytest.mark.parametrize(
    ("at", "group", "span", "chance", "spared"),
    [
        (box(102), Group.LIT, SPAN, 0.99, True),
        (box(124), Group.UNLIT, SPAN, 0.99, True),
        (box(124), Group.LIT, SPAN, 0.99, False),
        (box(124), Group.UNLIT, SPAN, 0.2, False),
        (box(124), Group.UNLIT, SPAN / 3, 0.99, False),
        (box(100, x=160), Group.UNLIT, None, 0.99, False),
    ],
    ids=["its lamp", "an unlit lens", "a further lamp", "on clutter", "a far flasher in line", "a dark neighbor"],
)
def test_a_signal_spares_the_reader_only_its_own_lamps_and_lenses(at, group, span, chance, spared):
    cluster = Cluster(True, 0)
    cluster.add(overview(100, chance, {100: 0.9}), 0)
    assert cluster.accounts_for(Candidate(at, 0.5, group, span)) == spared
