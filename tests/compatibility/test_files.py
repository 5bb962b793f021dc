"""What the first release wrote, in `released/`, still opens whole. Never rewrite those files: add beside them."""

import csv
import http.client
import json
import shutil
from datetime import datetime
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from wayside.datasets import load_recipe
from wayside.datasets.labels import read_labels
from wayside.datasets.part_labels import read_part_labels
from wayside.live import Event, EventKind, Watcher, WebServer
from wayside.media import LiveSource
from wayside.reports import read_jsonl, write_csv
from wayside.review import load_rides
from wayside.rulebooks import Appearance, load_rulebook
from wayside.vision import Reading

from ..reports.commands import PATIENCE, read
from ..reports.toy import ToyRecognizer, book

RELEASED = Path(__file__).with_name("released")


def parsed(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def test_readings():
    assert [reading.to_json() for reading in read_jsonl(RELEASED / "readings.jsonl")] == parsed(
        RELEASED / "readings.jsonl"
    )


def test_the_columns_of_csv_keep_their_places(tmp_path):
    write_csv(tmp_path / "now.csv", read_jsonl(RELEASED / "readings.jsonl"))
    old, new = (
        list(csv.reader(path.read_text().splitlines())) for path in (RELEASED / "readings.csv", tmp_path / "now.csv")
    )

    def plain(rows):
        return [[cell.removesuffix(".0") for cell in row[: len(old[0])]] for row in rows]

    assert plain(new) == plain(old)


def test_events():
    for line in parsed(RELEASED / "events.jsonl"):
        reading = Reading.from_json(line) if "kind" in line else None
        event = Event(
            EventKind(line["event"]), datetime.fromisoformat(line["utc"]), line["source"], reading, line.get("reason")
        )
        assert event.to_json().items() >= line.items()


def test_a_rulebook():
    ours = load_rulebook(RELEASED / "division.yaml")
    lamps = [Appearance.parse("Y/Y"), Appearance.parse("FL", mount="dwarf"), Appearance.parse("G")]
    assert [ours.interpret(each).rule.name for each in lamps] == ["Approach Slow", "Yard Entrance", "Clear"]


def test_a_recipe_and_its_dataset():
    stamp = json.loads((RELEASED / "dataset" / "dataset.json").read_text())
    assert load_recipe(RELEASED / "recipe.yaml").model_dump(mode="json").items() >= stamp["recipe"].items()
    train, aside = read_part_labels(RELEASED / "dataset")
    coco = json.loads((RELEASED / "dataset" / "annotations" / "instances_train.json").read_text())
    looks = sorted(part["look"] for each in coco["annotations"] for part in each["parts"])
    assert sorted(str(part.look) for picture in train + aside for part in picture.parts) == looks


def test_labels():
    (video,) = read_labels(RELEASED / "footage")
    assert [(label.time, list(map(str, label.heads)), label.sure) for label in video.labels] == [
        (0.4, ["G"], True),
        (2.4, [], False),
    ]
    train, aside = read_part_labels(RELEASED / "prelabels")
    assert [str(part.look) for each in train + aside for part in each.parts] == [
        "color:G",
        "color:G",
        "color:Y",
        "color:R",
    ]


def test_an_archive_is_reported_on_and_carried_on(tmp_path):
    out = shutil.copytree(RELEASED / "archive", tmp_path / "archive")
    assert [reading.rule.name for reading in load_rides(out)[0][0].readings] == ["Clear", "Approach", "Stop"]
    assert read(RELEASED / "footage", "--out", out).exit_code == 0
    assert (out / "summary.csv").read_bytes() == (RELEASED / "archive" / "summary.csv").read_bytes()
    assert [line["name"] for line in parsed(out / "cab.mp4.jsonl")] == ["Clear", "Approach", "Stop"]


@pytest.mark.parametrize(("route", "status"), [("", 200), ("state.json", 200), ("metrics", 200), ("picture.jpg", 503)])
def test_routes(route, status):
    watcher = Watcher(ToyRecognizer(book("csx"), warn=print), LiveSource(str(RELEASED / "footage" / "cab.mp4")))
    with WebServer(watcher, 0) as server:
        connection = http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=PATIENCE)
        connection.request("GET", f"/{route}")
        assert connection.getresponse().status == status
        connection.close()
