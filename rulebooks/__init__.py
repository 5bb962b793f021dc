"""What lamps mean: the appearance notation, the books as data files, and the mapper. No pixels."""

from .appearance import ALL_MARKERS, UNREAD_MARKERS, Appearance, Family, Head, Mount, NotationError, Orbital, SignFace
from .book import Rulebook
from .limits import TURNOUT, Limit, Limits, Speed, StatedSpeed
from .loading import BOOKS, load_rulebook
from .pattern import Pattern, Sign
from .rule import Basis, Rule, RuleKind, Scope, Status, Verdict, prepares
from .schema import RulebookError
from .text import TextError, read_text

__all__ = [
    "ALL_MARKERS",
    "BOOKS",
    "TURNOUT",
    "UNREAD_MARKERS",
    "Appearance",
    "Basis",
    "Family",
    "Head",
    "Limit",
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
    "StatedSpeed",
    "Status",
    "TextError",
    "Verdict",
    "load_rulebook",
    "prepares",
    "read_text",
]
