"""Real heads, each time in another state and light. There are too few to be taught only as they were photographed."""

from dataclasses import dataclass, replace
from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from ...synthetic.camera.paint import Picture, PixelBox
from ...synthetic.chance import Rng, between, pick
from .labelling import HUES
from .photographs import Photographs, RealHead, load

_HEAD_SPANS = 0.42  # the width of a road signal's head, whose lens is a railroad's
_LARGEST_SPAN = 80.0  # pixels
_DEGREES = {"R": (-28, 8), "Y": (21, 56), "G": (105, 188)}  # of hue, as cameras record lamps
Pixels = NDArray[np.floating]


@dataclass(frozen=True, eq=False)
class Specimen:
    picture: Picture
    box: PixelBox
    states: tuple[str, ...]
    lamps: tuple[tuple[float, float], ...]  # their centers, from the top

    @property
    def span(self) -> float:
        x0, y0, x1, y1 = self.box
        return min(x1 - x0, y1 - y0, max(x1 - x0, y1 - y0) / 1.8) / _HEAD_SPANS

    @property
    def lens(self) -> float:
        """The radius of a lamp."""
        return self.span * _HEAD_SPANS * 0.36


def specimen(
    rng: Rng, photographs: Photographs, color: str | None = None, around: float = 0.6, glowing: float = 0.45
) -> Specimen:
    """A head that shows `color`, with `around` spans of its photograph. Yellow is scarce, so it is most often another
    lamp in that hue. A railroad's lamps outshine a road's, so they are made to glow with the chance `glowing`."""
    color = color or pick(rng, "RYG", [0.42, 0.25, 0.33])
    found = _cut_out(photographs.head(rng, None if rng.random() < (0.6 if color == "Y" else 0.35) else color), around)
    pixels = found.picture / np.float32(255)
    if color not in found.states or rng.random() < 0.3:
        pixels = _in_hue(pixels, _near_lamps(found, 2.6), found.states[0], rng.uniform(*_DEGREES[color]))
        found = replace(found, states=tuple(color if state == found.states[0] else state for state in found.states))
    if (luck := rng.random()) < glowing:
        pixels = _glowing(pixels, found, rng)
    elif luck < glowing + 0.15:
        pixels = _spotted(pixels, found, rng)
    elif luck < glowing + 0.3:
        pixels = _masked(pixels, found, rng)
    if rng.random() < 0.3:
        pixels = _sunlit(pixels, _near_lamps(found, 1.1), rng)
    return replace(found, picture=np.asarray(cv2.convertScaleAbs(pixels.clip(0, 1), alpha=255), np.uint8))


def locate_lamps(picture: Picture, box: PixelBox, states: tuple[str, ...]) -> tuple[tuple[float, float], ...]:
    """Labels box whole heads, so each lamp is sought as the brightest spot of its color in its share of the box."""
    x0, y0, x1, y1 = (max(round(edge), 0) for edge in box)
    head = picture[y0 : max(y1, y0 + len(states)), x0 : max(x1, x0 + 1)].astype(np.float32)
    narrow, found, top = min(head.shape[:2]), [], 0
    for state, share in zip(states, np.array_split(head, len(states)), strict=True):
        hue = np.maximum(share @ np.array(HUES[state], np.float32), 0)
        glow = cv2.GaussianBlur(hue * share.max(axis=2), (0, 0), narrow * 0.2, borderType=cv2.BORDER_CONSTANT)
        y, x = np.unravel_index(np.argmax(glow), glow.shape)
        found.append((x0 + float(x) + 0.5, y0 + top + float(y) + 0.5))
        top += len(share)
    return tuple(found)


@lru_cache(maxsize=4096)
def _cut_out(head: RealHead, around: float) -> Specimen:
    picture, box = load(head.path), np.array(head.box, float)
    span = Specimen(picture, head.box, head.states, ()).span
    x0, y0, x1, y1 = (box + np.array([-0.6, -1, 0.6, 1]) * around * span).clip(0).astype(int).tolist()
    zoom = min(_LARGEST_SPAN / span, 1)
    piece = np.asarray(cv2.resize(picture[y0:y1, x0:x1], None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA), "u1")
    left, top, right, bottom = ((box - (x0, y0, x0, y0)) * zoom).tolist()
    moved = (left, top, right, bottom)
    return Specimen(piece, moved, head.states, locate_lamps(piece, moved, head.states))


