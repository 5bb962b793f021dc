"""Exports YOLO26n to ONNX. It is under the AGPL, so it is installed in a throwaway environment, never in Wayside's."""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from wayside.workers import atomic_path

# Untrained weights from the architecture file take the same time as trained ones, and need no download.
EXPORT = "from ultralytics import YOLO; YOLO('yolo26n.yaml').export(format='onnx', dynamic=True, simplify=False)"
PACKAGES = ["torch==2.13.0", "onnx", "opencv-python-headless", "matplotlib", "pyyaml", "requests", "psutil"]


def export_yolo(folder: Path) -> Path:
    """The file in `folder`, which is exported unless it is there."""
    path = folder / "yolo26n.onnx"
    if path.exists():
        return path
    with tempfile.TemporaryDirectory() as scratch, atomic_path(path) as draft:
        venv.create(Path(scratch, "env"), with_pip=True)
        python = Path(scratch, "env", "bin", "python")
        install = [python, "-m", "pip", "install", "--quiet", "--no-compile"]
        subprocess.run([*install, *PACKAGES], check=True)
        # Its other dependencies serve only training and prediction.
        subprocess.run([*install, "--no-deps", "ultralytics", "torchvision"], check=True)
        offline = {"YOLO_OFFLINE": "1", "YOLO_AUTOINSTALL": "false", "YOLO_CONFIG_DIR": scratch}
        subprocess.run([python, "-c", EXPORT], check=True, cwd=scratch, env=os.environ | offline, stdout=sys.stderr)
        shutil.copyfile(Path(scratch, path.name), draft)
    return path
