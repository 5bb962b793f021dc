"""What lamps mean: the appearance notation, the books as data files, and the mapper. No pixels."""

from .appearance import ALL_MARKERS, Appearance, Family, Head, Mount, NotationError, Orbital, SignFace
from .rule import Basis, Limits, Rule, RuleKind, Speed, Status, Verdict
from .text import TextError, read_text

__all__ = [
    "ALL_MARKERS",
    "Appearance",
    "Basis",
    "Family",
    "Head",
    "Limits",
    "Mount",
    "NotationError",
    "Orbital",
    "Rule",
    "RuleKind",
    "SignFace",
    "Speed",
    "Status",
    "TextError",
    "Verdict",
    "read_text",
]
