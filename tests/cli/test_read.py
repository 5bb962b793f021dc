import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from wayside.media import write_picture
from wayside.reports import Ride, Source
from wayside.reports.prelabels import Prelabels
from wayside.rulebooks import BOOKS, RulebookError

from ..reports import toy
from ..reports.commands import PATIENCE, held_pid, read, reading_process
from ..reports.toy import film, picture


@pytest.fixture(autouse=True)
def cab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return film(Path("cab.mp4"), "G.Y.R")


def lines(*arguments, keys=("name",)):
    result = read("--format", "jsonl", *arguments)
    assert result.exit_code == 0, result.stderr
    return [tuple(json.loads(line)[key] for key in keys) for line in result.stdout.splitlines()]


def test_the_three_formats():
    assert lines("cab.mp4", keys=("name", "start")) == [("Clear", 0), ("Approach", 2), ("Stop", 4)]
    assert "0:02.0-0:02.8 Y 1285 Approach confirmed own" in " ".join(read("cab.mp4").stdout.split())
    header, *rows = read("cab.mp4", "cab.mp4", "--format", "csv").stdout.splitlines()
    assert (header[:12], len(rows)) == ("source,kind,", 3)


def test_no_signals_is_a_success_but_a_failure_is_not_no_signals():
    quiet, missing = read(film(Path("none.mp4"), ".")), read("missing.mp4")
    assert (quiet.exit_code, quiet.stdout, quiet.stderr) == (0, "No signals seen.\n", "")
    assert (missing.exit_code, missing.stdout) == (1, "")


def test_each_bad_input_gets_one_line_and_the_rest_are_read():
    Path("empty\n.mp4").touch()
    Path("bare").mkdir()
    result = read("bare", "missing.mp4", "empty\n.mp4", film(Path("raise.mp4"), "G"), "cab.mp4", "--format", "jsonl")
    named = [line.split(":")[0] for line in result.stderr.splitlines()]
    assert named == ["bare", "missing.mp4", "empty\\n.mp4", "raise.mp4"]
    assert (result.exit_code, len(result.stdout.splitlines())) == (1, 3)


def test_start_and_end_keep_the_times_of_the_source():
    assert lines("cab.mp4", "--start", "0:01.5", "--end", 3.5, keys=("name", "start")) == [("Approach", 2)]


def test_a_signal_across_a_join_is_one_reading():
    film(Path("ride/2.mp4"), ".G"), film(Path("ride/10.mp4"), "G.")
    assert lines("ride", "--join", keys=("start", "end")) == [(1, 2.8)]
    assert len(lines("ride")) == 2


def test_a_folder_is_pictures_or_with_fps_one_ride():
    for number in range(1, 4):
        write_picture(Path(f"frames/{number}.png"), picture("G"))
    assert lines("frames", keys=("source", "start")) == [(f"frames/{n}.png", None) for n in (1, 2, 3)]
    assert lines("frames", "--fps", 2, keys=("source", "end")) == [("frames", 1)]


def test_odd_names_in_and_out(cab):
    cab.rename("-é 東京: 1.MP4")
    assert lines("--video=-a: b.MP4", "--subtitles=-a: b.SRT", "--", "-é 東京: 1.MP4", keys=("source",))[0] == (
        "-é 東京: 1.MP4",
    )
    assert sorted(os.listdir()) == ["-a: b.MP4", "-a: b.SRT", "-é 東京: 1.MP4"]


def test_a_flag_reaches_every_output():
    film(Path("cab.mp4"), "G.R")
    printed = [read("cab.mp4", "--format", form).stdout for form in ("jsonl", "csv")]
    printed.append(read("cab.mp4", "--report", "a.html", "--subtitles", "a.srt").stdout)
    for text in printed:
        assert text.count("did not prepare the train for Stop") == 1
    assert '<li data-kind="sequence">' in Path("a.html").read_text()
    assert "1292 Stop (R) ! sequence" in Path("a.srt").read_text()


def test_a_picture_has_a_report_but_no_video():
    write_picture(Path("a.png"), picture("G"))
    result = read("a.png", "--video", "a.mp4", "--report", "a.html")
    assert result.stderr == "a.mp4: not written, since a.png is a still picture.\n"
    assert "Clear" in Path("a.html").read_text()


