"""The rendered cache: shards of tiles on disk, each from its own seed, so that an interrupted run loses one."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from ...workers import atomic_path
from .photographs import Photographs
from .rows import ROW, Row
from .tiles import tiles


@dataclass(frozen=True)
class Tiles:
    pictures: list[NDArray[np.uint8]]
    rows: NDArray[np.void]  # of dtype ROW, in order of tile

    def rows_of(self, tile: int) -> NDArray[np.void]:
        start, end = np.searchsorted(self.rows["tile"], (tile, tile + 1))
        return self.rows[start:end]

    @staticmethod
    def of(made: list[tuple[NDArray[np.uint8], list[Row]]]) -> "Tiles":
        rows = [(index, *row[1:]) for index, (_, rows) in enumerate(made) for row in rows]
        return Tiles([picture for picture, _ in made], np.array(rows, ROW))

    @staticmethod
    def join(parts: list["Tiles"]) -> "Tiles":
        pictures: list[NDArray[np.uint8]] = []
        rows = []
        for part in parts:
            rows.append(part.rows.copy())
            rows[-1]["tile"] += len(pictures)
            pictures += part.pictures
        return Tiles(pictures, np.concatenate(rows))

    @staticmethod
    def load(shards: list[Path]) -> "Tiles":
        """The pictures are mapped, not read, so two trainers share one copy."""
        mapped = [np.asarray(np.load(shard, mmap_mode="r")) for shard in shards]
        return Tiles.join([Tiles(list(m), np.load(_rows_path(s))) for m, s in zip(mapped, shards, strict=True)])


def render_shard(path: Path, seed: tuple[int, ...], count: int, real: Path | None, held_out: bool = False) -> Path:
    if path.exists():
        return path
    cv2.setNumThreads(1)
    made = Tiles.of(list(islice(tiles(np.random.default_rng(seed), Photographs.find(real, held_out)), count)))
    for target, array in ((_rows_path(path), made.rows), (path, np.stack(made.pictures))):
        with atomic_path(target) as temporary, temporary.open("wb") as file:
            np.save(file, array)
    return path


def _rows_path(shard: Path) -> Path:
    return shard.with_suffix(".rows.npy")
