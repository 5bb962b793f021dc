"""The rail net, and its training. It learns from views of its own, and shares nothing with the other nets."""

from itertools import islice

import cv2
import numpy as np
import torch
from torch import Tensor, nn

from ...synthetic.chance import Rng, between, side, whole
from ..outputs import STRIDE
from ..rails import BESIDE, CENTER, RAIL_MAPS, SCALE, SIZE_WH
from .augmentation import recolor
from .export import export_rails
from .loop import Schedule, fit, restore
from .nets import as_batch
from .photographs import Photographs
from .rail_views import RailView, rail_views
from .rounds import Run, channels_last, use_one_core

_BATCH = 12
_SPREAD = 0.55  # cells, as a standard deviation, over which a row's target lies
_USUAL_SCALE = 2.3  # as a log


def _conv(inputs: int, outputs: int, stride: int = 1, dilation: tuple[int, int] = (1, 1)) -> nn.Sequential:
    layer = nn.Conv2d(inputs, outputs, 3, stride, dilation, dilation, bias=False)
    return nn.Sequential(layer, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class RailNet(nn.Module):
    """Maps of our track. Which track is ours, and what lies beside it, take a wide view: hence the dilated layers."""

    def __init__(self) -> None:
        super().__init__()
        stem = nn.Conv2d(3, 24, 6, STRIDE, 1, bias=False), nn.BatchNorm2d(24), nn.ReLU(inplace=True)
        self.fine = nn.Sequential(*stem, _conv(24, 32, 2), _conv(32, 32))
        self.coarse = _conv(32, 40, 2)
        self.wide = nn.ModuleList(_conv(40, 40, dilation=dilation) for dilation in ((1, 2), (2, 3), (1, 1)))
        self.whole, self.thin = nn.Conv2d(40, 40, 1), nn.Conv2d(40, 32, 1)
        self.mix, self.out = _conv(32, 32), nn.Conv2d(32, RAIL_MAPS * 4, 1)
        assert self.out.bias is not None
        nn.init.constant_(self.out.bias.view(RAIL_MAPS, 4)[CENTER], -4.0)
        nn.init.constant_(self.out.bias.view(RAIL_MAPS, 4)[SCALE], _USUAL_SCALE)

    def forward(self, pictures: Tensor) -> Tensor:
        ground = pictures[:, :, SIZE_WH[1] // 2 :: 4, ::4].mean((1, 2, 3), keepdim=True)  # sets the exposure
        fine = self.fine(pictures / (ground + 10) - 1)
        coarse = self.coarse(fine)
        for layer in self.wide:
            coarse = coarse + layer(coarse + self.whole(coarse.mean((2, 3), keepdim=True)))
        wide = nn.functional.interpolate(self.thin(coarse), scale_factor=2.0)
        return nn.functional.pixel_shuffle(self.out(self.mix(fine + wide)), 2)


def train_rails(run: Run, views: int, schedule: Schedule) -> None:
    """Leaves `rails.onnx` in the run's folder."""
    use_one_core()
    torch.manual_seed(run.seed)
    net, checkpoint = RailNet(), run.checkpoint("rails")
    channels_last(net)
    if restore(net, checkpoint) < schedule.end:
        made = list(islice(rail_views(np.random.default_rng([run.seed, 5]), Photographs.find(run.real)), views))
        fit(net, lambda rng: rail_loss(net, _batch(made, rng)), schedule, checkpoint, run.seed)
    samples = islice(rail_views(np.random.default_rng([run.seed, 6]), Photographs()), 2)
    export_rails(net, np.stack([view.picture for view in samples]), run.folder)


def _batch(views: list[RailView], rng: Rng) -> list[RailView]:
    return [moved(views[index], rng) for index in rng.integers(len(views), size=_BATCH)]


def moved(view: RailView, rng: Rng) -> RailView:
    """Recolored, mirrored or not, stretched and leaned from side to side, and lowered by whole rows of the maps."""
    (w, h), zoom, lean, down = SIZE_WH, side(rng) * between(rng, 0.9, 1.25), rng.normal(0, 0.06), whole(rng, 0, 2)
    shift = w / 2 * (1 - zoom) - lean * h / 2 + rng.uniform(-12, 12)
    warp = np.array([[zoom, lean, shift + (zoom + lean - 1) / 2], [0, 1, down * STRIDE]])
    picture = np.asarray(cv2.warpAffine(view.picture, warp, SIZE_WH, borderMode=cv2.BORDER_REPLICATE), np.uint8)
    centers = zoom * view.centers + lean * (np.arange(len(view.centers)) + 0.5) * STRIDE + shift
    scales = abs(zoom) * view.scales * (np.abs(centers - w / 2) < w / 2 - STRIDE)
    centers, scales = (np.pad(each, (down, 0))[: len(each)] for each in (centers, scales))
    return RailView(recolor(picture, rng), centers, scales, view.beside if zoom > 0 else view.beside[::-1])


def rail_loss(net: RailNet, views: list[RailView]) -> Tensor:
    maps = net(as_batch(torch.from_numpy(np.stack([view.picture for view in views]))))
    centers, scales, beside = (
        torch.from_numpy(np.array([getattr(view, name) for view in views], np.float32))[..., None]
        for name in ("centers", "scales", "beside")
    )
    cells, seen = torch.arange(maps.shape[3]) + 0.5, scales > 0
    wanted = (-(((cells - centers / STRIDE) / _SPREAD) ** 2) / 2).softmax(2) * seen
    chances = nn.functional.pad(maps[:, CENTER], (0, 1)).log_softmax(2)
    place = -(torch.cat([wanted, ~seen], 2) * chances).sum(2, keepdim=True)
    scale = (maps[:, SCALE] - scales.clamp_min(1).log()).abs()
    sides = maps[:, BESIDE]
    sides = nn.functional.binary_cross_entropy_with_logits(sides, beside[..., None].expand_as(sides), reduction="none")
    far = 1 + 2 * (seen & (scales < 10))  # few rows lie where signals are judged
    return (far * (place + (wanted * (3 * scale + 0.3 * sides.sum(1))).sum(2, keepdim=True))).mean()
