import json
import os
import re
import shutil
import signal
import subprocess
import sys
import textwrap
from contextlib import suppress
from pathlib import Path

import pytest
from wayside.live import is_record

from ..live.parts import PATIENCE, Camera, Command, fetch, wait_for
from ..live.scripted import showing
from ..media.forms import save_video
from ..media.servers import Authority


@pytest.fixture(scope="module")
def changing(tmp_path_factory):
    return save_video(tmp_path_factory.mktemp("changing"), showing("GR", 0.5), 100, fps=2)


def test_a_file_is_watched_to_its_end(tmp_path):
    with Command(env={"WAYSIDE_SOURCE": str(save_video(tmp_path, showing("GR", 0.2), 0.4))}) as command:
        output, errors = command.process.communicate()
    events = [(line["event"], line["name"]) for line in map(json.loads, output.splitlines())]
    assert events == [("reading", "Clear"), ("reading", "Stop"), ("gone", "Stop")]
    assert (command.process.returncode, errors) == (0, "")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_it_with_every_reading_gone_even_if_the_camera_hangs(tmp_path, number):
    with Camera(tmp_path) as camera, Command(camera.start().url) as command:
        assert command.next_event()["event"] == "reading"  # so it was flushed
        camera.freeze()
        command.process.send_signal(number)
        assert json.loads(command.process.stdout.readlines()[-1])["event"] == "gone"
        assert (command.process.wait(), command.process.stderr.read()) == (0, "")


def test_a_closed_pipe_ends_it_in_silence(changing):
    with Command(changing) as command:
        command.next_event()
        command.process.stdout.close()
        assert (command.process.wait(PATIENCE), command.process.stderr.read()) == (1, "")


def test_a_signal_ends_it_while_nothing_reads_its_output(changing):
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with suppress(BlockingIOError):
        while True:
            os.write(writer, bytes(4096))
    os.set_blocking(writer, True)
    with open(reader), open(writer, "w") as full, Command(changing, "--serve", 0, stdout=full) as command:
        url = command.served_url()
        wait_for(lambda: json.loads(fetch(url + "state.json"))["recent"])
        command.process.terminate()
        assert (command.process.wait(PATIENCE), command.process.stderr.read()) == (128 + signal.SIGTERM, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_ends_it_with_one_line(changing):
    with open("/dev/full", "w") as full, Command(changing, stdout=full) as command:
        assert command.process.wait(PATIENCE) == 1
        assert command.process.stderr.read() == "the disk is full. Free some space or write somewhere else.\n"


@pytest.mark.parametrize(("password", "first"), [("hunter2", "reading"), ("hunter2x", "source-lost")])
def test_the_password_is_shown_nowhere(tmp_path, password, first):
    with Camera(tmp_path, "hunter2") as camera:
        source = camera.start().url.replace("//", f"//viewer:{password}@")
        with Command(source, "--serve", 0) as command:
            url, event = command.served_url(), command.next_event()
            assert (event["event"], event["source"]) == (first, camera.url.replace("//", "//***@"))
            assert first == "reading" or event["reason"] == "the source refuses the user name or password"
            shown = [json.dumps(event), *(fetch(url + path).decode() for path in ("", "state.json", "metrics"))]
            command.process.terminate()
            shown += command.process.communicate()
    assert "hunter2" not in "".join(shown)


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [(["missing.mp4"], 1, "missing.mp4: no such file"), (["missing.mp4", "--mqtt", "nonsense"], 2, "MQTT")],
)
def test_what_no_retry_can_mend_ends_it(arguments, status, cause):
    with Command(*arguments) as command:
        output, errors = command.process.communicate()
    assert (command.process.returncode, output) == (status, "")
    assert cause in errors
    assert "Traceback" not in errors


def test_a_camera_over_tls_is_watched_only_with_its_authority(tmp_path):
    authority = Authority(tmp_path)
    with Camera(tmp_path, "hunter2", authority.issue()) as camera:
        source = camera.start().url.replace("//", "//viewer:hunter2@")
        with Command(source) as command:
            assert "its certificate is not trusted" in command.next_event()["reason"]
        for option in (["--ca-file", authority.file], ["--insecure-host", "127.0.0.1"]):
            with Command(source, *option) as command:
                assert command.next_event()["name"] == "Clear"


def test_a_record_outlives_a_kill(tmp_path, changing):
    with Command(changing, "--out", tmp_path / "record") as command:
        printed = command.next_event()
        (lines,) = wait_for(lambda: [path for path in tmp_path.rglob("events.jsonl") if path.read_text()])
    kept = json.loads(lines.read_text().splitlines()[0])
    assert kept.items() > printed.items()
    assert (lines.parent / kept["picture"]).read_bytes().startswith(b"\xff\xd8")
    assert is_record(tmp_path / "record")


def test_the_documented_service_passes_systemds_checker(tmp_path):
    checker = shutil.which("systemd-analyze") or pytest.skip("needs Debian's systemd")
    manual = (Path(__file__).parents[2] / "docs" / "live.md").read_text()
    unit = textwrap.dedent(re.search(r" *\[Unit\].*?(?=```)", manual, re.DOTALL)[0])
    (tmp_path / "wayside.service").write_text(unit.replace("/opt/wayside/bin/wayside", sys.executable))
    result = subprocess.run([checker, "verify", tmp_path / "wayside.service"], capture_output=True, text=True)
    assert (result.returncode, "wayside" in result.stderr) == (0, False), result.stderr  # a wrong key is only a warning
    arguments = re.search(r"ExecStart=.* watch (.*)", unit)[1].replace("%S", str(tmp_path)).replace("8080", "0").split()
    with Command(*arguments, env={"WAYSIDE_SOURCE": str(save_video(tmp_path, showing("G"), 0.1))}) as command:
        assert command.process.wait(PATIENCE) == 0
