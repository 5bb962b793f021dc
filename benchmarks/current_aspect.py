"""Measures whose signal a reading is said to be, and how steady, safe and early the current aspect is.

python benchmarks/current_aspect.py --seeds test
python benchmarks/current_aspect.py --only governs --count 10
"""

import argparse
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from pathlib import Path
from statistics import mean, median

from wayside.live import SteadyAspect
from wayside.media import open_footage
from wayside.rulebooks import Appearance, Rule
from wayside.scoring.accuracy.cache import ClipCache, default_folder
from wayside.scoring.accuracy.cases import COMMON, COMMON_BOOK, Seeds, Use
from wayside.scoring.accuracy.filming import rendered_clip, truth_of
from wayside.scoring.accuracy.playback import Playback, Player, book_named
from wayside.scoring.accuracy.rendered import owners_of
from wayside.synthetic import Scene, multiple_track, ride, standard_approach
from wayside.workers import open_executor

ON_SEVERAL_TRACKS = (*COMMON, *(Appearance.parse(heads, mount="dwarf") for heads in ("G", "R", "Y/R")))
CLEAR, STOP = Appearance.parse("G/R/R"), Appearance.parse("R/R/R")
FPS, APPROACH_SECONDS, DROP_AT, DROP_METERS = 10, 14.0, 6.0, 50.0
COUNTS = {"governs": 70, "announced": 24, "drop": 8}  # 70 rides hold some 200 signals


@dataclass(frozen=True)
class Trials:
    cache: ClipCache
    player: Player
    seeds: Seeds
    size_wh: tuple[int, int]

    def governs(self, number: int) -> list[tuple[str, str]]:
        """For each signal, whose it is and whose it was called. One `own` among its readings counts as `own`."""
        seed = self.seeds.of(f"tracks {number}")
        clip = self._clip("tracks", partial(multiple_track, ON_SEVERAL_TRACKS, seed, self.size_wh), seed)
        truth, readings = truth_of(clip), self._play(clip).readings
        pairs = list(zip(readings, owners_of(readings, truth), strict=True))
        said = [{str(reading.governs) for reading, owner in pairs if owner is signal} for signal in truth]
        words = [next((word for word in ("own", "other", "unknown") if word in each), "missed") for each in said]
        return [("other" if signal.track else "own", word) for signal, word in zip(truth, words, strict=True)]

    def announced(self, number: int) -> tuple[list[Rule], bool, float]:
        """The rules announced in turn, whether one was too permissive, and how long before passing the truth stood."""
        shows, seed = COMMON[number % len(COMMON)], self.seeds.of(f"announced {number}")
        scene = partial(ride, [shows], seed, seconds_apart=APPROACH_SECONDS, size_wh=self.size_wh)
        runs, truth = self._announcements(self._clip(f"{APPROACH_SECONDS} s to {shows}", scene, seed)), rule_of(shows)
        lead = APPROACH_SECONDS - runs[-1][0] if runs and runs[-1][1] == truth else 0.0
        return [rule for _, rule in runs], any(rule.more_permissive_than(truth) for _, rule in runs), lead

    def drop(self, number: int) -> float:
        """Seconds from the drop until Stop is current. They are infinite where it never is."""
        seed = self.seeds.of(f"drop {number}")
        runs = self._announcements(self._clip(f"drop at {DROP_METERS} m", partial(self._dropping, seed), seed))
        stops = (time - DROP_AT for time, rule in runs if time >= DROP_AT and rule == rule_of(STOP))
        return next(stops, float("inf"))

    def _dropping(self, seed: int) -> Scene:
        before, after = (
            standard_approach(s, seed, size_wh=self.size_wh, standing_at=DROP_METERS) for s in (CLEAR, STOP)
        )
        placed = [replace(each, during=(-1.0, DROP_AT)) if each.shows == CLEAR else each for each in before.placed]
        placed += [replace(each, during=(DROP_AT, 2 * DROP_AT)) for each in after.placed if each.shows == STOP]
        return replace(before, placed=tuple(placed), duration=2 * DROP_AT)

    def _clip(self, name: str, scene: partial[Scene], seed: int) -> Path:
        return rendered_clip(self.cache, name, repr((name, seed, self.size_wh, FPS)), scene, FPS)

    def _play(self, clip: Path) -> Playback:
        with open_footage(clip, threads=1) as frames:
            return self.player.play(frames, COMMON_BOOK)

    def _announcements(self, clip: Path) -> list[tuple[float, Rule]]:
        """Each rule that became current, and when. The same rule again after a pause is no new one."""
        playback, steady, in_view = self._play(clip), SteadyAspect(), defaultdict(list)
        for reading in playback.moments:
            in_view[round((reading.time or 0) * FPS)].append(reading)
        shown = [
            (n / FPS, steady.update(in_view[n], n / FPS).reading) for n in range(round((playback.seconds or 0) * FPS))
        ]
        rules = [(time, reading.rule) for time, reading in shown if reading and reading.rule]
        return [next(run) for _, run in groupby(rules, key=lambda pair: pair[1])]