def test_a_mistyped_input_leaves_earlier_outputs_alone():
    for name in ("a.html", "a.srt", "a.mp4"):
        Path(name).write_text("earlier")
    assert read("cba.mp4", "--report", "a.html", "--subtitles", "a.srt", "--video", "a.mp4").exit_code == 1
    assert [path.read_text() for path in Path().glob("a.*")] == ["earlier"] * 3


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--video cab.mp4", "overwrite the input"),
        ("--video link.mp4", "overwrite the input"),
        ("--video a.gif", "must end in"),
        ("--subtitles a.txt", "must end in .srt or .vtt"),
        ("--report cab.mp4/a.html", "is not a folder"),
        ("--out cab.mp4", "is not a folder"),
        ("--out results --report results/a.html", "such as a.html"),
        ("--out results --format table", "jsonl or csv"),
        ("link.mp4 --video a.mp4", "--join"),
        ("--cluster tcp://127.0.0.1:1", "--out"),
        ("--workers 2 --cab 0,0,9,9", "one pass"),
        ("--start 3 --end 2", "after the start"),
        ("--start 1:75", "not a time"),
        ("--start nan", "not a time"),
        ("--fps 0", "above 0"),
        ("--ignore 1,2,3", "four whole numbers"),
        ("--region 5,5,1,1", "top left"),
        ("--clock 14:00", "date and time"),
        ("--log-units furlongs", "km/h"),
        ("--log-zone Mars", "America/Chicago"),
        ("--tolerance -1", "0 mph or more"),
        ("link.mp4 --clock 2026-05-01T14:00", "one ride"),
        ("--rulebook cxs", "csx-chessie"),
    ],
)
def test_wrong_usage_is_refused_before_any_work(cab, arguments, words):
    os.link(cab, "link.mp4")
    before = cab.read_bytes()
    result = read("cab.mp4", *arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr
    assert (sorted(os.listdir()), cab.read_bytes()) == (["cab.mp4", "link.mp4"], before)


def test_there_is_no_default_rulebook():
    result = read("cab.mp4", rulebook=None)
    assert result.exit_code == 2
    assert all(word in result.stderr for word in ("WAYSIDE_RULEBOOK", *BOOKS))


def test_a_terminal_gets_a_progress_bar_and_results_stay_on_standard_output():
    screen, terminal = pty.openpty()
    shown = b""
    with reading_process("cab.mp4", "--format", "jsonl", stderr=terminal) as run:
        os.close(terminal)
        with suppress(OSError):  # how a terminal says that the other side has closed
            while more := os.read(screen, 4096):
                shown += more
        assert len(run.stdout.readlines()) == 3
    os.close(screen)
    assert b"cab.mp4" in shown
    assert b"%" in shown
    assert b"schema" not in shown


def test_sigterm_keeps_what_was_read(tmp_path):
    film(Path("hold.mp4"), "G")
    with reading_process("cab.mp4", "hold.mp4", "--report", "a.html", gate=tmp_path) as run:
        held_pid(tmp_path, run)
        run.send_signal(signal.SIGTERM)
        printed, errors = run.communicate(timeout=PATIENCE)
    assert (run.returncode, errors) == (143, "")
    assert "Approach" in printed
    assert "Approach" in Path("a.html").read_text()
    assert "hold.mp4: partial, since reading was stopped before its first frame." in Path("a.html").read_text()


def interrupt_at(monkeypatch, lamp):
    def lamp_in(pixels, real=toy.lamp_in):
        if real(pixels) == lamp:
            raise KeyboardInterrupt
        return real(pixels)

    monkeypatch.setattr(toy, "lamp_in", lamp_in)


def test_ctrl_c_writes_what_was_read_as_partial_and_a_rerun_replaces_it(monkeypatch):
    asked = ["cab.mp4", "--report", "a.html", "--subtitles", "a.srt", "--labels", "labels", "--video", "a.mp4"]
    annotations = Path("labels/annotations/instances_default.json")
    with monkeypatch.context() as patch:
        interrupt_at(patch, "R")
        result = read(*asked)
    assert (result.exit_code, result.stdout.count("confirmed")) == (130, 2)
    assert "a.mp4: not written" in result.stderr
    assert "<title>cab.mp4 (partial)" in Path("a.html").read_text()
    assert Path("a.srt").read_text().split("\n")[2::4] == [
        "1281 Clear (G)",
        "1285 Approach (Y)",
        "Partial: nothing was read after 0:04.0",
    ]
    coco = json.loads(annotations.read_text())
    assert "Partial" in coco["info"]["description"]
    assert {each["attributes"]["heads"] for each in coco["annotations"]} == {"G", "Y"}
    assert not list(Path().rglob(".partial*"))
    partial = annotations.read_text()
    annotations.write_text(partial.replace('"G"', '"Y"'))  # someone has begun to correct it
    assert read(*asked).exit_code == 2
    annotations.write_text(partial)
    result = read(*asked)
    assert result.exit_code == 0, result.stderr
    assert sorted(os.listdir("labels")) == ["annotations", "images"]


def test_the_pictures_of_a_killed_labels_run_do_not_block_its_rerun():
    Prelabels(Path("labels")).add(Ride(Source("cab.mp4", (Path("cab.mp4"),)), []))  # and it never gets to write
    Path("labels/images/default/000099.jpg").touch()
    assert read("cab.mp4", "--labels", "labels").exit_code == 0
    listed = json.loads(Path("labels/annotations/instances_default.json").read_text())["images"]
    assert sorted(os.listdir("labels/images/default")) == [image["file_name"] for image in listed]


def test_a_rulebook_file_that_is_not_there_yet_is_a_failure_and_not_wrong_usage():
    with pytest.raises(RulebookError, match=r"ours\.yaml"):  # which `main` ends with status 1
        read("cab.mp4", rulebook="share/ours.yaml")


def test_csv_sent_to_a_file_keeps_its_accents_in_a_spreadsheet(cab):
    cab.rename("été.mp4")
    with open("out.csv", "w") as file, reading_process("été.mp4", "--format", "csv", "-v", stdout=file) as run:
        errors = run.communicate(timeout=PATIENCE)[1]
    assert Path("out.csv").read_bytes().startswith(b"\xef\xbb\xbfsource,")
    assert "été.mp4,signal" in Path("out.csv").read_text("utf-8")
    assert "DEBUG reviewer: été.mp4: speed from no log" in errors


def test_joining_a_camera_card_passes_over_its_photographs():
    film(Path("card/1.mp4"), ".G"), film(Path("card/3.mp4"), "G.")
    write_picture(Path("card/2.jpg"), picture("R"))
    assert lines("card", "--join") == [("Clear",)]


def test_a_log_beside_the_video_is_used_unless_refused():
    Path("cab.csv").write_text("seconds,speed (mph)\n" + "".join(f"{second},40\n" for second in range(12)))
    film(Path("cab.mp4"), "Y.R...")
    assert lines("cab.mp4", keys=("mph", "flags")) == [
        (40, []),
        (40, ["stop-passed: the train passed Stop without stopping, at 40 mph or more."]),
    ]
    assert lines("cab.mp4", "--no-log", keys=("flags",)) == [([],), ([],)]
    assert "1 flagged" in read("cab.mp4", "--out", "out").stdout
    Path("cab.csv").write_text("seconds,speed (mph)\n0,0\n9,0\n")
    assert "1 read, 0 already done, 0 failed. 2 readings, 0 flagged" in read("cab.mp4", "--out", "out").stdout


@pytest.mark.parametrize(("arguments", "status"), [([], 0), (["--log", "cab.gpx"], 1)])
def test_a_broken_log_is_named_and_the_readings_are_still_given(arguments, status):
    Path("cab.gpx").write_text("<gpx><trk>")
    result = read("cab.mp4", *arguments)
    assert (result.exit_code, result.stdout.count("confirmed")) == (status, 3)
    assert "cab.gpx: not valid GPX" in result.stderr


def test_reading_imports_nothing_heavy():
    code = "import sys, wayside.cli.main, wayside.review.archive, wayside.vision; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"torch", "albumentations", "dask", "distributed", "wayside.synthetic", "wayside.datasets"} & set(loaded)
