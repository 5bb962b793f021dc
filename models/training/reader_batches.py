"""The reader's batches and loss: crops around parts, decoys and mined mistakes, with boxes as loose as a tracker's."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from ...rulebooks.parts import DARK, LOOKS, Look, Unit
from ...synthetic.chance import Rng, side, whole
from ..crops import PART, Crop, part_crop
from ..outputs import BOX, LOOK, LOWER_SPEED, MOUNT, SIZE, UPPER_SPEED
from .augmentation import cross, framed, mottle, recolor
from .cache import Tiles
from .labelling import is_far_lamp
from .lighting import lit_up
from .loop import run
from .nets import ReaderNet, as_batch
from .rows import IS_COLOR, IS_DARK, IS_LAMP, Role, Rows, how_real, legibility, sizes

_PARTS, _BESIDE, _OVERSIZED, _DECOYS, _MINED = 40, 6, 3, 4, 15  # of each batch
_LIT_UP = 8  # tries at replacing a part, of which most fail
_CLEAR_OF_LAMPS = 0.5  # spans
_DARK_LENS = LOOKS.index(Look(Unit.COLOR, DARK))
_ANY_COLOR_OR_NONE = torch.tensor([look.unit in (Unit.NOTHING, Unit.COLOR) for look in LOOKS])
_NO_SIGN = torch.tensor([look.unit is not Unit.SIGN for look in LOOKS])
_SYMMETRIC = np.array([look.unit in (Unit.NOTHING, Unit.COLOR, Unit.ORBITAL) for look in LOOKS])


@dataclass
class ReaderBatches:
    tiles: Tiles
    mined: Tiles

    @cached_property
    def _edges(self) -> NDArray[np.float64]:
        """Rare looks are drawn more often than they were rendered. So are color lamps, which real cameras mostly see,
        and speed signs, which have more to teach."""
        parts = self.tiles.parts
        weights = np.bincount(parts["look"])[parts["look"]] ** -0.3 * np.where(IS_COLOR[parts["look"]], 1.35, 1)
        weights *= np.where(parts["speeds"][:, 0] > 0, 2.5, 1) * legibility(parts) * how_real(parts)
        return np.cumsum(weights) / weights.sum()

    def sample(self, rng: Rng) -> tuple[Crop, Rows, NDArray[np.float32]]:
        """One batch, parts first: its crops, their rows, and the corrections that lead back to their boxes.

        A FAINT row may be read as a color lamp or as nothing.
        """
        hard = self.mined if len(self.mined.decoys) else self.tiles
        chosen = [
            (self.tiles, self.tiles.parts[np.searchsorted(self._edges, rng.random(_PARTS))]),
            (self.tiles, self.tiles.decoys[rng.integers(len(self.tiles.decoys), size=_DECOYS)]),
            (hard, hard.decoys[rng.integers(len(hard.decoys), size=_MINED)]),
        ]
        chosen[1:1] = [(self.tiles, self._oversized(rng)), (self.tiles, self._beside(chosen[0][1], rng))]
        rows = np.concatenate([rows for _, rows in chosen])
        pictures = [source.pictures[tile] for source, rows in chosen for tile in rows["tile"]]
        for index, each in enumerate(hard.decoys[rng.integers(len(hard.decoys), size=_LIT_UP)]):
            if lit := lit_up(hard.pictures[each["tile"]], each, rng):
                pictures[index], rows[index] = lit[0], lit[1][0]
        for index in range(len(rows) - _DECOYS - _MINED, len(rows)):
            if is_far_lamp(pictures[index], rows["box"][index].tolist()):
                rows["role"][index] = Role.FAINT
        boxes, corrections = _loosened(rows, rng)
        crops = np.empty((len(rows), PART.pixels, PART.pixels, 3), np.uint8)
        for index, (picture, look) in enumerate(zip(pictures, rows["look"], strict=True)):
            frame, corner = framed(picture, rows["housing"][index], rng)
            boxes[index, :2] -= corner
            crop = part_crop(frame, boxes[index])
            crop = cross(crop, rng) if _SYMMETRIC[look] and rng.random() < 0.1 else crop
            way = -1 if _SYMMETRIC[look] and rng.random() < 0.5 else 1
            crops[index] = recolor(crop, rng)[:, ::way]
            corrections[index, 0] *= way
        for index in np.flatnonzero(_SYMMETRIC[rows["look"]] & (rng.random(len(rows)) < 0.35)):
            crops[index] = mottle(crops[index], np.True_, np.rot90(crops[-whole(rng, 1, _MINED)]).copy(), rng)
        return crops, rows, corrections

    def _oversized(self, rng: Rng) -> Rows:
        """Color lamps in a box of a whole head's size. With the clutter around them they could pass for other kinds."""
        rows = self._lamps[rng.integers(len(self._lamps), size=_OVERSIZED)]
        rows["box"][:, 2:] *= np.exp(rng.uniform(0.7, 1.6, (_OVERSIZED, 1)))
        rows["box"][:, :2] += rng.normal(0, 0.22, (_OVERSIZED, 2)) * rows["box"][:, 2:]
        rows["look"], rows["role"] = 0, Role.FAINT
        return rows

    @cached_property
    def _lamps(self) -> Rows:
        parts = self.tiles.parts
        return parts[IS_LAMP[parts["look"]] & parts["daylight"]]

    def _beside(self, parts: Rows, rng: Rng) -> Rows:
        """Places on a signal that are off its lamps, or the glow of one lamp would make a second."""
        found = []
        for each in parts[IS_LAMP[parts["look"]]].copy():
            others = self.tiles.rows_of(each["tile"])
            others = others[others["look"] > 0]
            each["box"][:2] += np.array([rng.normal(0, 0.25), side(rng) * rng.uniform(0.55, 1.1)]) * each["span"]
            apart = np.abs(others["box"][:, :2] - each["box"][:2])
            on = (np.abs(others["housing"][:, :2] - each["box"][:2]) < others["housing"][:, 2:] / 2).all(axis=1)
            clear = (apart > _CLEAR_OF_LAMPS * each["span"]).any(axis=1).all()
            if clear and (IS_COLOR[others["look"]] & (others["role"] == Role.TEACH))[on].all():
                each["look"] = _DARK_LENS if on.any() and each["daylight"] else 0
                each["housing"] = each["box"]
                found.append(each)
        return np.array(found[:_BESIDE], parts.dtype)

    def loss(self, net: ReaderNet, rng: Rng) -> Tensor:
        crops, rows, corrections = self.sample(rng)
        out = run(net, as_batch(torch.from_numpy(crops)))
        looks = torch.from_numpy(rows["look"].astype(np.int64))
        surprise = functional.cross_entropy(out[:, LOOK], looks, reduction="none")
        lamp_or_not = -out[:, LOOK].log_softmax(1)[:, _ANY_COLOR_OR_NONE].logsumexp(1)
        surprise = torch.where(torch.from_numpy(rows["role"] == Role.FAINT), lamp_or_not, surprise)
        # Close up, a tail light is a red lamp. So a decoy's loss levels off, and the signal net tells them apart.
        loss = torch.where(looks == 0, 2 * (1 - torch.exp(-surprise / 2)), surprise).mean()
        loss -= (out[:, LOOK].log_softmax(1)[:, _NO_SIGN].logsumexp(1) * (looks == 0)).mean()  # nothing else vets one
        out, rows = out[:_PARTS], rows[:_PARTS]
        speeds = np.where(rows["speeds"][:, :1] > 0, rows["speeds"], -1)
        for columns, wanted, weight in (
            (MOUNT, rows["mount"], 0.3),
            (UPPER_SPEED, speeds[:, 0], 1),
            (LOWER_SPEED, speeds[:, 1], 1),
        ):
            target = torch.from_numpy(wanted.astype(np.int64))
            loss += (
                weight * functional.cross_entropy(out[:, columns], target, ignore_index=-1, reduction="sum") / _PARTS
            )
        loss += 2 * functional.smooth_l1_loss(out[:, BOX], torch.from_numpy(corrections[:_PARTS]), beta=0.05)
        return loss + functional.l1_loss(out[:, SIZE.start], torch.from_numpy(np.log(sizes(rows) / rows["span"])))


def _loosened(rows: Rows, rng: Rng) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    count, lamps = len(rows), IS_COLOR[rows["look"]][:, None]
    loose = rng.uniform(0.3, 1.4, (count, 1))
    shift = rng.normal(0, 0.12, (count, 2)) * loose
    # A bare lamp says little of its signal's size.
    zoom = rng.normal(0, np.where(lamps, 0.38, 0.2), (count, 1)) + rng.normal(0, np.where(lamps, 0.03, 0.1), (count, 2))
    zoom *= loose
    # A flasher is looked at where its lamp was, which can be anywhere in the dark head.
    room = (rows["housing"][:, 3] - rows["housing"][:, 2]).clip(0) / rows["box"][:, 3] / 2
    along = (lamps[:, 0] & IS_DARK[rows["look"]]) * rng.uniform(-1, 1, count) * room
    sides = rows["box"][:, 2:] / np.exp(zoom)
    centers = rows["box"][:, :2] - shift * sides
    centers[:, 1] += along * rows["box"][:, 3]
    return np.column_stack([centers, sides]).astype(np.float32), np.column_stack([shift, zoom]).astype(np.float32)
