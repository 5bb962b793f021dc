"""The fail-safe rule: from the appearances that the evidence allows to the most restrictive of their rules."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from .appearance import Appearance, Family, SignFace
from .limits import sort_key
from .pattern import Lamps, Sign, lamps_of
from .rows import Match, Rows
from .rule import Basis, Rule, RuleKind, Status, Verdict, basis_rank, best_basis, most_restrictive

# The figure on a sign is not read. Among signs with equal limits, one that slows a train comes first and one that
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
    match: Match
    support: _Support = _Support.SEEN
    improper: bool = False  # its rule only stands in for an unlisted pattern

    @property
    def rule(self) -> Rule:
        return self.match.rule


@dataclass(frozen=True)
class Mapper:
    """One book's rows, and the rules that it gives to an improper signal."""

    rows: Rows
    qualifiers: Mapping[str, Rule]
    stop: Rule
    plated: Rule
    cab_stop: Rule

    def interpret(
        self,
        seen: tuple[Appearance, ...],
        maybe: tuple[Appearance, ...],
        unseen: frozenset[str],
        flash_unknown: frozenset[int],
        still: bool,
        flasher_unseen: bool,
    ) -> Verdict:
        """As `Rulebook.interpret`."""
        if not seen:
            return Verdict(Status.UNREADABLE, None)
        evidenced = [variant for appearance in seen for variant in _evidenced_forms(appearance, unseen)]
        candidates: list[_Candidate] = []
        for appearance in evidenced:
            listed = [_Candidate(match) for match in self.rows.match(_lamps(appearance), appearance.markers)]
            candidates += listed or [
                _Candidate(Match(self._improper(appearance, unseen), Basis.UNSOURCED), improper=True)
            ]
        for appearance in (*evidenced, *(form for other in maybe for form in _evidenced_forms(other, unseen))):
            doubtful = frozenset(range(len(appearance.heads))) if still else flash_unknown
            candidates += self._possible(appearance, unseen, doubtful)
        for appearance in evidenced if flasher_unseen else ():
            # Such a head is only supposed, so it counts only where all that was seen would permit too much.
            found = self._listed(self.rows.between_flashes(_lamps(appearance)), appearance.markers, unseen)
            candidates += [one for one in found if all(each.rule.more_permissive_than(one.rule) for each in candidates)]
        # A dark signal is improper until its APP marker is really seen.
        improper = all(
            each.improper or (each.rule.kind == RuleKind.QUALIFIER and each.support == _Support.UNSEEN_MARKER)
            for each in candidates
        )
        verdict = _judge(sorted(candidates, key=lambda each: (each.support, each.match.markers)), certain=not still)
        return replace(
            verdict,
            status=Status.IMPROPER if improper else verdict.status,
            qualifiers=tuple(rule for rule in self._qualifying(seen) if rule != verdict.rule),
        )

    def _possible(self, seen: Appearance, unseen: frozenset[str], doubtful: frozenset[int]) -> Iterator[_Candidate]:
        """The listed patterns that differ from this one only in what could not be made out."""
        own = _lamps(seen)
        variants = [own] + [
            lamps
            for lamps in self.rows.flash_variants(own)
            if lamps != own and all(i in doubtful or head == own[2][i] for i, head in enumerate(lamps[2]))
        ]
        return self._listed(variants, seen.markers, unseen)

    def _listed(
        self, variants: Sequence[Lamps], markers: frozenset[str], unseen: frozenset[str]
    ) -> Iterator[_Candidate]:
        for lamps in variants:
            for match in self.rows.match(lamps, markers):
                yield _Candidate(match, _Support.POSSIBLE)
            for extra in self.rows.completions(lamps, markers, unseen):
                for match in self.rows.match(lamps, markers | extra):
                    yield _Candidate(match, _Support.UNSEEN_MARKER)

    def _improper(self, seen: Appearance, unseen: frozenset[str]) -> Rule:
        """The most restrictive rule that this signal can give."""
        if seen.family == Family.CAB:
            return self.cab_stop
        family, mount, heads = _lamps(seen)
        same_kind = [lamps for lamps in self.rows.lamps if lamps[:2] == (family, mount)]
        if "plate" not in seen.markers or not same_kind:
            return self.stop
        # A plate usually rules out Stop, but not with some letters, and not on every kind of signal.
        rules = [self.plated]
        for lamps in (lamps for lamps in same_kind if len(lamps[2]) == len(heads)):
            for extra in (frozenset[str](), *self.rows.completions(lamps, seen.markers, unseen)):
                rules += [match.rule for match in self.rows.match(lamps, seen.markers | extra)]
        return most_restrictive(list(dict.fromkeys(rules))) or self.stop

    def _qualifying(self, seen: tuple[Appearance, ...]) -> list[Rule]:
        """The qualifiers of the likeliest appearance, and from any appearance one that takes block information away."""
        found = (
            rule
            for marker, rule in self.qualifiers.items()
            if any(marker in each.markers for each in (seen[:1] if rule.block else seen))
        )
        return list(dict.fromkeys(found))


def interpret_faces(signs: Sequence[Sign], faces: Sequence[SignFace], still: bool) -> Verdict | None:
    """The verdict on a sign that has one of these faces, the likeliest first."""
    rows = [
        sign
        for face in sorted(faces, key=lambda face: _SIGN_RANK.get(face, 0))
        for sign in sorted(signs, key=lambda sign: basis_rank(sign.basis))
        if sign.face == face
    ]
    if not rows:
        return None
    all_known = {sign.face for sign in rows} == set(faces)
    return _judge([_Candidate(Match(sign.rule, sign.basis)) for sign in rows], certain=all_known and not still)


def _judge(candidates: list[_Candidate], certain: bool) -> Verdict:
    """Pick the most restrictive candidate. The earlier one wins a tie."""
    rules = list(dict.fromkeys(each.rule for each in candidates))
    rule = most_restrictive(list(dict.fromkeys(each.rule for each in candidates if not each.match.overruled)))
    backing = [each for each in candidates if each.rule == rule]
    # A better attested pattern that is merely possible does not vouch for the one that was seen.
    bases = [each.match.basis for each in backing if not each.improper and each.support == backing[0].support]
    basis = best_basis(bases) if bases else None
    in_doubt = len(rules) > 1 or any(each.improper or each.match.disputed for each in candidates)
    status = Status.CONFIRMED if certain and not in_doubt and basis != Basis.UNSOURCED else Status.PROVISIONAL
    alternatives = sorted((other for other in rules if other != rule), key=lambda other: sort_key(other.limits))
    return Verdict(status, rule, basis, tuple(alternatives))


def _evidenced_forms(seen: Appearance, unseen: frozenset[str]) -> list[Appearance]:
    """The appearance, and the forms that doubt about what it claims makes just as likely."""
    marker_sets = [seen.markers]
    for marker in sorted(seen.markers & unseen):
        marker_sets += [markers - {marker} for markers in marker_sets]
    if "in-line" in unseen:  # a dark head is in view, which is evidence enough of a failed lamp
        marker_sets += [markers | {"in-line"} for markers in marker_sets]
    return [replace(seen, markers=markers) for markers in dict.fromkeys(marker_sets)]


def _lamps(seen: Appearance) -> Lamps:
    return lamps_of(seen.family, seen.mount, seen.heads)
