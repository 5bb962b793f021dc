"""The whole of training, from an empty folder to exported nets. Run it again after a kill and it carries on."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ...workers import open_executor
from .cache import Tiles, render_shard
from .export import export
from .loop import Leg, log, restore
from .nets import FinderNet, FlashNet, ReaderNet
from .rounds import Run, mine_negatives, train_finder, train_flash, train_reader, use_one_core


@dataclass(frozen=True)
class Round:
    """Render, train the finder and the reader side by side, then mine negatives for the next round."""

    shards: range
    finder: Leg
    reader: Leg
    mined_pictures: int


@dataclass(frozen=True)
class Recipe:
    rounds: tuple[Round, ...]
    flash: Leg
    histories: int = 100_000
    tiles_a_shard: int = 1000
    held_out_tiles: int = 2000

    def scaled(self, share: float) -> "Recipe":
        """The same course with a share of the work."""

        def part(count: int, least: int = 1) -> int:
            return max(round(count * share), least) if count else 0

        def shorter(leg: Leg) -> Leg:
            return replace(leg, start=part(leg.start), end=part(leg.end))

        rounds = tuple(
            Round(r.shards, shorter(r.finder), shorter(r.reader), part(r.mined_pictures)) for r in self.rounds
        )
        sizes = part(self.histories, 128), part(self.tiles_a_shard, 4), part(self.held_out_tiles, 60)
        return Recipe(rounds, shorter(self.flash), *sizes)


RECIPE = Recipe(
    (Round(range(36), Leg(0, 8000, (4e-3, 1e-3)), Leg(0, 2000, (1.5e-3, 6e-4)), 1200),), Leg(0, 4000, (4e-3, 0))
)


def train(run: Run, out: Path, recipe: Recipe = RECIPE, workers: int = 2) -> None:
    use_one_core()
    with open_executor(workers) as executor:
        held_out = partial(render_shard, run.held_out, (run.seed, 1), recipe.held_out_tiles, run.real, True)
        _side_by_side(executor, held_out, partial(train_flash, run, recipe.histories, recipe.flash))
        for index, step in enumerate(recipe.rounds):
            log.info("round %d of %d", index + 1, len(recipe.rounds))
            shards = [
                partial(render_shard, run.shard(n), (run.seed, 0, n), recipe.tiles_a_shard, run.real)
                for n in step.shards
            ]
            _side_by_side(executor, *shards)
            finder = partial(train_finder, run, step.shards, step.finder)
            _side_by_side(executor, finder, partial(train_reader, run, step.shards, step.reader, index))
            if step.mined_pictures:
                mine_negatives(run, step.shards, index, step.mined_pictures)
    export_run(run, out)


def export_run(run: Run, out: Path) -> None:
    finder, reader, flash = FinderNet(), ReaderNet(), FlashNet()
    for name, net in (("finder", finder), ("reader", reader), ("flash", flash)):
        restore(net, run.checkpoint(name))
    export(finder, reader, flash, Tiles.load([run.held_out]), out)


def _side_by_side(executor: Executor, *tasks: Callable[[], object]) -> None:
    for future in [executor.submit(task) for task in tasks]:
        future.result()
