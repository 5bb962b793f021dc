import html
from dataclasses import replace

import av
import pytest
from wayside.reports.subtitles import write_subtitles
from wayside.rulebooks import Status
from wayside.vision import Governs

from .toy import reading


def cues(path, readings):
    """As FFmpeg reads them back."""
    write_subtitles(path, readings)
    with av.open(path) as container:
        packets = [packet for packet in container.demux() if packet.size]
        return [(p.pts / 1000, (p.pts + p.duration) / 1000, bytes(p).decode()) for p in packets]


@pytest.mark.parametrize("name", ["a.srt", "a.VTT"])
def test_one_line_shows_and_it_is_that_of_our_nearest_signal(tmp_path, name):
    beside = reading("Y", 0, 5, track=3, governs=Governs.OTHER)
    stop = reading("R", 3, 3700.5, track=2, status=Status.PROVISIONAL, flags=("sequence: look",))
    assert cues(tmp_path / name, [beside, reading("G", 1, 4), stop]) == [
        (0, 1, "1285 Approach (Y), other track"),
        (1, 4, "1281 Clear (G)"),
        (4, 3700.5, "1292 Stop (R), provisional ! sequence"),
    ]


def test_a_brief_sight_is_held_but_never_past_a_change_of_aspect(tmp_path):
    found = cues(tmp_path / "a.srt", [reading("G", 1, 1.2), reading("R", 1.3, 1.4)])
    assert [(start, end, text.split()[1]) for start, end, text in found] == [(1, 1.3, "Clear"), (1.3, 2.3, "Stop")]


def test_rulebook_text_stays_text(tmp_path):
    odd = reading(rule=replace(reading().rule, name="<b>A & B</b> {\\an8}\n\n2\n00:00:05,000 --> 00:00:06,000"))
    ((_, _, srt),), ((_, _, vtt),) = cues(tmp_path / "a.srt", [odd]), cues(tmp_path / "a.vtt", [odd])
    assert "A & B" in srt
    assert not set(srt) & set("<>{}\\")
    assert "<" not in vtt
    assert "<b>A & B</b>" in html.unescape(vtt)
