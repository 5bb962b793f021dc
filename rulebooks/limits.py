"""The speeds that a rule can allow, and which of two is the lower."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple


class Speed(IntEnum):
    """The steps of the ladder, from the most restrictive. They are ranks, not miles an hour."""

    STOP = 0
    STOP_THEN_PROCEED = 1
    RESTRICTED = 2
    SLOW = 3
    MEDIUM = 4
    LIMITED = 5
    CAB = 6
    NORMAL = 7

    def __str__(self) -> str:
        return self.name.lower().replace("_", "-")


@dataclass(frozen=True)
class StatedSpeed:
    """A limit off the ladder: a figure in mph, or with `mph` None the speed of a turnout, known only to the timetable.

    It compares with other limits as sets do: where it is not known which is the lower, neither `<=` nor `>=` holds.
    """

    mph: int | None
    at_least: Speed = Speed.RESTRICTED  # the highest step known to be no faster
    at_most: Speed = Speed.NORMAL  # the lowest step known to be no slower

    @classmethod
    def on_ladder(cls, mph: int, steps: Mapping[Speed, int]) -> "StatedSpeed":
        """A figure, placed among the steps to which a book gives one."""
        # Restricted Speed also means being able to stop short of anything, so no bare figure is at or below it.
        floor = Speed.RESTRICTED if steps.get(Speed.RESTRICTED, 0) <= mph else Speed.STOP_THEN_PROCEED
        named = {step: figure for step, figure in steps.items() if Speed.RESTRICTED < step < Speed.NORMAL}
        at_least = max((step for step, figure in named.items() if figure <= mph), default=floor)
        at_most = min((step for step, figure in named.items() if figure >= mph), default=Speed.NORMAL)
        return cls(mph, at_least, at_most)

    def __le__(self, other: "Limit") -> bool:
        if not isinstance(other, StatedSpeed):
            return self.at_most <= other
        return self == other if self.mph is None or other.mph is None else self.mph <= other.mph

    def __ge__(self, other: "Limit") -> bool:
        return other.__le__(self) if isinstance(other, StatedSpeed) else self.at_least >= other

    def __lt__(self, other: "Limit") -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: "Limit") -> bool:
        return self >= other and not self <= other

    def __str__(self) -> str:
        return "turnout" if self.mph is None else f"{self.mph} mph"


TURNOUT = StatedSpeed(None)
Limit = Speed | StatedSpeed


class Limits(NamedTuple):
    """The most that a rule allows when passing this signal, at the next, and at the second."""

    passing: Limit
    next: Limit
    second: Limit

    def __str__(self) -> str:
        return ", ".join(map(str, self))


def sort_key(limits: Limits) -> list[tuple[int, int]]:
    """An order for lists, in which the nearer signal counts first and a turnout comes before the figures."""
    return [(each.at_least, each.mph or 1) if isinstance(each, StatedSpeed) else (each, 0) for each in limits]
