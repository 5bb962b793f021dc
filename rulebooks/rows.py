"""What a book's rows say of one appearance that is plainly seen. No marker on it is passed over in silence."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from .appearance import LAYOUT_MARKERS, LENS_NOTES, LETTERS, OFF_BLOCK_MARKERS, UNREAD_MARKERS, Family, Head
from .limits import sort_key
from .pattern import Lamps, Pattern, lamps_of
from .rule import Basis, Rule, RuleKind, best_basis, most_restrictive, worst_basis

_CACHED_MATCHES = 8192
_BAND = "band-"


@dataclass(frozen=True)
class Match:
    """A rule that an appearance may stand for."""

    rule: Rule
    basis: Basis
    markers: int = 0  # how many it needs
    disputed: bool = False
    overruled: bool = False  # the less safe side of a dispute: listed as an alternative, and never reported


class Rows:
    """One book's rows, indexed by their lamps."""

    def __init__(self, patterns: Sequence[Pattern], qualifying: Iterable[str], neutral: Iterable[str]) -> None:
        self._qualifier_rows = [row for row in patterns if row.rule.kind == RuleKind.QUALIFIER]
        self._rows: dict[Lamps, list[Pattern]] = defaultdict(list)
        self._flash_variants: dict[Lamps, list[Lamps]] = defaultdict(list)  # under their steady form
        self._between_flashes: dict[Lamps, list[Lamps]] = defaultdict(list)  # under what shines meanwhile
        for row in patterns:
            if row.heads is not None and row.rule.kind != RuleKind.QUALIFIER:
                self._rows[lamps_of(row.family, row.mount, row.heads)].append(row)
        # The rows with a marker, under each rule that their lamps can give.
        self._marked: dict[Rule, list[Pattern]] = defaultdict(list)
        for lamps, rows in self._rows.items():
            self._flash_variants[_steady(lamps)].append(lamps)
            for shining in _with_flashers_out(lamps):
                self._between_flashes[shining].append(lamps)
            for rule in dict.fromkeys(row.rule for row in rows):
                self._marked[rule] += [row for row in rows if row.needs]
        self._harmless = frozenset(neutral).union(qualifying, LENS_NOTES, LAYOUT_MARKERS)
        self.match = lru_cache(_CACHED_MATCHES)(self._match)
        self.completions = lru_cache(_CACHED_MATCHES)(self._completions)

    @property
    def lamps(self) -> Iterable[Lamps]:
        """Every set of lamps that has a row."""
        return self._rows.keys()

    def flash_variants(self, lamps: Lamps) -> Sequence[Lamps]:
        """The listed lamps that differ from these at most in what flashes."""
        return self._flash_variants.get(_steady(lamps), ())

    def between_flashes(self, lamps: Lamps) -> Sequence[Lamps]:
        """The listed lamps of which just these shine while a flasher is out."""
        return self._between_flashes.get(_shining(lamps), ())

    def unlisted(self, lamps: Lamps, markers: frozenset[str]) -> frozenset[str]:
        """The markers that may matter, and that no row for these lamps accounts for."""
        markers = self._with_listed_band(lamps, markers)
        return markers.difference(self._harmless, *(row.needs for row in self._winners(lamps, markers)))

    def _completions(self, lamps: Lamps, markers: frozenset[str], unseen: frozenset[str]) -> list[frozenset[str]]:
        """Each set of unseen markers that could give these lamps another rule."""
        own = (row.needs - markers for row in (*self._rows.get(lamps, ()), *self._qualifier_rows))
        listed = list(dict.fromkeys([frozenset[str](), *(extra for extra in own if extra <= unseen)]))
        # A marker that is never made out is supposed only where a row lists it, or nothing could be confirmed.
        borrowed = (
            extra | (row.needs - markers)
            for extra in listed
            for match in self._plain(lamps, markers | extra)
            for row in self._marked.get(match.rule, ())
            if row.needs - markers <= unseen - UNREAD_MARKERS and not row.rule.more_permissive_than(match.rule)
        )
        return [extra for extra in dict.fromkeys([*listed, *borrowed]) if extra]

    def _match(self, lamps: Lamps, markers: frozenset[str]) -> tuple[Match, ...]:
        """The rules of these lamps and markers: none for an improper signal, several for look-alikes.

        A marker that no row lists with these lamps brings the rule that it has on other lamps of the same meaning,
        where that permits nothing more. Failing that it puts the rule in doubt, or, if it says that the signal does not
        report on the block, makes the signal improper.
        """
        markers = self._with_listed_band(lamps, markers)
        listed, plain = self._listed(lamps, markers), self._plain(lamps, markers)
        spare = markers.difference(*(row.needs for row in self._winners(lamps, markers)))
        stricter, laxer, doubtful = [], [], spare - self._harmless
        for match in plain:
            for row in self._marked.get(match.rule, ()):
                if row.rule != match.rule and row.needs <= markers and row.needs & spare:
                    borrowed = Match(row.rule, Basis.UNSOURCED, len(row.needs))
                    if not row.rule.more_permissive_than(match.rule):
                        stricter.append(borrowed)
                        doubtful -= row.needs
                    elif row.needs & spare - self._harmless:
                        laxer.append(borrowed)
        if doubtful & OFF_BLOCK_MARKERS:
            return ()
        if stricter:
            # Of look-alikes, one that the marker's rule does not cover is still a candidate.
            kept = [match for match in listed if all(each.rule.more_permissive_than(match.rule) for each in stricter)]
            return tuple(dict.fromkeys([*stricter, *kept]))
        if doubtful and listed:
            return (*(replace(match, basis=Basis.UNSOURCED) for match in listed), *dict.fromkeys(laxer))
        return tuple(listed)

    def _plain(self, lamps: Lamps, markers: frozenset[str]) -> list[Match]:
        """What the rows give, without the letters if those stand in the way of a no-plate row."""
        return self._listed(lamps, markers) or self._listed(lamps, markers - LETTERS)

    def _listed(self, lamps: Lamps, markers: frozenset[str]) -> list[Match]:
        qualifying = self._qualifying(lamps, markers)
        if dark := self._dark_with_app(lamps, markers):
            return [Match(dark[0].rule, best_basis(row.basis for row in dark if row.rule == dark[0].rule), 1)]
        rows, winners = self._applying(lamps, markers), self._winners(lamps, markers)
        disputed = sorted((row.rule for row in winners if row.disputed), key=lambda rule: sort_key(rule.limits))
        # Where neither side is the more restrictive, the nearer limit decides: the next signal speaks for the rest.
        safer = most_restrictive(disputed) or next(iter(disputed), None)
        matches = []
        for winner in winners:
            same_rule = [row for row in rows if row.rule == winner.rule]
            same_lenses = [row for row in same_rule if row.markers & LENS_NOTES <= markers]
            basis = best_basis(row.basis for row in same_lenses or same_rule)
            # Where the book lists this very aspect with its qualifier, that row must be attested too.
            basis = worst_basis([basis, *(row.basis for row in qualifying if row.heads is not None)])
            overruled = winner.disputed and winner.rule != safer
            matches.append(Match(winner.rule, basis, len(winner.needs), winner.disputed, overruled))
        return matches

    def _applying(self, lamps: Lamps, markers: frozenset[str]) -> list[Pattern]:
        # A listed qualifier adds to the reading, so APP does not count as a letter against a no-plate row.
        markers = markers.difference(*(row.needs for row in self._qualifying(lamps, markers)))
        return [row for row in self._rows.get(lamps, ()) if row.applies(markers)]

    def _winners(self, lamps: Lamps, markers: frozenset[str]) -> list[Pattern]:
        rows = self._applying(lamps, markers)
        most = max((row.specificity for row in rows), default=0)
        return [row for row in rows if row.specificity == most]

    def _qualifying(self, lamps: Lamps, markers: frozenset[str]) -> list[Pattern]:
        return [row for row in self._qualifier_rows if row.needs <= markers and _fits(row, lamps)]

    def _dark_with_app(self, lamps: Lamps, markers: frozenset[str]) -> list[Pattern]:
        """The rows of the APP rule, which governs any dark signal with that marker: those that fit it, or else all."""
        family, _, heads = lamps
        if "APP" not in markers or family == Family.CAB or any(head.lit or head.orbital for head in heads):
            return []
        rows = [row for row in self._qualifier_rows if "APP" in row.markers]
        return [row for row in rows if _fits(row, lamps)] or rows

    def _with_listed_band(self, lamps: Lamps, markers: frozenset[str]) -> frozenset[str]:
        """A speed display's band that lies between two listed for one rule counts as the lower of them."""
        for mph in _bands(markers):
            rules = defaultdict(set)
            for row in self._rows.get(lamps, ()):
                for listed in _bands(row.markers):
                    rules[listed].add(row.rule)
            below = max((listed for listed in rules if listed <= mph), default=None)
            above = min((listed for listed in rules if listed >= mph), default=None)
            if below and above and rules[below] == rules[above]:
                markers = markers - {f"{_BAND}{mph}"} | {f"{_BAND}{below}"}
        return markers


def _bands(markers: frozenset[str]) -> Iterator[int]:
    return (int(marker.removeprefix(_BAND)) for marker in markers if marker.startswith(_BAND))


def _fits(row: Pattern, lamps: Lamps) -> bool:
    return lamps[:2] == (row.family, row.mount) and (
        row.heads is None or lamps == lamps_of(row.family, row.mount, row.heads)
    )


def _with_flashers_out(lamps: Lamps) -> set[Lamps]:
    family, mount, heads = lamps
    moments = product(*(((head,), ()) if head.flashing else ((head,),) for head in heads))
    return {_shining((family, mount, sum(each, ()))) for each in moments if not all(each)}


def _shining(lamps: Lamps) -> Lamps:
    family, mount, heads = _steady(lamps)
    return family, mount, tuple(head for head in heads if head.lit or head.orbital)


def _steady(lamps: Lamps) -> Lamps:
    family, mount, heads = lamps
    steady = (Head(head.state, False, head.orbital and replace(head.orbital, flashing=False)) for head in heads)
    return family, mount, tuple(steady)
