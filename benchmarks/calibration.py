"""Reads the real pictures that training held out, and prints how often a reading is right at each confidence.

python benchmarks/calibration.py DIR      the folder that was given to `wayside train --real`

Each held-out lamp is pasted into held-out photographs, and each photograph is also searched whole.
"""

import argparse
from collections import Counter
from pathlib import Path

import numpy as np
from wayside.models.training.pasting import paste_lamp
from wayside.models.training.photographs import Photographs, load, patch
from wayside.synthetic.camera.faults import harsh_faults
from wayside.vision import Recognizer

EDGES = (0, 0.6, 0.7, 0.8, 0.9, 0.97, 1.001)
SIDE, PASTES = 192, 20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--models", type=Path)
    args = parser.parse_args()

    held_out, rng = Photographs.find(args.folder, held_out=True), np.random.default_rng(0)
    recognizer, scored = Recognizer("csx-conrail", models=args.models, threads=1), []
    for lamp in held_out.lamps * PASTES:
        picture = patch(held_out.background(rng), rng, SIDE)
        paste_lamp(picture, rng, lamp, SIDE / 2, SIDE / 2, 44)
        for reading in recognizer.update(harsh_faults(picture, rng)):
            if reading.appearance:
                lit = [head.state for head in reading.appearance.heads if head.lit]
                scored += [(reading.confidence, lit == [lamp.state])] * bool(lit)
    print(f"{'confidence':<14}{'lit readings':>14}{'right':>8}")
    counts = Counter((int(np.digitize(confidence, EDGES)), right) for confidence, right in scored)
    for index in range(1, len(EDGES)):
        if total := counts[index, True] + counts[index, False]:
            print(f"{f'{EDGES[index - 1]:.2f}-{EDGES[index]:.2f}':<14}{total:>14}{counts[index, True] / total:>8.0%}")
    print(f"{sum(right for _, right in scored)} right of {len(held_out.lamps) * PASTES} pasted")
    paths = [path for folder in held_out.backgrounds for path in folder]
    false = [reading for path in paths for reading in recognizer.update(load(path))]
    print(f"{len(false)} false readings in {len(paths)} photographs:", *(f"{r.confidence:.2f}" for r in false))


if __name__ == "__main__":
    main()
