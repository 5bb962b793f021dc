"""The real pictures that training draws on, split so that no scene is on both sides."""

import json
import math
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np

from ...media import read_picture
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, whole

HELD_OUT_SHARE = 0.1
_SUFFIXES = (".jpg", ".jpeg", ".png", ".webp")


@dataclass(frozen=True)
class RealLamp:
    path: Path
    box: tuple[float, float, float, float]
    state: str  # empty for a piece of background


@dataclass(frozen=True)
class Photographs:
    backgrounds: tuple[tuple[Path, ...], ...] = ()  # a tuple a folder; none shows a signal
    lamps: tuple[RealLamp, ...] = ()

    @staticmethod
    def find(folder: Path | None, held_out: bool = False) -> "Photographs":
        """Read `backgrounds/*/` and `lamps/*/labels.json`.

        Pictures come in bursts, so what is held out is the last run of names in each background folder, and the
        smallest folder of lamps.
        """
        if folder is None:
            return Photographs()
        backgrounds = []
        for source in sorted((folder / "backgrounds").glob("*/")):
            paths = sorted((p for p in source.iterdir() if p.suffix.lower() in _SUFFIXES), key=_natural)
            cut = len(paths) - int(len(paths) * HELD_OUT_SHARE)
            backgrounds.append(tuple(paths[cut:] if held_out else paths[:cut]))
        sets = sorted((_lamps(path) for path in sorted((folder / "lamps").glob("*/labels.json"))), key=len)
        kept = sets[:1] if held_out else sets[len(sets) > 1 :]
        return Photographs(tuple(filter(None, backgrounds)), tuple(lamp for lamps in kept for lamp in lamps))

    def background(self, rng: Rng) -> Picture:
        """Folders count by the root of their size, so that one long burst does not crowd out the rest."""
        folder = pick(rng, self.backgrounds, [math.sqrt(len(paths)) for paths in self.backgrounds])
        return load(pick(rng, folder))

    def lamp(self, rng: Rng) -> RealLamp:
        """Yellow is scarce, so the color is drawn first. Some are no lamp at all, or a pasted edge would mean one."""
        if self.backgrounds and rng.random() < 0.17:
            path = pick(rng, pick(rng, self.backgrounds))
            (h, w), across = load(path).shape[:2], between(rng, 0.03, 0.15)
            x, y = rng.uniform(0, 0.8) * w, rng.uniform(0, 0.6) * h
            return RealLamp(path, (x, y, x + across * min(w, h), y + 2.4 * across * min(w, h)), "")
        state = pick(rng, "RYG", [0.4, 0.25, 0.35])
        return pick(rng, [lamp for lamp in self.lamps if lamp.state == state] or self.lamps)


@lru_cache(maxsize=2048)
def load(path: Path) -> Picture:
    return read_picture(path)


def patch(picture: Picture, rng: Rng, size: int) -> Picture:
    """A square of a picture at a random zoom, mirrored or not."""
    h, w = picture.shape[:2]
    side = int(min(size * between(rng, 0.6, 2.6), h, w))
    x, y = whole(rng, 0, w - side), whole(rng, 0, h - side)
    how = cv2.INTER_AREA if side > size * 1.4 else cv2.INTER_LINEAR
    square = cv2.resize(picture[y : y + side, x : x + side], (size, size), interpolation=how)
    return np.asarray(cv2.flip(square, 1) if rng.random() < 0.5 else square, np.uint8)


def _lamps(path: Path) -> list[RealLamp]:
    entries = json.loads(path.read_bytes())
    signals = [(path.parent / entry["file"], signal) for entry in entries for signal in entry["signals"]]
    return [RealLamp(file, tuple(signal["box"]), signal["heads"]) for file, signal in signals]


def _natural(path: Path) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", path.name)]
