"""The fail-safe rule: from the appearances that the evidence allows to the most restrictive of their rules."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import TYPE_CHECKING

from .appearance import LENS_NOTES, Appearance, Family, Head, SignFace
from .pattern import Lamps, Pattern, Sign, lamps_of
from .rule import Basis, Rule, RuleKind, Status, Verdict, most_restrictive

if TYPE_CHECKING:
    from .book import Rulebook

_BASIS_RANK = {basis: rank for rank, basis in enumerate(Basis)}
# The ladder cannot rank a figure in mph. Among signs with equal limits, one that slows a train comes first and one that
# lifts a restriction comes last.
_SIGN_RANK = {
    **dict.fromkeys((SignFace.SPEED_YELLOW, SignFace.SPEED_WHITE, SignFace.YELLOW, SignFace.S_DIAMOND), -1),
    **dict.fromkeys((SignFace.GREEN, SignFace.RESUME), 1),
}


class _Support(IntEnum):
    """Why a rule is a candidate. The lower one wins a tie."""

    SEEN = 0
    POSSIBLE = 1  # another family, mount or flashing state
    UNSEEN_MARKER = 2


@dataclass(frozen=True)
class _Candidate:
    rule: Rule
    basis: Basis | None  # None for the rule that stands in for an unlisted pattern
    markers: int = 0  # how many it needs
    support: _Support = _Support.SEEN


class Mapper:
    """One book's rows, indexed by their lamps."""

    def __init__(self, book: "Rulebook") -> None:
        self._stop, self._plated = book.improper_rule, book.improper_rule_with_plate
        self._cab_stop = most_restrictive([rule for rule in book.rules if rule.kind == RuleKind.CAB]) or self._stop
        self._qualifiers = dict(book.qualifiers)
        self._qualifier_rows = [row for row in book.patterns if row.rule.kind == RuleKind.QUALIFIER]
        self._rows: dict[Lamps, list[Pattern]] = defaultdict(list)
        self._flash_variants: dict[Lamps, list[Lamps]] = defaultdict(list)  # under their steady form
        for row in book.patterns:
            if row.heads is not None and row.rule.kind != RuleKind.QUALIFIER:
                self._rows[lamps_of(row.family, row.mount, row.heads)].append(row)
        for lamps in self._rows:
            self._flash_variants[_steady(lamps)].append(lamps)

    def interpret(
        self,
        seen: tuple[Appearance, ...],
        maybe: tuple[Appearance, ...],
        unseen: frozenset[str],
        flash_unknown: frozenset[int],
        still: bool,
    ) -> Verdict:
        if not seen:
            return Verdict(Status.UNREADABLE, None)
        evidenced = [variant for appearance in seen for variant in _evidenced_forms(appearance, unseen)]
        candidates: list[_Candidate] = []
        for appearance in evidenced:
            listed = self._listed(_lamps(appearance), appearance.markers)
            candidates += listed or [_Candidate(self._improper(appearance, unseen), None)]
        for appearance in (*evidenced, *(form for other in maybe for form in _evidenced_forms(other, unseen))):
            doubtful = frozenset(range(len(appearance.heads))) if still else flash_unknown
            candidates += self._possible(appearance, unseen, doubtful)
        # A dark signal is improper until its APP marker is really seen.
        improper = all(
            each.basis is None or (each.rule.kind == RuleKind.QUALIFIER and each.support == _Support.UNSEEN_MARKER)
            for each in candidates
        )
        verdict = _judge(sorted(candidates, key=lambda each: (each.support, each.markers)), certain=not still)
        qualifiers = tuple(rule for rule in self._qualifying(seen) if rule != verdict.rule)
        return replace(verdict, status=Status.IMPROPER if improper else verdict.status, qualifiers=qualifiers)

    def _listed(self, lamps: Lamps, markers: frozenset[str]) -> list[_Candidate]:
        """The rules of exactly these lamps and markers: none if unlisted, several for look-alikes."""
        qualifying = [row for row in self._qualifier_rows if _qualifies(row, lamps, markers)]
        if all(not head.lit and head.orbital is None for head in lamps[2]):
            dark = [_Candidate(row.rule, row.basis, 1) for row in qualifying if "APP" in row.markers]
            if dark:
                return dark
        # A listed qualifier adds to the reading, so APP does not count as a letter against a no-plate row.
        markers = markers.difference(*(row.needs for row in qualifying))
        rows = [row for row in self._rows.get(lamps, ()) if row.applies(markers)]
        most = max((row.specificity for row in rows), default=0)
        candidates = []
        for winner in (row for row in rows if row.specificity == most):
            same_rule = [row for row in rows if row.rule == winner.rule]
            same_lenses = [row for row in same_rule if row.markers & LENS_NOTES <= markers]
            basis = _best(row.basis for row in same_lenses or same_rule)
            # Where the book lists this very aspect with its qualifier, that row must be attested too.
            bases = [basis, *(row.basis for row in qualifying if row.heads is not None)]
            candidates.append(_Candidate(winner.rule, max(bases, key=_BASIS_RANK.__getitem__), len(winner.needs)))
        return candidates

    def _possible(self, seen: Appearance, unseen: frozenset[str], doubtful: frozenset[int]) -> Iterator[_Candidate]:
        """The listed patterns that differ from this one only in what could not be made out."""
        own = _lamps(seen)
        variants = [own] + [
            lamps
            for lamps in self._flash_variants.get(_steady(own), ())
            if lamps != own and all(i in doubtful or head == own[2][i] for i, head in enumerate(lamps[2]))
        ]
        for lamps in variants:
            for candidate in self._listed(lamps, seen.markers):
                yield replace(candidate, support=_Support.POSSIBLE)
            for extra in self._hidden_markers(lamps, seen.markers, unseen):
                for candidate in self._listed(lamps, seen.markers | extra):
                    yield replace(candidate, support=_Support.UNSEEN_MARKER)

    def _hidden_markers(self, lamps: Lamps, markers: frozenset[str], unseen: frozenset[str]) -> list[frozenset[str]]:
        """Each set of unseen markers that would complete a row for these lamps."""
        missing = (row.needs - markers for row in (*self._rows.get(lamps, ()), *self._qualifier_rows))
        return list(dict.fromkeys(extra for extra in missing if extra and extra <= unseen))

    def _improper(self, seen: Appearance, unseen: frozenset[str]) -> Rule:
        """The most restrictive rule that this signal can give."""
        if seen.family == Family.CAB:
            return self._cab_stop
        family, mount, heads = _lamps(seen)
        same_kind = [lamps for lamps in self._rows if lamps[:2] == (family, mount)]
        if "plate" not in seen.markers or not same_kind:
            return self._stop
        # A plate usually rules out Stop, but not with some letters, and not on every kind of signal.
        rules = [self._plated]
        for lamps in (lamps for lamps in same_kind if len(lamps[2]) == len(heads)):
            for extra in (frozenset(), *self._hidden_markers(lamps, seen.markers, unseen)):
                rules += [candidate.rule for candidate in self._listed(lamps, seen.markers | extra)]
        return most_restrictive(rules) or self._stop

    def _qualifying(self, seen: tuple[Appearance, ...]) -> list[Rule]:
        """The qualifiers of the likeliest appearance, and from any appearance one that takes block information away."""
        found = (
            rule
            for marker, rule in self._qualifiers.items()
            if any(marker in each.markers for each in (seen[:1] if rule.block else seen))
        )
        return list(dict.fromkeys(found))


