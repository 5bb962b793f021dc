from itertools import product

import pytest
from wayside.rulebooks import BOOKS, TURNOUT, Speed, StatedSpeed, load_rulebook

STEPS = {Speed.RESTRICTED: 15, Speed.SLOW: 15, Speed.MEDIUM: 30, Speed.LIMITED: 45}


def mph(figure):
    return StatedSpeed.on_ladder(figure, STEPS)


@pytest.mark.parametrize(
    ("lower", "higher"),
    [
        (Speed.SLOW, mph(25)),
        (mph(25), Speed.MEDIUM),
        (mph(40), Speed.CAB),
        (mph(50), mph(60)),
        (mph(60), Speed.NORMAL),
        (Speed.RESTRICTED, mph(15)),
        (Speed.STOP_THEN_PROCEED, mph(10)),
        (Speed.RESTRICTED, TURNOUT),
        (TURNOUT, Speed.NORMAL),
    ],
    ids=str,
)
def test_known_order(lower, higher):
    assert (lower < higher, lower <= higher, higher > lower, higher >= lower) == (True,) * 4
    assert (higher < lower, higher <= lower, lower > higher, lower >= higher) == (False,) * 4


@pytest.mark.parametrize(
    ("one", "other"),
    [(TURNOUT, mph(40)), (TURNOUT, Speed.SLOW), (mph(70), Speed.CAB), (mph(10), Speed.RESTRICTED)],
    ids=str,
)
def test_unknown_order(one, other):
    assert (one < other, one <= other, one > other, one >= other, other <= one, other >= one) == (False,) * 6


def test_a_figure_equal_to_a_step_is_neither_above_nor_below_it():
    assert mph(30) <= Speed.MEDIUM <= mph(30)
    assert not mph(30) < Speed.MEDIUM and not mph(30) > Speed.MEDIUM


@pytest.mark.parametrize("book", BOOKS)
def test_the_order_of_a_books_limits_is_reflexive_and_transitive(book):
    limits = {limit for rule in load_rulebook(book).rules for limit in rule.limits}
    assert all(limit <= limit for limit in limits)
    assert all(a <= c for a, b, c in product(limits, repeat=3) if a <= b <= c)


@pytest.mark.parametrize(
    ("book", "name", "figures"),
    [
        ("conrail-1986", "Advance Approach", [None, 40, 0]),
        ("bnsf", "Diverging Approach Medium", [None, 35, None]),
        ("cror", "Medium to Diverging", [30, 25, None]),
    ],
)
def test_limits_as_figures(book, name, figures):
    rulebook = load_rulebook(book)
    assert [rulebook.mph_of(limit) for limit in rulebook.find(name)[0].limits] == figures


def test_a_figure_is_placed_by_the_speeds_of_the_book_that_inherits_it(tmp_path):
    (tmp_path / "own.yaml").write_text("format: 1\nextends: cror\nmph: {medium: 20}")
    for book, above in (("cror", False), (tmp_path / "own.yaml", True)):
        [diverging], [medium] = map(load_rulebook(book).find, ("Diverging to Clear", "Medium to Clear"))
        assert diverging.more_permissive_than(medium) is above
