"""Every name, signature, command and flag that was released is still offered. These tests stay for good."""

import json
import re
from pathlib import Path

import pytest

from . import surface

RELEASED = json.loads((Path(__file__).with_name("released") / "surface.json").read_text())


def broken_calls(old, new):
    """The ways in which a call that fitted the parameters `old` may not fit `new`."""

    def name(parameter):
        return re.sub(r"[*.=]", "", parameter)

    def places(parameters):
        return ["..." if "..." in each else name(each) for each in parameters if not each.startswith("*")]

    now, before = {name(each): each for each in new}, set(map(name, old))
    named = [each for each in old if "..." not in each]
    faults = [f"{name(each)} is gone" for each in named if name(each) not in now]
    faults += [
        f"{name(each)} lost its default" for each in named if "=" in each and "=" not in now.get(name(each), "=")
    ]
    faults += [
        f"{key} is new and required"
        for key, each in now.items()
        if key not in before and each[-1] != "=" and "..." not in each
    ]
    if places(new)[: len(places(old))] != places(old):
        faults.append("the order changed")
    if any(each.startswith("*...") for each in old) and not any(each.startswith("*...") for each in new):
        faults.append("it takes no other keywords")
    return faults


@pytest.mark.parametrize(
    ("new", "fault"),
    [
        ("a b= *c= *d=", None),
        ("a b= c=", None),
        ("a b=", "c is gone"),
        ("a b *c=", "b lost its default"),
        ("a b= *c= *d", "d is new and required"),
        ("a d= b= *c=", "the order changed"),
        ("a *b= *c=", "the order changed"),
    ],
)
def test_what_counts_as_a_break(new, fault):
    assert broken_calls(["a", "b=", "*c="], new.split()) == [fault] * bool(fault)


def test_names_and_signatures():
    now, faults = surface.names(), []
    for name, old in RELEASED.items():
        if name.startswith("wayside"):
            continue
        if name not in now:
            faults.append(f"{name} is gone")
        elif isinstance(old, list) and isinstance(now[name], list):
            faults += [f"{name}: {fault}" for fault in broken_calls(old, now[name])]
        elif old is not None and old != now[name]:
            faults.append(f"{name} was {old!r} and is {now[name]!r}")
    assert faults == []


def test_commands_and_flags():
    now, faults = surface.commands(), []
    for command, old in RELEASED.items():
        if command.startswith("wayside"):
            needed, needs = (sum(word.startswith("needs") for word in words) for words in (old, now[command]))
            faults += [f"{command} {word}" for word in old if word not in now[command] and not word.startswith("needs")]
            faults += [f"{command} needs more"] * (needs > needed)
    assert faults == []
