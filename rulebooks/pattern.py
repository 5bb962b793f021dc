"""The rows of a book: which lamps, markers and sign faces show which rule."""

from dataclasses import dataclass, replace

from .appearance import LENS_NOTES, LETTERS, Appearance, Family, Head, Mount, SignFace
from .rule import Basis, Rule

# Sources disagree on whether the right-hand orbitals are yellow or white, so their position alone decides.
_RIGHT_HAND_CLOCKS = (2, 4)

Lamps = tuple[Family, Mount, tuple[Head, ...]]


@dataclass(frozen=True, kw_only=True)
class Pattern:
    """One row of a book: the lamps and markers that show `rule`, and how well that is attested."""

    rule: Rule
    family: Family
    mount: Mount
    heads: tuple[Head, ...] | None  # None for a marker that may go with any aspect
    markers: frozenset[str] = frozenset()
    no_plate: bool = False  # holds only with no number plate and no letter
    offset: bool = False  # holds only where the dark heads are offset: one in line is a failed lamp
    basis: Basis
    figure: str = ""
    sources: str = ""
    disputed: bool = False  # sources give these lamps different rules

    @property
    def appearance(self) -> Appearance | None:
        return None if self.heads is None else Appearance(self.family, self.mount, self.heads, self.markers)

    @property
    def marker(self) -> str | None:
        """The marker of a row that goes with any aspect."""
        return min(self.markers) if self.heads is None else None

    @property
    def notation(self) -> str:
        return "*" if self.heads is None else "/".join(map(str, self.heads))

    @property
    def conditions(self) -> tuple[str, ...]:
        """The markers as a book file writes them."""
        return (*sorted(self.markers), *["no-plate"] * self.no_plate, *["offset"] * self.offset)

    @property
    def needs(self) -> frozenset[str]:
        """The markers that must be seen. Lens notes only describe the hardware."""
        return self.markers - LENS_NOTES

    @property
    def specificity(self) -> int:
        return len(self.needs) + self.no_plate

    def applies(self, markers: frozenset[str]) -> bool:
        """Whether this row holds for its lamps with these markers."""
        if self.no_plate and ("plate" in markers or markers & LETTERS):
            return False
        return self.needs <= markers and not (self.offset and "in-line" in markers)


@dataclass(frozen=True, kw_only=True)
class Sign:
    """One sign of a book: the face that shows `rule`, with `look` describing it in words."""

    rule: Rule
    face: SignFace
    basis: Basis
    look: str = ""
    sources: str = ""


def lamps_of(family: Family, mount: Mount, heads: tuple[Head, ...]) -> Lamps:
    """The key under which rows are looked up: equal for lamps that no book tells apart."""
    same = tuple(
        replace(head, orbital=replace(head.orbital, color="Y"))
        if head.orbital and head.orbital.clock in _RIGHT_HAND_CLOCKS
        else head
        for head in heads
    )
    return family, Mount.DWARF if family == Family.PEDESTAL else mount, same
