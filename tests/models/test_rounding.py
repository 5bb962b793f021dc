import pytest

torch = pytest.importorskip("torch", reason="needs the train extra")

from wayside.models.training.nets import INT8_STEPS, as_batch  # noqa: E402
from wayside.models.training.rounding import rounded  # noqa: E402


def steps_of(weights):
    return weights.abs().amax(dim=tuple(range(1, weights.ndim)), keepdim=True) / INT8_STEPS


def smooth_pictures(count):
    return torch.nn.functional.interpolate(torch.rand(count, 3, 3, 3) * 255, 12, mode="bilinear").permute(0, 2, 3, 1)


@pytest.mark.parametrize("seed", range(4))
@torch.no_grad()
def test_weights_end_on_the_steps_of_int8_and_move_the_answers_less_than_the_nearest_steps_do(seed):
    torch.manual_seed(seed)
    nn = torch.nn
    net = nn.Sequential(nn.Conv2d(3, 8, 5, 2, 2), nn.ReLU(), nn.Flatten(), nn.Linear(288, 16), nn.Linear(16, 4))
    fitted, fresh = rounded(net, smooth_pictures(400).byte(), spared=["4"]), as_batch(smooth_pictures(100).byte())
    exact = net(fresh)
    assert torch.equal(fitted[4].weight, net[4].weight)
    for index in (0, 3):
        step = steps_of(net[index].weight)
        assert torch.allclose(steps_of(fitted[index].weight), step)
        assert torch.allclose(fitted[index].weight / step, (fitted[index].weight / step).round(), atol=1e-3)
        net[index].weight.copy_((net[index].weight / step).round() * step)
    assert (fitted(fresh) - exact).norm() < (net(fresh) - exact).norm() / 2
