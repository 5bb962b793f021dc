"""Finds the ONNX files and opens them, refusing any that do not fit this release."""

import hashlib
import os
from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..rulebooks.parts import LOOKS
from ..workers import atomic_path
from .outputs import FINDER_CHANNELS, FLASH_STEP, FLASH_STEPS, SIGNAL_COLUMNS, SIGNAL_MAPS, SPEEDS

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

SHIPPED = Path(__file__).parent / "weights"
NETS = ("finder", "reader", "signal", "flash", "rails")
EVIDENCE = "evidence.json"
# A folder that lacks these is read with the shipped ones.
_ADDED_SINCE_VERSION_1 = ("signal.onnx", "rails.onnx", EVIDENCE)
_LOOKS = f"{' '.join(map(str, LOOKS))}; speeds {' '.join(map(str, SPEEDS))}"
# Stored in each file, by version. Weights whose outputs mean something else must never be read as these. The finder
# and the reader of version 1 box a color light's whole head, and those of version 2 its lamp. The finder of version 3
# leaves its maps folded.
LAYOUTS = {
    "finder": {version: f"finder {version}: {FINDER_CHANNELS} maps" for version in (1, 2, 3)},
    "reader": {version: f"reader {version}: {_LOOKS}" for version in (1, 2)},
    "signal": {1: f"signal 1: {SIGNAL_COLUMNS} columns, {SIGNAL_MAPS} maps; {_LOOKS}"},
    "flash": {1: f"flash 1: {FLASH_STEPS} steps of {FLASH_STEP} s"},
    "rails": {1: "rails 1: center, scale and 4 tracks beside"},
}
LAYOUT_KEY = "wayside.layout"
# ONNX Runtime reads this as it is imported. Without it, it keeps a device ID and reports its use over the network.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

Folder = str | os.PathLike[str] | None


class ModelError(Exception):
    """Weights that are missing or do not fit, or an execution provider that is not there."""


def model_path(models: Folder, name: str) -> Path:
    folder = SHIPPED if models is None else Path(models)
    path = folder / name
    if folder.is_dir() and name in _ADDED_SINCE_VERSION_1 and not path.exists():
        return SHIPPED / name
    if not path.is_file():
        cause = f"it has no {path.name}" if folder.is_dir() else "there is no such folder"
        raise ModelError(f"{folder}: {cause}. Give a folder that 'wayside train' wrote.")
    return path


def copy_net(net: str, models: Folder, out: Path) -> None:
    with atomic_path(out / f"{net}.onnx") as draft:
        draft.write_bytes(model_path(models, f"{net}.onnx").read_bytes())


def fingerprint(models: Folder = None) -> str:
    """Changes whenever the weights do."""
    names = [*(f"{net}.onnx" for net in NETS), EVIDENCE]
    return hashlib.sha256(b"".join(model_path(models, name).read_bytes() for name in names)).hexdigest()[:16]


class Net:
    """One ONNX file with one input and one output. `seconds` adds up the time that it has run."""

    def __init__(self, models: Folder, name: str, threads: int = 1, provider: str | None = None) -> None:
        self._session, self.version = _open_session(models, name, threads, provider)
        self._input = self._session.get_inputs()[0].name
        self.name, self.seconds = name, 0.0

    def __call__(self, batch: NDArray[Any]) -> NDArray[np.float32]:
        began = perf_counter()
        out = np.asarray(self._session.run(None, {self._input: batch})[0])
        self.seconds += perf_counter() - began
        return out


def _open_session(models: Folder, net: str, threads: int, provider: str | None) -> tuple["InferenceSession", int]:
    import onnxruntime

    path = model_path(models, f"{net}.onnx")
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.inter_op_num_threads = threads, 1
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")  # a spinning thread starves the decoder
    options.enable_mem_pattern = False  # it would keep a plan for every input size
    options.log_severity_level = 3
    providers = _providers(provider, onnxruntime.get_available_providers())
    try:
        session = onnxruntime.InferenceSession(path.read_bytes(), options, providers=providers)
    except Exception as error:  # ONNX Runtime's errors share no base class
        raise ModelError(f"{path}: this is not a model that ONNX Runtime can open ({error}).") from None
    layout = session.get_modelmeta().custom_metadata_map.get(LAYOUT_KEY)
    version = next((version for version, known in LAYOUTS[net].items() if known == layout), None)
    if version is None:
        cause = "was not made by 'wayside train'" if layout is None else f"has other outputs ({layout[:40]}...)"
        raise ModelError(f"{path}: it {cause}, so it does not fit as the {net}. Train again with this release.")
    return session, version


def _providers(wanted: str | None, available: list[str]) -> list[str]:
    if wanted is None:
        return ["CPUExecutionProvider"]
    for name in available:
        if wanted.lower() in (name.lower(), name.lower().removesuffix("executionprovider")):
            return list(dict.fromkeys([name, "CPUExecutionProvider"]))
    raise ModelError(f"This ONNX Runtime has no provider {wanted!r}. It has {', '.join(available)}.")
