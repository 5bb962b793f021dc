"""Lays out a line: where signals stand for each track."""

from dataclasses import replace

from ...rulebooks import Appearance, Family, Mount, SignFace
from ..chance import Rng, child, pick
from ..errors import RenderError
from ..hardware.backs import back_of_signal
from ..hardware.color_heads import HOUSINGS
from ..hardware.finish import Finish
from ..hardware.signals import Build, build_signal
from ..hardware.signs import sample_speeds, sign_on_post
from ..hardware.structures import BRACKET_REACH, bracket_post, gantry
from ..lamp import Flasher
from ..scene import SIGNALS_SEEN_WITHIN, Camera, Placed
from ..sketch import Sketch
from ..style import Style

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
    if support not in (None, *SUPPORTS):
        raise RenderError(f"There is no support {support!r}. Give {', '.join(SUPPORTS)}.")
    if isinstance(shows, SignFace):
        sign = sign_on_post(child(rng), shows, sample_speeds(rng, shows))
        return [Placed(sign, along, max(tracks) + rng.uniform(2.8, 3.6), shows)]
    if "bracket" in shows.markers:
        stop = _AT_STOP.get(shows.family, "R")
        beside = Appearance.parse(
            "/".join([stop] * (len(shows.heads) if shows.family is Family.COLOR_LIGHT else 1)), shows.family
        )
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
    deck, shift = rng.uniform(6.9, 7.6), rng.uniform(0.2, 1.4)
    finish, housing = _one_make(rng, style)
    places = {track: tracks[tracks.index(0) + track] + shift for track in signals}
    left, right, foot = min(tracks) - 3.2, max(tracks) + 3.4, deck - rng.uniform(0.2, 1.0)
    frame = Sketch()
    if support == "bridge":
        for aside in tracks:  # the signals for the other direction stand on its far side
            if rng.random() < 0.5:
                frame.place(back_of_signal(child(rng), style, foot), aside - min(TRACK_SPACINGS) / 2 + shift, 0)
        frame.place(gantry(rng, left, right, deck, finish.steel, (left, right)), 0, 0)
    else:
        frame = gantry(rng, min(places.values()) - 0.6, right + 0.4, deck, finish.steel, (right,))
    return [Placed(frame, along + 0.01, 0.0, seen_within=SIGNALS_SEEN_WITHIN)] + [
        Placed(_one_of(child(rng), shows, foot, finish, housing), along, places[track], shows, track)
        for track, shows in signals.items()
    ]


def place_bracket(
    rng: Rng, signals: dict[int, Appearance], along: float, tracks: tuple[float, ...], style: Style = Style.RANDOMIZED
) -> list[Placed]:
    """A bracket post to the right of two tracks. The right-hand signal governs the right-hand track."""
    deck, (finish, housing) = rng.uniform(4.5, 6.0), _one_make(rng, style)
    post, aside = bracket_post(rng, deck, finish.steel), max(tracks) + rng.uniform(3.1, 3.7)
    placed = []
    for hand, track in zip((-1, 1), sorted(signals), strict=True):
        shows = replace(signals[track], markers=signals[track].markers | {"bracket"})
        sketch = Sketch()
        if hand == 1:  # the post is drawn and labeled once
            sketch.place(post, -BRACKET_REACH, 0)
        sketch.place(_one_of(child(rng), shows, deck, finish, housing), 0, 0)
        placed.append(Placed(sketch, along, aside + hand * BRACKET_REACH, shows, track))
    return placed


def _one_make(rng: Rng, style: Style) -> tuple[Finish, str]:
    """The finish and housing that the signals on one structure share."""
    return Finish.sample(rng, style), pick(rng, HOUSINGS, [0.33, 0.5, 0.17])


def _one_of(rng: Rng, shows: Appearance, foot: float, finish: Finish, housing: str) -> Sketch:
    return build_signal(rng, shows, Build(foot, housing, finish=replace(finish, flasher=Flasher.sample(rng))))
