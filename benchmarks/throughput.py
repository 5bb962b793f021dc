"""Times reading against decoding alone and against a general detector, and measures its memory. Linux only.

python benchmarks/throughput.py --keep DIR             makes the footage once, and reuses it
python benchmarks/throughput.py --keep DIR --prepare   only makes it, and times nothing
python benchmarks/throughput.py --real DIR             also clips and stills from the 1080p JPEG pictures under DIR
python benchmarks/throughput.py --yolo                 also against YOLO26n, exported in a throwaway environment
python benchmarks/throughput.py --peer FILE            or against an ONNX file that you have
python benchmarks/throughput.py --only busy quiet --cores 1
"""

import argparse
import os
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from time import perf_counter
from typing import Any, TypeVar

import cv2
import numpy as np
from measuring import measure
from timed_footage import FULL_HD, LAPS, Footage
from wayside.scoring.speed import Peer, Profile, profile, time_decoding
from wayside.vision import Recognizer
from wayside.workers import open_executor
from yolo import export_yolo

Result = TypeVar("Result")
VIDEOS = {
    "busy": ("signals nearly always in view", Footage.busy_ride),
    "quiet": ("a signal a fifth of the time", Footage.quiet_ride),
    "real": ("real pictures, zooming", Footage.real_clip),
    "4k": ("4K", Footage.four_k),
}
ROWS = (*VIDEOS, "peer", "stills", "workers", "length", "memory")
BOOK = "csx"


def apart(work: Callable[..., Result], *arguments: Any, cores: int | None = None) -> Result:
    """Run it in a fresh process. A command's peak of memory starts from this one's, which so has to stay small."""
    with open_executor(2) as fresh:
        return fresh.submit(on_cores, cores, work, *arguments).result()


def on_cores(cores: int | None, work: Callable[..., Result], *arguments: Any) -> Result:
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])
    return work(*arguments)


def threads_on(cores: int) -> int | None:
    return 1 if cores == 1 else None


def decode_and_read(video: Path, threads: int | None) -> tuple[float, Profile]:
    return time_decoding(video, threads).rate, profile(video, BOOK, {"threads": threads})


def peer_on_video(path: Path, video: Path, cores: int) -> tuple[tuple[int, int], float]:
    peer = Peer(path, cores)
    size = peer.sizes(FULL_HD)[0]
    return size, peer.time(video, size).rate


def peer_over_ours_on_stills(path: Path, stills: list[Path], cores: int) -> tuple[tuple[int, int], float]:
    peer, recognizer, seconds = Peer(path, cores), Recognizer(BOOK, threads=threads_on(cores)), []
    size = peer.sizes(FULL_HD)[-1]
    for read in (
        lambda still: list(recognizer.read(still)),
        lambda still: peer.run(np.asarray(cv2.imread(str(still), cv2.IMREAD_COLOR_RGB)), size),
    ):
        read(stills[0])  # to warm up
        began = perf_counter()
        for still in stills:
            read(still)
        seconds.append(perf_counter() - began)
    return size, seconds[1] / seconds[0]


@cache
def against_decoding(video: Path, cores: int) -> tuple[float, Profile]:
    return apart(decode_and_read, video, threads_on(cores), cores=cores)


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    printed: bytes


@cache
def command(video: Path, *options: object) -> Run:
    with tempfile.TemporaryFile() as output:
        seconds, megabytes = measure("read", video, "--rulebook", BOOK, "--format", "jsonl", *options, output=output)
        output.seek(0)
        return Run(seconds, megabytes, output.read())


def show(name: str, figure: str, note: str = "") -> None:
    print(f"{name:<76}{figure:>8}  {note}".rstrip(), flush=True)


def on(cores: int) -> str:
    return f"{cores} core{'s' * (cores > 1)}"


def time_videos(footage: Footage, row: str, all_cores: list[int]) -> None:
    name, make = VIDEOS[row]
    for b_frames in (True, False):
        for cores in all_cores:
            decoding, ours = against_decoding(make(footage, b_frames), cores)
            show(
                f"Against decoding: {name}, {'with' if b_frames else 'no'} B-frames, {on(cores)}",
                f"{ours.timing.rate / decoding:.2f}",
                f"{ours.played / ours.timing.seconds:.1f} x real time, 99% within {ours.latencies[99] * 1000:.0f} ms",
            )


