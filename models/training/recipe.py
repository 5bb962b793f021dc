"""The whole of training, from an empty folder to exported nets. Run it again after a kill and it carries on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ...workers import open_executor
from ..sessions import copy_net
from .cache import Tiles, render_shard
from .export import export
from .loop import Schedule, go_halfway_back, log
from .rail_net import train_rails
from .rounds import (
    SPEED_SIGNS,
    SUNLIT,
    TAIL_LIGHTS,
    Far,
    Lenses,
    Run,
    mine_negatives,
    polish_net,
    render_lesson,
    sift_tiles,
    train_flash,
    train_net,
    use_one_core,
)

_TILES_A_SHARD, _HELD_OUT_TILES, _HISTORIES, _VIEWS_A_SIFTING = 1000, 1000, 300_000, 4000
_LEAST_TILES = 48  # fewer may hold no clutter to learn from
Steps = tuple[int, int]  # from and to


def _part(count: int, share: float, least: int = 1) -> int:
    return max(round(count * share), least) if count else 0


def _shards(shards: range, share: float) -> range:
    stop = _part(shards.stop, share)
    return range(min(_part(shards.start, share), stop - 1), stop)


def _tiles_each(count: int, share: float) -> int:
    """A small share has fewer shards, and below a twelfth it has smaller ones too."""
    return min(count, _part(count * 12, share, _LEAST_TILES))


def _shorter(schedule: Schedule, share: float) -> Schedule:
    return replace(schedule, start=_part(schedule.start, share), end=_part(schedule.end, share))


@dataclass(frozen=True)
class Render:
    start: int
    stop: int

    def __call__(self, run: Run, share: float) -> None:
        for index in range(_part(self.start, share), _part(self.stop, share)):
            render_shard(run.shard(index), (run.seed, 0, index), _tiles_each(_TILES_A_SHARD, share), run.real)


@dataclass(frozen=True)
class Mine:
    index: int
    shards: range
    pictures: int

    def __call__(self, run: Run, share: float) -> None:
        mine_negatives(run, _shards(self.shards, share), self.index, _part(self.pictures, share))


@dataclass(frozen=True)
class Train:
    net: str
    shards: range
    minings: range
    schedule: Schedule
    taught: bool = False  # by the teacher too

    def __call__(self, run: Run, share: float) -> None:
        train_net(run, self.net, _shards(self.shards, share), self.minings, _shorter(self.schedule, share), self.taught)


@dataclass(frozen=True)
class Sift:
    start: int
    stop: int
    far: bool = False

    def __call__(self, run: Run, share: float) -> None:
        for index in range(_part(self.start, share), _part(self.stop, share)):
            sift_tiles(run, index, _tiles_each(_VIEWS_A_SIFTING, share), self.far)


@dataclass(frozen=True)
class Polish:
    net: str
    siftings: range
    shards: range
    minings: range
    schedule: Schedule
    theme: Far | Lenses | None = None

    def __call__(self, run: Run, share: float) -> None:
        siftings, shards = _shards(self.siftings, share), _shards(self.shards, share)
        theme = self.theme
        if isinstance(theme, Far):
            theme = replace(theme, since=_part(theme.since, share))
        elif theme:
            theme = Lenses(_shards(theme.far, share))
        polish_net(run, self.net, siftings, shards, self.minings, _shorter(self.schedule, share), theme)


@dataclass(frozen=True)
class Lesson:
    name: str
    tiles: int

    def __call__(self, run: Run, share: float) -> None:
        render_lesson(run, self.name, _tiles_each(self.tiles, share))


def _halfway_back(run: Run, share: float) -> None:
    for name, steps in _FAR_VIEWS.items():
        before, after = (_part(step, share) for step in steps)
        go_halfway_back(run.checkpoint(name), after, run.anchor(name, before))


def _hold_out(run: Run, share: float) -> None:
    render_shard(run.held_out, (run.seed, 1), _part(_HELD_OUT_TILES, share, _LEAST_TILES), run.real, True)


def _flash(run: Run, share: float) -> None:
    train_flash(run, _part(_HISTORIES, share, 128), _shorter(Schedule(0, 12_000, (4e-3, 0)), share))


def _rails(run: Run, share: float) -> None:
    """It learns from views of its own, so one that has been trained has no more to learn."""
    if run.start is None:
        train_rails(run, _part(8000, share, 6), _shorter(Schedule(0, 8000, (5e-3, 0)), share))


_LATE, _LATEST, _LAST, _NEWEST = range(46, 82), range(62, 82), range(90, 130), range(110, 130)  # shards
_FRESH, _ANCHORS = range(130, 154), range(154, 170)
_HELD = range(14, 15)  # the mining on which the nets are anchored
# Steps. Taught the far views in full, the nets miss fewest real signals, but add heads to some and report more clutter.
_FAR_VIEWS = {"signal": (57_800, 63_400), "reader": (41_200, 47_000)}
_LENSES = Lenses(far=range(17, 20))


def _far_stage(
    siftings: range, signal: Steps, reader: Steps, rate: float, minings: range = range(0), tail_lights: int = 1
) -> tuple[tuple[Polish], ...]:
    return tuple(
        (Polish(net, siftings, _ANCHORS, _HELD, Schedule(*steps, (rate, 2e-5)), Far(since, minings, tail_lights)),)
        for (net, (since, _)), steps in zip(_FAR_VIEWS.items(), (signal, reader), strict=True)
    )


# The lanes of a stage run side by side. The signal net is the slowest, and has a lane to itself.
RECIPE = (
    ((Render(0, 6), _hold_out, _rails), (Render(6, 12), _flash)),
    (
        (Train("signal", range(12), range(0), Schedule(0, 1000, (1.5e-3, 1.2e-3))),),
        (
            Train("finder", range(12), range(0), Schedule(0, 1800, (3e-3, 1.5e-3))),
            Train("reader", range(12), range(0), Schedule(0, 600, (6e-4, 5e-4))),
        ),
    ),
    ((Render(12, 17),), (Mine(0, range(12), 900),)),
    (
        (Train("signal", range(17), range(1), Schedule(1000, 3000, (1.2e-3, 8e-4))),),
        (
            Train("finder", range(17), range(1), Schedule(1800, 5000, (2.5e-3, 1.2e-3))),
            Train("reader", range(17), range(1), Schedule(600, 1500, (6e-4, 4e-4))),
            Render(17, 22),
        ),
    ),
    ((Train("signal", range(22), range(1), Schedule(3000, 3400, (8e-4, 8e-4))),), (Mine(1, range(22), 1000),)),
    (
        (Train("signal", range(22), range(1, 2), Schedule(3400, 5600, (8e-4, 5e-4))),),
        (
            Train("reader", range(22), range(1, 2), Schedule(1500, 3100, (5e-4, 3e-4))),
            Train("finder", range(22), range(2), Schedule(5000, 8000, (2e-3, 8e-4))),
            Render(22, 26),
        ),
    ),
    ((Render(26, 34),), (Render(34, 43),)),
    ((Render(43, 54),), (Mine(2, range(26, 43), 1200),)),
    (
        (Train("signal", range(26, 54), range(2, 3), Schedule(5600, 10_000, (9e-4, 4e-4))),),
        (
            Train("reader", range(26, 54), range(2, 3), Schedule(3100, 5600, (5e-4, 2.5e-4))),
            Train("finder", range(26, 54), range(2, 3), Schedule(8000, 12_000, (1.5e-3, 5e-4))),
            Render(54, 56),
        ),
    ),
    ((Render(56, 62),), (Mine(3, range(26, 56), 1500),)),
    (
        (Train("signal", range(26, 62), range(2, 4), Schedule(10_000, 13_000, (9e-4, 6e-4))),),
        (Render(62, 82), Train("reader", _LATE, range(2, 4), Schedule(5600, 8000, (5e-4, 3e-4)))),
    ),
    ((Mine(4, _LATEST, 1500),),),
    (
        (Train("signal", _LATE, range(2, 5), Schedule(13_000, 17_000, (7e-4, 3.5e-4))),),
        (
            Train("finder", _LATE, range(2, 5), Schedule(12_000, 18_000, (1.5e-3, 4e-4))),
            Train("reader", _LATE, range(2, 5), Schedule(8000, 12_000, (4e-4, 1.5e-4))),
        ),
    ),
    ((Mine(5, _LATEST, 1500),),),
    (
        (Train("signal", _LATE, range(3, 6), Schedule(17_000, 21_000, (5e-4, 1.5e-4))),),
        (
            Train("reader", _LATE, range(3, 6), Schedule(12_000, 15_000, (2.5e-4, 0))),
            Train("finder", _LATE, range(3, 6), Schedule(18_000, 22_000, (6e-4, 0))),
        ),
    ),
    (
        (
            Mine(6, _LATEST, 1500),
            Train("signal", _LATE, range(4, 7), Schedule(21_000, 24_500, (2.5e-4, 0))),
            Train("signal", _LATE, range(4, 7), Schedule(24_500, 28_000, (4e-4, 0))),
            Train("signal", _LATE, range(4, 7), Schedule(28_000, 30_000, (4e-4, 0)), taught=True),
        ),
    ),
    (
        (Train("signal", _LATE, range(4, 7), Schedule(30_000, 33_600, (5e-4, 0)), taught=True),),
        (Train("reader", _LATE, range(4, 7), Schedule(15_000, 18_000, (4e-4, 0)), taught=True),),
    ),
    (
        (Train("signal", _LATE, range(4, 7), Schedule(33_600, 34_800, (6e-4, 5.5e-4)), taught=True),),
        (Render(82, 110),),
    ),
    (
        (Train("signal", range(74, 98), range(5, 7), Schedule(34_800, 38_000, (8e-4, 7e-4)), taught=True),),
        (
            Mine(7, range(82, 110), 1500),
            Train("finder", range(82, 110), range(6, 8), Schedule(22_000, 26_000, (1.5e-3, 3e-4))),
        ),
    ),
    (
        (Train("signal", range(78, 110), range(6, 8), Schedule(38_000, 41_000, (7e-4, 2e-4)), taught=True),),
        (
            Train("reader", range(78, 110), range(5, 8), Schedule(18_000, 22_000, (6e-4, 3e-4)), taught=True),
            Render(110, 130),
            Mine(8, _NEWEST, 1500),
        ),
    ),
    (
        (Train("signal", _LAST, range(6, 9), Schedule(41_000, 45_000, (6e-4, 3e-4)), taught=True),),
        (
            Train("finder", _LAST, range(6, 9), Schedule(26_000, 34_000, (1.5e-3, 3e-4))),
            Train("reader", _LAST, range(6, 9), Schedule(22_000, 26_000, (5e-4, 2e-4)), taught=True),
        ),
    ),
    ((Mine(9, _NEWEST, 2200),),),
    (
        (Train("signal", _LAST, range(6, 10), Schedule(45_000, 48_000, (5e-4, 2.5e-4)), taught=True),),
        (Train("reader", _LAST, range(7, 10), Schedule(26_000, 30_000, (4e-4, 1e-4)), taught=True),),
    ),
    ((Mine(10, _NEWEST, 1300),), (Mine(11, _NEWEST, 1300),)),
    (
        (Train("signal", _LAST, range(8, 12), Schedule(48_000, 52_000, (4e-4, 5e-5)), taught=True),),
        (
            Train("finder", _LAST, range(8, 12), Schedule(34_000, 38_000, (7e-4, 5e-5))),
            Train("reader", _LAST, range(8, 12), Schedule(30_000, 34_000, (3e-4, 3e-5)), taught=True),
        ),
    ),
    ((Render(130, 142),), (Render(142, 154),)),
    ((Mine(12, _FRESH, 2000),), (Mine(13, _FRESH, 2000),)),
    (
        (Train("signal", _FRESH, range(12, 14), Schedule(52_000, 54_800, (3e-4, 4e-5), kept=0.5), taught=True),),
        (
            Train("finder", _FRESH, range(12, 14), Schedule(38_000, 41_000, (5e-4, 5e-5), kept=0.5)),
            Train("reader", _FRESH, range(12, 14), Schedule(34_000, 36_800, (2.5e-4, 3e-5), kept=0.5), taught=True),
        ),
    ),
    ((Render(154, 170), Mine(14, _ANCHORS, 2000), Sift(9, 13)), (Sift(0, 9),)),
    (
        (Polish("signal", range(13), _ANCHORS, _HELD, Schedule(54_800, 57_800, (2.5e-4, 2e-5))),),
        (Polish("reader", range(13), _ANCHORS, _HELD, Schedule(36_800, 41_200, (2.5e-4, 2e-5))),),
    ),
    ((Sift(13, 15, far=True), Lesson(TAIL_LIGHTS, 4000)), (Sift(15, 17, far=True),)),
    _far_stage(range(9, 17), (57_800, 59_400), (41_200, 43_200), 2e-4),
    ((Mine(15, _ANCHORS, 2400),), (Sift(17, 19, far=True),)),
    _far_stage(range(11, 19), (59_400, 61_400), (43_200, 45_000), 2e-4, range(15, 16)),
    ((Mine(16, _ANCHORS, 2400), Sift(19, 20, far=True)), (Sift(20, 23),)),
    _far_stage(range(16, 23), (61_400, 63_400), (45_000, 47_000), 1.5e-4, range(15, 17), tail_lights=4),
    ((_halfway_back, Sift(23, 27)), (Lesson(SUNLIT, 4000), Lesson(SPEED_SIGNS, 1500))),
    (
        (Polish("signal", range(20, 27), _ANCHORS, _HELD, Schedule(63_400, 66_400, (2e-4, 2e-5)), _LENSES),),
        (Polish("reader", range(20, 27), _ANCHORS, _HELD, Schedule(47_000, 50_600, (2e-4, 2e-5)), _LENSES),),
    ),
)


def train(run: Run, out: Path, share: float = 1.0, workers: int = 2) -> None:
    """Do that share of the recipe's work, and export the nets. Their evidence model is fitted afterward."""
    use_one_core()
    with open_executor(workers) as executor:
        for index, stage in enumerate(RECIPE):
            log.info("stage %d of %d", index + 1, len(RECIPE))
            for future in [executor.submit(_in_turn, lane, run, share) for lane in stage]:
                future.result()
    export(run.nets(), Tiles.load([run.held_out]), out)
    copy_net("rails", run.start or run.folder, out)


def _in_turn(lane: Sequence[Callable[[Run, float], None]], run: Run, share: float) -> None:
    for task in lane:
        task(run, share)
