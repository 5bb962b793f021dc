"""Measures the rail net and the rules of `governs` on single pictures, apart from the nets that find signals.

Each signal's place in the picture and its markers come from the scene. Its size is the true one with a random error.

python benchmarks/rails.py --seeds test
python benchmarks/rails.py --draw frames/ --out drawn/
"""

import argparse
import math
from collections import Counter
from pathlib import Path

import cv2
import numpy as np
from current_aspect import ON_SEVERAL_TRACKS
from wayside.media import Frame, read_picture
from wayside.media.pictures import PICTURE_SUFFIXES
from wayside.models.rails import GAUGE, RailFinder, Rails
from wayside.rulebooks import Appearance, Mount
from wayside.scoring.accuracy.cases import Seeds, Use
from wayside.synthetic import Label, label, multiple_track, render
from wayside.vision.placing.governing import Stand, governs
from wayside.vision.placing.place import Approach
from wayside.vision.settings import SPAN_FOR_MARKERS
from wayside.vision.tracking.motion import Fix

DISTANCES = (30, 50, 80)  # meters
SIZE_ERROR = 0.1  # as the standard deviation of a log


def stand_of(signal: Label, rails: Rails | None, error: float) -> Stand | None:
    (x0, y0, x1, y1), scale, approach = signal.heads[-1].box, signal.pose.scale * error, Approach()
    if rails:
        approach.add_rails(rails, Fix(0, (x0 + x1) / 2, (y0 + y1) / 2, scale))
    if (place := approach.place(1)) is None:
        return None
    assert isinstance(signal.shows, Appearance)
    near = scale >= SPAN_FOR_MARKERS
    markers = {part.look.state: part.box for part in signal.parts if near and part.visible > 0.5}
    post = (sum(markers["bracket"][::2]) - x0 - x1) / 2 / scale if "bracket" in markers else None
    doll = "doll" in markers if near or signal.shows.mount is Mount.DWARF else None
    return Stand(place.aside, place.height, doll, post, place.doubt, place.tracks)


def measure(finder: RailFinder, seeds: Seeds, count: int, light: str) -> None:
    said, misses = {at: Counter[tuple[str, str]]() for at in DISTANCES}, {at: list[float]() for at in DISTANCES}
    for number in range(count):
        seed = seeds.of(f"tracks {number}")
        scene, rng = multiple_track(ON_SEVERAL_TRACKS, seed, light=light), np.random.default_rng(seed)
        for distance in DISTANCES:
            time = (next(placed.along for placed in scene.placed if placed.shows) - distance) / scene.speed
            rails, scale = finder.find(Frame.from_bgr(render(scene, time))), scene.camera.focal / distance
            if rails and scale >= rails.least_scale:
                true = scene.camera.ahead(time)[0] + scene.drift(distance) * scale
                misses[distance].append(abs(rails.at(scale)[0] - true) / scale)
            signals = [signal for signal in label(scene, time) if signal.visible > 0.5]
            stands = [stand_of(signal, rails, math.exp(rng.normal(0, SIZE_ERROR))) for signal in signals]
            for signal, stand in zip(signals, stands, strict=True):
                word = governs(stand, [other for other in stands if other and other is not stand])
                said[distance]["other" if signal.track else "own", str(word)] += 1
    print(
        "| Distance | Track found | Off by: median, 95th percentile | Signals | Right | Unknown | Ours as `other` ",
        end="",
    )
    print("| Another's as `own` |\n" + "|---" * 8 + "|")
    for distance, counts in said.items():
        median, most = np.percentile(misses[distance] or [math.nan], [50, 95])
        right, unknown = (counts["own", a] + counts["other", b] for a, b in (("own", "other"), ("unknown", "unknown")))
        track = f"{len(misses[distance])} of {count} | {median:.2f} m, {most:.2f} m"
        wrong = f"{counts['own', 'other']} | {counts['other', 'own']}"
        print(f"| {distance} m | {track} | {counts.total()} | {right} | {unknown} | {wrong} |")


def draw(finder: RailFinder, folder: Path, out: Path) -> None:
    """Lay the found track over each picture, with the chances of other tracks from left to right."""
    paths, found = sorted(path for path in folder.iterdir() if path.suffix.lower() in PICTURE_SUFFIXES), 0
    out.mkdir(parents=True, exist_ok=True)
    for path in paths:
        picture = read_picture(path).copy()
        if rails := finder.find(Frame.from_bgr(picture)):
            found += 1
            for scale in np.geomspace(rails.least_scale, (len(picture) - rails.ahead[1]) / rails.camera[1], 20):
                x, y = rails.at(scale)
                for hand in (-1, 1):
                    cv2.circle(picture, (round(x + hand * GAUGE / 2 * scale), round(y)), 5, (0, 255, 255), -1)
            words = " ".join(f"{chance:.2f}" for chance in rails.beside)
            cv2.putText(picture, words, (20, 70), cv2.FONT_HERSHEY_SIMPLEX, 2, (0, 0, 255), 5)
        cv2.imwrite(str(out / f"{path.stem}-rails.jpg"), picture)
    print(f"A track was found in {found} of {len(paths)} pictures.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=80, help="rides, which hold some three signals each")
    parser.add_argument("--light", default="day", choices=("day", "dusk", "night"))
    parser.add_argument("--seeds", type=Use, choices=Use, default=Use.DEVELOPMENT)
    parser.add_argument("--models", type=Path)
    parser.add_argument("--draw", type=Path, metavar="DIR", help="lay the track over these pictures instead")
    parser.add_argument("--out", type=Path, default=Path("rails"), help="for --draw (default: %(default)s)")
    args = parser.parse_args()
    cv2.setNumThreads(1)
    if args.draw:
        draw(RailFinder(args.models), args.draw, args.out)
    else:
        measure(RailFinder(args.models), Seeds(args.seeds), args.count, args.light)


if __name__ == "__main__":
    main()
