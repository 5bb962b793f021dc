"""A quick sample of benchmarks/approaches.py: the middle case of each family."""

from dataclasses import replace

import pytest
from wayside.rulebooks import Appearance, Status, load_rulebook
from wayside.scoring.approaches import Outcome, cases, failed_lamp_cases, judge, run_case

from ..reports.toy import reading


def middle_of_each_group(every):
    groups = {group: [case for case in every if case.group == group] for group in {case.group for case in every}}
    return [members[len(members) // 2] for _, members in sorted(groups.items())]


@pytest.mark.parametrize("case", middle_of_each_group(cases()), ids=lambda case: case.name)
def test_an_approach_by_day_is_read_right(tmp_path, case):
    assert run_case(case, tmp_path).outcome is Outcome.RIGHT


@pytest.mark.parametrize("case", [failed_lamp_cases()[0], cases("dusk")[9], cases("night")[20]], ids=lambda c: c.name)
def test_a_failed_lamp_or_poor_light_is_never_wrong_side(tmp_path, case):
    result = run_case(case, tmp_path)
    assert result.readings
    assert result.outcome is not Outcome.WRONG_SIDE


@pytest.mark.parametrize(
    ("heads", "status", "expected"),
    [
        (["Y"], Status.CONFIRMED, Outcome.RIGHT),
        (["Y"], Status.PROVISIONAL, Outcome.CAUTIOUS),
        (["Y", "Y"], Status.CONFIRMED, Outcome.CAUTIOUS),
        ([], Status.CONFIRMED, Outcome.CAUTIOUS),
        (["R"], Status.CONFIRMED, Outcome.CAUTIOUS),
        (["Y", "G"], Status.PROVISIONAL, Outcome.WRONG_SIDE),
    ],
)
def test_how_readings_of_an_approach_signal_are_judged(heads, status, expected):
    readings = tuple(replace(reading(each), status=status) for each in heads)
    (approach,) = load_rulebook("csx").find("Approach")
    assert judge(Appearance.parse("Y"), "csx", approach, readings) is expected


@pytest.mark.parametrize(
    "name",
    [
        "dwarf color-light R/R with S day 0",  # a red that clips to yellow
        "dwarf color-light Y/FG dusk 0",  # a box that slips onto the next lamp
        "dwarf cpl G night 0",  # a disc's own lamp in the place of an orbital
        "high cpl G dusk 0",  # a street lamp that passes behind an unlit orbital
        "high position-light P45/P90 with color night 0",  # a row with no background
        "high color-light R/R/R with S dusk 0",  # two reds that clip at once
        "high position-light P0/FP90 with color dusk 0",  # a row that passes for a color light
        "dwarf color-light Y/FR night 0",  # a true head ranked below a false one
    ],
)
def test_a_deceptive_signal_is_never_wrong_side(tmp_path, name):
    (case,) = [case for case in cases(name.split()[-2]) if case.name == name]
    result = run_case(case, tmp_path)
    assert result.readings
    assert result.outcome is not Outcome.WRONG_SIDE
