"""Distills a large pretrained net into a small one. Taught by renders alone, a net forgets how real things look."""

from collections.abc import Callable
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

from ...synthetic.chance import Rng
from .nets import TEACHER_WIDTH, Backbone

TEACHER = "facebook/dinov2-small"
_PATCH, _GRID, _LAYERS, _HEADS = 14, 37, 12, 6
_MEAN, _SPREAD = (torch.tensor(each)[:, None, None] for each in ((0.485, 0.456, 0.406), (0.229, 0.224, 0.225)))
_WEIGHT = 3.0


class Teacher:
    """DINOv2, run straight from its published weights."""

    def __init__(self) -> None:
        from huggingface_hub import hf_hub_download
        from safetensors.torch import load_file

        self._weights = load_file(hf_hub_download(TEACHER, "model.safetensors"))
        if torch.cpu._is_avx512_bf16_supported():  # once, and not at every step
            self._weights |= {name: each.bfloat16() for name, each in self._weights.items() if each.ndim == 2}

    @torch.no_grad()
    def features(self, crops: Tensor, cells: tuple[int, int]) -> Tensor:
        """One vector for each of so many rows and columns of a BGR crop."""
        rgb = functional.interpolate(crops.flip(1), [side * _PATCH for side in cells], mode="bilinear") / 255
        places = self._weights["embeddings.position_embeddings"]
        grid = places[:, 1:].reshape(1, _GRID, _GRID, -1).permute(0, 3, 1, 2)
        with torch.autocast("cpu", enabled=torch.cpu._is_avx512_bf16_supported()):
            x = functional.conv2d((rgb - _MEAN) / _SPREAD, *self._of("embeddings.patch_embeddings.projection"), _PATCH)
            x = (x + functional.interpolate(grid, cells, mode="bicubic")).flatten(2).transpose(1, 2)
            whole = self._weights["embeddings.cls_token"] + places[:, :1]
            x = torch.cat([whole.expand(len(x), -1, -1), x], 1)
            for index in range(_LAYERS):
                x = self._layer(x, f"encoder.layer.{index}")
            return self._norm(x, "layernorm")[:, 1:].float()

    def _layer(self, x: Tensor, name: str) -> Tensor:
        normed = self._norm(x, f"{name}.norm1")
        query, key, value = (
            self._linear(normed, f"{name}.attention.attention.{role}").unflatten(2, (_HEADS, -1)).transpose(1, 2)
            for role in ("query", "key", "value")
        )
        heard = functional.scaled_dot_product_attention(query, key, value).transpose(1, 2).flatten(2)
        x = x + self._linear(heard, f"{name}.attention.output.dense") * self._weights[f"{name}.layer_scale1.lambda1"]
        wide = functional.gelu(self._linear(self._norm(x, f"{name}.norm2"), f"{name}.mlp.fc1"))
        return x + self._linear(wide, f"{name}.mlp.fc2") * self._weights[f"{name}.layer_scale2.lambda1"]

    def _linear(self, x: Tensor, name: str) -> Tensor:
        return functional.linear(x, *self._of(name))

    def _norm(self, x: Tensor, name: str) -> Tensor:
        return functional.layer_norm(x, (TEACHER_WIDTH,), *self._of(name), 1e-6)

    def _of(self, name: str) -> tuple[Tensor, Tensor]:
        return self._weights[f"{name}.weight"], self._weights[f"{name}.bias"]


def with_teacher(net: Backbone, own_loss: Callable[[Rng], Tensor], teacher: Teacher) -> Callable[[Rng], Tensor]:
    """Adds how far the net's coarsest features are from the teacher's, on every other crop of the batch."""
    seen: dict[str, Any] = {}
    net.register_forward_pre_hook(lambda _, given: seen.update(crops=given[0]))
    net.layer3.register_forward_hook(lambda _, __, features: seen.update(features=features))

    def loss(rng: Rng) -> Tensor:
        own, half = own_loss(rng), slice(int(rng.integers(2)), None, 2)
        ours = net.to_teacher(seen["features"][half].float())
        theirs = teacher.features(seen["crops"][half], (ours.shape[2], ours.shape[3]))
        alike = functional.cosine_similarity(ours.flatten(2).transpose(1, 2), theirs - theirs.mean((0, 1)), dim=2)
        return own + _WEIGHT * (1 - alike).mean()

    return loss
