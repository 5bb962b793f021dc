import re

from typer.testing import CliRunner
from wayside.cli.main import app

FLAGS = ["--rulebook", "bnsf", "--rules", "Clear", "--size", "320x180", "--distance", "20", "--empty", "0"]


def card(folder, *flags):
    result = CliRunner().invoke(app, ["dataset", str(folder), *FLAGS, *flags])
    assert result.exit_code == 0, result.output
    return (folder / "README.md").read_text()


def test_the_card_has_waysides_score_on_the_test_split(tmp_path):
    text = card(tmp_path, "--count", "4", "--splits", "0.5,0,0.5", "--classes", "lamp")
    tested = len(list(tmp_path.glob("images/test/*.jpg")))
    assert f"the first {tested} samples of the test split" in text
    assert re.search(rf"\| Read right \| \d of {tested} \| \d+% to \d+% \|", text)


def test_a_set_too_small_to_have_a_test_sample_is_still_finished(tmp_path):
    assert "## Baseline\n\nNone" in card(tmp_path, "--count", "1")
