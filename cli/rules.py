"""`wayside rules`: lists the rulebooks, shows their rules, looks up and compares lamps, and draws a book as a chart."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from ..rulebooks import Appearance, Rule, Rulebook, Verdict

app = typer.Typer(no_args_is_help=True, help="List the rulebooks, show their rules, and look up what lamps mean.")


class RulesFormat(StrEnum):
    TABLE = "table"
    JSON = "json"


BookArgument = Annotated[
    str, typer.Argument(metavar="BOOK", help="A name from 'wayside rules list', or a rulebook file of your own.")
]
FormatOption = Annotated[RulesFormat, typer.Option("--format", case_sensitive=False, help="How to print the answer.")]
HeadsArgument = Annotated[str, typer.Argument(metavar="HEADS", help="The heads from the top, such as R/FG/R or G+12W.")]
FamilyOption = Annotated[
    str | None,
    typer.Option(
        metavar="F",
        help="color-light, position-light, pedestal, cpl, semaphore or cab. By default, the first that fits HEADS.",
    ),
]
MountOption = Annotated[str, typer.Option(metavar="M", help="high or dwarf.")]
MarkerOption = Annotated[
    list[str] | None, typer.Option(metavar="X", help="A marker on the signal, such as plate. May be repeated.")
]
UnseenOption = Annotated[
    list[str] | None, typer.Option(metavar="X", help="A marker that may or may not be there. May be repeated.")
]
StillOption = Annotated[bool, typer.Option("--still", help="Seen in a photograph, so any lamp may be flashing.")]


@app.command("list")
def list_books(output: FormatOption = RulesFormat.TABLE) -> None:
    """List the rulebooks that come with Wayside."""
    from ..rulebooks import BOOKS, load_rulebook

    books = [
        {"id": b.id, "title": b.title, "rules": len(b.rules), "patterns": len(b.patterns), "signs": len(b.signs)}
        for b in map(load_rulebook, BOOKS)
    ]
    if output == RulesFormat.JSON:
        print(json.dumps(books, indent=2))
        return
    _print_table([book.values() for book in books], ["Book", "Title", "Rules", "Patterns", "Signs"])
    print("\nNo railroad's own chart was available. Check 'wayside rules chart BOOK' against your book.")


@app.command()
def show(
    book: BookArgument,
    rule: Annotated[
        str | None, typer.Argument(metavar="[RULE]", help="A rule's number, in any edition's spelling, or its name.")
    ] = None,
    output: FormatOption = RulesFormat.TABLE,
) -> None:
    """Show a book's rules, or one rule with all its patterns."""
    rulebook = _load(book)
    rules = rulebook.rules if rule is None else _find(rulebook, rule)
    if output == RulesFormat.JSON:
        print(json.dumps([_rule_json(rulebook, each) for each in rules], indent=2))
    elif rule is None:
        _print_table([[rulebook.title], [rulebook.note], [""]])
        _print_table([(each.number, each.name, each.indication) for each in rules], ["Rule", "Name", "Indication"])
    else:
        for each in rules:
            _print_rule(rulebook, each)


@app.command()
def lookup(
    book: BookArgument,
    heads: HeadsArgument,
    family: FamilyOption = None,
    mount: MountOption = "high",
    marker: MarkerOption = None,
    unseen: UnseenOption = None,
    still: StillOption = False,
    output: FormatOption = RulesFormat.TABLE,
) -> None:
    """Say what a set of lamps means in a book."""
    rulebook = _load(book)
    with _as_usage():
        seen = _appearance(heads, family, mount, marker or [])
        verdict = rulebook.interpret(seen, unseen=unseen or [], still=still)
    if output == RulesFormat.JSON:
        print(json.dumps(_answer_json(rulebook, seen, verdict), indent=2))
        return
    rule = verdict.rule
    why = ": dark, or not a pattern of this book" if verdict.status == "improper" else ""
    lines: list[tuple[str, object]] = [("Seen", seen), ("Status", f"{verdict.status}{why}")]
    lines += [("Rule", rule), ("Indication", rule.indication)] if rule else [("Rule", "none is the most restrictive")]
    lines += [("Basis", verdict.basis)] if verdict.basis else []
    if unlisted := rulebook.unlisted_markers(seen):
        lines.append(("Unlisted", f"{', '.join(sorted(unlisted))}: this book has no row for it with these lamps"))
    lines += [("Qualifier", f"{each}: {each.indication}") for each in verdict.qualifiers]
    _print_table(lines + [("Alternative", each) for each in verdict.alternatives])


@app.command()
def compare(
    heads: HeadsArgument,
    family: FamilyOption = None,
    mount: MountOption = "high",
    marker: MarkerOption = None,
    unseen: UnseenOption = None,
    still: StillOption = False,
    output: FormatOption = RulesFormat.TABLE,
) -> None:
    """Say what the same lamps mean in each book."""
    from ..rulebooks import BOOKS, load_rulebook

    books = [load_rulebook(name) for name in BOOKS]
    with _as_usage():
        seen = _appearance(heads, family, mount, marker or [])
        verdicts = [(book, book.interpret(seen, unseen=unseen or [], still=still)) for book in books]
    if output == RulesFormat.JSON:
        print(json.dumps([_answer_json(book, seen, verdict) for book, verdict in verdicts], indent=2))
        return
    print(f"{seen}\n")
    rows = [
        (book.id, v.status, v.rule or "", v.rule.limits if v.rule else "", ", ".join(map(str, v.alternatives)))
        for book, v in verdicts
    ]
    _print_table(rows, ["Book", "Status", "Rule", "Here, next, second", "Alternatives"])


