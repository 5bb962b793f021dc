"""The reader's batches and loss: crops around parts, decoys and mined mistakes, with boxes as loose as a tracker's."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from ...rulebooks.parts import DARK, LOOKS, Unit
from ...synthetic.chance import Rng
from ..crops import CROP, LARGEST, cut
from ..outputs import BOX, LOOK, LOWER_SPEED, METERS, MOUNT, UPPER_SPEED
from ..peaks import overlaps
from .cache import Tiles
from .loop import run
from .nets import ReaderNet, as_batch
from .recolor import recolor
from .roughen import cross, mottle
from .rows import ROW, TILE, Role

PARTS, DECOYS, MINED = 42, 9, 13  # of each batch
OVERSIZED = 2  # of the decoys
_SMALL_HEAD = 20  # pixels; several times that still fits in a tile
_SMALLEST_PAIR = 12
_COLOR_WEIGHT = 1.35  # color lights are what real cameras mostly see
_SYMMETRIC = np.array([look.unit in (Unit.NOTHING, Unit.COLOR, Unit.ORBITAL) for look in LOOKS])
_DARK = np.array([look.state == DARK for look in LOOKS])
_COLOR = np.array([look.unit is Unit.COLOR for look in LOOKS])


@dataclass
class ReaderLesson:
    tiles: Tiles
    # Crops of things that were taken for parts.
    mined: NDArray[np.uint8] = field(default_factory=lambda: np.empty((0, CROP, CROP, 3), np.uint8))

    @cached_property
    def parts(self) -> NDArray[np.void]:
        rows = self._usable
        return rows[(rows["look"] > 0) & (rows["role"] == Role.TEACH)]

    @cached_property
    def _usable(self) -> NDArray[np.void]:
        x, y, w, h = self.tiles.rows["box"].T
        size = np.sqrt(w * h)
        return self.tiles.rows[
            (np.minimum(x, y) > 4) & (np.maximum(x, y) < TILE - 4) & (size > 4) & (size < LARGEST * 1.4)
        ]

    @cached_property
    def _edges(self) -> NDArray[np.float64]:
        """Rare looks are drawn more often than they were rendered, and so are speed signs, which have more to teach."""
        looks = self.parts["look"]
        weights = np.bincount(looks)[looks] ** -0.3 * np.where(_COLOR[looks], _COLOR_WEIGHT, 1)
        weights *= np.where(self.parts["speeds"][:, 0] > 0, 1.8, 1)
        return np.cumsum(weights) / weights.sum()

    @cached_property
    def _decoys(self) -> NDArray[np.void]:
        """Clutter, and hidden lamps; but no clutter that a true part stands in front of."""
        rows, kept = self._usable, []
        for decoy in rows[(rows["look"] == 0) | (rows["role"] == Role.HIDDEN)]:
            others = self.tiles.rows_of(decoy["tile"])
            others = others["box"][(others["look"] > 0) & (others["role"] != Role.HIDDEN)]
            if not (overlaps(decoy["box"][None], others)[1] > 0.15).any():
                kept += [decoy] * (4 if decoy["look"] else 1)
        decoys = np.array(kept, ROW)
        decoys["look"], decoys["mount"], decoys["meters"] = 0, -1, np.nan
        return decoys

    @cached_property
    def _small_heads(self) -> NDArray[np.void]:
        parts = self.parts
        small = _COLOR[parts["look"]] & (parts["box"][:, 2:].prod(axis=1) < _SMALL_HEAD**2)
        return parts[small] if small.any() else parts

    def _oversized(self, rng: Rng) -> NDArray[np.void]:
        """Boxes far too large for the head in them. Taken for heads, they would swallow the true ones."""
        rows = self._small_heads[rng.integers(len(self._small_heads), size=OVERSIZED)]
        boxes = rows["box"]
        boxes[:, 2:] = boxes[:, 2:].max(axis=1, keepdims=True) * rng.uniform(2.0, 4.2, (OVERSIZED, 2))
        boxes[:, :2] += boxes[:, 2:] * rng.uniform(-0.3, 0.3, (OVERSIZED, 2))
        rows["look"] = 0
        if len(self._pairs):
            rows[0] = self._pairs[rng.integers(len(self._pairs))]
        return rows

    @cached_property
    def _pairs(self) -> NDArray[np.void]:
        """One box around two lit heads of a signal."""
        lit = self.parts[_COLOR[self.parts["look"]] & ~_DARK[self.parts["look"]]]
        a, b = lit["box"][:-1], lit["box"][1:]
        stacked = (lit["tile"][:-1] == lit["tile"][1:]) & (np.abs(a[:, 0] - b[:, 0]) < 0.5 * a[:, 2])
        low = np.minimum(a[:, :2] - a[:, 2:] / 2, b[:, :2] - b[:, 2:] / 2)
        high = np.maximum(a[:, :2] + a[:, 2:] / 2, b[:, :2] + b[:, 2:] / 2)
        pairs = lit[:-1].copy()
        pairs["box"], pairs["look"] = np.column_stack([(low + high) / 2, high - low]), 0
        return pairs[stacked & ((high - low).prod(axis=1) > _SMALLEST_PAIR**2)]

    def crops(self, rows: NDArray[np.void], rng: Rng) -> tuple[NDArray[np.uint8], NDArray[np.float32]]:
        """A loosely placed crop of each row, and the correction that leads back to its box."""
        count = len(rows)
        loose = rng.uniform(0.3, 1.35, (count, 1))
        shift = rng.normal(0, 0.11, (count, 2)) * loose
        zoom = (rng.normal(0, 0.14, (count, 1)) + rng.normal(0, 0.1, (count, 2))) * loose
        # The finder often boxes only the lit end of a long head.
        piece = _COLOR[rows["look"]] & (rows["box"][:, 3] > 1.5 * rows["box"][:, 2]) & (rng.random(count) < 0.18)
        zoom[:, 1] += piece * rng.uniform(0.2, 0.65, count)
        shift[:, 1] += piece * rng.uniform(-0.25, 0.25, count)
        sizes = rows["box"][:, 2:] / np.exp(zoom)
        centers = rows["box"][:, :2] - shift * sizes
        crops = np.empty((count, CROP, CROP, 3), np.uint8)
        for index, tile in enumerate(rows["tile"]):
            crops[index] = cut(self.tiles.pictures[tile], *centers[index], *sizes[index])
        return crops, np.column_stack([shift, zoom]).astype(np.float32)

    def sample(self, rng: Rng, count: int) -> tuple[NDArray[np.uint8], NDArray[np.int64]]:
        """Crops and their looks, a third of them no part, in no order."""
        rows = np.concatenate([rng.choice(self.parts, count * 2 // 3), rng.choice(self._decoys, count // 3)])
        rows = rng.permutation(rows)
        return self.crops(rows, rng)[0], rows["look"].astype(np.int64)

    def loss(self, net: ReaderNet, rng: Rng) -> Tensor:
        mined = self.mined[rng.integers(len(self.mined), size=MINED)] if len(self.mined) else self.mined
        decoys = self._decoys[rng.integers(len(self._decoys), size=DECOYS + MINED - len(mined))]
        decoys = np.concatenate([decoys[OVERSIZED:], self._oversized(rng)])
        rows = np.concatenate([self.parts[np.searchsorted(self._edges, rng.random(PARTS))], decoys])
        crops, corrections = self.crops(rows, rng)
        crops, looks = np.concatenate([crops, mined]), np.concatenate([rows["look"], np.zeros(len(mined), int)])
        for index, mirrored in enumerate(_SYMMETRIC[looks] & (rng.random(len(crops)) < 0.5)):
            crop, plain = crops[index], _COLOR[looks[index]] or not looks[index]
            if len(self.mined) and rng.random() < 0.5:
                crop = mottle(crop, self.mined[rng.integers(len(self.mined))], rng, 1.0 if plain else 0.4)
            crop = cross(crop, rng) if plain and rng.random() < 0.17 else crop
            crops[index] = recolor(crop, rng)[:, :: -1 if mirrored else 1]
            if mirrored and index < PARTS:
                corrections[index, 0] *= -1
        out = run(net, as_batch(torch.from_numpy(crops)))
        loss = functional.cross_entropy(out[:, LOOK], torch.from_numpy(looks).long(), label_smoothing=0.004)
        out, rows = out[:PARTS], rows[:PARTS]
        speeds = np.where(rows["speeds"][:, :1] > 0, rows["speeds"], -1)
        for columns, wanted, weight in (
            (MOUNT, rows["mount"], 0.6),
            (UPPER_SPEED, speeds[:, 0], 1),
            (LOWER_SPEED, speeds[:, 1], 1),
        ):
            target = torch.from_numpy(wanted.astype(np.int64))
            loss += weight * functional.cross_entropy(out[:, columns], target, ignore_index=-1, reduction="sum") / PARTS
        loss += 3 * functional.smooth_l1_loss(out[:, BOX], torch.from_numpy(corrections[:PARTS]), beta=0.03)
        meters = torch.from_numpy(rows["meters"].copy())
        known = ~meters.isnan()
        return loss + (out[known, METERS.start] - meters[known]).abs().sum() / PARTS
