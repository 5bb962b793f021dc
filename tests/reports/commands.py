"""Runs `wayside read` with the toy recognizer, in this process or as a process of its own."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from unittest.mock import patch

from typer.testing import CliRunner
from wayside.cli import main
from wayside.cli import read as command

from . import toy

PATIENCE = 300  # seconds; only a hang takes this long


def read(*arguments, rulebook="csx"):
    with patch.multiple(command, recognizer_factory=toy.toy_factory, models_fingerprint=toy.toy_fingerprint):
        environment = {"WAYSIDE_RULEBOOK": rulebook and str(rulebook), "COLUMNS": "400"}
        return CliRunner().invoke(main.app, ["read", *map(str, arguments)], env=environment, catch_exceptions=False)


@contextmanager
def process(*arguments, gate=None, **streams):
    environment = {**os.environ, "TOY_GATE": str(gate or ""), "TERM": "xterm"}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    # A background job hands down an ignored Ctrl-C, but not a handled one.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([sys.executable, *map(str, arguments)], env=environment, text=True, **streams) as running:
        try:
            yield running
        finally:
            running.kill()


def reading_process(*arguments, **more):
    return process(toy.__file__, "read", "--rulebook", "csx", *arguments, **more)


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return value


def held_pid(gate, run):
    """The process that has reached a source named "hold", and waits there for the gate to open."""
    wait_for(lambda: any(gate.glob("*.pid")) or run.poll() is not None)
    assert run.poll() is None, run.stderr.read()
    return int(next(gate.glob("*.pid")).stem)


def wayside(*arguments):
    """Any other command, in this process."""
    return CliRunner().invoke(main.app, list(map(str, arguments)), env={"COLUMNS": "400"}, catch_exceptions=False)
