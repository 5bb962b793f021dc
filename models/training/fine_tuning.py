"""Trains the nets that see pictures on from given weights, on a user's pictures mixed with renders."""

import logging
import math
import tempfile
from itertools import islice
from pathlib import Path

import numpy as np

from ...datasets.part_labels import LabelledPicture
from ..evidence import EvidenceModel
from ..finder import Finder
from ..sessions import SHIPPED, copy_net
from .cache import Tiles
from .export import export
from .loop import Schedule, fit, log
from .mining import Miner
from .nets import FinderNet, FlashNet, ReaderNet, SignalNet
from .own_tiles import own_tiles
from .photographs import Photographs
from .rounds import channels_last, loss_of
from .tiles import tiles
from .trainable import Nets, load_trainable

STEPS = 400
_RATES = (2e-4, 0.0)  # low, so that what the nets learned from real pictures stays
_TILES_A_STEP = 4  # of each kind, own and rendered
_MOST_TILES = 6000  # of each kind; they are held in memory
_LEAST_TILES = 72


def fine_tune(
    pictures: list[LabelledPicture], out: Path, models: Path | None = None, steps: int = STEPS, seed: int = 0
) -> None:
    logging.basicConfig(format="%(message)s")
    log.setLevel(logging.INFO)
    shipped = load_trainable(Nets(FinderNet(), ReaderNet(), SignalNet(), FlashNet()), SHIPPED)
    nets, evidence = load_trainable(shipped, models) if models else shipped, EvidenceModel.load(models)
    rng, count = np.random.default_rng([seed, 4]), min(max(steps * _TILES_A_STEP, _LEAST_TILES), _MOST_TILES)
    log.info("cutting tiles from %d pictures, and rendering %d more", len(pictures), count)
    copies, proposer = math.ceil(count / max(sum(len(p.parts) for p in pictures), 1) / 2), Finder(models)
    shuffled = (pictures[index] for index in rng.permutation(len(pictures)))
    own = Tiles.of(list(islice((tile for each in shuffled for tile in own_tiles(each, proposer, rng, copies)), count)))
    rendered = Tiles.of(list(islice(tiles(rng, Photographs()), count)))
    mixed = Tiles.join([own, rendered])
    for net in nets:
        channels_last(net)
    mined = Miner(nets.finder, nets.reader, nets.signal).mine(mixed, Photographs(), count // 2, rng)
    nets.reader.freeze_stem()
    nets.signal.freeze_stem()
    with tempfile.TemporaryDirectory() as scratch:
        for name, net in (("finder", nets.finder), ("reader", nets.reader), ("signal", nets.signal)):
            fit(net, loss_of(net, mixed, mined), Schedule(0, steps, _RATES), Path(scratch, f"{name}.pt"), seed)
    export(nets, rendered, out)
    evidence.save(out)
    copy_net("rails", models, out)
