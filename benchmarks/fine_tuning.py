"""Fine-tunes the shipped nets on a look that they read badly, and prints the scores on other scenes of that look.

python benchmarks/fine_tuning.py

The look is a camera with a very harsh picture, in fog.
"""

import argparse
import tempfile
from pathlib import Path

from wayside.cli.fine_tune import run_fine_tuning
from wayside.datasets import load_recipe, write_dataset

LOOK = {"light": "dusk", "weather": "fog", "faults": 4, "distance": "15,45", "size": "640x360"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=400)
    parser.add_argument("--steps", type=int)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        recipe = load_recipe(rulebook="csx", families="color-light", count=args.count, splits="0.7,0.3,0", **LOOK)
        write_dataset(recipe, Path(scratch, "set"))
        run_fine_tuning(Path(scratch, "set"), Path(scratch, "nets"), None, args.steps, 0)


if __name__ == "__main__":
    main()
