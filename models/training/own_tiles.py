"""Cuts training tiles from a user's labelled pictures: around each part, and wherever the finder sees one."""

import math
from collections.abc import Iterator, Sequence

import cv2
import numpy as np

from ...datasets.part_labels import LabelledPicture, PartBox
from ...media import read_picture
from ...rulebooks.parts import Unit
from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, between
from ..crops import LARGEST
from ..finder import Finder
from .labelling import HUES, is_too_small
from .rows import ROW, TILE_H, TILE_W, Role, Rows, Tile, decoy, row, sizes
from .specimens import locate_lamps

_LEAST_SCORE, _MOST_DECOYS = 0.1, 6
# Labels give no scale and no grouping. These are the usual widths, and the reach of one signal's parts, in spans.
_WIDTHS = {
    Unit.COLOR: 0.68,
    Unit.POSITION: 1.3,
    Unit.CPL: 1.0,
    Unit.SEMAPHORE: 1.6,
    Unit.ORBITAL: 0.42,
    Unit.MARKER: 0.4,
}
_OTHER_WIDTH, _REACH = 0.75, (1.4, 3.4)


def own_tiles(labelled: LabelledPicture, finder: Finder, rng: Rng, copies: int) -> Iterator[Tile]:
    picture = read_picture(labelled.path)
    rows = labelled_rows(picture, labelled.parts)
    for box, size in zip(rows["box"], sizes(rows), strict=True):
        for _ in range(copies):
            zoom = min(between(rng, 0.8, 1.25), LARGEST * rng.uniform(0.4, 1) / size)
            yield _tile(picture, rows, box[:2] + rng.uniform(-25, 25, 2) / zoom, zoom)
    for candidate in finder.find(picture, _LEAST_SCORE)[:_MOST_DECOYS]:
        tile, near = _tile(picture, rows, candidate.box[:2], 1)
        # A decoy that lies on a true part is dropped later.
        yield tile, [*near, decoy(TILE_W / 2, TILE_H / 2, *candidate.box[2:].tolist())]


def labelled_rows(picture: Picture, parts: Sequence[PartBox]) -> Rows:
    """Labels box whole heads, so each lamp is sought in its head. Parts over each other are one signal."""
    rows = np.array([_row(picture, part, number) for number, part in enumerate(parts)], ROW)
    for each in rows:
        near = (np.abs(rows["housing"][:, :2] - each["housing"][:2]) < np.multiply(_REACH, each["span"])).all(axis=1)
        rows["signal"][np.isin(rows["signal"], rows["signal"][near])] = each["signal"]
    return rows


def _row(picture: Picture, part: PartBox, number: int) -> np.void:
    x0, y0, x1, y1 = part.box
    lit = part.look.unit is Unit.COLOR and part.look.state in HUES and x0 < picture.shape[1] and y0 < len(picture)
    lamp = locate_lamps(picture, part.box, (part.look.state,))[0] if lit else None
    span = max(x1 - x0, 1) / _WIDTHS.get(part.look.unit, _OTHER_WIDTH)
    teach = part.sure and not is_too_small(part.look, math.sqrt((x1 - x0) * (y1 - y0)))
    return row(part.box, part.look, span, Role.TEACH if teach else Role.IGNORE, lamp=lamp, signal=number)


def _tile(picture: Picture, rows: Rows, center: np.ndarray, zoom: float) -> Tile:
    side = max(round(TILE_W / zoom), 1)
    size_wh = (side, side * TILE_H // TILE_W)
    zoom, corner = TILE_W / side, np.rint(center - np.divide(size_wh, 2))
    shift = np.column_stack([np.eye(2), -corner])
    window = cv2.warpAffine(picture, shift, size_wh, flags=cv2.INTER_NEAREST, borderMode=cv2.BORDER_REPLICATE)
    moved = rows.copy()
    for name in ("box", "housing"):
        moved[name] = (rows[name] - (*corner, 0, 0)) * zoom
    moved["span"] *= zoom
    tile = cv2.resize(window, (TILE_W, TILE_H), interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_LINEAR)
    return np.asarray(tile, np.uint8), list(moved)
