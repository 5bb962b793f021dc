"""The four nets. Pictures come in as BGR from 0 to 255."""

from itertools import pairwise

import torch
from torch import Tensor, nn

from ..crops import ACROSS, DOWN, MAP_SHAPE
from ..outputs import (
    FINDER_CHANNELS,
    FLASH_CHANNELS,
    FLASH_STEPS,
    HIDDEN,
    READER_COLUMNS,
    SIGNAL_COLUMNS,
    SIGNAL_MAPS,
    Group,
    Rhythm,
)

PRETRAINED = "timm/resnet18.a1_in1k"
TEACHER_WIDTH = 384
INT8_STEPS = 64  # on each side of zero, in an exported weight


def _conv(inputs: int, outputs: int, kernel: int = 3, stride: int = 1) -> nn.Sequential:
    layer = nn.Conv2d(inputs, outputs, kernel, stride, (kernel - stride + 1) // 2, bias=False)
    return nn.Sequential(layer, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class FinderNet(nn.Module):
    """Heat maps of parts from 3 to 44 pixels across. It shrinks the picture at once: wide layers cost memory time."""

    def __init__(self) -> None:
        super().__init__()
        self.fine = nn.Sequential(_conv(3, 32, 6, 4), _conv(32, 32, 3, 2), _conv(32, 32))
        self.coarse = nn.Sequential(_conv(32, 64, 3, 2), _conv(64, 64), _conv(64, 32, 1))
        self.mix = _conv(32, 48)
        self.out = nn.Conv2d(48, FINDER_CHANNELS * 4, 1)
        self.unfold: nn.Module = nn.PixelShuffle(2)
        assert self.out.bias is not None
        nn.init.zeros_(self.out.bias)
        nn.init.constant_(self.out.bias[: len(Group) * 4], -5.0)  # nearly every cell is empty

    def forward(self, pictures: Tensor) -> Tensor:
        fine = self.fine(pictures)
        wide = nn.functional.interpolate(self.coarse(fine), scale_factor=2.0)
        return self.unfold(self.out(self.mix(fine + wide)))


class _Block(nn.Module):
    def __init__(self, inputs: int, outputs: int) -> None:
        super().__init__()
        stride = outputs // inputs
        self.conv1, self.bn1 = nn.Conv2d(inputs, outputs, 3, stride, 1, bias=False), nn.BatchNorm2d(outputs)
        self.conv2, self.bn2 = nn.Conv2d(outputs, outputs, 3, 1, 1, bias=False), nn.BatchNorm2d(outputs)
        skip = [nn.Conv2d(inputs, outputs, 1, stride, bias=False), nn.BatchNorm2d(outputs)] if stride > 1 else []
        self.downsample = nn.Sequential(*skip)

    def forward(self, x: Tensor) -> Tensor:
        return torch.relu(self.bn2(self.conv2(torch.relu(self.bn1(self.conv1(x))))) + self.downsample(x))


class Backbone(nn.Module):
    """The first five blocks of a ResNet-18, named as its published weights are."""

    def __init__(self) -> None:
        super().__init__()
        self.conv1, self.bn1 = nn.Conv2d(3, 64, 7, 2, 3, bias=False), nn.BatchNorm2d(64)
        self.layer1 = nn.Sequential(_Block(64, 64), _Block(64, 64))
        self.layer2 = nn.Sequential(_Block(64, 128), _Block(128, 128))
        self.layer3 = nn.Sequential(_Block(128, 256))
        self._names = list(self.state_dict())
        self.to_teacher = nn.Conv2d(256, TEACHER_WIDTH, 1)  # in training only

    def features(self, crops: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """At a quarter, an eighth and a sixteenth of the size."""
        x = torch.relu(self.bn1(self.conv1((crops - 114.0) * (1 / 57.5))))
        fine = self.layer1(nn.functional.max_pool2d(x, 3, 2, 1))
        middle = self.layer2(fine)
        return fine, middle, self.layer3(middle)

    def freeze_stem(self) -> None:
        """Once the first layers have adapted, leaving them alone makes a step a quarter faster.

        Export's rounding harms them most, so they are rounded now, and the later layers learn to live with it.
        """
        for layer in (self.conv1, self.bn1, self.layer1[0]):
            layer.requires_grad_(False)
            for weights in (each for each in layer.parameters() if each.ndim == 4):
                step = weights.abs().amax(dim=(1, 2, 3), keepdim=True).clamp_min(1e-12) / INT8_STEPS
                weights.copy_((weights / step).round() * step)

    def load_backbone(self, weights: dict[str, Tensor]) -> None:
        self.load_state_dict({name: weights[name] for name in self._names}, strict=False)


def pretrained_backbone() -> dict[str, Tensor]:
    from huggingface_hub import hf_hub_download
    from safetensors.torch import load_file

    weights = load_file(hf_hub_download(PRETRAINED, "model.safetensors"))
    return weights | {"conv1.weight": weights["conv1.weight"].flip(1)}  # they expect RGB


class ReaderNet(Backbone):
    def __init__(self) -> None:
        super().__init__()
        self.head = nn.Sequential(
            nn.Conv2d(256, 256, 3, bias=False),
            nn.BatchNorm2d(256),
            nn.ReLU(),
            nn.Flatten(),
            nn.Linear(256, READER_COLUMNS),
        )

    def forward(self, crops: Tensor) -> Tensor:
        return self.head(self.features(crops)[2])


class SignalNet(Backbone):
    """Sums up a tall crop, then draws the parts of the signal in its middle. Gives its columns, then its maps."""

    def __init__(self) -> None:
        super().__init__()
        rows, columns = DOWN.pixels // 16, ACROSS.pixels // 16
        self.narrow, self.center = _conv(256, 32, 1), _conv(128, 32, 1)
        self.summary = nn.Sequential(nn.Linear(32 * (rows * columns + 8), 160), nn.ReLU())
        self.whole, self.context = nn.Linear(160, SIGNAL_COLUMNS), nn.Linear(160, 16 * rows * columns)
        self.coarse, self.middle, self.fine = _conv(256 + 16, 64, 1), _conv(128, 64, 1), _conv(64, 48, 1)
        self.mix, self.thin, self.last = _conv(64, 64), _conv(64, 48, 1), _conv(48, 48)
        # Which parts belong depends on where they lie from the middle, which a convolution cannot know.
        self.place = nn.Parameter(torch.zeros(1, 48, *MAP_SHAPE))
        self.out = nn.Conv2d(48, SIGNAL_MAPS, 1)
        assert self.out.bias is not None
        nn.init.constant_(self.out.bias[: HIDDEN.stop], -4.0)

    def forward(self, crops: Tensor) -> Tensor:
        fine, middle, coarse = self.features(crops)
        y, x = DOWN.pixels // 16, ACROSS.pixels // 16
        near = self.center(middle[:, :, y - 2 : y + 2, x - 1 : x + 1])
        summary = self.summary(torch.cat([self.narrow(coarse).flatten(1), near.flatten(1)], 1))
        coarse = self.coarse(torch.cat([coarse, self.context(summary).reshape(-1, 16, y, x)], 1))
        middle = self.thin(self.mix(self.middle(middle) + nn.functional.interpolate(coarse, scale_factor=2.0)))
        maps = self.out(self.last(self.fine(fine) + nn.functional.interpolate(middle, scale_factor=2.0) + self.place))
        return torch.cat([self.whole(summary), maps.flatten(1)], 1)


class FlashNet(nn.Sequential):
    def __init__(self) -> None:
        layers: list[nn.Module] = []
        widths = (FLASH_CHANNELS, 24, 32, 48, 48)
        for inputs, outputs in pairwise(widths):
            layers += [nn.Conv1d(inputs, outputs, 7, 2, 3, bias=False), nn.BatchNorm1d(outputs), nn.ReLU()]
        flat = widths[-1] * FLASH_STEPS // 16
        super().__init__(*layers, nn.Flatten(), nn.Linear(flat, 64), nn.ReLU(), nn.Linear(64, len(Rhythm)))


def as_batch(pictures: Tensor) -> Tensor:
    """Bytes in rows of pixels, as OpenCV has them, to what the nets take. The memory stays channels-last."""
    return pictures.permute(0, 3, 1, 2).float()
