import json

import cv2
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.vision import Recognizer
from wayside.vision.explanation import Explanation
from wayside.vision.steps import Step

from .standing import picture


def lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def test_explain_saves_each_stage_and_overwrites_nothing(tmp_path):
    cv2.imwrite(str(tmp_path / "mast.png"), picture("R/G"))
    for _ in range(2):
        arguments = ["read", str(tmp_path), "--rulebook", "csx", "--explain", str(tmp_path / "why")]
        assert CliRunner().invoke(app, arguments).exit_code == 0
    assert sorted(path.name for path in (tmp_path / "why").iterdir()) == ["mast.png", "mast.png-2"]
    folder = tmp_path / "why" / "mast.png"
    (frame,) = lines(folder / "frames.jsonl")
    (track,) = [each for each in lines(folder / "tracks.jsonl") if each["outcome"] == "reported"]
    x0, y0, x1, y1 = track["reading"]["box"]
    assert sum(x0 < x < x1 and y0 < y < y1 and score > 0.5 for x, y, score in frame["candidates"]) >= 2
    assert [seen["heads"] for seen in frame["detections"] if seen["track"] == track["track"]] == [["R", "G"]]
    assert [next(iter(part["looks"])) for part in track["parts"] if part["presence"] > 0.5] == ["color:R", "color:G"]
    assert cv2.imread(str(folder / track["picture"])).shape[0] > y1 - y0


def test_a_track_that_is_not_reported_is_explained_too(tmp_path, monkeypatch):
    monkeypatch.setattr("wayside.vision.interpreting.interpreter.chance_of", lambda *_: 0.2)
    assert Recognizer("csx", explain=tmp_path).update(picture("R/G")) == []
    outcomes = {each["outcome"] for each in lines(tmp_path / "frames" / "tracks.jsonl")}
    assert "unlikely to be a signal" in outcomes


def test_no_name_of_a_source_leaves_the_folder(tmp_path):
    for source in ("..", "a/../..", "信号", ""):
        Explanation(tmp_path / "why", source).add_step(Step(None, (), ()))
    assert sorted(path.parent.name for path in tmp_path.rglob("frames.jsonl")) == [
        "frames",
        "frames-2",
        "frames-3",
        "信号",
    ]
