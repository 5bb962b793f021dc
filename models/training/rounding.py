"""Rounds a net's weights to the steps of int8 so that its answers move least.

Rounding each to its nearest step shifts all of a net's log-odds, by an amount that differs from one export to the next.
Here the weights that are still free make up for each one's error (GPTQ, Frantar and others, 2022).
"""

from collections.abc import Collection
from copy import deepcopy
from typing import TypeVar

import torch
from torch import Tensor, nn
from torch.nn import functional

from .nets import INT8_STEPS, as_batch

AnyNet = TypeVar("AnyNet", bound=nn.Module)
_BATCH, _MOST_ROWS = 32, 600  # pictures at a time, and the places in them at which a layer's input is noted
_DAMPING = 0.01  # of the mean square input; it keeps a weight from making up much on inputs that are seldom seen


@torch.no_grad()
def rounded(net: AnyNet, pictures: Tensor, spared: Collection[str]) -> AnyNet:
    """A copy, fitted to these pictures of bytes. The layers named in `spared` stay as they are."""
    net, moments = deepcopy(net).eval(), dict[nn.Module, Tensor]()

    def note(layer: nn.Module, given: tuple[Tensor]) -> None:
        rows = _as_rows(layer, given[0])
        moments[layer] = rows.T @ rows + moments.get(layer, 0)

    layers = [
        each for name, each in net.named_modules() if isinstance(each, nn.Conv2d | nn.Linear) and name not in spared
    ]
    hooks = [layer.register_forward_pre_hook(note) for layer in layers]
    for batch in pictures.split(_BATCH):
        net(as_batch(batch))
    for hook in hooks:
        hook.remove()
    for layer in (layer for layer in layers if layer in moments):  # the teacher's layer is never run
        layer.weight.copy_(_round(layer.weight.flatten(1).clone(), moments[layer]).reshape(layer.weight.shape))
    return net


def _as_rows(layer: nn.Module, given: Tensor) -> Tensor:
    """What each of a layer's sums is taken over, at some of its places."""
    if not isinstance(layer, nn.Conv2d):
        return given
    assert not isinstance(layer.padding, str)
    patches = functional.unfold(given, layer.kernel_size, padding=layer.padding, stride=layer.stride)
    rows = patches.transpose(1, 2).flatten(0, 1)
    return rows[torch.randperm(len(rows), generator=torch.Generator().manual_seed(len(rows)))[:_MOST_ROWS]]


def _round(weights: Tensor, moments: Tensor) -> Tensor:
    """Each row has a step of its own, which ONNX Runtime works out again from its largest weight."""
    largest, at = weights.abs().max(1)
    step, ends = largest.clamp_min(1e-12) / INT8_STEPS, weights.sign() * INT8_STEPS
    moments = moments.double() + torch.eye(len(moments)) * (_DAMPING * moments.diag().mean() + 1e-9)
    spread = torch.linalg.cholesky(torch.cholesky_inverse(torch.linalg.cholesky(moments)), upper=True).float()
    columns = weights.T.contiguous()
    for index, column in enumerate(columns):
        steps = torch.where(at == index, ends[:, index], (column / step).round().clamp(-INT8_STEPS, INT8_STEPS))
        columns[index + 1 :].addr_(spread[index, index + 1 :] / spread[index, index], steps * step - column)
        column.copy_(steps * step)
    return columns.T
