"""Writes the nets as ONNX, and checks that each file agrees with torch before it takes its place."""

import copy
import logging
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import onnxruntime
import torch
from numpy.typing import NDArray
from onnxruntime import quantization
from safetensors.torch import load_file, save
from torch import Tensor, nn

from ...workers import atomic_path
from ..outputs import FLASH_CHANNELS, FLASH_STEPS, LOOK
from ..sessions import LAYOUT_KEY, LAYOUTS, ModelError
from .cache import Tiles
from .loop import log
from .nets import FinderNet, FlashNet, ReaderNet, as_batch
from .reader_lesson import ReaderLesson

OPSET, IR_VERSION = 17, 8  # pinned, so that older runtimes open the files
TRAINABLE = "trainable.safetensors"  # what fine-tuning starts from: the ONNX reader has lost precision
_FLOAT_TOLERANCE = 2e-3
_INT8_TOLERANCE = 0.03  # mean share of probability that quantizing may move


class _FromBytes(nn.Module):
    def __init__(self, net: nn.Module) -> None:
        super().__init__()
        self.net = net

    def forward(self, pictures: Tensor) -> Tensor:
        return self.net(as_batch(pictures))


def export(finder: FinderNet, reader: ReaderNet, flash: FlashNet, held_out: Tiles, folder: Path) -> None:
    """`held_out` must not have been trained on: it sets the reader's temperature and its int8 ranges."""
    rng = np.random.default_rng(0)
    crops, looks = ReaderLesson(held_out).sample(rng, min(3 * len(held_out.pictures), 3000))
    tiles = np.stack(held_out.pictures[:2])
    histories = rng.random((4, FLASH_CHANNELS, FLASH_STEPS), np.float32)
    calibrated = _calibrated(reader.eval(), crops, looks)
    files = {
        "finder": _to_onnx(_FromBytes(finder), "pictures", tiles, {0: "batch", 2: "width", 1: "height"}),
        "reader": _quantized(_to_onnx(_FromBytes(calibrated), "pictures", crops[:8], {0: "batch"}), crops[:320]),
        "flash": _to_onnx(flash, "histories", histories, {0: "batch"}),
    }
    for name, model in files.items():
        model.ir_version = IR_VERSION
        onnx.helper.set_model_props(model, {LAYOUT_KEY: LAYOUTS[name]})
        with atomic_path(folder / f"{name}.onnx") as draft:
            draft.write_bytes(model.SerializeToString())
    weights = {
        f"{name}.{key}": (value.half() if value.ndim > 1 else value).contiguous()
        for name, net in (("finder", finder), ("reader", reader), ("flash", flash))
        for key, value in net.state_dict().items()
    }
    with atomic_path(folder / TRAINABLE) as draft:
        draft.write_bytes(save(weights))


def load_trainable(folder: Path) -> tuple[FinderNet, ReaderNet, FlashNet]:
    if not (folder / TRAINABLE).is_file():
        raise ModelError(f"{folder}: it has no {TRAINABLE} to train on from. Give a folder that 'wayside train' wrote.")
    weights, nets = load_file(folder / TRAINABLE), (FinderNet(), ReaderNet(), FlashNet())
    for name, net in zip(("finder", "reader", "flash"), nets, strict=True):
        net.load_state_dict({key: weights[f"{name}.{key}"] for key in net.state_dict()})
    return nets


@torch.no_grad()
def _calibrated(reader: ReaderNet, crops: NDArray[np.uint8], looks: NDArray[np.int64]) -> ReaderNet:
    """A copy whose chances are honest on the given crops, by temperature scaling."""
    logits = torch.cat([reader(as_batch(batch))[:, LOOK] for batch in torch.from_numpy(crops).split(100)])
    wanted = torch.from_numpy(looks)
    temperature = min(np.arange(0.7, 2.5, 0.05), key=lambda t: float(nn.functional.cross_entropy(logits / t, wanted)))
    log.info(
        "reader: %.1f%% right on held-out crops, temperature %.2f",
        (logits.argmax(1) == wanted).float().mean() * 100,
        temperature,
    )
    calibrated = copy.deepcopy(reader)
    for parameter in calibrated.head[-1].parameters():
        parameter[LOOK] /= temperature
    return calibrated


@torch.no_grad()
def _to_onnx(net: nn.Module, name: str, sample: NDArray[Any], free_axes: dict[int, str]) -> onnx.ModelProto:
    with tempfile.TemporaryDirectory() as scratch, warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # the newer exporter needs another package
        path, given = Path(scratch) / "net.onnx", torch.from_numpy(sample)
        axes = {name: free_axes}
        torch.onnx.export(
            net.eval(), (given,), path, input_names=[name], dynamic_axes=axes, opset_version=OPSET, dynamo=False
        )
        model = onnx.load(path)
    gap = float(np.abs(_run(model, sample) - net(given).numpy()).max())
    if not gap < _FLOAT_TOLERANCE:
        raise ModelError(f"The exported net differs from torch by {gap:.4f}. Nothing was written.")
    return model


class _Batches(quantization.CalibrationDataReader):
    def __init__(self, batches: Iterator[dict[str, NDArray[np.uint8]]]) -> None:
        self._batches = batches

    def get_next(self) -> Any:
        return next(self._batches, None)


def _quantized(model: onnx.ModelProto, crops: NDArray[np.uint8]) -> onnx.ModelProto:
    """The convolutions in int8, which is three times as fast."""
    with tempfile.TemporaryDirectory() as scratch:
        source, target = Path(scratch) / "float.onnx", Path(scratch) / "int8.onnx"
        onnx.save(model, source)
        logging.disable(logging.WARNING)  # it advises a preparation that these plain graphs do not need
        try:
            quantization.quantize_static(
                source,
                target,
                _Batches({"pictures": batch} for batch in np.array_split(crops, 16)),
                op_types_to_quantize=["Conv", "Add", "Relu", "MaxPool"],
                per_channel=True,
                reduce_range=True,  # weights of 7 bits, or sums overflow on x86 processors that lack VNNI
                activation_type=quantization.QuantType.QUInt8,
            )
        finally:
            logging.disable(logging.NOTSET)
        small = onnx.load(target)
    before, after = (torch.from_numpy(_run(each, crops)[:, LOOK]).softmax(1) for each in (model, small))
    moved = float((before - after).abs().sum(1).mean() / 2)
    log.info("reader: int8 moves %.2f%% of the probability", moved * 100)
    if not moved < _INT8_TOLERANCE:
        raise ModelError(f"The int8 reader differs from torch by {moved:.1%}. Nothing was written.")
    return small


def _run(model: onnx.ModelProto, sample: NDArray[Any]) -> NDArray[np.float32]:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(model.SerializeToString(), options, providers=["CPUExecutionProvider"])
    return np.asarray(session.run(None, {session.get_inputs()[0].name: sample})[0])
