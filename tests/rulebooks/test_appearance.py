import pytest
from wayside.rulebooks import Appearance, Head, NotationError, Orbital


@pytest.mark.parametrize(
    ("text", "family", "heads", "written"),
    [
        (" r / fg/R", "color-light", (Head("R"), Head("G", True), Head("R")), "R/FG/R"),
        ("y|r", "Color Light", (Head("Y|R"),), "Y|R"),
        ("g+10fw", "CPL", (Head("G", False, Orbital(10, "W", True)),), "G+10FW"),
        ("P135/p1", "position_light", (Head("P135"), Head("P1")), "P135/P1"),
        ("s45y/S0R", "semaphore", (Head("S45Y"), Head("S0R")), "S45Y/S0R"),
    ],
)
def test_notation_is_read_in_any_case_and_written_one_way(text, family, heads, written):
    seen = Appearance.parse(text, family)
    assert (seen.heads, seen.notation) == (heads, written)


def test_json_has_standard_markers_and_the_family_decides_a_fixed_mount():
    seen = Appearance.parse("P0/P1", "pedestal", markers=["PLATE, g", "Red-Eye"])
    assert seen.to_json() == {
        "family": "pedestal",
        "mount": "dwarf",
        "heads": "P0/P1",
        "markers": ["G", "plate", "red-eye"],
    }
    assert Appearance.parse("R", markers="no-plate") == Appearance.parse("R")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("",), "not a head"),
        (("R//G",), "not a head"),
        (("FD",), "not a head"),
        (("G+3W", "cpl"), "not a head"),
        (("G+12W",), "cpl family"),
        (("P45",), "position-light"),
        (("R", "searchlight"), "not a family"),
        (("R", "color-light", "cab"), "cab mount"),
        (("R", "color-light", "high", ["plat"]), "not a marker"),
        (("R", "color-light", "high", ["plate", "no-plate"]), "cannot go with"),
    ],
)
def test_bad_notation_says_what_is_wrong(arguments, message):
    with pytest.raises(NotationError, match=message):
        Appearance.parse(*arguments)
