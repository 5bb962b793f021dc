from dataclasses import replace

import cv2
import numpy as np
import pytest
from wayside.models.chances import logit
from wayside.models.evidence import EvidenceModel
from wayside.vision import AreaError, Recognizer
from wayside.vision.detecting.detector import Detector

from .scripted import Signal
from .standing import SIZE_WH, limited_clear, picture, read, said

APPROACH_MEDIUM = ("Y/G", "confirmed", "Approach Medium")


def steady(_):
    return picture("Y/G")


def test_a_standing_train_reads_a_steady_signal():
    assert said(read(steady, 3)) == [APPROACH_MEDIUM]


def test_a_flashing_signal_has_its_rate():
    (reading,) = read(limited_clear, 5)
    assert said([reading]) == [("R/FG", "confirmed", "Limited Clear")]
    assert reading.flashes_per_minute == pytest.approx(57, abs=3)


def test_a_still_cannot_tell_steady_from_flashing():
    (reading,) = Recognizer("csx").update(picture("R/G"))
    assert said([reading]) == [("R/G", "provisional", "Medium Clear")]
    assert "Limited Clear" in [rule.name for rule in reading.alternatives]
    assert reading.start is None


def test_a_close_up_is_read():
    near = cv2.resize(picture("Y/G"), None, fx=7, fy=7, interpolation=cv2.INTER_CUBIC)
    assert [reading.appearance.notation for reading in Recognizer("csx").update(near)] == ["Y/G"]


def test_a_change_of_aspect_gives_a_second_reading_of_the_same_track():
    first, second = read(lambda time: picture("R/R" if time < 4 else "Y/G"), 8)
    assert said([first, second]) == [("R/R", "confirmed", "Stop"), APPROACH_MEDIUM]
    assert first.track == second.track
    assert second.start == pytest.approx(4, abs=0.3)


def test_a_number_plate_changes_the_rule():
    assert said(read(lambda _: picture("R/R", "plate"), 3)) == [("R/R", "confirmed", "Restricted Proceed")]


def test_a_failed_top_lamp_is_a_stop_and_not_the_green_under_it():
    assert said(read(lambda _: picture("D/G"), 7)) == [("D/G", "improper", "Stop")]


def test_an_led_that_beats_with_the_shutter_is_one_steady_reading():
    assert said(read(lambda time: picture("Y/D" if 3 < time < 6 else "Y/G"), 9)) == [APPROACH_MEDIUM]


def test_a_wiper_once_a_second_is_not_flashing():
    def wiped(time):
        frame = picture("Y/G").copy()
        if time % 1 > 0.82:
            frame[:, 66:126] = 25
        return frame

    assert said(read(wiped, 5)) == [APPROACH_MEDIUM]


def test_too_few_frames_for_flashing_stay_provisional_with_one_warning():
    warnings = []
    assert said(read(lambda _: picture("R/G"), 8, fps=2, warn=warnings.append)) == [
        ("R/G", "provisional", "Medium Clear")
    ]
    assert len(warnings) == 1


def test_a_picture_with_no_color_gives_no_rule():
    gray = cv2.cvtColor(cv2.cvtColor(picture("Y/G"), cv2.COLOR_BGR2GRAY), cv2.COLOR_GRAY2BGR)
    assert said(read(lambda _: gray, 3)) == [(None, "unreadable", None)]


def test_a_change_of_aspect_is_not_lost_in_a_jump_of_exposure():
    darker = cv2.convertScaleAbs(picture("R/R"), alpha=0.7)
    first, second = read(lambda time: picture("Y/G") if time < 3 else darker, 6)
    assert said([first, second]) == [APPROACH_MEDIUM, ("R/R", "confirmed", "Stop")]
    assert first.track == second.track


def test_a_cut_ends_the_reading_before_it():
    other = cv2.transform(picture("R/R"), np.diag([0.6, 0.75, 1]))  # in the evening
    first, second = read(lambda time: picture("Y/G") if time < 3 else other, 6)
    assert said([first, second]) == [APPROACH_MEDIUM, ("R/R", "confirmed", "Stop")]
    assert first.track != second.track


def test_what_is_in_view_never_goes_stale():
    recognizer, showing = Recognizer("csx"), {}
    for tenth in range(60):
        recognizer.update(picture("Y/G" if tenth < 30 else "D/D"), tenth / 10)
        showing[tenth] = said(recognizer.in_view())
    assert showing[29] == [APPROACH_MEDIUM]
    assert APPROACH_MEDIUM not in showing[50]


@pytest.mark.parametrize("settings", [{"ignore": [(40, 0, 150, 320)]}, {"region": (0, 0, 50, 320)}])
def test_a_signal_outside_the_searched_area_is_not_read(settings):
    assert read(steady, 1.5, **settings) == []


def test_a_region_outside_the_picture_is_refused():
    with pytest.raises(AreaError, match="x".join(map(str, SIZE_WH))):
        read(steady, 1, region=(500, 500, 600, 600))


@pytest.mark.parametrize("seed", range(8))
def test_noise_of_any_shape_is_no_signal(seed):
    rng = np.random.default_rng(seed)
    shape = (*(2 ** rng.uniform(0, 9, 2)).astype(int), 3)
    assert Recognizer("csx").update(rng.integers(0, 256, shape, np.uint8)) == []
    assert read(lambda _: rng.integers(0, 256, shape, np.uint8), 0.6) == []


@pytest.mark.parametrize(("cab", "expected"), [(None, []), ((0, 0, 200, 200), ["Y"])])
def test_a_doubtful_lamp_is_not_dropped_from_the_box_of_a_cab_display(cab, expected, monkeypatch):
    model = EvidenceModel.load()
    one_in_ten = replace(model, signal=dict.fromkeys(model.signal, 0) | {"bias": logit(0.1)})
    monkeypatch.setattr(EvidenceModel, "load", lambda _: one_in_ten)
    monkeypatch.setattr(Detector, "detect", lambda *_: [Signal(["Y"], x=100, y=100).detection()])
    readings = Recognizer("csx-conrail", cab=cab).update(np.full((200, 200, 3), (90, 60, 40), np.uint8))
    assert [each.appearance.notation for each in readings] == expected