def time_peer(footage: Footage, peer: Path, cores: int) -> None:
    video = footage.busy_ride()
    (w, h), rate = apart(peer_on_video, peer, video, cores, cores=cores)
    ours = against_decoding(video, cores)[1].timing.rate
    show(f"Video against {peer.stem} at {w}x{h}, {on(cores)}", f"{ours / rate:.1f}")


def time_stills(footage: Footage, peer: Path, all_cores: list[int]) -> None:
    for cores in all_cores:
        (w, h), ratio = apart(peer_over_ours_on_stills, peer, footage.stills(), cores, cores=cores)
        show(f"1080p stills against {peer.stem} at {w}x{h}, {on(cores)}", f"{ratio:.1f}")


def with_report(video: Path, scratch: Path, workers: int = 1) -> Run:
    return command(video, "--threads", 1, "--workers", workers, "--report", scratch / "report.html")


def time_workers(footage: Footage, scratch: Path) -> None:
    one, two = (with_report(footage.long_ride(), scratch, workers) for workers in (1, 2))
    readings = f"the same {len(one.printed.splitlines())} readings" if one.printed == two.printed else "OTHER READINGS"
    show("One long file on two workers, against one with one thread", f"{one.seconds / two.seconds:.2f}", readings)


def time_length(footage: Footage, scratch: Path) -> None:
    short, long = (with_report(video, scratch) for video in (footage.busy_ride(), footage.long_ride()))
    name = f"A file {LAPS} times as long, with a report"
    show(f"{name}: time", f"{long.seconds / short.seconds:.1f}", f"{short.seconds:.1f} s and {long.seconds:.1f} s")
    megabytes = f"{short.megabytes:.0f} MB and {long.megabytes:.0f} MB"
    show(f"{name}: memory", f"{long.megabytes / short.megabytes:.2f}", megabytes)


def weigh(footage: Footage, scratch: Path) -> None:
    for name, options in {"reading": (), "with --video": ("--video", scratch / "copy.mp4")}.items():
        show(f"Peak memory, {name}", f"{command(footage.busy_ride(), *options).megabytes:.0f} MB")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", nargs="+", choices=ROWS, metavar="ROW", help=f"of {', '.join(ROWS)}")
    parser.add_argument("--cores", nargs="+", type=int, choices=(1, 2), default=[1, 2])
    parser.add_argument("--real", type=Path, metavar="DIR")
    parser.add_argument("--yolo", action="store_true")
    parser.add_argument("--peer", type=Path, metavar="FILE")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the footage and the export in this folder")
    parser.add_argument("--prepare", action="store_true")
    parser.add_argument("--seconds", type=float, default=15, help="of the busy ride; the others are in proportion")
    args = parser.parse_args()
    lacking = {} if args.real else {"real": "--real"}
    lacking |= {} if args.yolo or args.peer else dict.fromkeys(("peer", "stills"), "--yolo or --peer")
    for row in set(args.only or ()) & set(lacking):
        parser.error(f"the row {row} needs {lacking[row]}")
    if not 0.5 <= args.seconds <= 35:
        parser.error("--seconds must be from 0.5 to 35, which is the whole busy ride")
    if args.prepare and not args.keep:
        parser.error("--prepare needs --keep")
    args.only = [row for row in ROWS if row in (args.only or ROWS) and row not in lacking]
    return args


def main() -> None:
    args = parse_arguments()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        folder = (args.keep or scratch).absolute()
        footage = Footage(folder, args.seconds, args.real)
        peer = export_yolo(folder) if args.yolo and {"peer", "stills"} & set(args.only) else args.peer
        makers = {row: make for row, (_, make) in VIDEOS.items()}
        makers |= {"stills": Footage.stills, "workers": Footage.long_ride, "length": Footage.long_ride}
        apart(make_all, footage, [makers.get(row, Footage.busy_ride) for row in args.only])
        rows = {row: partial(time_videos, footage, row, args.cores) for row in VIDEOS} | {
            "peer": partial(time_peer, footage, peer, max(args.cores)),
            "stills": partial(time_stills, footage, peer, args.cores),
            "workers": partial(time_workers, footage, scratch),
            "length": partial(time_length, footage, scratch),
            "memory": partial(weigh, footage, scratch),
        }
        for row in () if args.prepare else args.only:
            rows[row]()


def make_all(footage: Footage, makers: list[Callable[[Footage], object]]) -> None:
    for make in makers:
        make(footage)


if __name__ == "__main__":
    main()
