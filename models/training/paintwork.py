"""Paints bands on a signal's mast. Red paint under a head is no lamp, and rendered masts have none."""

import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, whole
from .rows import IS_HEAD, Rows

_RED, _YELLOW, _GREEN, _BLUE = (45, 40, 190), (40, 180, 215), (70, 140, 40), (170, 90, 30)
_WHITE, _BLACK = (225, 225, 225), (35, 35, 35)


def paint_mast(tile: Picture, rows: Rows, rng: Rng) -> None:
    """`rows` are those of one signal. The bands begin under its lowest part."""
    heads = rows[IS_HEAD[rows["look"]]]
    if not len(heads):
        return
    span, x = float(heads["span"][0]), float(heads["housing"][-1, 0])
    top = (rows["housing"][:, 1] + rows["housing"][:, 3] / 2).max() + span * rng.uniform(0.1, 1.2)
    half, band = span * between(rng, 0.07, 0.2), span * between(rng, 0.35, 1.3)
    down = (np.arange(len(tile)) + 0.5 - top) / band
    across = np.clip(half + 0.5 - np.abs(np.arange(tile.shape[1]) + 0.5 - x), 0, 1)
    alpha = np.outer((down > 0) & (down < whole(rng, 2, 6)), across)[..., None]
    paints = np.array([pick(rng, [_RED, _YELLOW, _GREEN, _BLUE], [6, 2, 1, 1]), pick(rng, [_WHITE, _BLACK], [4, 1])])
    paints = (paints + (paints.mean() - paints) * rng.uniform(0, 0.5)) * rng.uniform(0.35, 1.1)
    color = paints[(down.astype(int) + whole(rng, 0, 1)) % 2][:, None]
    tile[:] = (tile + (color - tile) * alpha).clip(0, 255)
