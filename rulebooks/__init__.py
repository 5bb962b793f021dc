"""What lamps mean: the appearance notation, the books as data files, and the mapper. No pixels."""

from .appearance import ALL_MARKERS, Appearance, Family, Head, Mount, NotationError, Orbital, SignFace
from .book import Rulebook
from .loading import BOOKS, load_rulebook
from .pattern import Pattern, Sign
from .rule import Basis, Limits, Rule, RuleKind, Scope, Speed, Status, Verdict, prepares
from .schema import RulebookError
from .text import TextError, read_text

__all__ = [
    "ALL_MARKERS",
    "BOOKS",
    "Appearance",
    "Basis",
    "Family",
    "Head",
    "Limits",
    "Mount",
    "NotationError",
    "Orbital",
    "Pattern",
    "Rule",
    "RuleKind",
    "Rulebook",
    "RulebookError",
    "Scope",
    "Sign",
    "SignFace",
    "Speed",
    "Status",
    "TextError",
    "Verdict",
    "load_rulebook",
    "prepares",
    "read_text",
]
