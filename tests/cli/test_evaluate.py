"""The command around a stand-in recognizer, so that the expected scores do not depend on the weights."""

import json

import numpy as np
import pytest
import typer
from typer.testing import CliRunner
from wayside.cli.evaluate import evaluate
from wayside.media import read_picture, write_picture
from wayside.rulebooks import Appearance, Status
from wayside.vision import Governs, Kind, Reading

BOX = (150, 110, 170, 130)


class SeesGreenEverywhere:
    def __init__(self, rulebook, **_):
        self.rulebook = rulebook

    def read_frames(self, frames, source):
        for _ in frames:
            yield Reading(
                source=source,
                kind=Kind.SIGNAL,
                track=1,
                start=None,
                end=None,
                time=None,
                box=BOX,
                appearance=Appearance.parse("G"),
                confidence=0.9,
                governs=Governs.UNKNOWN,
                status=Status.PROVISIONAL,
                rulebook=self.rulebook,
                rule=None,
            )


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setattr("wayside.vision.Recognizer", SeesGreenEverywhere)
    app = typer.Typer()
    app.command()(evaluate)
    return lambda *arguments: CliRunner().invoke(app, list(map(str, arguments)), env={"COLUMNS": "200"})


@pytest.fixture
def folder(tmp_path):
    signals = {"red.png": "R", "green.png": "G", "none.png": None}
    for name in signals:
        write_picture(tmp_path / name, np.zeros((240, 320, 3), np.uint8))
    entries = [{"file": name, "signals": [{"box": BOX, "heads": h}] if h else []} for name, h in signals.items()]
    (tmp_path / "labels.json").write_text(json.dumps(entries))
    return tmp_path


def test_scores_and_sheet(run, folder):
    result = run(folder, "--format", "json", "--sheet", folder / "sheet.png")
    scores = json.loads(result.stdout)
    assert (result.exit_code, scores["lit"]["right"]["value"], scores["lit"]["wrong_side"]["count"]) == (0, 0.5, 1)
    assert scores["false_in_empty_pictures"]["lit"]["value"] == 1
    assert read_picture(folder / "sheet.png").shape[1] > 400
    assert "Wrong-side" in run(folder).stdout


def test_a_missing_picture_is_named_and_the_rest_are_scored(run, folder):
    (folder / "red.png").unlink()
    result = run(folder, "--format", "json")
    scores = json.loads(result.stdout)
    assert (result.exit_code, scores["failed"], scores["lit"]["right"]["of"]) == (1, ["red.png"], 1)
    assert "red.png" in result.stderr


def test_the_sheet_never_overwrites_a_labelled_picture(run, folder):
    before = (folder / "red.png").read_bytes()
    assert run(folder, "--sheet", folder / "red.png").exit_code == 2
    assert (folder / "red.png").read_bytes() == before


def test_a_folder_a_color_is_read_both_ways_up(run, tmp_path):
    for color in ("green", "yellow"):
        write_picture(tmp_path / color / "a.png", np.zeros((40, 20, 3), np.uint8))
    by_color = json.loads(run(tmp_path, "--format", "json").stdout)["by_color"]
    assert (by_color["green"]["right"]["count"], by_color["yellow"]["wrong_side"]["count"]) == (2, 2)
