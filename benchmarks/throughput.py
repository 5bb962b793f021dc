"""Times reading against decoding alone and against a general detector, and measures its memory. Linux only.

python benchmarks/throughput.py --keep DIR             renders the rides once, and reuses them
python benchmarks/throughput.py --real DIR             also a clip made of the 1080p pictures under DIR
python benchmarks/throughput.py --yolo                 also exports YOLO26n in a throwaway environment, and times it
python benchmarks/throughput.py --peer FILE            times an ONNX file that you have
python benchmarks/throughput.py --only decoding --seconds 10
"""

import argparse
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path
from time import perf_counter

import cv2
from measuring import measure
from timed_footage import Footage
from wayside.media import read_picture
from wayside.scoring.speed import Peer, Profile, profile, time_decoding
from wayside.vision import Recognizer
from wayside.workers import open_executor

PARTS = ("decoding", "peer", "workers", "memory")
READ = ("--rulebook", "csx", "--format", "jsonl")
# Untrained weights from the architecture file take the same time as trained ones, and need no download.
EXPORT = "from ultralytics import YOLO; YOLO('yolo26n.yaml').export(format='onnx', dynamic=True, simplify=False)"


def export_yolo(folder: Path) -> Path:
    """YOLO is under the AGPL, so it never enters Wayside's own environment."""
    venv.create(folder / "yolo", with_pip=True)
    python = folder / "yolo" / "bin" / "python"
    packages = ["torch==2.13.0", "onnx", "opencv-python-headless", "matplotlib", "pyyaml", "requests", "psutil"]
    subprocess.run([python, "-m", "pip", "install", "--quiet", *packages], check=True)
    # Its other dependencies serve only training and prediction.
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--no-deps", "ultralytics", "torchvision"], check=True)
    offline = {"YOLO_OFFLINE": "1", "YOLO_AUTOINSTALL": "false", "YOLO_CONFIG_DIR": str(folder)}
    subprocess.run([python, "-c", EXPORT], check=True, cwd=folder, env=os.environ | offline, stdout=sys.stderr)
    return folder / "yolo26n.onnx"


def pinned(video: Path, cores: int) -> tuple[float, Profile]:
    """Frames a second of decoding alone, and the profile of reading. Call it in a fresh process."""
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])
    threads = 1 if cores == 1 else None
    return time_decoding(video, threads).rate, profile(video, "csx", {"threads": threads})


def run_pinned(video: Path, cores: int) -> tuple[float, Profile]:
    with open_executor(2) as fresh:
        return fresh.submit(pinned, video, cores).result()


def against_decoding(footage: Footage) -> None:
    print(f"{'':<48}{'cores':>6}{'of decoding':>13}{'of real time':>14}{'99% in ms':>11}{'peak MB':>9}")
    for name, video in footage.every_video():
        for cores in (1, 2):
            decoding, ours = run_pinned(video, cores)
            ratios = f"{ours.timing.rate / decoding:>13.2f}{ours.played / ours.timing.seconds:>14.1f}"
            print(f"{name:<48}{cores:>6}{ratios}{ours.latencies[99] * 1000:>11.0f}{ours.peak_mb:>9.0f}", flush=True)


def against_a_peer(footage: Footage, path: Path) -> None:
    peer, video, stills = Peer(path, None), footage.busy_ride(), footage.stills()
    _, ours = run_pinned(video, 2)
    sizes = peer.sizes((1920, 1080))
    for w, h in sizes:
        print(f"Video, against {path.stem} at {w}x{h}: {ours.timing.rate / peer.time(video, (w, h)).rate:.1f}")
    recognizer, seconds = Recognizer("csx"), []
    for read in (recognizer.update, lambda bgr: peer.run(cv2.cvtColor(bgr, cv2.COLOR_BGR2RGB), sizes[-1])):
        read(read_picture(stills[0]))  # to warm up
        began = perf_counter()
        for still in stills:
            read(read_picture(still))
        seconds.append(perf_counter() - began)
    print(f"Stills, against {path.stem} at {sizes[-1][0]}x{sizes[-1][1]}: {seconds[1] / seconds[0]:.1f}", flush=True)


def on_two_workers(footage: Footage) -> None:
    one, two = (measure("read", footage.long_ride(), *READ, "--threads", 1, "--workers", n)[0] for n in (1, 2))
    print(f"One long file on two workers, against one worker with one thread: {one / two:.2f}", flush=True)


def with_outputs(footage: Footage, scratch: Path) -> None:
    print(f"{'wayside read':<28}{'length':>8}{'seconds':>10}{'peak MB':>10}")
    outputs = {
        "readings only": [],
        "with a report": ["--report", scratch / "report.html"],
        "with video and subtitles": ["--video", scratch / "copy.mp4", "--subtitles", scratch / "copy.srt"],
    }
    for name, more in outputs.items():
        for times, video in ((1, footage.busy_ride()), (10, footage.long_ride())):
            seconds, peak = measure("read", video, *READ, *more)
            print(f"{name:<28}{times:>7}x{seconds:>10.1f}{peak:>10.0f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--real", type=Path, metavar="DIR")
    parser.add_argument("--yolo", action="store_true")
    parser.add_argument("--peer", type=Path, metavar="FILE")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the footage and the export in this folder")
    parser.add_argument("--seconds", type=float, help="cut each video to its last so many seconds")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.keep or Path(scratch)).absolute()
        footage = Footage(folder, args.real, args.seconds)
        if "decoding" in args.only:
            against_decoding(footage)
        if "peer" in args.only and (peer := export_yolo(folder) if args.yolo else args.peer):
            against_a_peer(footage, peer)
        if "workers" in args.only:
            on_two_workers(footage)
        if "memory" in args.only:
            with_outputs(footage, Path(scratch))


if __name__ == "__main__":
    main()