def rule_of(shows: Appearance) -> Rule:
    rule = book_named(COMMON_BOOK).interpret(shows).rule
    assert rule is not None
    return rule


def print_governs(rides: list[list[tuple[str, str]]]) -> None:
    for number, pairs in enumerate(rides):
        if wrong := [f"{true} as {said}" for true, said in pairs if true != said]:
            print(f"tracks {number}: {', '.join(wrong)}")
    counts = Counter(pair for pairs in rides for pair in pairs)
    right = counts["own", "own"] + counts["other", "other"]
    others = sum(count for (true, _), count in counts.items() if true == "other")
    print(f"governs is right for {right} of {counts.total()} signals ({right / counts.total():.1%}).")
    print(f"Other tracks' signals called own: {counts['other', 'own']} of {others}.")


def print_announced(approaches: list[tuple[list[Rule], bool, float]]) -> None:
    for number, (rules, too_permissive, lead) in enumerate(approaches):
        if len(rules) != 1 or too_permissive or not lead:
            print(f"announced {number}, {COMMON[number % len(COMMON)]}: {', '.join(r.name for r in rules) or 'none'}")
    announced, slips, leads = zip(*approaches, strict=True)
    print(f"Rules announced for each of {len(approaches)} signals: {mean(map(len, announced)):.2f}.")
    print(f"Approaches with a current rule more permissive than the truth: {sum(slips)}.")
    print(f"Median time from the true rule being current to passing the signal: {median(leads):.1f} s.")


def print_drop(delays: list[float]) -> None:
    print(f"From a drop to Stop until it is current: median {median(delays):.1f} s, longest {max(delays):.1f} s.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", nargs="+", choices=COUNTS, default=COUNTS)
    parser.add_argument("--count", type=int, help="clips for each part")
    parser.add_argument("--height", type=int, default=1080, choices=(720, 1080), help="of the pictures")
    parser.add_argument("--seeds", type=Use, choices=Use, default=Use.DEVELOPMENT)
    parser.add_argument("--clips", type=Path, default=default_folder(), help="the cache (default: %(default)s)")
    parser.add_argument("--older-clips", action="store_true", help="use cached clips that older code made")
    parser.add_argument("--models", type=Path)
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()

    size_wh = (args.height * 16 // 9, args.height)
    trials = Trials(ClipCache(args.clips, args.older_clips), Player(args.models), Seeds(args.seeds), size_wh)
    printers = {"governs": print_governs, "announced": print_announced, "drop": print_drop}
    with open_executor(args.workers) as executor:
        for part in args.only:
            printers[part](list(executor.map(getattr(trials, part), range(args.count or COUNTS[part]))))


if __name__ == "__main__":
    main()
