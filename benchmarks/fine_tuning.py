"""Fine-tunes the shipped nets on a look that they read badly, and prints the scores on other scenes of that look.

python benchmarks/fine_tuning.py

The look is a camera with no infrared filter, which washes colors out towards pink.
"""

import argparse
import tempfile
from pathlib import Path

import cv2
import numpy as np
from wayside.cli.fine_tune import run_fine_tuning
from wayside.datasets import load_recipe, write_dataset

SCENES = {"light": "day", "distance": "12,35", "size": "640x360"}
LEAK = np.array([[0.45, 0.25, 0.3], [0.1, 0.45, 0.25], [0.15, 0.45, 0.55]])  # from BGR to BGR


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=400)
    parser.add_argument("--steps", type=int)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        recipe = load_recipe(rulebook="csx", families="color-light", count=args.count, splits="0.7,0.3,0", **SCENES)
        write_dataset(recipe, Path(scratch, "set"))
        for path in Path(scratch, "set", "images").glob("*/*"):
            cv2.imwrite(str(path), cv2.transform(cv2.imread(str(path)), LEAK))
        run_fine_tuning(Path(scratch, "set"), Path(scratch, "nets"), None, args.steps, 0)


if __name__ == "__main__":
    main()
