"""How looks add up to a reading, on scripted looks."""

from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
import pytest
from wayside.models.chances import expit
from wayside.rulebooks import Appearance, load_rulebook
from wayside.vision.weighing.evidence import best_share

from .scripted import Placed, Shown, Signal, approaching, play
from .standing import said

MEDIUM_CLEAR = ("R/G/R", "confirmed", "Medium Clear")


def names(reading):
    return {rule.name for rule in (reading.rule, *reading.alternatives)}


def test_the_best_share_is_the_mean_of_the_highest_values_by_weight():
    values, weights = np.array([0.0, 1.0, 0.5]), np.array([6.0, 1.0, 3.0])
    assert best_share(values, weights, 0.1) == pytest.approx(1)
    assert best_share(values, weights, 0.2) == pytest.approx(0.75)
    assert best_share(values, weights, 1) == pytest.approx(0.25)


def test_a_head_that_goes_behind_the_roof_still_counts():
    readings, in_view = play(lambda time: approaching(["R", "G", "R"], time, roof=410), 4.2)
    assert said(readings) == [MEDIUM_CLEAR]
    assert {r.appearance.notation for shown in in_view for r in shown} == {"R/G/R"}


def test_a_head_hidden_for_minutes_still_counts():
    readings, _ = play(lambda time: Signal(["R", "G", "R"], roof=530 if time > 3 else 0), 90, fps=1)
    assert [reading.appearance.notation for reading in readings] == ["R/G/R"]


def test_a_signal_whose_top_was_never_seen_is_not_confirmed():
    (reading,), _ = play(lambda _: Signal(["R", "G", "R"], roof=530), 3)
    assert (reading.appearance.notation, reading.status) == ("G/R", "provisional")
    # Under a red it is Medium Clear and under a yellow Approach Medium, and neither is the more restrictive.
    assert reading.rule is None
    assert {"Medium Clear", "Approach Medium"} <= {rule.name for rule in reading.alternatives}


@pytest.mark.parametrize("chance", [0.1, 0.3, 0.45])
def test_a_red_lamp_that_may_be_above_a_green_keeps_it_from_clear(chance):
    (reading,), _ = play(lambda _: Signal([Shown({"color:R": 1}, chance), "G"]), 3)
    assert (reading.status, reading.rule.name) == ("provisional", "Medium Clear")
    assert "Clear" in names(reading)


def test_a_lamp_that_fades_off_its_beam_is_still_read():
    readings, _ = play(lambda time: approaching(["R", "G", "R"] if time < 4.2 else ["D", "D", "D"], time), 5.4)
    assert said(readings) == [MEDIUM_CLEAR]


@pytest.mark.parametrize(("red", "expected"), [(0.15, ("Y", "provisional", "Stop")), (0.4, (None, "unreadable", None))])
def test_a_yellow_that_may_be_red_permits_nothing(red, expected):
    assert said(play(lambda _: Signal([Shown({"color:Y": 1 - red, "color:R": red})]), 0.05)[0]) == [expected]


def test_doubt_that_resolves_as_a_signal_nears_is_no_change():
    def scene(time):
        red = float(np.interp(time, (1.5, 3.5), (0.02, 1)))
        return approaching([Shown({"color:R": red, "color:Y": 1 - red})], time)

    readings, _ = play(scene, 5.4)
    assert [reading.rule.name for reading in readings] == ["Stop"]


def test_a_drop_to_stop_is_a_candidate_at_once_and_then_a_new_reading():
    readings, in_view = play(lambda time: Signal(["G" if time < 5 else "R", "R"]), 8)
    assert said(readings) == [("G/R", "confirmed", "Clear"), ("R/R", "confirmed", "Stop")]
    assert {shown[0].rule.name for shown in in_view[5 * 12 + 2 :]} == {"Stop"}


def test_a_flasher_that_turns_steady_is_a_new_reading():
    readings, _ = play(lambda time: Signal(["R", "D" if time < 8 and time % 1 > 0.5 else "G", "R"]), 16)
    assert said(readings) == [("R/FG/R", "confirmed", "Limited Clear"), MEDIUM_CLEAR]


