"""Lettering, logos and gauges. Without them, the nets learn that whatever is crisp and colorful is a signal."""

import cv2
import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, any_color, between, pick, tinted, whole
from .rows import decoy

_FINE = 8  # OpenCV draws at whole pixels, but for a shift of three bits
_LETTERS = "ABCDEGHKMNOPRSTUaeghkmnorstu0123456789./"


def doodle(picture: Picture, rng: Rng, x: float, y: float) -> np.void:
    """Draw one around a point. None is a plain disc on black, which would be a lamp."""
    size, middle = between(rng, 3, 28), np.array([x, y])
    paint = pick(rng, [(25, 20, 225), (20, 200, 245), (60, 185, 50), (150, 190, 20), any_color(rng)], [3, 2, 2, 1, 2])
    ink, ground = tuple(np.multiply(paint, rng.uniform(0.6, 1.1)).tolist()), tinted(rng, between(rng, 8, 250), 0.1)
    pale, drawn = tinted(rng, rng.uniform(190, 255)), picture.copy()

    def at(offset: np.ndarray) -> list[int]:
        return ((middle + offset * size) * _FINE).astype(int).tolist()

    def oval(radii: np.ndarray, color: tuple[float, ...], thick: int = -1, arc: float = 360) -> None:
        axes = (radii * size * _FINE).astype(int).tolist()
        cv2.ellipse(drawn, at(np.zeros(2)), axes, rng.uniform(0, 360), 0, arc, color, thick, cv2.LINE_AA, 3)

    def letters(offset: np.ndarray, height: float, color: tuple[float, ...], most: int) -> None:
        text, place = "".join(pick(rng, _LETTERS) for _ in range(whole(rng, 1, most))), np.divide(at(offset), _FINE)
        cv2.putText(
            drawn, text, place.astype(int).tolist(), whole(rng, 0, 4), height * size / 22, color, 1, cv2.LINE_AA
        )

    if (luck := rng.random()) < 0.35:
        oval(rng.uniform(1.1, 3, 1) * rng.uniform(0.8, 1, 2), ground)
    elif luck < 0.7:
        cv2.rectangle(drawn, at(-rng.uniform(1, 4, 2)), at(rng.uniform(1, 4, 2)), ground, -1, cv2.LINE_AA, 3)
    kind = pick(rng, ["needle", "stroke", "logo", "word", "board", "emblem"])
    thick = max(round(size * between(rng, 0.07, 0.35)), 1)
    if kind == "needle":
        for angle in np.linspace(0, rng.uniform(3, 6), whole(rng, 4, 9)):
            letters(np.array([np.cos(angle), -np.sin(angle)]) * 1.4 - (0.3, 0), 0.35, pale, 2)
        way = rng.normal(0, 1, 2)
        way /= np.hypot(*way)
        cv2.line(drawn, at(-way * rng.uniform(0.3, 1)), at(way), ink, thick, cv2.LINE_AA, 3)
    elif kind == "stroke":
        path = np.cumsum(np.cumsum(rng.normal(0, 0.22, (whole(rng, 4, 9), 2)), axis=0), axis=0)
        points = np.array([at(each) for each in path - path[len(path) // 2]], np.int32)
        cv2.polylines(drawn, [points], False, ink, thick, cv2.LINE_AA, 3)
    elif kind == "logo":
        oval(np.array([1.35, 1.35]), pale)
        oval(np.array([1, rng.uniform(0.5, 1)]), ink, pick(rng, [-1, thick]), pick(rng, [360, rng.uniform(150, 330)]))
        letters(np.array([-0.6, 0.35]), 0.7, pick(rng, [pale, any_color(rng)]), 2)
    elif kind == "board":
        cv2.rectangle(drawn, at(-(half := rng.uniform(0.7, 1.2, 2))), at(half), ink, -1, cv2.LINE_AA, 3)
        letters(np.array([-0.45, 0.3]), rng.uniform(0.6, 1.1), pale, 2)
    elif kind == "emblem":
        oval(np.array([1.4, 1.4]), pale)
        oval(np.array([1.15, 1.15]), tinted(rng, between(rng, 10, 70), 0.2))
        letters(np.array([-0.55, 0.4]), rng.uniform(0.5, 0.9), ink, 2)
    else:
        letters(np.array([-0.7, 0.6]), 1.3, ink, 4)
    for _ in range(whole(rng, 0, 3)):
        letters(np.array([rng.uniform(-3, 0), pick(rng, [-1, 1]) * rng.uniform(2, 5)]), 0.6, pale, 9)
    share = rng.uniform(0.7, 1)
    cv2.addWeighted(drawn, share, picture, 1 - share, 0, dst=picture)
    return decoy(x, y, *[size * between(rng, 1.2, 2.4)] * 2)
