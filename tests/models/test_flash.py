import numpy as np
import pytest
from wayside.models.flash import Flash, flashes_per_minute
from wayside.models.outputs import Rhythm
from wayside.vision.settings import SURE

FLASH = Flash()
RATES = [10, 15, 24, 30, 60]


def square(times, per_minute, duty=0.5, phase=0.0):
    return ((times * per_minute / 60 + phase) % 1 < duty).astype(float)


@pytest.mark.parametrize("fps", RATES)
def test_flashers_of_any_rate_duty_and_phase_are_flashing(fps):
    rng, times = np.random.default_rng(fps), np.arange(0, 5, 1 / fps)
    for per_minute in range(45, 67, 3):
        lit = square(times, per_minute, rng.uniform(0.42, 0.62), rng.random())
        assert FLASH.judge(times, lit, 1 - lit)[0] is Rhythm.FLASHING
        assert flashes_per_minute(times, lit) == pytest.approx(per_minute, abs=3)


@pytest.mark.parametrize("fps", RATES)
def test_drop_outs_poles_and_wipers_leave_a_lamp_steady(fps):
    rng, times = np.random.default_rng(fps), np.arange(0, 5, 1 / fps)
    for _ in range(8):
        lit = (rng.random(len(times)) > 0.15).astype(float)
        assert FLASH.judge(times, lit, 1 - lit)[0] is Rhythm.STEADY
        unhidden = square(times, rng.uniform(45, 66), rng.uniform(0.72, 0.9), rng.random())
        assert FLASH.judge(times, unhidden, 0 * times)[0] is Rhythm.STEADY


@pytest.mark.parametrize("fps", RATES)
def test_a_flasher_is_not_steady_because_some_of_its_gaps_were_overlooked(fps):
    rng, times = np.random.default_rng(fps), np.arange(0, 6, 1 / fps)
    for _ in range(8):
        per_minute = rng.uniform(45, 66)
        overlooked = np.isin((times * per_minute / 60).astype(int), rng.choice(4, 2, replace=False))
        lit = np.maximum(square(times, per_minute, rng.uniform(0.5, 0.65)), overlooked)
        rhythm, chance = FLASH.judge(times, lit, 1 - lit)
        assert rhythm is not Rhythm.STEADY or chance < SURE


@pytest.mark.parametrize("fps", RATES)
def test_a_lamp_that_wavers_at_a_few_key_frames_is_not_flashing(fps):
    rng, times = np.random.default_rng(fps), np.arange(0, 6, 1 / fps)
    for _ in range(8):
        dark = square(times, 60, 0.2, rng.random()) * rng.choice([0, 0.15, 0.4], 6)[times.astype(int)]
        rhythm, chance = FLASH.judge(times, 1 - dark, dark)
        assert rhythm is not Rhythm.FLASHING or chance < SURE


def test_a_filament_that_fades_is_flashing():
    times = np.arange(0, 5, 1 / 30)
    lit = np.convolve(square(times, 55), np.ones(4) / 4, "same")
    assert FLASH.judge(times, lit, 1 - lit)[0] is Rhythm.FLASHING


@pytest.mark.parametrize("times", [np.arange(0, 0.7, 1 / 30), np.arange(0, 9, 0.5)], ids=["brief", "2 a second"])
def test_too_few_looks_settle_nothing(times):
    assert FLASH.judge(times, np.ones(len(times)), 0 * times)[0] is Rhythm.UNKNOWN


@pytest.mark.parametrize("later", [1, 2, 5])
def test_a_second_of_looks_and_then_one_a_second_cannot_show_that_a_lamp_is_steady(later):
    times = np.concatenate([np.arange(0, 1.05, 0.1), 2.0 + np.arange(later)])
    assert FLASH.judge(times, 0 * times + 1, 0 * times)[0] is Rhythm.UNKNOWN
