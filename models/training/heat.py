"""Heat maps with a peak on each part: their targets and their loss."""

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

Map = NDArray[np.float32]


def bump(shape: tuple[int, ...], x: float, y: float, spread_wh: tuple[float, float]) -> tuple[Map, Map, Map]:
    """A hill around a point, and each cell's offset to that point, all in cells."""
    dx, dy = x - 0.5 - np.arange(shape[-1], dtype=np.float32), y - 0.5 - np.arange(shape[-2], dtype=np.float32)[:, None]
    hill = np.exp(-0.5 * (dx / spread_wh[0]) ** 2) * np.exp(-0.5 * (dy / spread_wh[1]) ** 2)
    return hill, np.broadcast_to(dx, hill.shape), np.broadcast_to(dy, hill.shape)


def focal_loss(logits: Tensor, heat: Map, care: Map) -> Tensor:
    """Summed over the batch. A missed peak costs more than a false one, which a later stage can turn down."""
    target, chance = torch.from_numpy(heat), logits.sigmoid()
    missed = -(functional.logsigmoid(logits) * (1 - chance) ** 2)[target == 1].sum()
    false = -(functional.logsigmoid(-logits) * chance**2 * torch.from_numpy((1 - heat) ** 4 * care)).sum()
    return 1.5 * missed + false
