import pytest
from wayside.rulebooks import BOOKS, Appearance, Family, load_rulebook
from wayside.synthetic import RenderError, empty_ride, ride, standard_approach, subject_of, window_around_signals
from wayside.synthetic.subjects import check_drawable

CLEAR = Appearance.parse("G")


@pytest.mark.parametrize("name", BOOKS)
def test_what_is_drawn_for_a_row_means_that_rows_rule(name):
    book = load_rulebook(name)
    for pattern in book.patterns:
        shows = subject_of(book, pattern)
        check_drawable(shows)
        verdict = book.interpret(shows)
        if shows.family is not Family.CAB:
            assert pattern.rule in (verdict.rule, *verdict.alternatives, *verdict.qualifiers), shows


def test_heads_are_in_line_where_staggered_ones_are_another_rule():
    book = load_rulebook("cror")
    drawn = [subject_of(book, row) for row in book.patterns]
    two_reds = [shows for shows in drawn if (shows.notation, shows.mount) == ("R/R", "high")]
    assert {min(shows.markers & {"in-line", "staggered"}) for shows in two_reds} == {"in-line", "staggered"}


@pytest.mark.parametrize(
    ("heads", "family", "mount", "markers", "says"),
    [
        ("P0/P0/P0", "pedestal", "dwarf", [], "at most 2"),
        ("G", "color-light", "dwarf", ["doll"], "cannot have doll. It can have"),
        ("G", "color-light", "high", ["staggered"], "cannot have staggered"),
        ("G/R", "color-light", "high", ["staggered", "in-line"], "not both"),
        ("P1", "position-light", "dwarf", [], "It shows P0"),
        ("P0", "position-light", "high", ["red-eye", "color"], "not both"),
    ],
)
@pytest.mark.parametrize("scene", [standard_approach, lambda shows: ride([shows])], ids=["approach", "ride"])
def test_an_impossible_signal_is_refused_with_what_is_allowed(scene, heads, family, mount, markers, says):
    with pytest.raises(RenderError, match=says):
        scene(Appearance.parse(heads, family, mount, markers))


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ({"style": "cartoon"}, "Give realistic or randomized"),
        ({"light": "noon"}, "'noon'. Give day, dusk, night"),
        ({"weather": "hail"}, "'hail'. Give clear"),
        ({"support": "tree"}, "Give mast, bridge, cantilever"),
        ({"view": 180}, "over 180 degrees"),
        ({"size_wh": (0, 10)}, "0x10 pixels"),
        ({"standing_at": 1}, "at least 2 m"),
    ],
)
def test_a_wrong_option_is_refused_with_what_is_allowed(options, says):
    with pytest.raises(RenderError, match=says):
        standard_approach(CLEAR, **options)


def test_a_ride_and_a_window_need_a_signal():
    with pytest.raises(RenderError, match="use empty_ride"):
        ride([])
    with pytest.raises(RenderError, match="no signal"):
        window_around_signals(empty_ride(seconds=2))
