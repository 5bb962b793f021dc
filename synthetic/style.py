"""The two styles of drawing."""

from enum import StrEnum

from .chance import Rng

_REALISTIC_SHARE = 0.3  # of a randomized style's draws


class Style(StrEnum):
    """`realistic` draws what railroads build. `randomized` varies everything widely, for training."""

    REALISTIC = "realistic"
    RANDOMIZED = "randomized"


def is_wild(rng: Rng, style: Style | str) -> bool:
    """Whether one draw may leave what railroads build. Some randomized draws do not, so it covers `realistic`."""
    return rng.random() >= _REALISTIC_SHARE and Style(style) is Style.RANDOMIZED
