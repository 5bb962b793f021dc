"""Prints the accuracy table, after a line for each failure. Exits with 1 if any reading is wrong-side.

python benchmarks/accuracy.py --real DIR                      the quick table
python benchmarks/accuracy.py --real DIR --full --seeds test  the full table, for publishing
python benchmarks/accuracy.py --only sweep --match night --match cpl --all
python benchmarks/accuracy.py --real DIR --only videos,pictures --match two-head --failures OUT
"""

import argparse
import sys
from pathlib import Path
from time import perf_counter

from rich.console import Console
from rich.progress import track
from wayside.datasets.labels import LabelError
from wayside.scoring.accuracy import cases, real
from wayside.scoring.accuracy.cache import ClipCache, default_folder
from wayside.scoring.accuracy.checks import Check, run_checks, sample
from wayside.scoring.accuracy.playback import Player
from wayside.scoring.accuracy.table import Table

SECTIONS = (*real.SECTIONS, *cases.SECTIONS)
# A table takes one check in so many of these sections, and all of the others.
QUICK = {"clips": 6, "recolored": 3, "resized": 7, "casts": 7}
QUICK |= {"sweep": 16, "envelope": 6, "spoiled": 12, "crowded": 8, "rides": 10}
FULL = {"sweep": 2, "spoiled": 2}


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--real", type=Path, metavar="DIR", help="a folder of labelled sets; without it only renders are measured")
    add("--models", type=Path, metavar="DIR", help="nets to use in place of the shipped ones")
    add("--full", dest="shares", action="store_const", const=FULL, default=QUICK, help="the full table, not the quick")
    add("--all", dest="shares", action="store_const", const={}, help="every check, which doubles the full sweep")
    add("--only", type=lambda text: text.split(","), metavar="SECTION,...", help=f"of {', '.join(SECTIONS)}")
    add("--match", action="append", default=[], metavar="TEXT", help="take checks whose row or name has it; repeatable")
    add("--every", type=int, default=1, metavar="N", help="take one in N of each row's checks")
    add("--seeds", type=cases.Use, choices=cases.Use, default=cases.Use.DEVELOPMENT)
    add("--draw", type=int, default=0, metavar="N", help="another number renders fresh scenes")
    add("--whole", action="store_true", help="render the sweep as whole 1080p30 pictures, and not in a window")
    add("--workers", type=int, default=2, metavar="N")
    add("--failures", type=Path, metavar="DIR", help="save a sheet of pictures of each section's failures")
    add("--brief", action="store_true", help="print the table alone")
    add("--clips", type=Path, default=default_folder(), metavar="DIR", help="the cache (default: %(default)s)")
    add("--older-clips", action="store_true", help="use cached clips that an older version of the code made")
    add("--cached-only", action="store_true", help="leave out the checks whose clips are not in the cache")
    add("--fill", action="store_true", help="make the clips and read nothing")
    args = parser.parse_args()
    if unknown := set(args.only or ()) - set(SECTIONS):
        parser.error(f"there is no section {min(unknown)!r}. Choose from {', '.join(SECTIONS)}.")
    if not args.real and set(args.only or ()) & set(real.SECTIONS):
        parser.error("that section measures real sets. Give their folder with --real.")
    if min(args.every, args.workers) < 1:
        parser.error("--every and --workers take a number from 1 up.")
    return args


def choose(args: argparse.Namespace) -> list[Check]:
    every: list[Check] = [*(real.real_checks(args.real) if args.real else ())]
    if set(args.only or SECTIONS) & set(cases.SECTIONS):
        every += cases.rendered_checks(cases.Seeds(args.seeds, args.draw), args.whole)
    chosen: list[Check] = []
    for section in args.only or SECTIONS:
        checks = sample([check for check in every if check.section == section], args.shares.get(section, 1))
        chosen += sample([c for c in checks if all(text in f"{c.row} {c.name}" for text in args.match)], args.every)
    return chosen


def main() -> None:
    args, table, began, errors = parse(), Table(), perf_counter(), Console(stderr=True)
    try:
        checks = choose(args)
    except LabelError as error:
        sys.exit(str(error))
    if not checks:
        sys.exit("No check is left. Loosen --only or --match, or add --all.")
    cache, player = ClipCache(args.clips, args.older_clips, args.cached_only), Player(args.models)
    results = run_checks(checks, cache, None if args.fill else player, workers=args.workers, cards=bool(args.failures))
    for result in track(
        results, "Measuring", len(checks), console=errors, transient=True, disable=not errors.is_terminal
    ):
        table.add(result)
    if not args.fill:
        print(*(() if args.brief else table.failures()), "", *table.lines(), "", sep="\n")
    if args.failures:
        table.save_sheets(args.failures)
    print(f"{len(checks) - table.left_out} checks in {perf_counter() - began:.0f} s.")
    sys.exit(table.wrong_side)


if __name__ == "__main__":
    main()
