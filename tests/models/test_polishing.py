"""The last stages of the recipe: near views, their sifting, and the anchor."""

from copy import deepcopy
from itertools import islice

import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="needs the train extra")

from wayside.models.sessions import SHIPPED  # noqa: E402
from wayside.models.training.anchoring import anchored  # noqa: E402
from wayside.models.training.cache import Tiles  # noqa: E402
from wayside.models.training.near_views import near_views  # noqa: E402
from wayside.models.training.photographs import Photographs  # noqa: E402
from wayside.models.training.rounds import Run  # noqa: E402
from wayside.models.training.rows import IS_HEAD  # noqa: E402
from wayside.models.training.sifting import sift  # noqa: E402
from wayside.models.training.tiles import tiles  # noqa: E402


@pytest.fixture(scope="module")
def views():
    return list(islice(near_views(np.random.default_rng(0)), 60))


def test_near_views_show_large_signals_and_clutter_by_itself(views):
    parts = Tiles.of(views).parts
    assert np.median(parts["span"]) > 20
    assert 10 <= sum(not rows for _, rows in views) <= 30


def test_sifting_keeps_all_that_untrained_nets_see_and_less_once_they_have_learned(views, tmp_path):
    untrained, shipped = (Run(tmp_path, pretrained=False, start=start).nets() for start in (None, SHIPPED))
    before, after = (sift(nets, views, np.random.default_rng(0)) for nets in (untrained, shipped))
    parts = Tiles.of(views).parts
    for name, taught in (("reader", parts), ("signal", parts[IS_HEAD[parts["look"]]])):
        assert len(before[name].pictures) == len(set(taught["tile"]))
        assert len(after[name].pictures) < len(before[name].pictures) * 0.6
    assert not after["clutter"].rows["look"].any()


@pytest.mark.parametrize("name", ["reader", "signal"])
def test_the_anchor_costs_nothing_until_a_net_moves_and_then_pulls_it_back(name, tmp_path):
    net = getattr(Run(tmp_path, start=SHIPPED).nets(), name)
    made = Tiles.of(list(islice(tiles(np.random.default_rng(0), Photographs.find(None)), 60)))
    loss_of = anchored(net, deepcopy(net), lambda _: torch.zeros(()), made, Tiles.of([]))

    def loss():
        return loss_of(np.random.default_rng(1))

    unmoved, bias = loss().item(), net.layer3[0].bn2.bias
    bias.data += 1
    (moved := loss()).backward()
    assert moved.item() > max(0.02, 50 * abs(unmoved))  # bfloat16 need not round alike with and without gradients
    assert bias.grad.sum() > 0
