import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.review import CorrectionError, apply_corrections, check_ride, rides_of
from wayside.vision import Evidence

from ..reports.toy import book, reading

READ = [reading("G", 0, 5, evidence=Evidence(b"jpeg")), reading("R", 20, 25, track=2)]
FIRST, SECOND = {"source": "cab.mp4", "track": 1, "start": 0}, {"source": "cab.mp4", "track": 2, "start": 20}
MISSED = {"action": "add", "id": "a", "time": 12, "box": [1, 2, 30, 40], "heads": "Y"}


@pytest.fixture(scope="module")
def apply(tmp_path_factory):
    path = tmp_path_factory.mktemp("corrections") / "c.json"

    def apply(*entries, rides=None, **whole):
        path.write_text(json.dumps({"format": 1, "rulebook": "csx", "corrections": entries} | whole))
        return apply_corrections(rides or [check_ride(*rides_of(READ), book("csx"))], path, book("csx"))

    return apply


def story(rides):
    return [(r.rule and r.rule.name, r.review and r.review.action, len(r.flags)) for r in rides[0].readings]


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ({"action": "accept", **SECOND}, [("Clear", None, 0), ("Stop", "accepted", 1)]),
        ({"action": "correct", **FIRST, "heads": "y"}, [("Approach", "corrected", 0), ("Stop", None, 0)]),
        (
            {"Action": "Correct", **SECOND, "markers": "plate"},
            [("Clear", None, 0), ("Restricted Proceed", "corrected", 1)],
        ),
        ({"action": "correct", **SECOND, "governs": "other"}, [("Clear", None, 0), ("Stop", "corrected", 0)]),
        ({"action": "delete", **SECOND, "source": "C:\\rides\\cab.mp4"}, [("Clear", None, 0), (None, "deleted", 0)]),
        (MISSED, [("Clear", None, 0), ("Approach", "added", 0), ("Stop", None, 0)]),
    ],
)
def test_each_action_and_the_checks_after_it(apply, entry, expected):
    once = apply(entry)
    assert story(once) == expected
    assert apply(entry, rides=once)[0].readings == once[0].readings


def test_the_original_is_kept_and_can_be_put_back(apply):
    twice = apply({"action": "delete", **FIRST}, rides=apply({"action": "correct", **FIRST, "heads": "Y"}, MISSED))
    assert twice[0].readings[0].review.original == READ[0]
    back = apply({"action": "restore", **FIRST}, {"action": "restore", "id": "a"}, rides=twice)
    assert story(back) == [("Clear", None, 0), ("Stop", None, 1)]
    assert back[0].readings[0].evidence.picture == b"jpeg"


@pytest.mark.parametrize(
    ("entry", "whole", "words"),
    [
        (
            {"action": "accept", **FIRST, "start": 1},
            {},
            "entry 1: cab.mp4 has no signal on track 1 that starts at 0:01.0",
        ),
        ({"action": "accept", **FIRST, "source": "b.mp4"}, {}, "must name one of the sources"),
        ({"action": "correct", **FIRST, "head": "R"}, {}, 'needs "heads"'),
        ({"action": "correct", **FIRST, "heads": "Q"}, {}, "'Q' is not a head"),
        ({"action": "fix", **FIRST}, {}, '"action": input should be'),
        (MISSED | {"time": None}, {}, 'needs a "time"'),
        (MISSED | {"end": 3}, {}, "in that order"),
        (MISSED | {"box": [5, 5, 2, 2]}, {}, "two corners"),
        (MISSED, {"rulebook": "up"}, "made under up"),
        (MISSED, {"format": 2}, "this release reads 1"),
    ],
)
def test_a_faulty_entry_is_named(apply, entry, whole, words):
    with pytest.raises(CorrectionError, match=words):
        apply(entry, **whole)


KEYS = ["action", "source", "kind", "track", "start", "id", "time", "box", "heads", "mount", "markers", "sign"]
VALUES = st.recursive(st.none() | st.floats() | st.text("RG/ 1", max_size=3), lambda inner: st.lists(inner, max_size=4))


@settings(derandomize=True, max_examples=120, deadline=None)
@given(st.sampled_from([MISSED, {"action": "correct", **FIRST, "heads": "Y"}]), st.sampled_from(KEYS), VALUES)
def test_any_value_applies_or_gives_the_named_error(apply, entry, key, value):
    with suppress(CorrectionError):
        assert any(each.review for each in apply(entry | {key: value})[0].readings)
