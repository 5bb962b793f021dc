import pytest
from wayside.media.stream_clock import Fault, StreamClock


def place(stamps_and_arrivals, earliest=0.0):
    clock = StreamClock(earliest)
    return [clock.place(stamp, arrived) for stamp, arrived in stamps_and_arrivals]


def test_times_keep_the_spacing_of_capture_and_not_of_arrival():
    assert place([(500, 7), (500.25, 7.5), (500.5, 7.5)]) == [Fault.STOPPED, 7.25, 7.5]


def test_a_new_connection_never_goes_back_in_time():
    assert place([(0, 7), (0.25, 7.25)], earliest=9)[1] == 9.25


def test_a_repeated_stamp_is_not_a_frame():
    assert place([(0, 0), (1, 1), (1, 2), (1, 3)])[2:] == [Fault.STOPPED] * 2


def test_a_clock_that_is_reset_is_followed():
    assert place([(90, 0), (91, 1), (0, 2), (1, 3)])[3] == 3


def test_a_backlog_is_never_passed_on_as_fresh():
    placed = place((index / 10, index / 8) for index in range(100))  # decoded at 0.8 of its pace
    assert placed[30] == pytest.approx(3)
    assert set(placed[45:]) == {Fault.LATE}


def test_a_slow_camera_clock_is_not_a_backlog_even_after_a_day():
    assert Fault.LATE not in place((stamp, stamp * 1.001) for stamp in range(0, 86_400, 10))
