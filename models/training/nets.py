"""The three nets. Pictures come in as BGR from 0 to 255."""

from itertools import pairwise

import torch
from torch import Tensor, nn

from ..outputs import FINDER_CHANNELS, FLASH_CHANNELS, FLASH_STEPS, READER_COLUMNS, Group, Rhythm

PRETRAINED = "timm/resnet18.a1_in1k"


def _conv(inputs: int, outputs: int, kernel: int = 3, stride: int = 1) -> nn.Sequential:
    layer = nn.Conv2d(inputs, outputs, kernel, stride, (kernel - stride + 1) // 2, bias=False)
    return nn.Sequential(layer, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class FinderNet(nn.Module):
    """Heat maps of parts from 4 to 44 pixels across. It shrinks the picture at once: wide layers cost memory time."""

    def __init__(self) -> None:
        super().__init__()
        self.fine = nn.Sequential(_conv(3, 32, 6, 4), _conv(32, 32, 3, 2), _conv(32, 32))
        self.coarse = nn.Sequential(_conv(32, 64, 3, 2), _conv(64, 64), _conv(64, 32, 1))
        self.mix = _conv(32, 48)
        self.out = nn.Conv2d(48, FINDER_CHANNELS * 4, 1)
        assert self.out.bias is not None
        nn.init.zeros_(self.out.bias)
        nn.init.constant_(self.out.bias[: len(Group) * 4], -5.0)  # nearly every cell is empty

    def forward(self, pictures: Tensor) -> Tensor:
        fine = self.fine(pictures)
        wide = nn.functional.interpolate(self.coarse(fine), scale_factor=2.0)
        return nn.functional.pixel_shuffle(self.out(self.mix(fine + wide)), 2)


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


class ReaderNet(nn.Module):
    """The first five blocks of a ResNet-18, named as its published weights are, under a small head."""

    def __init__(self) -> None:
        super().__init__()
        self.conv1, self.bn1 = nn.Conv2d(3, 64, 7, 2, 3, bias=False), nn.BatchNorm2d(64)
        self.layer1 = nn.Sequential(_Block(64, 64), _Block(64, 64))
        self.layer2 = nn.Sequential(_Block(64, 128), _Block(128, 128))
        self.layer3 = nn.Sequential(_Block(128, 256))
        self.head = nn.Sequential(
            nn.Conv2d(256, 256, 3, bias=False),
            nn.BatchNorm2d(256),
            nn.ReLU(),
            nn.Flatten(),
            nn.Linear(256, READER_COLUMNS),
        )

    def forward(self, crops: Tensor) -> Tensor:
        x = torch.relu(self.bn1(self.conv1((crops - 114.0) * (1 / 57.5))))
        return self.head(self.layer3(self.layer2(self.layer1(nn.functional.max_pool2d(x, 3, 2, 1)))))

    def freeze_stem(self) -> None:
        """Once the first layers have adapted, leaving them alone makes a step a quarter faster."""
        for layer in (self.conv1, self.bn1, self.layer1[0]):
            layer.requires_grad_(False)

    def load_pretrained(self) -> None:
        from huggingface_hub import hf_hub_download
        from safetensors.torch import load_file

        weights = load_file(hf_hub_download(PRETRAINED, "model.safetensors"))
        weights["conv1.weight"] = weights["conv1.weight"].flip(1)  # they expect RGB
        own = self.state_dict()
        self.load_state_dict({name: own[name] if name.startswith("head.") else weights[name] for name in own})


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
