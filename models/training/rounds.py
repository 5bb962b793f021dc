"""One round of one net's training. Each is a task of its own, so that nets train side by side."""

import logging
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor, nn

from ...synthetic.chance import Rng
from ...workers import atomic_path
from .anchoring import anchored, with_same_heads
from .cache import Tiles
from .exposures import sunlit
from .far_views import far_views, tail_lights
from .finder_batches import finder_loss
from .histories import sample_history
from .loop import Schedule, fit, log, restore
from .mining import Miner
from .near_views import near_views, speed_signs
from .nets import Backbone, FinderNet, FlashNet, ReaderNet, SignalNet, pretrained_backbone
from .photographs import Photographs
from .reader_batches import ReaderBatches
from .sifting import SIFTED, sift
from .signal_batches import SignalBatches
from .teacher import Teacher, with_teacher
from .trainable import Nets, load_trainable

LESSONS = TAIL_LIGHTS, SUNLIT, SPEED_SIGNS = "tail-lights", "sunlit", "speed-signs"
_OFF_LAMPS = 0.45  # of the crops


@dataclass(frozen=True)
class Run:
    """Where a run keeps its work, and what it starts from."""

    folder: Path
    seed: int = 0
    real: Path | None = None
    pretrained: bool = True
    start: Path | None = None  # a models folder to train on from

    def checkpoint(self, net: str) -> Path:
        return self.folder / f"{net}.pt"

    def anchor(self, net: str, step: int) -> Path:
        """The net as it was when a polishing began at that step."""
        return self.checkpoint(f"{net}-{step}")

    def shard(self, index: int) -> Path:
        return self.folder / "tiles" / f"{index:04}.npy"

    def mined(self, index: int) -> Path:
        return self.folder / "tiles" / f"mined-{index}.npy"

    def sifted(self, name: str, index: int) -> Path:
        return self.folder / "tiles" / f"sifted-{name}-{index}.npy"

    @property
    def held_out(self) -> Path:
        return self.folder / "tiles" / "held-out.npy"

    def lesson(self, name: str) -> Path:
        return self.folder / "tiles" / f"{name}.npy"

    def nets(self) -> Nets:
        """As they stand now."""
        torch.manual_seed(self.seed)
        nets = Nets(FinderNet(), ReaderNet(), SignalNet(), FlashNet())
        if self.start:
            # A folder that has no signal net lends it the first layers of its reader.
            nets.signal.load_backbone(load_trainable(nets, self.start).reader.state_dict())
            load_trainable(nets, self.start)
        elif self.pretrained and not self.checkpoint("signal").exists():
            for net in (nets.reader, nets.signal):
                net.load_backbone(pretrained_backbone())
        for name, net in nets._asdict().items():
            restore(net, self.checkpoint(name))
            channels_last(net)
        return nets


@dataclass(frozen=True)
class Far:
    """Of a polishing that teaches far views."""

    since: int  # the step at which the first such began, to whose net's heads it is held
    minings: range = range(0)  # that are taught as well
    tail_lights: int = 1  # how many times each counts


@dataclass(frozen=True)
class Lenses:
    """Of a polishing that teaches sunlit heads, crops around unlit lenses, and to the reader speed signs."""

    far: range  # siftings of far views, on which the net is anchored too


def channels_last(net: nn.Module) -> None:
    for parameter in net.parameters():
        if parameter.ndim == 4:
            parameter.data = parameter.data.contiguous(memory_format=torch.channels_last)


def use_one_core() -> None:
    """Two nets on a core each train faster than each in turn on two."""
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%H:%M:%S")
    log.setLevel(logging.INFO)


def loss_of(net: nn.Module, tiles: Tiles, mined: Tiles, off_lamps: float = 0) -> Callable[[Rng], Tensor]:
    """The loss on one batch, for any net that sees pictures."""
    if isinstance(net, ReaderNet):
        return partial(ReaderBatches(tiles, mined).loss, net)
    if isinstance(net, SignalNet):
        return partial(SignalBatches(tiles, mined, off_lamps).loss, net)
    assert isinstance(net, FinderNet)
    return partial(finder_loss, net, tiles, mined)


def train_net(run: Run, name: str, shards: range, minings: range, schedule: Schedule, taught: bool = False) -> None:
    use_one_core()
    net = getattr(run.nets(), name)
    if isinstance(net, Backbone) and (schedule.start or run.start):
        net.freeze_stem()
    tiles, mined = Tiles.load([run.shard(n) for n in shards]), Tiles.load([run.mined(n) for n in minings])
    loss = loss_of(net, tiles, mined)
    if taught and run.pretrained and isinstance(net, Backbone):
        loss = with_teacher(net, loss, Teacher())
    fit(net, loss, schedule, run.checkpoint(name), run.seed)


