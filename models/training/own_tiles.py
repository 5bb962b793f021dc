"""Cuts training tiles from a user's labelled pictures: around each part, and wherever the finder sees one."""

import math
from collections.abc import Iterator

import cv2
import numpy as np

from ...datasets.part_labels import LabelledPicture
from ...media import read_picture
from ...rulebooks.parts import NOTHING
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between
from ..crops import LARGEST
from ..finder import Finder
from .rows import TILE, Role, row
from .tiles import Tile, is_too_small

_LEAST_SCORE, _MOST_DECOYS = 0.1, 6


def own_tiles(labelled: LabelledPicture, finder: Finder, rng: Rng, copies: int) -> Iterator[Tile]:
    picture = read_picture(labelled.path)
    for part in labelled.parts:
        x0, y0, x1, y1 = part.box
        for _ in range(copies):
            zoom = min(between(rng, 0.8, 1.25), LARGEST * rng.uniform(0.5, 1) / math.sqrt((x1 - x0) * (y1 - y0)))
            yield _tile(picture, labelled, np.array([x0 + x1, y0 + y1]) / 2 + rng.uniform(-25, 25, 2) / zoom, zoom)
    for candidate in finder.find(picture, _LEAST_SCORE)[:_MOST_DECOYS]:
        tile, rows = _tile(picture, labelled, candidate.box[:2], 1)
        half_w, half_h = (candidate.box[2:] / 2).tolist()
        # The reader's lesson drops a decoy that lies on a true part.
        yield tile, [*rows, row((TILE / 2 - half_w, TILE / 2 - half_h, TILE / 2 + half_w, TILE / 2 + half_h), NOTHING)]


def _tile(picture: Picture, labelled: LabelledPicture, center: np.ndarray, zoom: float) -> Tile:
    side = round(TILE / zoom)
    zoom, corner = TILE / side, np.rint(center - side / 2)
    shift = np.column_stack([np.eye(2), -corner])
    window = cv2.warpAffine(picture, shift, (side, side), flags=cv2.INTER_NEAREST, borderMode=cv2.BORDER_REPLICATE)
    rows = []
    for part in labelled.parts:
        x0, y0, x1, y1 = ((np.reshape(part.box, (2, 2)) - corner) * zoom).ravel().tolist()
        teach = part.sure and not is_too_small(part.look, math.sqrt((x1 - x0) * (y1 - y0)))
        rows.append(row((x0, y0, x1, y1), part.look, Role.TEACH if teach else Role.IGNORE))
    tile = cv2.resize(window, (TILE, TILE), interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_LINEAR)
    return np.asarray(tile, np.uint8), rows
