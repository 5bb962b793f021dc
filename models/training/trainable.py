"""The weights that fine-tuning starts from, kept beside the ONNX files, whose layers have been merged."""

from pathlib import Path
from typing import NamedTuple

import torch
from safetensors.torch import load_file, save

from ...workers import atomic_path
from ..sessions import ModelError
from .nets import FinderNet, FlashNet, ReaderNet, SignalNet

TRAINABLE = "trainable.safetensors"
_STEP = ".step"  # a large tensor is kept in bytes, with one step size for each output channel under this suffix
_LARGE = 3000


class Nets(NamedTuple):
    finder: FinderNet
    reader: ReaderNet
    signal: SignalNet
    flash: FlashNet


def save_trainable(nets: Nets, folder: Path) -> None:
    weights = {}
    for name, net in nets._asdict().items():
        for key, value in net.state_dict().items():
            if value.numel() > _LARGE:
                step = value.abs().amax(dim=tuple(range(1, value.ndim)), keepdim=True).clamp_min(1e-12) / 127
                weights[f"{name}.{key}{_STEP}"], value = step.contiguous(), (value / step).round().to(torch.int8)
            weights[f"{name}.{key}"] = value.contiguous()
    with atomic_path(folder / TRAINABLE) as draft:
        draft.write_bytes(save(weights))


def load_trainable(nets: Nets, folder: Path) -> Nets:
    """Fill in the layers that the folder has, and leave the others as they are."""
    if not (folder / TRAINABLE).is_file():
        raise ModelError(f"{folder}: it has no {TRAINABLE} to train on from. Give a folder that 'wayside train' wrote.")
    weights = load_file(folder / TRAINABLE)
    for name, net in nets._asdict().items():
        keys = {key: at for key in net.state_dict() if (at := f"{name}.{key}") in weights}
        net.load_state_dict({key: weights[at] * weights.get(at + _STEP, 1) for key, at in keys.items()}, strict=False)
    return nets
