"""The words and colors for a reading, the same in every output."""

import unicodedata

from ..rulebooks import Status
from ..vision.reading import Action, Governs, Reading

# None is red, yellow or green: a green "confirmed" around a Stop signal would say the wrong thing at a glance.
STATUS_COLORS = {
    Status.CONFIRMED: "#4cb3ff",
    Status.PROVISIONAL: "#b79bff",
    Status.IMPROPER: "#ff70c8",
    Status.UNREADABLE: "#a8b0ba",
}
GOVERNS_WORDS = {Governs.OWN: "our track", Governs.OTHER: "other track", Governs.UNKNOWN: "track unknown"}

_DIRECTION_CONTROLS = frozenset(map(chr, (*range(0x202A, 0x202F), *range(0x2066, 0x206A))))


def printable(text: str) -> str:
    """One line of plain text: controls and undecodable bytes are spelled out, so that none acts on a terminal."""
    return "".join(
        letter.encode("unicode_escape").decode()
        if unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") or letter in _DIRECTION_CONTROLS
        else letter
        for letter in text
    )


def one_line(prose: str) -> str:
    return printable(" ".join(prose.split()))


def clock(seconds: float) -> str:
    """A time as players show it, to a tenth of a second: 0:12.4 or 1:02:03.0."""
    minutes, tenths = divmod(round(max(seconds, 0) * 10), 600)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{tenths / 10:04.1f}" if hours else f"{minutes}:{tenths / 10:04.1f}"


def period(reading: Reading) -> str:
    if reading.start is None or reading.end is None:
        return "still"
    return f"{clock(reading.start)}-{clock(reading.end)}"


def title(reading: Reading) -> str:
    """The rule's name, or why there is none."""
    if reading.rule:
        return one_line(reading.rule.name)
    if reading.review and reading.review.action == Action.DELETED:
        return "Deleted"
    if reading.alternatives:
        return "Undecided"
    return "Unreadable" if reading.status == Status.UNREADABLE else "No rule"


def shown(reading: Reading) -> str:
    """What was seen, briefly: the lamps with any markers, or a sign's face and numerals."""
    if seen := reading.appearance:
        return " ".join([seen.notation, *sorted(seen.markers)])
    if reading.sign:
        return " ".join(filter(None, [f"{reading.sign} sign", speeds(reading)]))
    return "?"


def speeds(reading: Reading) -> str:
    if reading.speeds is None:
        return ""
    return f"{'/'.join(map(str, reading.speeds))} mph" if reading.speeds else "numerals unread"


def notes(reading: Reading) -> list[str]:
    """What must be said beside the rule: its qualifiers, and the rules that are still possible."""
    lists = (("with", reading.qualifiers), ("or" if reading.rule else "one of", reading.alternatives))
    return [one_line(f"{word} {', '.join(map(str, rules))}") for word, rules in lists if rules]


def whereabouts(reading: Reading) -> str:
    """The train's speed, clock and place at the reading's last sight, as far as they are known."""
    facts = [
        reading.mph is not None and f"{reading.mph:.0f} mph",
        reading.clock and reading.clock.isoformat(" ", "seconds").replace("+00:00", " UTC"),
        reading.position and f"{reading.position[0]:.5f} {reading.position[1]:.5f}",
    ]
    return ", ".join(fact for fact in facts if fact)


def reviewed(reading: Reading) -> str:
    """What a reviewer did, beside what had been read."""
    if (review := reading.review) is None:
        return ""
    was = f"; it was read as {title(review.original)} ({shown(review.original)})" if review.original else ""
    return one_line(f"{review.action.capitalize()} by a reviewer{was}. {review.note}")


def flag_kind(flag: str) -> str:
    """The name with which a finding begins, such as overspeed."""
    return one_line(flag.partition(":")[0])


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