def _near_lamps(found: Specimen, radii: float) -> Pixels:
    """1 on the lamps, and 0 from a little beyond so many of their radii."""
    ys, xs = (np.arange(length, dtype=np.float32) + 0.5 for length in found.picture.shape[:2])
    apart = np.min([np.hypot(xs - x, ys[:, None] - y) for x, y in found.lamps], axis=0) / (found.lens * radii + 1)
    return np.clip(2.5 - 2 * apart, 0, 1)[..., None].astype(np.float32)


def _in_hue(pixels: Pixels, where: Pixels, old: str, degrees: float) -> Pixels:
    hsv = cv2.cvtColor(pixels, cv2.COLOR_BGR2HSV)
    apart = np.abs((hsv[..., :1] - np.float32(np.mean(_DEGREES[old])) + 180) % 360 - 180)
    hsv[..., 0] = degrees % 360
    return pixels + (cv2.cvtColor(hsv, cv2.COLOR_HSV2BGR) - pixels) * where * np.clip(4 - apart / 22, 0, 1)


def _glowing(pixels: Pixels, found: Specimen, rng: Rng) -> Pixels:
    """The lamp's middle clips to white, and its color is left in a ring that may outgrow the head."""
    light = (pick(rng, [_spotted, _masked], [0.7, 0.3])(pixels, found, rng) if rng.random() < 0.45 else pixels) ** 2.2
    lamp = light * _near_lamps(found, 1.3) * _colorful(light, found) ** 2
    lamp = cv2.GaussianBlur(lamp, (0, 0), found.lens * rng.uniform(0.08, 0.3) + 0.3)
    lamp *= between(rng, 0.8, 7) / max(float(lamp.max()), 0.02)
    spilled = np.maximum(lamp.max(axis=2, keepdims=True) - 0.8, 0) * between(rng, 0.06, 0.5)
    gain, veil = (between(rng, 1.3, 4), between(rng, 0.01, 0.3)) if rng.random() < 0.3 else (1, 0)  # against the sky
    return (light * gain + lamp + spilled + veil) ** (1 / 2.2)


def _spotted(pixels: Pixels, found: Specimen, rng: Rng) -> Pixels:
    """Seen from off its beam, only a spot of a lamp shines."""
    return _only(pixels, _near_lamps(found, rng.uniform(0.3, 0.8)), found, rng)


def _masked(pixels: Pixels, found: Specimen, rng: Rng) -> Pixels:
    """A visor leaves a crescent of the lens, and a stencil leaves strokes."""
    shape, turn = np.zeros(pixels.shape[:2], np.uint8), rng.uniform(0, 2 * np.pi)
    crescent, width = rng.random() < 0.5, max(round(found.lens * rng.uniform(0.25, 0.5)), 1)
    for lamp in found.lamps:
        angles = turn + np.array([-1.2, -0.6, 0, 0.6, 1.2] if crescent else [-1.6, 0, np.pi, 0, 1.6])
        points = lamp + np.column_stack([np.cos(angles), np.sin(angles)]) * found.lens * 0.7
        cv2.polylines(shape, [points.astype(np.int32)], False, 255, width * (1 + crescent), cv2.LINE_AA)
    return _only(pixels, (shape / np.float32(255))[..., None], found, rng)


def _only(pixels: Pixels, shining: Pixels, found: Specimen, rng: Rng) -> Pixels:
    out = pixels.min(axis=2, keepdims=True).clip(0, rng.uniform(0.1, 0.3))
    dark = _near_lamps(found, 2) * (1 - shining)
    return pixels + (out - pixels) * dark * np.minimum(2.5 * _colorful(pixels, found), 1)


def _colorful(pixels: Pixels, found: Specimen) -> Pixels:
    """How much of the lamp's color each pixel has, as a share of the most on the lamp."""
    hue = np.maximum(pixels @ np.array(HUES[found.states[0]], np.float32), 0)[..., None]
    return np.minimum(hue / max(float((hue * _near_lamps(found, 1)).max()), 0.01), 1)


def _sunlit(pixels: Pixels, lamps: Pixels, rng: Rng) -> Pixels:
    """A pale housing, or a black one in a low sun."""
    warm = rng.uniform(-0.05, 0.25)
    lifted = (pixels + 0.01) ** rng.uniform(0.35, 0.7) * np.array([1 - warm, 1 - warm / 2, 1], np.float32)
    return pixels + (lifted - pixels) * (1 - lamps)
