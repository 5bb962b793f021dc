"""A loaded rulebook: its rules and rows, and the questions that can be put to it."""

import hashlib
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from typing import Any

from .appearance import Appearance, SignFace, parse_markers
from .limits import Limit, Speed, StatedSpeed
from .mapper import Mapper, interpret_faces
from .pattern import Pattern, Sign, lamps_of
from .rows import Rows
from .rule import Rule, RuleKind, Verdict, most_restrictive

# A signal asks the same question on every frame. This holds those of many signals, in bounded memory.
_CACHED_VERDICTS = 4096
NEUTRAL_BY_DEFAULT = ("plate",)


@dataclass(frozen=True, kw_only=True, repr=False)
class Rulebook:
    """One railroad's signal rules, from `load_rulebook`."""

    id: str
    title: str
    note: str
    mph: tuple[tuple[Speed, int], ...]
    rules: tuple[Rule, ...]
    patterns: tuple[Pattern, ...]
    signs: tuple[Sign, ...]
    qualifiers: tuple[tuple[str, Rule], ...]  # a marker, and the rule that it adds to a reading
    conformity: tuple[tuple[Rule, tuple[Rule, ...]], ...]  # a fixed signal, and the cab signals that agree with it
    improper_rule: Rule
    improper_rule_with_plate: Rule
    neutral: tuple[str, ...] = NEUTRAL_BY_DEFAULT  # markers that leave alone the aspects not listed with them

    def interpret(
        self,
        *appearances: Appearance,
        unseen: Iterable[str] = (),
        still: bool = False,
        flash_unknown: Iterable[int] = (),
        maybe: Iterable[Appearance] = (),
        flasher_unseen: bool = False,
    ) -> Verdict:
        """Give the most restrictive rule that the evidence allows, and the others as alternatives.

        There is evidence for each of `appearances`, the likeliest first, so one that the book does not list counts as
        an improper signal. The other arguments add candidates only where the book lists them: `unseen` names markers
        that could not be made out, `flash_unknown` the heads (0 is the top) that may be steady or flashing, and `maybe`
        further appearances. `still` doubts the flashing of every head, and is never confirmed. `flasher_unseen` says
        that a further head may flash, and have been out and too dark to see.
        """
        hidden = _spelled(frozenset([unseen] if isinstance(unseen, str) else unseen))
        return self._interpret(appearances, tuple(maybe), hidden, frozenset(flash_unknown), still, flasher_unseen)

    def interpret_sign(self, *faces: SignFace, still: bool = False) -> Verdict | None:
        """The verdict on a sign with one of these faces, or None where the book has no such sign."""
        return interpret_faces(self.signs, faces, still)

    def unlisted_markers(self, appearance: Appearance) -> frozenset[str]:
        """The markers that the book does not list with these lamps, and that keep them from being confirmed."""
        return self._rows.unlisted(lamps_of(appearance.family, appearance.mount, appearance.heads), appearance.markers)

    def mph_of(self, limit: Limit) -> int | None:
        """A limit as a figure, 0 for a stop. None where the book gives none, as for normal speed or a turnout."""
        if isinstance(limit, StatedSpeed):
            return limit.mph
        return 0 if limit < Speed.RESTRICTED else dict(self.mph).get(limit)

    def find(self, number_or_name: str) -> tuple[Rule, ...]:
        """The rules with this number, in any edition's spelling and any letter case, or else with this name."""
        return find_rules(self.rules, number_or_name)

    def conforming(self, fixed_rule: Rule) -> tuple[Rule, ...] | None:
        """The cab signals that agree with a fixed signal, or None where the conformity chart does not list it."""
        return next((cab for fixed, cab in self.conformity if fixed == fixed_rule), None)

    @cached_property
    def fingerprint(self) -> str:
        """A hash of the content. It is the same on every machine, however the file was laid out or encoded."""
        # The order in which a set prints differs from one process to the next.
        rows = [(r.rule, r.family, r.mount, r.notation, r.conditions, r.basis) for r in self.patterns]
        apart = ("patterns", "neutral")
        content = [rows, *(value for name, value in self.__getstate__().items() if name not in apart)]
        # These count only where they are used, so that stored sets and archives still know a book that has neither.
        disputed = [index for index, row in enumerate(self.patterns) if row.disputed]
        if disputed or self.neutral != NEUTRAL_BY_DEFAULT:
            content.append((disputed, self.neutral))
        return hashlib.sha256(repr(content).encode()).hexdigest()[:16]

    @cached_property
    def _rows(self) -> Rows:
        return Rows(self.patterns, dict(self.qualifiers), self.neutral)

    @cached_property
    def _interpret(self) -> Callable[..., Verdict]:
        stop, plated = self.improper_rule, self.improper_rule_with_plate
        cab_stop = most_restrictive([rule for rule in self.rules if rule.kind == RuleKind.CAB]) or stop
        return lru_cache(_CACHED_VERDICTS)(Mapper(self._rows, dict(self.qualifiers), stop, plated, cab_stop).interpret)

    def __getstate__(self) -> dict[str, Any]:
        """The fields without the caches, which cannot be pickled."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __repr__(self) -> str:
        return f"<Rulebook {self.id}: {len(self.rules)} rules>"


_spelled = lru_cache(256)(parse_markers)


def find_rules(rules: Sequence[Rule], number_or_name: str) -> tuple[Rule, ...]:
    wanted = plain_spelling(number_or_name).removeprefix("rule")
    spellings: tuple[Callable[[Rule], str], ...] = (
        lambda rule: plain_spelling(rule.number),
        lambda rule: plain_spelling(rule.name),
        lambda rule: plain_spelling(f"{rule.number} {rule.name}"),
        lambda rule: plain_spelling(rule.number).lstrip("abcdefghijklmnopqrstuvwxyz"),  # 295 for C-295
    )
    for spell in spellings:
        if wanted and (found := tuple(rule for rule in rules if spell(rule) == wanted)):
            return found
    return ()


def plain_spelling(text: str) -> str:
    """What is left when editions' differences are taken out: 1281-B, 1281B and 1281(b) all give 1281b."""
    return re.sub(r"[\W_]", "", text.casefold().replace("&", "and"))