def polish_net(
    run: Run,
    name: str,
    siftings: range,
    shards: range,
    minings: range,
    schedule: Schedule,
    theme: Far | Lenses | None = None,
) -> None:
    """Teach the sifted tiles, with one shard in four of the others. Anchor the net on all those, and on `minings`."""
    use_one_core()
    net = getattr(run.nets(), name)
    net.freeze_stem()
    before = _as_it_was(net, run, name, schedule.start)
    others, held = [run.shard(n) for n in shards], [run.mined(n) for n in minings]
    doubted, clutter = ([run.sifted(kind, n) for n in siftings] for kind in (name, "clutter"))
    anchors, off_lamps = others, 0.0
    if isinstance(theme, Far):
        clutter += [*[run.lesson(TAIL_LIGHTS)] * theme.tail_lights, *map(run.mined, theme.minings)]
        held += [run.lesson(TAIL_LIGHTS)]
    elif isinstance(theme, Lenses):
        doubted += map(run.lesson, (SUNLIT, SPEED_SIGNS) if isinstance(net, ReaderNet) else (SUNLIT,))
        anchors, off_lamps = others + [run.sifted(name, n) for n in theme.far], _OFF_LAMPS
    taught = loss_of(net, Tiles.load(doubted + others[::4]), Tiles.load(clutter), off_lamps)
    if isinstance(theme, Far):
        taught = with_same_heads(net, _as_it_was(net, run, name, theme.since), taught)
    loss = anchored(net, before, taught, Tiles.load(anchors), Tiles.load(held))
    fit(net, loss, schedule, run.checkpoint(name), run.seed)


def _as_it_was(net: Backbone, run: Run, name: str, step: int) -> Backbone:
    """At that step. The first call keeps it."""
    was, kept = deepcopy(net), run.anchor(name, step)
    if not restore(was, kept):
        with atomic_path(kept) as draft:
            torch.save({"net": was.state_dict(), "step": step}, draft)
    return was


def render_lesson(run: Run, name: str, count: int) -> None:
    """Tiles of one kind, which are taught without sifting."""
    if run.lesson(name).exists():
        return
    use_one_core()
    rng, photographs = np.random.default_rng([run.seed, 9 + LESSONS.index(name)]), Photographs.find(run.real)
    streams = tail_lights(rng), (sunlit(rng, photographs) for _ in range(count)), speed_signs(rng)
    Tiles.of(list(islice(streams[LESSONS.index(name)], count))).save(run.lesson(name))


def sift_tiles(run: Run, index: int, count: int, far: bool) -> None:
    """Of near views, or else of `far` ones."""
    if run.sifted(SIFTED[-1], index).exists():
        return
    use_one_core()
    rng = np.random.default_rng([run.seed, 8, index])
    tiles = far_views(rng, Photographs.find(run.real)) if far else near_views(rng)
    sifted = sift(run.nets(), islice(tiles, count), rng, beside_signals=far)
    for name in SIFTED:
        sifted[name].save(run.sifted(name, index))
    log.info("kept %s of %d tiles", " and ".join(str(len(each.pictures)) for each in sifted.values()), count)


def mine_negatives(run: Run, shards: range, index: int, pictures: int) -> None:
    if run.mined(index).exists():
        return
    use_one_core()
    nets, rng = run.nets(), np.random.default_rng([run.seed, 2, index])
    miner = Miner(nets.finder, nets.reader, nets.signal if index else None)
    mined = miner.mine(Tiles.load([run.shard(n) for n in shards]), Photographs.find(run.real), pictures, rng)
    mined.save(run.mined(index))
    log.info("mined %d hard negatives in %d tiles", len(mined.decoys), len(mined.pictures))


def train_flash(run: Run, histories: int, schedule: Schedule) -> None:
    use_one_core()
    net = run.nets().flash
    if restore(net, run.checkpoint("flash")) >= schedule.end:
        return
    source = np.random.default_rng([run.seed, 3])
    grids, rhythms = zip(*(sample_history(source) for _ in range(histories)), strict=True)
    inputs, wanted = torch.from_numpy(np.stack(grids)), torch.tensor([int(rhythm) for rhythm in rhythms])

    def loss(rng: Rng) -> Tensor:
        chosen = torch.from_numpy(rng.integers(histories, size=128))
        return nn.functional.cross_entropy(net(inputs[chosen]), wanted[chosen])

    fit(net, loss, schedule, run.checkpoint("flash"), run.seed)
