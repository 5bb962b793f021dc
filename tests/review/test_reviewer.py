import tracemalloc

import pytest
from wayside.reports import Source
from wayside.review.outputs import Outputs, OutputWriter
from wayside.review.reviewer import Reviewer

from ..reports.toy import book, film, toy_factory


@pytest.mark.parametrize("cab", [False, True])
def test_readings_are_not_kept_in_memory(tmp_path, cab):
    def peak(signals):
        path = film(tmp_path / "cab.mp4", "G." * signals, fps=1)
        reviewer = Reviewer(toy_factory(book("csx")), warn=print, cab=cab, threads=1)
        outputs = OutputWriter(Outputs(tmp_path / "a.mp4", tmp_path / "a.srt"), book("csx"), warn=print, threads=1)
        tracemalloc.start()
        try:
            with reviewer.review(Source("cab", (path,)), lambda _reading: None) as ride:
                outputs.add(ride)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
            assert (tmp_path / "a.srt").read_text().count("Clear") == signals

    short, long = peak(6), peak(60)
    assert long - short < 54 * 20_000 / 4  # each toy reading has 20 kB of evidence


def test_ctrl_c_gives_a_partial_ride_with_the_signal_in_view_and_is_then_raised(tmp_path):
    def interrupt(seconds, _duration):
        if seconds > 2.5:
            raise KeyboardInterrupt

    delivered, errors = [], []
    reviewer = Reviewer(toy_factory(book("csx")), warn=print, cab=True)
    source = Source("cab", (film(tmp_path / "cab.mp4", "G.Y..R"),))
    with pytest.raises(KeyboardInterrupt), reviewer.review(source, delivered.append, interrupt) as ride:
        errors.append(ride.error)
    assert [reading.rule.name for reading in delivered] == ["Clear", "Approach"]
    assert errors == ["cab: partial, since reading was stopped at 0:02.6."]
