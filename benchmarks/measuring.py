"""Runs a `wayside` command in a process of its own, and measures it. Linux only."""

import os
import subprocess
import sys
from time import perf_counter
from typing import IO


def measure(*arguments: object, output: IO[bytes] | None = None) -> tuple[float, float]:
    """Its seconds, and the peak megabytes of its largest process. What it prints goes to `output`."""
    command, began = [sys.executable, "-P", "-m", "wayside.cli.main", *map(str, arguments)], perf_counter()
    process = subprocess.Popen(command, stdout=output or subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return perf_counter() - began, usage.ru_maxrss / 1000
