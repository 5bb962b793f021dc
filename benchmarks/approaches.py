"""Renders the standard approach to every pattern and sign of every book, reads each back, and prints a table.

python benchmarks/approaches.py                          all of them, by day, at dusk and at night
python benchmarks/approaches.py --full-size --every 20   a sample at 1080p30
"""

import argparse
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path

from wayside.scoring.approaches import Outcome, Result, cases, failed_lamp_cases, run_case
from wayside.workers import open_executor


def describe(result: Result) -> str:
    said = [f"{r.appearance or r.sign} {r.speeds or ''}-> {r.status} {r.rule}" for r in result.readings]
    return f"{result.outcome}: {result.case.name}: {'; '.join(said) or 'no reading'}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--lights", default="day,dusk,night")
    parser.add_argument("--every", type=int, default=1, help="take every Nth case")
    parser.add_argument("--only", default="", help="take the cases whose family or name holds this text")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    parser.add_argument("--full-size", action="store_true", help="whole 1080p30 pictures, not a window at 15 a second")
    parser.add_argument("--clips", type=Path, help="keep the clips in this folder, and reuse those that it has")
    parser.add_argument("--models", type=Path)
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()

    chosen = []
    for seed in args.seeds:
        for light in args.lights.split(","):
            chosen += cases(light, seed) + (failed_lamp_cases(seed) if light == "day" else [])
    chosen = [case for case in chosen if args.only in f"{case.group} {case.name}"][:: args.every]
    counts: Counter[tuple[str, str, Outcome]] = Counter()
    with tempfile.TemporaryDirectory() as scratch, open_executor(args.workers) as executor:
        work = partial(run_case, clips=args.clips or Path(scratch), quick=not args.full_size, models=args.models)
        for result in executor.map(work, chosen):
            counts[result.case.light, result.case.group, result.outcome] += 1
            if result.outcome is Outcome.WRONG_SIDE or (
                result.outcome is Outcome.CAUTIOUS and result.case.light == "day"
            ):
                print(describe(result), flush=True)
    print(f"\n{'light':<6} {'family':<20} {'approaches':>10} {'right':>12} {'wrong-side':>10}")
    for light, group in sorted({key[:2] for key in counts}):
        right, cautious, wrong = (counts[light, group, outcome] for outcome in Outcome)
        total = right + cautious + wrong
        print(f"{light:<6} {group:<20} {total:>10} {right:>5} {right / total:>6.1%} {wrong:>10}")
    raise SystemExit(any(outcome is Outcome.WRONG_SIDE for *_, outcome in counts))


if __name__ == "__main__":
    main()
