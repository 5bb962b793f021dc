"""The signal net's batches and loss: a tall crop around one head or decoy, and where the rest of its signal lies."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from ...media import Frame
from ...rulebooks.parts import LOOKS, Unit
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick, tinted
from .. import outputs
from ..crops import ACROSS, DOWN, MAP_SHAPE, Boxes, Crop, signal_crop
from ..outputs import SIGNAL_COLUMNS, STRIDE
from .augmentation import cross, framed, recolor
from .cache import Tiles
from .grafts import cut_out, graft, place_beside
from .heat import Map, bump, focal_loss
from .labelling import is_far_lamp
from .lighting import lit_up
from .loop import run
from .nets import SignalNet, as_batch
from .rows import (
    IS_COLOR,
    IS_DARK,
    IS_HEAD,
    IS_LAMP,
    IS_MARKER,
    Role,
    Rows,
    are_real,
    are_telling,
    how_real,
    legibility,
)

_SIGNALS, _BESIDE, _DECOYS, _MINED = 18, 3, 1, 8  # of each batch
_LIT_UP = 4  # of the signals, at most
_CLEAR_OF_LAMPS = 0.3  # spans
_SYMMETRIC = np.array([look.unit in (Unit.NOTHING, Unit.COLOR, Unit.MARKER) for look in LOOKS])
_CELL_X, _CELL_Y = (axis.to_units((np.arange(axis.pixels // STRIDE) + 0.5) * STRIDE) for axis in (ACROSS, DOWN))


@dataclass
class Example:
    crop: Crop
    anchor: np.void
    zoom: float
    hidden: Map
    heat: Map = field(default_factory=lambda: np.zeros((2, *MAP_SHAPE), np.float32))
    care: Map = field(default_factory=lambda: np.zeros((2, *MAP_SHAPE), np.float32))
    # For each cell near a peak: its row and column, the look (-1 where unknown), a weight, PLACE and HOUSING.
    cells: list[tuple[object, ...]] = field(default_factory=list)


@dataclass
class SignalBatches:
    tiles: Tiles
    mined: Tiles
    off_lamps: float = 0.0  # the share of crops that are cut around an unlit lens, where the head has room for one

    @cached_property
    def _heads(self) -> Rows:
        return self.tiles.parts[IS_HEAD[self.tiles.parts["look"]] & are_telling(self.tiles.parts)]

    @cached_property
    def _edges(self) -> NDArray[np.float64]:
        weights = np.where(IS_DARK[self._heads["look"]], 0.6, 1) * legibility(self._heads) * how_real(self._heads)
        return np.cumsum(weights) / weights.sum()

    def sample(self, rng: Rng) -> list[Example]:
        """One batch, signals first."""
        decoys = self._hardest[rng.integers(len(self._hardest), size=4 * _LIT_UP)]
        lit = filter(None, (lit_up(self._hard.pictures[each["tile"]], each, rng) for each in decoys))
        made: list[Example | None] = [_example(picture, rows, rows[0], rng) for picture, rows in islice(lit, _LIT_UP)]
        for head in self._heads[np.searchsorted(self._edges, rng.random(_SIGNALS + _BESIDE - len(made)))]:
            made.append(self._on_signal(head, len(made) >= _SIGNALS, rng))
        batch = [each for each in made if each]
        plain = self.tiles.decoys[rng.integers(len(self.tiles.decoys), size=_DECOYS)]
        hard = self._hardest[rng.integers(len(self._hardest), size=_MINED + len(made) - len(batch))]
        for source, decoys in ((self.tiles, plain), (self._hard, hard)):
            batch += [_example(source.pictures[d["tile"]], source.rows_of(d["tile"]), d, rng) for d in decoys]
        return batch

    @property
    def _hard(self) -> Tiles:
        return self.mined if len(self.mined.decoys) else self.tiles

    @cached_property
    def _hardest(self) -> Rows:
        """Mining repeats a negative by how far it fools the nets. Most fool only the reader, so that counts twice.
        But no amount of teaching tells a far crossing flasher from a far signal."""
        decoys, counts = np.unique(self._hard.decoys, return_counts=True)
        hopeless = [is_far_lamp(self._hard.pictures[each["tile"]], each["box"].tolist()) for each in decoys]
        return np.repeat(decoys, np.where(hopeless, 1, counts**2))

    def _on_signal(self, head: np.void, beside: bool, rng: Rng) -> Example | None:
        """A crop around a head, or else around something `beside` it, which is no signal however near it is to one."""
        picture, rows, at = self.tiles.pictures[head["tile"]].copy(), self.tiles.rows_of(head["tile"]), None
        for _ in range(beside + pick(rng, [0, 1, 2], [0.4, 0.35, 0.25])):
            at = place_beside(rows, head, picture.shape[1::-1], rng)
            if at is not None and head["daylight"] and rng.random() < (0.5 if beside else 0.85):
                scrap = self._hard.decoys[rng.integers(len(self._hard.decoys))]
                graft(picture, at, float(head["span"]), (self._hard.pictures[scrap["tile"]], scrap["box"]), rng)
        if beside:
            return None if at is None else _example(picture, rows, head, rng, at)
        lens = _unlit_lens(rows, head, rng) if self.off_lamps and rng.random() < self.off_lamps else None
        return _example(picture, rows, head, rng, lens)

    def loss(self, net: SignalNet, rng: Rng) -> Tensor:
        batch = self.sample(rng)
        out = run(net, as_batch(torch.from_numpy(np.stack([each.crop for each in batch]))))
        maps = out[:, SIGNAL_COLUMNS:].reshape(len(batch), -1, *MAP_SHAPE)
        signals, anchors = batch[:_SIGNALS], np.array([each.anchor for each in batch[:_SIGNALS]])
        columns, binary = out[:_SIGNALS], functional.binary_cross_entropy_with_logits
        is_signal = torch.arange(len(batch)) < _SIGNALS
        surprise = binary(out[:, outputs.IS_SIGNAL.start], is_signal.float(), reduction="none")
        # A lone tail light is a dwarf to any eye. So a decoy's loss levels off, or such dwarfs would be unlearned.
        loss = 2.5 * torch.where(is_signal, surprise, 1.5 * (1 - torch.exp(-surprise / 1.5))).mean()
        loss += 0.3 * binary(columns[:, outputs.DAYLIGHT.start], _tensor(anchors["daylight"]))
        misjudged = (columns[:, outputs.ZOOM.start] - _tensor([each.zoom for each in signals])).abs()
        loss += 5 * (misjudged * _tensor(np.where(are_real(anchors), 0.15, 1))).mean()  # a real head's size is a guess
        mounts = _tensor(anchors["mount"]).long()
        loss += (
            functional.cross_entropy(columns[:, outputs.SIGNAL_MOUNT], mounts, ignore_index=-1, reduction="sum") / 24
        )
        loss += 3 * binary(maps[:, outputs.HIDDEN.start], _tensor([each.hidden for each in batch]))
        heat, care = (np.stack([getattr(each, name) for each in batch]) for name in ("heat", "care"))
        by_parts = focal_loss(maps[:, outputs.MEMBER], heat, care)
        cells = _tensor([(index, *cell) for index, each in enumerate(batch) for cell in each.cells]).reshape(-1, 13)
        index, row, column, looks = cells[:, :4].long().T
        at, weights = maps[index, :, row, column], cells[:, 4]
        off = (at[:, outputs.PLACE.start : outputs.HOUSING.stop] - cells[:, 5:]).abs()
        by_parts += weights @ (0.6 * off[:, :4].sum(1) + 0.3 * off[:, 4:].sum(1))
        wrong = functional.cross_entropy(at[:, outputs.MEMBER_LOOK], looks, ignore_index=-1, reduction="none")
        return loss + (by_parts + 0.4 * weights @ wrong) / (2 * _SIGNALS)


def _unlit_lens(rows: Rows, head: np.void, rng: Rng) -> Boxes | None:
    """A place over or under a head's lamp. Reading cuts a crop around whatever may be a head, to ask if it is one."""
    (x, y, _, h), span = head["housing"].tolist(), float(head["span"])
    if not (IS_LAMP[head["look"]] and head["role"] == Role.TEACH):
        return None
    places = np.column_stack([x + rng.normal(0, 0.06, 4) * span, y + rng.uniform(-0.5, 0.5, 4) * h])
    nearest = np.linalg.norm(places[:, None] - rows["box"][rows["look"] > 0, :2], axis=2).min(axis=1)
    return next(iter(places[nearest > _CLEAR_OF_LAMPS * span].astype(np.float32)), None)


