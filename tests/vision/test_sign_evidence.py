"""How looks add up to a sign, on scripted looks."""

import pytest

from .scripted import Face, play


@pytest.mark.parametrize(
    ("chance_at", "reported"),
    [
        (lambda _: 0.99, True),
        (lambda time: 0.99 if time > 1.5 else 0.3, True),
        (lambda time: 0.95 if time < 2 else 0.2, False),
    ],
    ids=["always", "only from near", "only from afar"],
)
def test_a_sign_is_judged_by_its_nearest_looks(chance_at, reported):
    readings, _ = play(lambda time: Face("dtc-block", chance_at(time), span=30 * 1.4**time), 3)
    assert [str(each.sign) for each in readings] == ["dtc-block"] * reported


@pytest.mark.parametrize(("seconds", "status"), [(0.1, "provisional"), (0.5, "confirmed")])
def test_a_sign_that_was_only_glimpsed_is_reported_and_not_confirmed(seconds, status):
    readings, _ = play(lambda time: Face("red", span=30 * 1.4**time) if time < seconds else [], 3)
    assert [each.status for each in readings] == [status]
