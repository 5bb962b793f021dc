"""The last stages of the recipe: near and far views, their sifting, and the anchor."""

from copy import deepcopy
from itertools import islice

import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="needs the train extra")

from wayside.models.crops import MAP_SHAPE  # noqa: E402
from wayside.models.outputs import MEMBER  # noqa: E402
from wayside.models.sessions import SHIPPED  # noqa: E402
from wayside.models.training.anchoring import anchored, with_same_heads  # noqa: E402
from wayside.models.training.cache import Tiles  # noqa: E402
from wayside.models.training.exposures import sunlit  # noqa: E402
from wayside.models.training.far_views import far_views, tail_lights  # noqa: E402
from wayside.models.training.loop import go_halfway_back, restore, run  # noqa: E402
from wayside.models.training.near_views import near_views, speed_signs  # noqa: E402
from wayside.models.training.nets import as_batch  # noqa: E402
from wayside.models.training.photographs import Photographs  # noqa: E402
from wayside.models.training.rounds import Run  # noqa: E402
from wayside.models.training.rows import IS_HEAD, decoy  # noqa: E402
from wayside.models.training.sifting import sift  # noqa: E402
from wayside.models.training.signal_batches import SignalBatches, plain_example  # noqa: E402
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


def test_clutter_is_sought_beside_signals_only_where_that_is_asked_for(tmp_path):
    rng, nets = np.random.default_rng(0), Run(tmp_path, start=SHIPPED).nets()
    views = [tile for tile in islice(far_views(rng, Photographs()), 60) if tile[1]]
    without, beside = (sift(nets, views, rng, asked)["clutter"] for asked in (False, True))
    assert not without.pictures
    assert len(beside.decoys) > 5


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


@pytest.mark.parametrize(("by", "costs"), [(0, False), (-3, False), (3, True)], ids=["as before", "fewer", "more"])
def test_the_signal_net_pays_only_for_heads_that_it_did_not_see_before(by, costs, tmp_path):
    net = Run(tmp_path, start=SHIPPED).nets().signal.eval()
    before = deepcopy(net)
    made = Tiles.of(list(islice(far_views(np.random.default_rng(0), Photographs()), 12)))
    heads = made.parts[IS_HEAD[made.parts["look"]]]
    crops = [plain_example(made.pictures[each["tile"]], made.rows_of(each["tile"]), each).crop for each in heads]
    loss = with_same_heads(net, before, lambda _: 0 * run(net, as_batch(torch.from_numpy(np.stack(crops)))).sum())
    with torch.no_grad():
        net.out.bias[MEMBER] += by
    assert (loss(None).item() > 0.05) == costs


def test_tail_lights_are_labelled_as_decoys_where_they_shine():
    made = Tiles.of(list(islice(tail_lights(np.random.default_rng(0)), 10)))
    assert not len(made.parts)
    assert len(made.decoys) > 10
    for each in made.decoys:
        picture, (x, y) = made.pictures[each["tile"]].astype(int), each["box"][:2].astype(int)
        blue, green, red = picture[y - 2 : y + 3, x - 2 : x + 3].mean(axis=(0, 1))
        assert red > max(blue, green)


@pytest.mark.parametrize(("step", "weight"), [(7, 3), (8, 5)], ids=["at that step", "trained on since"])
def test_a_checkpoint_goes_halfway_back_once_however_often_the_run_resumes(step, weight, tmp_path):
    net, (earlier, latest) = torch.nn.BatchNorm1d(1), (tmp_path / "earlier.pt", tmp_path / "latest.pt")
    torch.save({"net": net.state_dict()}, earlier)
    net.weight.data += 4
    torch.save({"net": net.state_dict(), "step": step}, latest)
    for _ in range(2):
        go_halfway_back(latest, 7, earlier)
    assert (restore(net, latest), net.weight.item()) == (step, weight)


@pytest.mark.parametrize(("off_lamps", "least", "most"), [(0, 0, 0.1), (1, 0.25, 1)])
def test_a_crop_around_an_unlit_lens_wants_no_head_in_its_middle(off_lamps, least, most):
    rng = np.random.default_rng(0)
    made = Tiles.of(
        [(picture, [*rows, decoy(5, 5, 9, 9)]) for picture, rows in (sunlit(rng, Photographs()) for _ in range(30))]
    )
    batches = SignalBatches(made, made, off_lamps)
    heats = [each.heat[0] for _ in range(8) for each in batches.sample(rng)[4:18] if (each.heat[0] == 1).any()]
    middle = tuple(slice(side // 2 - 1, side // 2 + 1) for side in MAP_SHAPE)
    assert least <= np.mean([heat[middle].max() < 0.3 for heat in heats]) <= most


def test_the_speed_signs_have_two_numerals_each():
    for _, rows in islice(speed_signs(np.random.default_rng(0)), 5):
        assert any(each["speeds"][0] > each["speeds"][1] > 0 for each in rows)