def test_a_faint_lamp_whose_chance_wavers_on_a_flashers_beat_is_not_flashing():
    readings, _ = play(lambda time: Signal([Shown({"color:R": 1}, 0.7 if time % 1 < 0.5 else 0.25), "R"]), 4)
    assert [reading.appearance.notation for reading in readings] == ["R/R"]


def test_at_night_a_flasher_that_vanishes_is_flashing():
    readings, _ = play(lambda time: Signal(["Y" if time % 1 < 0.5 else None]), 6, night=True)
    assert [reading.appearance.notation for reading in readings] == ["FY"]


@pytest.mark.parametrize("speed", [0.25, 0.5, 2])
def test_a_flasher_in_a_video_at_another_speed_is_never_confirmed_steady(speed):
    readings, _ = play(lambda time: Signal(["R", "G" if time * speed * 0.9 % 1 < 0.5 else "D", "R"]), 6 / speed)
    assert readings
    assert all("Limited Clear" in names(reading) for reading in readings)


def test_a_plate_counts_only_where_it_was_seen_and_its_lack_only_from_near():
    near, far, plated = (
        play(lambda _, more=more: Signal(["R"], **more), 3)[0][0] for more in ({}, {"span": 15}, {"markers": ["plate"]})
    )
    assert said([near, far, plated]) == [
        ("R", "confirmed", "Stop"),
        ("R", "provisional", "Stop"),
        ("R", "confirmed", "Restricted Proceed"),
    ]


@pytest.mark.parametrize("seed", range(12))
def test_missed_heads_and_frames_never_end_more_permissive_than_the_truth(seed):
    rng, book = np.random.default_rng(seed), load_rulebook("csx")
    heads = ["R/G/R", "R/R/Y", "Y/G/R", "R/Y/R", "Y/R/R", "R/R/G"][seed % 6]
    readings, _ = play(
        lambda time: approaching([h if rng.random() > 0.3 else None for h in heads.split("/")], time), 5.4
    )
    assert [reading.appearance.notation for reading in readings] == [heads]
    assert not readings[0].rule.more_permissive_than(book.interpret(Appearance.parse(heads)).rule)


def test_a_flasher_that_is_not_found_while_dark_is_surely_there():
    readings, _ = play(lambda time: approaching(["R", "G" if time % 1 < 0.5 else None, "R"], time), 5.4, night=True)
    assert said(readings) == [("R/FG/R", "confirmed", "Limited Clear")]


@pytest.mark.parametrize(
    ("span", "dip", "steady"), [(9, False, False), (12, True, False), (12, False, True), (30, True, True)]
)
def test_from_afar_a_lamp_is_not_confirmed_steady_since_the_encoder_may_hide_its_flashes(span, dip, steady):
    (reading,), _ = play(lambda time: Signal(["R", "D" if dip and 2 < time < 2.3 else "G", "R"], span=span), 5)
    assert ("Limited Clear" not in names(reading)) == steady


def test_the_lamps_of_a_position_head_are_no_heads_of_their_own():
    top, lower = (Shown({f"position:{state}": 1}) for state in ("P45", "P90"))
    heads = [(top, 0, 0, 1.3), ("G", 0, 1.4, 0.7), (lower, 0, 2, 1.3), ("G", 0, 2.6, 0.7)]
    (reading,), _ = play(lambda _: Placed(heads), 3, rulebook="csx-conrail")
    assert (reading.appearance.notation, reading.rule.name) == ("P45/P90", "Approach Medium")


@pytest.mark.parametrize("lamp", ["Y", Shown({"color:Y": 1}, 0.9)])
def test_a_lamp_of_a_position_head_does_not_make_it_a_color_light(lamp):
    heads = [(Shown({"position:P90": 1}), 0, 0, 1.3), (lamp, 0, 0.6, 0.7)]
    (reading,), _ = play(lambda _: Placed(heads), 3, rulebook="csx-conrail")
    assert said([reading]) == [("P90", "confirmed", "Clear")]


