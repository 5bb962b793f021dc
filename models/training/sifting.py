"""Keeps the tiles that a net is unsure of. Most are read right already, and would teach nothing.

What is kept is mostly what the net doubts, and not only what it gets wrong, or it would learn to doubt the more.
"""

from collections.abc import Iterable

import cv2
import numpy as np
import torch

from ...media import Frame
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, pick
from ..crops import MAP_SHAPE, part_crop
from ..outputs import IS_SIGNAL, LOOK, MEMBER, SIGNAL_COLUMNS
from .cache import Tiles
from .mining import Miner, judge
from .nets import ReaderNet, SignalNet
from .rows import IS_HEAD, ROW, Rows, Tile
from .signal_batches import plain_example
from .trainable import Nets

SIFTED = ("reader", "signal", "clutter")
_SURE = 0.96
_LOW_PEAK, _FALSE_PEAK = 0.52, 0.35  # of the signal net's heat, which its loss keeps well within 0 and 1
_AROUND = np.ones((3, 3), np.uint8)


@torch.no_grad()
def sift(nets: Nets, tiles: Iterable[Tile], rng: Rng, beside_signals: bool = False) -> dict[str, Tiles]:
    """Under each name of `SIFTED`: the tiles for that net, and those whose clutter fools either.

    Clutter is sought only in tiles with no signal, unless it is wanted `beside_signals` too."""
    kept: dict[str, list[Tile]] = {name: [] for name in SIFTED}
    miner = Miner(nets.finder, nets.reader, nets.signal)
    for tile in tiles:
        picture, rows = tile[0], np.array(tile[1], ROW)
        parts = Tiles.of([tile]).parts
        if beside_signals or not len(rows):
            kept["clutter"] += miner.in_tile(picture, rows, rng)
        if len(parts) and _reader_doubts(nets.reader, picture, parts):
            kept["reader"].append(tile)
        heads = list(parts[IS_HEAD[parts["look"]]])
        if heads and _signal_net_doubts(nets.signal, picture, rows, pick(rng, heads)):
            kept["signal"].append(tile)
    return {name: Tiles.of(each) for name, each in kept.items()}


def _reader_doubts(net: ReaderNet, picture: Picture, parts: Rows) -> bool:
    frame = Frame.from_bgr(picture)
    chances = judge(net, [part_crop(frame, box) for box in parts["box"]])[:, LOOK].softmax(1).numpy()
    return bool(chances[np.arange(len(parts)), parts["look"]].min() < _SURE)


def _signal_net_doubts(net: SignalNet, picture: Picture, rows: Rows, head: np.void) -> bool:
    wanted = plain_example(picture, rows, head)
    out = judge(net, [wanted.crop])[0].sigmoid().numpy()
    heat = out[SIGNAL_COLUMNS:].reshape(-1, *MAP_SHAPE)[MEMBER]
    lowest = np.stack([cv2.dilate(each, _AROUND) for each in heat])[wanted.heat == 1].min(initial=1)
    false = (heat * wanted.care)[wanted.heat < 0.1].max()
    return bool(out[IS_SIGNAL.start] < _SURE or lowest < _LOW_PEAK or false > _FALSE_PEAK)
