"""The finder's batches and loss: a heat map with a peak on each lamp or part, and the box at that peak."""

import math

import numpy as np
import torch
from torch import Tensor

from ...rulebooks.parts import LOOKS
from ...synthetic.chance import Rng, whole
from ..crops import LARGEST
from ..outputs import STRIDE, Group
from .augmentation import recolor
from .cache import Tiles
from .heat import Map, bump, focal_loss
from .labelling import is_far_lamp
from .loop import run
from .nets import FinderNet, as_batch
from .rows import TILE_H, TILE_W, are_telling

BATCH, _MINED = 32, 10
_SIDE = 128
_CELLS = _SIDE // STRIDE
_GROUPS = [Group.of(look) for look in LOOKS]


def finder_loss(net: FinderNet, tiles: Tiles, mined: Tiles, rng: Rng) -> Tensor:
    pictures = np.empty((BATCH, _SIDE, _SIDE, 3), np.uint8)
    heat = np.zeros((BATCH, len(Group), _CELLS, _CELLS), np.float32)
    care, boxes = np.ones_like(heat), np.zeros((BATCH, 5, _CELLS, _CELLS), np.float32)
    for index in range(BATCH):
        source = mined if index < _MINED and len(mined.decoys) else tiles
        around = source.decoys if source is mined else source.parts
        middle = max(around[rng.integers(len(around), size=1 + (source is tiles))], key=lambda row: row["box"][2])
        x, y = whole(rng, 0, TILE_W - _SIDE), int(middle["box"][1] - _SIDE * rng.uniform(0.1, 0.9))
        y, mirrored = min(max(y, 0), TILE_H - _SIDE), rng.random() < 0.3
        picture = recolor(source.pictures[middle["tile"]][y : y + _SIDE, x : x + _SIDE], rng)
        pictures[index], care[index] = picture[:, ::-1] if mirrored else picture, middle["complete"]
        rows = np.unique(source.rows_of(middle["tile"]))  # a hard negative has several rows
        for found, teach in zip(rows, are_telling(rows), strict=True):
            box = (found["box"] - (x, y, 0, 0)) / STRIDE
            box[0] = _CELLS - box[0] if mirrored else box[0]
            spared = (
                source is mined
                and not found["look"]
                and is_far_lamp(source.pictures[middle["tile"]], found["box"].tolist())
            )
            if (found["look"] or spared) and -2 < box[0] < _CELLS + 2 and -2 < box[1] < _CELLS + 2:
                _mark(
                    box.tolist(), _GROUPS[found["look"]], teach and not spared, heat[index], care[index], boxes[index]
                )
    maps, wanted = run(net, as_batch(torch.from_numpy(pictures))), torch.from_numpy(boxes)
    off = ((maps[:, len(Group) :] - wanted[:, :4]).abs() * wanted[:, 4:]).sum()
    return (focal_loss(maps[:, : len(Group)], heat, care) + off) / max(int((heat == 1).sum()), BATCH)


def _mark(box: list[float], group: Group, teach: bool, heat: Map, care: Map, boxes: Map) -> None:
    x, y, w, h = box
    hill, dx, dy = bump(heat.shape, x, y, (0.1 * w + 0.45, 0.1 * h + 0.45))
    if not teach or math.sqrt(w * h) * STRIDE > LARGEST * 1.15 or not (0 <= x < _CELLS and 0 <= y < _CELLS):
        care[:, hill > 0.03] = 0
        return
    care[:, hill > 0.3] *= 0.3  # the wrong group at the right place costs little: the reader decides
    hill[int(y), int(x)] = 1
    near = (hill > 0.45) & (hill >= heat.max(axis=0))
    np.maximum(heat[group], hill, out=heat[group])
    for channel, values in enumerate((dx[near], dy[near], math.log(w), math.log(h), hill[near] / hill[near].sum())):
        boxes[channel][near] = values