@pytest.mark.parametrize("as_a_disc", [0.2, 0.45])
def test_a_disc_that_is_half_taken_for_its_upper_lamp_still_owns_the_lower(as_a_disc):
    disc = Shown({"color:G": 1 - as_a_disc, "cpl:G": as_a_disc})
    heads = [(disc, 0, 0, 0.8), ("G", 0, 0.6, 0.6), (Shown({"orbital:lit": 1}), -0.45, -0.5, 0.4)]
    (reading,), _ = play(lambda _: Placed(heads), 3)
    assert (reading.appearance.notation, reading.rule.name) == ("G+10W", "Approach Medium")


class Dwarf(Signal):
    def _overview(self, y):
        return replace(super()._overview(y), mounts=np.array([0, 1.0, 0]))


@pytest.mark.parametrize(
    ("span", "rulebook", "expected"),
    [
        (15, "csx", ("G/G", "provisional", "Slow Approach Slow")),
        (40, "csx", ("G/G", "confirmed", "Clear")),
        (15, "conrail-1986", ("G/G", "provisional", "Clear")),  # it has none; the doubt is over a marker
    ],
)
def test_a_far_dwarfs_two_greens_may_be_a_color_position_lights(span, rulebook, expected):
    readings, _ = play(lambda _: Dwarf(["G", "G"], span=span), 6, rulebook=rulebook)
    assert said(readings) == [expected]


@pytest.mark.parametrize(("span", "rule"), [(40, "Slow Approach Slow"), (70, "Clear")])
def test_at_night_they_may_be_one_until_the_dwarf_is_nearer_still(span, rule):
    (reading,), _ = play(lambda _: Dwarf(["G", "G"], span=span), 6, night=True)
    assert reading.rule.name == rule


def test_a_doubtful_semaphore_over_two_plain_lamps_does_not_swallow_them():
    heads = [("R", 0, 0, 0.7), (Shown({"semaphore:S90G": 1}, 0.65), 0.5, 0.8, 2), ("G", 0, 1.6, 0.7)]
    (reading,), _ = play(lambda _: Placed(heads), 3)
    assert reading.appearance.notation == "R/G"


@pytest.mark.parametrize(("aside", "expected"), [(0.8, "G/R/R"), (1.9, "G/R")])
def test_a_doubtful_lamp_far_to_one_side_is_another_signals(aside, expected):
    heads = [("G", 0, 0, 0.7), ("R", 0, 1.6, 0.7), (Shown({"color:R": 1}, 0.6), aside, 3, 0.7)]
    (reading,), _ = play(lambda _: Placed(heads), 3)
    assert reading.appearance.notation == expected


@pytest.mark.parametrize(("top", "expected"), [(None, ["R/G"]), ("D", ["D/G", "R/G"])])
def test_a_lamp_that_shows_only_from_near_has_come_on_only_if_its_head_was_seen_dark(top, expected):
    readings, _ = play(lambda time: Signal([top if time < 7 else "R", "G"], span=16 * 1.2**time), 9)
    assert [reading.appearance.notation for reading in readings] == expected


@pytest.mark.parametrize(("heads", "status"), [(["R", "G", "R"], "confirmed"), (["G"], "provisional")])
def test_a_doubtful_lamp_under_three_heads_is_no_fourth(heads, status):
    (reading,), _ = play(lambda _: Signal([*heads, Shown({"color:Y": 1}, 0.35)]), 3)
    assert reading.status == status


@pytest.mark.parametrize(
    ("aside", "status", "rule"),
    [(0, "confirmed", "Clear"), (-0.2, "provisional", "Approach Medium"), (-0.6, "confirmed", "Approach Medium")],
)
def test_an_orbital_between_two_places_may_be_at_either(aside, status, rule):
    heads = [(Shown({"orbital:lit": 1}), aside, 0, 0.4), (Shown({"cpl:G": 1}), 0, 1.3, 1)]
    (reading,), _ = play(lambda _: Placed(heads), 3)
    assert (reading.status, reading.rule.name) == (status, rule)


