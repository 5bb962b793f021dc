"""Footage that is spoiled as real footage is, through the real nets."""

import math

import cv2
import numpy as np
import pytest
from wayside.media import Frame
from wayside.vision import Recognizer

from .standing import SIZE_WH, picture, read, said


def gray(frame):
    return cv2.cvtColor(cv2.cvtColor(frame, cv2.COLOR_BGR2GRAY), cv2.COLOR_GRAY2BGR)


def moved(frame, dx, dy, zoom=1.0):
    shift = np.multiply(SIZE_WH, (1 - zoom) / 2) + np.array([dx, dy])
    return cv2.warpAffine(frame, np.column_stack([np.eye(2) * zoom, shift]), SIZE_WH, borderMode=cv2.BORDER_REPLICATE)


def under_the_roof(frame):
    frame = frame.copy()
    frame[:185] = 32
    return frame


def test_a_red_that_goes_behind_the_cab_roof_keeps_the_green_under_it_from_clear():
    readings = read(lambda time: under_the_roof(picture("R/G")) if time > 2.5 else picture("R/G"), 5)
    assert said(readings)[0] == ("R/G", "confirmed", "Medium Clear")
    assert "Clear" not in [name for *_, name in said(readings)]


def test_a_signal_whose_top_was_always_behind_the_roof_is_not_confirmed():
    assert said(read(lambda _: under_the_roof(picture("R/G")), 3)) == [("G", "provisional", None)]


def test_a_frame_in_two_seconds_gives_one_whole_signal_and_one_warning():
    warnings = []
    readings = read(
        lambda time: moved(picture("R/G"), 4 * time, -5 * time, 0.4 + 0.15 * time), 6, 0.5, warn=warnings.append
    )
    assert (said(readings), len(warnings)) == ([("R/G", "provisional", "Medium Clear")], 1)


@pytest.mark.parametrize("rate", [1, 2, 3])
def test_a_flasher_in_a_slow_recording_is_not_confirmed_steady_because_its_frames_are_repeated(rate):
    def scene(time):
        step = math.floor(time * rate) / rate
        return moved(picture("R/G"), 4 * step, -5 * step, 0.4 + 0.12 * step)  # each picture catches it lit

    warnings = []
    (reading,) = read(scene, 6, warn=warnings.append)
    assert said([reading]) == [("R/G", "provisional", "Medium Clear")]
    assert "Limited Clear" in [rule.name for rule in reading.alternatives]
    assert len(warnings) == 1


def test_a_dissolve_gives_a_reading_for_each_signal_and_none_that_mixes_them():
    def dissolving(time):
        share = float(np.clip(time - 2.5, 0, 1))
        return cv2.addWeighted(picture("R/R"), 1 - share, moved(picture("Y/G"), -45, 30, 0.5), share, 0)

    assert [notation for notation, *_ in said(read(dissolving, 6))] == ["R/R", "Y/G"]


def test_lunar_in_warm_light_is_never_confirmed_as_yellow():
    (reading,) = read(lambda _: cv2.transform(picture("R/L"), np.diag([0.5, 0.82, 1])), 3)
    assert reading.rule is None or reading.rule.name == "Restricting"


def test_after_a_turn_to_infrared_a_color_light_is_unreadable():
    first, *rest = said(read(lambda time: gray(picture("Y/G")) if time > 2.5 else picture("Y/G"), 5))
    assert first == ("Y/G", "confirmed", "Approach Medium")
    assert set(rest) <= {(None, "unreadable", None)}


@pytest.mark.parametrize("fault", ["shake", "bands"])
def test_shake_and_rolling_bands_change_nothing(fault):
    rng, rows = np.random.default_rng(0), np.arange(SIZE_WH[1])[:, None, None]
    spoil = {
        "shake": lambda frame, _: moved(frame, *rng.normal(0, 5, 2)),
        "bands": lambda frame, time: (frame * (0.75 + 0.25 * np.sin(rows / 25 + time * 9))).astype(np.uint8),
    }[fault]
    assert said(read(lambda time: spoil(picture("R/G"), time), 4)) == [("R/G", "confirmed", "Medium Clear")]


@pytest.mark.parametrize("jump", [-45, 30, 60])
def test_jolts_as_long_as_the_gap_between_heads_move_no_lamp_to_another_head(jump):
    def scene(time):
        return moved(picture("R/R/G"), 0, jump / 2 * (1 if time % 1.4 > 0.7 else -1), 0.5)

    assert said(read(scene, 5)) == [("R/R/G", "confirmed", "Slow Clear")]


@pytest.mark.parametrize(("gain", "veil"), [(0.55, 0), (0.65, 90)], ids=["shade", "glare"])
def test_sun_between_trees_neither_splits_a_reading_nor_makes_a_lamp_flash(gain, veil):
    def scene(time):
        return (
            cv2.convertScaleAbs(picture("R/G"), alpha=gain, beta=veil)
            if time % 1 > 0.5 and time > 2
            else picture("R/G")
        )

    assert said(read(scene, 6)) == [("R/G", "confirmed", "Medium Clear")]


@pytest.mark.parametrize(("heads", "rule"), [("R/L", "Restricting"), ("R/Y", "Medium Approach")])
def test_tinted_glass_turns_no_lamp_green(heads, rule):
    tinted = cv2.transform(picture(heads), np.diag([0.75, 1, 0.6]))
    assert said(read(lambda _: tinted, 4)) == [(heads, "confirmed", rule)]


@pytest.mark.parametrize("seed", range(4))
def test_a_signal_is_read_after_frames_of_any_size_content_and_time(seed):
    rng, recognizer, time = np.random.default_rng(seed), Recognizer("csx", threads=1, warn=lambda _: None), 0.0
    sizes = [(1, 1), (3, 200), (200, 2), (33, 47), SIZE_WH, (384, 704)]
    for size in rng.permutation(sizes):
        plain = cv2.resize(picture("Y/G"), size.tolist())
        noise = rng.integers(0, 256, plain.shape, np.uint8)
        for index in rng.integers(0, 6, 5):
            time += rng.choice([0.1, 0.1, 0.1, 0, 0.5, 2, -1])
            junk = [plain * 0, plain * 0 + 255, noise, np.roll(plain, 30, 0), plain, plain][index]
            recognizer.update(Frame.from_bgr(junk, float(time)))
    for index in range(45):
        recognizer.update(Frame.from_bgr(picture("R/G"), float(time) + 10 + index / 15))
    assert said(recognizer.in_view()) == [("R/G", "confirmed", "Medium Clear")]


def test_a_standing_camera_that_is_knocked_is_not_taken_for_a_slow_recorder():
    warnings = []
    readings = read(
        lambda time: moved(picture("R/G"), 5 * (time > 0.5), 5 * (time > 0.5) + 6 * (time > 1)), 5, warn=warnings.append
    )
    assert (said(readings), warnings) == ([("R/G", "confirmed", "Medium Clear")], [])


def test_a_pole_before_a_standing_camera_is_not_taken_for_a_slow_recorder():
    def scene(time):
        frame = picture("R/G").copy()
        frame[:, 70:120] = 90
        return frame if time % 1 > 0.75 else picture("R/G")

    warnings = []
    assert (said(read(scene, 5, warn=warnings.append)), warnings) == ([("R/G", "confirmed", "Medium Clear")], [])
