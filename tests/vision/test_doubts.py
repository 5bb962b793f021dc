"""Which doubts keep a reading from being confirmed, on scripted looks."""

from dataclasses import replace
from itertools import chain

import numpy as np
import pytest
from wayside.rulebooks import Appearance, load_rulebook

from .scripted import Shown, Signal, play
from .standing import said


class InTheDark(Signal):
    def _overview(self, y):
        return replace(super()._overview(y), daylight=0.0)


@pytest.mark.parametrize(
    ("heads", "expected"),
    [
        (["R", Shown({"color:G": 1}, 0.12)], ("R", "confirmed", "Stop")),
        (["R", Shown({"color:G": 1}, 0.4)], ("R", "provisional", "Stop")),
        (["R", Shown({"color:G": 1}, 0.88)], ("R/G", "provisional", "Stop")),
    ],
    ids=["faint and permits more", "evidenced and permits more", "faint and permits less"],
)
def test_a_faint_doubt_counts_only_if_it_is_more_restrictive(heads, expected):
    assert said(play(lambda _: Signal(heads), 0.4)[0]) == [expected]


@pytest.mark.parametrize("seed", range(20))
def test_no_confirmed_rule_permits_more_than_a_head_in_doubt_would(seed):
    rng, book = np.random.default_rng(seed), load_rulebook("csx")
    states = list(rng.choice(["R/G", "Y/G", "G/R", "R/Y", "R/R/G", "R/G/R", "Y/R/G", "R/Y/R"]).split("/"))
    index, chance = rng.integers(len(states)), rng.choice([0.15, 0.85])
    heads = [Shown({f"color:{state}": 1}, chance if at == index else 0.99) for at, state in enumerate(states)]
    (reading,), _ = play(lambda _: Signal(heads), 3)
    both = (book.interpret(Appearance.parse("/".join(each))) for each in (states, states[:index] + states[index + 1 :]))
    listed = [each.rule for each in both if each.status != "improper"]
    assert listed
    assert not (reading.rule and any(reading.rule.more_permissive_than(rule) for rule in listed))


@pytest.mark.parametrize(
    ("kind", "span", "in_doubt"), [(InTheDark, 20, True), (InTheDark, 40, False), (Signal, 20, False)]
)
def test_two_greens_far_off_in_the_dark_may_be_one_head(kind, span, in_doubt):
    (reading,), _ = play(lambda _: kind(["G", "G"], span=span), 4)
    assert said([reading]) == [("G/G", "provisional" if in_doubt else "improper", "Stop")]
    assert ("Slow Approach Slow" in {rule.name for rule in reading.alternatives}) == in_doubt


def test_a_colored_row_that_flashes_in_the_dark_is_never_clear():
    def scene(time):
        return InTheDark(["G", "G"] if time % 1 < 0.5 else [None, None], span=14)

    readings, in_view = play(scene, 5, night=True, rulebook="csx-conrail")
    assert "Cab Speed" in {rule.name for rule in (readings[0].rule, *readings[0].alternatives) if rule}
    assert "Clear" not in {each.rule.name for each in chain(readings, *in_view) if each.rule}


@pytest.mark.parametrize("top", ["position:P0", "position:P45", "cpl:R", "semaphore:S0R"])
def test_a_lit_head_of_another_kind_is_never_passed_over(top):
    readings, in_view = play(lambda _: Signal([Shown({top: 1}), "G", "G"]), 3, rulebook="csx-conrail")
    assert {(each.status, each.rule.name) for each in chain(readings, *in_view)} == {("provisional", "Stop")}


@pytest.mark.parametrize(("seconds", "status"), [(0.1, "provisional"), (0.5, "confirmed")])
def test_a_glimpse_confirms_nothing_though_only_one_rule_is_left(seconds, status):
    _, in_view = play(lambda _: Signal(["R", "R", "L"]), seconds)
    assert [(each.status, each.rule.name, each.alternatives) for each in in_view[-1]] == [(status, "Restricting", ())]


def test_a_flasher_that_is_out_when_its_signal_comes_into_view_in_the_dark_permits_no_more():
    def scene(time):
        return InTheDark(["R", "G", "Y" if time % 1.2 > 0.6 else None])

    readings, in_view = play(scene, 5, night=True, rulebook="cror")
    truth = load_rulebook("cror").interpret(Appearance.parse("R/G/FY")).rule
    assert said(readings) == [("R/G/FY", "provisional", "Medium to Slow")]  # the DV marker is not read
    assert str(in_view[5][0].appearance) == "high color-light R/G"
    assert not [each.rule for each in chain(*in_view) if each.rule and each.rule.more_permissive_than(truth)]


@pytest.mark.parametrize(
    ("kind", "seconds", "clear"), [(InTheDark, 0.5, False), (InTheDark, 4, True), (Signal, 0.5, True)]
)
def test_no_flasher_is_supposed_by_day_or_after_it_would_have_shown(kind, seconds, clear):
    (reading,), _ = play(lambda _: kind(["R", "G"]), seconds, rulebook="cror")
    assert ("Medium to Slow" not in {rule.name for rule in (reading.rule, *reading.alternatives) if rule}) == clear
