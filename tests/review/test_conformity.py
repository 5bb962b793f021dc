from dataclasses import replace

import pytest
from wayside.review.conformity import check_conformity
from wayside.rulebooks import RuleKind
from wayside.vision.reading import Governs, Kind

from ..reports.toy import book, reading

BOOK = "csx-conrail"


def rule(name, kind):
    return next(rule for rule in book(BOOK).rules if (rule.name, rule.kind) == (name, kind))


def fixed(name, end, track=1):
    return reading("G", end - 4, end, track=track, rulebook=BOOK, rule=rule(name, RuleKind.SIGNAL), alternatives=())


def cab(name, start, end, *others):
    alternatives = tuple(rule(other, RuleKind.CAB) for other in others)
    return replace(
        fixed("Clear", end, 0), kind=Kind.CAB, start=start, rule=rule(name, "cab"), alternatives=alternatives
    )


def findings(*readings):
    checked = list(check_conformity(sorted(readings, key=lambda r: r.end), book(BOOK)))
    assert [replace(r, flags=()) for r in checked] == sorted(readings, key=lambda r: (r.start, r.end))
    return [(r.track, flag) for r in checked for flag in r.flags]


@pytest.mark.parametrize(
    ("signal", "shown", "conforms"),
    [
        ("Clear", "Clear", True),
        ("Clear", "Approach", False),
        ("Cab Speed", "Approach Medium", True),
        ("Medium Clear", "Approach Medium", True),
        ("Medium Clear", "Approach Limited", False),
        ("Approach Slow", "Approach", True),
        ("Slow Clear", "Restricting", True),
        ("Approach", "Clear", False),
    ],
)
def test_rows_of_the_chart(signal, shown, conforms):
    assert (findings(fixed(signal, 10), cab(shown, 0, 60)) == []) is conforms


@pytest.mark.parametrize("gap", [5, 60])
@pytest.mark.parametrize("delay", [0.3, 3])
def test_one_wrong_cab_signal_in_a_ride_gives_exactly_that_mismatch(gap, delay):
    signals = [
        fixed(name, 10 + n * gap, n + 1)
        for n, name in enumerate(["Clear", "Approach Medium", "Approach", "Restricting"])
    ]
    changes = [0, 10 + gap + delay, 10 + 2 * gap + delay, 10 + 3 * gap + delay, 300]
    shown = ["Clear", "Approach Medium", "Clear", "Restricting"]
    ((track, flag),) = findings(*signals, *(cab(name, *changes[n : n + 2]) for n, name in enumerate(shown)))
    assert track == 3
    assert flag.startswith("cab-mismatch: the cab showed Clear after Approach was passed at ")
    assert flag.endswith("asks for Approach.")


def test_a_signal_missing_from_the_chart_is_said_to_be():
    ((_, flag),) = findings(fixed("Medium Approach Medium", 10), cab("Approach Medium", 0, 60))
    assert flag.startswith("cab-unlisted: the conformity chart of csx-conrail does not list Medium Approach Medium")


def test_a_speed_display_that_could_conform_does():
    assert findings(fixed("Medium Clear", 10), cab("Approach Limited", 0, 60, "Approach Medium")) == []


def test_nothing_is_compared_without_a_signal_passed_and_a_cab_signal_after_it():
    assert findings(fixed("Approach", 10)) == []
    assert findings(fixed("Approach", 10), cab("Clear", 0, 10.5)) == []
    assert findings(fixed("Approach", 10), cab("Clear", 40, 60)) == []
    assert findings(replace(fixed("Approach", 10), governs=Governs.OTHER), cab("Clear", 0, 60)) == []
    assert findings(fixed("Approach", 6), fixed("Clear", 10), cab("Clear", 0, 60)) == []