def _tensor(values: object) -> Tensor:
    return torch.from_numpy(np.array(values, np.float32))


def plain_example(picture: Picture, rows: Rows, head: np.void) -> Example:
    """The crop around a head at its true place and span, with nothing done to it."""
    at, span = head["box"][:2], float(head["span"])
    example = Example(
        signal_crop(Frame.from_bgr(picture), at[0], at[1], span), head, 0, np.zeros(MAP_SHAPE, np.float32)
    )
    example.care[:] = 1
    for member in rows[rows["signal"] == head["signal"]]:
        _mark(example, member, at, span)
    return example


def _example(picture: Picture, rows: Rows, anchor: np.void, rng: Rng, around: Boxes | None = None) -> Example:
    members = rows[(rows["signal"] == anchor["signal"]) & (anchor["signal"] >= 0)]
    zoom = float(np.clip(rng.normal(0, pick(rng, [0.17, 0.4, 0.75], [0.42, 0.36, 0.22])), -1.2, 1.0))
    span = float(anchor["span"]) / math.exp(zoom)
    at = anchor["housing" if rng.random() < 0.1 else "box"][:2] + rng.normal(0, rng.uniform(0.02, 0.16), 2) * span
    at = at if around is None else around
    if rng.random() < 0.12 and anchor["daylight"] and around is None:
        picture = cut_out(picture, (members if len(members) else np.array([anchor]))["housing"], span, rng)
    frame, corner = framed(picture, anchor["housing"], rng)
    crop = signal_crop(frame, at[0] - corner[0], at[1] - corner[1], span)
    (left, top), (right, bottom) = (corner - at) / span, (corner + frame.size_wh - at) / span
    hidden = (np.clip(_CELL_X, left, right) != _CELL_X) | (np.clip(_CELL_Y, top, bottom) != _CELL_Y)[:, None]
    bare = crop.copy()
    if anchor["daylight"] and rng.random() < 0.15:  # at night a roof looks like the sky
        crop, covered = _roofed(crop, rng)
        hidden |= covered
    crop = recolor(cross(crop, rng) if rng.random() < 0.15 else crop, rng)
    # What lies beyond the picture's edge has one gray in reading, whatever is in the picture.
    columns, lines = (
        np.clip(a.offsets, *ends) != a.offsets for a, ends in ((ACROSS, (left, right)), (DOWN, (top, bottom)))
    )
    crop[:, columns], crop[lines] = bare[:, columns], bare[lines]
    way = -1 if _SYMMETRIC[members["look"]].all() and rng.random() < 0.5 else 1
    example = Example(crop[:, ::way], anchor, zoom, hidden[:, ::way].astype(np.float32))
    # Real heads' plates are not labelled. What is no signal has no parts, but that is mostly for one column to say.
    example.care[0], example.care[1] = (1, anchor["mount"] >= 0) if len(members) else (0.3, 0.3)
    for member in members:
        _mark(example, member, at, span, way)
    return example


