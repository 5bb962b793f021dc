"""Rides up to signals on two to four tracks, on curves and under bridges, and prints how often `governs` is right.

python benchmarks/multiple_track.py --rides 60
"""

import argparse
import math
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

from wayside.reports.drawing import box_at
from wayside.rulebooks import Appearance
from wayside.synthetic import label, write_video
from wayside.synthetic.film import window_around_signals
from wayside.synthetic.rides import multiple_track
from wayside.vision import Recognizer
from wayside.workers import open_executor

SHOWN = [Appearance.parse(heads) for heads in ("G", "Y", "R", "G/R", "Y/G", "R/FG/R", "R/Y/R", "R/R/R")]
SHOWN += [Appearance.parse(heads, mount="dwarf") for heads in ("G", "R", "Y/R")]


def run_ride(seed: int, clips: Path, models: Path | None) -> list[tuple[str, str]]:
    """For each signal, whose it is and whose it was called. One `own` among its readings counts as `own`."""
    scene, path = multiple_track(SHOWN, seed), clips / f"tracks-{seed}.mp4"
    window = window_around_signals(scene)
    if not path.exists():
        write_video(scene, path, 15, window)
    said: dict[int, set[str]] = {placed.track: set() for placed in scene.placed if placed.shows}
    for reading in Recognizer("csx", models=models, threads=1).read(path):
        time = reading.time or 0.0
        for found in label(scene, time, window):
            if math.dist(found.box, box_at(reading, time)) < found.box[3] - found.box[1] + found.box[2] - found.box[0]:
                said[found.track].add(reading.governs)
    return [
        ("other" if track else "own", next((word for word in ("own", "other", "unknown") if word in words), "missed"))
        for track, words in said.items()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rides", type=int, default=60)
    parser.add_argument("--clips", type=Path, help="keep the clips in this folder, and reuse those that it has")
    parser.add_argument("--models", type=Path)
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()

    counts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as scratch, open_executor(args.workers) as executor:
        work = partial(run_ride, clips=args.clips or Path(scratch), models=args.models)
        for seed, pairs in enumerate(executor.map(work, range(args.rides))):
            counts.update(pairs)
            if wrong := [f"{true} as {said}" for true, said in pairs if true != said]:
                print(f"ride {seed}: {', '.join(wrong)}", flush=True)
    right = counts["own", "own"] + counts["other", "other"]
    others = sum(count for (true, _), count in counts.items() if true == "other")
    print(f"\nRight for {right} of {counts.total()} signals ({right / counts.total():.1%}).")
    print(f"Other tracks' signals called own: {counts['other', 'own']} of {others}.")


if __name__ == "__main__":
    main()
