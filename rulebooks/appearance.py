"""What is seen on a signal or sign, and the notation that writes it down. It knows no rulebook."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, TypeVar


class NotationError(ValueError):
    """Text that is not in the appearance notation."""


class Family(StrEnum):
    """The kind of hardware: it decides which states a head can show. `cpl` is the color position light."""

    COLOR_LIGHT = "color-light"
    POSITION_LIGHT = "position-light"
    PEDESTAL = "pedestal"
    CPL = "cpl"
    SEMAPHORE = "semaphore"
    CAB = "cab"


class Mount(StrEnum):
    """Where a signal stands: on a mast or bridge, on the ground, or in the cab. The same lamps may differ by mount."""

    HIGH = "high"
    DWARF = "dwarf"
    CAB = "cab"


class SignFace(StrEnum):
    """How a wayside sign looks. Signs that cannot be told apart by sight share a face."""

    SPEED_YELLOW = "speed-yellow"
    SPEED_WHITE = "speed-white"
    GREEN = "green"
    YELLOW = "yellow"
    WARNING = "warning"
    RED = "red"
    DTC_BLOCK = "dtc-block"
    DCS_STATION = "dcs-station"
    DISTANT_MARKER = "distant-marker"
    DELAY_IN_BLOCK = "delay-in-block"
    S_DIAMOND = "s-diamond"
    A_YELLOW = "a-yellow"
    A_WHITE = "a-white"
    STOP_DIAMOND = "stop-diamond"
    ABL = "abl"
    RESUME = "resume"
    BLOCK_LIMIT = "block-limit"


LETTERS = frozenset({"A", "APP", "C", "D", "DS", "DV", "G", "L", "N", "P", "R", "S", "SP"})
QUALIFYING_MARKERS = frozenset({"APP", "doll", "bracket", "C-light", "N-light"})
LENS_NOTES = frozenset({"red-eye", "color"})
# These tell how the heads hang and which track they govern, in any book.
LAYOUT_MARKERS = frozenset({"in-line", "staggered", "doll", "bracket"})
# A signal with one of these does not report on the block.
OFF_BLOCK_MARKERS = frozenset({"A", "APP", "D", "DS", "SP"})
# The nets have no look for these, so no picture shows that they are absent.
UNREAD_MARKERS = frozenset({"D", "DV", "L", "staggered"})
# Everything fixed to a signal that distance or darkness can hide while its lamps still show.
ALL_MARKERS = LETTERS | UNREAD_MARKERS | {"plate", "triangle", "doll", "bracket", "block-limit"}
_NAMED_MARKERS = ALL_MARKERS | QUALIFYING_MARKERS | LENS_NOTES | LAYOUT_MARKERS | {"green-numerals", "yellow-at-0"}
_MARKER_SPELLINGS = {marker.lower(): marker for marker in _NAMED_MARKERS}

DARK = "D"
_COLORS = ("R", "Y", "G", "L")
_ROWS = ("P0", "P45", "P90", "P135", "P1")
_STATES = {
    Family.COLOR_LIGHT: (*_COLORS, "Y|R", DARK),
    Family.POSITION_LIGHT: (*_ROWS, DARK),
    Family.PEDESTAL: (*_ROWS, DARK),
    Family.CPL: (*_COLORS, DARK),
    Family.SEMAPHORE: ("S0R", "S45Y", "S45L", "S90G", DARK),
    Family.CAB: (*_COLORS, *_ROWS, "SDU", DARK),
}
# A blade and its lamp can disagree when one has failed, so every pairing can be written. Books list only four.
_BLADE = r"S(?:0|45|90)[RYGLD]"
_HEAD = re.compile(rf"(F?)(Y\|R|SDU|{_BLADE}|P(?:0|45|90|135|1)|[RYGLD])(?:\+(2|4|6|8|10|12)(F?)([WY]))?")


@dataclass(frozen=True)
class Orbital:
    """The lit marker lamp of a color position light, by its place on a clock face."""

    clock: int
    color: str
    flashing: bool = False

    def __str__(self) -> str:
        return f"{self.clock}{'F' * self.flashing}{self.color}"


@dataclass(frozen=True)
class Head:
    """What one head shows: a state such as `G`, `P45` or `D`, whether it flashes, and any orbital. See `parse`."""

    state: str
    flashing: bool = False
    orbital: Orbital | None = None

    @classmethod
    def parse(cls, text: str) -> "Head":
        """Read one head, such as `FG`, `P45` or `G+10FW`, in either letter case."""
        found = _HEAD.fullmatch("".join(text.upper().split()))
        if not found or found.group(1, 2) == ("F", DARK):
            raise NotationError(
                f"{text.strip()!r} is not a head. Write a color (R, Y, G, L), a row (P0, P45, P90, P135, P1), a blade "
                "(S0R, S45Y, S90G), a color and its orbital (G+12W) or D for dark, with F in front for flashing."
            )
        flash, state, clock, orbital_flash, color = found.groups()
        return cls(state, bool(flash), Orbital(int(clock), color, bool(orbital_flash)) if clock else None)

    @property
    def lit(self) -> bool:
        return self.state != DARK

    def __str__(self) -> str:
        return f"{'F' * self.flashing}{self.state}" + (f"+{self.orbital}" if self.orbital else "")


@dataclass(frozen=True)
class Appearance:
    """The heads of one signal from the top, and its markers. A marker left out was seen to be absent."""

    family: Family
    mount: Mount
    heads: tuple[Head, ...]
    markers: frozenset[str] = frozenset()

    @classmethod
    def parse(
        cls, text: str, family: str = "color-light", mount: str = "high", markers: Iterable[str] = ()
    ) -> "Appearance":
        """Read notation such as `R/FG/R`. A pedestal is always a dwarf, and a cab display always has the cab mount."""
        kind = parse_choice(Family, family, "family")
        place = parse_mount(mount, kind)
        heads = parse_heads(text)
        for head in heads:
            _check_head(head, kind)
        return cls(kind, place, heads, parse_markers(markers))

    @property
    def notation(self) -> str:
        return "/".join(map(str, self.heads))

    def to_json(self) -> dict[str, Any]:
        return {
            "family": str(self.family),
            "mount": str(self.mount),
            "heads": self.notation,
            "markers": sorted(self.markers),
        }

    def __str__(self) -> str:
        markers = f" with {', '.join(sorted(self.markers))}" if self.markers else ""
        mount = "" if self.family == Family.CAB else f"{self.mount} "
        return f"{mount}{self.family} {self.notation}{markers}"


_Choice = TypeVar("_Choice", bound=StrEnum)


def parse_choice(choices: type[_Choice], text: str, what: str) -> _Choice:
    try:
        return choices(text.strip().lower().replace("_", "-").replace(" ", "-"))
    except ValueError:
        raise NotationError(f"{text!r} is not a {what}. Choose from {', '.join(choices)}.") from None


def parse_mount(text: str, family: Family) -> Mount:
    mount = parse_choice(Mount, text, "mount")
    if family == Family.CAB:
        return Mount.CAB
    if mount == Mount.CAB:
        raise NotationError(f"A {family} signal cannot have the cab mount. Use high or dwarf, or the cab family.")
    return Mount.DWARF if family == Family.PEDESTAL else mount


def parse_heads(text: str) -> tuple[Head, ...]:
    """Read heads joined by `/`, of any family."""
    return tuple(Head.parse(part) for part in text.split("/"))


def parse_markers(markers: Iterable[str]) -> frozenset[str]:
    """Spell markers the standard way. `no-plate` is dropped, since a marker left out is absent."""
    entries = [markers] if isinstance(markers, str) else markers
    words = [word for entry in entries for word in entry.replace(",", " ").split()]
    found = frozenset(_parse_marker(word) for word in words if word.lower() != "no-plate")
    if any(word.lower() == "no-plate" for word in words) and (clash := found & (LETTERS | {"plate"}) - {"APP"}):
        raise NotationError(f"no-plate means no number plate and no letter, so it cannot go with {min(clash)}.")
    return found


def _parse_marker(word: str) -> str:
    if re.fullmatch(r"band-[1-9][0-9]{0,2}", word.lower()):
        return word.lower()
    if word.lower() not in _MARKER_SPELLINGS:
        known = ", ".join(sorted(_NAMED_MARKERS, key=str.lower))
        raise NotationError(f"{word!r} is not a marker. Choose from {known}, or band-N for a speed display.")
    return _MARKER_SPELLINGS[word.lower()]


def _check_head(head: Head, family: Family) -> None:
    if head.orbital and family != Family.CPL:
        raise NotationError(f"{head} has an orbital, which a {family} signal lacks. Use the cpl family.")
    if head.state in _STATES[family] or (family == Family.SEMAPHORE and re.fullmatch(_BLADE, head.state)):
        return
    others = " or ".join(other for other, states in _STATES.items() if head.state in states) or Family.SEMAPHORE
    raise NotationError(
        f"A {family} head cannot show {head.state}. It shows {', '.join(_STATES[family])}; "
        f"for {head.state} use the {others} family."
    )
