import json
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.vision import Action, Reading, ReadingError, Review

from ..reports.toy import book, reading

FULL = reading(
    "R/FG/R",
    1.5,
    4,
    alternatives=book("csx").find("1281"),
    flags=("look",),
    clock=datetime(2026, 5, 1, 14, 3, 22, 500_000, UTC),
    position=(39.5, -77.25),
    mph=41.5,
    review=Review(Action.CORRECTED, "it flashes", reading("R/G/R", 1.5, 4)),
)


def test_a_reading_comes_back_whole():
    assert Reading.from_json(json.dumps(FULL.to_json())) == FULL


def test_a_book_of_your_own_must_be_given():
    own = replace(book("csx"), id="ours")
    line = reading(rulebook=own).to_json()
    with pytest.raises(ReadingError, match="'ours', which is not a shipped one"):
        Reading.from_json(line)
    assert Reading.from_json(line, own).rule.name == "Clear"


@pytest.mark.parametrize(
    ("change", "words"),
    [({"schema": 2}, "Upgrade"), ({"rule": "9"}, "no rule 9"), ({"end": None}, "all be"), ({"end": "NaN"}, "number")],
)
def test_a_faulty_line_is_named(change, words):
    with pytest.raises(ReadingError, match=words):
        Reading.from_json(FULL.to_json() | change)


JSON = st.recursive(st.none() | st.floats() | st.text(max_size=3), lambda inner: st.lists(inner, max_size=4))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sampled_from(sorted(FULL.to_json())), JSON)
def test_any_value_loads_or_gives_the_named_error(key, value):
    try:
        loaded = Reading.from_json(FULL.to_json() | {key: value})
    except ReadingError as error:
        assert str(error).endswith(".")
    else:
        assert loaded.to_json()["schema"] == 1
