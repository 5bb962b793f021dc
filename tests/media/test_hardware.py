"""No test machine has a hardware decoder, so these show the fallback. test_frame.py has the layouts that one gives."""

import pytest
from wayside.media import LiveSource, hardware

from .card import card, color_error, read_all
from .forms import VIDEO_FORMS


@pytest.mark.parametrize(
    ("wanted", "form", "cause"),
    [
        ("abacus", "mp4", "this PyAV has only"),
        ("cuda:99", "mp4", "the device or its driver cannot be opened"),
        ("cuda:first", "mp4", "the device or its driver cannot be opened"),
        ("cuda", "packed-yuv", "it has no decoder for this codec"),
    ],
)
def test_a_decoder_that_cannot_serve_gives_one_warning_and_every_frame(tmp_path, monkeypatch, wanted, form, cause):
    monkeypatch.setattr(hardware, "hwdevices_available", lambda: ["cuda"])
    monkeypatch.setenv("WAYSIDE_HWACCEL", wanted)
    frames, (warning,), error = read_all(VIDEO_FORMS[form](tmp_path, card, 0.2))
    assert (len(frames), error) == (6, None)
    assert color_error(frames[-1]) < 5
    assert f"WAYSIDE_HWACCEL={wanted} is not used, since {cause}" in warning


def test_a_stream_falls_back_too(tmp_path, monkeypatch):
    monkeypatch.setenv("WAYSIDE_HWACCEL", "abacus")
    warnings = []
    with LiveSource(f"file://{VIDEO_FORMS['mkv'](tmp_path, card, 0.2)}", warn=warnings.append) as source:
        assert len(list(source)) == 6
    assert ["decoded in software" in warning for warning in warnings] == [True]


def test_a_bad_file_keeps_its_own_cause(tmp_path, monkeypatch):
    monkeypatch.setenv("WAYSIDE_HWACCEL", "cuda")
    (tmp_path / "a.mp4").write_text("notes\n" * 200)
    assert "not a video" in str(read_all(tmp_path / "a.mp4")[2])
