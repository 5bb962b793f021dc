"""Finds a rulebook's files and lays each over the one that it extends."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from .appearance import LENS_NOTES, QUALIFYING_MARKERS, Appearance, Family, parse_markers, parse_mount
from .book import NEUTRAL_BY_DEFAULT, Rulebook, find_rules, plain_spelling
from .limits import Limit, Limits, Speed, StatedSpeed
from .pattern import Pattern, Sign, lamps_of
from .rule import Rule, RuleKind
from .schema import BookFile, RowEntry, RulebookError, RuleEntry, read_book_file

BOOKS = ("csx", "csx-chessie", "csx-conrail", "chessie-1987", "conrail-1986", "norac", "bnsf", "up", "cror")
# A user's file could have one of these names before the book was shipped, so such a file still comes first.
_LATER_BOOKS = BOOKS[BOOKS.index("norac") :]
_SHARED_PARTS = ("csx-signs",)
_FOLDER = Path(__file__).parent / "books"
_NO_LIMITS = Limits(Speed.NORMAL, Speed.NORMAL, Speed.NORMAL)


def load_rulebook(name_or_path: str | Path) -> Rulebook:
    """Load one of `BOOKS` by its id, in any letter case, or a rulebook file. Raises RulebookError."""
    name = str(name_or_path).strip().lower()
    may_be_file = isinstance(name_or_path, Path) or name in _LATER_BOOKS
    if name in BOOKS and not (may_be_file and Path(name_or_path).is_file()):
        return _shipped(name)
    return _build(_existing(str(name_or_path), Path()))


@cache
def _shipped(name: str) -> Rulebook:
    return _build(_FOLDER / f"{name}.yaml")


def _existing(name: str, folder: Path) -> Path:
    try:
        path = folder / Path(name).expanduser()
        if path.exists() and not path.is_dir():
            return path
    except (OSError, RuntimeError):  # a name too long for a file, or an unknown home folder
        pass
    raise RulebookError(f"{name!r} is not a rulebook. Choose from {', '.join(BOOKS)}, or give a rulebook file's path.")


@contextmanager
def _blame(place: object) -> Iterator[None]:
    """Put the file or entry in front of the message of whatever is wrong with it."""
    try:
        yield
    except ValueError as error:
        raise RulebookError(f"{place}: {error}") from error


def _lineage(path: Path) -> list[tuple[Path, BookFile]]:
    """The file and those that it extends, the oldest first."""
    files: list[tuple[Path, BookFile]] = []
    while True:
        file = read_book_file(path, shipped=path.parent == _FOLDER)
        files.insert(0, (path, file))
        if file.extends is None:
            return files
        with _blame(f"{path}: extends"):
            name = file.extends.lower()
            own = name in _LATER_BOOKS and (path.parent / file.extends).is_file()
            shipped = name in BOOKS + _SHARED_PARTS and not own
            path = _FOLDER / f"{name}.yaml" if shipped else _existing(file.extends, path.parent)
            if any(path.samefile(earlier) for earlier, _ in files):
                raise ValueError(f"{file.extends} leads back to this file. Extend a book that stands on its own.")


@dataclass
class _Draft:
    """A rule and its rows, while later files may still change them."""

    rule: Rule
    patterns: list[Pattern] = field(default_factory=list)
    signs: list[Sign] = field(default_factory=list)
    qualifies: frozenset[str] = frozenset()
    cab: list[str] = field(default_factory=list)


def _build(path: Path) -> Rulebook:
    files = _lineage(path)
    drafts: list[_Draft] = []
    for source, file in files:
        with _blame(source):
            _apply(file, drafts)
    with _blame(path):
        return _finish(drafts, [file for _, file in files], path.stem)


def _apply(file: BookFile, drafts: list[_Draft]) -> None:
    """Lay one file over the rules so far. Its rows take the place of inherited rows with the same lamps and markers."""
    for count, entry in enumerate(file.remove, 1):
        with _blame(f"remove entry {count}"):
            _remove(entry, drafts)
    inherited = list(drafts)
    rows: list[tuple[_Draft, Pattern]] = []
    signs: list[tuple[_Draft, Sign]] = []
    for entry in file.rules:
        with _blame(f"rule {entry.number}"):
            draft = _revise(entry, drafts, inherited)
        for count, row in enumerate(entry.patterns, 1):
            with _blame(f"rule {entry.number}, patterns entry {count}"):
                rows.append((draft, _checked(_pattern(row, draft.rule))))
        signs += [(draft, Sign(rule=draft.rule, **sign.model_dump())) for sign in entry.signs]
    taken, faces = {_identity(row) for _, row in rows}, {sign.face for _, sign in signs}
    for draft in inherited:
        draft.patterns = [row for row in draft.patterns if _identity(row) not in taken]
        draft.signs = [sign for sign in draft.signs if sign.face not in faces]
    for draft, row in rows:
        draft.patterns.append(row)
    for draft, sign in signs:
        draft.signs.append(sign)


def _remove(entry: RowEntry, drafts: list[_Draft]) -> None:
    found = False
    for draft in drafts:
        unwanted = _identity(_pattern(entry, draft.rule))
        kept = [row for row in draft.patterns if _identity(row) != unwanted]
        found, draft.patterns = found or kept != draft.patterns, kept
    if not found:
        raise ValueError(f"the extended book has no such row for {entry.heads}. See `wayside rules show` for its rows.")


def _revise(entry: RuleEntry, drafts: list[_Draft], inherited: list[_Draft]) -> _Draft:
    """Update the rule that an entry names, or add it."""
    numbered = [draft for draft in drafts if plain_spelling(draft.rule.number) == plain_spelling(entry.number)]
    named = [d for d in numbered if entry.name is None or plain_spelling(d.rule.name) == plain_spelling(entry.name)]
    if len(named) > 1:
        raise ValueError(f"several rules have this number. Add a name: {', '.join(d.rule.name for d in named)}.")
    if named and not any(named[0] is draft for draft in inherited):
        raise ValueError("this rule is given twice. Put its rows in one entry.")
    if named:
        draft = named[0]
    else:
        needs_limits = entry.kind not in (RuleKind.GENERAL, RuleKind.QUALIFIER)
        if entry.name is None or entry.indication is None or (needs_limits and entry.limits is None):
            known = f" The extended book calls this number {numbered[0].rule.name}." if numbered else ""
            raise ValueError(f"a new rule needs a name, an indication and limits.{known}")
        draft = _Draft(Rule(entry.number, entry.name, entry.indication, _NO_LIMITS))
        drafts.append(draft)
    changes = {key: getattr(entry, key) for key in ("indication", "kind", "scope", "approachable_at")}
    changes["limits"] = entry.limits and Limits(*entry.limits)
    draft.rule = replace(draft.rule, **{key: value for key, value in changes.items() if value is not None})
    if entry.qualifies is not None:
        draft.qualifies = parse_markers(entry.qualifies)
    if entry.cab is not None:
        draft.cab = entry.cab
    return draft


def _pattern(entry: RowEntry, rule: Rule) -> Pattern:
    words = [word.lower() for marker in entry.markers for word in marker.split()]
    return Pattern(
        rule=rule,
        family=entry.family,
        mount=parse_mount(entry.mount, entry.family),
        heads=None if entry.heads == "*" else Appearance.parse(entry.heads, entry.family, entry.mount).heads,
        markers=parse_markers(word for word in words if word != "offset"),
        no_plate="no-plate" in words,
        offset="offset" in words,
        basis=entry.basis,
        disputed=entry.disputed,
        figure=entry.figure,
        sources=entry.sources,
    )


def _checked(row: Pattern) -> Pattern:
    kind = row.rule.kind
    if kind in (RuleKind.SIGN, RuleKind.GENERAL):
        raise ValueError(f"a rule of the kind {kind} has no lamp patterns. Make its kind signal.")
    if (row.family == Family.CAB) != (kind == RuleKind.CAB):
        raise ValueError("patterns of the cab family go with rules of the kind cab, and only with those.")
    if kind == RuleKind.QUALIFIER and (len(row.markers) != 1 or row.markers & LENS_NOTES):
        raise ValueError(f"a qualifier's pattern needs one marker, such as {', '.join(sorted(QUALIFYING_MARKERS))}.")
    if kind == RuleKind.QUALIFIER and "APP" in row.markers and row.rule.limits.next != Speed.STOP:
        raise ValueError("this rule also governs a dark APP signal, so give it limits that stop at the next signal.")
    if row.heads is None and kind != RuleKind.QUALIFIER:
        raise ValueError("only a rule of the kind qualifier can go with any aspect (*). Write out the heads.")
    return row


def _identity(row: Pattern) -> Hashable:
    return lamps_of(row.family, row.mount, row.heads or ()), row.needs


def _finish(drafts: list[_Draft], files: list[BookFile], stem: str) -> Rulebook:
    drafts = sorted(drafts, key=lambda draft: (draft.rule.kind == RuleKind.SIGN, draft.rule.kind == RuleKind.CAB))
    mph = {speed: figure for file in files for speed, figure in file.mph.items()}
    for draft in drafts:
        draft.rule = _on_ladder(draft.rule, mph)
    rules = tuple(draft.rule for draft in drafts)
    improper = next((file.improper for file in reversed(files) if file.improper), None)
    if improper is None:
        raise ValueError("no rule is named for an improper signal. Add `improper: {no-plate: RULE}`, or extend a book.")
    with _blame("improper"):
        stop = _only(rules, improper.no_plate, RuleKind.SIGNAL)
        plated = _only(rules, improper.plate or improper.no_plate, RuleKind.SIGNAL)
        if set(stop.limits) != {Speed.STOP}:
            raise ValueError(f"no-plate must name a rule whose three limits are stop, and {stop} has {stop.limits}.")
        if not plated.limits.passing <= Speed.RESTRICTED:
            raise ValueError(f"plate must name a rule of Restricted Speed or less, and {plated} has {plated.limits}.")
    patterns, qualifiers, conformity = [], {}, []
    for draft in drafts:
        with _blame(f"rule {draft.rule.number}"):
            patterns += [_checked(replace(row, rule=draft.rule)) for row in draft.patterns]
            if draft.cab:
                conformity.append((draft.rule, tuple(_only(rules, name, RuleKind.CAB) for name in draft.cab)))
        listed = (row.markers for row in draft.patterns if draft.rule.kind == RuleKind.QUALIFIER)
        qualifiers |= dict.fromkeys(sorted(draft.qualifies.union(*listed)), draft.rule)
    with _blame("neutral"):
        named = (parse_markers(file.neutral) for file in reversed(files) if file.neutral is not None)
        neutral = tuple(sorted(next(named, NEUTRAL_BY_DEFAULT)))
    book_id = files[-1].id or stem
    return Rulebook(
        id=book_id,
        title=files[-1].title or book_id,
        note=next((file.note for file in reversed(files) if file.note is not None), ""),
        mph=tuple(mph.items()),
        rules=rules,
        patterns=tuple(patterns),
        signs=tuple(replace(sign, rule=draft.rule) for draft in drafts for sign in draft.signs),
        qualifiers=tuple(qualifiers.items()),
        conformity=tuple(conformity),
        improper_rule=stop,
        improper_rule_with_plate=plated,
        neutral=neutral,
    )


def _on_ladder(rule: Rule, mph: dict[Speed, int]) -> Rule:
    """The rule with its figures placed among the book's named speeds, which a later file may have changed."""

    def placed(limit: Limit) -> Limit:
        return StatedSpeed.on_ladder(limit.mph, mph) if isinstance(limit, StatedSpeed) and limit.mph else limit

    approachable_at = rule.approachable_at and placed(rule.approachable_at)
    return replace(rule, limits=Limits(*map(placed, rule.limits)), approachable_at=approachable_at)


def _only(rules: tuple[Rule, ...], reference: str, kind: RuleKind) -> Rule:
    found = find_rules([rule for rule in rules if rule.kind == kind], reference)
    if len(found) != 1:
        raise ValueError(f"{reference!r} names {len(found)} {kind} rules. Give the number and the name of exactly one.")
    return found[0]
