"""Times `wayside dataset` with one worker and two, and its memory at 1,000 and 10,000 samples. Linux only.

python benchmarks/dataset_speed.py
"""

import tempfile

from measuring import measure

RUNS = (("coco", 600, 1), ("coco", 600, 2), ("crops", 1000, 1), ("crops", 10_000, 1), ("crops", 10_000, 2))


def main() -> None:
    print(f"{'format':<8}{'samples':>8}{'workers':>9}{'a second':>10}{'peak MB':>9}")
    for form, count, workers in RUNS:
        with tempfile.TemporaryDirectory() as out:
            flags = ["--rulebook", "csx", "--format", form, "--count", count, "--workers", workers]
            seconds, peak = measure("dataset", out, *flags)
        print(f"{form:<8}{count:>8}{workers:>9}{count / seconds:>10.1f}{peak:>9.0f}", flush=True)


if __name__ == "__main__":
    main()
