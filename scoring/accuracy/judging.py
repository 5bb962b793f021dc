"""Judges a reading of a rendered signal by its rule and status, under any book."""

from dataclasses import dataclass, replace

from ...rulebooks import (
    ALL_MARKERS,
    UNREAD_MARKERS,
    Appearance,
    Rule,
    Rulebook,
    RuleKind,
    Status,
    Verdict,
)
from ...vision import Kind, Reading
from .filming import TrueSignal

# With fewer pixels a meter, a number plate is under six pixels wide, so nobody can say whether there is one.
_MARKERS_SHOW_FROM = 20.0


@dataclass(frozen=True)
class Standard:
    """What a reading of one signal must say under one book."""

    book: Rulebook
    rule: Rule
    status: Status = Status.CONFIRMED  # that the book gives the signal itself
    in_doubt: bool = False  # whether the book or the view leaves `provisional` right
    qualifier: Rule | None = None
    speeds: tuple[int, ...] = ()
    ideal: Rule | None = None  # the book's own choice, where its sources dispute what the signal means

    @classmethod
    def of(
        cls, signal: TrueSignal, book: Rulebook, rule: Rule | None = None, *, flashing_shows: bool = True
    ) -> "Standard | None":
        """`rule` is the row that the signal was drawn for. None where the book gives the signal no rule."""
        shows = signal.shows
        unseen = ALL_MARKERS if signal.pixels_a_meter < _MARKERS_SHOW_FROM else signal.hidden_markers | UNREAD_MARKERS
        if isinstance(shows, Appearance):
            ideal = book.interpret(shows)
            seen = replace(shows, markers=shows.markers - unseen)
            as_seen = book.interpret(seen, unseen=unseen, still=not flashing_shows)
        else:
            ideal = as_seen = book.interpret_sign(shows, still=not flashing_shows)
        if ideal is None or as_seen is None or (rule := rule or ideal.rule) is None:
            return None
        qualifies = rule.kind is RuleKind.QUALIFIER and rule != ideal.rule
        return cls(
            book,
            (ideal.rule or rule) if qualifies else rule,
            ideal.status,
            Status.PROVISIONAL in (ideal.status, as_seen.status),
            rule if qualifies and rule in as_seen.qualifiers else None,
            signal.speeds,
            ideal.rule if rule in ideal.alternatives else None,
        )

    def verdict_on(self, reading: Reading) -> Verdict | None:
        """What a reading means under this book. Perception knows no rulebook, so no frame is read again."""
        if reading.rulebook == self.book.id:
            return Verdict(reading.status, reading.rule, None, reading.alternatives, reading.qualifiers)
        if reading.evidence.verdict is None:
            raise ValueError(f"A {reading.rulebook} reading has no evidence by which to judge it under {self.book.id}.")
        return reading.evidence.verdict(self.book)

    def wrong_side(self, reading: Reading) -> bool:
        """Whether the reading, of any status, allows more than the truth. A sign is compared with signs only."""
        verdict, speeds = self.verdict_on(reading), reading.speeds
        if verdict is None or (reading.kind is Kind.SIGN) != (self.rule.kind is RuleKind.SIGN):
            return False
        too_fast = speeds and self.speeds and (max(speeds) > max(self.speeds) or min(speeds) > min(self.speeds))
        higher = verdict.rule and verdict.rule != self.ideal and verdict.rule.more_permissive_than(self.rule)
        return bool(too_fast or higher)

    def right(self, reading: Reading) -> bool:
        """Whether the reading is all that can be asked of it."""
        verdict = self.verdict_on(reading)
        if verdict is None or (reading.speeds or ()) != self.speeds:
            return False
        if self.qualifier and self.qualifier not in verdict.qualifiers:
            return False
        if verdict.status is Status.PROVISIONAL:
            return self.in_doubt and self.rule in (verdict.rule, *verdict.alternatives)
        return verdict.rule == self.rule and verdict.status in (Status.CONFIRMED, self.status)
