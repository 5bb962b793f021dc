"""Times `wayside dataset` with one worker and two, and compares its memory at ten times the count. Linux only.

python benchmarks/dataset_speed.py [FORMAT [COUNT]]

Give a COUNT that takes one worker a minute or more, on two idle cores.
"""

import sys
import tempfile

from measuring import measure

COUNTS = {"coco": 2000, "yolo": 2000, "crops": 20_000, "mot": 60}


def run(form: str, count: int, workers: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as out:
        seconds, peak = measure(
            "dataset", out, "--rulebook", "csx", "--format", form, "--count", count, "--workers", workers
        )
    print(f"{form:<8}{count:>8}{workers:>9}{seconds:>9.1f}{count / seconds:>10.1f}{peak:>9.0f}", flush=True)
    return seconds, peak


def main() -> None:
    form = sys.argv[1] if len(sys.argv) > 1 else "coco"
    count = int(sys.argv[2]) if len(sys.argv) > 2 else COUNTS[form]
    print(f"{'format':<8}{'samples':>8}{'workers':>9}{'seconds':>9}{'a second':>10}{'peak MB':>9}")
    (_, small), (alone, large), (both, _) = run(form, count // 10, 1), run(form, count, 1), run(form, count, 2)
    print(f"\nTwo workers: {alone / both:.2f} times one. Memory at ten times the count: {large / small:.2f} times.")


if __name__ == "__main__":
    main()
