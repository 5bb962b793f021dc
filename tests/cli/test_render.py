import pytest
from PIL import Image
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.vision import Recognizer


def render(*arguments):
    return CliRunner().invoke(app, ["render", *map(str, arguments)], env={"COLUMNS": "400"})


def test_a_rendered_rule_reads_back_as_its_lamps(tmp_path):
    assert render("csx", "Approach Medium", "--heads", "Y/G", "--out", tmp_path / "a.png").exit_code == 0
    assert [reading.appearance.notation for reading in Recognizer("csx").read(tmp_path / "a.png")] == ["Y/G"]


def test_a_gif_is_animated(tmp_path):
    assert render("csx", "--heads", "R/FG", "--out", tmp_path / "a.gif").exit_code == 0
    assert Image.open(tmp_path / "a.gif").n_frames > 8


def test_a_photograph_takes_the_place_of_the_scenery(tmp_path):
    Image.new("RGB", (800, 450), (200, 40, 200)).save(tmp_path / "wall.jpg")
    assert render("csx", "Clear", "--backgrounds", tmp_path, "--out", tmp_path / "a.png").exit_code == 0
    red, green, blue = Image.open(tmp_path / "a.png").convert("RGB").getpixel((20, 20))
    assert min(red, blue) > green + 60


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ([], "Name a rule"),
        (["9999"], "is not in csx"),
        (["Clear", "--heads", "R"], "It shows it as"),
        (["--heads", "P0/P0", "--family", "position-light", "--mount", "dwarf"], "at most 1"),
    ],
)
def test_what_cannot_be_drawn_is_wrong_usage(tmp_path, arguments, says):
    result = render("csx", *arguments, "--out", tmp_path / "a.png")
    assert (result.exit_code, says in result.stderr) == (2, True)
    assert not any(tmp_path.iterdir())
