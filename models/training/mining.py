"""Finds hard negatives: what the finder proposes where there is no part, repeated by how far it fools the others."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import cv2
import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn

from ...media import Frame
from ...synthetic import render
from ...synthetic.camera.faults import harsh_faults
from ...synthetic.camera.paint import Picture, Pose, paint_shapes
from ...synthetic.chance import Rng, between, pick
from ...synthetic.world.clutter import overlay
from ...synthetic.world.light import Light
from ..crops import LAMP_SPANS, Boxes, part_crop, signal_crop
from ..outputs import IS_SIGNAL, LOOK
from ..peaks import overlaps, peaks
from .cache import Tiles
from .doodles import doodle
from .loop import run
from .nets import FinderNet, ReaderNet, SignalNet, as_batch
from .optics import starved
from .photographs import Photographs
from .rows import IS_COLOR, TILE_H, TILE_W, Rows, Tile, decoy
from .textures import backlit, texture
from .tiles import compressed, sample_empty_scene

_LEAST_SCORE = 0.12
_MOST_A_PICTURE = 12
_SIDE = 512  # every photograph is cut to one size, since each new size costs the convolutions a new plan
_VIEWS_A_RIDE = 10
_EASY_SHARE = 0.08  # of proposals that the reader already turns down, kept so that it goes on doing so


@dataclass(frozen=True)
class Miner:
    finder: FinderNet
    reader: ReaderNet
    signal: SignalNet | None  # None before it has been trained

    @torch.no_grad()
    def mine(self, tiles: Tiles, photographs: Photographs, count: int, rng: Rng) -> Tiles:
        """Search `count` photographs, as many tiles, and half as many rendered views. Its decoys are the mistakes."""
        found: list[Tile] = []
        for tile in rng.integers(len(tiles.pictures), size=count).tolist():
            found += self.in_tile(tiles.pictures[tile], tiles.rows_of(tile), rng)
        for view in islice(_empty_views(rng), count // 2):
            found += self._in_picture(view, rng)
        for _ in range(count * bool(photographs.backgrounds)):
            found += self._in_picture(_altered(photographs, rng), rng)
        return Tiles.of(found)

    @torch.no_grad()
    def in_tile(self, picture: Picture, rows: Rows, rng: Rng) -> Iterator[Tile]:
        if rows["complete"].all():
            boxes, parts = self._proposals(picture), rows[rows["look"] > 0]
            boxes = boxes[_apart(boxes, parts)]
            if len(boxes := np.repeat(boxes, self._hardness(picture, boxes, rng), axis=0)):
                yield picture, [*parts, *(decoy(*box) for box in boxes.tolist())]

    def _in_picture(self, picture: Picture, rng: Rng) -> Iterator[Tile]:
        boxes = self._proposals(picture)
        boxes = np.repeat(boxes, self._hardness(picture, boxes, rng), axis=0)
        while len(boxes):
            corner = (boxes[0, :2] - (TILE_W / 2, TILE_H / 2)).clip(0, (_SIDE - TILE_W, _SIDE - TILE_H)).astype(int)
            near = (np.abs(boxes[:, :2] - boxes[0, :2]) < (TILE_W / 4, TILE_H / 4)).all(axis=1)
            tile = picture[corner[1] : corner[1] + TILE_H, corner[0] : corner[0] + TILE_W].copy()
            yield tile, [decoy(*box) for box in (boxes[near] - (*corner, 0, 0)).tolist()]
            boxes = boxes[~near]

    def _proposals(self, picture: Picture) -> Boxes:
        return peaks(judge(self.finder, [picture])[0].contiguous().numpy(), _LEAST_SCORE)[0][:_MOST_A_PICTURE]

    def _hardness(self, picture: Picture, boxes: Boxes, rng: Rng) -> NDArray[np.int64]:
        """How many times each box is worth teaching."""
        if not len(boxes):
            return np.zeros(0, np.int64)
        frame = Frame.from_bgr(picture)
        fooled = 1 - judge(self.reader, [part_crop(frame, box) for box in boxes])[:, LOOK].softmax(1)[:, 0].numpy()
        times = np.select([fooled > 0.5, fooled > 0.12], [2, 1], rng.random(len(boxes)) < _EASY_SHARE)
        if self.signal and len(hard := np.flatnonzero(fooled > 0.12)):
            crops = [signal_crop(frame, x, y, (w * h) ** 0.5 / LAMP_SPANS) for x, y, w, h in boxes[hard].tolist()]
            times[hard] += 2 * (judge(self.signal, crops)[:, IS_SIGNAL.start] > -1).numpy()
        return times


def judge(net: nn.Module, pictures: list[Picture]) -> Tensor:
    return run(net.eval(), as_batch(torch.from_numpy(np.stack(pictures))))


def _apart(boxes: Boxes, parts: Rows) -> NDArray[np.bool_]:
    """A box of any size on a color light is no negative, since a bare lamp says little of its size."""
    within = (np.abs(boxes[:, None, :2] - parts["housing"][:, :2]) < parts["housing"][:, 2:] * 0.6 + 2).all(axis=2)
    return np.asarray(((overlaps(boxes, parts["box"])[0] < 0.15) & ~(within & IS_COLOR[parts["look"]])).all(axis=1))


def _empty_views(rng: Rng) -> Iterator[Picture]:
    """Views along a line that has no signal. A tile is too small to hold a building, or a street lamp with its pole."""
    while True:
        ride = sample_empty_scene(rng)
        for time in rng.uniform(0, ride.duration, _VIEWS_A_RIDE).tolist():
            w, h = size_wh = pick(rng, [(1920, 1080), (1280, 720), (960, 540)])
            x, y = int(rng.triangular(0, (w - _SIDE) / 2, w - _SIDE)), int((h - _SIDE) * rng.uniform(0.2, 0.65))
            scene = replace(ride, camera=replace(ride.camera, size_wh=size_wh))
            yield compressed(render(scene, time, (x, y, x + _SIDE, y + _SIDE)), rng)


def _altered(photographs: Photographs, rng: Rng) -> Picture:
    """Turned over, or with its colors swapped, a picture still shows no signal, and fools the nets in new ways."""
    picture = photographs.background(rng) if rng.random() < 0.9 else texture(rng, _SIDE // 2)
    picture = np.rot90(picture, pick(rng, [0, 1, 2, 3], [0.76, 0.08, 0.08, 0.08]))[:, :: pick(rng, [1, -1])]
    side = min(round(_SIDE / between(rng, 0.25, 1.6)), max(picture.shape[:2]))
    y, x = (int(rng.integers(max(length - side, 0) + 1)) for length in picture.shape[:2])
    picture = np.ascontiguousarray(picture[y : y + side, x : x + side])
    picture = cv2.copyMakeBorder(picture, 0, side - len(picture), 0, side - picture.shape[1], cv2.BORDER_REFLECT)
    how = cv2.INTER_AREA if side > _SIDE else cv2.INTER_CUBIC
    picture = np.asarray(cv2.resize(picture, (_SIDE, _SIDE), interpolation=how), np.uint8)
    picture = backlit(picture, rng) if rng.random() < 0.2 else picture
    # Not at night, where a tail light turned green is a signal in all but name.
    if rng.random() < 0.2 and picture.mean() > 90:
        picture = np.ascontiguousarray(picture[..., rng.permutation(3)])
    for x, y in rng.uniform(0.1, 0.9, (6 * (rng.random() < 0.2), 2)) * _SIDE:
        doodle(picture, rng, x, y)
    for x, y in rng.uniform(0.1, 0.9, (4 * (rng.random() < 0.15), 2)) * _SIDE:
        paint_shapes(picture, overlay(rng), Pose(x, y, between(rng, 5, 24), 100), Light())
    return pick(rng, [harsh_faults, starved], [0.7, 0.3])(picture, rng) if rng.random() < 0.75 else picture
