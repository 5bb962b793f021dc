"""One way in which a book shows a rule, and what a single picture of it leaves open."""

from dataclasses import dataclass, replace

from ..rulebooks import Basis, Head, Rule, Rulebook, SignFace, Verdict
from ..synthetic.subjects import Subject


@dataclass(frozen=True)
class Aspect:
    rule: Rule
    shows: Subject
    basis: Basis
    look_alikes: tuple[Rule, ...]  # the other rules that one picture of it could show
    needs_clip: bool  # it flashes, or only flashing tells it from another rule

    @staticmethod
    def of(book: Rulebook, rule: Rule, shows: Subject, basis: Basis) -> "Aspect":
        if isinstance(shows, SignFace):
            in_a_still = in_a_clip = _rules(book.interpret_sign(shows))
            flashes = False
        else:
            in_a_still, in_a_clip = _rules(book.interpret(shows, still=True)), _rules(book.interpret(shows))
            flashes = any(head != _steady(head) for head in shows.heads)
        others = tuple(other for other in in_a_still if other != rule)
        return Aspect(rule, shows, basis, others, flashes or not set(others) <= set(in_a_clip))

    @property
    def family(self) -> str:
        return "sign" if isinstance(self.shows, SignFace) else str(self.shows.family)


def _steady(head: Head) -> Head:
    return Head(head.state, False, head.orbital and replace(head.orbital, flashing=False))


def _rules(verdict: Verdict | None) -> list[Rule]:
    return [rule for rule in (verdict.rule, *verdict.alternatives) if rule] if verdict else []
