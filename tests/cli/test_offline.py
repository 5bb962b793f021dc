"""Reading uses no network, in Python or in a library's compiled code."""

import os
import platform
import subprocess
import sys

import pytest

from ..media.card import card
from ..media.forms import save_video

# The kernel's name for the architecture, and its number for socket(2).
ARCHITECTURES = {"x86_64": (0xC000003E, 41), "aarch64": (0xC00000B7, 198)}
pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or platform.machine() not in ARCHITECTURES, reason="needs Linux's seccomp"
)
# The process has the kernel kill it at its first socket, in any thread. An audit hook would see only Python's.
GUARD = """
import ctypes, struct, sys
architecture, call = map(int, sys.argv[1:3])
LOAD, JUMP_IF_EQUAL, RETURN, ALLOW, KILL = 0x20, 0x15, 0x06, 0x7FFF0000, 0x80000000
steps = [
    (LOAD, 0, 0, 4), (JUMP_IF_EQUAL, 0, 2, architecture), (LOAD, 0, 0, 0), (JUMP_IF_EQUAL, 0, 1, call),
    (RETURN, 0, 0, KILL), (RETURN, 0, 0, ALLOW),
]
code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
prctl, NO_NEW_PRIVILEGES, SECCOMP, FILTER = ctypes.CDLL(None).prctl, 38, 22, 2
assert prctl(NO_NEW_PRIVILEGES, *map(ctypes.c_ulong, (1, 0, 0, 0))) == 0
assert prctl(SECCOMP, ctypes.c_ulong(FILTER), struct.pack("HP", len(steps), ctypes.addressof(code))) == 0
del sys.argv[1:3]
"""


def run_without_sockets(folder, script, *arguments):
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("ORT_", "XDG_", "CI"))}
    (home := folder / "home").mkdir()
    command = [sys.executable, "-c", GUARD + script, *ARCHITECTURES[platform.machine()], *arguments]
    return subprocess.run(list(map(str, command)), env=kept | {"HOME": str(home)}, cwd=folder, capture_output=True)


def test_the_guard_notices_a_socket(tmp_path):
    assert run_without_sockets(tmp_path, "import socket; socket.socket()").returncode < 0


def test_reading_opens_no_socket_and_leaves_no_telemetry(tmp_path):
    arguments = ["read", save_video(tmp_path, card, 0.5), "--rulebook", "csx", "--report", "r.html", "--video", "v.mp4"]
    result = run_without_sockets(tmp_path, "from wayside.cli.main import main; main()", *arguments)
    assert (result.returncode, result.stderr) == (0, b"")
    # ONNX Runtime uploads later than a short run ends, but it stores a device id and its queue at once.
    assert list((tmp_path / "home").rglob("*")) == []
