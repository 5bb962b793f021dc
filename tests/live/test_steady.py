from dataclasses import replace
from itertools import groupby

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.live import SteadyAspect, current_aspect
from wayside.rulebooks import Status
from wayside.vision import Governs

from .scripted import APPROACH, CLEAR, MEDIUM_CLEAR, STOP, reading

STEP = 0.125
FAR = (10, 10, 14, 18)


def sure(rule, track=1, **more):
    return replace(reading(rule, track=track), **more)


def doubtful(rule, *alternatives, **more):
    return replace(reading(rule), status=Status.PROVISIONAL, alternatives=alternatives, **more)


def announce(*script):
    """Play (seconds, what is in view...) and give each change as (time, what is announced)."""
    steady = SteadyAspect()
    frames = [in_view for seconds, *in_view in script for _ in range(round(seconds / STEP))]
    shown = [(index * STEP, words(steady.update(in_view, index * STEP))) for index, in_view in enumerate(frames)]
    return [next(run) for _, run in groupby(shown, key=lambda entry: entry[1])]


def words(current):
    if current.making_out:
        return "making out"
    return current.reading and (current.reading.rule.name if current.reading.rule else str(current.reading.status))


SCRIPTS = {
    "first guesses are not announced": (
        [(1, doubtful(STOP, CLEAR)), (0.25, sure(MEDIUM_CLEAR)), (1, doubtful(APPROACH, CLEAR)), (2, sure(CLEAR))],
        [(0, "making out"), (2.75, "Clear")],
    ),
    "a guess that is confirmed has already stood": (
        [(1, doubtful(APPROACH, CLEAR)), (1, sure(APPROACH))],
        [(0, "making out"), (1, "Approach")],
    ),
    "a drop is not delayed": ([(1, sure(CLEAR)), (1, sure(STOP))], [(0, "Clear"), (1, "Stop")]),
    "nor is one to a doubtful aspect": (
        [(1, sure(CLEAR)), (1, doubtful(STOP, APPROACH))],
        [(0, "Clear"), (1, "Stop")],
    ),
    "nor one through darkness, under a new track": (
        [(1, sure(CLEAR)), (1,), (1, doubtful(STOP, APPROACH, track=2))],
        [(0, "Clear"), (1, None), (2, "Stop")],
    ),
    "a worse view withdraws the rule and names no other": (
        [(1, sure(CLEAR)), (0.5, doubtful(STOP, CLEAR)), (1, sure(CLEAR))],
        [(0, "Clear"), (1, "making out"), (1.5, "Clear")],
    ),
    "a signal that clears is believed after half a second": (
        [(1, sure(STOP)), (1, sure(CLEAR))],
        [(0, "Stop"), (1.5, "Clear")],
    ),
    "a permissive blip is never shown": ([(1, sure(STOP)), (0.25, sure(CLEAR)), (1, sure(STOP))], [(0, "Stop")]),
    "neither of two rules that each allow more stands for the other": (
        [(1, sure(APPROACH)), (1, sure(MEDIUM_CLEAR))],
        [(0, "Approach"), (1, "making out"), (1.5, "Medium Clear")],
    ),
    "a standing train is told a doubtful rule in the end": (
        [(5, doubtful(STOP, APPROACH))],
        [(0, "making out"), (4, "Stop")],
    ),
    "an approaching one waits for the better view": (
        [*((2, doubtful(STOP, CLEAR, box=(0, 0, 5, height))) for height in (10, 12, 15, 20)), (1, sure(CLEAR))],
        [(0, "making out"), (8.5, "Clear")],
    ),
    "an unreadable signal is called that in the end": ([(5, sure(None))], [(0, "making out"), (4, "unreadable")]),
    "the next signal takes over as it stands": (
        [(1, sure(CLEAR), sure(APPROACH, 2, box=FAR)), (1, sure(APPROACH, 2, box=FAR))],
        [(0, "Clear"), (1, "Approach")],
    ),
    "a distant guess is no drop of the signal just passed": (
        [(1, sure(CLEAR)), (1, doubtful(STOP, APPROACH, track=2, box=FAR))],
        [(0, "Clear"), (1, "making out")],
    ),
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_what_is_announced(name):
    script, expected = SCRIPTS[name]
    assert announce(*script) == expected


def test_making_out_gives_the_lamps_and_the_candidates_but_no_rule():
    current = SteadyAspect().update([doubtful(STOP, CLEAR)], 0)
    seen = current.reading
    assert (seen.rule, seen.status, seen.alternatives, current.at_worst) == (None, "provisional", (STOP, CLEAR), STOP)
    assert seen.appearance.notation == "R"


RULES = st.sampled_from([CLEAR, APPROACH, MEDIUM_CLEAR, STOP])
READINGS = st.builds(
    lambda seen, track, governs, box: replace(seen, track=track, governs=governs, box=box),
    st.builds(sure, RULES | st.none()) | st.builds(doubtful, RULES, RULES),
    st.integers(1, 2),
    st.sampled_from(Governs),
    st.sampled_from([FAR, (72, 40, 88, 56)]),
)
FRAMES = st.tuples(st.sampled_from([0.1, 0.6, 5]), st.lists(READINGS, max_size=2, unique_by=lambda seen: seen.track))


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(FRAMES, min_size=4, max_size=12))
def test_no_announced_rule_is_more_permissive_than_the_frame(frames):
    steady, time = SteadyAspect(), 0
    for step, in_view in frames:
        time += step
        shown, seen = steady.update(in_view, time).reading, current_aspect(in_view)
        assert (shown is None) == (seen is None)
        if shown and shown.rule:
            assert seen.rule
            assert not shown.rule.more_permissive_than(seen.rule)
