"""What vision hands to a rulebook: every appearance that the evidence still allows."""

from dataclasses import dataclass
from functools import partial

from ...rulebooks import Appearance, Mount, Rulebook, SignFace, Status, Verdict
from ..reading import Kind
from ..weighing.evidence import History


@dataclass(frozen=True)
class Conditions:
    """What is known of how a signal was seen, beyond the looks of its parts."""

    mounts: list[Mount]  # those that are possible, the likeliest first
    cab: bool = False
    monochrome: bool = False
    markers_searched: bool = False  # from near enough, and in enough light, to have found any
    top_searched: bool = False  # the place of a further head was plainly seen
    housings_seen: bool = False  # from so near that no glare of their lamps hides them, or on a mast by day
    doubted: bool = False  # there is evidence that it is no signal at all
    flasher_unseen: bool = False  # no unlit head would have shown, and a flasher may have been out all the while


@dataclass(frozen=True)
class Observation:
    kind: Kind
    heads: tuple[History, ...]  # from the top
    confidence: float
    seen: tuple[Appearance, ...] = ()  # the likeliest first; none where the lamps cannot be made out
    maybe: tuple[Appearance, ...] = ()  # candidates only where a book lists them
    unseen: frozenset[str] = frozenset()
    flash_unknown: tuple[int, ...] = ()
    flashes_per_minute: int | None = None
    faces: tuple[SignFace, ...] = ()
    speeds: tuple[int, ...] | None = None
    faint: tuple[Appearance, ...] = ()  # as `maybe`, but so unlikely that only a stricter rule prevents a confirmation
    flasher_unseen: bool = False

    def verdict(self, rulebook: Rulebook, still: bool) -> Verdict | None:
        """None for a sign that the book does not have."""
        if self.kind is Kind.SIGN:
            return rulebook.interpret_sign(*self.faces, still=still)
        if not self.seen:
            return Verdict(Status.UNREADABLE, None)
        interpret = partial(rulebook.interpret, *self.seen, still=still, unseen=self.unseen)
        interpret = partial(interpret, flash_unknown=self.flash_unknown, flasher_unseen=self.flasher_unseen)
        verdict = interpret(maybe=self.maybe + self.faint)
        firm = interpret(maybe=self.maybe) if self.faint and verdict.status is Status.PROVISIONAL else verdict
        return firm if firm.status is Status.CONFIRMED and firm.rule == verdict.rule else verdict
