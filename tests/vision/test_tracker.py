"""Following signals, on scripted looks."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from wayside.models.evidence import EvidenceModel
from wayside.vision.area import Area
from wayside.vision.tracking.alignment import align
from wayside.vision.tracking.tracker import Tracker

from .scripted import SIZE_WH, Face, Placed, Shown, Signal, approaching, play


def seen(readings):
    return sorted((reading.track, reading.appearance.notation) for reading in readings)


def followed(scene, steps):
    tracker, area = Tracker(EvidenceModel.load().signal), Area.of(SIZE_WH)
    for step in range(steps):
        tracker.predict(step / 10, area)
        tracker.update([each.detection() for each in scene(step)], step / 10, area, False)
    return tracker.tracks


@pytest.mark.parametrize("fps", [0.5, 1, 2, 5, 30])
def test_an_approach_is_one_track_at_any_frame_rate(fps):
    readings, _ = play(lambda time: approaching(["R", "G", "R"], time), 5.4, fps)
    assert seen(readings) == [(1, "R/G/R")]


@pytest.mark.parametrize("fps", [1, 12])
def test_signals_side_by_side_stay_apart(fps):
    def bridge(time):
        return [approaching(["G", "R"], time, 0.8), approaching(["R", "R"], time, 5.1), approaching(["Y"], time, -3.5)]

    readings, _ = play(bridge, 5.4, fps)
    assert sorted(reading.appearance.notation for reading in readings) == ["G/R", "R/R", "Y"]


@pytest.mark.parametrize("borne_out", [True, False])
def test_a_jolt_of_the_picture_moves_a_track_only_if_its_signal_has_moved_with_it(borne_out):
    tracker, area = Tracker(EvidenceModel.load().signal), Area.of(SIZE_WH)
    y = 500 + 64 * borne_out  # by one head
    for step in range(7):
        tracker.predict(step / 10, area, 64j * (step == 5))
        tracker.update([Signal(["R", "R", "R"], y=y if step >= 5 else 500).detection()], step / 10, area, False)
    (track,) = tracker.tracks
    (expected,) = tracker.predict(0.8, area)
    assert len(track.slots) == 3
    assert expected.boxes[:, 1] == pytest.approx([y, y + 64, y + 128], abs=1)


@pytest.mark.parametrize("seed", range(5))
def test_shake_does_not_break_a_track_or_move_a_lamp_to_another_head(seed):
    rng = np.random.default_rng(seed)

    def shaken(time):
        signal = approaching(["R", "R", "G"], time)
        return replace(signal, x=signal.x + rng.normal(0, 6), y=signal.y + rng.normal(0, 6))

    assert seen(play(shaken, 5.4)[0]) == [(1, "R/R/G")]


def test_a_far_signal_that_appears_where_a_near_one_was_is_another():
    readings, _ = play(lambda time: Signal(["R", "R"], span=50) if time < 3 else Signal(["G", "R"], span=14), 6)
    assert seen(readings) == [(1, "R/R"), (2, "G/R")]


def test_a_signal_hidden_for_seconds_is_out_of_view_meanwhile_and_the_same_track_after():
    readings, in_view = play(lambda time: [] if 3 < time < 7 else Signal(["Y", "R"]), 10)
    assert seen(readings) == [(1, "Y/R")]
    assert [len(in_view[round(time * 12)]) for time in (2.9, 5, 8)] == [1, 0, 1]


@pytest.mark.parametrize("apart", [(1, 1.1), (1, 2), (2.5, 3)])
def test_a_signal_that_is_seen_in_two_pieces_for_a_while_stays_one(apart):
    def scene(time):
        return [Signal(["R", None]), Signal([None, "G"])] if apart[0] <= time < apart[1] else Signal(["R", "G"])

    readings, in_view = play(scene, 3)
    assert seen(readings) == [(1, "R/G")]
    assert {reading.appearance.notation for shown in in_view for reading in shown} == {"R/G"}


def test_a_new_signal_beside_one_that_has_lost_a_head_is_not_joined_to_it():
    readings, _ = play(lambda t: [Signal(["R", "R" if t < 2 else None]), Signal([None, t >= 2 and "G"], x=1245)], 2.6)
    assert seen(readings) == [(1, "R/R"), (2, "G")]


class Mixed(Signal):
    """One look at two signals in line, which is surer of the farther."""

    def detection(self):
        near = Signal([Shown({"color:Y": 1}, 0.4), Shown({"color:G": 1}, 0.45)], span=12).detection()
        far = Signal(["R", "Y", "R"], x=1186, y=505, span=9).detection()
        return replace(far, parts=tuple(sorted(near.parts + far.parts, key=lambda part: part.box[1])))


def test_a_track_stays_on_its_own_lamps_when_a_look_is_surer_of_a_signal_behind():
    tracks = followed(lambda step: [Signal(["Y", "G"], span=12) if step < 20 else Mixed([])], 21)
    assert tracks[0].motion.last.x == pytest.approx(1200, abs=2)


def test_a_head_that_has_left_the_picture_is_not_missed():
    def cost(y):
        (track,) = followed(lambda _: [Signal(["R", "G"], y=y)], 10)
        return align(track, Signal([None, "G"], y=y).detection(), 1, SIZE_WH).cost

    assert cost(-20) < cost(500) - 2


def test_a_track_that_was_just_seen_explains_a_look_better_than_one_that_was_lost_there():
    (track,) = followed(lambda _: [Signal(["R"])], 10)
    at_once, later = (align(track, Signal(["R"]).detection(), time, SIZE_WH).cost for time in (1, 3))
    assert at_once < later - 2


@pytest.mark.parametrize(("gone_after", "further"), [(200, 2), (40, 0)])
def test_a_head_is_a_further_one_only_beside_heads_that_are_still_found(gone_after, further):
    def scene(step):
        return [
            Signal(["R", "G" if step < gone_after else None, "R" if step < gone_after else None, step > 70 and "Y"])
        ]

    (track,) = followed(scene, 100)
    newest = max(track.slots, key=lambda slot: slot.box[1])
    assert track.further(newest) == pytest.approx(further, abs=0.05)


class InLine(Signal):
    """One look that takes a red lamp, `x` pixels to the side, for a third head."""

    def detection(self):
        own, other = Signal(["G", "R"], span=12).detection(), Signal(["R"], 1200 + self.x, 540, 12).detection()
        return replace(own, parts=own.parts + other.parts)


def test_a_signal_that_was_in_line_with_another_gets_its_own_reading_as_they_part():
    def scene(time):
        aside = 8 * time
        return InLine([], aside) if time < 2 else [Signal(["G", "R"], span=12), Signal(["R"], 1200 + aside, 540, 12)]

    readings, _ = play(scene, 7)
    assert sorted(reading.appearance.notation for reading in readings) == ["G/R", "R"]
    assert all(reading.box[2] - reading.box[0] < 3 * 12 for reading in readings)


def test_a_track_that_is_left_to_the_sweeps_ends_as_missed():
    tracker, area = Tracker(EvidenceModel.load().signal), Area.of(SIZE_WH)
    tracker.update([Signal(["Y"]).detection()], 0, area, False)
    (track,) = tracker.tracks
    track.credit = 0
    steps = []
    for time in (0.5, 1.0, 1.5):
        assert tracker.predict(time, area) == []
        steps.append((tracker.update([], time, area, False), track.missed))
    assert steps == [([], 0), ([], 0), ([track], 1)]


@pytest.mark.parametrize("since", [0, 1.5], ids=["from the first look", "later"])
@pytest.mark.parametrize(("aside", "signs"), [(40, []), (120, ["red"])], ids=["on its blade", "beside it"])
def test_a_piece_of_a_semaphore_is_no_sign(aside, signs, since):
    semaphore = Signal([Shown({"semaphore:S0R": 1}, side=3)])
    readings, _ = play(lambda time: [Face("red", x=1200 + aside)] * (time >= since) + [semaphore], 3)
    assert [str(each.sign) for each in readings if each.sign] == signs
    assert [each.appearance.notation for each in readings if each.appearance] == ["S0R"]


@pytest.mark.parametrize(("head", "expected"), [("position:P90", ["P90"]), ("position:D", ["D", "Y"])])
def test_a_lamp_within_a_head_starts_a_track_only_if_that_head_is_unlit(head, expected):
    near, lamp = Signal([Shown({head: 1}, side=1.4)], span=160), Signal(["Y"], y=570, span=30)
    readings, _ = play(lambda time: [near] + [lamp] * (time > 1), 3)
    assert sorted(each.appearance.notation for each in readings) == expected


@pytest.mark.parametrize("look", ["color:G", "position:P90"])
def test_a_neighbor_that_a_track_has_taken_in_gets_its_own_once_it_is_seen_apart(look):
    ours, theirs = [("R", 0, y, 0.7) for y in (0, 1.6)], [(Shown({look: 1}), 1.9, 0, 0.7)]
    both = Placed(ours + theirs).detection()
    area, tracker = Area.of(SIZE_WH), Tracker(EvidenceModel.load().signal)
    for time in np.arange(0, 1, 0.1).tolist():
        tracker.predict(time, area)
        tracker.update([both], time, area, False)
    tracker.predict(1, area)
    tracker.update([both, Placed(theirs).detection()], 1, area, False)
    assert [len(track.slots) for track in tracker.tracks] == [3, 1]


def test_a_signal_that_has_been_passed_is_out_of_view_at_once():
    def scene(time):
        signal = approaching(["G"], time)
        return [signal] * (signal.y > 0)

    _, in_view = play(scene, 6.2)
    passed = next(index for index in range(len(in_view)) if not scene(index / 12))
    assert [len(each) for each in in_view[passed - 1 : passed + 3]] == [1, 0, 0, 0]


@pytest.mark.parametrize(
    ("head", "aside", "fits"),
    [("R", 0, True), ("G", 0, True), ("R", 55, True), ("G", 55, False)],
    ids=["as it was", "changed", "moved", "changed and moved"],
)
def test_what_has_both_moved_and_changed_is_another_signal(head, aside, fits):
    (track,) = followed(lambda _: [Signal(["R"])], 10)
    assert bool(align(track, Signal([head], x=1200 + aside).detection(), 1, SIZE_WH)) == fits


def test_a_neighbor_keeps_its_track_though_one_look_gives_its_head_to_an_older_one():
    ours, theirs = [("R", 0, y, 0.7) for y in (0, 1.6)], [("Y", 1.9, 0, 0.7)]

    def scene(step):
        if step == 25:
            return [Placed([*ours, (Shown({"color:Y": 1}, 0.3), 1.9, 0, 0.7)])]
        return [Placed(ours), *[Placed(theirs)] * (step >= 20)]

    assert [track.identity for track in followed(scene, 27)] == [1, 2]


def test_a_track_keeps_its_one_head_where_another_signals_drifts_onto_it():
    (track,) = followed(lambda _: [Signal(["R", Shown({"color:G": 1}, 0.9)])], 10)
    other, own = track.slots
    other.stranger, other.box = True, own.box.copy()
    track.add(Signal([None, "G"]).detection(), replace(track.motion.last, time=1), {}, False)
    assert len(track.heads) == 1


def test_a_lit_track_keeps_its_lamp_when_something_dark_lies_nearer_to_where_it_was_expected():
    def scene(step):
        return [Signal(["Y"])] if step < 8 else [Signal(["D"], y=494), Signal(["Y"], y=530)]

    first, *others = followed(scene, 9)
    assert [str(head.look) for head in first.looks[-1].detection.heads] == ["color:Y"]
    assert [str(each.surest.look) for each in others] == ["color:D"]


def test_a_flasher_that_is_out_keeps_its_head_and_leaves_a_white_lamp_beside_it():
    def scene(step):
        return [Signal(["R"])] if step < 8 else [Signal(["D"], y=480), Signal(["L"], y=512)]

    assert [str(head.look) for head in followed(scene, 9)[0].looks[-1].detection.heads] == ["color:D"]


@pytest.mark.parametrize(("always", "expected"), [(False, "Y/FG"), (True, "Y/FG/D")], ids=["its own", "another"])
def test_a_dark_head_that_takes_turns_with_the_lamp_in_it_is_that_flashers(always, expected):
    def scene(time):
        lit, fading = time % 1 < 0.55, 0.55 <= time % 1 < 0.65
        lamp = [(Shown({"color:G": 1}, 0.99 if lit else 0.3), 0, 1.6, 0.7)] * (lit or fading)
        return Placed([("Y", 0, 0, 0.7), *lamp, *[(Shown({"color:D": 1}, 0.8), 0, 2.2, 1.3)] * (always or not lit)])

    assert seen(play(scene, 5)[0]) == [(1, expected)]


@dataclass
class Doubted(Signal):
    """The signal net gives it this chance."""

    chance: float = 0.01

    def _overview(self, y):
        return replace(super()._overview(y), chance=self.chance)


def test_a_wiper_that_hides_a_signal_does_not_drag_its_track_away():
    wiper = Doubted([Shown({"color:D": 1}, 0.3)], x=1150)
    (track,) = followed(lambda step: [wiper if step == 8 else Signal(["R", "R", "R"])], 9)
    assert (track.motion.last.time, track.motion.last.x) == (0.8, pytest.approx(1200, abs=2))


def test_a_glimmer_in_glare_does_not_make_a_signal_grow():
    glimmer = Doubted([Shown({"color:G": 1}, 0.25)], span=100, chance=0.25)
    (track,) = followed(lambda step: [Signal(["G"])] if step < 8 else [glimmer] * (step == 17), 18)
    assert (track.motion.last.time, track.motion.last.span) == (1.7, pytest.approx(44, abs=6))


def test_a_jump_of_two_heads_moves_no_lamp_to_another_head():
    (track,) = followed(lambda step: [Signal(["G", "R", "R"], y=500 - 95 * (step == 8), span=30)], 9)
    assert [slot.samples[-1].part.look.state for slot in sorted(track.slots, key=lambda s: s.box[1])] == ["G", "R", "R"]


@pytest.mark.parametrize("second", "RY")
def test_lamps_that_nearly_touch_keep_a_slot_each(second):
    close = Placed([("R", 0, 0, 0.7), (second, 0, 0.28, 0.7), ("G", 0, 1.5, 0.7)])
    assert seen(play(lambda _: close, 2)[0]) == [(1, f"R/{second}/G")]


def survey_times(scene, seconds):
    """When the tracker has no look that may serve again."""
    tracker, area, times = Tracker(EvidenceModel.load().signal), Area.of(SIZE_WH), []
    for time in np.arange(0, seconds, 0.1).tolist():
        if not any(each.recent for each in tracker.predict(time, area)):
            times.append(time)
        tracker.update([replace(scene(time).detection(), surveyed=times[-1])], time, area, False)
    return np.array(times)


@pytest.mark.parametrize(
    ("lower", "longest"), [("R", 2.1), (Shown({"color:R": 1}, 0.7), 0.5)], ids=["plain", "in doubt"]
)
def test_only_a_signal_that_has_long_been_plain_is_surveyed_less_often(lower, longest):
    assert np.diff(survey_times(lambda _: Signal(["R", lower]), 12)).max() == pytest.approx(longest, abs=0.11)


def test_a_signal_that_changes_is_surveyed_as_a_new_one():
    times = survey_times(lambda time: Signal(["R", "G" if time < 8 else "Y"]), 12)
    assert np.diff(times[times >= 8])[0] == pytest.approx(0.5)


def test_a_flashing_row_is_not_dark_once_its_lamps_come_back_as_two_heads():
    lit, dark = ([(Shown({f"position:{state}": 1}), 0, 0.45, 1.1)] for state in ("P90", "D"))
    lamps = [("G", 0, y, 0.5) for y in (0, 0.9)]
    (track,) = followed(lambda step: [Placed(lamps + lit if step < 5 else dark if step < 9 else lamps)], 10)
    (row,) = (slot for slot in track.slots if slot.look.unit == "position")
    assert row.samples[-1].regrouped
