import pytest
from wayside.live import current_aspect
from wayside.vision import Governs, Kind

from .scripted import APPROACH, CLEAR, MEDIUM_CLEAR, STOP, reading

OWN, OTHER, UNKNOWN = Governs.OWN, Governs.OTHER, Governs.UNKNOWN


@pytest.mark.parametrize(
    ("nearest_first", "chosen"),
    [
        ([], None),
        ([(CLEAR, OTHER)], None),
        ([(CLEAR, OWN), (STOP, OWN)], 0),
        ([(STOP, OTHER), (STOP, UNKNOWN), (CLEAR, OWN)], 2),
        ([(None, OWN), (CLEAR, OWN)], 0),
        ([(CLEAR, UNKNOWN), (APPROACH, UNKNOWN), (STOP, OTHER)], 1),
        ([(APPROACH, UNKNOWN), (MEDIUM_CLEAR, UNKNOWN), (STOP, UNKNOWN)], 2),
        ([(CLEAR, UNKNOWN), (None, UNKNOWN)], 1),
    ],
)
def test_the_current_aspect(nearest_first, chosen):
    in_view = [reading(rule, governs, track) for track, (rule, governs) in enumerate(nearest_first)]
    assert current_aspect(in_view) == (None if chosen is None else in_view[chosen])


def test_no_rule_is_named_where_none_is_the_most_restrictive():
    current = current_aspect([reading(APPROACH, UNKNOWN, 1), reading(MEDIUM_CLEAR, UNKNOWN, 2)])
    assert (current.rule, current.status, current.alternatives) == (None, "provisional", (APPROACH, MEDIUM_CLEAR))


def test_a_sign_is_not_an_aspect():
    assert current_aspect([reading(CLEAR, kind=Kind.SIGN), reading(STOP, track=2)]).rule == STOP
