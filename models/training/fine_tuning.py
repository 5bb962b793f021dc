"""Trains the finder and the reader on from given weights, on a user's pictures mixed with renders."""

import logging
import math
import tempfile
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np

from ...datasets.part_labels import LabelledPicture
from ..finder import Finder
from ..sessions import SHIPPED
from .cache import Tiles
from .export import export, load_trainable
from .finder_lesson import finder_loss
from .loop import Leg, fit, log
from .mining import mine
from .own_tiles import own_tiles
from .photographs import Photographs
from .reader_lesson import ReaderLesson
from .rounds import channels_last
from .tiles import tiles

STEPS = 400
_RATES = (3e-4, 0.0)  # low, so that what the nets learned from real pictures stays
_TILES_A_STEP = 4  # of each kind, own and rendered
_MOST_TILES = 8000  # of each kind; they are held in memory
_LEAST_TILES = 150


def fine_tune(
    pictures: list[LabelledPicture], out: Path, models: Path | None = None, steps: int = STEPS, seed: int = 0
) -> None:
    logging.basicConfig(format="%(message)s")
    log.setLevel(logging.INFO)
    finder, reader, flash = load_trainable(models or SHIPPED)
    rng, count = np.random.default_rng([seed, 4]), min(max(steps * _TILES_A_STEP, _LEAST_TILES), _MOST_TILES)
    log.info("cutting tiles from %d pictures, and rendering %d more", len(pictures), count)
    copies, proposer = math.ceil(count / max(sum(len(p.parts) for p in pictures), 1) / 2), Finder(models)
    shuffled = (pictures[index] for index in rng.permutation(len(pictures)))
    own = Tiles.of(list(islice((tile for each in shuffled for tile in own_tiles(each, proposer, rng, copies)), count)))
    stream = tiles(rng, Photographs())
    mixed = Tiles.join([own, Tiles.of(list(islice(stream, count)))])
    held_out = Tiles.of(list(islice(stream, max(count // 5, _LEAST_TILES))))
    for net in (finder, reader):
        channels_last(net)
    lesson = ReaderLesson(mixed, mine(finder, reader, mixed, Photographs(), count // 4, rng))
    reader.freeze_stem()
    with tempfile.TemporaryDirectory() as scratch:
        fit(finder, partial(finder_loss, finder, mixed), Leg(0, steps, _RATES), Path(scratch, "finder.pt"), seed)
        fit(reader, partial(lesson.loss, reader), Leg(0, steps, _RATES), Path(scratch, "reader.pt"), seed)
    export(finder, reader, flash, held_out, out)