def _mark(example: Example, member: np.void, at: Boxes, span: float, way: int = 1) -> None:
    """The crop was cut around `at`, at that span, and mirrored if `way` is -1."""
    box, housing = ((member[name] - (*at, 0, 0)) / span * (way, 1, 1, 1) for name in ("box", "housing"))
    x, y, look = float(ACROSS.to_pixel(box[0])) / STRIDE, float(DOWN.to_pixel(box[1])) / STRIDE, member["look"]
    group, loose = int(IS_MARKER[look]), IS_DARK[look] or not IS_COLOR[look]
    hill, dx, dy = bump(MAP_SHAPE, x, y, (0.7, 0.6 + 0.3 * loose * min(housing[3], 2)))
    inside = 0 <= x < MAP_SHAPE[1] and 0 <= y < MAP_SHAPE[0]
    if member["role"] == Role.HIDDEN:
        example.hidden[hill > 0.3] = 1
    if not inside or member["role"] >= Role.IGNORE or example.hidden[int(y), int(x)]:
        example.care[:, hill > 0.02] = 0
        return
    hill[int(y), int(x)] = 1
    near = (hill > 0.45) & (hill >= example.heat.max(axis=0))
    np.maximum(example.heat[group], hill, out=example.heat[group])
    shape = (*np.log(box[2:]), *(housing[:2] - box[:2]), *np.log(housing[2:]))
    look, total = look if member["role"] == Role.TEACH else -1, hill[near].sum()
    example.cells += [
        (*cell, look, hill[cell] / total, dx[cell], dy[cell], *shape) for cell in zip(*near.nonzero(), strict=True)
    ]


def _roofed(crop: Crop, rng: Rng) -> tuple[Crop, NDArray[np.bool_]]:
    """The cab's roof, a sun visor or a wiper, and the cells that it covers."""
    slant, edge = rng.normal(0, pick(rng, [0.01, 0.25])), rng.uniform(0.35, 3.5)
    way, thick = pick(rng, [-1, 1], [0.8, 0.2]), pick(rng, [99, rng.uniform(0.8, 3)], [0.75, 0.25])
    depth = (DOWN.offsets[:, None] + ACROSS.offsets * slant) * way - edge
    alpha = np.clip(np.minimum(depth, thick - depth) / between(rng, 0.01, 0.5) + 0.5, 0, 1)[..., None]
    paint = np.array(tinted(rng, rng.uniform(3, 90))) + rng.normal(0, rng.uniform(0, 2), alpha.shape)
    middle = slice(STRIDE // 2, None, STRIDE)
    return (crop + (paint - crop) * alpha).clip(0, 255).astype(np.uint8), alpha[middle, middle, 0] > 0.5
