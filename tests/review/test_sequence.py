from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.review import sequence
from wayside.review.sequence import MAX_HELD
from wayside.rulebooks import Appearance, SignFace, Status
from wayside.vision.reading import Governs, Kind

from ..reports.toy import book, reading


def check_sequence(readings, rulebook="csx"):
    return sequence.check_sequence(readings, book(rulebook))


def flagged(*readings):
    settled = sorted(readings, key=lambda r: r.end or 0)
    return [(r.track, r.appearance.notation) for r in check_sequence(settled) if r.flags]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("G", "R", True),  # Clear, Stop
        ("G", "R/G/R", True),  # Clear, Medium Clear
        ("Y/G", "R", True),  # Approach Medium, Stop
        ("G", "G", False),
        ("G", "Y", False),
        ("Y", "R", False),
        ("Y/G", "R/G/R", False),
        ("R", "G", False),
    ],
)
def test_pairs(first, second, expected):
    assert flagged(reading(first, 0, 5), reading(second, 20, 25, track=2)) == [(2, second)] * expected


def test_the_flag_names_both_signals():
    _, stop = check_sequence([reading("G", 60, 65), reading("R", 80, 85, track=2)])
    assert stop.flags[0].startswith("sequence: Clear, passed at 1:05.0, did not prepare the train for Stop.")


@pytest.mark.parametrize("changes", [{"governs": Governs.OTHER}, {"governs": Governs.UNKNOWN}, {"kind": Kind.CAB}])
def test_only_our_wayside_signals_count(changes):
    assert flagged(reading("G", 0, 5), reading("R", 20, 25, track=2, **changes)) == []
    between = reading("Y", 10, 15, track=2, **changes)
    assert flagged(reading("G", 0, 5), between, reading("R", 20, 25, track=3)) == [(3, "R")]


def test_an_unreadable_signal_may_have_been_the_warning():
    unread = reading("Y", 10, 15, track=2, rule=None, status=Status.UNREADABLE)
    assert flagged(reading("G", 0, 5), unread, reading("R", 20, 25, track=3)) == []


def test_a_signal_is_judged_by_what_it_showed_last():
    assert flagged(reading("G", 0, 3), reading("Y", 3.1, 5), reading("R", 20, 25, track=2)) == []
    assert flagged(reading("Y", 0, 5), reading("G", 20, 22, track=2), reading("R", 22.1, 25, track=2)) == []
    assert flagged(reading("G", 0, 5), reading("G", 20, 22, track=2), reading("R", 22.1, 25, track=2)) == [(2, "R")]


def test_a_farther_signal_that_changes_first_is_not_taken_for_the_nearer():
    near, far = reading("Y", 20, 30, track=2), [reading("R", 22, 25, track=3), reading("G", 25.1, 40, track=3)]
    assert flagged(reading("G", 0, 5), near, *far) == []


def test_pictures_have_no_sequence():
    assert flagged(reading("G", None, None), reading("R", None, None, track=2)) == []


@pytest.mark.parametrize("length", [1, 10_000])
def test_readings_come_out_before_the_ride_ends(length):
    rest = iter([reading("G", 2 * n, 2 * n + length, track=n) for n in range(200)])
    next(check_sequence(rest))
    assert len(list(rest)) >= 200 - MAX_HELD - 1


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.tuples(st.sampled_from("GYR"), st.integers(0, 50), st.integers(0, 9), st.integers(1, 4))))
def test_no_reading_is_changed_lost_or_added(rows):
    before = [reading(h, s, s + n, track=t, source=str(i)) for i, (h, s, n, t) in enumerate(rows)]
    after = [replace(r, flags=()) for r in check_sequence(before)]
    assert sorted(after, key=lambda r: int(r.source)) == before


def test_an_approach_block_limit_board_prepares_for_a_block_limit_signal():
    conrail = book("conrail-1986")
    seen = Appearance.parse("Y|R", markers=["block-limit"])
    clear = reading("G", 0, 5, rulebook=conrail)
    limit = reading("R", 20, 25, track=3, rulebook=conrail, appearance=seen, rule=conrail.interpret(seen).rule)
    board = reading("G", 10, 15, track=2, kind=Kind.SIGN, appearance=None, sign=SignFace.ABL)
    stop = reading("R", 20, 25, track=3, rulebook=conrail)
    rides = ([clear, board, limit], [clear, limit], [clear, board, stop])
    assert [bool(list(check_sequence(ride, "conrail-1986"))[-1].flags) for ride in rides] == [False, True, True]


@pytest.mark.parametrize(("first", "light", "flagged"), [("Y", "CR-1280b", False), ("G", "CR-1280a", True)])
def test_a_c_or_n_light_on_its_own_leaves_the_signal_before_in_force(first, light, flagged):
    lone = reading("G", 10, 15, track=2, rule=book("csx-conrail").find(light)[0])
    ride = [reading(first, 0, 5, rulebook="csx-conrail"), lone, reading("R", 20, 25, track=3, rulebook="csx-conrail")]
    assert [bool(each.flags) for each in check_sequence(ride, "csx-conrail")] == [False, False, flagged]
