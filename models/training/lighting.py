"""Lights a lamp on a hard negative, which makes it a signal.

Real hardware is most like the real clutter, and the backs of signals, that the nets learn to turn down. Pairs that
differ in nothing but a lamp teach that the lamp decides.
"""

import cv2
import numpy as np

from ...rulebooks.parts import Look, Unit
from ...synthetic.camera.faults import usual_faults
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, side
from .labelling import HUES, mark_faint
from .optics import add_spot, develop, spectrum
from .rows import ROW, TILE_H, TILE_W, Role, Rows, row

_LIGHTEST = 115  # gray level of anything that could be a housing
_DARKER = 35  # gray levels
_REDDEST = 90  # gray levels of red over green, beyond which the decoy may be a tail light or a crossing flasher
_REACH = 24  # pixels around a lamp, beyond which its glare is left out
_LEAST_SPAN = 10.0


def lit_up(tile: Picture, decoy: np.void, rng: Rng) -> tuple[Picture, Rows] | None:
    """The tile with one or two lamps, and their rows. None where the decoy could not hold one."""
    x, y = decoy["box"][:2].tolist()
    span = max(float(decoy["span"]) * between(rng, 0.8, 1.25), _LEAST_SPAN)
    around = cv2.getRectSubPix(tile, (round(2.4 * span),) * 2, (x, y))
    if (around @ np.array(HUES["R"])).max() > _REDDEST or not _stands_out(around):
        return None
    picture, rows, day = tile.copy(), [], bool(tile.mean() > _LIGHTEST / 2)
    radius, power = span * between(rng, 0.05, 0.15), between(rng, 0.9, 16)
    for down in (0, side(rng) * rng.uniform(0.6, 1.7))[: pick(rng, [1, 2])]:
        if (at := _darkest_near(tile, x, y + down * span, span * (0.1 if down else 0.3))) is None:
            break
        (x, y), color = at, pick(rng, "RYG", [0.5, 0.17 * day, 0.33])
        _light(picture, rng, at, radius, spectrum(rng, color) * power * between(rng, 0.6, 1.7))
        housing = (x - span * 0.3, y - span * 0.4, x + span * 0.3, y + span * 0.4)
        rows.append(row(housing, Look(Unit.COLOR, color), span, signal=0, daylight=day))
    rows = np.array(mark_faint(picture, rows), ROW)
    return (picture, rows) if len(rows) and rows["role"][0] == Role.TEACH else None


def _stands_out(around: np.ndarray) -> bool:
    """Whether something dark stands in the middle, as a head does, with lighter ground on both sides of it."""
    third = len(around) // 3
    left, middle, right = np.array_split(around[third:-third].max(axis=2).mean(axis=0), 3)
    return min(left.max(), right.max()) > middle.min() + _DARKER


def _darkest_near(tile: Picture, x: float, y: float, reach: float) -> tuple[float, float] | None:
    if not (reach + 2 < x < TILE_W - reach - 2 and reach + 2 < y < TILE_H - reach - 2):
        return None
    half = round(reach) + 1
    around = cv2.getRectSubPix(tile, (4 * half + 1, 4 * half + 1), (x - 0.5, y - 0.5)).max(axis=2)
    level, _, (column, line), _ = cv2.minMaxLoc(cv2.blur(around, (2 * half + 1,) * 2)[half:-half, half:-half])
    return (x + column - half, y + line - half) if level < _LIGHTEST else None


def _light(picture: Picture, rng: Rng, at: tuple[float, float], radius: float, color: np.ndarray) -> None:
    x0, y0 = (max(int(each) - _REACH, 0) for each in at)
    window = picture[y0 : y0 + 2 * _REACH, x0 : x0 + 2 * _REACH]
    light = np.zeros(window.shape, np.float32)
    add_spot(light, rng, (at[0] - x0, at[1] - y0), radius, color)
    window[:] = np.hypot(window, usual_faults(develop(light, rng), rng), dtype=np.float32).clip(0, 255)
