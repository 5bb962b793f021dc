"""`wayside bench`: how fast this machine reads, against decoding alone and a general detector."""

import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .options import ModelsOption, ProviderOption, ThreadsOption, VerboseOption
from .progress import progress_bar

if TYPE_CHECKING:
    from ..scoring.speed import Profile, Timing

_SIZE_WH, _FPS = (1920, 1080), 30


def bench(
    peer: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A detector in ONNX to time too, such as YOLO. Repeatable."),
    ] = None,
    video: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Time this video instead. It is not scored.")
    ] = None,
    keep: Annotated[Path | None, typer.Option(metavar="DIR", help="Keep the rendered ride here, and reuse it.")] = None,
    repeat: Annotated[int, typer.Option(min=1, metavar="N", help="Read the video N times over as one ride.")] = 1,
    models: ModelsOption = None,
    provider: ProviderOption = None,
    threads: ThreadsOption = None,
    verbose: VerboseOption = False,
) -> None:
    """Render a 1080p30 ride, and print the speed, latency, memory and accuracy of reading it."""
    from ..media import MediaError, open_footage
    from ..scoring.speed import Peer, profile, time_decoding
    from ..scoring.truth import count_confirmed, true_readings
    from ..synthetic import write_video
    from ..synthetic.demo import DEMO_RULEBOOK, demo_ride
    from ..vision import Recognizer
    from ..workers import open_executor

    settings = {"models": models, "provider": provider, "threads": threads}
    book, peers = Recognizer(DEMO_RULEBOOK, **settings).rulebook, {file: Peer(file, threads) for file in peer or ()}
    scene = None if video else demo_ride(_SIZE_WH)
    with tempfile.TemporaryDirectory() as scratch:
        path = video or (keep or Path(scratch)) / "ride-1080p30.mp4"
        if scene and not path.exists():
            with progress_bar("Rendering", round(scene.duration * _FPS)) as advance:
                write_video(scene, path, _FPS, on_frame=advance)
        with open_footage(path) as footage:
            if footage.still:
                raise MediaError(f"{path}: this is a picture. Give a video.")
            w, h = next(iter(footage)).size_wh
        decoding = time_decoding(path, threads)
        with open_executor(2) as fresh:
            ours = fresh.submit(profile, path, DEMO_RULEBOOK, settings, repeat).result()
        megabits = path.stat().st_size * 8e-6 * repeat / max(ours.played, 0.01)
        print(f"{w}x{h}, {ours.timing.frames} frames, {ours.played:.0f} s, {megabits:.1f} Mbit/s\n")
        print(f"{'':<32}{'frames/s':>10}{'Wayside is':>13}")
        _print_rate("Wayside", ours.timing, ours)
        _print_rate("decoding alone", decoding, ours)
        for file, detector in peers.items():
            for size in detector.sizes((w, h)):
                _print_rate(f"{file.stem} at {size[0]}x{size[1]}", detector.time(path, size), ours)
    _print_profile(ours)
    if scene:
        truth = true_readings(scene, book, "")
        tenths = {n for each in truth for n in range(round((each.start or 0) * 10), round((each.end or 0) * 10))}
        print(
            f"Accuracy: {count_confirmed(ours.readings, truth)} of {len(truth)} signals confirmed on their true rule, "
            f"in {len(ours.readings) / repeat:g} readings. "
            f"Signals are in view for {len(tenths) / 10 / scene.duration:.0%} of the ride."
        )


def _print_rate(name: str, timing: "Timing", ours: "Profile") -> None:
    ratio = f"{ours.timing.rate / timing.rate:.2f} x" if timing.frames and timing is not ours.timing else ""
    print(f"{name:<32}{timing.rate:>10.1f}{ratio:>13}", flush=True)


def _print_profile(ours: "Profile") -> None:
    print(f"\n{'stage':<32}{'ms/frame':>10}")
    for stage, seconds in ours.stages.items():
        print(f"{stage:<32}{seconds / ours.timing.frames * 1000:>10.2f}")
    print(f"\nSpeed: {ours.played / ours.timing.seconds:.1f} times as fast as it plays.")
    latencies = (f"{share}% within {seconds * 1000:.0f} ms" for share, seconds in ours.latencies.items())
    print(f"Latency: {', '.join(latencies)}.")
    if ours.peak_mb:
        print(f"Peak memory: {ours.peak_mb:.0f} MB.")
