"""The finder's batches and loss: a heat map with a peak on each part, and the box at that peak."""

import math

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from ...rulebooks.parts import LOOKS
from ...synthetic.chance import Rng, whole
from ..crops import LARGEST
from ..outputs import FINDER_STRIDE, Group
from .cache import Tiles
from .loop import run
from .nets import FinderNet, as_batch
from .recolor import recolor
from .rows import TILE, Role

BATCH = 32
_SIDE = 128
_CELLS = _SIDE // FINDER_STRIDE
_CENTERS = np.arange(_CELLS, dtype=np.float32) + 0.5
_GROUPS = [Group.of(look) for look in LOOKS]


def finder_loss(net: FinderNet, tiles: Tiles, rng: Rng) -> Tensor:
    pictures = np.empty((BATCH, _SIDE, _SIDE, 3), np.uint8)
    heat = np.zeros((BATCH, len(Group), _CELLS, _CELLS), np.float32)
    care, boxes = np.ones_like(heat), np.zeros((BATCH, 5, _CELLS, _CELLS), np.float32)
    for index, tile in enumerate(rng.integers(len(tiles.pictures), size=BATCH)):
        x, y, mirrored = whole(rng, 0, TILE - _SIDE), whole(rng, 0, TILE - _SIDE), rng.random() < 0.3
        picture = recolor(tiles.pictures[tile][y : y + _SIDE, x : x + _SIDE], rng)
        pictures[index] = picture[:, ::-1] if mirrored else picture
        for found in tiles.rows_of(tile):
            box = (found["box"] - (x, y, 0, 0)) / FINDER_STRIDE
            box[0] = _CELLS - box[0] if mirrored else box[0]
            if found["look"] and -2 < box[0] < _CELLS + 2 and -2 < box[1] < _CELLS + 2:
                _mark(box, _GROUPS[found["look"]], found["role"] == Role.TEACH, heat[index], care[index], boxes[index])
    maps = run(net, as_batch(torch.from_numpy(pictures)))
    logits, target, wanted = maps[:, : len(Group)], torch.from_numpy(heat), torch.from_numpy(boxes)
    chance, peak = logits.sigmoid(), target == 1
    missed = -(functional.logsigmoid(logits) * (1 - chance) ** 2)[peak].sum()
    false = -(functional.logsigmoid(-logits) * chance**2 * (1 - target) ** 4 * torch.from_numpy(care)).sum()
    off = ((maps[:, len(Group) :] - wanted[:, :4]).abs() * wanted[:, 4:]).sum()
    return (1.5 * missed + false + off) / max(int(peak.sum()), BATCH)


def _mark(
    box: NDArray[np.float64],
    group: Group,
    teach: bool,
    heat: NDArray[np.float32],
    care: NDArray[np.float32],
    boxes: NDArray[np.float32],
) -> None:
    x, y, w, h = box.tolist()
    dx, dy = (x - _CENTERS)[None], (y - _CENTERS)[:, None]
    bump = np.exp(-0.5 * ((dx / (0.14 * w + 0.4)) ** 2 + (dy / (0.14 * h + 0.4)) ** 2))
    if not teach or math.sqrt(w * h) * FINDER_STRIDE > LARGEST * 1.15 or not (0 <= x < _CELLS and 0 <= y < _CELLS):
        care[:, bump > 0.1] = 0
        return
    care[:, bump > 0.3] *= 0.3  # the wrong group at the right place costs little: the reader decides
    bump[int(y), int(x)] = 1
    np.maximum(heat[group], bump, out=heat[group])
    near = bump > 0.45
    targets = (dx, dy, math.log(w), math.log(h), bump / bump[near].sum())
    for channel, values in enumerate(targets):
        boxes[channel][near] = np.broadcast_to(values, bump.shape)[near]