def test_a_lamp_that_may_be_there_lowers_the_confidence_in_a_reading_without_it():
    others = [], [Shown({"color:D": 1}, 0.4)], [Shown({"color:R": 1}, 0.4)]
    alone, with_dark, with_lit = (play(lambda _, more=more: Signal(["G", *more]), 2)[0][0] for more in others)
    assert {each.appearance.notation for each in (alone, with_dark, with_lit)} == {"G"}
    assert 0.5 < with_lit.confidence < 0.75 < 0.9 < alone.confidence <= with_dark.confidence


def test_a_plain_signal_is_kept_while_the_camera_turns():
    readings, _ = play(lambda time: Signal(["R"], x=1000 + 110 * time, span=12), 3)
    assert [reading.appearance.notation for reading in readings] == ["R"]


@dataclass
class Doubted(Signal):
    """Each net gives it these log-odds of being a signal."""

    odds: float = 0.0

    def _part(self, y, head):
        return replace(super()._part(y, head), words={"reader": self.odds, "finder": self.odds})

    def _overview(self, y):
        return replace(super()._overview(y), chance=float(expit(self.odds)))


@pytest.mark.parametrize(
    ("heads", "markers", "permits"), [("Y", [], False), ("Y", ["plate"], True), ("G", [], True), ("L", [], False)]
)
def test_a_lone_yellow_or_white_must_be_surer_than_others_to_permit_anything(heads, markers, permits):
    plays = (play(lambda _, o=odds: Doubted([heads], markers=markers, odds=o), 1) for odds in np.arange(1, 4, 0.1))
    readings = [each for final, _ in plays for each in final if 0.77 < each.confidence < 0.85]
    assert {each.rule.name != "Stop" for each in readings} == {permits}


def test_a_marker_that_comes_near_with_a_lamp_speaks_for_its_being_a_signal():
    def rule(markers):
        (reading,), _ = play(lambda time: Doubted(**vars(approaching(["Y"], time, markers=markers)), odds=1.6), 5)
        return reading.rule.name

    assert (rule([]), rule(["plate"])) == ("Stop", "Approach")


class DoubtedDwarf(Doubted, Dwarf):
    pass


def test_a_dwarfs_lone_lunar_is_no_street_lamp():
    plays = (play(lambda _, o=odds: DoubtedDwarf(["L"], odds=o), 1) for odds in np.arange(1, 4, 0.1))
    readings = [each for final, _ in plays for each in final if 0.77 < each.confidence < 0.85]
    assert {each.rule.name for each in readings} == {"Restricting"}


def test_what_may_well_be_no_signal_is_reported_and_permits_nothing():
    plays = (play(lambda _, odds=odds: Doubted(["G"], odds=odds), 1) for odds in np.arange(0, 3, 0.05))
    readings = [each for final, in_view in plays for each in chain(final, *in_view[3:])]  # once its top is searched
    doubtful, likely = [r for r in readings if r.confidence < 0.7], [r for r in readings if r.confidence > 0.75]
    assert set(said(doubtful)) == {("G", "provisional", "Stop")}
    assert all("Clear" in names(each) for each in doubtful)
    assert {each.rule.name for each in likely} == {"Clear"}


def test_two_markers_keep_their_slots_while_the_span_is_misjudged():
    def scene(time):
        stretch = 1 + time / 5  # the signal grows, and the nets do not see it
        markers = [(Shown({f"marker:{name}": 1}), 0, down * stretch, 0.4) for name, down in (("G", 1), ("plate", 1.5))]
        return Placed([("R", 0, 0, 0.7), *markers * (time % 2 < 0.5)], span=60)

    (reading,), _ = play(scene, 4.5)
    assert reading.appearance.markers == {"G", "plate"}


