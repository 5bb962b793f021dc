"""What can be drawn for a rulebook's rows, and why some appearances cannot be."""

from dataclasses import replace

from ..rulebooks import Appearance, Family, Mount, Pattern, Rule, Rulebook, RuleKind, SignFace
from ..rulebooks.appearance import parse_choice, parse_heads, parse_markers
from ..rulebooks.parts import STATES, Unit
from .errors import RenderError
from .hardware.markers import PLATES

Subject = Appearance | SignFace

_MOST_HEADS = {
    (Family.COLOR_LIGHT, Mount.HIGH): 3,
    (Family.COLOR_LIGHT, Mount.DWARF): 3,
    (Family.POSITION_LIGHT, Mount.HIGH): 2,
    (Family.POSITION_LIGHT, Mount.DWARF): 1,
    (Family.PEDESTAL, Mount.DWARF): 2,
    (Family.CPL, Mount.HIGH): 1,
    (Family.CPL, Mount.DWARF): 1,
    (Family.SEMAPHORE, Mount.HIGH): 3,
    (Family.SEMAPHORE, Mount.DWARF): 1,
    (Family.CAB, Mount.CAB): 2,
}
_ON_A_MAST = {"doll", "bracket", "C-light", "N-light", "in-line"}
_LENS_NOTES = {Family.POSITION_LIGHT: {"red-eye", "color"}, Family.PEDESTAL: {"red-eye"}}
_STACKED_WINDOWS = ("P90", "P45/P90", "P45", "P135")


def subject_of(book: Rulebook, pattern: Pattern) -> Appearance:
    """A row's appearance. A marker that goes with any aspect is put on the book's first aspect of that kind."""
    if pattern.appearance:
        return _unmistakable(book, pattern.appearance)
    kind = (pattern.family, pattern.mount)
    plain = (row.appearance for row in book.patterns if (row.family, row.mount) == kind and not row.markers)
    return replace(next(filter(None, plain)), markers=pattern.markers)


def _unmistakable(book: Rulebook, shows: Appearance) -> Appearance:
    """Heads are put in line where the book gives the same lamps another rule if they are staggered."""
    twins = (row.appearance for row in book.patterns if row.appearance and "staggered" in row.markers)
    lamps = (shows.family, shows.mount, shows.heads)
    if "staggered" in shows.markers or all((twin.family, twin.mount, twin.heads) != lamps for twin in twins):
        return shows
    return replace(shows, markers=shows.markers | {"in-line"})


def subjects_of(book: Rulebook, rule: Rule) -> list[Subject]:
    """Every way in which the book shows a rule."""
    signals = [subject_of(book, pattern) for pattern in book.patterns if pattern.rule == rule]
    return [*signals, *(sign.face for sign in book.signs if sign.rule == rule)]


def check_drawable(shows: Appearance) -> None:
    """Raise `RenderError`, saying what is wrong and what is allowed, for a signal that is never built."""
    kind = f"{shows.mount} {shows.family} signal" if shows.family is not Family.CAB else "cab display"
    states, most = [head.state for head in shows.heads], _MOST_HEADS[shows.family, shows.mount]
    if len(states) > most:
        raise RenderError(f"A {kind} cannot have the {len(states)} heads of {shows.notation}. It has at most {most}.")
    if "Y|R" in states or "block-limit" in shows.markers:
        if (shows.notation, shows.markers) != ("Y|R", {"block-limit"}):
            raise RenderError("A block-limit signal has the one head Y|R and the one marker block-limit.")
        return
    allowed = set(PLATES) | _LENS_NOTES.get(shows.family, set()) | (_ON_A_MAST if shows.mount is Mount.HIGH else set())
    if (shows.family, shows.mount) == (Family.COLOR_LIGHT, Mount.HIGH) and len(states) > 1:
        allowed.add("staggered")
    if shows.family is Family.CAB:
        allowed = _check_cab(shows, states)
    if wrong := shows.markers - allowed:
        raise RenderError(
            f"A {kind} cannot have {min(wrong)}. It can have {', '.join(sorted(allowed)) or 'no marker'}."
        )
    if {"staggered", "in-line"} <= shows.markers:
        raise RenderError("A signal's heads are staggered or in-line, not both.")
    if {"red-eye", "color"} <= shows.markers:
        raise RenderError("A position light has red-eye lenses or color lenses, not both.")
    blades = STATES[Unit.SEMAPHORE]
    if shows.family is Family.SEMAPHORE and any(head.flashing or head.state not in blades for head in shows.heads):
        raise RenderError(f"A semaphore cannot show {shows.notation}. Its arms are steady, at {', '.join(blades)}.")
    if (shows.family, shows.mount) == (Family.POSITION_LIGHT, Mount.DWARF) and "P1" in states:
        raise RenderError("A position dwarf lights two lamps, so it cannot show P1. It shows P0, P45, P90, P135 or D.")


def _check_cab(shows: Appearance, states: list[str]) -> set[str]:
    """The markers that this kind of display can have."""
    dials = set(STATES[Unit.SDU])
    if "SDU" in states:
        if shows.notation != "SDU" or len(shows.markers & dials) != 1:
            raise RenderError(f"A speed display is the one head SDU, with one of {', '.join(sorted(dials))}.")
        return dials | {"yellow-at-0"}
    rows = [state for state in states if state.startswith("P")]
    if rows and any(state in "RYGL" for state in states):
        raise RenderError(f"A cab display shows rows or colors, not both as in {shows.notation}.")
    if rows and "color" not in shows.markers and "/".join(states) not in _STACKED_WINDOWS:
        raise RenderError(f"The stacked cab display shows {', '.join(_STACKED_WINDOWS)}. For other rows add color.")
    return {"color"} if rows else set()


def choose_subject(
    book: Rulebook, rule: str | None, heads: str | None, family: str | None, mount: str | None, markers: list[str]
) -> Subject:
    """What a user asked to have drawn: a rule, narrowed by the rest, or else the given lamps."""
    if rule is None:
        if heads is None:
            raise RenderError("Name a rule, such as 'Clear', or give the lamps with --heads, such as R/FG/R.")
        shows = Appearance.parse(heads, family or Family.COLOR_LIGHT, mount or Mount.HIGH, markers)
        check_drawable(shows)
        return shows
    rules = sorted(book.find(rule), key=lambda found: found.kind is RuleKind.CAB)
    listed = [(found, subject) for found in rules for subject in subjects_of(book, found)]
    if not listed:
        cause = "has no aspect of its own" if rules else f"is not in {book.id}"
        raise RenderError(f"Rule {rule} {cause}. 'wayside rules show {book.id}' lists the rules.")
    wanted = (
        parse_choice(Family, family, "family") if family else None,
        parse_choice(Mount, mount, "mount") if mount else None,
        parse_heads(heads) if heads else None,
    )
    extra = parse_markers(markers)
    for found, shows in sorted(listed, key=lambda pair: not extra <= getattr(pair[1], "markers", extra)):
        if isinstance(shows, SignFace):
            if not any(wanted) and not extra:
                return shows
        elif all(
            want in (None, has) for want, has in zip(wanted, (shows.family, shows.mount, shows.heads), strict=True)
        ):
            marked = replace(shows, markers=shows.markers | extra)
            check_drawable(marked)
            verdict = book.interpret(marked)
            if found in (verdict.rule, *verdict.alternatives, *verdict.qualifiers):
                return marked
    ways = "; ".join(dict.fromkeys(f"the {s} sign" if isinstance(s, SignFace) else str(s) for _, s in listed))
    raise RenderError(f"{book.id} does not show {rules[0]} in that way. It shows it as: {ways}.")
