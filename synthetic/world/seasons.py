"""The colors of the land in each season."""

from dataclasses import dataclass

from ..chance import Rng, pick
from ..sketch import Color
from ..style import Style, is_wild


@dataclass(frozen=True)
class Season:
    leaves: tuple[Color, ...]  # none for bare trees
    brush: Color  # undergrowth, and woods from afar
    fields: tuple[Color, ...]


_BARE: Color = (74, 84, 96)
SEASONS = {
    "summer": Season(
        ((48, 98, 70), (42, 82, 54), (56, 112, 90), (50, 90, 62)), (46, 86, 64), ((62, 112, 92), (78, 128, 128))
    ),
    "autumn": Season(
        ((60, 118, 138), (54, 86, 122), (52, 98, 84), (58, 84, 104), (46, 84, 62)),
        (56, 90, 102),
        ((76, 118, 126), (84, 122, 142)),
    ),
    "winter": Season((), _BARE, ((88, 116, 134), (80, 102, 112))),
    "snow": Season((), _BARE, ((226, 218, 212), (208, 202, 198))),
    # No land looks like this. It keeps a net from trusting the colors of its surroundings.
    "garish": Season(
        ((40, 85, 190), (40, 170, 200), (30, 150, 50), (110, 70, 150), (120, 120, 40)),
        (30, 50, 40),
        ((50, 130, 70), (55, 80, 140)),
    ),
}


def sample_season(rng: Rng, style: Style) -> str:
    return pick(rng, list(SEASONS), [0.47, 0.25, 0.2, 0.08, 0.3 * is_wild(rng, style)])
