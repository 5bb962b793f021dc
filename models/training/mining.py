"""Finds hard negatives: what the finder proposes where there is no part, ranked by how far it fools the reader."""

from collections.abc import Iterator

import cv2
import numpy as np
import torch
from numpy.typing import NDArray

from ...rulebooks.parts import DARK, LOOKS, Unit
from ...synthetic.camera.faults import harsh_faults
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between, pick
from ..crops import CROP, Boxes, cut
from ..outputs import LOOK
from ..peaks import overlaps, peaks
from .cache import Tiles
from .loop import run
from .nets import FinderNet, ReaderNet, as_batch
from .photographs import Photographs
from .textures import backlit, texture

_LIT = np.array([look.unit is Unit.COLOR and look.state != DARK for look in LOOKS])
_LEAST_SCORE = 0.1
_MOST_A_PICTURE = 24
_SIDE = 512  # every photograph is cut to one size, since each new size costs the convolutions a new plan
_EASY_SHARE = 0.12  # of proposals that the reader already turns down, kept so that it goes on doing so


@torch.no_grad()
def mine(
    finder: FinderNet, reader: ReaderNet, tiles: Tiles, photographs: Photographs, count: int, rng: Rng
) -> NDArray[np.uint8]:
    """Search `count` whole photographs and twice as many tiles. The worst mistakes are repeated in the result."""
    found = [*_in_tiles(finder.eval(), tiles, 2 * count, rng)]
    if photographs.backgrounds:
        found += _in_photographs(finder, photographs, count, rng)
    crops = np.array(found, np.uint8).reshape(-1, CROP, CROP, 3)
    if not len(crops):
        return crops
    batches = torch.from_numpy(crops).split(128)
    fooled = 1 - torch.cat([run(reader.eval(), as_batch(b))[:, LOOK].softmax(1)[:, 0] for b in batches]).numpy()
    return np.repeat(
        crops, np.select([fooled > 0.4, fooled > 0.05], [3, 1], rng.random(len(crops)) < _EASY_SHARE), axis=0
    )


def _proposals(finder: FinderNet, pictures: list[Picture]) -> list[Boxes]:
    maps = run(finder, as_batch(torch.from_numpy(np.stack(pictures)))).contiguous().numpy()
    return [peaks(one, _LEAST_SCORE)[0][:_MOST_A_PICTURE] for one in maps]


def _in_tiles(finder: FinderNet, tiles: Tiles, count: int, rng: Rng) -> Iterator[Picture]:
    for chosen in rng.integers(len(tiles.pictures), size=(-(-count // 32), 32)):
        for tile, boxes in zip(chosen, _proposals(finder, [tiles.pictures[t] for t in chosen]), strict=True):
            rows = tiles.rows_of(tile)
            rows = rows[rows["look"] > 0]
            union, smaller = overlaps(boxes, rows["box"])
            # A piece of a lit head is no negative: on real hardware the finder often boxes no more.
            piece = (smaller >= 0.25) & (boxes[:, None, 2] < 2 * rows["box"][:, 2]) & _LIT[rows["look"]]
            apart = ((union < 0.17) & ~piece).all(axis=1)
            yield from (cut(tiles.pictures[tile], *box) for box in boxes[apart])


def _in_photographs(finder: FinderNet, photographs: Photographs, count: int, rng: Rng) -> Iterator[Picture]:
    for _ in range(count):
        picture = photographs.background(rng) if rng.random() < 0.8 else texture(rng, _SIDE // 2)
        picture, zoom = backlit(picture, rng) if rng.random() < 0.25 else picture, between(rng, 0.3, 1.7)
        picture = cv2.resize(
            picture, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC
        )
        # Turned over, or with its colors swapped, a picture still shows no signal, and fools the nets in new ways.
        picture = np.rot90(picture, pick(rng, [0, 1, 2, 3], [0.7, 0.1, 0.1, 0.1]))[:, :: pick(rng, [1, -1])]
        # Not at night, where a tail light turned green is a signal in all but name.
        picture = picture[..., rng.permutation(3)] if rng.random() < 0.2 and picture.mean() > 90 else picture
        y, x = (int(rng.integers(max(side - _SIDE, 0) + 1)) for side in picture.shape[:2])
        picture = harsh_faults(np.ascontiguousarray(picture[y : y + _SIDE, x : x + _SIDE], np.uint8), rng)
        h, w = picture.shape[:2]
        padded = np.asarray(cv2.copyMakeBorder(picture, 0, _SIDE - h, 0, _SIDE - w, cv2.BORDER_REPLICATE), np.uint8)
        yield from (cut(picture, *box) for box in _proposals(finder, [padded])[0] if box[0] < w and box[1] < h)
