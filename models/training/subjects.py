"""Random signals for training. Heads are drawn one by one, so the nets cannot learn any rulebook's patterns."""

from ...rulebooks import Appearance, Family, Head, Mount, Orbital, SignFace
from ...rulebooks.parts import DARK, STATES, Unit
from ...synthetic.chance import Rng, pick, whole
from ...synthetic.hardware.markers import PLATES
from ...synthetic.hardware.position_heads import ORBITAL_PLACES

# (family, mount, unit, most heads, how common)
_KINDS = (
    (Family.COLOR_LIGHT, Mount.HIGH, Unit.COLOR, 3, 50),
    (Family.COLOR_LIGHT, Mount.DWARF, Unit.COLOR, 2, 11),
    (Family.POSITION_LIGHT, Mount.HIGH, Unit.POSITION, 2, 9),
    (Family.POSITION_LIGHT, Mount.DWARF, Unit.POSITION_DWARF, 1, 3.5),
    (Family.PEDESTAL, Mount.DWARF, Unit.PEDESTAL, 2, 4),
    (Family.CPL, Mount.HIGH, Unit.CPL, 1, 5),
    (Family.CPL, Mount.DWARF, Unit.CPL, 1, 4),
    (Family.SEMAPHORE, Mount.HIGH, Unit.SEMAPHORE, 3, 4),
    (Family.SEMAPHORE, Mount.DWARF, Unit.SEMAPHORE, 1, 1.5),
)
# With those that no net has a class for, or they would be taken for the nearest that has one.
_LETTERS = [name for name in PLATES if name != "plate"]


def sample_subject(rng: Rng) -> Appearance | SignFace:
    luck = rng.random()
    if luck < 0.1:
        return SignFace.SPEED_YELLOW if rng.random() < 0.25 else pick(rng, [*SignFace, SignFace.SPEED_WHITE])
    if luck < 0.115:
        return Appearance.parse("FL", markers=[pick(rng, "CN")])
    family, mount, unit, most, _ = pick(rng, _KINDS, [kind[-1] for kind in _KINDS])
    heads = []
    for _ in range(most if family is Family.PEDESTAL else whole(rng, 1, most)):
        state = pick(rng, STATES[unit], [{"L": 0.6, "P1": 0.6, "R": 1.4, DARK: 0.7}.get(s, 1) for s in STATES[unit]])
        clock = pick(rng, list(ORBITAL_PLACES))
        lit = family is Family.CPL and rng.random() < 0.8
        orbital = Orbital(clock, "Y" if clock in (2, 4) and rng.random() < 0.7 else "W") if lit else None
        heads.append(Head(state, state != DARK and unit is not Unit.SEMAPHORE and rng.random() < 0.06, orbital))
    markers = {pick(rng, _LETTERS)} if rng.random() < 0.5 else set()
    chances = {"plate": 0.3}
    if mount is Mount.HIGH:
        chances |= {"in-line": 0.6, "doll": 0.07, "bracket": 0.05, pick(rng, ["C-light", "N-light"]): 0.03}
    if unit in (Unit.POSITION, Unit.PEDESTAL):
        chances[pick(rng, ["red-eye", "color"][: 1 + (unit is Unit.POSITION)])] = 0.55
    markers |= {name for name, chance in chances.items() if rng.random() < chance}
    return Appearance(family, mount, tuple(heads), frozenset(markers))


def sample_cab_display(rng: Rng) -> Appearance:
    luck = rng.random()
    if luck < 0.45:
        return Appearance.parse("SDU", "cab", markers=[pick(rng, STATES[Unit.SDU])])
    if luck < 0.6:
        return Appearance.parse(pick(rng, ["P90", "P45/P90", "P45", "P135"]), "cab")
    unit, markers = (Unit.COLOR, []) if luck < 0.8 else (Unit.POSITION, ["color"])
    heads = [pick(rng, STATES[unit][:5]) for _ in range(whole(rng, 1, 2))]
    return Appearance.parse("/".join(heads), "cab", markers=markers)
