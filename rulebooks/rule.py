"""What a signal means: rules, which of two is the more permissive, and the mapper's verdict."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from .limits import Limit, Limits


class RuleKind(StrEnum):
    """What shows a rule. A qualifier adds to another rule, and a general rule is shown by nothing."""

    SIGNAL = "signal"
    CAB = "cab"
    SIGN = "sign"
    QUALIFIER = "qualifier"
    GENERAL = "general"


class Scope(StrEnum):
    """What a signal reports on."""

    BLOCK = "block"  # the track ahead, and the next signal
    NEXT_SIGNAL = "next-signal"
    DEVICE = "device"  # a switch or a slide detector


@dataclass(frozen=True)
class Rule:
    """A rule is its number and its name together: signs and cab signals share numbers."""

    number: str
    name: str
    indication: str
    limits: Limits
    kind: RuleKind = RuleKind.SIGNAL
    scope: Scope = Scope.BLOCK
    # Where the book lets a train come up to this signal faster than it may pass it, that speed.
    approachable_at: Limit | None = None

    @property
    def block(self) -> bool:
        """Whether the signal reports on the track ahead."""
        return self.scope == Scope.BLOCK

    def more_permissive_than(self, other: "Rule") -> bool:
        """Whether any limit is higher than the other's, or may be, as a turnout's speed may be higher than 40 mph.

        Two rules can each be more permissive than the other.
        """
        return not all(mine <= theirs for mine, theirs in zip(self.limits, other.limits, strict=True))

    def __str__(self) -> str:
        return f"{self.number} {self.name}"


def most_restrictive(rules: Sequence[Rule]) -> Rule | None:
    """The first rule that is more permissive than none of the others, or None where there is no such rule."""
    return next((rule for rule in rules if not any(map(rule.more_permissive_than, rules))), None)


def prepares(previous_rule: Rule, next_rule: Rule) -> bool:
    """Whether a train that obeys one signal arrives slowly enough to obey the next.

    Signs, cab signals and qualifiers are not part of the sequence, so a pair that holds one passes. So does a pair that
    begins with the signal of a switch or slide detector, which says nothing of the next signal, and one in which
    only a turnout's speed could tell.
    """
    if not (previous_rule.kind == next_rule.kind == RuleKind.SIGNAL and previous_rule.scope != Scope.DEVICE):
        return True
    allowed = (next_rule.limits.passing, next_rule.approachable_at)
    return not all(previous_rule.limits.next > limit for limit in allowed if limit is not None)


class Status(StrEnum):
    """How sure a verdict is.

    Confirmed: one rule is left. Provisional: several are, or it cannot be settled. Improper: plainly seen, and dark or
    not in the book. Unreadable: a signal is there, but its lamps cannot be made out.
    """

    CONFIRMED = "confirmed"
    PROVISIONAL = "provisional"
    IMPROPER = "improper"
    UNREADABLE = "unreadable"


class Basis(StrEnum):
    """How well a pattern is attested, from the best."""

    BOOK = "book"
    TWO_SOURCES = "two-sources"
    ONE_SOURCE = "one-source"
    UNSOURCED = "unsourced"


basis_rank = list(Basis).index


def best_basis(bases: Iterable[Basis]) -> Basis:
    return min(bases, key=basis_rank)


def worst_basis(bases: Iterable[Basis]) -> Basis:
    return max(bases, key=basis_rank)


@dataclass(frozen=True)
class Verdict:
    """`rule` is None where no candidate is the most restrictive; `alternatives` then holds them all."""

    status: Status
    rule: Rule | None
    basis: Basis | None = None
    alternatives: tuple[Rule, ...] = ()
    qualifiers: tuple[Rule, ...] = ()
