"""Holds a net to what it said before of color lights and of clutter, while it learns more of rendered hardware.

What a net makes of real pictures drifts with any further training, since so few of them teach it. Its own earlier
answers give it no reason to move, where labels would.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...rulebooks import Mount
from ...rulebooks.parts import LOOKS, Unit
from ...synthetic.chance import Rng
from .. import outputs
from ..crops import MAP_MIDDLE, MAP_SHAPE
from .cache import Tiles
from .loop import run
from .nets import Backbone, ReaderNet, as_batch
from .reader_batches import ReaderBatches
from .rows import IS_COLOR, IS_HEAD
from .signal_batches import SignalBatches

_WEIGHT = 4.0
_DWARF = outputs.MOUNTS.index(Mount.DWARF)
_COLOR_LIGHTS = torch.tensor([look.unit is Unit.COLOR for look in LOOKS])


def anchored(
    net: Backbone, before: Backbone, own_loss: Callable[[Rng], Tensor], tiles: Tiles, mined: Tiles
) -> Callable[[Rng], Tensor]:
    """Adds how far the net has moved from `before`, on a batch of these tiles."""
    tiles, is_reader = _of_color_lights(tiles), isinstance(net, ReaderNet)
    parts, signals = ReaderBatches(tiles, mined), SignalBatches(tiles, mined)

    def loss(rng: Rng) -> Tensor:
        net.eval()  # the two batches differ, and neither may move the statistics of its layers
        crops = parts.sample(rng)[0] if is_reader else np.stack([each.crop for each in signals.sample(rng)])
        batch = as_batch(torch.from_numpy(crops))
        with torch.no_grad():
            was = run(before.eval(), batch)
        return own_loss(rng) + _WEIGHT * (_reader_drift if is_reader else _signal_drift)(run(net, batch), was)

    return loss


def with_same_heads(net: Backbone, before: Backbone, own_loss: Callable[[Rng], Tensor]) -> Callable[[Rng], Tensor]:
    """Adds how far the net has moved, on the very batch that it is taught, in all that could add a head to a signal.

    A net that learns to take a smudge for a signal's lamp would otherwise take a sunlit lens for one too.
    """
    seen: dict[str, Any] = {}
    net.register_forward_hook(lambda _, given, out: seen.update(batch=given[0], out=out))

    def loss(rng: Rng) -> Tensor:
        own = own_loss(rng)
        with torch.no_grad():
            was = run(before.eval(), seen["batch"])
        return own + _WEIGHT * (_state_drift if isinstance(net, ReaderNet) else _heads_drift)(seen["out"].float(), was)

    return loss


def _of_color_lights(tiles: Tiles) -> Tiles:
    """Those with no dwarf and no other kind of head, of which no real picture is at hand."""
    rows = tiles.rows
    others = rows["tile"][IS_HEAD[rows["look"]] & (~IS_COLOR[rows["look"]] | (rows["mount"] == _DWARF))]
    return Tiles(tiles.pictures, rows[~np.isin(rows["tile"], others)])


def _reader_drift(now: Tensor, was: Tensor) -> Tensor:
    there, box = 1 - was[:, outputs.LOOK].softmax(1)[:, 0], slice(outputs.BOX.start, outputs.SIZE.stop)
    return (_among(now[:, outputs.LOOK], was[:, outputs.LOOK]) + there * _apart(now[:, box], was[:, box])).mean()


def _state_drift(now: Tensor, was: Tensor) -> Tensor:
    """In what a color light shows, if it is one."""
    there = now[:, outputs.LOOK].softmax(1)[:, _COLOR_LIGHTS].sum(1).detach()
    return (there * _among(*(each[:, outputs.LOOK][:, _COLOR_LIGHTS] for each in (now, was)))).mean()


def _heads_drift(now: Tensor, was: Tensor) -> Tensor:
    """In where a signal's other parts are, if it is one. It is free to find fewer that are not there."""
    others = torch.ones(MAP_SHAPE)
    others[MAP_MIDDLE] = 0
    heat, before = (_maps(each)[:, outputs.MEMBER] for each in (now, was))
    by_cell = _whether(torch.maximum(heat, before), before) * others
    return (now[:, outputs.IS_SIGNAL.start].sigmoid().detach() * by_cell.sum((1, 2))).mean()


def _maps(out: Tensor) -> Tensor:
    return out[:, outputs.SIGNAL_COLUMNS :].reshape(len(out), -1, *MAP_SHAPE)


def _signal_drift(now: Tensor, was: Tensor) -> Tensor:
    def gap(columns: slice, how: Callable[[Tensor, Tensor], Tensor], pair: tuple[Tensor, ...] = (now, was)) -> Tensor:
        return how(pair[0][:, columns], pair[1][:, columns])

    maps = _maps(now), _maps(was)
    of_signal = 0.3 * (gap(outputs.DAYLIGHT, _whether) + gap(outputs.SIGNAL_MOUNT, _among))
    of_signal += 3 * gap(outputs.ZOOM, _apart)
    whole = 2 * gap(outputs.IS_SIGNAL, _whether) + of_signal * was[:, outputs.IS_SIGNAL.start].sigmoid()
    boxes, peaks = slice(outputs.PLACE.start, outputs.HOUSING.stop), maps[1][:, outputs.MEMBER].sigmoid().amax(1) ** 2
    of_parts = peaks * (0.3 * gap(boxes, _apart, maps) + 0.2 * gap(outputs.MEMBER_LOOK, _among, maps))
    by_cell = 0.5 * gap(outputs.MEMBER, _whether, maps) + 0.01 * gap(outputs.HIDDEN, _whether, maps) + of_parts
    return (whole + by_cell.sum((1, 2))).mean()


def _among(now: Tensor, was: Tensor) -> Tensor:
    """The divergence between two sets of logits over classes."""
    return functional.kl_div(now.log_softmax(1), was.log_softmax(1), reduction="none", log_target=True).sum(1)


def _whether(now: Tensor, was: Tensor) -> Tensor:
    """And between log-odds, each of a question of its own."""
    surprise = functional.binary_cross_entropy_with_logits
    return (surprise(now, was.sigmoid(), reduction="none") - surprise(was, was.sigmoid(), reduction="none")).sum(1)


def _apart(now: Tensor, was: Tensor) -> Tensor:
    return (now - was).square().sum(1)
