"""Lettering as outlines, from the font that comes with Pillow."""

from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

# (stroke added, width scale): from a light face to a heavy, condensed one.
FONTS = ((2, 1.0), (2, 0.85), (1, 0.95), (1, 1.1), (2, 0.72), (2, 1.15))
_SIZE = 64


@lru_cache(maxsize=2048)
def _glyph(letter: str, font: int) -> tuple[tuple[NDArray[np.float32], ...], float]:
    stroke, stretch = FONTS[font]
    face = ImageFont.load_default(_SIZE)
    _, top, _, bottom = face.getbbox("H", stroke_width=stroke)
    sheet = Image.new("L", (2 * _SIZE, 2 * _SIZE))
    ImageDraw.Draw(sheet).text((8, 8), letter, 255, face, stroke_width=stroke)
    contours, _ = cv2.findContours((np.array(sheet) > 127).astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
    scale = np.array([stretch, -1]) / (bottom - top)
    origin = (8 - stroke, 8 + (top + bottom) / 2)
    rings = tuple(((cv2.approxPolyDP(c, 0.7, True)[:, 0] - origin) * scale).astype(np.float32) for c in contours)
    return rings, float((face.getlength(letter) + 2 * stroke) * scale[0])


def outline(words: str, font: int) -> tuple[list[NDArray[np.float32]], float]:
    """The rings of a line of text around the origin, with capitals one unit high, and its width."""
    rings: list[NDArray[np.float32]] = []
    width = 0.0
    for letter in words:
        shapes, advance = _glyph(letter, font % len(FONTS))
        rings += [ring + np.array([width, 0], np.float32) for ring in shapes]
        width += advance
    return [ring - np.array([width / 2, 0], np.float32) for ring in rings], max(width, 1e-3)
