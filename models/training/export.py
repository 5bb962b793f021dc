"""Writes the nets as ONNX, and checks that each file agrees with torch before it takes its place."""

import io
import logging
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from copy import deepcopy
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import onnxruntime
import torch
from numpy.typing import NDArray
from onnxruntime import quantization
from torch import nn

from ...workers import atomic_path
from ..chances import softmax
from ..outputs import FINDER_CHANNELS, FLASH_CHANNELS, FLASH_STEPS, IS_SIGNAL, LOOK, Group
from ..sessions import LAYOUT_KEY, LAYOUTS, ModelError
from .cache import Tiles
from .loop import log
from .reader_batches import ReaderBatches
from .rewrites import AS_BYTES, FromBytes, packed, skip_rounding_of_bytes
from .rounding import rounded
from .signal_batches import SignalBatches
from .trainable import Nets, save_trainable

Outputs = NDArray[np.float32]
OPSET, IR_VERSION = 17, 8  # pinned, so that older runtimes open the files
_FLOAT_TOLERANCE = 2e-3
_RANGED_PIXELS = 1_000_000  # of the pictures that set the ranges: every layer's output is held for all of them
_INT8_TOLERANCE = 0.04  # mean share of probability that quantizing may move, on crops that are often in doubt
_LAST = ("out", "whole", "head.4")  # layers, whose outputs need more than 256 levels


def export(nets: Nets, held_out: Tiles, folder: Path) -> None:
    """`held_out` sets the rounding and the ranges of the int8 layers."""
    rng, batches = np.random.default_rng(0), min(max(len(held_out.pictures) // 20, 1), 50)
    of_parts, of_signals = ReaderBatches(held_out, held_out), SignalBatches(held_out, held_out)
    parts = np.concatenate([of_parts.sample(rng)[0] for _ in range(batches)])
    signals = np.stack([each.crop for _ in range(batches) for each in of_signals.sample(rng)])
    histories = rng.random((4, FLASH_CHANNELS, FLASH_STEPS), np.float32)
    pictures, any_size = np.stack(held_out.pictures[:1000]), {1: "height", 2: "width"}
    files = {
        "finder": _quantized("finder", packed, nets.finder, pictures, _peak_heat, any_size),
        "reader": _quantized("reader", FromBytes, nets.reader, parts, lambda out: out[:, LOOK]),
        "signal": _quantized("signal net", FromBytes, nets.signal, signals, lambda out: out[:, IS_SIGNAL]),
        "flash": _to_onnx(nets.flash, "histories", histories, {0: "batch"}),
    }
    for name, model in files.items():
        _write(model, name, folder)
    save_trainable(nets, folder)


def export_rails(net: nn.Module, pictures: NDArray[np.uint8], folder: Path) -> None:
    """Its weights are stored as float16, which halves the file. ONNX Runtime widens them as it opens it."""
    graph = (model := _to_onnx(FromBytes(net), "pictures", pictures, {0: "batch"})).graph
    for stored in graph.initializer:
        name, weights = stored.name, onnx.numpy_helper.to_array(stored)
        stored.CopyFrom(onnx.numpy_helper.from_array(weights.astype(np.float16), f"{name}.half"))
        graph.node.insert(0, onnx.helper.make_node("Cast", [stored.name], [name], to=onnx.TensorProto.FLOAT))
    _write(model, "rails", folder)


def _write(model: onnx.ModelProto, name: str, folder: Path) -> None:
    model.ir_version = IR_VERSION
    onnx.helper.set_model_props(model, {LAYOUT_KEY: LAYOUTS[name][max(LAYOUTS[name])]})
    with atomic_path(folder / f"{name}.onnx") as draft:
        draft.write_bytes(model.SerializeToString())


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


def _peak_heat(maps: Outputs) -> Outputs:
    return maps.reshape(len(maps), FINDER_CHANNELS, -1)[:, Group.LIT].max(axis=1, keepdims=True)


def _quantized(
    name: str,
    form: Callable[[Any], FromBytes],
    net: nn.Module,
    crops: NDArray[np.uint8],
    verdict: Callable[[Outputs], Outputs],
    free_axes: dict[int, str] | None = None,
) -> onnx.ModelProto:
    """In int8, which is up to three times as fast. `verdict` picks the log-odds that must not move."""
    both = net, rounded(net, torch.from_numpy(crops), _LAST)
    exact, model = (_to_onnx(form(each), "pictures", crops[:4], {0: "batch"} | (free_axes or {})) for each in both)
    crops = crops[: max(_RANGED_PIXELS // crops[0, ..., 0].size, 48)]
    with tempfile.TemporaryDirectory() as scratch, redirect_stdout(io.StringIO()):
        source, target = Path(scratch) / "float.onnx", Path(scratch) / "int8.onnx"
        onnx.save(model, source)
        logging.disable(logging.WARNING)  # it advises a preparation that these plain graphs do not need
        try:
            quantization.quantize_static(
                source,
                target,
                _Batches({"pictures": batch} for batch in np.split(crops[: len(crops) // 8 * 8], 8)),
                op_types_to_quantize=["Conv", "Gemm", "Add", "Relu", "MaxPool"],
                nodes_to_exclude=[
                    node.name for node in model.graph.node if any(f"/{last}/" in node.name for last in _LAST)
                ],
                calibrate_method=quantization.CalibrationMethod.Percentile,
                extra_options={"CalibPercentile": 99.995, "TensorQuantOverrides": deepcopy(AS_BYTES)},
                per_channel=True,
                reduce_range=True,  # weights of 7 bits, or sums overflow on x86 processors that lack VNNI
                activation_type=quantization.QuantType.QUInt8,
            )
        finally:
            logging.disable(logging.NOTSET)
        skip_rounding_of_bytes(small := onnx.load(target))
    before, after = (softmax(np.pad(verdict(_run(each, crops)), ((0, 0), (0, 1)))) for each in (exact, small))
    moved = float(np.abs(before - after).sum(axis=1).mean() / 2)
    log.info("%s: int8 moves %.2f%% of the probability", name, moved * 100)
    if not moved < _INT8_TOLERANCE:
        raise ModelError(f"The int8 {name} differs from torch by {moved:.1%}. Nothing was written.")
    return small


def _run(model: onnx.ModelProto, sample: NDArray[Any]) -> NDArray[np.float32]:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(model.SerializeToString(), options, providers=["CPUExecutionProvider"])
    return np.asarray(session.run(None, {session.get_inputs()[0].name: sample})[0])
