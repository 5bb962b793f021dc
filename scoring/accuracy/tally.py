"""The counts behind one row of the table."""

from dataclasses import dataclass, field, fields

from ..error_sheet import Fault


@dataclass
class Tally:
    """Counts of signals, but for the false readings and what they were found in."""

    signals: int = 0
    right: int = 0
    wrong_side: int = 0  # in a final reading
    ever_wrong_side: int = 0  # in a final reading, or at any moment of `in_view()`
    unreported: int = 0
    false_lit: int = 0
    false: int = 0  # dark and unreadable signals and signs too
    pictures: int = 0
    seconds: float = 0.0
    faults: list[Fault] = field(default_factory=list)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(**{each.name: getattr(self, each.name) + getattr(other, each.name) for each in fields(self)})
