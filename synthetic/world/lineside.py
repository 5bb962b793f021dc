"""Lays out what stands beside a line: woods, fields, towns and yards, pole lines, road crossings and other trains."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..chance import Rng, child, pick, side, whole
from ..scene import Placed, Scene, Tree
from ..sketch import Sketch
from ..style import Style, is_wild
from .buildings import building, overpass, relay_house, street_lamp, yard_light
from .clutter import CLUTTER, Maker, catenary, crossing_flasher, other_sign, person, signal_back, vehicle
from .scenery import tree_kind
from .seasons import SEASONS, sample_season
from .trains import train_on_the_left

_SIGHT = 340.0  # meters of lineside in full beyond the end of a ride
_FAR_SIGHT = 800.0  # and of large trees, which would otherwise spring into view
_RIGHT_OF_WAY = 6.5  # meters from the outer track that are kept free of trees
_LONGEST_STRETCH = 520.0  # meters with one setting
_POLES_APART = 48.0


@dataclass(frozen=True)
class _Setting:
    """One side of the line."""

    share: float
    stands_apart: float  # meters from one stand of trees to the next
    trees: float  # single ones, in 100 m
    clutter: tuple[tuple[Maker, float, float, float], ...]  # (maker, how many in 100 m, nearest and farthest meters)


_RAILROAD = ((signal_back, 0.1, 2.7, 3.4), (other_sign, 0.3, 3.2, 5), (relay_house, 0.12, 4.5, 6))
_TOWN = ((building, 1.8, 9, 22), (street_lamp, 1.4, 7, 24), (vehicle, 0.6, 8, 16), (person, 0.1, 6, 9))
_SETTINGS = (
    _Setting(0.42, 22, 0.4, _RAILROAD),  # woods
    _Setting(0.24, 110, 1.5, (*_RAILROAD, (building, 0.2, 25, 60), (street_lamp, 0.2, 20, 60))),  # fields
    _Setting(0.24, 70, 2.0, (*_RAILROAD, *_TOWN)),
    _Setting(0.1, 130, 0.3, (*_RAILROAD, (yard_light, 0.9, 9, 45), (building, 0.7, 14, 35), (vehicle, 0.3, 7, 14))),
)


def furnished(rng: Rng, scene: Scene, signals: list[Placed], trains: bool = True) -> Scene:
    """The scene with the signals and all that stands around them. As on a railroad, nothing is just in front of one.

    `trains` allows another train on the track to our left.
    """
    rng = child(rng)
    scene = replace(scene, season=sample_season(rng, scene.style))
    length = scene.speed * scene.duration + _SIGHT
    count = math.ceil(length / _LONGEST_STRETCH)
    placed = list(signals)
    for index in range(count):
        start = index * length / count
        ahead = [replace(signal, along=signal.along - start) for signal in signals]
        things, plants = _stretch(child(rng), scene, length / count, ahead, trains, last=index == count - 1)
        placed += [replace(p, along=p.along + start) for p in (*things, *([] if scene.photograph else plants))]
    if rng.random() < 0.4:
        placed += _pole_line(child(rng), length, min(scene.tracks) - rng.uniform(5.5, 7))
    return replace(scene, placed=tuple(placed))


def _stretch(
    rng: Rng, scene: Scene, length: float, signals: list[Placed], trains: bool, last: bool
) -> tuple[list[Placed], list[Placed]]:
    """What is built and what grows along `length` meters with one setting on each side."""
    dark, style, left, right = scene.light.name != "day", scene.style, min(scene.tracks), max(scene.tracks)
    things, plants, odd_things = [], [], rng.uniform(0.04, 0.14) * is_wild(rng, style)
    for hand, edge in ((-1, left), (1, right)):
        setting = pick(rng, _SETTINGS, [setting.share for setting in _SETTINGS])
        fitting = (row for row in CLUTTER if row[0] is not catenary or hand == 1)  # its arm reaches to the left
        odd = tuple((make, share * odd_things, near, far) for make, share, near, far in fitting)
        plants += _plants(child(rng), scene.season, setting, length, edge, hand, last)
        things += _clutter(child(rng), setting.clutter + odd, length, edge, hand, dark, style)
    if rng.random() < 0.35:
        things += _crossing(child(rng), rng.uniform(20, length - 100), scene.tracks, dark, style)
    things = [thing for thing in things if not any(_is_in_front(thing, signal) for signal in signals if signal.shows)]
    beyond = max([0, *(signal.along for signal in signals)]) + rng.uniform(25, 140)  # or it would hide a signal
    if rng.random() < 0.12 and beyond < length:
        bridge = overpass(child(rng), left - 6, right + 6, SEASONS[scene.season].fields[0], style)
        things.append(Placed(bridge, beyond, 0, seen_within=_FAR_SIGHT))
    # Only the last stretch has a train, as one that comes toward us would run into any before it.
    if rng.random() < 0.35 and trains and last and left < 0:
        things += train_on_the_left(child(rng), rng.uniform(60, length - 60), left, dark, style)
    return things, plants


def _is_in_front(thing: Placed, signal: Placed) -> bool:
    return -25 < signal.along - thing.along < 90 and abs(signal.aside - thing.aside) < 5


def _plants(
    rng: Rng, season: str, setting: _Setting, length: float, edge: float, hand: int, last: bool
) -> Iterator[Placed]:
    def plant(form: str, tall: float, along: float, back: float, seen_within: float) -> Placed:
        aside = edge + hand * (_RIGHT_OF_WAY + tall * 0.45 + back)
        return Placed(Tree(tree_kind(rng, season, form), tall), along, aside, seen_within=seen_within)

    wooded, height = setting.stands_apart < 30, rng.uniform(12, 19)
    for index, along in enumerate(np.arange(0, length + (_FAR_SIGHT - _SIGHT) * last, setting.stands_apart).tolist()):
        # In woods, the stands that are left out from afar would be hidden by the others.
        within = _FAR_SIGHT if not wooded or index % 4 == 0 else _SIGHT if index % 2 == 0 else 190
        along += rng.uniform(0, 0.6) * setting.stands_apart
        if not last or along < length - _SIGHT + within:
            yield plant("stand", height * rng.uniform(0.8, 1.2), along, rng.uniform(0, 4 if wooded else 70), within)
    for _ in range(rng.poisson(setting.trees * length / 100)):
        form, tall = pick(rng, ["broadleaf", "conifer"], [0.7, 0.3]), rng.uniform(7, 17)
        yield plant(form, tall, rng.uniform(0, length), rng.uniform(0, 2 if wooded else 30), _FAR_SIGHT)
    for _ in range(rng.poisson(length / (70 if wooded else 30))):
        yield plant("bush", rng.uniform(2, 5), rng.uniform(0, length), rng.uniform(-1, 1 if wooded else 14), 220)


def _clutter(
    rng: Rng,
    table: tuple[tuple[Maker, float, float, float], ...],
    length: float,
    edge: float,
    hand: int,
    dark: bool,
    style: Style,
) -> Iterator[Placed]:
    for make, count, near, far in table:
        for _ in range(rng.poisson(count * length / 100)):
            sketch = make(child(rng), dark, style)
            half = sketch.extent[2] * (make is building)
            yield Placed(sketch, rng.uniform(0, length), edge + hand * (half + rng.uniform(near, far)))


def _crossing(rng: Rng, along: float, tracks: tuple[float, ...], dark: bool, style: Style) -> Iterator[Placed]:
    """A road over the line, with a flasher on each side and perhaps a car that waits."""
    road, left, right = Sketch(), min(tracks), max(tracks)
    for x0, x1 in ((-40, left - 0.85), *((x - 0.65, x + 0.65) for x in tracks), (right + 0.85, 40)):
        road.surface([(x0, 0, 0), (x1, 0, 0), (x1, 0, 7), (x0, 0, 7)], (84, 82, 82), 0.6)
    yield Placed(road, along + 7, 0)
    yield Placed(crossing_flasher(child(rng), dark, style), along - 1, right + rng.uniform(4, 5.5))
    yield Placed(crossing_flasher(child(rng), dark, style), along + 8, left - rng.uniform(4, 5.5))
    if rng.random() < 0.5:
        yield Placed(vehicle(child(rng), dark, style), along + 3, pick(rng, [left - 10, right + 10]))


def _pole_line(rng: Rng, length: float, aside: float) -> Iterator[Placed]:
    """Poles, each with the wires that run from it toward us."""
    sketch, tall, wood = Sketch(), rng.uniform(6.5, 9), (58, 70, 84)
    arms = [tall - 0.4 - 0.7 * arm for arm in range(whole(rng, 1, 2))]
    sketch.box(0, tall / 2, 0.22, tall, wood)
    sketch.boxes([(0, y) for y in arms], 2.4, 0.1, wood)
    sketch.boxes([(x, y + 0.12) for y in arms for x in (-1.1, -0.6, 0.6, 1.1)], 0.08, 0.14, (150, 160, 140))
    shares = np.linspace(0, 1, 7).tolist()
    for x in (-1.1, side(rng) * 0.6, 1.1):
        wire = [(x, arms[0] + 0.2 - 0.7 * math.sin(math.pi * share), share * _POLES_APART) for share in shares]
        sketch.wire(wire, (70, 70, 72))
    for along in np.arange(rng.uniform(0, _POLES_APART), length, _POLES_APART).tolist():
        yield Placed(sketch, along, aside)