@app.command()
def chart(
    book: BookArgument,
    out: Annotated[Path | None, typer.Option(metavar="F", help="Where to write it. By default, BOOK.html.")] = None,
) -> None:
    """Draw a book as one HTML page, to check against the printed book."""
    from ..reports.chart import chart_html
    from ..reports.wording import printable
    from ..rulebooks import BOOKS
    from ..workers import atomic_path

    rulebook = _load(book)
    out = out or Path(f"{book.lower() if book.lower() in BOOKS else Path(book).stem}.html")
    if out.suffix.lower() not in (".html", ".htm"):
        raise typer.BadParameter(f"{out} is not the name of a web page. End it in .html.", param_hint="--out")
    if out.exists() and Path(book).exists() and out.samefile(book):
        raise typer.BadParameter(f"{out} is the rulebook itself. Choose another name.", param_hint="--out")
    with atomic_path(out) as draft:
        draft.write_text(chart_html(rulebook), encoding="utf-8")
    print(printable(str(out)))


@contextmanager
def _as_usage() -> Iterator[None]:
    from ..rulebooks import NotationError

    try:
        yield
    except NotationError as error:
        raise typer.BadParameter(str(error)) from None


def _load(book: str) -> "Rulebook":
    """An unknown name is wrong usage, and a faulty file a failure."""
    from ..rulebooks import RulebookError, load_rulebook

    try:
        return load_rulebook(book)
    except RulebookError as error:
        if Path(book).is_file():
            raise
        raise typer.BadParameter(str(error), param_hint="BOOK") from None


def _find(book: "Rulebook", wanted: str) -> "tuple[Rule, ...]":
    if found := book.find(wanted):
        return found
    spellings = {text.lower(): text for rule in book.rules for text in (rule.number, rule.name)}
    close = " or ".join(spellings[text] for text in get_close_matches(wanted.lower(), spellings))
    advice = f"Did you mean {close}?" if close else "Leave RULE out to see them all."
    raise typer.BadParameter(f"{book.id} has no rule {wanted!r}. {advice}", param_hint="RULE")


def _appearance(heads: str, family: str | None, mount: str, markers: list[str]) -> "Appearance":
    from ..rulebooks import Appearance, Family, NotationError

    if family is None and mount.lower() == "cab":
        family = Family.CAB
    if family is None:
        for candidate in Family:
            try:
                Appearance.parse(heads, candidate)
            except NotationError:
                continue
            # Only a cab display mixes colors with rows, and that is likelier a slip than a cab signal.
            if candidate != Family.CAB or heads.strip().upper() == "SDU":
                return Appearance.parse(heads, candidate, mount, markers)
    return Appearance.parse(heads, family or Family.COLOR_LIGHT, mount, markers)


def _print_rule(book: "Rulebook", rule: "Rule") -> None:
    lines: list[tuple[str, object]] = [("Rule", rule), ("Indication", rule.indication)]
    if rule.kind in ("signal", "cab"):
        lines.append(("Limits", "{!s} here, {!s} at the next signal, {!s} at the second".format(*rule.limits)))
    if cab := book.conforming(rule):
        lines.append(("Cab signals", ", ".join(each.name for each in cab)))
    _print_table(lines)
    rows = [
        (r.family, r.mount, r.notation, " ".join(r.conditions), r.basis + ", disputed" * r.disputed, r.figure)
        for r in book.patterns
        if r.rule == rule
    ]
    signs = [(sign.face, sign.look, sign.basis) for sign in book.signs if sign.rule == rule]
    for table, headings in ((rows, "Family Mount Heads Markers Basis Figure"), (signs, "Face Look Basis")):
        if table:
            print()
            _print_table(table, headings.split())
    print()


def _print_table(rows: Iterable[Iterable[object]], headings: Iterable[str] = ()) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    from ..reports.wording import one_line

    table = Table(*headings, box=box.SIMPLE_HEAD if headings else None, show_edge=False, pad_edge=False)
    table.show_header = bool(headings)
    for row in rows:
        table.add_row(*(one_line(str(cell)) for cell in row))
    for column in table.columns:
        column.overflow = "fold"
    Console(markup=False, highlight=False, emoji=False).print(table)


def _rule_json(book: "Rulebook", rule: "Rule") -> dict[str, Any]:
    cab = book.conforming(rule)
    return {
        **_brief(rule),
        "kind": rule.kind,
        "indication": rule.indication,
        "limits": [str(limit) for limit in rule.limits],
        "cab": cab and [each.name for each in cab],
        "patterns": [
            {"family": r.family, "mount": r.mount, "heads": r.notation, "markers": r.conditions}
            | {"basis": r.basis, "disputed": r.disputed, "sources": r.sources.split()}
            for r in book.patterns
            if r.rule == rule
        ],
        "signs": [
            {"face": sign.face, "look": sign.look, "basis": sign.basis} for sign in book.signs if sign.rule == rule
        ],
    }


def _answer_json(book: "Rulebook", seen: "Appearance", verdict: "Verdict") -> dict[str, Any]:
    rule = verdict.rule
    return {
        "appearance": seen.to_json(),
        "rulebook": book.id,
        "status": verdict.status,
        **(_brief(rule) if rule else {"rule": None, "name": None}),
        "indication": rule.indication if rule else None,
        "basis": verdict.basis,
        "alternatives": [_brief(each) for each in verdict.alternatives],
        "qualifiers": [_brief(each) for each in verdict.qualifiers],
        "unlisted_markers": sorted(book.unlisted_markers(seen)),
    }


def _brief(rule: "Rule") -> dict[str, str]:
    return {"rule": rule.number, "name": rule.name}
