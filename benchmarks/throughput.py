"""Runs `wayside bench` on all cores and pinned to one, then reads a ride ten times as long. Linux only.

python benchmarks/throughput.py --yolo       also exports YOLO26n in a throwaway environment, and times it
python benchmarks/throughput.py --peer FILE  times an ONNX file that you have
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from measuring import measure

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--yolo", action="store_true")
    parser.add_argument("--peer", type=Path)
    parser.add_argument("--keep", type=Path, help="keep the ride and the export in this folder")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.keep or Path(scratch)).absolute()
        peer = export_yolo(folder) if args.yolo else args.peer
        bench = [sys.executable, "-P", "-m", "wayside.cli.main", "bench", "--keep", folder]
        print("All cores\n", flush=True)
        subprocess.run([*bench, *(["--peer", peer] if peer else [])], check=True)
        print("\nPinned to one core\n", flush=True)
        core = str(min(os.sched_getaffinity(0)))
        subprocess.run(["taskset", "--cpu-list", core, *bench, "--threads", "1"], check=True)
        outputs = ["--video", Path(scratch, "copy.mp4"), "--subtitles", Path(scratch, "copy.srt")]
        print(f"\n{'wayside read':<28}{'length':>8}{'seconds':>10}{'peak MB':>10}")
        for name, more in (("readings only", []), ("with video and subtitles", outputs)):
            for times in (1, 10):
                rides = [shutil.copy(folder / "ride-1080p30.mp4", Path(scratch, f"{n}.mp4")) for n in range(times)]
                seconds, peak = measure("read", *rides, "--join", "--rulebook", "csx", "--format", "jsonl", *more)
                print(f"{name:<28}{times:>7}x{seconds:>10.1f}{peak:>10.0f}", flush=True)


if __name__ == "__main__":
    main()