def interpret_faces(signs: Sequence[Sign], faces: Sequence[SignFace], still: bool) -> Verdict | None:
    """The verdict on a sign that has one of these faces, the likeliest first."""
    rows = [
        sign
        for face in sorted(faces, key=lambda face: _SIGN_RANK.get(face, 0))
        for sign in sorted(signs, key=lambda sign: _BASIS_RANK[sign.basis])
        if sign.face == face
    ]
    if not rows:
        return None
    all_known = {sign.face for sign in rows} == set(faces)
    return _judge([_Candidate(sign.rule, sign.basis) for sign in rows], certain=all_known and not still)


def _judge(candidates: list[_Candidate], certain: bool) -> Verdict:
    """Pick the most restrictive candidate. The earlier one wins a tie."""
    rules = list(dict.fromkeys(candidate.rule for candidate in candidates))
    rule = most_restrictive(rules)
    backing = [candidate for candidate in candidates if candidate.rule == rule]
    # A better attested pattern that is merely possible does not vouch for the one that was seen.
    bases = [each.basis for each in backing if each.basis and each.support == backing[0].support]
    basis = _best(bases) if bases else None
    settled = certain and len(rules) == 1 and basis != Basis.UNSOURCED and all(each.basis for each in candidates)
    alternatives = sorted((other for other in rules if other != rule), key=lambda other: other.limits)
    return Verdict(Status.CONFIRMED if settled else Status.PROVISIONAL, rule, basis, tuple(alternatives))


def _evidenced_forms(seen: Appearance, unseen: frozenset[str]) -> list[Appearance]:
    """The appearance, and the forms that doubt about what it claims makes just as likely."""
    marker_sets = [seen.markers]
    for marker in sorted(seen.markers & unseen):
        marker_sets += [markers - {marker} for markers in marker_sets]
    if "in-line" in unseen:  # a dark head is in view, which is evidence enough of a failed lamp
        marker_sets += [markers | {"in-line"} for markers in marker_sets]
    return [replace(seen, markers=markers) for markers in dict.fromkeys(marker_sets)]


def _qualifies(row: Pattern, lamps: Lamps, markers: frozenset[str]) -> bool:
    if not row.needs <= markers:
        return False
    return lamps[:2] == (row.family, row.mount) and (
        row.heads is None or lamps == lamps_of(row.family, row.mount, row.heads)
    )


def _lamps(seen: Appearance) -> Lamps:
    return lamps_of(seen.family, seen.mount, seen.heads)


def _steady(lamps: Lamps) -> Lamps:
    family, mount, heads = lamps
    steady = (Head(head.state, False, head.orbital and replace(head.orbital, flashing=False)) for head in heads)
    return family, mount, tuple(steady)


def _best(bases: Iterable[Basis]) -> Basis:
    return min(bases, key=_BASIS_RANK.__getitem__)
