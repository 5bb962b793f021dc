import os
import subprocess
import sys
from importlib.metadata import version

import pytest

SCRIPT = """
import errno, os, signal, sys, time
from wayside.cli.main import app, main

@app.command()
def trial():
    {}

sys.argv[1:] = ["trial"]
main()
"""


def run(statement, stdout=subprocess.PIPE):
    script = SCRIPT.format(statement)
    return subprocess.run([sys.executable, "-c", script], stdout=stdout, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize(
    ("statement", "status", "said"),
    [
        ("from wayside.workers import WorkerError; raise WorkerError('a: b.')", 1, "a: b.\n"),
        ("open('no/such/file')", 1, "no/such/file: No such file or directory\n"),
        ("signal.default_int_handler(signal.SIGINT, None)", 130, ""),
        ("os.kill(os.getpid(), signal.SIGTERM); time.sleep(60)", 143, ""),
    ],
)
def test_foreseen_endings_show_no_traceback(statement, status, said):
    result = run(statement)
    assert (result.returncode, result.stderr) == (status, said)


def test_a_bug_keeps_its_traceback():
    assert "Traceback" in run("1 / 0").stderr


@pytest.mark.parametrize("flush", [False, True])
def test_a_closed_pipe_is_quiet(flush):
    reader, writer = os.pipe()
    os.close(reader)
    result = run(f"print('a', flush={flush})", writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (1, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_gets_one_line():
    with open("/dev/full", "w") as full:
        result = run("print('a')", full)
    assert (result.returncode, result.stderr) == (1, "the disk is full. Free some space or write somewhere else.\n")


def test_version_and_help_load_no_nets_or_codecs():
    command = [sys.executable, "-X", "importtime", "-m", "wayside.cli.main", "--version"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.stdout == f"wayside {version('wayside')}\n"
    assert not {"cv2", "av", "onnxruntime", "torch"} & {line.split()[-1] for line in result.stderr.splitlines()}
