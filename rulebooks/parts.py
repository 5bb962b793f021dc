"""The parts that a signal is made of, and every look that one can have. Labels and nets share this list."""

from dataclasses import dataclass
from enum import StrEnum

from .appearance import SignFace


class Unit(StrEnum):
    """A kind of hardware that is found and read as one box."""

    NOTHING = "nothing"
    COLOR = "color"
    POSITION = "position"
    POSITION_DWARF = "position-dwarf"
    PEDESTAL = "pedestal"
    CPL = "cpl"
    ORBITAL = "orbital"
    SEMAPHORE = "semaphore"
    C_LIGHT = "C-light"
    N_LIGHT = "N-light"
    SDU = "sdu"
    MARKER = "marker"
    SIGN = "sign"


DARK = "D"
LIT = "lit"


@dataclass(frozen=True)
class Look:
    """A unit in one state, at one instant: a look never flashes."""

    unit: Unit
    state: str = ""

    def __str__(self) -> str:
        return f"{self.unit}:{self.state}"


STATES: dict[Unit, tuple[str, ...]] = {
    Unit.NOTHING: ("",),
    Unit.COLOR: (DARK, "R", "Y", "G", "L"),
    Unit.POSITION: (DARK, "P0", "P45", "P90", "P135", "P1"),
    Unit.POSITION_DWARF: (DARK, "P0", "P45", "P90", "P135"),
    Unit.PEDESTAL: (DARK, "P0", "P45", "P90", "P135", "P1"),
    Unit.CPL: (DARK, "R", "Y", "G", "L"),
    Unit.ORBITAL: (DARK, LIT),
    Unit.SEMAPHORE: ("S0R", "S45Y", "S45L", "S90G"),
    Unit.C_LIGHT: (DARK, LIT),
    Unit.N_LIGHT: (DARK, LIT),
    Unit.SDU: ("green-numerals", "band-20", "band-30", "band-45", "band-60", "band-80"),
    Unit.MARKER: ("plate", "A", "APP", "C", "DS", "G", "N", "P", "R", "S", "SP", "triangle", "doll", "bracket"),
    Unit.SIGN: tuple(sorted(str(face) for face in SignFace)),
}
LOOKS: tuple[Look, ...] = tuple(Look(unit, state) for unit, states in STATES.items() for state in states)
NOTHING = LOOKS[0]
