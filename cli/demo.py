"""`wayside demo`: renders a ride, reads it, and compares the readings with the truth."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from .progress import progress_bar

_FPS = 30


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write ride.mp4 and truth.jsonl.")] = Path(
        "wayside-demo"
    ),
) -> None:
    """Render a short ride past seven signals, read it, and print the readings."""
    from ..reports.table import print_table
    from ..scoring.truth import count_confirmed, true_readings
    from ..synthetic import write_video
    from ..synthetic.demo import DEMO_RULEBOOK, demo_ride
    from ..vision import Recognizer
    from ..workers import atomic_path

    scene, video, recognizer = demo_ride(), out / "ride.mp4", Recognizer(DEMO_RULEBOOK)
    print(f"Rendering {video} ...", file=sys.stderr)
    with progress_bar("Rendering", round(scene.duration * _FPS)) as advance:
        write_video(scene, video, _FPS, on_frame=advance)
    truth = true_readings(scene, recognizer.rulebook, str(video))
    with atomic_path(out / "truth.jsonl") as draft:
        draft.write_text("".join(json.dumps(reading.to_json()) + "\n" for reading in truth), encoding="utf-8")
    readings = list(recognizer.read(video))
    print_table(readings)
    print(
        f"{count_confirmed(readings, truth)} of {len(truth)} signals are confirmed on their true rule. To see them:\n"
        f"  wayside read {video} --rulebook {DEMO_RULEBOOK} --report {out / 'report.html'}",
        file=sys.stderr,
    )
