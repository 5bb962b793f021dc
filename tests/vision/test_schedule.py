from itertools import pairwise

import numpy as np
import pytest
from wayside.media import open_footage
from wayside.vision import Recognizer, settings
from wayside.vision.searching.schedule import look_due, sweep_number

from ..media.forms import save_video
from .standing import picture


def looks(fps, start, seconds=120):
    return np.array([time for after, time in pairwise(start + np.arange(seconds * fps) / fps) if look_due(after, time)])


@pytest.mark.parametrize("start", [0, -60, 3e6])
def test_gaps_keep_to_their_range_and_sweeps_to_their_rate(start):
    times, (shortest, longest) = looks(500, start), settings.LOOK_GAPS
    assert shortest - 0.0021 < np.diff(times).min() < np.diff(times).max() < longest + 0.0021
    assert len(set(map(sweep_number, times))) == pytest.approx(120 / settings.SWEEP_SECONDS, abs=2)


@pytest.mark.parametrize("fps", [25, 30, 60])
def test_no_fast_flicker_passes_for_a_flash(fps):
    """Even gaps would give some flicker the whole of a flasher's swing. Independent draws give up to 0.7 of it."""
    flickers, flashes = np.arange(4, fps / 2 + 0.01, 0.1), np.arange(35, 81) / 60
    worst = []
    for times in np.array_split(looks(fps, 0, 60), 10):
        seen = np.cos(2 * np.pi * np.outer(flickers, times))
        swing = 2 * np.abs(seen @ np.exp(2j * np.pi * np.outer(times, flashes))) / len(times)
        worst.append(swing.max())
    assert np.mean(worst) < 0.7


def test_with_nothing_tracked_only_sweeps_are_looked_at():
    steps = []
    recognizer = Recognizer("csx", observer=steps.append)
    for index in range(120):
        recognizer.update(np.full((64, 64, 3), 120, np.uint8), index / 30)
    assert len(steps) == pytest.approx(4 / settings.SWEEP_SECONDS, abs=1)


def test_skipping_frames_changes_no_look(tmp_path):
    def steps(skip):
        seen = []
        recognizer = Recognizer("csx", threads=1, observer=seen.append)
        with open_footage(path, threads=1) as footage:
            if skip:
                footage.decode_only(recognizer.wants)
            return seen, sum(recognizer.update(frame) == [] and not frame.decoded for frame in footage)

    path = save_video(tmp_path, lambda time: picture("Y/G") // (255 if time < 1 else 1), 2, options={"b_strategy": "0"})
    (whole, _), (thinned, skipped) = steps(False), steps(True)
    assert any(step.detections for step in whole)
    assert thinned == whole
    assert skipped > 10
