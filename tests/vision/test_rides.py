"""Rendered rides, through the real nets."""

from dataclasses import replace

import numpy as np
import pytest
from wayside.media import Frame
from wayside.review.conformity import check_conformity
from wayside.rulebooks import Appearance
from wayside.synthetic import Camera, Scene, frames, label, render, ride, standard_approach
from wayside.synthetic.film import window_around_signals
from wayside.synthetic.rides import cab_region, multiple_track
from wayside.synthetic.scene import Placed
from wayside.synthetic.world import clutter
from wayside.synthetic.world.layout import place_overhead
from wayside.vision import Recognizer


def read(scene, window=None, rulebook="csx", **settings):
    pictures = (Frame.from_bgr(picture, time) for time, picture in frames(scene, 12, window))
    return list(Recognizer(rulebook, threads=1, **settings).read_frames(pictures))


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_on_several_tracks_one_signal_is_ours(seed):
    shown = [Appearance.parse(heads, mount=mount) for heads in ("G", "Y", "R") for mount in ("high", "dwarf")]
    scene = multiple_track(shown, seed)
    window = window_around_signals(scene)
    (ours,) = [reading for reading in read(scene, window) if reading.governs == "own"]
    (true,) = [found for found in label(scene, ours.time, window) if found.track == 0]
    assert ours.box == pytest.approx(true.box, abs=0.3 * (true.box[2] - true.box[0]))


@pytest.mark.parametrize("times", [[None], np.arange(6) / 10], ids=["still", "standing"])
@pytest.mark.parametrize("curvature", [-1 / 500, 1 / 500])
def test_under_a_bridge_on_a_curve_the_rails_tell_ours_with_no_motion(curvature, times):
    tracks, shown = (-4.3, 0.0, 4.3), {n - 1: Appearance.parse(heads) for n, heads in enumerate("GYR")}
    placed = place_overhead(np.random.default_rng(0), shown, 36, tracks, "bridge", "realistic")
    picture = render(Scene(0, Camera((1280, 720)), tracks=tracks, curvature=curvature, placed=tuple(placed)))
    readings = Recognizer("csx", threads=1).read_frames(Frame.from_bgr(picture, time) for time in times)
    said = {(each.appearance.heads[-1].state, each.governs) for each in readings}
    assert said == {("G", "other"), ("Y", "own"), ("R", "other")}


def beside_the_line(thing, aside, seed):
    """The approach to it, and the window that it passes through."""
    scene = standard_approach(Appearance.parse("R"), seed, size_wh=(1280, 720), support="mast")
    return replace(scene, placed=(Placed(thing, scene.placed[0].along, aside),)), (560, 120, 1280, 560)


@pytest.mark.parametrize("seed", range(3))
def test_a_crossing_flasher_is_never_confirmed_as_ours(seed):
    readings = read(*beside_the_line(clutter.crossing_flasher(np.random.default_rng(seed), False), 4.0, seed))
    assert ("confirmed", "own") not in [(reading.status, reading.governs) for reading in readings]


def test_the_back_of_a_signal_gives_no_reading():
    assert read(*beside_the_line(clutter.signal_back(np.random.default_rng(0), False), 3.2, 0)) == []


def test_one_wrong_cab_signal_gives_that_one_mismatch():
    signals = [Appearance.parse(heads, markers=["plate"]) for heads in ("G/R", "Y/R", "G/R")]
    cab = [Appearance.parse(heads, "cab") for heads in ("G", "G", "G", "G")]
    cab[0] = Appearance.parse("Y", "cab")
    scene = ride(signals, 1, size_wh=(1280, 720), cab=cab)
    recognizer = Recognizer("csx-conrail")
    readings = list(
        check_conformity(read(scene, None, "csx-conrail", cab=cab_region((1280, 720))), recognizer.rulebook)
    )
    passed = sorted((r for r in readings if r.kind == "signal"), key=lambda r: r.end)  # a far one may be seen first
    assert [(r.rule.name, [flag.split(":")[0] for flag in r.flags]) for r in passed] == [
        ("Clear", []),
        ("Approach", ["cab-mismatch"]),
        ("Clear", []),
    ]
