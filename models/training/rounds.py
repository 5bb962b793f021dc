"""One round of one net's training. Each is a task of its own, so that the finder and the reader train side by side."""

import logging
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor, nn

from ...synthetic.chance import Rng
from ...workers import atomic_path
from ..crops import CROP
from .cache import Tiles
from .finder_lesson import finder_loss
from .histories import sample_history
from .loop import Leg, fit, log, restore
from .mining import mine
from .nets import FinderNet, FlashNet, ReaderNet
from .photographs import Photographs
from .reader_lesson import ReaderLesson


@dataclass(frozen=True)
class Run:
    """Where a run keeps its work, and what it starts from."""

    folder: Path
    seed: int = 0
    real: Path | None = None
    pretrained: bool = True

    def checkpoint(self, net: str) -> Path:
        return self.folder / f"{net}.pt"

    def shard(self, index: int) -> Path:
        return self.folder / "tiles" / f"{index:04}.npy"

    @property
    def held_out(self) -> Path:
        return self.folder / "tiles" / "held-out.npy"

    def tiles(self, shards: range) -> Tiles:
        return Tiles.load([self.shard(index) for index in shards])


def channels_last(net: nn.Module) -> None:
    for parameter in net.parameters():
        if parameter.ndim == 4:
            parameter.data = parameter.data.contiguous(memory_format=torch.channels_last)


def use_one_core() -> None:
    """Two nets on a core each train faster than each in turn on two."""
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%H:%M:%S")
    log.setLevel(logging.INFO)


def train_finder(run: Run, shards: range, leg: Leg) -> None:
    use_one_core()
    torch.manual_seed(run.seed)
    net = FinderNet()
    channels_last(net)
    fit(net, partial(finder_loss, net, run.tiles(shards)), leg, run.checkpoint("finder"), run.seed)


def train_reader(run: Run, shards: range, leg: Leg, minings: int) -> None:
    use_one_core()
    torch.manual_seed(run.seed)
    net = ReaderNet()
    if run.pretrained and not run.checkpoint("reader").exists():
        net.load_pretrained()
    if leg.start:
        net.freeze_stem()
    channels_last(net)
    # Earlier mistakes are mostly mended, so each round halves their share.
    mined = [np.load(run.folder / f"mined-{index}.npy")[:: 2 ** (minings - 1 - index)] for index in range(minings)]
    lesson = ReaderLesson(run.tiles(shards), np.concatenate([np.empty((0, CROP, CROP, 3), np.uint8), *mined]))
    fit(net, partial(lesson.loss, net), leg, run.checkpoint("reader"), run.seed)


def mine_negatives(run: Run, shards: range, index: int, pictures: int) -> None:
    path = run.folder / f"mined-{index}.npy"
    if path.exists():
        return
    use_one_core()
    finder, reader = FinderNet(), ReaderNet()
    for name, net in (("finder", finder), ("reader", reader)):
        restore(net, run.checkpoint(name))
        channels_last(net)
    rng = np.random.default_rng([run.seed, 2, index])
    crops = mine(finder, reader, run.tiles(shards), Photographs.find(run.real), pictures, rng)
    with atomic_path(path) as draft:
        np.save(draft, crops)
    log.info("mined %d hard negatives", len(crops))


def train_flash(run: Run, histories: int, leg: Leg) -> None:
    use_one_core()
    torch.manual_seed(run.seed)
    net = FlashNet()
    if restore(net, run.checkpoint("flash")) >= leg.end:
        return
    source = np.random.default_rng([run.seed, 3])
    grids, rhythms = zip(*(sample_history(source) for _ in range(histories)), strict=True)
    inputs, wanted = torch.from_numpy(np.stack(grids)), torch.tensor([int(rhythm) for rhythm in rhythms])

    def loss(rng: Rng) -> Tensor:
        chosen = torch.from_numpy(rng.integers(histories, size=128))
        return nn.functional.cross_entropy(net(inputs[chosen]), wanted[chosen])

    fit(net, loss, leg, run.checkpoint("flash"), run.seed)
