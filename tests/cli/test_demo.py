import json

import av
import pytest
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.review import load_rides

NAMES = [
    "Clear",
    "Approach Limited",
    "Limited Clear",
    "Approach Medium",
    "Medium Approach",
    "Restricting",
    "Restricted Proceed",
]


def run(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), env={"COLUMNS": "200"}, catch_exceptions=False)
    assert result.exit_code == 0
    return result


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    return folder, run("demo", "--out", folder)


def test_every_signal_of_the_demo_is_confirmed(demo):
    folder, result = demo
    assert [json.loads(line)["name"] for line in (folder / "truth.jsonl").read_text().splitlines()] == NAMES
    assert result.stdout.count("confirmed") == len(NAMES)
    assert "7 of 7 signals are confirmed" in result.stderr


def test_its_report_flags_one_overspeed_and_nothing_else(demo):
    (ride,), _ = load_rides(demo[0] / "report.html")
    found = [(reading.rule.name, flag.partition(":")[0]) for reading in ride.readings for flag in reading.flags]
    assert found == [("Restricting", "overspeed")]


def test_and_again_after_another_encoder(demo, tmp_path):
    with av.open(demo[0] / "ride.mp4") as source, av.open(tmp_path / "copy.avi", "w") as target:
        video = target.add_stream("mpeg4", 30, width=1280, height=720, options={"qmin": "4", "qmax": "4"})
        for frame in source.decode(video=0):
            target.mux(video.encode(frame))
        target.mux(video.encode(None))
    lines = run("read", tmp_path / "copy.avi", "--rulebook", "csx", "--format", "jsonl").stdout.splitlines()
    read = [(line["name"], line["status"], line["governs"], line["flags"]) for line in map(json.loads, lines)]
    assert read == [(name, "confirmed", "own", []) for name in NAMES]
