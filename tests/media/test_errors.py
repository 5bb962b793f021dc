"""Footage over the size limits is refused before it is decoded, which a cap on memory proves."""

import struct
import subprocess
import sys
import zlib

import pytest

from .card import card
from .forms import MJPEG, PICTURE_FORMS, save_video

# Allows 150 MB beyond what the imports took. The smallest of these files needs 200 MB for one frame.
CAPPED_READER = """
import resource, sys
import pillow_heif
from wayside.media import MediaError, open_footage
cap = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() + 150_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for path in sys.argv[1:]:
    try:
        print(len(list(open_footage(path, threads=1))), "frames")
    except MediaError as error:
        print(error)
"""


def claim_jpeg_size(path, side):
    path.write_bytes(path.read_bytes().replace(struct.pack(">BHH", 8, 64, 96), struct.pack(">BHH", 8, side, side)))
    return path


def claim_png_size(path, side):
    data = path.read_bytes()
    header = b"IHDR" + struct.pack(">II", side, side) + data[24:29]
    path.write_bytes(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])
    return path


def claim_h264_size(path, side):
    """Put in a baseline parameter set (H.264, 7.3.2.1) for a square picture."""

    def golomb(value):
        return f"{value + 1:b}".zfill(2 * (value + 1).bit_length() - 1)

    bits = golomb(0) + golomb(0) + golomb(2) + golomb(1) + "0" + 2 * golomb(side // 16 - 1) + "11001"
    bits += "0" * (-len(bits) % 8)
    parameters = bytes([0x67, 66, 0, 62]) + int(bits, 2).to_bytes(len(bits) // 8, "big")
    units = path.read_bytes().split(b"\0\0\1")
    path.write_bytes(b"\0\0\1".join(parameters if unit[:1] == b"\x67" else unit for unit in units))
    return path


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
def test_oversized_footage_is_refused_under_a_cap_on_memory(tmp_path):
    small = save_video(tmp_path, card, 0.1)
    pictures = [
        claim_png_size(PICTURE_FORMS["png"](tmp_path, card()), 16_000),
        claim_jpeg_size(PICTURE_FORMS["jpg"](tmp_path, card()), 60_000),
        claim_jpeg_size(PICTURE_FORMS["no-suffix"](tmp_path, card().transpose(1, 0, 2)), 16_000),
    ]
    (tmp_path / "huge.y4m").write_bytes(b"YUV4MPEG2 W12000 H12000 F30:1 C420\nFRAME\n")
    jpeg = save_video(tmp_path, card, 0.1, fps=10, name="huge.mjpeg", **MJPEG).read_bytes()
    (tmp_path / "huge.mjpeg").write_bytes(jpeg[:-2] + bytes(700_000) + jpeg[-2:])  # long enough for its size
    videos = [
        tmp_path / "huge.y4m",
        claim_jpeg_size(tmp_path / "huge.mjpeg", 12_000),
        claim_h264_size(save_video(tmp_path, card, 0.1, name="huge.h264", options={"profile": "baseline"}), 12_000),
    ]
    command = [sys.executable, "-c", CAPPED_READER, small, *pictures, *videos]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert lines[0] == "3 frames"
    for path, line in zip(pictures + videos, lines[1:], strict=True):
        assert line.startswith(f"{path}: ")
        assert f"over the limit of {250 if path in pictures else 140} megapixels" in line
