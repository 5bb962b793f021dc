import numpy as np
import pytest
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.datasets import load_recipe, write_dataset
from wayside.models import fingerprint
from wayside.models.sessions import SHIPPED
from wayside.vision import Recognizer

torch = pytest.importorskip("torch", reason="needs the train extra")


def train(*arguments):
    return CliRunner().invoke(app, ["train", *map(str, arguments)], env={"COLUMNS": "400"}, catch_exceptions=False)


def fit_a_line(checkpoint, start=0, end=500, kept=1.0, killed_at=None):
    """The weights, and the steps that it took."""
    from wayside.models.training.loop import Schedule, fit

    torch.manual_seed(0)
    net, steps = torch.nn.Linear(3, 1), []

    def loss(rng):
        steps.append(1)
        if len(steps) == killed_at:
            raise KeyboardInterrupt
        return (net(torch.from_numpy(rng.random((4, 3), np.float32))) - 1).square().mean()

    fit(net, loss, Schedule(start, end, (0.01, 0), kept), checkpoint, 0)
    return net.weight.tolist(), len(steps)


@pytest.mark.parametrize("kept", [1.0, 0.5])
def test_a_killed_fit_resumes_to_the_same_weights(tmp_path, kept):
    with pytest.raises(KeyboardInterrupt):
        fit_a_line(tmp_path / "killed.pt", kept=kept, killed_at=450)
    whole, _ = fit_a_line(tmp_path / "whole.pt", kept=kept)
    assert fit_a_line(tmp_path / "killed.pt", kept=kept) == (whole, 100)
    assert fit_a_line(tmp_path / "killed.pt", kept=kept) == (whole, 0)


def test_a_stage_keeps_its_share_of_the_way_from_where_the_stage_before_ended(tmp_path):
    ends = {}
    for kept in (1.0, 0.25):
        before = np.array(fit_a_line(tmp_path / f"{kept}.pt", 0, 20)[0])
        ends[kept] = np.array(fit_a_line(tmp_path / f"{kept}.pt", 20, 200, kept)[0]) - before
    assert np.abs(ends[1.0]).max() > 0.1
    assert ends[0.25] == pytest.approx(ends[1.0] / 4, abs=1e-6)


def test_the_recipe_runs_from_nothing_to_nets_that_open(tmp_path):
    settings = ["--work", tmp_path / "work", "--out", tmp_path / "nets", "--no-pretrained", "--workers", 1]
    assert train(*settings, "--share", 0.0003).exit_code == 0
    assert Recognizer("csx", models=tmp_path / "nets").update(np.zeros((90, 160, 3), np.uint8)) == []
    assert fingerprint(tmp_path / "nets") != fingerprint()
    assert (tmp_path / "nets" / "rails.onnx").read_bytes() != (SHIPPED / "rails.onnx").read_bytes()
    other = train(*settings, "--share", 0.0003, "--seed", 1)
    assert (other.exit_code, "holds a run" in other.stderr) == (2, True)


def test_fine_tuning_prints_both_scores_and_keeps_what_the_nets_knew(tmp_path):
    keys = {"families": "color-light", "light": "day", "distance": "18,30", "size": "640x360", "splits": "0.6,0.4,0"}
    write_dataset(load_recipe(rulebook="csx", count=10, **keys), tmp_path / "set")
    result = train("--data", tmp_path / "set", "--out", tmp_path / "nets", "--steps", 4)
    before, after = (int(line.split()[1]) for line in result.stdout.splitlines()[1:3])
    assert min(before, after) >= 3
    assert fingerprint(tmp_path / "nets") != fingerprint()


def test_a_net_learns_to_give_its_teachers_features():
    from wayside.models.training.nets import TEACHER_WIDTH, ReaderNet
    from wayside.models.training.teacher import with_teacher

    class Colors:
        def features(self, crops, cells):
            means = torch.nn.functional.adaptive_avg_pool2d(crops, cells).flatten(2).transpose(1, 2)
            return means.repeat(1, 1, TEACHER_WIDTH // 3)

    def nothing_of_its_own(rng):
        colors = torch.from_numpy(rng.uniform(0, 255, (16, 3, 1, 1))).float()
        return net(colors.expand(-1, -1, 48, 48)).sum() * 0

    torch.manual_seed(0)
    net, rng, losses = ReaderNet(), np.random.default_rng(0), []
    loss_of, optimizer = with_teacher(net, nothing_of_its_own, Colors()), torch.optim.Adam(net.parameters(), 3e-4)
    for _ in range(12):
        optimizer.zero_grad()
        (loss := loss_of(rng)).backward()
        optimizer.step()
        losses.append(loss.item())
    assert losses[-1] < losses[0] / 2


def test_the_exported_form_of_the_finder_gives_the_same_maps():
    from wayside.models.training.nets import FinderNet
    from wayside.models.training.rewrites import FromBytes, packed

    torch.manual_seed(0)
    net, pictures = FinderNet().eval(), torch.randint(0, 256, (2, 48, 80, 3), dtype=torch.uint8)
    same, moved = (torch.pixel_shuffle(packed(net)(each), 2) for each in (pictures, pictures.roll(1, 2)))
    assert torch.allclose(same, FromBytes(net)(pictures), atol=1e-3)
    assert not torch.allclose(moved, FromBytes(net)(pictures), atol=1e-3)
