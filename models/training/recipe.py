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

_LEAST_TILES = 150  # fewer may hold no clutter to learn from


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
            Round(range(part(len(r.shards))), shorter(r.finder), shorter(r.reader), part(r.mined_pictures))
            for r in self.rounds
        )
        tiles = min(self.tiles_a_shard, part(self.tiles_a_shard * len(self.rounds[0].shards), _LEAST_TILES))
        return Recipe(rounds, shorter(self.flash), part(self.histories, 128), tiles, part(self.held_out_tiles, 60))


RECIPE = Recipe(
    (
        Round(range(24), Leg(0, 14_000, (4e-3, 1e-3)), Leg(0, 4400, (1.5e-3, 6e-4)), 1000),
        Round(range(24), Leg(14_000, 19_000, (2.5e-3, 8e-4)), Leg(4400, 8400, (8e-4, 5e-4)), 1000),
        Round(range(42), Leg(19_000, 25_000, (1.5e-3, 0)), Leg(8400, 13_200, (6e-4, 3.5e-4)), 1000),
        Round(range(42), Leg(25_000, 25_000, (0, 0)), Leg(13_200, 17_600, (4e-4, 2e-4)), 1300),
        Round(range(24), Leg(25_000, 25_000, (0, 0)), Leg(17_600, 22_400, (3e-4, 0)), 0),
    ),
    Leg(0, 4000, (4e-3, 0)),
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
