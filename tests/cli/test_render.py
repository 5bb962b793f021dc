import numpy as np
import pytest
from PIL import Image, ImageSequence
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.vision import Recognizer


def render(*arguments):
    return CliRunner().invoke(app, ["render", *map(str, arguments)], env={"COLUMNS": "400"})


def test_a_rendered_rule_reads_back_as_its_lamps(tmp_path):
    assert render("csx", "Approach Medium", "--heads", "Y/G", "--out", tmp_path / "a.png").exit_code == 0
    assert [reading.appearance.notation for reading in Recognizer("csx").read(tmp_path / "a.png")] == ["Y/G"]


def test_a_gif_shows_four_flashes(tmp_path):
    assert render("csx", "--heads", "FR", "--height", 360, "--out", tmp_path / "a.gif").exit_code == 0
    with Image.open(tmp_path / "a.gif") as gif:
        pictures = [np.asarray(frame.convert("RGB"), int) for frame in ImageSequence.Iterator(gif)]
    reds = np.array([picture[..., 0] for picture in pictures])
    lamp = reds.reshape(len(reds), -1)[:, np.ptp(reds, axis=0).argmax()]
    lit = lamp > lamp.mean()
    assert np.count_nonzero(lit & ~np.roll(lit, 1)) == 4


def test_the_style_is_realistic_unless_another_is_named(tmp_path):
    for name, style in (("default", []), ("realistic", ["--style", "realistic"]), ("other", ["--style", "randomized"])):
        assert render("csx", "Clear", "--height", 180, *style, "--out", tmp_path / f"{name}.png").exit_code == 0
    default, realistic, other = ((tmp_path / f"{name}.png").read_bytes() for name in ("default", "realistic", "other"))
    assert default == realistic != other


def test_the_camera_is_the_one_asked_for(tmp_path):
    assert render("csx", "Clear", "--height", 480, "--camera", "roof", "--out", tmp_path / "a.png").exit_code == 0
    picture = np.asarray(Image.open(tmp_path / "a.png").convert("L"))
    assert picture.shape == (480, 854)
    assert picture[:115].max() < 60 < picture[125:135].mean()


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
        (["Clear", "--camera", "smoke"], "Give any of shake"),
    ],
)
def test_what_cannot_be_drawn_is_wrong_usage(tmp_path, arguments, says):
    result = render("csx", *arguments, "--out", tmp_path / "a.png")
    assert (result.exit_code, says in result.stderr) == (2, True)
    assert not any(tmp_path.iterdir())
