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
from wayside.rulebooks import BOOKS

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
    for text in (*printed, Path("a.html").read_text(), Path("a.srt").read_text()):
        assert text.count("did not prepare the train for Stop") == 1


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
        ("--workers 2", "--out"),
        ("--start 3 --end 2", "after the start"),
        ("--start 1:75", "not a time"),
        ("--start nan", "not a time"),
        ("--fps 0", "above 0"),
        ("--ignore 1,2,3", "four whole numbers"),
        ("--region 5,5,1,1", "top left"),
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


def test_reading_imports_nothing_heavy():
    code = "import sys, wayside.cli.main, wayside.review.archive, wayside.vision; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"torch", "albumentations", "dask", "distributed"} & set(loaded)
