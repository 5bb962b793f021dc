"""What real signals bear and rendered ones lack: painted bands, and sunlit ironwork. Neither is a lamp."""

import cv2
import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, side, whole
from .rows import IS_HEAD, Rows

_RED, _YELLOW, _GREEN, _BLUE = (45, 40, 190), (40, 180, 215), (70, 140, 40), (170, 90, 30)
_FINE = 8  # OpenCV draws at whole pixels, but for a shift of three bits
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


def add_ironwork(tile: Picture, head: np.void, rng: Rng) -> Picture:
    """Visors, cages and beams around a head, and brackets on the mast over and under it, in shade or in a low sun."""
    span, lamp, housing = float(head["span"]), head["box"][:2], head["housing"]
    drawn, sun = tile.copy(), np.array([rng.uniform(0.55, 1), rng.uniform(0.75, 1), 1]) * between(rng, 110, 270)

    def paint() -> list[float]:
        return (sun * rng.uniform(0.6, 1) if rng.random() < 0.6 else np.full(3, rng.uniform(10, 90))).tolist()

    def fine(values: np.ndarray) -> list[int]:
        return (values * _FINE).astype(int).tolist()

    for _ in range(whole(rng, 0, 7)):
        turn = pick(rng, [0, np.pi / 2, rng.uniform(0, np.pi)])
        along, across = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]) * span
        middle = lamp + across * side(rng) * rng.uniform(0.2, 0.8) + along * rng.normal(0, 0.3)
        half, thick = along * between(rng, 0.15, 2), max(round(span * between(rng, 0.02, 0.16)), 1)
        cv2.line(drawn, fine(middle - half), fine(middle + half), paint(), thick, cv2.LINE_AA, 3)
    for down in np.arange(-2, 3) * rng.uniform(0.27, 0.36) * span if rng.random() < 0.5 else ():
        if abs(lamp[1] + down - housing[1]) < housing[3] / 2:
            axes, start = fine(span * rng.uniform(0.1, 0.17, 2)), rng.uniform(150, 230)
            arc = start, start + rng.uniform(80, 200)
            cv2.ellipse(drawn, fine(np.add(lamp, (0, down))), axes, 0, *arc, paint(), 1, cv2.LINE_AA, 3)
    for _ in range(whole(rng, 0, 2)):
        offset = rng.normal(0, 0.06) * span, side(rng) * (housing[3] / 2 + span * rng.uniform(0.05, 0.4))
        at, half = housing[:2] + offset, span * rng.uniform(0.04, 0.13, 2)
        cv2.rectangle(drawn, fine(at - half), fine(at + half), paint(), -1, cv2.LINE_AA, 3)
    share = rng.uniform(0.6, 1)
    return np.asarray(cv2.addWeighted(drawn, share, tile, 1 - share, 0), np.uint8)
