"""Tiles of color lights as a real cab camera gives them at their worst."""

from collections.abc import Iterator

from ...synthetic.chance import Rng
from .exposures import washed_out
from .glows import glows
from .photographs import Photographs
from .rows import Tile


def far_views(rng: Rng, photographs: Photographs) -> Iterator[Tile]:
    """An endless stream."""
    while True:
        yield glows(rng, photographs)
        yield washed_out(rng, photographs)
