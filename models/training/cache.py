"""The rendered cache: shards of tiles on disk, each from its own seed, so that an interrupted run loses one."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from ...workers import atomic_path
from ..peaks import overlaps
from .photographs import Photographs
from .rows import ROW, TILE_H, TILE_W, Role, Rows, Tile, sizes
from .tiles import tiles


@dataclass(frozen=True)
class Tiles:
    pictures: list[NDArray[np.uint8]]
    rows: Rows  # in order of tile

    def rows_of(self, tile: int) -> Rows:
        return self.rows[self._starts[tile] : self._starts[tile + 1]]

    @cached_property
    def _starts(self) -> list[int]:
        return np.searchsorted(self.rows["tile"], np.arange(len(self.pictures) + 1)).tolist()

    @cached_property
    def decoys(self) -> Rows:
        """Clutter and hidden lamps inside their tiles; but none that a true part stands in front of."""
        kept = []
        for each in self.inside[(self.inside["look"] == 0) | (self.inside["role"] == Role.HIDDEN)]:
            others = self.rows_of(each["tile"])
            others = others["box"][(others["look"] > 0) & (others["role"] != Role.HIDDEN)]
            if not len(others) or not (overlaps(each["box"][None], others)[1] > 0.15).any():
                kept.append(each)
        decoys = np.array(kept, ROW)
        decoys["look"], decoys["mount"], decoys["signal"] = 0, -1, -1
        return decoys

    @cached_property
    def parts(self) -> Rows:
        """The parts inside their tiles that can be made out."""
        return self.inside[(self.inside["look"] > 0) & (self.inside["role"] == Role.TEACH)]

    @cached_property
    def inside(self) -> Rows:
        x, y = self.rows["box"][:, :2].T
        return self.rows[(np.minimum(x, y) > 3) & (x < TILE_W - 3) & (y < TILE_H - 3) & (sizes(self.rows) > 3)]

    def save(self, shard: Path) -> None:
        pictures = np.array(self.pictures, np.uint8).reshape(-1, TILE_H, TILE_W, 3)
        for target, array in ((_rows_path(shard), self.rows), (shard, pictures)):
            with atomic_path(target) as temporary, temporary.open("wb") as file:
                np.save(file, array)

    @staticmethod
    def of(made: list[Tile]) -> "Tiles":
        rows = np.array([row for _, rows in made for row in rows], ROW)
        rows["tile"] = [index for index, (_, rows) in enumerate(made) for _ in rows]
        return Tiles([picture for picture, _ in made], rows)

    @staticmethod
    def join(parts: list["Tiles"]) -> "Tiles":
        pictures: list[NDArray[np.uint8]] = []
        rows = []
        for part in parts:
            rows.append(part.rows.copy())
            rows[-1]["tile"] += len(pictures)
            pictures += part.pictures
        return Tiles(pictures, np.concatenate([np.empty(0, ROW), *rows]))

    @staticmethod
    def load(shards: list[Path]) -> "Tiles":
        """The pictures are mapped, not read, so two trainers share one copy."""
        mapped = [np.asarray(np.load(shard, mmap_mode="r")) for shard in shards]
        return Tiles.join([Tiles(list(m), np.load(_rows_path(s))) for m, s in zip(mapped, shards, strict=True)])


def render_shard(path: Path, seed: tuple[int, ...], count: int, real: Path | None, held_out: bool = False) -> None:
    if not path.exists():
        cv2.setNumThreads(1)
        Tiles.of(list(islice(tiles(np.random.default_rng(seed), Photographs.find(real, held_out)), count))).save(path)


def _rows_path(shard: Path) -> Path:
    return shard.with_suffix(".rows.npy")
