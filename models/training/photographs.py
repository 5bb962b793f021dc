"""The real pictures that training draws on, split so that no scene is on both sides."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np

from ...media import read_picture
from ...synthetic.camera.paint import Picture, PixelBox
from ...synthetic.chance import Rng, between, pick, whole

HELD_OUT_SHARE = 0.1
_SUFFIXES = (".jpg", ".jpeg", ".png", ".webp")


@dataclass(frozen=True)
class RealHead:
    path: Path
    box: PixelBox
    states: tuple[str, ...]  # of its lamps, from the top


@dataclass(frozen=True)
class Photographs:
    backgrounds: tuple[tuple[Path, ...], ...] = ()  # a tuple a folder; none shows a signal
    heads: tuple[tuple[RealHead, ...], ...] = ()  # a tuple a folder

    @staticmethod
    def find(folder: Path | None, held_out: bool = False) -> "Photographs":
        """Read `backgrounds/*/` and `lamps/*/labels.json`.

        Pictures come in bursts, so what is held out is the last run of names in each background folder, and the
        smallest folders of lamps, up to a twentieth of the heads.
        """
        if folder is None:
            return Photographs()
        backgrounds = []
        for source in sorted((folder / "backgrounds").glob("*/")):
            paths = sorted((p for p in source.iterdir() if p.suffix.lower() in _SUFFIXES), key=_natural)
            cut = len(paths) - int(len(paths) * HELD_OUT_SHARE)
            backgrounds.append(tuple(paths[cut:] if held_out else paths[:cut]))
        sets = sorted(filter(None, map(_heads, sorted((folder / "lamps").glob("*/labels.json")))), key=len)
        totals = np.cumsum([len(heads) for heads in sets])
        cut = int((totals <= HELD_OUT_SHARE / 2 * totals.max(initial=0)).sum())
        return Photographs(tuple(filter(None, backgrounds)), tuple(sets[:cut] if held_out else sets[cut:]))

    def background(self, rng: Rng) -> Picture:
        """Folders count nearly alike, so that long bursts of roads do not crowd out the few views of a railroad."""
        weights = [(len(paths) * load(paths[0]).size) ** 0.2 for paths in self.backgrounds]
        return load(pick(rng, pick(rng, self.backgrounds, weights)))

    def head(self, rng: Rng, color: str | None = None) -> RealHead:
        """One that shows `color`, if there is any."""
        folders = [kept for heads in self.heads if (kept := [head for head in heads if color in head.states])]
        folders = folders or list(self.heads)
        return pick(rng, pick(rng, folders, [len(heads) ** 0.7 for heads in folders]))


@lru_cache(maxsize=2048)
def load(path: Path) -> Picture:
    return read_picture(path)


def patch(picture: Picture, rng: Rng, size_wh: tuple[int, int]) -> Picture:
    """A piece of a picture at a random zoom, mirrored or not."""
    h, w = picture.shape[:2]
    zoom = min(between(rng, 0.6, 2.4), w / size_wh[0], h / size_wh[1])
    across, down = (max(int(side * zoom), 1) for side in size_wh)
    x, y = whole(rng, 0, w - across), whole(rng, 0, h - down)
    how = cv2.INTER_AREA if zoom > 1.4 else cv2.INTER_LINEAR
    piece = cv2.resize(picture[y : y + down, x : x + across], size_wh, interpolation=how)
    return np.asarray(cv2.flip(piece, 1) if rng.random() < 0.5 else piece, np.uint8)


def _heads(path: Path) -> tuple[RealHead, ...]:
    return tuple(
        RealHead(path.parent / entry["file"], tuple(signal["box"]), tuple(signal["heads"].split("/")))
        for entry in json.loads(path.read_bytes())
        for signal in entry["signals"]
        if signal.get("sure", True) and set(signal["heads"]) <= set("RYG/")
    )


def _natural(path: Path) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", path.name)]
