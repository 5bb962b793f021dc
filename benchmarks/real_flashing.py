"""Darkens real lamps on a schedule, and prints whether each is read as flashing or steady.

python benchmarks/real_flashing.py DIR      DIR holds crops of single heads in folders named red, yellow and green
"""

import argparse
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from wayside.datasets.labels import LampCrop, read_labels
from wayside.media import Frame
from wayside.vision import Recognizer

SECONDS = 6
Schedule = Callable[[float], str]  # from a time to "lit", "dark" or "hidden"


def schedules(rng: np.random.Generator) -> dict[str, tuple[Schedule, bool]]:
    """Each with whether it is flashing."""
    rate, duty, phase = rng.uniform(45, 66) / 60, rng.uniform(0.45, 0.6), rng.random()

    def flash(time: float) -> str:
        return "lit" if (time * rate + phase) % 1 < duty else "dark"

    return {
        "flashing at 45-66 a minute": (flash, True),
        "every third gap lost": (lambda time: flash(time) if int(time * rate + phase) % 3 else "lit", True),
        "steady": (lambda _: "lit", False),
        "random drop-outs": (lambda _: "dark" if rng.random() < 0.2 else "lit", False),
        "a pole once a second": (lambda time: "hidden" if (time + phase) % 1 < 0.2 else "lit", False),
    }


def clip(crop: LampCrop, schedule: Schedule, fps: int) -> Iterator[Frame]:
    frame, label = crop.paste()
    x0, y0, x1, y1 = map(round, label.box)
    pictures = {state: frame.pixels.copy() for state in ("lit", "dark", "hidden")}
    head = pictures["dark"][y0:y1, x0:x1]
    head[:] = np.minimum(head.min(axis=2, keepdims=True), np.percentile(head.min(axis=2), 35))
    pictures["hidden"][:, x0 - 8 : x1 + 8] = (84, 90, 98)
    return (Frame.from_bgr(pictures[schedule(index / fps)], index / fps) for index in range(SECONDS * fps))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--every", type=int, default=16, help="take every Nth crop")
    parser.add_argument("--models", type=Path)
    args = parser.parse_args()

    recognizer, rng = Recognizer("csx", models=args.models, threads=1), np.random.default_rng(0)
    counts: dict[str, Counter[str]] = {}
    for crop in read_labels(args.folder)[:: args.every]:
        assert isinstance(crop, LampCrop), "give a folder of crops"
        for name, (schedule, flashing) in schedules(rng).items():
            readings = recognizer.read_frames(clip(crop, schedule, int(rng.choice([10, 15, 25, 30, 60]))))
            heads = [head for each in readings if each.appearance for head in each.appearance.heads if head.lit]
            outcome = "unread" if not heads else "right" if [h.flashing for h in heads] == [flashing] else "wrong"
            counts.setdefault(name, Counter())[outcome] += 1
    print(f"{'schedule':<30}{'right':>8}{'wrong':>8}{'unread':>8}")
    for name, count in counts.items():
        print(f"{name:<30}{count['right']:>8}{count['wrong']:>8}{count['unread']:>8}")


if __name__ == "__main__":
    main()