def test_a_doubtful_lamp_is_likelier_a_second_head_than_a_fourth():
    second, fourth = (
        play(lambda time, sure=sure: approaching([*sure, Shown({"color:R": 1}, 0.3)], time), 5.4)[0][0]
        for sure in (["G"], ["G", "R", "R"])
    )
    assert (second.appearance.notation, fourth.appearance.notation) == ("G", "G/R/R")
    assert second.confidence < fourth.confidence - 0.05


@pytest.mark.parametrize(("odds", "seconds", "reported"), [(1.3, 0.5, False), (1.3, 2.5, True), (3, 0.25, True)])
def test_what_vanishes_from_the_picture_is_dropped_only_if_it_was_both_doubtful_and_brief(odds, seconds, reported):
    thing = Doubted(["R"], odds=odds)
    assert play(lambda _: thing, seconds)[0]
    assert bool(play(lambda time: [thing] * (time < seconds), seconds + 0.5)[0]) == reported


@pytest.mark.parametrize(("other", "status", "rule"), [(0.1, "confirmed", "Clear"), (0.35, "provisional", "Stop")])
def test_evidence_for_another_kind_of_signal_counts_though_the_book_does_not_list_its_lamps(other, status, rule):
    head = Shown({"color:G": 1 - other, "position:P135": other})
    (reading,), _ = play(lambda _: Signal([head]), 4, rulebook="csx-conrail")
    assert (reading.appearance.notation, reading.status, reading.rule.name) == ("G", status, rule)


@pytest.mark.parametrize("fps", [5, 12, 30])
def test_a_head_that_is_missed_in_the_first_look_of_a_video_is_not_confirmed_absent(fps):
    _, ((first,), *_, last) = play(lambda time: Signal(["R" if time else None, "G"]), 1, fps)
    assert (first.appearance.notation, first.status, first.rule) == ("G", "provisional", None)
    assert {"Clear", "Medium Clear"} <= {rule.name for rule in first.alternatives}
    assert [each.rule.name for each in last] == ["Medium Clear"]


def test_a_white_lamp_over_a_disc_is_its_orbital_though_it_looks_like_a_color_light():
    (reading,), _ = play(lambda _: Placed([("L", 0, 0, 0.4), (Shown({"cpl:G": 1}), 0, 1.3, 1)]), 3)
    assert reading.appearance.notation == "G+12W"


@pytest.mark.parametrize(("odds", "markers"), [(2.5, {"plate"}), (-2.5, set())])
def test_a_doubtful_marker_counts_only_if_the_reader_knows_it_close_up(odds, markers):
    class Marked(Placed):
        def detection(self):
            head, marker = (found := super().detection()).parts
            return replace(found, parts=(head, replace(marker, words={"reader": odds})))

    parts = [("R", 0, 0, 0.7), (Shown({"marker:plate": 1}, 0.7), 0, 1.2, 0.4)]
    (reading,), _ = play(lambda time: Marked(parts, span=30 * 1.2**time), 4)
    assert reading.appearance.markers == markers


@pytest.mark.parametrize(
    ("orbitals", "notation"), [([], "G"), ([(Shown({"orbital:lit": 1}, 0.9), -0.6, 0, 0.3)], "G+10W")]
)
def test_a_green_piece_of_a_disc_is_not_its_orbital(orbitals, notation):
    piece, disc = Shown({"cpl:G": 0.4, "color:G": 0.6}), Shown({"cpl:G": 1})
    (reading,), _ = play(lambda _: Placed([(piece, 0, 0, 0.4), *orbitals, (disc, 0, 1.3, 1)]), 3)
    assert reading.appearance.notation == notation
    assert reading.rule.name != "Clear"


@pytest.mark.parametrize(("above", "rule"), [(1.6, "Medium Clear"), (6, "Medium Clear"), (12, "Clear")])
def test_a_doubtful_lamp_counts_unless_no_mast_is_so_tall(above, rule):
    heads = [(Shown({"color:R": 1}, 0.35), 0, -above, 0.7), ("G", 0, 0, 0.7)]
    (reading,), _ = play(lambda _: Placed(heads, span=20), 3)
    assert reading.rule.name == rule
