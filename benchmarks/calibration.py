"""Prints how often a lit reading is right at each confidence, in stills and in clips.

python benchmarks/calibration.py DIR      the folder that was given to `wayside train --real`

The pictures are fresh training tiles, made from the photographs that training held out, under harsh camera faults.
"""

import argparse
from collections import Counter
from itertools import islice
from pathlib import Path

import numpy as np
from wayside.models.training.photographs import Photographs
from wayside.models.training.rows import IS_DARK, IS_HEAD, ROW, Rows
from wayside.models.training.tiles import tiles
from wayside.rulebooks.parts import LOOKS, Unit
from wayside.scoring.calibration import zoomed
from wayside.vision import Reading, Recognizer

EDGES = (0, 0.7, 0.8, 0.9, 0.97, 1.001)


def is_right(reading: Reading, rows: Rows) -> bool:
    x0, y0, x1, y1 = reading.box
    heads = rows[IS_HEAD[rows["look"]]]
    inside = heads[((heads["box"][:, :2] >= (x0, y0)) & (heads["box"][:, :2] <= (x1, y1))).all(axis=1)]
    if not len(inside) or not reading.appearance:
        return False
    lit = heads[(heads["signal"] == inside["signal"][0]) & ~IS_DARK[heads["look"]]]
    looks = [LOOKS[look] for look in lit["look"][np.argsort(lit["box"][:, 1])]]
    true = [look.state for look in looks if look.unit not in (Unit.ORBITAL, Unit.C_LIGHT, Unit.N_LIGHT)]
    return [head.state for head in reading.appearance.heads if head.lit] == (true or ["L"] * len(looks))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=480)
    parser.add_argument("--models", type=Path)
    args = parser.parse_args()

    rng, recognizer, counts = np.random.default_rng(7), Recognizer("csx", models=args.models, threads=1), Counter()
    for index, (picture, made) in enumerate(islice(tiles(rng, Photographs.find(args.folder, True)), args.count)):
        rows = np.array(made, ROW)
        read = [("still", reading, rows) for reading in recognizer.update(picture)]
        if index % 5 == 0:
            shots = {frame.time: (frame, moved) for frame, moved in zoomed(picture, rows, rng)}
            readings = recognizer.read_frames(frame for frame, _ in shots.values())
            read += [("clip", reading, shots[reading.time][1]) for reading in readings]
        for form, reading, truth in read:
            if reading.appearance and any(head.lit for head in reading.appearance.heads) and rows["complete"].all():
                counts[form, int(np.digitize(reading.confidence, EDGES)), is_right(reading, truth)] += 1
    for form in ("still", "clip"):
        for index in range(1, len(EDGES)):
            right, wrong = counts[form, index, True], counts[form, index, False]
            print(f"{form:<6}{EDGES[index - 1]:.2f}-{EDGES[index]:.2f}: {right} right of {right + wrong}")


if __name__ == "__main__":
    main()
