"""Lays out a line: where signals stand for each track, and what else is beside it."""

from dataclasses import replace

from ...rulebooks import Appearance, Family, Mount, SignFace
from ..chance import Rng, child, pick, side, whole
from ..hardware.finish import sample_steel
from ..hardware.signals import Build, build_signal
from ..hardware.signs import sample_speeds, sign_on_post
from ..hardware.structures import BRACKET_REACH, bracket_post, gantry
from ..scene import Camera, Placed, Tree
from ..sketch import Sketch
from ..style import Style
from .clutter import CLUTTER, catenary
from .scenery import TREE_KINDS

SUPPORTS = ("mast", "bridge", "cantilever")
TRACK_SPACINGS = (4.1, 4.6)
_AT_STOP = {Family.POSITION_LIGHT: "P0", Family.SEMAPHORE: "S0R"}


def sample_camera(rng: Rng, size_wh: tuple[int, int] = (1920, 1080), view: float = 60.0) -> Camera:
    ahead_at = (rng.uniform(0.47, 0.53), rng.uniform(0.46, 0.56))
    return Camera(size_wh, view, rng.uniform(2.9, 3.9), rng.uniform(-0.5, 0.5), ahead_at, rng.uniform(0.0002, 0.0009))


def sample_tracks(rng: Rng, left: int, right: int) -> tuple[float, ...]:
    spacing = pick(rng, TRACK_SPACINGS)
    return tuple(spacing * index for index in range(-left, right + 1))


def place_one(
    rng: Rng,
    shows: Appearance | SignFace,
    along: float,
    tracks: tuple[float, ...],
    support: str | None = None,
    style: Style = Style.RANDOMIZED,
) -> list[Placed]:
    """One signal or sign for our track, with what it stands on. A bracket brings the next track's signal with it."""
    if isinstance(shows, SignFace):
        sign = sign_on_post(child(rng), shows, sample_speeds(rng, shows))
        return [Placed(sign, along, max(tracks) + rng.uniform(2.8, 3.6), shows)]
    if "bracket" in shows.markers:
        beside = Appearance.parse(_AT_STOP.get(shows.family, "R"), shows.family)
        return place_bracket(rng, {0: shows, -1: beside}, along, tracks, style)
    if shows.mount is Mount.DWARF or "doll" in shows.markers or "block-limit" in shows.markers:
        return [place_mast(rng, shows, along, tracks, 0, style=style)]
    drawn = pick(rng, SUPPORTS, [0.7, 0.12, 0.18])
    support = support or (drawn if max(tracks) == 0 else pick(rng, SUPPORTS[1:]))
    if support == "mast":
        return [place_mast(rng, shows, along, tracks, 0, style=style)]
    return place_overhead(rng, {0: shows}, along, tracks, support, style)


def place_mast(
    rng: Rng,
    shows: Appearance,
    along: float,
    tracks: tuple[float, ...],
    track: int,
    hand: int = 1,
    style: Style = Style.RANDOMIZED,
) -> Placed:
    """A ground signal to the right (`hand` 1) or left (-1) of its track, or past the next one with a doll arm."""
    beside = tracks[tracks.index(0) + track + hand * ("doll" in shows.markers)]
    clearance = rng.uniform(1.9, 2.25) if shows.mount is Mount.DWARF else rng.uniform(2.7, 3.6)
    sketch = build_signal(child(rng), shows, Build(field_side=hand), style=style)
    return Placed(sketch, along, beside + hand * clearance, shows, track)


def place_overhead(
    rng: Rng,
    signals: dict[int, Appearance],
    along: float,
    tracks: tuple[float, ...],
    support: str,
    style: Style = Style.RANDOMIZED,
) -> list[Placed]:
    """Signals on a bridge or cantilever, each over the right-hand side of the track that it governs."""
    deck, shift, steel = rng.uniform(6.9, 7.6), rng.uniform(0.2, 1.4), sample_steel(rng, style)
    places = {track: tracks[tracks.index(0) + track] + shift for track in signals}
    left, right = min(tracks) - 3.2, max(tracks) + 3.4
    if support == "bridge":
        frame = gantry(rng, left, right, deck, steel, (left, right))
    else:
        frame = gantry(rng, min(places.values()) - 0.6, right + 0.4, deck, steel, (right,))
    foot = deck - rng.uniform(0.2, 1.0)
    return [Placed(frame, along + 0.01, 0.0)] + [
        Placed(build_signal(child(rng), shows, Build(foot), style=style), along, places[track], shows, track)
        for track, shows in signals.items()
    ]


def place_bracket(
    rng: Rng, signals: dict[int, Appearance], along: float, tracks: tuple[float, ...], style: Style = Style.RANDOMIZED
) -> list[Placed]:
    """A bracket post to the right of two tracks. The right-hand signal governs the right-hand track."""
    deck = rng.uniform(4.5, 6.0)
    post, aside = bracket_post(rng, deck, sample_steel(rng, style)), max(tracks) + rng.uniform(3.1, 3.7)
    placed = []
    for hand, track in zip((-1, 1), sorted(signals), strict=True):
        shows = replace(signals[track], markers=signals[track].markers | {"bracket"})
        sketch = Sketch()
        if hand == 1:  # the post is drawn and labelled once
            sketch.place(post, -BRACKET_REACH, 0)
        sketch.place(build_signal(child(rng), shows, Build(deck), style=style), 0, 0)
        placed.append(Placed(sketch, along, aside + hand * BRACKET_REACH, shows, track))
    return placed


def lineside(rng: Rng, length: float, tracks: tuple[float, ...], dark: bool, keep_clear: list[Placed]) -> list[Placed]:
    """Trees and clutter along `length` meters. As on a railroad, nothing stands just in front of a signal."""
    placed: list[Placed] = []
    edge = {-1: min(tracks), 1: max(tracks)}
    grove = [whole(rng, 0, TREE_KINDS - 1) for _ in range(4)]
    for _ in range(int(length * rng.uniform(0.02, 0.14))):
        tree, hand = Tree(pick(rng, grove), rng.uniform(7, 19)), side(rng)
        aside = edge[hand] + hand * (tree.tall / 2 + rng.uniform(6, 24))
        placed.append(Placed(tree, rng.uniform(0, length), aside))
    for _ in range(int(length * rng.uniform(0.015, 0.05))):
        maker, _, near, far = pick(rng, CLUTTER, [entry[1] for entry in CLUTTER])
        hand, along = 1 if maker is catenary else side(rng), rng.uniform(0, length)
        aside, thing = edge[hand] + hand * rng.uniform(near, far), child(rng)
        if not any(-25 < s.along - along < 90 and abs(s.aside - aside) < 5 for s in keep_clear):
            placed.append(Placed(maker(thing, dark), along, aside))
    return placed
