"""The optimizer loop that all the nets share, with a checkpoint that a killed run resumes from."""

import logging
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from ...synthetic.chance import Rng
from ...workers import atomic_path

log = logging.getLogger("wayside.train")
_SAVE_EVERY = 200  # steps
_WARM_UP = 60
_AVERAGED = 0.25  # the share of a schedule that the average remembers
_LONGEST_GRADIENT = 10.0


@dataclass(frozen=True)
class Schedule:
    """Steps `start` to `end` of a net's training, over which the learning rate eases from one value to the other."""

    start: int
    end: int
    rates: tuple[float, float]
    kept: float = 1.0  # of the way that the weights went: partway, a net reads real pictures better than at either end

    def rate(self, step: int) -> float:
        done = (step - self.start) / (self.end - self.start)
        eased = self.rates[1] + (self.rates[0] - self.rates[1]) * (1 + math.cos(math.pi * done)) / 2
        return eased * min(1, (step - self.start + 1) / _WARM_UP)


def restore(net: nn.Module, checkpoint: Path) -> int:
    """Load a checkpoint if there is one, and return the steps that it has had."""
    if not checkpoint.exists():
        return 0
    saved = torch.load(checkpoint)
    net.load_state_dict(saved["net"])
    return saved["step"]


def go_halfway_back(checkpoint: Path, step: int, earlier: Path) -> None:
    """Only a checkpoint that stands at `step`, and only once, however often a run is resumed."""
    saved = torch.load(checkpoint)
    if saved["step"] != step or saved.get("went back"):
        return
    for name, weights in torch.load(earlier)["net"].items():
        if weights.is_floating_point():
            saved["net"][name].lerp_(weights, 0.5)
    with atomic_path(checkpoint) as draft:
        torch.save(saved | {"went back": True}, draft)


@contextmanager
def _without_denormals() -> Iterator[None]:
    """They slow the optimizer down. The setting is the processor's, so it must not outlast the training."""
    torch.set_flush_denormal(True)
    try:
        yield
    finally:
        torch.set_flush_denormal(False)


@_without_denormals()
def fit(net: nn.Module, loss_of: Callable[[Rng], Tensor], schedule: Schedule, checkpoint: Path, seed: int) -> None:
    """Each step's batch depends only on the seed and the step.

    It ends on a running average of the weights. What a net makes of real pictures, which it is hardly taught, swings
    from step to step, and the average swings less.
    """
    weights = [{"params": [p for p in net.parameters() if (p.ndim > 1) == decays]} for decays in (True, False)]
    optimizer = torch.optim.AdamW([{**weights[0], "weight_decay": 0.03}, {**weights[1], "weight_decay": 0}], fused=True)
    done = restore(net, checkpoint)
    average, origin = deepcopy(net.state_dict()), deepcopy(net.state_dict())
    if done:
        saved = torch.load(checkpoint)
        optimizer.load_state_dict(saved["optimizer"])
        net.load_state_dict(saved.get("latest", average))
        origin = saved.get("origin", origin)
    live = net.train().state_dict()
    tensors = [(average[name], live[name], origin[name]) for name in live if live[name].is_floating_point()]
    losses = []
    for step in range(max(done, schedule.start), schedule.end):
        for group in optimizer.param_groups:
            group["lr"] = schedule.rate(step)
        loss = loss_of(np.random.default_rng([seed, step]))
        optimizer.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(net.parameters(), _LONGEST_GRADIENT)
        optimizer.step()
        losses.append(loss.item())
        share = max(1 / (step - schedule.start + 1), 1 / (_AVERAGED * (schedule.end - schedule.start) + 1))
        for mean, latest, first in tensors:
            mean.lerp_(latest, share)
            if step + 1 == schedule.end:
                mean.lerp_(first, 1 - schedule.kept)
        if (step + 1) % _SAVE_EVERY == 0 or step + 1 == schedule.end:
            with atomic_path(checkpoint) as draft:
                state = {"net": average, "optimizer": optimizer.state_dict(), "step": step + 1}
                torch.save(state | ({"latest": live, "origin": origin} if step + 1 < schedule.end else {}), draft)
            log.info("%s: step %d of %d, loss %.3f", checkpoint.stem, step + 1, schedule.end, np.mean(losses))
            losses = []
    net.eval().load_state_dict(average)


def run(net: nn.Module, batch: Tensor) -> Tensor:
    """A forward pass, in bfloat16 where the processor has it: elsewhere it is emulated, and far slower."""
    with torch.autocast("cpu", enabled=torch.cpu._is_avx512_bf16_supported()):
        return net(batch).float()
