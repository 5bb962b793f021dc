import csv
import json
import os
import signal
import subprocess
from contextlib import ExitStack

import pytest

from ..reports.commands import PATIENCE, held_pid, process, read, reading_process, wait_for
from ..reports.toy import film


@pytest.fixture
def footage(tmp_path):
    for name, lamps in {"a.mp4": "G.R", "b-warn.mp4": "..", "c-hold.mp4": "Y.", "day 2/a.mp4": ".R"}.items():
        film(tmp_path / "footage" / name, lamps)
    return tmp_path / "footage"


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def summary(folder):
    return {row["source"]: row for row in csv.DictReader((folder / "summary.csv").read_text().splitlines())}


def undisturbed(footage):
    assert read(footage, "--out", footage.with_name("undisturbed")).exit_code == 0
    return contents(footage.with_name("undisturbed"))


def test_one_result_a_file_and_a_summary(footage, tmp_path):
    result = read(footage, "--out", tmp_path / "out")
    assert (result.exit_code, result.stderr) == (0, "b-warn.mp4: a warning.\n")
    assert result.stdout.startswith("4 inputs: 4 read, 0 already done, 0 failed. 4 readings, 1 flagged.")
    rows = summary(tmp_path / "out")
    assert [(name, row["readings"], row["flagged"]) for name, row in rows.items()] == [
        ("a.mp4", "2", "1"),
        ("b-warn.mp4", "0", "0"),
        ("c-hold.mp4", "1", "0"),
        ("day 2/a.mp4", "1", "0"),
    ]
    line = json.loads((tmp_path / "out" / "day 2" / "a.mp4.jsonl").read_text())
    assert (line["source"], line["name"]) == ("day 2/a.mp4", "Stop")


def test_a_rerun_reads_only_what_changed(footage, tmp_path):
    out = tmp_path / "out"

    def rerun(*arguments):
        return int(read(footage, "--out", out, *arguments).stdout.split()[2])

    assert (rerun(), rerun(), rerun("--threads", 1)) == (4, 0, 0)
    film(footage / "a.mp4", "YY")
    assert rerun() == 1
    assert "Approach" in (out / "a.mp4.jsonl").read_text()
    (out / "a.mp4.jsonl").unlink()
    (out / "c-hold.mp4.jsonl").write_text("{")
    assert rerun() == 2
    changes = []
    for change in (["--rulebook", "csx-conrail"], ["--models", "m"], ["--ignore", "0,0,9,9"], ["--end", 1]):
        changes += change
        assert rerun(*changes) == 4


def test_bad_files_fail_alone_and_leave_no_result(footage, tmp_path):
    read(footage, "--out", tmp_path / "out")
    (footage / "a.mp4").write_bytes(b"")
    film(footage / "a-raise.mp4", "G")
    result = read(footage, "--out", tmp_path / "out")
    rows = summary(tmp_path / "out")
    assert result.exit_code == 1
    assert [row["outcome"] for row in rows.values()] == ["failed", "failed", "read", "read", "read"]
    assert "empty" in rows["a.mp4"]["error"]
    assert "ZeroDivisionError" in rows["a-raise.mp4"]["error"]
    assert not (tmp_path / "out" / "a.mp4.jsonl").exists()


def test_a_url_is_refused_as_it_is_without_an_archive(tmp_path):
    read("rtsp://127.0.0.1/main", "--out", tmp_path)
    (row,) = summary(tmp_path).values()
    assert row["error"] == read("rtsp://127.0.0.1/main").stderr.strip()
    assert "wayside watch" in row["error"]


def test_each_file_gets_its_outputs_which_are_never_read_as_footage(tmp_path):
    film(tmp_path / f"{'é' * 125}.mp4", "G")
    film(tmp_path / "a.mp4", "G")
    asked = [tmp_path, "--format", "csv", "--video", "seen.mp4", "--subtitles", "seen.vtt", "--report", "seen.html"]
    for expected in ("2 inputs: 2 read", "2 inputs: 0 read"):
        assert read(*asked, "--out", tmp_path / "out").stdout.startswith(expected)
    names = sorted(path.name for path in (tmp_path / "out").glob("a.*"))
    assert names == ["a.mp4.csv", "a.mp4.seen.html", "a.mp4.seen.mp4", "a.mp4.seen.vtt"]
    assert read(*asked, "--out", tmp_path).exit_code == 2


def test_a_killed_run_resumes_to_the_same_results(footage, tmp_path):
    out = tmp_path / "out"
    with reading_process(footage, "--out", out, "--workers", 2, gate=tmp_path) as run:
        held_pid(tmp_path, run)
        wait_for(lambda: len(list(out.glob(".wayside/[0-9a-f]*.json"))) == 3)
        run.kill()
        run.communicate(timeout=PATIENCE)  # ends only when the workers, which share its pipes, are gone too
    assert not (out / "summary.csv").exists()
    assert read(footage, "--out", out).stdout.startswith("4 inputs: 1 read, 3 already done")
    assert contents(out) == undisturbed(footage)


def test_a_cluster_that_loses_a_worker_gives_the_same_results(footage, tmp_path):
    pytest.importorskip("distributed", reason="needs the cluster extra")
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": tmp_path}
    card = tmp_path / "scheduler.json"
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", card]
    with ExitStack() as stack:
        stack.enter_context(process("-m", "distributed.cli.dask_scheduler", "--port", 0, *common, **quiet))
        worker = ["-m", "distributed.cli.dask_worker", "--no-nanny", "--nthreads", 1, "--local-directory", tmp_path]
        workers = [stack.enter_context(process(*worker, *common, gate=tmp_path, **quiet)) for _ in range(2)]
        wait_for(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        run = stack.enter_context(reading_process(footage, "--out", tmp_path / "out", "--cluster", address))
        victim = held_pid(tmp_path, run)
        assert victim in [worker.pid for worker in workers]
        os.kill(victim, signal.SIGKILL)
        (tmp_path / "open").touch()
        _, errors = run.communicate(timeout=PATIENCE)
        assert run.returncode == 0, errors
    assert contents(tmp_path / "out") == undisturbed(footage)
