"""How looks add up to a signal's kind, on scripted looks."""

import pytest

from .scripted import Placed, Shown, Signal, approaching, play


def test_a_heads_kind_is_told_by_its_nearest_looks():
    def scene(time):
        return approaching([Shown({"position:P45" if time < 4.2 else "cpl:Y": 1}, side=1.2)], time)

    (reading,), _ = play(scene, 5.4)
    assert (reading.appearance.family, reading.appearance.notation) == ("cpl", "Y")


def test_a_lamps_color_is_not_told_by_its_nearest_looks():
    def scene(time):
        clipped = 0.9 if time > 4.9 else 0
        return approaching([Shown({"color:R": 1 - clipped * 0.9, "color:Y": clipped * 0.9})], time)

    (reading,), _ = play(scene, 5.6)
    assert reading.appearance.notation == "R"


def test_a_green_that_is_washed_out_from_afar_is_told_by_its_nearest_looks():
    def scene(time):
        white = 0.8 if time < 4.2 else 0
        return approaching([Shown({"color:L": white, "color:G": 1 - white})], time)

    (reading,), _ = play(scene, 5.6)
    assert reading.appearance.notation == "G"


def test_a_lamp_that_is_likelier_not_there_puts_no_doubt_on_a_plain_heads_kind():
    heads = [Shown({"position:P45": 1}, side=1.2), Shown({"color:R": 1}, 0.45)]
    (reading,), _ = play(lambda _: Signal(heads), 4, rulebook="csx-conrail")
    assert (reading.status, reading.rule.name) == ("confirmed", "Approach")


@pytest.mark.parametrize(
    ("glows", "markers", "status"), [((0, 5, 90), {"color"}, "confirmed"), ((15, 50, 0), set(), "provisional")]
)
def test_a_green_row_has_colored_lenses_and_an_amber_one_has_not(glows, markers, status):
    def scene(time):
        top = Shown({"position:P90": 1}, glows=glows) if time % 1 < 0.55 else Shown({"position:D": 1})
        return Signal([top, Shown({"position:D": 1})])

    (reading,), _ = play(scene, 6, rulebook="csx-conrail")
    assert (reading.appearance.markers, reading.status, reading.rule.name) == (markers, status, "Cab Speed")


def test_of_two_lamps_that_seem_a_discs_orbital_either_may_be():
    orbitals = [(Shown({"orbital:lit": 1}, chance), 0, y, 0.4) for chance, y in ((0.995, 0), (0.99, 2.6))]
    (reading,), _ = play(lambda _: Placed([orbitals[0], (Shown({"cpl:G": 1}), 0, 1.3, 1), orbitals[1]]), 3)
    assert (reading.appearance.notation, reading.status, reading.rule.name) == ("G+12W", "provisional", "Medium Clear")


def test_a_green_lamp_is_no_orbital_for_having_passed_for_a_dark_one():
    green = Shown({"color:G": 0.75, "orbital:D": 0.25})
    (reading,), _ = play(lambda _: Placed([(green, 0, 0, 0.4), (Shown({"cpl:G": 1}), 0, 1.3, 1)]), 3)
    assert reading.appearance.notation == "G"
