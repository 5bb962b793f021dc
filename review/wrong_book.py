"""Notices a ride that seems to be under another rulebook than the one named. It never switches books."""

from collections import Counter
from collections.abc import Iterable

from ..reports.wording import count
from ..rulebooks import BOOKS, Appearance, Rulebook, Status
from ..vision.reading import Kind, Reading, book_named

# One improper signal is a failed lamp or a misreading. This many, and this share of a ride, is a pattern.
_LEAST_SIGNALS, _LEAST_SHARE = 3, 0.2


def better_book(readings: Iterable[Reading], rulebook: Rulebook) -> str | None:
    """A sentence that names the books under which far fewer of these signals would be improper, if there are any."""
    last = {r.track: (r.appearance, r.status) for r in readings if r.kind == Kind.SIGNAL and r.appearance}
    improper = sum(status == Status.IMPROPER for _, status in last.values())
    enough = max(_LEAST_SIGNALS, _LEAST_SHARE * len(last))
    if improper < enough:
        return None
    seen = Counter(appearance for appearance, _ in last.values())
    under = {name: _improper(seen, book_named(name)) for name in BOOKS if name != rulebook.id}
    fewest = min(under.values())
    if improper - fewest < enough:
        return None
    names = " or ".join(name for name, number in under.items() if number == fewest)
    return (
        f"{improper} of {count(len(last), 'signal')} are improper under {rulebook.id}, and {fewest or 'none'} would be "
        f"under {names}. Check which rulebook is in force on this line."
    )


def _improper(seen: Counter[Appearance], rulebook: Rulebook) -> int:
    return sum(times for each, times in seen.items() if rulebook.interpret(each).status == Status.IMPROPER)
