"""Tiny painted sets, and a player that reads their lamps without any net."""

import json
from dataclasses import replace

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.datasets.labels import Label, LabelError
from wayside.media import VideoWriter, write_picture
from wayside.rulebooks import Head
from wayside.scoring.accuracy.cache import ClipCache
from wayside.scoring.accuracy.checks import run_checks, sample
from wayside.scoring.accuracy.derived import CLIP_SECONDS, Zoom
from wayside.scoring.accuracy.playback import Playback
from wayside.scoring.accuracy.real import RealCheck, real_checks, tally_labels
from wayside.scoring.accuracy.table import Table

from ...reports.toy import reading

BOX = (240, 40, 256, 88)


def picture(lit=True):
    pixels = np.full((180, 320, 3), 40, np.uint8)
    for y in (50, 78) * lit:
        cv2.circle(pixels, (248, y), 4, (90, 255, 20), -1)
    return pixels


class SeesLamps:
    """Reads the bright spots of the last frame as one signal. With `colors` it is blind to the others."""

    def __init__(self, colors="RG"):
        self.colors = colors

    def play(self, frames):
        *_, last = frames
        _, _, boxes, centers = cv2.connectedComponentsWithStats((last.pixels.max(axis=2) > 180).astype(np.uint8))
        states = ["R" if last.pixels[int(y), int(x)].argmax() == 2 else "G" for x, y in centers[1:]]
        heads = "/".join(state for state in states if state in self.colors)
        seconds = None if last.time is None else last.time + 0.1
        if not heads:
            return Playback((), seconds=seconds)
        box = (*boxes[1, :2].tolist(), *(boxes[-1, :2] + boxes[-1, 2:4]).tolist())
        return Playback((reading(heads, last.time, last.time, box=box),), seconds=seconds)


@pytest.fixture
def sets(tmp_path):
    signal, folder = {"box": BOX, "heads": "G/G"}, tmp_path / "sets"
    write_picture(folder / "frames" / "a.png", picture())
    write_picture(folder / "frames" / "none.png", picture(lit=False))
    entries = [{"file": "a.png", "signals": [signal]}, {"file": "none.png", "signals": []}]
    (folder / "frames" / "labels.json").write_text(json.dumps(entries))
    with VideoWriter(folder / "ride" / "a.mp4", (320, 180), 5) as video:
        for _ in range(5):
            video.write(picture())
    (folder / "ride" / "labels.json").write_text(
        json.dumps([{"file": "a.mp4", "start": 0, "time": 0, "end": 1} | signal])
    )
    return folder


def table_of(sets, player, **options):
    table = Table()
    for result in run_checks(real_checks(sets), ClipCache(sets.parent / "cache"), player, **options):
        table.add(result)
    return table


def test_every_derived_form_keeps_its_labels_true(sets):
    table = table_of(sets, SeesLamps())
    forms = {"as stills": 1, "as standing clips": 1, "as zooming clips": 1}
    assert {section: {row: tally.right for row, tally in rows.items()} for section, rows in table.sections.items()} == {
        "videos": {"ride": 1, "ride, crf 18": 1, "ride, crf 26": 1},
        "pictures": {"frames": 1, "no signal": 0},
        "clips": forms | {"no signal, as zooming clips": 0},
        "recolored": forms,
        "resized": {"frames": 6, "ride": 6, "no signal": 0},
        "casts": {row: count for c in ("green", "cold", "warm") for row, count in ((c, 2), (f"no signal, {c}", 0))},
    }
    assert (list(table.failures()), table.wrong_side) == ([], False)


def test_a_dropped_red_top_lamp_is_wrong_side_named_and_drawn(sets, tmp_path):
    table = table_of(sets, SeesLamps("G"), cards=True)
    assert [tally.wrong_side for tally in table.sections["recolored"].values()] == [1, 1, 1]
    assert "recolored, as stills: wrong-side: frames/a.png: label R/G, read G" in table.failures()
    assert table.wrong_side and any("0 of 1" in line for line in table.lines())
    table.save_sheets(tmp_path / "out")
    heights = [len(cv2.imread(str(tmp_path / "out" / f"{name}.png"))) for name in ("pictures", "recolored")]
    assert heights[0] < heights[1]


def test_a_read_only_cache_says_what_it_left_out(sets):
    table = Table()
    for result in run_checks(real_checks(sets), ClipCache(sets.parent / "cache", read_only=True), SeesLamps()):
        table.add(result)
    assert table.left_out == 8 and list(table.lines())[-1].endswith(": 8.")


@pytest.mark.parametrize(("track", "ever"), [(1, 1), (2, 0)])
def test_a_slip_on_the_way_counts_only_on_the_signals_own_track(track, ever):
    label = Label(BOX, (Head("R"), Head("G")), start=0, time=2, end=3)
    moments = (reading("G", 0.5, 0.5, track=track, box=(100, 80, 104, 92)), reading("R/G", 2, 2, box=BOX))
    tally = tally_labels("a", (label,), Playback((reading("R/G", 0, 3, box=BOX),), moments, seconds=3))
    assert (tally.right, tally.wrong_side, tally.ever_wrong_side, len(tally.faults)) == (1, 0, ever, ever)


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.integers(0, 300), st.integers(0, 160), st.integers(4, 320), st.integers(4, 180))
def test_a_zoom_keeps_the_signal_in_a_full_picture(x, y, w, h):
    box = (x, y, min(320, x + w), min(180, y + h))
    zoom = Zoom.keeping([box], (320, 180))
    for inner, outer in (
        (zoom.forward(box, CLIP_SECONDS), "signal"),
        (zoom.back((0, 0, 320, 180), CLIP_SECONDS), "view"),
    ):
        assert min(inner) > -1e-6 and inner[2] < 320 + 1e-6 and inner[3] < 180 + 1e-6, outer


def test_samples_are_nested_and_alike_across_rows():
    checks = [RealCheck("clips", row, f"{n}.jpg", None) for row in "ab" for n in range(20)]
    sparse = sample(checks, 10)
    assert len(sparse) == 4 and set(sparse) <= set(sample(checks, 4))
    assert [replace(check, row="b") for check in sparse[:2]] == sparse[2:]


def test_a_folder_with_no_sets_is_refused(tmp_path):
    with pytest.raises(LabelError, match="no labelled sets"):
        real_checks(tmp_path)
