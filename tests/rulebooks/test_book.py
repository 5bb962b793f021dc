import os
import pickle
import subprocess
import sys

import pytest
from wayside.rulebooks import BOOKS, Appearance, load_rulebook, prepares


def rule(book, name):
    return load_rulebook(book).find(name)[0]


def test_the_books_are_whole():
    counts = {book: (len(load_rulebook(book).patterns), len(load_rulebook(book).signs)) for book in BOOKS}
    assert counts == {
        "csx": (138, 18),
        "csx-chessie": (52, 18),
        "csx-conrail": (256, 18),
        "chessie-1987": (83, 0),
        "conrail-1986": (156, 9),
        "norac": (183, 0),
        "bnsf": (100, 0),
        "up": (111, 0),
        "cror": (116, 0),
    }


@pytest.mark.parametrize(
    ("book", "wanted", "numbers"),
    [
        ("csx", "1281b", ["1281-B"]),
        ("csx", "Rule 1281 (B)", ["1281-B"]),
        ("csx", "limited clear", ["1281-C"]),
        ("csx", "42", ["42", "42"]),
        ("csx", "43 Warning Sign", ["43"]),
        ("csx", "296B", ["NORAC 296b"]),
        ("csx", "CR-1281", []),
        ("csx", "", []),
        ("csx-conrail", "CR1281B", ["CR-1281b"]),
        ("csx-conrail", "Clear", ["CR-1281", "CR-1279"]),
        ("chessie-1987", "295", ["C-295"]),
        ("chessie-1987", "Medium-Approach", ["C-286"]),
        ("conrail-1986", "281-a", ["281(A)"]),
        ("conrail-1986", "stop & proceed", ["291"]),
    ],
)
def test_rules_are_found_in_any_spelling(book, wanted, numbers):
    assert [each.number for each in load_rulebook(book).find(wanted)] == numbers


@pytest.mark.parametrize(
    ("book", "name", "limits"),
    [
        ("csx", "Approach", "normal, stop, stop"),
        ("csx", "Medium Approach", "medium, stop, stop"),
        ("csx", "Restricting", "restricted, stop, stop"),
        ("csx", "Medium Approach Slow", "medium, slow, normal"),
        ("csx-conrail", "Switch Open", "normal, stop, stop"),
        ("csx-conrail", "Slide Detector", "normal, stop, stop"),
        ("csx-conrail", "Advance Approach", "normal, limited, stop"),
        ("conrail-1986", "Stop and Proceed", "stop-then-proceed, stop, stop"),
        ("conrail-1986", "Block-Limit", "stop, stop, stop"),
        ("norac", "Advance Approach", "normal, limited, stop"),
        ("bnsf", "Diverging Approach Medium", "turnout, 35 mph, normal"),
        ("up", "Advance Approach", "normal, 40 mph, stop"),
        ("cror", "Limited to Diverging", "limited, 25 mph, normal"),
    ],
)
def test_limits(book, name, limits):
    assert str(rule(book, name).limits) == limits


@pytest.mark.parametrize(
    ("book", "before", "after", "prepared"),
    [
        ("csx", "Clear", "Approach", True),
        ("csx", "Approach", "Stop", True),
        ("csx", "Approach", "Restricting", True),
        ("csx", "Approach Medium", "Medium Clear", True),
        ("csx", "Stop", "Clear", True),
        ("csx", "Clear", "Stop Sign", True),
        ("csx", "Clear", "Stop", False),
        ("csx", "Clear", "Restricted Proceed", False),
        ("csx", "Advance Approach", "Stop", False),
        ("csx", "Approach Limited", "Medium Clear", False),
        ("csx-conrail", "Clear", "Cab Speed", True),
        ("csx-conrail", "Cab Speed", "Stop", False),
        ("csx-conrail", "Switch Closed", "Stop", True),
        ("csx-conrail", "Approach Clear", "Stop", False),
        ("conrail-1986", "Approach Limited", "Medium Approach", True),
        ("bnsf", "Approach Medium", "Diverging Clear", True),  # only the timetable could say otherwise
        ("bnsf", "Approach Medium", "Stop", False),
        ("bnsf", "Clear", "Diverging Clear", False),
        ("up", "Approach Diverging", "Diverging Clear Limited", True),
        ("up", "Approach Diverging", "Restricting", False),
        ("up", "Approach Clear Fifty", "Diverging Clear Limited", False),
        ("cror", "Clear to Slow", "Diverging to Clear", True),
        ("cror", "Clear to Diverging", "Slow to Clear", False),
        ("cror", "Clear to Medium", "Diverging to Clear", False),
    ],
)
def test_one_signal_prepares_for_the_next(book, before, after, prepared):
    assert prepares(rule(book, before), rule(book, after)) is prepared


@pytest.mark.parametrize(
    ("fixed", "cab"),
    [
        ("Cab Speed", ["Clear", "Cab Speed", "Approach Limited", "Approach Medium"]),
        ("Medium Clear", ["Approach Medium"]),
        ("Approach Slow", ["Approach"]),
        ("Stop", ["Restricting"]),
    ],
)
def test_the_conformity_chart(fixed, cab):
    found = load_rulebook("csx-conrail").conforming(rule("csx-conrail", fixed))
    assert [(each.number, each.name) for each in found] == [("CR-1279", name) for name in cab]


def test_a_signal_outside_the_conformity_chart_gives_none():
    assert load_rulebook("csx-conrail").conforming(rule("csx-conrail", "Medium Approach Medium")) is None
    assert load_rulebook("csx").conforming(rule("csx", "Clear")) is None


def test_a_used_book_can_be_sent_to_another_process():
    book = load_rulebook("csx-conrail")
    book.interpret(Appearance.parse("G"))
    assert pickle.loads(pickle.dumps(book)).interpret(Appearance.parse("FG")).rule.name == "Cab Speed"
    code = "from wayside.rulebooks import *; print(load_rulebook('csx-conrail').fingerprint)"
    env = os.environ | {"PYTHONHASHSEED": "7"}
    assert subprocess.check_output([sys.executable, "-c", code], env=env, text=True).strip() == book.fingerprint
