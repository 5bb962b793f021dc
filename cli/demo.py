"""`wayside demo`: renders a ride, reads it, checks its speed, and compares the readings with the truth."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .progress import progress_bar

if TYPE_CHECKING:
    from ..vision import Reading

_FPS = 30
_START = "2026-05-01T14:00:00-04:00"
_PLACE = (39.64, -78.76)  # degrees; the made-up line bends from east to north
_TOO_FAST_AT = "Restricting"  # which allows 15 mph


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write the ride, its log and its report.")] = Path(
        "wayside-demo"
    ),
) -> None:
    """Render a short ride past seven signals, read it, and check it against a speed log with one overspeed."""
    from ..reports import print_table, write_jsonl
    from ..reports.lines import write_csv_rows
    from ..review import read
    from ..rulebooks import load_rulebook
    from ..scoring.truth import count_confirmed, true_readings
    from ..synthetic import write_video
    from ..synthetic.demo import DEMO_RULEBOOK, demo_ride

    scene, video, book = demo_ride(), out / "ride.mp4", load_rulebook(DEMO_RULEBOOK)
    print(f"Rendering {video} ...", file=sys.stderr)
    with progress_bar("Rendering", round(scene.duration * _FPS)) as advance:
        write_video(scene, video, _FPS, on_frame=advance)
    truth = true_readings(scene, book, str(video))
    write_jsonl(out / "truth.jsonl", truth)
    write_csv_rows(out / "ride.csv", speed_log(truth, scene.duration))
    readings = read(video, book, report=out / "report.html")
    print_table(readings)
    print(
        f"{count_confirmed(readings, truth)} of {len(truth)} signals are confirmed on their true rule. "
        f"The speeds in {out / 'ride.csv'} are made up, with one overspeed. Open {out / 'report.html'} to see it.",
        file=sys.stderr,
    )


def speed_log(truth: list["Reading"], seconds: float) -> list[list[object]]:
    """The rows of a made-up log, in which the train brakes late for one signal and obeys the rest."""
    import numpy as np

    from ..reports.motion import METERS_A_SECOND, east_and_north

    late = next(each.end or 0 for each in truth if each.rule and each.rule.name == _TOO_FAST_AT)
    times = np.arange(0, seconds + 1, 0.5)
    mph = np.interp(times, [late - 10, late - 5, late + 4, late + 6], [40, 28, 21, 13])
    steps, bearing = mph * METERS_A_SECOND * 0.5, np.radians(times * 1.5)
    meters_a_degree = east_and_north(np.ones((1, 2)), _PLACE[0])[0, ::-1]
    places = _PLACE + np.cumsum(steps * [np.sin(bearing), np.cos(bearing)], axis=1).T / meters_a_degree
    rows = np.column_stack([times, mph.round(1), places.round(6)]).tolist()
    return [[f"# video start: {_START}"], ["video time (s)", "speed (mph)", "latitude", "longitude"], *rows]
