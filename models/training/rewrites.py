"""The nets in the forms that are exported: they take bytes, and spend no time on what changes nothing."""

from copy import deepcopy

import numpy as np
import onnx
import torch
from torch import Tensor, nn
from torch.nn import functional

from .nets import FinderNet, as_batch

_PACKED = 4  # pixels, which is the stride of the finder's first layer
_WIDENED = "/Cast_output_0"  # the exporter's name for the picture as floats
AS_BYTES = {_WIDENED: [{"scale": np.array(1, np.float32), "zero_point": np.array(0, np.uint8)}]}


class FromBytes(nn.Module):
    """Takes pictures as OpenCV has them, with so many `pixels` of a row as the channels of one."""

    def __init__(self, net: nn.Module, pixels: int = 1) -> None:
        super().__init__()
        self.net, self._pixels = net, pixels

    def forward(self, pictures: Tensor) -> Tensor:
        if self._pixels > 1:
            pictures = pictures.reshape(pictures.shape[0], pictures.shape[1], -1, 3 * self._pixels)
        return self.net(as_batch(pictures))


@torch.no_grad()
def packed(net: FinderNet) -> FromBytes:
    """ONNX Runtime's quick int8 convolution needs channels in fours, so the first layer takes pixels in packs.

    Its maps are left folded, since `peaks` needs only a few cells of most of them."""
    net = deepcopy(net)
    net.unfold = nn.Identity()
    first = net.get_submodule("fine.0.0")
    assert isinstance(first, nn.Conv2d)
    # Six columns, from one before a pack to one after it, lie in three packs.
    weights = functional.pad(first.weight, (_PACKED - 1, _PACKED - 1)).unflatten(3, (3, _PACKED))
    first.weight, first.stride = nn.Parameter(weights.permute(0, 4, 1, 2, 3).flatten(1, 2)), (_PACKED, 1)
    return FromBytes(net, _PACKED)


def skip_rounding_of_bytes(model: onnx.ModelProto) -> None:
    """Takes out any steps that widen a picture's bytes to floats, only to quantize them back to the same bytes."""
    nodes = model.graph.node
    for rounding in [node for node in nodes if node.op_type == "QuantizeLinear" and node.input[0] == _WIDENED]:
        (cast,) = (node for node in nodes if _WIDENED in node.output)
        for node in (node for node in nodes if node.input[:1] == rounding.output[:1]):
            node.input[0] = cast.input[0]
        nodes.remove(rounding)
        nodes.remove(cast)
