import json
import os
from pathlib import Path

import cv2
import numpy as np
import pytest
from wayside.datasets.labels import read_labels
from wayside.datasets.part_labels import read_part_labels
from wayside.live import Recorder
from wayside.media import open_footage
from wayside.review import load_rides
from wayside.vision import Evidence, ReadingError

from ..reports.commands import read, wayside
from ..reports.toy import BOX, PAINT, film, reading


@pytest.fixture(autouse=True)
def saved(tmp_path, monkeypatch):
    """Clear at 0, Stop at 10 and Approach at 16 seconds, at 20 mph."""
    monkeypatch.chdir(tmp_path)
    film(Path("cab.mp4"), "G" + "." * 9 + "R.....Y.", fps=2)
    Path("cab.csv").write_text("seconds,mph\n" + "".join(f"{second},20\n" for second in range(30)))
    Path("cab.jsonl").write_text(read("cab.mp4", "--format", "jsonl", "--report", "cab.html").stdout)


def correct(*entries):
    Path("c.json").write_text(json.dumps({"format": 1, "corrections": entries}))
    return "--corrections", "c.json"


def test_a_page_is_rebuilt_whole_from_itself_with_no_video_and_no_log():
    os.remove("cab.mp4"), os.remove("cab.csv")
    result = wayside("report", "cab.html", "--format", "jsonl")
    assert (result.exit_code, result.stderr) == (0, "Wrote cab-reviewed.html\n")
    assert result.stdout == Path("cab.jsonl").read_text()
    assert "stop-passed" in result.stdout
    assert Path("cab-reviewed.html").read_text() == Path("cab.html").read_text()


def test_lines_get_their_pictures_from_the_video_wherever_it_is_now():
    os.renames("cab.mp4", "moved/cab.mp4")
    assert "--footage" in wayside("report", "cab.jsonl").stderr
    assert wayside("report", "cab.jsonl", "--footage", "moved", "--report", "a.html").stderr == "Wrote a.html\n"
    pictures = [
        cv2.imdecode(np.frombuffer(r.evidence.picture, np.uint8), 1) for r in load_rides("a.html")[0][0].readings
    ]
    assert np.array([each[18, 18] for each in pictures]) == pytest.approx(np.array([PAINT[c] for c in "GRY"]), abs=30)


def test_a_clip_of_each_finding():
    assert wayside("report", "cab.html", "--clips", "clips").exit_code == 0
    assert os.listdir("clips") == ["cab-0m10.5-stop-passed.mp4"]
    with open_footage("clips/cab-0m10.5-stop-passed.mp4", threads=1) as clip:
        red = [frame.time for frame in clip if frame.region(BOX)[8, 8, 2] > 200]
        assert (red, clip.duration) == (pytest.approx([7.5, 8]), pytest.approx(12, abs=0.6))


def test_corrections_become_labels_for_scoring_and_for_training():
    asked = correct(
        {"action": "correct", "track": 1, "start": 0, "heads": "Y/G"},
        {"action": "delete", "track": 2, "start": 10},
        {"action": "add", "time": 5, "box": [10, 10, 20, 30], "heads": "R"},
    )
    result = wayside("report", "cab.html", *asked, "--labels", "labels")
    assert "Corrected by a reviewer; it was read as Clear (G)." in result.stdout
    (video,) = read_labels("labels")
    assert video.path.samefile("cab.mp4")
    found = [(label.time, "/".join(map(str, label.heads)), label.sure) for label in video.labels]
    assert found == [(0.25, "Y/G", True), (5, "R", True), (16.25, "", False)]
    train, aside = read_part_labels(Path("labels"))
    assert [[(str(part.look), part.box) for part in picture.parts] for picture in train + aside] == [
        [("color:Y", (200, 30, 216, 38)), ("color:G", (200, 38, 216, 46))],
        [("color:R", (10, 10, 20, 30))],
        [],
    ]


def test_labels_of_a_joined_and_trimmed_ride_are_in_each_files_own_time():
    read("cab.mp4", film(Path("2.mp4"), ".G."), "--join", "--start", 12, "--no-log", "--report", "a.html")
    wayside("report", "a.html", *correct({"action": "accept", "track": 2, "start": 19}), "--labels", "labels")
    spans = [[(label.start, label.end, label.sure) for label in file.labels] for file in read_labels("labels")]
    assert spans == [[(16, 16.5, False), (0, 12, False)], [(1, 1.8, True)]]


def test_an_archive_gives_one_report():
    read("cab.mp4", film(Path("b.mp4"), "G"), "--out", "out")
    assert wayside("report", "out").exit_code == 0
    assert [ride.source.name for ride in load_rides("out/report.html")[0]] == ["b.mp4", "cab.mp4"]


def test_the_record_of_a_watch_gives_a_ride_for_each_run_and_takes_corrections():
    for lamps in "GY":
        with Recorder(Path("record")) as recorder:
            recorder.settled(reading(lamps, evidence=Evidence(b"jpeg")))
    assert wayside("report", "record").stderr == "Wrote record/report.html\n"
    rides, _ = load_rides("record/report.html")
    assert [[(r.rule.name, r.evidence.picture) for r in ride.readings] for ride in rides] == [
        [("Clear", b"jpeg")],
        [("Approach", b"jpeg")],
    ]
    asked = correct({"action": "correct", "source": rides[1].source.name, "track": 1, "start": 0, "heads": "R"})
    assert "it was read as Approach (Y)" in wayside("report", "record", *asked).stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [("--report cab.html", "overwrite the input"), ("--labels labels", "--corrections"), ("--footage x", "no such")],
)
def test_wrong_usage(arguments, words):
    result = wayside("report", "cab.html", *arguments.split())
    assert (result.exit_code, words in result.stderr) == (2, True)


def test_what_is_not_saved_readings_is_named():
    Path("cut.jsonl").write_text(Path("cab.jsonl").read_text()[:-20])
    Path("other.html").write_text("<html></html>")
    for name, words in {
        "cut.jsonl": "line 3: not valid JSON",
        "other.html": "no saved readings",
        "cab.mp4": "not text",
    }.items():
        with pytest.raises(ReadingError, match=words):
            wayside("report", name)
