"""The ways in which a book shows its rules, and what a single picture of one leaves open."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from ..rulebooks import Appearance, Basis, Head, Pattern, Rule, Rulebook, RuleKind, SignFace, Status, Verdict
from ..synthetic.subjects import RenderError, Subject, check_drawable, subject_of


@dataclass(frozen=True)
class Aspect:
    """One appearance or sign face, and what it means."""

    rule: Rule  # what the signal says, which is its class
    shows: Subject
    basis: Basis
    look_alikes: tuple[Rule, ...]  # the other rules that one picture of it could show
    needs_clip: bool  # it flashes, or only flashing tells it from another rule
    qualifiers: tuple[Rule, ...] = ()
    listed_under: Rule | None = None  # the rule whose row it is: `rule`, a qualifier, or the other side of a dispute

    @staticmethod
    def of(book: Rulebook, rule: Rule, shows: Subject, basis: Basis) -> "Aspect":
        """The aspect of a row that the book lists under `rule`."""
        if isinstance(shows, SignFace):
            others = tuple(other for other in _rules(book.interpret_sign(shows)) if other != rule)
            return Aspect(rule, shows, basis, others, False, (), rule)
        verdict = book.interpret(shows)
        disputed = any(row.disputed and row.appearance == shows for row in book.patterns)
        said = (verdict.rule or rule) if rule.kind == RuleKind.QUALIFIER or disputed else rule
        others = tuple(other for other in _rules(book.interpret(shows, still=True)) if other != said)
        needs_clip = any(head != _steady(head) for head in shows.heads) or not set(others) <= set(_rules(verdict))
        basis = basis if said == rule else verdict.basis or basis
        return Aspect(said, shows, basis, others, needs_clip, verdict.qualifiers, rule)

    @property
    def family(self) -> str:
        return "sign" if isinstance(self.shows, SignFace) else str(self.shows.family)


def aspects_of(book: Rulebook) -> list[Aspect]:
    """All that can be drawn. A user's book may list what no hardware shows."""
    aspects = []
    for row in book.patterns:
        for shows in [subject_of(book, row)] if row.heads else _qualified(book, row):
            with suppress(RenderError):
                check_drawable(shows)
                aspects.append(Aspect.of(book, row.rule, shows, row.basis))
    return aspects + [Aspect.of(book, sign.rule, sign.face, sign.basis) for sign in book.signs]


def _qualified(book: Rulebook, qualifier: Pattern) -> Iterator[Appearance]:
    """A marker that goes with any aspect, on one aspect of each rule, so that it tells nothing of the class."""
    plain: dict[Rule, Appearance] = {}
    for row in book.patterns:
        if (row.family, row.mount) == (qualifier.family, qualifier.mount) and row.heads and not row.markers:
            plain.setdefault(row.rule, subject_of(book, row))
    dark = Appearance(qualifier.family, qualifier.mount, (Head("D"),))  # a rule of its own with APP
    for shows in (*plain.values(), dark):
        marked = replace(shows, markers=shows.markers | qualifier.markers)
        if book.interpret(marked).status != Status.IMPROPER:
            yield marked


def _steady(head: Head) -> Head:
    return Head(head.state, False, head.orbital and replace(head.orbital, flashing=False))


def _rules(verdict: Verdict | None) -> list[Rule]:
    return [rule for rule in (verdict.rule, *verdict.alternatives) if rule] if verdict else []
